"""What the readers of all sheets share: the rows so far, and the look-up of stations, products and depots."""

import datetime as dt
import difflib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from core.excel.detection.import_fields import Role
from core.excel.detection.known import Known
from core.excel.detection.mapping import ANY_TEXT, SheetMapping
from core.excel.importing.data_rows import Source, read_source
from core.excel.importing.diagnostics import CellRef, Each, Findings, Unmatched, listing
from core.excel.importing.number_reader import Amount, NumberReader, merged_figure
from core.excel.importing.row_selection import select_rows
from core.excel.importing.sourced_rows import ShownRow, SourcedRow, SourcedTables
from core.excel.importing.unit_conversion import UnitConverter
from core.excel.readers.grid import Book, Line, Sheet
from core.model import InputError, Message, message
from core.tables import Tables
from core.tables.binding import names_in
from core.tables.cell_parsing import Cell, CellError, error_in, quoted, text_of
from core.tables.dates import read_date
from core.tables.name_matching import Names, fold
from core.tables.schema import Table, product_of
from core.tables.to_problem import MOST_ROWS, too_many, unknown_name

SHOWN_ROWS = 8
"""Of each sheet."""
_MOST_SUGGESTED, _MANY_NAMES = 60, 3


class DayReader:
    def __init__(self, entries: SourcedTables, numbers: NumberReader, findings: Findings) -> None:
        self.entries, self.numbers, self.findings = entries, numbers, findings
        self.units = UnitConverter(entries, findings)
        self._shown: dict[str, list[tuple[ShownRow, Amount | Cell]]] = defaultdict(list)
        self.twins: dict[str, str] = {}
        """For each copy of a station, the station."""
        self.products_are_listed = True
        self.depots_are_listed = True
        """If not, a product or a depot is listed when it is first named."""
        self._indexes: dict[Table, tuple[int, Names, dict[str, SourcedRow]]] = {}
        self._found: dict[tuple[str, str, str], str] = {}

    def source(self, sheet: Sheet, mapping: SheetMapping) -> Source:
        """The sheet's rows of data, without those that the mapping filters."""
        select_rows(source := read_source(sheet, mapping, self.findings), self.findings)
        self.numbers.learn(source)
        return source

    def _index(self, table: Table) -> tuple[int, Names, dict[str, SourcedRow]]:
        rows = self.entries[table]
        if table not in self._indexes or self._indexes[table][0] != len(rows):
            by_id = {row.text("id"): row for row in rows}
            self._indexes[table] = len(rows), names_in(table, (row.cells for row in rows)), by_id
        return self._indexes[table]

    def names(self, table: Table) -> Names:
        return self._index(table)[1]

    @property
    def known(self) -> Known:
        rows = {table: tuple(row.cells for row in self.entries[table]) for table in Table}
        return Known(Book("", []), (), Tables(rows))

    @property
    def planned(self) -> dt.date | None:
        return date_in(self.entries[Table.SETTINGS][0].cells.get("date"))

    def row(self, table: Table, name: str) -> SourcedRow:
        return self._index(table)[2][name]

    def quantity(self, source: Source, line: Line, key: str, product: str) -> Cell:
        """A figure in the day's unit, None for a blank, or else the bad cell. Only once units are settled."""
        place, amount = source.place(line, key), self.numbers.amount(source, line, key)
        # A report of tanks may give a size or a day's sales once for several readings.
        is_rows_own = source.role is not Role.TANKS or key.startswith(("stock", "closing", "quantity"))
        if place.column in line.from_above and is_rows_own and isinstance(amount, Amount) and amount.number:
            return self.findings.doubt(place, source.cell(line, key), merged_figure())
        return self._converted(place, amount, product)

    def _converted(self, place: CellRef, amount: Amount | Cell, product: str) -> Cell:
        return self.units.quantity(place, amount, product) if isinstance(amount, Amount) else amount

    def may_show(self, source: Source) -> bool:
        return len(self._shown[source.sheet.name]) < SHOWN_ROWS

    def show(
        self, source: Source, place: CellRef, code: str, product: str, amount: Amount | Cell, note: str = ""
    ) -> None:
        """Adds to the first rows of a sheet, which the planner sees before they are taken."""
        if self.may_show(source):
            self._shown[place.sheet].append(
                (ShownRow(source.role, place, code, "", product, None, note), amount)
            )

    def first_rows(self) -> Iterator[ShownRow]:
        """Only once units are settled."""
        for shown, amount in (pair for of_sheet in self._shown.values() for pair in of_sheet):
            table = Table.DEPOTS if shown.role is Role.SUPPLY else Table.STATIONS
            row = self._index(table)[2].get(shown.station)
            quantity = self._converted(shown.place, amount, shown.product)
            yield shown._replace(name=row.text("name") if row else "", quantity=quantity)

    def product(self, text: str, place: CellRef) -> str | None:
        """None if it is left out or unknown, which is then among the findings."""
        if name := text and self.names(Table.PRODUCTS).find(text):
            return name
        if not self._is_readable(text, place, message("The product is missing. Fill it in.")):
            return None
        if self.products_are_listed:
            return self._unmatched(Table.PRODUCTS, text, place, unknown_name(Table.PRODUCTS, text))
        self._list(Table.PRODUCTS, text, place)
        return text

    def depot(self, text: str, place: CellRef) -> str | None:
        if not self._is_readable(text, place, message("The depot is missing. Fill it in.")):
            return None
        if (found := self.names(Table.DEPOTS).find(text)) is None and not self.depots_are_listed:
            self._list(Table.DEPOTS, found := text, place)
        return found or self._unmatched(Table.DEPOTS, text, place, unknown_name(Table.DEPOTS, text))

    def station(self, source: Source, line: Line) -> str | None:
        code, name = source.text(line, "id"), source.text(line, "name")
        if found_before := self._found.get((source.sheet.name, code, name)):
            return found_before
        place = source.place(line, "id" if code or "name" not in source.mapped else "name")
        if not self._is_readable(code or name, place, message("The station is missing. Fill it in.")):
            return None
        names = self.names(Table.STATIONS)
        by_code = (names.candidates(code) or _code_and_name(code, names)) if code else set()
        by_name = (names.named(name) or names.candidates(name)) if name else set()
        found = by_code & by_name if by_code and by_name else by_code or by_name
        if len(found) == 1:
            (station,) = found
            if code and not by_code:
                why = message(
                    "The code is unknown, so the station was found by its name: row {rows}.",
                    rows=Each(line.number),
                )
                self.findings.note(source.whole, why)
            elif name and not by_name and self.row(Table.STATIONS, station).cells.get("name"):
                why = message(
                    "The name is not the listed one, so the station was found by its code: row {rows}.",
                    rows=Each(line.number),
                )
                self.findings.note(source.whole, why)
            else:
                self._found[source.sheet.name, code, name] = station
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

    def twin(self, station: SourcedRow, depot: str) -> SourcedRow:
        """A copy of the station without its orders, for those that come from this depot."""
        code = station.text("id")
        self.twins[name := f"{code} ({depot})"] = code
        if name not in self.names(Table.STATIONS):
            cells = {key: cell for key, cell in station.cells.items() if not product_of(key)} | {"id": name}
            cells["name"] = station.cells.get("name") and f"{station.cells['name']} ({depot})"
            amounts = {key: list(amounts) for key, amounts in station.amounts.items()}
            self.entries[Table.STATIONS].append(
                SourcedRow(station.place, cells, dict(station.places), amounts)
            )
        return self.row(Table.STATIONS, name)

    def ask_about_parts(self, source: Source) -> None:
        """One question for all the unknown names that contain a listed product."""
        unmatched, column = self.findings.unmatched, source.mapped.get("product")
        words = {f"{ANY_TEXT}{product}{ANY_TEXT}": product for product in self.names(Table.PRODUCTS)}
        if column is None or column.words:
            return
        meant = {
            key: product
            for key in unmatched
            if key[:2] == (source.sheet.name, Table.PRODUCTS)
            and (product := column.entry(words=words).meant(key[2])) != key[2]
        }
        if len(meant) < _MANY_NAMES:
            return
        names = listing((f"{unmatched.pop(key).text} → {product}" for key, product in meant.items()), 6)
        self.findings.ask(
            source.heading_of(column),
            message("Many names here contain that of a product: {names}. Do they mean it?", names=names),
            source.mapping.answer(message("Yes, all of them"), column.entry(words=words)),
            source.mapping.answer(
                message("Ask about each"), column.entry(words={p: p for p in words.values()})
            ),
        )

    def _list(self, table: Table, name: str, place: CellRef) -> None:
        if len(self.entries[table]) >= MOST_ROWS[table]:
            raise InputError([place.says(too_many(table))])
        self.entries[table].append(SourcedRow(place, {"id": name}))

    def _is_readable(self, text: str, place: CellRef, if_blank: Message) -> bool:
        if why := error_in(text) if text else if_blank:
            self.findings.fault(place, why)
        return why is None

    def _unmatched(
        self, table: Table, text: str, place: CellRef, why: Message, fitting: Sequence[str] = ()
    ) -> str | None:
        mapping = self.findings.mapping_of(place)
        if (table, text) in mapping.names:
            if (answer := mapping.names[table, text]) is None:
                self.findings.leave_out(place, message("A row for “{name}” was left out.", name=quoted(text)))
                return None
            if answer == text and not fitting and table is not Table.DEPOTS:
                self._list(table, text, place)
            # A name that was given for a station that has since gone is asked about again.
            if found := self.names(table).find(answer):
                return found
        unmatched, key = self.findings.unmatched, (place.sheet, table, text)
        if key in unmatched:
            return None
        listed = tuple(self.names(table))
        suggested = fitting or (listed if table is Table.DEPOTS else ())
        if not suggested and len(unmatched) < _MOST_SUGGESTED:
            suggested = self._similar(table, text)
        shown = {
            code: f"{code} {quoted(self.row(table, code).cells.get('name'))}".strip()
            for code in suggested[:5]
        }
        unmatched[key] = Unmatched(table, text, place, why, shown, mapping, not fitting)
        if table is Table.DEPOTS:
            cells = (row.cells.get(field) for row in self.entries[table] for field in ("id", "name"))
            unmatched[key].ours = tuple(filter(None, map(text_of, cells)))
        elif table is Table.PRODUCTS:
            unmatched[key].others = listed
        return None

    def _similar(self, table: Table, text: str) -> list[str]:
        spellings: dict[str, str] = {}
        for code, row in self._index(table)[2].items():
            name = row.text("name")
            spellings |= dict.fromkeys((fold(code), fold(name), fold(code + name)), code)
        wanted = fold(text)
        close = difflib.get_close_matches(wanted, spellings, n=6, cutoff=0.6)
        partly = [s for s in spellings if min(len(s), len(wanted)) > 1 and (wanted in s or s in wanted)]
        return list(dict.fromkeys(spellings[spelling] for spelling in (*close, *partly)))[:3]


def date_in(cell: Cell) -> dt.date | None:
    """None for a bad cell too, which is reported when the tables are checked."""
    with suppress(CellError):
        return read_date(cell)
    return None


def _code_and_name(text: str, names: Names) -> set[str]:
    """The station of a cell such as "3 - Mill", if its code and its name agree."""
    for separator in (" - ", "-", " "):
        code, _, name = text.partition(separator)
        if found := names.candidates(code) & names.named(name):
            return found
    return set()
