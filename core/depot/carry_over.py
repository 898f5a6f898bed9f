"""Orders that one day left unserved, for the next to take up."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from core.model import Order
from core.tables import Row, Table, Tables, detail_key, ordered, quantity_key
from core.tables.cell_parsing import text_of

_DETAILS = ("order_from", "order_number", "order_note")
_RANGE = ("min", "max")


class CarriedOrder(NamedTuple):
    order: Order
    quantity: float
    cells: Row
    """Its number, its note and the like, as cells of a station's row."""


def carried_orders(tables: Tables, unserved: Mapping[Order, float]) -> tuple[CarriedOrder, ...]:
    """The unserved orders of the day in `tables`. What only a tank asked for is decided afresh each day."""
    stations, carried = _stations(tables), []
    for order, quantity in unserved.items():
        row = stations.get(order.station, {})
        if whole := ordered(row, order.product):
            details = (*_DETAILS, *(_RANGE if whole == quantity else ()))
            keys = (detail_key(detail, order.product) for detail in details)
            carried.append(CarriedOrder(order, quantity, {key: row[key] for key in keys if row.get(key)}))
    return tuple(carried)


def ordered_today(tables: Tables, orders: Iterable[Order]) -> dict[Order, float]:
    """What the day has for each of `orders`. Those whose station or product it lacks are left out."""
    stations, products = _stations(tables), tables.ids(Table.PRODUCTS)
    known = (order for order in orders if order.station in stations and order.product in products)
    return {order: ordered(stations[order.station], order.product) for order in known}


def with_carried(tables: Tables, carried: Iterable[CarriedOrder], *, urgent: bool) -> Tables:
    """Adds them to today's orders."""
    by_station: dict[str, list[CarriedOrder]] = {}
    for entry in carried:
        by_station.setdefault(entry.order.station, []).append(entry)
    rows = []
    for row in tables.rows[Table.STATIONS]:
        for entry in by_station.pop(text_of(row.get("id")), ()):
            row = {**_added(row, entry), **({"priority": "1"} if urgent else {})}
        rows.append(row)
    return tables.with_rows(Table.STATIONS, rows)


def _added(row: Row, entry: CarriedOrder) -> Row:
    product = entry.order.product
    if not (today := ordered(row, product)):
        return {**row, **entry.cells, quantity_key(product): entry.quantity}
    cells = {**row, quantity_key(product): today + entry.quantity}
    for key in (detail_key(detail, product) for detail in _RANGE):
        if isinstance(limit := row.get(key), int | float):
            cells[key] = limit + entry.quantity
    for key in (detail_key(detail, product) for detail in ("order_number", "order_note")):
        texts = dict.fromkeys(filter(None, (text_of(entry.cells.get(key)), text_of(row.get(key)))))
        cells[key] = ", ".join(texts) or None
    return cells


def _stations(tables: Tables) -> dict[str, Row]:
    return {text_of(row.get("id")): row for row in tables.rows[Table.STATIONS]}
