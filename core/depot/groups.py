"""Keeps compartments for a group of products, such as petrol."""

from collections.abc import Collection, Mapping

from core.model import Product
from core.model.fuels import Fuel, fuel_of
from core.tables import Table, Tables, cell_text


def proposed_groups(tables: Tables, words: Mapping[Fuel, str]) -> dict[str, str]:
    """Each product's group. One that has none joins that of its fuel, which `words` names if it is new."""
    rows = tables.rows[Table.PRODUCTS]
    products = [Product(cell_text(row.get("id")), group=cell_text(row.get("group"))) for row in rows]
    named = {**words, **{fuel: each.group for each in products if each.group and (fuel := fuel_of(each))}}
    groups = {each.name: each.group or ((fuel := fuel_of(each)) and named[fuel]) for each in products}
    return {name: group for name, group in groups.items() if name and group}


def kept_for(
    tables: Tables, compartments: Collection[int], group: str | None, groups: Mapping[str, str]
) -> Tables:
    """The tables with those rows of Compartments reserved for the group, or for any product if it is None.

    The products get their `groups` too, because a reservation means nothing without them.
    """
    rows = enumerate(tables.rows[Table.COMPARTMENTS])
    tables = tables.with_rows(
        Table.COMPARTMENTS,
        ({**row, "product": group} if number in compartments else row for number, row in rows),
    )
    if group is None:
        return tables
    products = ({**row, "group": groups.get(cell_text(row.get("id")))} for row in tables.rows[Table.PRODUCTS])
    return tables.with_rows(Table.PRODUCTS, products)
