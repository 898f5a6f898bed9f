"""Books a sheet's orders on their stations, from a column for each product or a row for each order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from core.excel.detection import vocabulary as says
from core.excel.detection.columns import which_column
from core.excel.detection.guessing import which_sheet
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import add_all, replacing
from core.excel.detection.titles import file_of, is_own_word, own_name
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Each, listing
from core.excel.importing.number_reader import Amount, merged_figure
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.todays_details import TodaysDetails, stricter
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import message
from core.tables import Table, detail_key
from core.tables.cell_parsing import Cell, is_number, quoted, split_range, text_of
from core.tables.column_values import listed_names
from core.tables.columns import ORDER_DETAILS
from core.tables.hours import deadline_in

UNNAMED_PRODUCT = "Fuel"
_FIGURES = ("quantity", "min", "max")
_TEXTS = [column for column in ORDER_DETAILS if column.key not in _FIGURES]
_BY = next(column for column in ORDER_DETAILS if column.key == "by")
_ANY_DEPOT = {"any", "all", "任意", "全部", "不限"}
_IN_NOTE = "(as in the note)"
"""The constant for By that takes each order's time from its note."""
_DATE_IN_NAME = re.compile(r"[0-9]+[-._月][0-9]+(?:[-._][0-9]+)?|[0-9]{4,8}")
_Figure = tuple[CellRef, Amount | Cell]
_Texts = dict[str, tuple[CellRef, str]]


@dataclass
class _OrderLine:
    """What one row orders of one product."""

    place: CellRef
    figures: dict[str, _Figure] = field(default_factory=dict)
    """The quantity, the least and the most, as far as they are given."""

    def figure(self, name: str) -> _Figure:
        """What is not given is the quantity, and a quantity that is not given the least or the most."""
        if name in self.figures:
            return self.figures[name]
        given = [self.figures[key] for key in _FIGURES if key in self.figures]
        return next((figure for figure in given if not _is_zero(figure)), given[0])


class OrderBook:
    def __init__(self, day: DayReader) -> None:
        self._day, self._findings = day, day.findings
        self._orders: dict[tuple[int, str], tuple[SourcedRow, list[_OrderLine]]] = {}
        self._sources: list[Source] = []
        self._todays = TodaysDetails(day)

    def book(self, source: Source, stations: Sequence[SourcedRow] | None = None) -> None:
        """`stations` has each row's station when the sheet itself lists the stations."""
        day, products = self._day, _product_columns(source)
        for product in filter(None, products) if not day.products_are_listed else ():
            day.product(product, products[product])
        only = self._only_product(source) if "" in products and "product" not in source.mapped else ""
        if only is None:
            return
        for number, line in enumerate(source.lines):
            orders = {p: order for p in products if (order := self._order_line(source, line, p))}
            if not orders:
                is_listed = "" in products and (stations is None or source.text(line, "product"))
                if is_listed and not is_number(source.cell(line, "quantity")):
                    text = message(
                        "No quantity is given, so there is no order: row {rows}.", rows=Each(line.number)
                    )
                    self._findings.note(source.whole, text)
            if not orders or (texts := self._texts(source, line)) is None:
                continue
            station = stations[number] if stations else self._station(source, line)
            for product, order in orders.items():
                place = products[product] if product else source.place(line, "product")
                if (name := day.product(product or source.text(line, "product") or only, place)) and station:
                    self._add(self._receiver(station, name, texts, source), name, order, texts)
                    if day.may_show(source):
                        code, details = station.text("id"), _details(source, line, texts)
                        day.show(source, order.place, code, name, order.figure("quantity")[1], details)
        day.ask_about_parts(source)
        self._propose_deadlines(source)
        self._check_repeats(source)
        self._check_against_others(source)

    def _only_product(self, source: Source) -> str | None:
        """For a sheet with quantities but no products. None if that is a question."""
        listed = list(self._day.names(Table.PRODUCTS))
        if len(listed) == 1 or not source.lines:
            return "".join(listed[:1])
        if not listed:
            text = message(
                "No product is named, so all orders are of one, called {name}.", name=UNNAMED_PRODUCT
            )
            self._findings.note(source.heading_place("quantity"), text)
            return UNNAMED_PRODUCT
        text, answers = which_column(source.sheet, source.mapping, "product", self._day.known)
        self._findings.ask(source.heading_place("quantity"), text, *answers)
        return None

    def _order_line(self, source: Source, line: Line, product: str) -> _OrderLine | None:
        figures = dict(self._figures(source, line, f":{product}" if product else ""))
        if all(map(_is_zero, figures.values())):
            return None
        # An order of 0 is none, whatever limits the row has.
        if "quantity" in figures and _is_zero(figures["quantity"]) and not _is_zero(figures.get("min")):
            return None
        return _OrderLine(next(iter(figures.values()))[0], figures)

    def _figures(self, source: Source, line: Line, suffix: str) -> Iterator[tuple[str, _Figure]]:
        numbers = self._day.numbers
        for name in _FIGURES:
            key = name + suffix
            if key not in source.mapped or (amount := numbers.amount(source, line, key)) is None:
                continue
            place = source.place(line, key)
            if place.column in line.from_above and not _is_zero((place, amount)):
                # One order written over several rows is counted once. A figure shared by orders cannot be.
                keys = (k for k in ("id", "name", "product") if k in source.mapped)
                if all(source.mapped[k].index in line.from_above for k in keys):
                    continue
                amount = self._findings.doubt(place, source.cell(line, key), merged_figure())
            if name == "quantity" and isinstance(amount, str) and (parts := split_range(amount)):
                for part_name, part in zip(_FIGURES, parts, strict=True):
                    if part:
                        yield part_name, (place, numbers.amount(source, line, key, part))
            else:
                yield name, (place, amount)

    def _texts(self, source: Source, line: Line) -> _Texts | None:
        """The order's depots, number and note. None if it is for a depot that is not ours."""
        texts = {}
        for column in _TEXTS:
            if (text := source.text(line, column.key)) == _IN_NOTE:
                text = deadline_in(source.text(line, "order_note"))
            if text:
                place = source.place(line, column.key)
                if column.refers_to is Table.DEPOTS and text.lower() not in _ANY_DEPOT:
                    names = listed_names(text, self._day.names(Table.DEPOTS))
                    depots = [self._day.depot(name, place) for name in names]
                    if not any(depots):
                        return None
                    text = ", ".join(filter(None, depots))
                texts[column.key] = place, text
        return texts

    def _station(self, source: Source, line: Line) -> SourcedRow | None:
        if (code := self._day.station(source, line)) is None:
            return None
        station = self._day.row(Table.STATIONS, code)
        self._todays.take(station, source, line)
        return station

    def _receiver(self, station: SourcedRow, product: str, texts: _Texts, source: Source) -> SourcedRow:
        """A station has one order of a product. One from another depot goes to a copy of the station."""
        if "order_from" not in texts:
            return station
        depot = texts["order_from"][1]
        first, mapping = station.text(detail_key("order_from", product)), source.mapping
        if first in ("", depot) or mapping.apart is False:
            return station
        if mapping.apart:
            return self._day.twin(station, depot)
        self._findings.ask(
            source.heading_of(source.mapped["order_from"]),
            message("A station orders one product from two depots. Are those two deliveries?"),
            mapping.answer(message("Two deliveries, each from its depot"), apart=True),
            mapping.answer(message("One delivery, from either depot"), apart=False),
        )
        return station

    def _add(self, station: SourcedRow, product: str, order: _OrderLine, texts: _Texts) -> None:
        if (id(station), product) not in self._orders:
            self._orders[id(station), product] = station, self._booked_before(station, product)
        lines = self._orders[id(station), product][1]
        if self._findings.mapping_of(order.place).replaces:
            lines[:] = (line for line in lines if line.place.sheet == order.place.sheet)
        lines.append(order)
        for name, (place, text) in texts.items():
            old = station.text(key := detail_key(name, product))
            if old and name == "order_from" and old != text:
                why = message(
                    "{name} has two orders of {product} from different depots. They were made one.",
                    name=quoted(station.cells.get("id")),
                    product=product,
                )
                self._findings.note(place, why)
            if old and name == "by":
                text, old = text_of(stricter(_BY, old, text)), ""
            station.put(key, ", ".join(dict.fromkeys((*old.split(", "), text))) if old else text, place)

    def _booked_before(self, station: SourcedRow, product: str) -> list[_OrderLine]:
        """The order that the day has already, to which the file's is added."""
        cells = {name: station.cells.pop(detail_key(name, product), None) for name in _FIGURES}
        figures = {
            name: (CellRef(""), Amount(cell, self._day.numbers.own_unit) if isinstance(cell, float) else cell)
            for name, cell in cells.items()
            if cell
        }
        return [_OrderLine(CellRef(""), dict(figures))] if figures else []

    def _propose_deadlines(self, source: Source) -> None:
        """On a sheet as the manual describes it, a note stays a note."""
        if (
            "by" in source.mapped
            or "order_note" not in source.mapped
            or is_own_word(own_name(source.sheet.name), Role.ORDERS)
        ):
            return
        notes = dict.fromkeys(source.text(line, "order_note") for line in source.lines)
        if times := [f"{quoted(note)} → {time}" for note in notes if (time := deadline_in(note))]:
            self._findings.query(
                source.heading_place("order_note"),
                message(
                    "Some notes name a time: {notes}. Must those orders arrive by then?",
                    notes=listing(times, 3),
                ),
                source.mapping.answer(message("Yes, by then"), constants={"by": _IN_NOTE}),
                source.mapping.answer(message("No, they are only notes"), constants={"by": "-"}),
            )

    def _check_repeats(self, source: Source) -> None:
        """A row that repeats another, order number and all, was pasted twice, or is a new version of it."""
        if "order_number" not in source.mapped or source.mapping.adds:
            return
        first: dict[object, int] = {}
        has_versions = any(says.REVISION(column.heading) for column in source.mapping.columns)
        for line in (line for line in source.lines if source.text(line, "order_number")):
            order = (source.text(line, key) for key in ("order_number", "product"))
            same = tuple(order if has_versions else line.cells.items())
            if (earlier := first.setdefault(same, line.number)) != line.number:
                text = message(
                    "This row repeats row {row}, order number and all. Delete it, unless both are meant.",
                    row=earlier,
                )
                self._findings.ask(source.place(line, "order_number"), text, add_all(source.mapping))

    def _check_against_others(self, source: Source) -> None:
        """Files of orders are added up, unless they repeat an order, or differ in day or kind."""
        name, mapping = source.sheet.name, source.mapping
        for other in self._sources if not (mapping.adds or mapping.replaces) else ():
            sheets = ({line.place.sheet for line in lines} for _, lines in self._orders.values())
            its_orders = [of_order for of_order in sheets if other.sheet.name in of_order]
            is_beside = file_of(name) == file_of(other.sheet.name)
            is_unlike = _kind_of(source) != _kind_of(other) if source.role is other.role else is_beside
            is_other_day = source.date and other.date and source.date != other.date
            if any(name in of_order for of_order in its_orders) or (its_orders and is_unlike) or is_other_day:
                text, answers = which_sheet([other.mapping, mapping])
                self._findings.ask(source.whole, text, *answers, replacing(mapping))
        self._sources.append(source)

    def close(self) -> None:
        """Puts the orders into their stations' rows, where they wait for the day's unit."""
        for (_, product), (station, lines) in self._orders.items():
            if len(lines) > 1:
                order = Each(f"{quoted(station.cells.get('id'))} {product}")
                text = message("Several rows for one order were added up: {orders}.", orders=order)
                self._findings.note(CellRef(lines[-1].place.sheet), text)
            for name in dict.fromkeys(name for line in lines for name in line.figures):
                for line in lines:
                    self._put(station, detail_key(name, product), *line.figure(name))

    def _put(self, station: SourcedRow, key: str, place: CellRef, amount: Amount | Cell) -> None:
        if isinstance(amount, Amount) and amount.number < 0:
            # Added to another row, it would pass unseen.
            amount = text_of(amount.number)
        if isinstance(station.cells.get(key), str) and isinstance(amount, str):
            self._findings.fault(place, message("“{text}” is not a quantity.", text=quoted(amount)))
        else:
            station.put(key, amount, place)


def _product_columns(source: Source) -> dict[str, CellRef]:
    """Each product that has figures of its own, with their first heading. A row's own product is ""."""
    products: dict[str, CellRef] = {}
    for key in source.mapped:
        name, _, product = key.partition(":")
        if name in _FIGURES:
            products.setdefault(product, source.heading_place(key))
    return products


def _kind_of(source: Source) -> tuple[bool, list[str]]:
    """Whether it speaks of orders, which a log of deliveries does not, and what may be a date in its name."""
    texts = (source.sheet.name, *(column.heading for column in source.mapping.columns))
    return any(map(says.ORDER, texts)), _DATE_IN_NAME.findall(source.sheet.name)


def _is_zero(figure: _Figure | None) -> bool:
    amount = figure[1] if figure else None
    return amount is None or (isinstance(amount, Amount) and amount.number == 0)


def _details(source: Source, line: Line, texts: _Texts) -> str:
    """What else the row said, for the planner to see that it was read."""
    keys = ("priority", "opens", "closes", "hours", "ready") if source.role is Role.ORDERS else ()
    said = {key: source.text(line, key) for key in keys} | {key: text for key, (_, text) in texts.items()}
    return "; ".join(
        f"{source.mapped[key].title} {quoted(text)}".strip() for key, text in said.items() if text
    )
