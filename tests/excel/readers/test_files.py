"""File formats, damaged files and limits."""

import random
import sys
import threading
import zipfile
from contextlib import suppress

import pytest

from core.excel import load
from core.excel.loading import DayFiles
from core.excel.readers import open_file
from core.model import CancelledError, InputError
from tests.excel.books import DAY, changed, clean, patch_xml, refusal, said, without_orders, write
from tests.excel.other_books import write_ods, write_xls, write_xlsb

WRITERS = pytest.mark.parametrize("writer", [write_xls, write_xlsb, write_ods])


@WRITERS
def test_other_formats_are_known_by_their_content(tmp_path, writer):
    loaded = load(
        writer(tmp_path / "misnamed.xlsx", changed(Compartments_A3=None), 3, ("Compartments", 2, 3))
    )
    assert loaded.problem == DAY
    assert "Stations: Hidden or filtered rows were read too: 3." in said(loaded.notes)


@WRITERS
def test_an_error_cell_in_another_format_is_not_a_blank(tmp_path, writer):
    assert "Stations!E2: The cell shows the error #N/A" in refusal(
        writer(tmp_path / "day", changed(Stations_E2="#N/A"))
    )


def test_macro_workbook(tmp_path):
    path = write(tmp_path / "day.xlsm", clean())
    usual = "openxmlformats-officedocument.spreadsheetml.sheet.main"
    assert (
        load(patch_xml(path, "[Content_Types].xml", usual, "ms-excel.sheet.macroEnabled.main")).problem == DAY
    )


def test_shared_and_rich_text_in_a_strict_file(file):
    path = file(clean())
    patch_xml(path, "xl/worksheets/sheet1.xml", 't="inlineStr"><is><t>West</t></is>', 't="s"><v>1</v>')
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    patch_xml(
        path,
        "[Content_Types].xml",
        "</Types>",
        f'<Override PartName="/xl/s.xml" ContentType="{kind}"/></Types>',
    )
    patch_xml(
        path,
        "_rels/.rels",
        "schemas.openxmlformats.org/officeDocument/2006",
        "purl.oclc.org/ooxml/officeDocument",
    )
    with zipfile.ZipFile(path, "a") as archive:
        texts = "<si><t>other</t></si><si><r><t>We</t></r><r><t>st</t></r><rPh><t>xi</t></rPh></si>"
        archive.writestr(
            "xl/s.xml", f'<sst xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main">{texts}</sst>'
        )
    assert load(path).problem == DAY


@pytest.fixture
def today(file, tmp_path):
    def take(content):
        (orders := tmp_path / "today.csv").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return DayFiles([file(changed(Stations_E3=999))], orders).read().loaded()

    return take


CSV = (
    "油站名称,油品,需求量（升）\r\n东站,92号汽油,6000\r\n东站,0号柴油,1200\r\n"
    "West,0#,4000\r\nSouth,92#,3000\r\n"
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("separator", ",;\t")
def test_todays_orders_replace_the_old(today, encoding, separator):
    assert today(CSV.replace(",", separator).encode(encoding)).problem == DAY


@pytest.mark.parametrize(
    "text",
    [
        'sep=;\nStation;92#;0#\n="0007";6.000,0;1.200\n8;;4000\nS3;3000;-',
        'Orders, Monday\n\nStation, 92#, 0#\n7, "6,000", 1200\n8,,4000\nS3,3000\nTotal,9000,5200',
        "Station,92#,0#\n7,6000,1200,\n8,,4000,\nS3,3000,,",
        "0007\t92#\t6000\n0007\t0#\t1200\n8\t0#\t4000\nS3\t92#\t3000",
    ],
)
def test_forms_of_text(today, text):
    assert today(text).problem == DAY


TEXT_FAULTS = {
    "today.csv!C2: This row has more fields than the header": "Station,Product,Quantity\n8,0#,4,000",
    "today.csv!C2: What is meant by “4.000”": "Station;Product;Quantity\n8;0#;4.000",
    "today.csv!A2: A quotation mark": 'Station,Product,Quantity\n"8,0#,4000\nS3,92#,1',
    "today.csv!C2: These orders do not suit": "Station,Product,Quantity\n8,0#,3.2",
    "neither a workbook nor text": "Station,Name\n8,Северная заправка 1".encode("cp1251"),
    "nor text in Unicode": "Station,Product,Quantity\n8,0\0#,4000",
    "is a web page": "<html><table></table></html>",
}


@pytest.mark.parametrize("fault", TEXT_FAULTS)
def test_fault_in_text(today, fault):
    with pytest.raises(InputError, match=fault):
        today(TEXT_FAULTS[fault])


def test_files_that_are_no_workbooks(tmp_path, file):
    path = tmp_path / "odd.xlsx"
    assert "There is no file" in refusal(path)
    assert "holds no workbook" in refusal(tmp_path)
    for content, answer in (
        (b"", "is empty"),
        (file(clean()).read_bytes()[:2000], "is damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0", "neither a workbook nor text"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "is damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
    ):
        path.write_bytes(content)
        assert answer in refusal(path)


def test_a_broken_installation_is_not_blamed_on_the_file(file, monkeypatch):
    monkeypatch.setitem(sys.modules, "core.excel.readers.xlsx", None)
    with pytest.raises(ImportError):
        load(file(clean()))


def test_a_sheet_that_breaks_off_is_not_read_in_part(file):
    assert "is damaged" in refusal(patch_xml(file(clean()), "xl/worksheets/sheet1.xml", '<row r="4".*', ""))


def test_cells_scrambled_at_random_give_a_problem_or_a_plain_refusal(tmp_path):
    chance, outcomes = random.Random(1), set()
    for _ in range(40):
        sheets = {
            **without_orders(),
            "Orders": [["Station", "Product", "Quantity"], ["8", "0#", 1], ["S3", "92#", 2]],
        }
        sheets["Distances"] = [[None, "D", "8"], ["D", 0, 5], ["8", 5, 0]]
        rows = [row for rows in sheets.values() for row in rows]
        odd = [*(cell for row in rows for cell in row), None, "Total", "#REF!", -1, "1,200", "Capacity (t)"]
        for row in chance.choices(rows, k=chance.randint(1, 4)):
            row[chance.randrange(len(row))] = chance.choice(odd)
        loaded = None
        with suppress(InputError):
            loaded = load(write_ods(tmp_path / "day.ods", sheets))
        outcomes.add(loaded is None)
    assert outcomes == {True, False}


def test_too_many_stations_are_refused_without_reading_on(file):
    path = file({**clean(), "Stations": [["Station"], *([n] for n in range(1, 6000))]})
    patch_xml(path, "xl/worksheets/sheet1.xml", "</sheetData>", "<broken")
    assert (
        refusal(path)
        == "Stations!A5002: Stations: there are more than 5,000, which is the most that VRPUS takes."
    )


def test_too_many_products(file):
    sheets = {**clean(), "Products": [["Product"], *([f"P{n}"] for n in range(13))]}
    assert "Products!A14: Products: there are more than 12" in refusal(file(sheets))


def test_a_file_that_unpacks_too_large(file, monkeypatch):
    monkeypatch.setattr(open_file, "MAX_UNPACKED_MB", 1)
    with zipfile.ZipFile(path := file(clean()), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2 * 10**6))
    assert "too large: 3 MB unpacked" in refusal(path)


def test_a_stray_cell_in_the_last_corner(file):
    assert load(file(clean(), lambda workbook: workbook["Stations"].cell(1048576, 16384, "x"))).problem == DAY


def test_progress_and_cancel(file):
    ids = [f"P{n}" for n in range(80)]
    path = file(clean() | {"Distances": [[None, "D", *ids], *([i, *range(81)] for i in ("D", *ids))]})
    fractions, stop = [], threading.Event()
    load(path, on_progress=fractions.append)
    assert fractions == sorted(fractions) and len(fractions) > 5 and 0.95 < fractions[-1] <= 1
    with pytest.raises(CancelledError):
        load(path, on_progress=lambda fraction: fraction > 0.5 and stop.set(), stop=stop)
