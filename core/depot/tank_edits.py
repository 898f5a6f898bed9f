"""Changes to a day's tanks: the planner's word on one, what it got since its reading, and estimates."""

from collections.abc import Mapping

from core.inventory import TankLog, day_of
from core.inventory.estimates import stand_ins
from core.model import Order, Tank
from core.model.clock import clock_text
from core.tables import Cell, Row, Table, Tables, typed_cells
from core.tables.cell_parsing import is_blank, text_of
from core.tables.name_matching import Names, product_key
from core.tables.schema import quantity_column
from core.tables.tables import filled
from core.tables.to_problem import sound_problem

_Cells = Mapping[tuple[str, ...], Mapping[str, Cell]]
"""For all the tanks of a station and product, or for the one whose number follows those."""


def with_choice(tables: Tables, order: Order, choice: str) -> Tables:
    """Sets Deliver today. A typed order would override that, so it goes."""
    tables = _with_tank_cells(tables, {order: {"today": None if choice == "auto" else choice}})
    return _with_order(tables, order, "")


def with_typed_order(tables: Tables, order: Order, text: str) -> Tables:
    """Types a quantity or a range for the tank, as on the Orders tab. A blank leaves it to VRPUS again."""
    return _with_order(_with_tank_cells(tables, {order: {"today": None}}), order, text)


def _with_order(tables: Tables, order: Order, text: str) -> Tables:
    cells = typed_cells(Table.STATIONS, quantity_column(order.product), text)
    rows = tables.rows[Table.STATIONS]
    return tables.with_rows(
        Table.STATIONS,
        (filled({**row, **cells}) if text_of(row.get("id")) == order.station else row for row in rows),
    )


def with_deliveries_since(tables: Tables, log: TankLog) -> Tables:
    """Fills in Delivered since, for the readings that our own earlier deliveries came after."""
    problem = sound_problem(tables) if log.has_deliveries else None
    if problem is None or (today := day_of(problem)) is None:
        return tables
    since = {t: log.delivered_since(t, today) for t in problem.tanks if not t.delivered_since}
    for tank in (tank for tank in since if tank.in_total or not log.readings_of(tank, today)):
        total = problem.tank[Order(tank.station, tank.product)]
        since[tank] = log.delivered_since(total, today) * tank.capacity / total.capacity
    return _with_tank_cells(tables, {_key(t): {"delivered_since": q} for t, q in since.items() if q})


def with_estimates(tables: Tables, log: TankLog, typed: Tables) -> Tables:
    """Puts the last good reading in the place of one that is missing, stuck or a false 0.

    A Stock that `typed` has too is the planner's word, and stays. Nothing changes until some tank is read.
    """
    problem = sound_problem(tables) if log.readings else None
    if problem is None or not problem.tanks:
        return tables
    cells: _Cells = {
        _key(tank): {
            "stock": tank.stock,
            "read_at": clock_text(tank.read_at),
            "delivered_since": tank.delivered_since or None,
            "in_total": "yes" if tank.in_total else None,
        }
        for tank in stand_ins(problem, log).values()
    }
    if not cells:
        return tables
    pairs = zip(tables.rows[Table.TANKS], _with_tank_cells(tables, cells).rows[Table.TANKS], strict=True)
    stay = [row for row in typed.rows[Table.TANKS] if not is_blank(row.get("stock"))]
    rows = tuple(old if old in stay else new for old, new in pairs)
    return tables if rows == tables.rows[Table.TANKS] else tables.with_rows(Table.TANKS, rows)


def _key(tank: Tank) -> tuple[str, ...]:
    return tank.station, tank.product, tank.number


def _with_tank_cells(tables: Tables, cells: _Cells) -> Tables:
    stations, products = Names(tables.ids(Table.STATIONS)), Names(tables.ids(Table.PRODUCTS), product_key)

    def changed(row: Row) -> Row:
        station, product, number = (text_of(row.get(key)) for key in ("station", "product", "tank"))
        order = stations.find(station) or "", products.find(product) or ""
        return filled({**row, **(cells.get((*order, number)) or cells.get(order, {}))})

    return tables.with_rows(Table.TANKS, map(changed, tables.rows[Table.TANKS])) if cells else tables
