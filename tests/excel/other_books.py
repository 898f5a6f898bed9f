"""Writes the smallest .xls, .xlsb and .ods files that hold given sheets. "#N/A" becomes an error cell."""

import struct
import zipfile
from datetime import time
from xml.sax.saxutils import escape

import xlwt

NOT_AVAILABLE = 0x2A


def _day_fraction(cell):
    return (cell.hour * 60 + cell.minute) / 1440


def write_xls(path, sheets, hidden_row=0, merged=None):
    """`hidden_row` is hidden on every sheet. `merged` is a sheet, and the top and bottom of an
    area in column A.
    """
    workbook, clock = xlwt.Workbook(), xlwt.easyxf(num_format_str="h:mm")
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name, cell_overwrite_ok=True)
        for r, row in enumerate(rows):
            sheet.row(r).hidden = r + 1 == hidden_row
            for c, cell in enumerate(row):
                if cell == "#N/A":
                    sheet.row(r).set_cell_error(c, NOT_AVAILABLE)
                elif isinstance(cell, time):
                    sheet.write(r, c, _day_fraction(cell), clock)
                elif cell is not None:
                    sheet.write(r, c, cell)
        if merged and name == merged[0]:
            sheet.merge(merged[1] - 1, merged[2] - 1, 0, 0)
    workbook.save(path)
    return path


def _record(kind, data=b""):
    def varint(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)

    return varint(kind) + varint(len(data)) + data


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def _binary_cell(column, cell):
    start = struct.pack("<2I", column, 0)
    if cell == "#N/A":
        return _record(3, start + bytes([NOT_AVAILABLE]))
    if isinstance(cell, str):
        return _record(6, start + _wide(cell))
    return _record(5, start + struct.pack("<d", _day_fraction(cell) if isinstance(cell, time) else cell))


def write_xlsb(path, sheets, hidden_row=0, merged=None):
    book, relations = _record(131) + _record(143), ""
    with zipfile.ZipFile(path, "w") as archive:
        for number, (name, rows) in enumerate(sheets.items(), 1):
            book += _record(156, struct.pack("<2I", 0, number) + _wide(f"r{number}") + _wide(name))
            relations += f'<Relationship Id="r{number}" Target="worksheets/sheet{number}.bin"/>'
            data = _record(129) + _record(148, struct.pack("<4I", 0, len(rows), 0, 20)) + _record(145)
            for r, row in enumerate(rows):
                data += _record(0, struct.pack("<2IH3BI", r, 0, 300, 0, 16 * (r + 1 == hidden_row), 0, 0))
                data += b"".join(_binary_cell(c, cell) for c, cell in enumerate(row) if cell is not None)
            data += _record(146)
            if merged and name == merged[0]:
                data += _record(176, struct.pack("<4I", merged[1] - 1, merged[2] - 1, 0, 0))
            archive.writestr(f"xl/worksheets/sheet{number}.bin", data + _record(130))
        archive.writestr("xl/workbook.bin", book + _record(144) + _record(157, bytes(26)) + _record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", f"<Relationships>{relations}</Relationships>")
        archive.writestr("_rels/.rels", _ROOT_RELATIONS)
    return path


_ROOT_RELATIONS = (
    '<Relationships><Relationship Id="r" Target="xl/workbook.bin" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/></Relationships>'
)


def _open_cell(cell, span):
    if cell is None:
        return "<table:table-cell/>"
    kind = 'office:value-type="string"'
    if cell == "#N/A":
        kind += ' office:string-value="" calcext:value-type="error"'
    elif isinstance(cell, time) or cell == "24:00":
        kind = f'office:value-type="time" office:time-value="PT{str(cell)[:2]}H00M00S"'
    elif not isinstance(cell, str):
        kind = f'office:value-type="float" office:value="{cell}"'
    text = f"<text:p>{escape(str(cell))}</text:p>"
    return f'<table:table-cell {kind} table:number-rows-spanned="{span}">{text}</table:table-cell>'


def write_ods(path, sheets, hidden_row=0, merged=None):
    body = ""
    for name, rows in sheets.items():
        body += f'<table:table table:name="{name}">'
        for r, row in enumerate(rows, 1):
            span = merged[2] - r + 1 if merged and (name, r) == merged[:2] else 1
            cells = "".join(_open_cell(cell, 1 if c else span) for c, cell in enumerate(row))
            body += f'<table:table-row table:visibility="{"filter" if r == hidden_row else "visible"}">'
            body += f"{cells}</table:table-row>"
        body += "</table:table>"
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    spaces += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{body}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path
