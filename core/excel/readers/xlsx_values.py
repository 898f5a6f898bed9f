"""The plain values of a long .xlsx sheet, through calamine: several times as quick as `xlsx`.

An error reads as a blank, and hidden rows and padded numbers are not told apart. That suits a history of
sales, in which a blank is only a gap.
"""

import io
import re
import zipfile
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache

from core.excel.readers.grid import Line, Watch, cell_from
from core.tables.cell_parsing import Cell

_ROWS_PER_STEP = 5000
_FORMULA_OR_FAR = re.compile(rb'<f[ >/]|<c(?! r="[A-Z][0-9])[ >]')
_LAST_ROW = re.compile(rb'<row r="([0-9]+)"')


def quick_lines(archive: zipfile.ZipFile, part: str, name: str, watch: Watch) -> Iterator[Line] | None:
    """None for a sheet that calamine might misread, or hold as a far larger rectangle than its cells."""
    from python_calamine import CalamineWorkbook

    xml = archive.read(part)
    last = _LAST_ROW.match(xml, max(xml.rfind(b"<row "), 0))
    if not last or int(last[1]) > 2 * xml.count(b"</row>") or _FORMULA_OR_FAR.search(xml):
        return None
    if not isinstance(archive.fp, io.BytesIO):
        return None
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(archive.fp.getvalue()))
        sheet = workbook.get_sheet_by_name(name, load_merged_cells=False)
        return _lines(sheet.to_python(skip_empty_area=False), watch)
    except Exception:  # It refuses some quirks that the row-by-row reader takes.
        return None


def _lines(rows: Sequence[Sequence[Hashable]], watch: Watch) -> Iterator[Line]:
    known = lru_cache(maxsize=1 << 16, typed=True)(cell_from)
    for number, row in enumerate(rows, 1):
        if number % _ROWS_PER_STEP == 0:
            watch.advance(_ROWS_PER_STEP / len(rows))
        cells: dict[int, Cell] = {
            column: cell
            for column, value in enumerate(row, 1)
            if (cell := value if type(value) is float else known(value)) is not None
        }
        if cells:
            yield Line(number, cells)
