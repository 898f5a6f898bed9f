import datetime
from dataclasses import replace

import openpyxl
import pytest

from core.history.freight import driven_trips, statements, unpriced
from core.history.statements import save_statements, statement_page
from core.model import InputError, Product, Tariff
from core.presentation import page_text
from tests.actuals import days as road
from tests.history.test_report import ROAD
from tests.store.days import DATE

CARRIER = "North haulage"


def priced(*tariffs, problem=ROAD, plan=road.PLAN):
    """A gets 4.44 t at 30 km and B 2.96 t at 60 km. A second trip brings C 7.56 t at 90 km."""
    terms = replace(problem, tariffs=tariffs)
    trips = list(driven_trips(DATE, problem, plan, terms))
    return trips, statements(trips, terms)


def amounts(*tariffs, **day):
    return [line.amount for line in priced(*tariffs, **day)[1][0].lines]


def test_tonne_km_go_by_the_agreed_distance_and_by_what_was_received():
    problem, plan = road.changed("A", ROAD, agreed_km=35.0), road.with_facts(road.received("B", 1000.0))
    assert amounts(Tariff(CARRIER, base=10, rate=0.5), problem=problem, plan=plan) == [122.1, 29.6, 415.8]


def test_fees_and_the_least_load():
    tariff = Tariff(CARRIER, by_weight=False, base=0.01, per_trip=100, per_stop=20, least_load=10_000)
    assert amounts(tariff) == [180, 60, 220]


def test_a_line_takes_the_newest_prices_of_its_band_and_truck_type():
    old, new = DATE - datetime.timedelta(9), DATE
    rows = [Tariff(CARRIER, None, old, 80, per_stop=1), Tariff(CARRIER, None, new, 0, per_stop=2)]
    rows += [Tariff(CARRIER, None, new, 60, per_stop=3), Tariff(CARRIER, None, new + (new - old), per_stop=4)]
    assert amounts(*rows, Tariff(CARRIER, "Other", per_stop=5)) == [2, 3, 3]
    assert amounts(*rows, Tariff(CARRIER, "T", per_stop=6)) == [6, 6, 6]


def test_no_trip_is_left_unpaid_in_silence():
    with pytest.raises(InputError, match="2025-03-03: No tariff of North haulage holds for a T"):
        priced(Tariff(CARRIER, from_km=50))
    with pytest.raises(InputError, match="Petrol has no density"):
        priced(Tariff(CARRIER), problem=replace(ROAD, products=(Product("Petrol"), ROAD.products[1])))
    assert list(map(str, unpriced(*priced()))) == ["North haulage has no tariff. Trips on no statement: 2."]


def test_the_statement_adds_up_line_by_line_in_excel_and_on_paper(tmp_path):
    trips, paid = priced(Tariff(CARRIER, base=7.77, rate=0.4567, per_stop=15, least_load=7.5))
    save_statements(tmp_path / "month.xlsx", paid, trips, "en")
    book = openpyxl.load_workbook(tmp_path / "month.xlsx")
    _, *lines, total = book["1 North haulage"].values
    for *_, charged, _, km, base, rate, fees, amount in lines:
        assert charged * (base + rate * km) + fees == pytest.approx(amount, abs=0.00501)
    assert total[-1] == pytest.approx(sum(line[-1] for line in lines)) == book["Summary"]["B2"].value
    assert page_text(statement_page(paid[0]), "en").endswith(f"{total[-1]:,.2f}")
    headings, first, _ = book["Waybills"].values
    waybill = dict(zip(headings, first, strict=True))
    assert [waybill[key] for key in ("Driver", "Consignees", "Product")] == [
        "Driver 1",
        "A; B",
        "Petrol 10,000",
    ]
    assert waybill["Tonnes loaded"] == pytest.approx(7.4)
