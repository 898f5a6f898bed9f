"""From tables to a problem, or else to every fault in them."""

import datetime
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass
from typing import Any

from core.model import (
    MAX_COMPARTMENTS,
    MAX_PRODUCTS,
    MAX_STATIONS,
    Axle,
    CalendarEntry,
    Compartment,
    Fault,
    InputError,
    Message,
    OrderDetails,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    Tank,
    TruckType,
    message,
)
from core.model.clock import clock_text
from core.model.distances import leg_km
from core.model.fuels import products_called
from core.model.problem import MAX_AXLES, type_named
from core.model.traffic import covers
from core.rules.balance import axle_fault, loads_with
from core.tables.binding import bound_columns, field_value, names_in, stand_ins
from core.tables.cell_parsing import quoted
from core.tables.column_values import listed_names
from core.tables.columns import COLUMNS, MODELS, ORDER_DETAILS
from core.tables.columns.trucks import RESERVED
from core.tables.name_matching import Names, fold, product_key, tank_key
from core.tables.nights import on_the_night
from core.tables.row_validation import parse_row
from core.tables.schema import Column, Kind, Table, detail_key, quantity_key
from core.tables.tables import Tables

MAX_DEPOTS = 200
MAX_TRUCK_TYPES = 1000
MAX_PARTS = 100
"""An order that needs more trucks than this is taken for a slip of units."""
_FARTHEST_KM = 2e6
"""A longer leg joins a position in km to one in a survey's metres, and timing it would stall the search.

Places that are all in metres lie closer than this, and the importer asks about their unit.
"""
MOST_ROWS = {
    Table.STATIONS: MAX_STATIONS,
    Table.PRODUCTS: MAX_PRODUCTS,
    Table.DEPOTS: MAX_DEPOTS,
    Table.TRUCKS: MAX_TRUCK_TYPES,
    Table.COMPARTMENTS: MAX_TRUCK_TYPES * MAX_COMPARTMENTS,
    Table.SUPPLY: MAX_DEPOTS * MAX_PRODUCTS,
    Table.TANKS: MAX_STATIONS * MAX_PRODUCTS,
    Table.VEHICLES: MAX_STATIONS,
    Table.TRAFFIC: 96,
    Table.AXLES: MAX_TRUCK_TYPES * MAX_AXLES,
    Table.CALENDAR: 4 * MAX_STATIONS,
    Table.TARIFFS: MAX_STATIONS,
    Table.ABOARD: MAX_STATIONS,
}
_SHARES_SLACK = 0.0101  # Shares in whole per cent may be off by one.
_ANY = {"any", "all", "任意", "全部", "所有", "不限", "通用"}


@dataclass(frozen=True)
class CellFault:
    table: Table
    row: int | None
    """Counted from 0. None when the table as a whole is at fault."""
    key: str | None
    text: Message


class TableError(InputError):
    def __init__(self, cells: Sequence[CellFault]) -> None:
        self.cells = tuple(cells)
        super().__init__(Fault(_placed(fault)) for fault in cells)


def _placed(fault: CellFault) -> Message:
    if fault.row is None:
        return fault.text
    return message(
        "{table}, row {row}: {text}", table=fault.table.word.label, row=fault.row + 1, text=fault.text
    )


def too_many(table: Table) -> Message:
    return message(
        "{table}: there are more than {most}, which is the most that VRPUS takes.",
        table=table.word.label,
        most=float(MOST_ROWS[table]),
    )


def problem_from(tables: Tables) -> Problem:
    """Raises `TableError` with every bad cell."""
    builder = _Builder(tables)
    problem = builder.build()
    if builder.faults:
        order = list(Table)
        raise TableError(sorted(builder.faults, key=lambda f: (order.index(f.table), f.row or 0)))
    return on_the_night(problem)


def sound_problem(tables: Tables) -> Problem | None:
    """None if a cell is bad."""
    try:
        return problem_from(tables)
    except TableError:
        return None


class _Values(dict[str, Any]):
    """A row's readable values. Blank and bad cells are missing."""

    def __init__(self, table: Table, index: int) -> None:
        super().__init__()
        self.table, self.index = table, index


class _Builder:
    def __init__(self, tables: Tables) -> None:
        self.faults: list[CellFault] = []
        self._tables = tables
        self._rows = {table: self._read(table) for table in Table}
        self._has_details = any(column.detail_of for column in tables.shown_columns(Table.STATIONS))
        self._known: dict[Table, Names] = {}
        # Petrol and petrol are one group, under its first spelling.
        self._groups = {fold(group): group for group in reversed(tables.groups)}
        for row in (row for row in self._rows[Table.PRODUCTS] if "group" in row):
            row["group"] = self._groups.get(fold(row["group"]), row["group"])

    def build(self) -> Problem:
        self._check_sizes()
        self._check_ids()
        rows, tables = self._rows, self._tables
        products = tuple(self._model(row) for row in rows[Table.PRODUCTS] if "id" in row)
        names = [product.name for product in products]
        compartments, axles = self._compartments(), self._axles()
        tanks = self._tanks()
        held = [self._model(row) for row in rows[Table.ABOARD]]
        problem = Problem(
            products=products,
            stations=tuple(self._station(row, names) for row in rows[Table.STATIONS]),
            depots=tuple(self._model(row, **_position(row)) for row in rows[Table.DEPOTS]),
            truck_types=tuple(self._truck_type(row, compartments, axles) for row in rows[Table.TRUCKS]),
            settings=next(map(self._model, rows[Table.SETTINGS]), Settings()),
            geographic=tables.geographic,
            distances=tables.distances,
            times=tables.times,
            supply=self._supply(),
            tanks=tuple(tank for tank, unread in tanks if not unread),
            unread_tanks=tuple(tank for tank, unread in tanks if unread),
            sales=tables.sales,
            vehicles=tuple(map(self._model, rows[Table.VEHICLES])),
            traffic=tuple(map(self._model, rows[Table.TRAFFIC])),
            calendar=tuple(map(self._calendar_entry, rows[Table.CALENDAR])),
            tariffs=tuple(map(self._model, rows[Table.TARIFFS])),
            aboard=tuple(each for each in held if each.quantity),
            emptied=tuple(each for each in held if not each.quantity),
        )
        self._check_unlisted_products()
        if not self.faults:
            self._check_traffic(problem)
            self._check_axles(problem)
            self._check_aboard(problem)
            self._check_order_sizes(problem)
            self._check_positions(problem)
        return problem

    def _fault(self, row: _Values, key: str, text: Message) -> None:
        self.faults.append(CellFault(row.table, row.index, key, text))

    def _read(self, table: Table) -> list[_Values]:
        rows = []
        for index, cells in enumerate(self._tables.rows[table]):
            if parsed := parse_row(table, self._tables.geographic, tuple(cells.items())):
                rows.append(row := _Values(table, index))
                row.update(parsed[0])
                for key, text in parsed[1].items():
                    self._fault(row, key, text)
        return rows

    def _check_sizes(self) -> None:
        for table, most in MOST_ROWS.items():
            if len(rows := self._rows[table]) > most:
                self._fault(rows[most], COLUMNS[table][0].key, too_many(table))
            elif not rows and table is not Table.COMPARTMENTS and not table.rare:
                text = message("{table}: there are none. Add at least one.", table=table.word.label)
                self.faults.append(CellFault(table, None, None, text))

    def _check_ids(self) -> None:
        self._check_unique(self._rows[Table.PRODUCTS], product_key)
        self._check_unique(self._rows[Table.TRUCKS], str)
        self._check_unique(self._rows[Table.VEHICLES], str)
        self._check_unique((*self._rows[Table.DEPOTS], *self._rows[Table.STATIONS]), str)

    def _check_unique(self, rows: Iterable[_Values], key: Callable[[str], str]) -> None:
        seen: dict[str, _Values] = {}
        for row in (row for row in rows if "id" in row):
            if (first := seen.setdefault(key(row["id"]), row)) is row:
                continue
            if first.table is row.table:
                text = message(
                    "“{name}” is listed twice. Remove or rename one of the rows.", name=quoted(row["id"])
                )
            else:
                text = message(
                    "“{name}” is both a depot and a station. Give one another code.", name=quoted(row["id"])
                )
            self._fault(row, "id", text)

    def _check_unlisted_products(self) -> None:
        listed = self._tables.ids(Table.PRODUCTS)
        for column in self._tables.columns(Table.STATIONS):
            if column.product is not None and column.product not in listed:
                for row in (row for row in self._rows[Table.STATIONS] if row.get(column.key)):
                    self._fault(row, column.key, unknown_name(Table.PRODUCTS, column.product))

    def _check_traffic(self, problem: Problem) -> None:
        rows = list(zip(self._rows[Table.TRAFFIC], problem.traffic, strict=True))
        for position, (row, hours) in enumerate(rows):
            earlier = (e for _, e in rows[:position] if covers(e, hours.begin) or covers(hours, e.begin))
            if hours.begin == hours.end:
                self._fault(
                    row, "to", message("This is the same as From. For the whole day, type 0:00 and 24:00.")
                )
            elif other := next(earlier, None):
                text = message(
                    "These hours overlap those from {begin} to {end}. An hour can have only one speed.",
                    begin=clock_text(other.begin),
                    end=clock_text(other.end),
                )
                self._fault(row, "from" if covers(other, hours.begin) else "to", text)

    def _check_aboard(self, problem: Problem) -> None:
        seen = set()
        # What an empty compartment last held must not stand in the way of a change to the fleet.
        rows = (row for row in self._rows[Table.ABOARD] if row["quantity"])
        for row, (truck, number, _, quantity) in zip(rows, map(astuple, problem.aboard), strict=True):
            truck_type = problem.truck_type.get(type_named(truck, problem.truck_type) or "")
            if truck_type is None:
                self._fault(row, "truck", unknown_name(Table.TRUCKS, truck))
            elif number > len(truck_type.compartments):
                self._fault(row, "number", message("The truck has no compartment {number}.", number=number))
            elif (truck, number) in seen:
                self._fault(
                    row,
                    "number",
                    message("{truck} has compartment {number} twice.", truck=truck, number=number),
                )
            elif quantity > (1 + problem.settings.loss_tolerance) * (
                room := truck_type.compartments[number - 1].capacity
            ):
                text = message(
                    "It must be at most {most}, but is {number}.", most=float(room), number=quantity
                )
                self._fault(row, "quantity", text)
            seen.add((truck, number))

    def _check_order_sizes(self, problem: Problem) -> None:
        loads = (truck.most_of(product) for truck in problem.truck_types for product in problem.products)
        smallest = min((load for load in loads if load > 0), default=math.inf)
        rows = {row["id"]: row for row in self._rows[Table.STATIONS]}
        for order, quantity in problem.orders.items():
            if quantity > MAX_PARTS * smallest and (parts := problem.fewest_parts(order)) > MAX_PARTS:
                text = message(
                    "This order would take {parts} full trucks. Check that orders, compartments and weights "
                    "are in the same units.",
                    parts=float(parts),
                )
                self._fault(rows[order.station], quantity_key(order.product), text)

    def _check_positions(self, problem: Problem) -> None:
        depot = problem.depots[0].id
        for row in (*self._rows[Table.DEPOTS], *self._rows[Table.STATIONS]):
            if _FARTHEST_KM < (km := leg_km(problem, depot, row["id"])) < math.inf:
                text = message(
                    "This is {km} km from {depot}. Check that both have X and Y in km, not in metres.",
                    km=float(round(km)),
                    depot=depot,
                )
                self._fault(row, "x", text)

    def _names(self, table: Table) -> Names:
        if table not in self._known:
            self._known[table] = names_in(table, self._tables.rows[table])
        return self._known[table]

    def _look_up(self, table: Table, text: str, row: _Values, key: str) -> str | None:
        # When a whole table is missing, saying so once is enough.
        if (name := self._names(table).find(text)) is None and self._names(table):
            self._fault(row, key, unknown_name(table, text))
        return name

    def _value(self, column: Column, row: _Values, key: str) -> object:
        """The field's value from a filled cell. None: it stays at its default."""
        value = field_value(column, row[key])
        if column.refers_to is None or not isinstance(value, str):
            return value
        if column.kind is not Kind.LIST:
            return self._look_up(column.refers_to, value, row, key)
        known = self._names(column.refers_to)
        if fold(value) in _ANY and not known.find(value):
            return None
        # A compartment may be reserved for a group. A product of the same name comes first.
        groups = self._groups if column is RESERVED else {}
        found: list[str | None] = []
        for text in listed_names(value, known):
            if text not in known and fold(text) in groups:
                found.append(groups[fold(text)])
            elif column is RESERVED and not known.find(text) and (called := self._called(text)):
                found += called
            else:
                found.append(self._look_up(column.refers_to, text, row, key))
        # A bare comma is how format 1 admits no truck.
        return tuple(dict.fromkeys(filter(None, found))) or (() if column.options else None)

    def _called(self, word: str) -> list[str]:
        rows = (row for row in self._rows[Table.PRODUCTS] if "id" in row)
        return products_called(word, (Product(row["id"], group=row.get("group", "")) for row in rows))

    def _fields(self, row: _Values) -> dict[str, Any]:
        """The fields that a row gives, by name."""
        given, bound = dict(stand_ins(row.table)), bound_columns(row.table)
        for key in row:
            if key in bound and (value := self._value(bound[key][0], row, key)) is not None:
                given[bound[key][1]] = value
        return given

    def _model(self, row: _Values, **more: object) -> Any:
        return MODELS[row.table](**self._fields(row), **more)

    def _station(self, row: _Values, products: Sequence[str]) -> Station:
        orders = {product: quantity for product in products if (quantity := row.get(quantity_key(product)))}
        details = {}
        for product in orders if self._has_details else ():
            keys = ((column, detail_key(column.key, product)) for column in ORDER_DETAILS)
            given: dict[Any, Any] = {c.field_name: self._value(c, row, key) for c, key in keys if key in row}
            if any(value is not None for value in given.values()):
                details[product] = OrderDetails(**given)
        fields = self._fields(row)
        if "usual_priority" in fields:
            fields.setdefault("priority", fields["usual_priority"])
        return Station(**fields, **_position(row), orders=orders, details=details)

    def _calendar_entry(self, row: _Values) -> CalendarEntry:
        fields = self._fields(row)
        if text := fields.get("place"):
            names = [self._names(table) for table in (Table.STATIONS, Table.DEPOTS)]
            fields["place"] = names[0].find(text) or names[1].find(text)
            if fields["place"] is None and fold(text) not in _ANY:
                fault = message("“{name}” is neither a listed station nor a depot.", name=quoted(text))
                self._fault(row, "place", fault)
        entry = CalendarEntry(**fields)
        if isinstance(entry.day, datetime.date) and entry.until and entry.until < entry.day:
            self._fault(row, "until", message("This is before the row's Day."))
        return entry

    def _supply(self) -> tuple[Supply, ...]:
        things: dict[tuple[str, str], Supply] = {}
        for row in self._rows[Table.SUPPLY]:
            thing = self._model(row)
            if things.setdefault(key := (thing.depot, thing.product), thing) is not thing and all(key):
                text = message(
                    "{place} has {product} twice. Add the two up in one row.", place=key[0], product=key[1]
                )
                self._fault(row, "product", text)
        return tuple(things.values())

    def _tanks(self) -> list[tuple[Tank, bool]]:
        """Each with whether it was not read."""
        tanks, taken = [], defaultdict[tuple[str, str], set[str]](set)
        for row in self._rows[Table.TANKS]:
            tank = self._model(row) if "stock" in row else self._model(row, stock=0.0)
            number, others = tank_key(tank.number), taken[tank.station, tank.product]
            if others and (not number or others & {number, ""}):
                text = message(
                    "{place} has {product} twice. Give each row its own Tank number, or add them up in one.",
                    place=tank.station,
                    product=tank.product,
                )
                self._fault(row, "tank" if number else "product", text)
            else:
                tanks.append((tank, "stock" not in row))
            others |= {number} if tank.station and tank.product else set()
        return tanks

    def _compartments(self) -> dict[str, list[Compartment]]:
        by_truck: dict[str, list[tuple[_Values, Compartment]]] = defaultdict(list)
        for row in self._rows[Table.COMPARTMENTS]:
            given = self._fields(row)
            if len(given.get("product", ())) == 1:
                (given["product"],) = given["product"]
            if "truck" in row and (truck := self._look_up(Table.TRUCKS, row["truck"], row, "truck")):
                by_truck[truck].append((row, Compartment(**given)))
        for truck, entries in by_truck.items():
            if all("number" in row for row, _ in entries):
                entries.sort(key=lambda entry: entry[0]["number"])
                self._check_numbers(truck, [row for row, _ in entries])
        return {truck: [compartment for _, compartment in entries] for truck, entries in by_truck.items()}

    def _check_numbers(self, truck: str, rows: Sequence[_Values]) -> None:
        for expected, row in enumerate(rows, 1):
            if expected > MAX_COMPARTMENTS:
                text = message("A truck may have at most {most} compartments.", most=MAX_COMPARTMENTS)
            elif row["number"] < expected:
                text = message("{truck} has compartment {number} twice.", truck=truck, number=expected - 1)
            elif row["number"] > expected:
                text = message(
                    "{truck} has no compartment {number}. Number them 1, 2, 3 without a gap.",
                    truck=truck,
                    number=expected,
                )
            else:
                continue
            self._fault(row, "number", text)
            return

    def _axles(self) -> dict[str, list[Axle]]:
        by_truck: dict[str, list[Axle]] = defaultdict(list)
        for row in self._rows[Table.AXLES]:
            if "truck" in row and (truck := self._look_up(Table.TRUCKS, row["truck"], row, "truck")):
                by_truck[truck].append(self._model(row))
        return by_truck

    def _check_axles(self, problem: Problem) -> None:
        rows: dict[str, list[_Values]] = defaultdict(list)
        for row in self._rows[Table.AXLES]:
            rows[self._names(Table.TRUCKS).find(row["truck"]) or ""].append(row)
        for name, own in rows.items():
            for index, key, text in _axle_faults(problem, problem.truck_type[name]):
                self._fault(own[index], key, text)

    def _truck_type(
        self, row: _Values, compartments: dict[str, list[Compartment]], axles: dict[str, list[Axle]]
    ) -> TruckType:
        given = self._fields(row)
        if (name := given["name"]) and name not in compartments:
            self._fault(row, "id", message("{truck} has no compartments. Add at least one.", truck=name))
        given.setdefault("start", next(iter(self._names(Table.DEPOTS)), ""))
        given.setdefault("end", given["start"])
        return TruckType(**given, compartments=tuple(compartments.get(name, ())), axles=tuple(axles[name]))


def _axle_faults(problem: Problem, truck_type: TruckType) -> Iterator[tuple[int, str, Message]]:
    """Each with the index of its axle and the key of its cell."""
    axles, truck, count = truck_type.axles, truck_type.name, len(truck_type.compartments)
    if len(axles) > MAX_AXLES:
        yield MAX_AXLES, "axle", message("A truck may have at most {most} axles.", most=MAX_AXLES)
    for index, axle in enumerate(axles):
        if axle.name in (other.name for other in axles[:index]):
            yield index, "axle", message("{truck} has axle {axle} twice.", truck=truck, axle=axle.name)
        if len(axle.shares) != count:
            text = message(
                "{truck} has {count} compartments, and this lists {given} shares. Give one for each.",
                truck=truck,
                count=count,
                given=len(axle.shares),
            )
            yield index, "shares", text
    if any(len(axle.shares) != count for axle in axles):
        return
    totals = [sum(shares) for shares in zip(*(axle.shares for axle in axles), strict=True)]
    if wrong := [n for n, total in enumerate(totals, 1) if abs(total - 1) > _SHARES_SLACK]:
        text = message(
            "The shares of compartment {number} add up to {total} % over the axles of {truck}, not to 100 %.",
            number=wrong[0],
            total=float(round(100 * totals[wrong[0] - 1], 1)),
            truck=truck,
        )
        yield len(axles) - 1, "shares", text
    for index, each in enumerate(loads_with(axles, {})):
        if each.is_broken:
            text = message("The empty truck breaks its own limits. {fault}", fault=axle_fault(problem, each))
            yield index, "max_load" if each.too_heavy else "least_share", text


def _position(row: _Values) -> dict[str, Any]:
    return {"position": (row["x"], row["y"])} if "x" in row and "y" in row else {}


def unknown_name(table: Table, name: str) -> Message:
    return message(
        "“{name}” is not listed under {table}. Correct it, or add it there.",
        name=quoted(name),
        table=table.word.label,
    )
