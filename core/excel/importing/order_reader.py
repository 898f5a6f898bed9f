"""Books a sheet's orders on their stations, from a column per product or from a row per order."""

import difflib
from collections.abc import Iterator, Mapping, Sequence

from core.excel.detection.import_fields import Role
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings, Unmatched, listing
from core.excel.importing.number_reader import Amount, NumberReader, merged_figure
from core.excel.importing.sourced_rows import SourcedRow, SourcedTables
from core.excel.readers.grid import Line
from core.model import InputError, Message, message
from core.tables.cell_parsing import Cell, CellError, quoted, refuse_errors, text_of
from core.tables.name_matching import Names, fold, product_key
from core.tables.schema import Table, quantity_key
from core.tables.to_problem import MOST_ROWS, too_many, unknown_name

Answers = Mapping[tuple[Table, str], str | None]
"""For each unmatched text, the station or product that it means, or None to leave its orders out.

A name that is not listed is added.
"""
_MOST_SUGGESTED = 60


def place_names(entries: Sequence[SourcedRow]) -> Names:
    """Places go by their ids, and also by their names."""
    names = Names(text_of(entry.cells.get("id")) for entry in entries)
    for entry in entries:
        names.also(text_of(entry.cells.get("name")), text_of(entry.cells.get("id")))
    return names


class OrderBook:
    def __init__(
        self, entries: SourcedTables, figures: NumberReader, findings: Findings, answers: Answers
    ) -> None:
        self._entries, self._figures, self._findings, self._answers = entries, figures, findings, answers
        self._products_are_listed = bool(entries[Table.PRODUCTS])
        self._aliases: dict[str, str] = {}
        self._index_products()
        self._stations: dict[str, SourcedRow] = {}
        self._added: list[str] = []
        self._by_name: list[int] = []
        self._misnamed: list[int] = []
        self._empty: list[int] = []

    def _index_products(self) -> None:
        self.products = Names(
            (text_of(e.cells.get("id")) for e in self._entries[Table.PRODUCTS]), product_key
        )
        for code, name in self._aliases.items():
            self.products.also(code, name)

    def know_codes(self, source: Source) -> None:
        self._aliases |= {source.text(line, "code"): source.text(line, "id") for line in source.lines}
        self._aliases = {code: name for code, name in self._aliases.items() if name}
        self._index_products()

    def book(self, source: Source, stations: Sequence[SourcedRow] | None = None) -> None:
        """`stations` has each row's station when the sheet itself lists the stations."""
        self._check_dates(source)
        for key, column in source.columns.items():
            if column.product and not self._products_are_listed:
                self._product(column.product, source.heading_place(key))
        names = place_names(self._entries[Table.STATIONS])
        self._stations = {text_of(entry.cells.get("id")): entry for entry in self._entries[Table.STATIONS]}
        for number, line in enumerate(source.lines):
            if not (orders := list(self._orders(source, line))):
                if source.text(line, "product") and not source.text(line, "quantity"):
                    self._empty.append(line.number)
                continue
            code = None if stations else self._station(source, line, names)
            station = stations[number] if stations else self._stations[code] if code else None
            for product, amount, place in orders:
                if (name := self._product(*product)) and station:
                    self._add(station, name, amount, place)
        self._report(CellRef(source.sheet.name))

    def _report(self, place: CellRef) -> None:
        if self._added:
            text = message(
                "Several rows for one order were added up: {orders}.",
                orders=listing(dict.fromkeys(self._added)),
            )
            self._findings.note(place, text)
        if self._by_name:
            text = message(
                "The code is unknown, so the station was found by its name: row {rows}.",
                rows=listing(self._by_name),
            )
            self._findings.note(place, text)
        if self._empty:
            text = message(
                "A product is named but no quantity, so there is no order: row {rows}.",
                rows=listing(self._empty),
            )
            self._findings.note(place, text)
        if self._misnamed:
            text = message(
                "The name is not the listed one, so the station was found by its code: row {rows}.",
                rows=listing(self._misnamed),
            )
            self._findings.note(place, text)
        self._added, self._by_name, self._misnamed, self._empty = [], [], [], []

    def _check_dates(self, source: Source) -> None:
        dates = dict.fromkeys(source.text(line, "date").split(" ")[0] for line in source.lines)
        dates.pop("", None)
        if len(dates) > 1:
            text = message(
                "The orders are for several dates: {dates}. Keep only one day's "
                "rows, or say that this column "
                "is not to be read.",
                dates=listing(dates, 4),
            )
            # A list of stations has one row for each, so no two days can be added up.
            may_add = source.role is Role.ORDERS or "product" in source.mapped
            (self._findings.ask if may_add else self._findings.note)(source.heading_place("date"), text)

    def _orders(
        self, source: Source, line: Line
    ) -> Iterator[tuple[tuple[str, CellRef], Amount | Cell, CellRef]]:
        for key, column in source.columns.items():
            if column.product is None and key != "quantity":
                continue
            amount, place = self._figures.amount(source, line, key), source.place(line, key)
            if amount is None or (isinstance(amount, Amount) and amount.number == 0):
                continue
            if place.column in line.from_above:
                # One order written over several rows is counted once. A figure shared by orders cannot be.
                keys = (k for k in ("id", "name", "product") if k in source.mapped)
                if all(source.mapped[k].index in line.from_above for k in keys):
                    continue
                amount = self._findings.doubt(place, source.cell(line, key), merged_figure())
            if column.product:
                yield (column.product, source.heading_place(key)), amount, place
            else:
                yield (
                    (
                        source.text(line, "product") or self._only_product(source),
                        source.place(line, "product"),
                    ),
                    amount,
                    place,
                )

    def _only_product(self, source: Source) -> str:
        listed = self._entries[Table.PRODUCTS]
        return (
            text_of(listed[0].cells.get("id")) if "product" not in source.mapped and len(listed) == 1 else ""
        )

    def _product(self, text: str, place: CellRef) -> str | None:
        if not self._is_readable(text, place, message("The product is missing. Fill it in.")):
            return None
        if name := self.products.find(text):
            return name
        if self._products_are_listed:
            return self._unmatched(Table.PRODUCTS, text, place, unknown_name(Table.PRODUCTS, text))
        self._list(Table.PRODUCTS, text, place)
        return text

    def _list(self, table: Table, name: str, place: CellRef) -> SourcedRow:
        if len(self._entries[table]) >= MOST_ROWS[table]:
            raise InputError([place.says(too_many(table))])
        self._entries[table].append(entry := SourcedRow(place, {"id": name}))
        self._index_products()
        return entry

    def _is_readable(self, text: str, place: CellRef, if_blank: Message) -> bool:
        try:
            refuse_errors(text)
            if not text:
                raise CellError(if_blank)
        except CellError as error:
            self._findings.fault(place, error.text)
            return False
        return True

    def _station(self, source: Source, line: Line, names: Names) -> str | None:
        code, name = source.text(line, "id"), source.text(line, "name")
        place = source.place(line, "id" if code or "name" not in source.mapped else "name")
        if not self._is_readable(code or name, place, message("The station is missing. Fill it in.")):
            return None
        by_code, by_name = names.candidates(code) if code else set(), names.named(name)
        by_name = by_name or (names.candidates(name) if name else set())
        found = by_code & by_name if by_code and by_name else by_code or by_name
        if len(found) == 1:
            self._by_name += [line.number] if code and not by_code else []
            (station,) = found
            if name and not by_name and self._stations[station].cells.get("name"):
                self._misnamed.append(line.number)
            return station
        text = " ".join(filter(None, (code, name)))
        if found:
            why = message("“{name}” fits several stations.", name=quoted(text))
        elif by_code:
            why = message(
                "In “{name}”, the code and the name belong to different stations.", name=quoted(text)
            )
        else:
            why = unknown_name(Table.STATIONS, text)
        return self._unmatched(Table.STATIONS, text, place, why, sorted(found or by_code | by_name))

    def _unmatched(
        self, table: Table, text: str, place: CellRef, why: Message, fitting: Sequence[str] = ()
    ) -> str | None:
        if (table, text) in self._answers:
            if (answer := self._answers[table, text]) is None:
                self._findings.leave_out(
                    place, message("An order for “{name}” was left out.", name=quoted(text))
                )
            elif table is Table.STATIONS and answer not in self._stations:
                self._stations[answer] = self._list(table, answer, place)
            elif table is Table.PRODUCTS and answer not in self.products:
                self._list(table, answer, place)
            return answer
        unmatched = self._findings.unmatched
        if (table, text) not in unmatched:
            suggestions = fitting or (self._similar(table, text) if len(unmatched) < _MOST_SUGGESTED else ())
            unmatched[table, text] = Unmatched(
                table, text, place, why, {code: self._shown(code) for code in suggestions[:5]}
            )
        unmatched[table, text].rows += 1
        return None

    def _shown(self, code: str) -> str:
        name = self._stations[code].cells.get("name") if code in self._stations else None
        return f"{code} {quoted(name)}".strip()

    def _similar(self, table: Table, text: str) -> list[str]:
        spellings: dict[str, str] = {}
        for entry in self._entries[table]:
            code, name = text_of(entry.cells.get("id")), text_of(entry.cells.get("name"))
            spellings |= dict.fromkeys((fold(code), fold(name), fold(code + name)), code)
        wanted = fold(text)
        close = difflib.get_close_matches(wanted, spellings, n=6, cutoff=0.6)
        partly = [s for s in spellings if min(len(s), len(wanted)) > 1 and (wanted in s or s in wanted)]
        return list(dict.fromkeys(spellings[spelling] for spelling in (*close, *partly)))[:3]

    def _add(self, station: SourcedRow, product: str, amount: Amount | Cell, place: CellRef) -> None:
        key = quantity_key(product)
        if isinstance(amount, Amount) and amount.number < 0:
            # Added to another row, it would pass unseen.
            amount = text_of(amount.number)
        if station.value(key) is not None:
            self._added.append(f"{quoted(station.cells.get('id'))} {product}")
        if isinstance(station.cells.get(key), str) and isinstance(amount, str):
            self._findings.fault(place, message("“{text}” is not a quantity.", text=quoted(amount)))
        else:
            station.put(key, amount, place)
