import datetime as dt
from dataclasses import replace

import numpy as np
import pytest

from core.excel import load, save
from core.excel.detection import guess
from core.excel.detection.mapping_fit import fit_mapping
from core.excel.importing.tanks import sales as sales_reader
from core.excel.loading import as_facts, read_files
from core.excel.readers.open_file import open_book
from core.excel.reading import read_draft
from core.model import InputError, Sales, Tank
from core.tables import tables_from
from tests.excel.books import DAY, without_orders, write

TODAY = dt.date(2027, 3, 1)
LISTED = (Tank("0007", "92#", 36000.0, 0.0, 3000.0, daily_sales=4000.0), Tank("8", "0#", 18000.0, 0.0))
DEPOT = replace(
    DAY,
    stations=tuple(replace(station, orders={}) for station in DAY.stations),
    settings=replace(DAY.settings, date=TODAY),
    unread_tanks=LISTED,
)
GAUGE = """\x01
I20100
MAR  1, 2027  6:05 AM

东站
1 RING ROAD

IN-TANK INVENTORY

TANK PRODUCT             VOLUME TC VOLUME   ULLAGE   HEIGHT    WATER     TEMP
  1  92#                   5329      5413    14671    48.97     0.00    37.39
  2  92#                   4000      4100    16000    40.00     0.00    37.00
\x03
West
FEB 28, 2027 11:30 PM
TANK PRODUCT             VOLUME TC VOLUME   ULLAGE   HEIGHT    WATER     TEMP
  1  0#                    7000      7100    13000    48.97     0.00    37.39
"""


@pytest.fixture(scope="module")
def depot_file(tmp_path_factory):
    save(path := tmp_path_factory.mktemp("tanks") / "depot.xlsx", DEPOT)
    return path


@pytest.fixture
def morning(tmp_path, depot_file):
    def read(text, name="report.csv", depot=None):
        (tmp_path / name).write_text(text, encoding="utf-8")
        if depot:
            save(tmp_path / "depot.xlsx", depot)
        loaded = read_files([tmp_path / "depot.xlsx" if depot else depot_file, tmp_path / name]).loaded()
        return loaded.problem, "\n".join(str(note.located) for note in loaded.notes)

    return read


def stocks(problem):
    return {(tank.station, tank.product): (tank.stock, tank.read_at) for tank in problem.tanks}


def sold(problem, tank=("8", "0#")):
    sales = problem.sales
    row = sales.sold[sales.tanks.index(tank)]
    return {str(sales.first_day + dt.timedelta(day)): q for day, q in enumerate(row) if not np.isnan(q)}


def test_a_gauges_text_gives_the_observed_volumes_added_up(morning):
    problem, notes = morning(GAUGE, "gauges.txt")
    assert stocks(problem) == {("0007", "92#"): (9329, 365), ("8", "0#"): (7000, -30)}
    assert [tank.capacity for tank in problem.tanks] == [36000, 18000]
    assert not problem.orders and "do not add up" not in notes


def test_a_gauges_row_without_its_figures_is_a_fault_at_its_line(morning):
    with pytest.raises(InputError, match="E17"):
        morning(GAUGE.replace("7000      7100    13000", "PROBE OUT"), "gauges.txt")


def test_a_gauge_that_reports_zeros_for_volume_and_ullage_has_no_reading(morning):
    problem, _ = morning(GAUGE.replace("4000      4100    16000", "   0         0        0"), "gauges.txt")
    assert [(tank.station, tank.capacity) for tank in problem.unread_tanks] == [("0007", 36000)]


def test_a_tank_missing_from_the_report_is_pointed_out(morning):
    problem, notes = morning(
        "".join(line for line in GAUGE.splitlines(True) if "4100" not in line), "gauges.txt"
    )
    assert "One may be missing, or the unit may be another: 0007 92#" in notes
    assert [tank.station for tank in problem.unread_tanks] == ["0007"]


def test_a_chinese_gauge_system_gives_each_tanks_last_reading(morning):
    problem, _ = morning(
        "加油站,油罐编号,油品,库存时间,净油体积（L）,标准体积（L）,油水总高（mm）,水高（mm）,空体积（L）\n"
        "东站,1,92#,2027-03-01 05:00:00,9000,8900,1200,0,11000\n"
        "东站,1,92#,2027-03-01 06:00:00,8800,8700,1190,0,11200\n"
        "东站,2,92#,2027-03-01 06:00:00,1200,1190,300,0,18800\n"
    )
    assert stocks(problem) == {("0007", "92#"): (10000, 360)}


def test_a_daily_balance_gives_the_measured_stock_and_the_sales(morning):
    problem, _ = morning(
        "日报 2027年2月28日\n"
        "加油站,品种,期初库存(L),进货数量(L),期间付出(L),期末库存(L),实测库存(L)\n"
        "West,0#,5000,8000,2100,10900,10870\n"
    )
    assert stocks(problem) == {("8", "0#"): (10870, 0)}
    assert sold(problem) == {"2027-02-28": 2100}


def test_one_stations_report_names_it_in_its_title(morning):
    problem, _ = morning("West 库存日报 2027-02-28\n品种,期间付出(L),实测库存(L)\n0#,2100,10870\n")
    assert stocks(problem) == {("8", "0#"): (10870, 0)}


def test_a_morning_report_brings_yesterdays_sales(morning):
    problem, _ = morning("Date,Site,Product,Stock (m3),Sold yesterday (m3)\n01/03/2027,8,0#,9.5,2.1\n")
    assert (stocks(problem), sold(problem)) == ({("8", "0#"): (9500, 0)}, {"2027-02-28": 2100})


def test_readings_of_several_days_give_the_last_and_the_sales_between(morning):
    rows = "".join(f"2027-{day},8,0#,{q}\n" for day, q in (("03-01", 5000), ("02-27", 9000), ("02-28", 7500)))
    problem, _ = morning("Date,Station,Product,Stock\n" + rows)
    assert stocks(problem) == {("8", "0#"): (5000, 0)}
    assert sold(problem) == {"2027-02-27": 1500, "2027-02-28": 2500}


def test_a_report_with_a_column_for_each_product_is_never_orders(morning):
    problem, _ = morning("加油站库存日报,,\n加油站,92#,0#\n0007,11000,\n8,,3000\n")
    assert not problem.orders
    assert stocks(problem) == {("0007", "92#"): (11000, 0), ("8", "0#"): (3000, 0)}


def test_a_file_of_facts_brings_no_remarks_on_unread_tanks(tmp_path):
    (tmp_path / "facts.csv").write_text("Truck,Trip,Place,Product,Received\nT,1,8,0#,900\n", encoding="utf-8")
    book, base = open_book(tmp_path / "facts.csv"), tables_from(DEPOT)
    draft = read_draft(book, guess(book, fit_mapping(book, as_facts(book)), base), base)
    assert len(draft.facts) == 1 and not draft.notes


def test_a_new_tank_is_filled_to_less_than_its_shell(morning):
    problem, notes = morning("Site,Tank,Product,Capacity,Volume,Ullage\nS3,1,92#,20000,15000,5000\n")
    assert problem.tanks == (Tank("S3", "92#", 18000, 15000, number="1"),)
    assert "90 %" in notes and "0007 92#: It has no reading" in notes


def test_a_product_with_one_tank_unread_is_not_planned_on_the_other_alone(morning):
    problem, notes = morning("Site,Tank,Product,Stock\n8,1,0#,4000\n8,2,0#,\n")
    assert not problem.tanks and "the total is not known: 8 0#" in notes


def test_stale_and_impossible_readings_are_pointed_out_at_their_cells(morning):
    _, notes = morning("Date,Station,Product,Stock\n2027-02-25,0007,92#,9000\n2027-03-01,8,0#,90000\n")
    assert "D2: 0007 92#: The reading is from 4 days before" in notes
    assert "D3: 8 0#: A stock of 90,000 is impossible" in notes


def test_an_earlier_reading_that_stays_is_named_and_a_new_one_resets_what_came_since(morning):
    old = tuple(replace(tank, stock=5000.0, read_at=-600.0, delivered_since=2000.0) for tank in LISTED)
    problem, notes = morning(
        "Station,Product,Stock\n8,0#,4000\n", depot=replace(DEPOT, tanks=old, unread_tanks=())
    )
    assert problem.tanks == (old[0], replace(LISTED[1], stock=4000))
    assert "the earlier reading stays: 0007 92#" in notes


def test_readings_after_the_day_are_refused_and_date_a_day_that_has_none(morning):
    report = "Station,Product,Stock,Time\n8,0#,4000,2027-03-04 22:00\n"
    with pytest.raises(InputError, match=r"D2.*2027-03-04, after the day that is planned"):
        morning(report)
    problem, _ = morning(report, depot=replace(DEPOT, settings=DAY.settings))
    assert (problem.settings.date, problem.tanks[0].read_at) == (dt.date(2027, 3, 5), -120)


@pytest.fixture(params=[1000, 1], ids=["checked", "short way"])
def history(request, monkeypatch, morning):
    monkeypatch.setattr(sales_reader, "CHECKED_ROWS", request.param)
    return lambda rows, header="Date,Station,Product,Sold": morning("\n".join((header, *rows)), "sales.csv")


@pytest.mark.parametrize("dates", [("1/2/2027", "2/2/2027", "3/2/2027"), ("2/1/27", "2/2/27", "2/3/27")])
def test_days_and_months_are_told_apart_by_the_whole_column(history, dates):
    problem, _ = history(f"{date},8,0#,{10 * n}" for n, date in enumerate(dates, 1))
    assert sold(problem) == {"2027-02-01": 10, "2027-02-02": 20, "2027-02-03": 30}


def test_sales_are_converted_and_a_products_tanks_added_up(history):
    rows = ["2027-02-01,8,1,0#,1.5", "2027-02-01,8,2,0#,0.25", "2027-02-02,8,1,0#,2", "2027-02-02,8,2,0#,"]
    problem, _ = history([*rows, "Total,8,,0#,3.75"], "Date,Station,Tank,Product,Sold (m3)")
    assert sold(problem) == {"2027-02-01": 1750}


def test_a_figure_that_is_none_makes_a_gap_and_a_bad_date_a_fault(history):
    problem, notes = history(["2027-02-01,8,0#,5", "2027-02-02,8,0#,closed", "2027-02-03,8,0#,-7"])
    assert sold(problem) == {"2027-02-01": 5} and "unknown: D3, D4" in notes
    with pytest.raises(InputError, match=r"A4.*2027-02-31"):
        history(["2027-02-01,8,0#,5", "2027-02-02,8,0#,5", "2027-02-31,8,0#,5"])


def test_a_mistyped_year_and_a_repeated_day_are_pointed_out(history):
    rows = [f"2027-02-{day:02},8,0#,5" for day in (*range(1, 20), 3)]
    problem, notes = history([*rows, "2072-02-20,8,0#,5"])
    assert len(sold(problem)) == 19 and sold(problem)["2027-02-03"] == 10
    assert "other dates: row 22" in notes and "added up: row 4, 21" in notes


def test_sales_by_product_columns_and_without_a_date_are_yesterdays(history):
    problem, notes = history(["8,,700"], "Sales report\nStation,92#,0#")
    assert sold(problem) == {"2027-02-28": 700} and "taken as those of 2027-02-28" in notes


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_history_is_saved_and_read_back_whole(tmp_path, monkeypatch, language):
    monkeypatch.setattr(sales_reader, "CHECKED_ROWS", 20)
    figures = np.random.default_rng(0).uniform(0, 9000, (2, 2, 40))
    figures[:, 0, 5:9] = np.nan
    sales = Sales((("0007", "92#"), ("8", "0#")), TODAY - dt.timedelta(40), *figures)
    problem = replace(DEPOT, tanks=(replace(LISTED[0], stock=9.5e3),), unread_tanks=LISTED[1:], sales=sales)
    save(tmp_path / "day.xlsx", problem, language=language)
    assert load(tmp_path / "day.xlsx").problem == problem
    assert read_files([tmp_path / "day.xlsx"]).ours


def test_a_formula_without_a_result_far_down_a_history_is_no_sale_of_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(sales_reader, "CHECKED_ROWS", 2)
    rows = [[dt.date(2027, 2, day), 8, "0#", day] for day in range(1, 6)]
    sheets = without_orders() | {"Sales": [["Date", "Station", "Product", "Sold"], *rows]}
    assert list(sold(load(write(tmp_path / "plain.xlsx", sheets)).problem).values()) == [1, 2, 3, 4, 5]
    rows[3][3] = "=1+3"
    loaded = load(write(tmp_path / "formula.xlsx", sheets))
    assert list(sold(loaded.problem).values()) == [1, 2, 3, 5]
    assert any("unknown: D5" in str(note.text) for note in loaded.notes)


def test_takings_and_heights_are_not_read_as_quantities(morning):
    with pytest.raises(InputError, match=r"D1: Which column is Sold"):
        morning("Date,Station,Product,Sales,Litres\n2027-02-28,8,0#,9000,1000\n", "sales.csv")
    with pytest.raises(InputError, match="Which column is Stock"):
        morning("Site,Tank,Product,Level,Water\n8,1,0#,1250,0\n")


def test_sales_with_a_column_for_each_day(morning):
    problem, _ = morning(
        "Site,Product,26/2/2027,27/2/2027,28/2/2027,Total\n8,0#,900,,1100,2000\n", "sales.csv"
    )
    assert sold(problem) == {"2027-02-26": 900, "2027-02-28": 1100}


def test_a_time_of_reading_as_excels_serial_number(morning):
    problem, _ = morning("Site,Product,Time,Stock\n8,0#,46447.25,900\n")
    assert stocks(problem) == {("8", "0#"): (900, 360)}


REGISTER = "站点编码,罐号,油品,安全容量(L),罐底量(L)\n0007,1#罐,92#,27000,1500\n0007,2#罐,92#,9000,500\n"
NUMBERED = replace(
    DEPOT,
    unread_tanks=(
        Tank("0007", "92#", 27000.0, 0.0, number="1#罐"),
        Tank("0007", "92#", 9000.0, 0.0, number="2#罐"),
    ),
)


def gauges(*rows):
    lines = (f"0007,{number},92#,{stock},,2027-03-01 04:00" for number, stock in rows)
    return "\n".join(("油站编码,油罐编号,油品名称,净油体积Vt(L),空容(L),采集时间", *lines))


def by_number(tanks):
    return {tank.number: tank.stock for tank in tanks if tank.station == "0007"}


def test_a_register_of_numbered_tanks_takes_the_place_of_their_total(morning):
    problem, _ = morning(REGISTER + "8,1#罐,0#,18000,1000\n")
    assert {(t.station, t.number, t.capacity, t.reserve) for t in problem.unread_tanks} == {
        ("0007", "1#罐", 27000, 1500),
        ("0007", "2#罐", 9000, 500),
        ("8", "1#罐", 18000, 1000),
    }


@pytest.mark.parametrize("names", [("01", "02"), ("1号罐", "二号油罐"), ("T1", "Tank No. 2")])
def test_a_gauge_finds_the_listed_tank_however_its_number_is_written(morning, names):
    problem, _ = morning(gauges((names[1], 2000), (names[0], 11000)), depot=NUMBERED)
    assert by_number(problem.tanks) == {"1#罐": 11000, "2#罐": 2000}
    assert problem.tank["0007", "92#"].stock == 13000


def test_a_tank_that_the_report_lacks_is_unread_and_its_room_is_not_counted(morning):
    problem, notes = morning(gauges(("02", 2000)), depot=NUMBERED)
    assert problem.tank["0007", "92#"].capacity == 9000
    assert "0007 92#: 1#罐: It has no reading" in notes


def test_a_number_that_is_not_listed_is_not_taken_for_a_further_tank(morning):
    problem, notes = morning(gauges(("11", 11000), ("02", 2000)), depot=NUMBERED)
    assert by_number(problem.tanks) == {"2#罐": 2000}
    assert "0007 has no tank “11” for 92#" in notes


def test_a_total_is_read_for_numbered_tanks_which_then_count_as_one(morning):
    problem, _ = morning("Station,Product,Stock\n0007,92#,12000\n", depot=NUMBERED)
    assert by_number(problem.tanks) == {"1#罐": 9000, "2#罐": 3000}
    assert [(t.number, t.capacity, t.stock) for t in problem.tanks_of["0007", "92#"]] == [("", 36000, 12000)]


@pytest.mark.parametrize(
    "report", [gauges(("01", 11000)), "Station,Product,Stock\n0007,92#,12000\n"], ids=["one", "total"]
)
def test_numbered_tanks_are_saved_as_they_are(morning, tmp_path, report):
    problem, _ = morning(report, depot=NUMBERED)
    save(tmp_path / "again.xlsx", problem, language="zh")
    assert load(tmp_path / "again.xlsx").problem == problem


def test_a_week_of_hourly_readings_teaches_the_hours(morning):
    rows, stock = ["Station,Product,Stock,Read at"], 20000
    for hour in range(-8 * 24, 1):
        moment = dt.datetime.combine(TODAY, dt.time()) + dt.timedelta(hours=hour)
        rows.append(f"0007,92#,{stock},{moment:%Y-%m-%d %H:%M}")
        stock += 8000 * (hour % 50 == 0) - 400 * (8 <= moment.hour < 18)
    problem, notes = morning("\n".join(rows))
    assert problem.tank["0007", "92#"].hours == pytest.approx([0] * 8 + [0.1] * 10 + [0] * 6)
    assert "hours were learnt: 1" in notes


@pytest.mark.parametrize(
    ("time", "minutes"),
    [
        ("8:00 下午", -240),
        ("下午 8:00", -240),
        ("8:00 PM", -240),
        ("20:00 PM", -240),
        ("8:00 evening", -240),
        ("11:30 晚上", -30),
        ("1:00 中午", -660),
        ("11:00 中午", -780),
        ("上午12:30", -1410),
    ],
)
def test_the_half_of_the_day_counts_in_a_readings_time(morning, time, minutes):
    problem, _ = morning(f"Station,Product,Stock,Read at\n8,0#,7000,2027-02-28 {time}\n")
    assert stocks(problem) == {("8", "0#"): (7000, minutes)}


@pytest.mark.parametrize(
    ("sheet", "rows"),
    [
        ("Tanks", [["Station", "Tank", "Product", "Stock"], [8, 1, "0#", 7000], [8, 2, "0#"]]),
        ("Supply", [["Depot", "Tank", "Product", "Stock"], ["D", 1, "0#", 7000], ["D", 2, "0#"]]),
        (
            "Sales",
            [["Station", "Date", "Product", "Sold"], [8, "2027-02-01", "0#", 700], [8, "2027-02-02", "0#"]],
        ),
    ],
)
def test_a_figure_merged_over_two_rows_is_not_counted_twice(tmp_path, depot_file, monkeypatch, sheet, rows):
    monkeypatch.setattr(sales_reader, "CHECKED_ROWS", 1)
    report = write(tmp_path / "report.xlsx", {sheet: rows}, lambda book: book[sheet].merge_cells("D2:D3"))
    with pytest.raises(InputError, match="D3: This figure is merged"):
        load(depot_file, more=[report])


def test_a_columns_words_hold_far_down_a_history(tmp_path, depot_file, monkeypatch):
    monkeypatch.setattr(sales_reader, "CHECKED_ROWS", 1)
    (sales := tmp_path / "sales.csv").write_text(
        "Date,Station,Product,Sold\n2027-02-01,8,0#,10\n2027-02-02,8,0#,9999\n2027-02-03,8,0#,30", "utf-8"
    )
    (mapping := tmp_path / "mapping.json").write_text(
        '{"sheet": "sales.csv", "holds": "sales", "columns": [{"heading": "Sold", "words": {"9999": ""}}]}',
        "utf-8",
    )
    problem = load(depot_file, more=[sales], mapping=mapping).problem
    assert sold(problem) == {"2027-02-01": 10, "2027-02-03": 30}
