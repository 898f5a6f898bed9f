"""What Excel reads: odd styles, built-in dates, web pages, 2003 XML and code pages."""

import datetime as dt
import quopri
import re
import struct
import threading
import zipfile

import pytest
import xlrd
import xlwt

from core.excel import load
from core.excel.readers import open_file
from core.excel.readers.grid import Watch
from core.excel.readers.number_formats import number_format
from core.excel.readers.open_file import open_book, read_book
from core.model import CancelledError, InputError
from core.tables.cell_parsing import NO_VALUE
from tests.excel.books import DAY, clean, patch_xml, write
from tests.excel.other_books import _record, write_xls, write_xlsb

SHEET, STYLES = "xl/worksheets/sheet1.xml", "xl/styles.xml"


def rows(book, sheet=0):
    return {line.number: line.cells for line in book.sheets[sheet].lines()}


def rows_of(text, encoding="utf-8"):
    return rows(read_book("export.xls", text.encode(encoding)))


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (STYLES, "<font>", '<font><color rgb="0"/><family val="99"/><sz val="large"/>'),
        (STYLES, "</fills>", "<fill/></fills>"),
        (STYLES, 'name="Normal"', ""),
        (STYLES, "<borders.*</borders>", ""),
        (SHEET, "</sheetData>", '</sheetData><autoFilter ref="1:1"/><pageSetup scale="wide"/>'),
        (
            SHEET,
            "</sheetData>",
            '</sheetData><dataValidations><dataValidation sqref="D:D"/></dataValidations>',
        ),
        (SHEET, "</sheetData>", "</sheetData><headerFooter>R&D</headerFooter>"),
        (SHEET, "<sheetView ", '<sheetView view="odd" unheard="1" '),
        (
            "xl/workbook.xml",
            "</sheets>",
            '</sheets><definedNames><definedName name="_xlnm.Print_Area"/></definedNames>',
        ),
        ("xl/_rels/workbook.xml.rels", "worksheets/sheet1", "Worksheets/Sheet1"),
        ("docProps/core.xml", "<dcterms:created.*", ""),
    ],
)
def test_nothing_outside_the_cells_stops_a_read(file, part, old, new):
    assert load(patch_xml(file(clean()), part, old, new)).problem == DAY


def styled_xlsx(path, number, values):
    write(path, {"Sheet": [values]})
    return patch_xml(path, STYLES, r'(<cellXfs[^>]*>)<xf numFmtId="0"', rf'\1<xf numFmtId="{number}"')


def styled_xls(path, number, values):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Sheet")
    for column, value in enumerate(values):
        sheet.write(0, column, value, xlwt.easyxf(num_format_str="0.00%"))
    workbook.save(path)
    style = rb"\xe0\x00\x14\x00"
    path.write_bytes(
        re.sub(b"(" + style + b"..)\x0a\x00", lambda m: m[1] + struct.pack("<H", number), path.read_bytes())
    )
    return path


def styled_xlsb(path, number, values):
    with zipfile.ZipFile(write_xlsb(path, {"Sheet": [values]}), "a") as archive:
        style = _record(47, struct.pack("<2H", 0, number) + bytes(12))
        archive.writestr("xl/styles.bin", _record(617, struct.pack("<I", 1)) + style + _record(618))
    return path


@pytest.mark.parametrize("writer", [styled_xlsx, styled_xls, styled_xlsb])
def test_every_built_in_date_and_time_format(tmp_path, writer):
    for number in (14, 20, 22, *range(27, 37), *range(50, 59), 71, 76, 81):
        path = writer(tmp_path / f"{number}.xlsx", number, [45 / 1440, 46085.0, 1.0])
        assert rows(open_book(path)) == {1: {1: "0:45", 2: "2026-03-04", 3: "24:00"}}, number
    for number in (2, 37, 49, 59):
        assert rows(open_book(writer(tmp_path / f"{number}.xlsx", number, [0.5]))) == {1: {1: 0.5}}


@pytest.mark.parametrize(
    ("code", "number", "cell"),
    [
        ('h"时"mm"分"', 0.25, "6:00"),
        ('[DBNum1][$-804]m"月"d"日";@', 46085, "2026-03-04"),
        ("[h]:mm", 3.5, "84:00"),
        ("yyyy-mm-dd", 1e9, "#VALUE!"),
        ('0.0" hours"', 2.5, 2.5),
        (r"#,##0\ \m_s;[Red]0", 7, 7.0),
        ("General", 7, 7.0),
        ("0.00E+00", 7, 7.0),
        ("0000", 7, "0007"),
    ],
)
def test_formats_that_the_file_spells_out(code, number, cell):
    assert number_format(32, code).cell(number) == cell


def test_dates_counted_from_1904(tmp_path):
    path = patch_xml(
        styled_xlsx(tmp_path / "a.xlsx", 31, [44623]),
        "xl/workbook.xml",
        "<workbookPr ?/>",
        '<workbookPr date1904="1"/>',
    )
    assert rows(open_book(path)) == {1: {1: str(dt.date(1904, 1, 1) + dt.timedelta(44623))}}


def test_an_xls_whose_streams_share_a_sector(tmp_path):
    content = bytearray(write_xls(path := tmp_path / "day.xls", clean()).read_bytes())
    struct.pack_into("<2I", content, content.index("Root Entry".encode("utf-16-le")) + 116, 0, 64)
    path.write_bytes(content)
    with pytest.raises(xlrd.compdoc.CompDocError, match="corruption"):
        xlrd.open_workbook(path)
    assert load(path).problem == DAY


TABLE = "<table><tr><th>Station<th>Quantity<tr><td>0007</td><td> <b>5,</b>000&nbsp;</td></tr></table>"
CELLS = {1: {1: "Station", 2: "Quantity"}, 2: {1: "0007", 2: "5,000"}}


@pytest.mark.parametrize(
    "page",
    [
        TABLE,
        TABLE.upper().replace("STATION", "Station").replace("QUANTITY", "Quantity").replace("NBSP", "nbsp"),
        f"\ufeff\r\n<div>{TABLE}</div>",
        f"<style>td {{mso-number-format: '\\@'}}</style>{TABLE}",
        f"<!DOCTYPE html><head><title>T</title><script>write('<td>9')</script></head>{TABLE}",
        f'<?xml version="1.0"?><html><!--[if gte mso 9]><xml><x:Name>S</x:Name></xml><![endif]-->{TABLE}',
    ],
)
def test_a_web_page_is_read_as_its_table(page):
    assert rows_of(page) == CELLS


def test_cells_that_span_do_not_shift_their_neighbours():
    page = """<h1>Orders</h1><table><tr><td rowspan=9>A<td colspan=2>x<br>y<td>1
        <tr style="display: none"><td><td>z<td x:num="1234.56">1,235</table>
        <table><tr><td><table><tr><td>B<td x:num="0.25">6:00</table></table>"""
    book = read_book("export.xls", page.encode())
    assert list(rows(book).values()) == [
        {1: "Orders"},
        {1: "A", 2: "x y", 3: "x y", 4: "1"},
        {1: "A", 3: "z", 4: 1234.56},
        {1: "B", 2: "6:00"},
    ]
    assert [line.number for line in book.sheets[0].lines() if line.hidden] == [3]


def test_a_single_file_web_page():
    page = quopri.encodestring(TABLE.replace("Station", "油站").encode("gbk")).decode()
    archive = (
        'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n'
        "--b\nContent-Type: text/html\n\n<frameset><frame src=sheet001.htm></frameset>\n"
        "--b\nContent-Type: text/html; charset=gb2312\n"
        f"Content-Transfer-Encoding: quoted-printable\n\n{page}\n--b--"
    )
    assert rows_of(archive)[1] == {1: "油站", 2: "Quantity"}


def test_a_page_that_declares_its_code_page_needs_no_note():
    page = f'<meta content="text/html; charset=windows-1251">{TABLE.replace("0007", "Север")}'
    book = read_book("export.xls", page.encode("cp1251"))
    assert (rows(book)[2][1], book.notes) == ("Север", [])


def test_what_a_page_links_to_is_not_read(tmp_path):
    (other := tmp_path / "sheet001.htm").write_text(TABLE)
    (path := tmp_path / "export.xls").write_text(f'<frameset><frame src="{other.as_uri()}"></frameset>')
    with pytest.raises(InputError, match="without a table"):
        open_book(path)


def workbook_2003(table, head=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f"""<?xml version="1.0" encoding="GB2312"?>{head}<Workbook xmlns="{space}" xmlns:ss="{space}">
        <Styles><Style ss:ID="t"><NumberFormat ss:Format="Short Time"/></Style>
        <Style ss:ID="u" ss:Parent="t"/>
        <Style ss:ID="n"><NumberFormat ss:Format="Standard"/></Style></Styles>
        <Worksheet ss:Name="订单"><Table>{table}</Table></Worksheet></Workbook>"""


def test_an_xml_spreadsheet_of_2003():
    table = """<Column ss:Index="2" ss:Hidden="1"/>
        <Row ss:Index="2"><Cell ss:MergeAcross="1"><Data ss:Type="String">东<B>站</B></Data></Cell>
        <Cell ss:StyleID="n"><Data ss:Type="Number">2.5</Data><Comment><Data>why</Data></Comment></Cell>
        <Cell ss:Index="5" ss:StyleID="u"><Data ss:Type="Number">0.25</Data></Cell></Row>
        <Row><Cell><Data ss:Type="DateTime">1899-12-31T08:30:00.000</Data></Cell><Cell ss:Formula="=1+1"/>
        <Cell><Data ss:Type="Error">#N/A</Data></Cell></Row>"""
    book = read_book("export.xls", workbook_2003(table).encode("gbk"))
    assert rows(book) == {
        2: {1: "东站", 2: "东站", 3: 2.5, 5: "6:00"},
        3: {1: "8:30", 2: NO_VALUE, 3: "#N/A"},
    }
    assert (book.sheets[0].name, book.sheets[0].hidden_columns) == ("订单", {2})


CELL_2003 = '<Row><Cell><Data ss:Type="String">&e;</Data></Cell></Row>'


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (workbook_2003(CELL_2003, '<!DOCTYPE Workbook [<!ENTITY e "text">]>'), "is damaged"),
        (workbook_2003("<Row/>")[:-30], "is damaged"),
        (TABLE[:-25], "is damaged"),
        (workbook_2003('<Row><Cell ss:Index="99999"><Data>x</Data></Cell></Row>'), "reaches too far"),
        ("<table>" + "<tr><td colspan=16000>x" * 2000 + "</table>", "reaches too far"),
        (TABLE + " " * 10**6, "too large"),
    ],
    ids=["entity", "cut XML", "cut page", "far cell", "wide spans", "large"],
)
def test_markup_keeps_to_the_limits(monkeypatch, text, answer):
    monkeypatch.setattr(open_file, "MAX_OTHER_MB", 1)
    with pytest.raises(InputError, match=answer):
        rows_of(text)


@pytest.mark.parametrize("text", [TABLE, workbook_2003("")], ids=["page", "XML"])
def test_reading_markup_can_be_cancelled(text):
    (stop := threading.Event()).set()
    with pytest.raises(CancelledError):
        read_book("export.xls", text.encode(), Watch(stop=stop))


NAMES = {
    "cp1252": "Zürich Süd|Estação Conceição|café|MÜLLER|SÃO JOÃO|Åre|Île d’Yeu|Größe|5 m³|à côté|Nº 3|Peñón",
    "gbk": "东站|觀塘|闵行|92号|A区|柴油|中石化莘庄站|荃灣油站|浦东（北）|沪A12345|南|汽油",
    "big5": "觀塘|台北站|九五無鉛|柴油|高雄加油站|中山路|新竹|92無鉛|東區|桃園（北）",
}


@pytest.mark.parametrize(("encoding", "name"), [(e, n) for e in NAMES for n in NAMES[e].split("|")])
def test_one_name_tells_the_code_page_and_the_note_shows_it(encoding, name):
    book = read_book("orders.csv", f"Station,Name\r\n1,{name}\r\n".encode(encoding))
    assert rows(book)[2][2] == name
    assert f"“{name}”" in str(book.notes[0].text)


def test_a_zero_among_codes_with_leading_zeros_is_no_blank(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Sheet")
    for column, value in enumerate((0, 7)):
        sheet.write(0, column, value, xlwt.easyxf(num_format_str="00"))
    workbook.save(tmp_path / "codes.xls")
    assert rows(open_book(tmp_path / "codes.xls")) == {1: {1: 0.0, 2: "07"}}
