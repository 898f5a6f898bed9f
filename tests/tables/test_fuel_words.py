"""A compartment may be reserved for petrol or diesel even where the products name no groups."""

from dataclasses import replace

import pytest

from core.model import Product
from core.tables import Table, TableError, problem_from, tables_from
from tests.builders import triangle


def reserved_for(word):
    day = triangle({}, {})
    tables = tables_from(replace(day, products=(Product("92#"), Product("95#"), Product("0#柴油"))))
    row = {"truck": day.truck_types[0].name, "number": 1.0, "capacity": 5.0, "product": word}
    return problem_from(tables.with_rows(Table.COMPARTMENTS, [row])).truck_types[0].compartments[0].products


@pytest.mark.parametrize(("word", "products"), [("汽油", ("92#", "95#")), ("Diesel", ("0#柴油",))])
def test_a_fuel_stands_for_its_products(word, products):
    assert reserved_for(word) == products


def test_a_grade_that_is_not_listed_is_still_refused():
    with pytest.raises(TableError, match="98#"):
        reserved_for("98#")
