"""What was read, in short, and what was assumed for want of a column."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import BookMapping
from core.excel.importing.diagnostics import listing
from core.excel.importing.sheets.fact_reader import FactLine
from core.excel.storage import plan_headings as heads
from core.model import Fault, Message, Problem, message
from core.model.units import unit_label
from core.tables import Table, Tables, ordered
from core.tables.cell_parsing import text_of
from core.tables.column_values import joined
from core.tables.schema import Measure
from core.tables.units import unit_for


def summary(tables: Tables) -> Iterator[Fault]:
    stations = tables.rows[Table.STATIONS]
    products = [column.product for column in tables.columns(Table.STATIONS) if column.product]
    orders = {product: [q for row in stations if (q := ordered(row, product))] for product in products}
    yield Fault(
        message(
            "Stations: {stations}. Orders: {orders}. Depots: {depots}. Truck types: {trucks}.",
            stations=len(stations),
            orders=sum(map(len, orders.values())),
            depots=len(tables.rows[Table.DEPOTS]),
            trucks=len(tables.rows[Table.TRUCKS]),
        )
    )
    if tanks := tables.rows[Table.TANKS]:
        text = message(
            "Tanks: {tanks}, of which {read} are read. Days of sales: {days}.",
            tanks=len(tanks),
            read=sum("stock" in row for row in tanks),
            days=int(np.isfinite(tables.sales.sold).any(0).sum()) if tables.sales else 0,
        )
        yield Fault(text)
        if not any(orders.values()):
            return
    unit = text_of(tables.settings.get("unit"))
    totals: list[tuple[object, float]] = [(product, math.fsum(of)) for product, of in orders.items()]
    if len(totals) > 1:
        totals.append((message("Total"), math.fsum(total for _, total in totals)))
    for name, total in totals:
        yield Fault(message("{product}: {total} {unit}", product=name, total=total, unit=unit_label(unit)))


def fact_summary(tables: Tables, facts: Sequence[FactLine]) -> Iterator[Fault]:
    yield Fault(message("Rows of actuals: {count}.", count=len(facts)))
    unit = unit_label(text_of(tables.settings.get("unit")))
    for word in (heads.LOADED, heads.RECEIVED, heads.RETURNED):
        cells = (fact.line.cells.get(fact.columns[word]) for fact in facts if word in fact.columns)
        if total := math.fsum(cell for cell in cells if isinstance(cell, int | float)):
            yield Fault(message("{product}: {total} {unit}", product=word.label, total=total, unit=unit))


def assumptions(problem: Problem, mapping: BookMapping) -> Iterator[Fault]:
    """The defaults that shape a plan, where the file has no column in which they could be seen."""

    def lacks(role: Role, *keys: str) -> bool:
        return not any(entry.role is role and entry.fields.keys() & keys for entry in mapping)

    is_limited = any(math.isfinite(truck_type.max_weight) for truck_type in problem.truck_types)
    assumed: list[Message] = []
    if lacks(Role.STATIONS, "opens", "closes", "hours") and lacks(Role.ORDERS, "opens", "closes", "hours"):
        assumed.append(message("no receiving hours (any time of day)"))
    if lacks(Role.STATIONS, "service") and math.isinf(problem.settings.unloading_rate):
        assumed.append(message("no time for unloading"))
    if lacks(Role.TRUCKS, "trips"):
        assumed.append(message("one trip for each truck"))
    if lacks(Role.TRUCKS, "available") and any(t.available is None for t in problem.truck_types):
        assumed.append(message("as many trucks of a type as are needed"))
    if lacks(Role.PRODUCTS, "density") and not is_limited:
        assumed.append(message("no density (loads are not weighed)"))
    if assumed:
        yield Fault(message("Not given, so assumed: {assumptions}.", assumptions=joined(assumed)))
    unit = unit_for(Measure.QUANTITY, problem.settings.unit)
    unweighed = [product.name for product in problem.products if product.density == 1]
    if is_limited and unweighed and unit and unit.dimension == "volume":
        text = message(
            "No density is given for {products}, so against Max weight it was assumed to weigh {density}. "
            "Fuel is lighter: give Density under Products, or trucks will leave part empty.",
            products=listing(unweighed),
            density="1 kg/L" if unit.size in (1, 1000) else f"1/{unit.symbol}",
        )
        yield Fault(text)
