"""What a sheet's name, its file's name and the lines above its header say."""

import re
from collections.abc import Iterable

from core.excel.detection.heading_matching import split_unit
from core.excel.detection.import_fields import INPUT_ROLES, Role
from core.excel.detection.mapping import SheetMapping
from core.excel.readers.grid import Sheet
from core.tables.cell_parsing import text_of
from core.tables.name_matching import Names, fold, heading_key

IN_FILE = ": "
"""Stands between a file's name and its sheet's, where several files are read as one."""
IN_TITLE = "(as in the title)"
"""The constant for a station that the title names, so that the mapping fits the next station's report too."""
_SUFFIX = re.compile(r"(?i)\.(csv|tsv|txt|xls[xmb]?|ods|html?|xml)$")
_FILLER = re.compile(
    r"^[0-9]+|(信息|台账|资料|数据|清单|列表|明细|矩阵|list|data|info|table|matrix|sheet)?表?[0-9]*$"
)
_FORMER_NAMES = {Role.TRUCKS: ("油罐车",), Role.COMPARTMENTS: ("隔舱",)}
_ROLES = {
    heading_key(name).removesuffix("s"): role
    for role in reversed(INPUT_ROLES)
    for name in role.word.spellings
}
_PIECE = re.compile(r"[A-Za-z0-9]+|\S")
_DATE = re.compile(r"\d{4} ?[-/.年] ?\d{1,2} ?[-/.月] ?\d{1,2}|\d{1,2}[/.]\d{1,2}[/.]\d{4}")
_LONGEST_TITLE = 80


def file_of(sheet: str) -> str:
    """The name of the file that a sheet came from, or nothing for the main workbook."""
    file = sheet.partition(IN_FILE)[0]
    return file if _SUFFIX.search(file) else ""


def own_name(sheet: str) -> str:
    """The name on the sheet's tab. A text file has none."""
    name = sheet.rpartition(IN_FILE)[2]
    return "" if _SUFFIX.search(name) else name


def is_same_name(sheet: str, saved: str) -> bool:
    """A mapping that was made for one file serves when that file is one of several."""
    return fold(saved) in (fold(sheet), fold(sheet.rpartition(IN_FILE)[2]))


def is_own_word(name: str, role: Role) -> bool:
    """Whether it is the name that VRPUS gives such a sheet."""
    names = (*role.word.spellings[:2], *_FORMER_NAMES.get(role, ()))
    return heading_key(name) in map(heading_key, names)


def role_named(name: str) -> Role | None:
    return _ROLES.get(_FILLER.sub("", heading_key(split_unit(name)[0])).removesuffix("s"))


def titles(sheet: Sheet, mapping: SheetMapping) -> list[str]:
    """The texts above the headings. The top row of a double header may well be a title."""
    last = mapping.header_row + max(mapping.header_rows - 1, 0)
    return [text_of(cell) for line in sheet.head if line.number < last for cell in line.own.values()]


def titled_date(lines: Iterable[str]) -> str | None:
    """The date in the titles, if there is just one."""
    found = {text for title in lines for text in _DATE.findall(title)}
    return found.pop() if len(found) == 1 else None


def titled_station(sheet: Sheet, mapping: SheetMapping, stations: Names) -> str | None:
    """The one station that is named above the header. A bare number may be anything, and does not count."""
    found = set()
    for title in (sheet.name, *titles(sheet, mapping)):
        pieces = list(_PIECE.finditer(title[:_LONGEST_TITLE]))
        spans = ((first.start(), last.end()) for i, first in enumerate(pieces) for last in pieces[i:])
        named = {
            (start, end): station
            for start, end in spans
            if re.search(r"[^\W\d_]", text := title[start:end]) and len(text) > 1
            if (station := stations.find(text))
        }
        # "North Road" is not also "North".
        found |= {
            station
            for (start, end), station in named.items()
            if not any(a <= start and end <= b and (a, b) != (start, end) for a, b in named)
        }
    return found.pop() if len(found) == 1 else None
