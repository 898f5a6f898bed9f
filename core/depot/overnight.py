"""What a day leaves to the next in its trucks: fuel aboard, petrol's vapour, and breakdowns."""

import math
from collections.abc import Collection, Iterable
from typing import NamedTuple

from core.actuals import fuel_aboard
from core.model import Aboard, Plan, Problem
from core.model.fuels import Fuel, fuel_of
from core.tables import Table, Tables
from core.tables.cell_parsing import text_of
from core.tables.tables import rows_from


class TruckOvernight(NamedTuple):
    truck: str
    broken: bool
    aboard: tuple[Aboard, ...]


def trucks_overnight(problem: Problem, plan: Plan, broken_before: Collection[str]) -> list[TruckOvernight]:
    """The trucks that cannot be taken for sound and empty after this day.

    `broken_before` were not yet repaired when it began. One that would not start counts as broken too.
    """
    aboard = fuel_aboard(problem, plan)
    broken = {*plan.breakdowns, *plan.withdrawn_types, *broken_before}
    return [
        TruckOvernight(name, name in broken, tuple(each for each in aboard if each.truck == name))
        for name in sorted(broken | {each.truck for each in aboard})
    ]


def petrol_last_held(problem: Problem, plan: Plan) -> list[Aboard]:
    """The compartments whose last load, on this day or before, was petrol, each as if it were empty."""
    loads = [(-math.inf, a.truck, a.compartment, a.product) for a in (*problem.emptied, *problem.aboard)]
    loads += ((each.depart, each.truck, each.compartment, each.product) for each in plan.brought_back)
    for truck in plan.trucks:
        loads += ((t.depart, truck.name, d.compartment, d.product) for t in truck.trips for d in t.drops)
    last = {(truck, compartment): product for _, truck, compartment, product in sorted(loads)}
    petrols = {product.name for product in problem.products if fuel_of(product) is Fuel.PETROL}
    return [Aboard(*place, product, 0.0) for place, product in sorted(last.items()) if product in petrols]


def with_emptied(tables: Tables, emptied: Iterable[Aboard]) -> Tables:
    """The day, with these as the last loads of the compartments of which it says nothing."""
    known = {(text_of(row.get("truck")), text_of(row.get("number"))) for row in tables.rows[Table.ABOARD]}
    products = tables.ids(Table.PRODUCTS)
    new = (e for e in emptied if (e.truck, str(e.compartment)) not in known and e.product in products)
    return with_aboard(tables, (), new)


def with_aboard(tables: Tables, trucks: Collection[str], aboard: Iterable[Aboard]) -> Tables:
    """The day, on which these trucks begin with just this fuel."""
    others = (row for row in tables.rows[Table.ABOARD] if text_of(row.get("truck")) not in trucks)
    return tables.with_rows(Table.ABOARD, (*others, *rows_from(Table.ABOARD, aboard)))
