"""Reads trucks and their compartments, from a list of types or a list of plates."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import ASSUMED_SPEED_KMH, CREW, split_capacities
from core.excel.detection.mapping import replacing
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, listing
from core.excel.importing.number_reader import Amount
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.row_reader import copy_cell, merge, read_row
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import MAX_COMPARTMENTS, message
from core.tables.cell_parsing import Cell, figure_in, is_blank, is_number, text_of
from core.tables.column_values import listed_names
from core.tables.columns import NO, YES
from core.tables.name_matching import Names, fold, id_key
from core.tables.schema import Table


def read_fleet(trucks: Sequence[Source], compartments: Sequence[Source], day: DayReader) -> None:
    fleet = _FleetReader(day)
    # The sheet that lists the most about the trucks comes first, and the others add to it.
    for source in sorted(trucks, key=lambda source: (source.mapping.replaces, -len(source.mapped))):
        fleet.read(source)
    listed = [read_row(s, line, Table.COMPARTMENTS, day.numbers) for s in compartments for line in s.lines]
    _number_in_order([row for row in listed if "number" not in row.places], day)
    day.entries[Table.COMPARTMENTS] += _spread(listed, fleet.members, day.names(Table.TRUCKS))
    day.entries[Table.COMPARTMENTS].sort(key=lambda row: day.findings.mapping_of(row.place).replaces)
    _drop_outdated_compartments(day)
    _resolve_access(day, fleet.members)
    for row in (row for row in fleet.rows if "speed" not in row.places):
        row.cells["speed"] = ASSUMED_SPEED_KMH
        text = message("No column gives the speed, so {speed} km/h was assumed.", speed=ASSUMED_SPEED_KMH)
        day.findings.note(CellRef(row.place.sheet), text)


def _drop_outdated_compartments(day: DayReader) -> None:
    rows = day.entries[Table.COMPARTMENTS]
    trucks = [id_key(row.text("truck")) for row in rows]
    given = {truck: row.place for truck, row in zip(trucks, rows, strict=True) if row.place.sheet}
    pairs = zip(trucks, rows, strict=True)
    rows[:] = [row for t, row in pairs if t not in given or not day.findings.outdates(given[t], row.place)]


def _resolve_access(day: DayReader, members: dict[str, list[str]]) -> None:
    """Under Trucks allowed, a kind stands for the trucks of that kind, and "no semis" for the rest."""
    trucks, kinds = day.names(Table.TRUCKS), Names(members)

    @cache
    def meant(text: str) -> str:
        if says.ANY(text) and not says.ANY.without(text):
            return ""
        names = listed_names(text, trucks)
        if says.BAN(text) and not all(trucks.find(name) or kinds.find(name) for name in names):
            named = (kind for kind in (*kinds, *trucks) if fold(kind) in fold(text))
            banned = {truck for kind in named for truck in members.get(kind, [kind])}
            return (banned and ", ".join(truck for truck in trucks if truck not in banned)) or text
        if not any(name not in trucks and kinds.find(name) for name in names):
            return text
        return ", ".join(truck for name in names for truck in members.get(kinds.find(name) or "", [name]))

    for station in day.entries[Table.STATIONS]:
        if (text := station.text("allowed")) and text not in trucks:
            station.cells["allowed"] = meant(text) or None


def _number_in_order(compartments: Sequence[SourcedRow], day: DayReader) -> None:
    counts: Counter[str] = Counter()
    text = message("No column numbers the compartments, so each truck's were taken in the order of the rows.")
    for row in compartments:
        counts[truck := id_key(row.text("truck"))] += 1
        row.cells["number"] = float(counts[truck])
        day.findings.note(CellRef(row.place.sheet), text)


class _FleetReader:
    def __init__(self, day: DayReader) -> None:
        self._day, self._findings = day, day.findings
        self.rows: list[SourcedRow] = []
        self._known_as = {row.text("id"): [row] for row in day.entries[Table.TRUCKS]}
        self._crews = {row.text("id"): row for row in day.entries[Table.VEHICLES]}

    @property
    def members(self) -> dict[str, list[str]]:
        """By kind, the trucks that go by their plates."""
        members: dict[str, list[str]] = {}
        for truck, row in self._crews.items():
            if (kind := row.text("kind")) and truck in self._known_as:
                members.setdefault(kind, []).append(truck)
        return members

    def read(self, source: Source) -> None:
        by_plate = self._goes_by_plate(source)
        earlier = {name: list(rows) for name, rows in self._known_as.items()}
        names, plates = Names(earlier), Names(())
        for truck, crew in self._crews.items():
            if not crew.place.sheet and truck not in earlier:
                plates.also(crew.text("plate"), truck)
        are_single = by_plate and not _has_counts(source)
        trucks: dict[object, SourcedRow] = {}
        for line in source.lines:
            row = read_row(source, line, Table.TRUCKS, self._day.numbers)
            if by_plate:
                row.cells.pop("id", None)
                row.put("id", source.cell(line, "plate"), source.place(line, "plate"))
            name, count = row.text("id"), _count(source.cell(line, "available"))
            joined = earlier[found] if name and (found := names.find(name)) else []
            # A type with more trucks than are listed by plate is a type of its own.
            if count > len(joined) and name in self.members:
                joined = []
            if joined and self._is_another(source, joined[0]):
                joined, name = [], f"{name} ({Path(source.sheet.name).stem})"
                row.cells["id"] = name
            # The depot may list this plate as one truck of a type, of which only the crew can be updated.
            if by_plate and not joined and (of_type := plates.find(name)):
                self._put_crew(source, line, of_type, by_plate=False)
                continue
            for each in joined or [row] if by_plate or count <= 1 else ():
                self._put_crew(source, line, each.text("id"), by_plate)
            self._settle_available(source, line, row, by_plate)
            if are_single and not joined:
                row.cells.setdefault("available", 1.0)
            for other in joined:
                if "available" in row.cells:
                    other.cells.pop("available", None)
                merge(other, row, self._findings)
                other.places = row.places | other.places
            key = name if name and "number" in source.mapped else line.number
            if not joined and (first := trucks.setdefault(key, row)) is not row:
                merge(first, row, self._findings)
            elif not joined:
                self._add(source, line, row)
            for truck in (each.text("id") for each in joined or [row]):
                self._day.entries[Table.COMPARTMENTS] += self._compartments(source, line, truck)
        if trucks and are_single and "available" not in source.mapped:
            self._findings.note(source.whole, message("Each row was taken as one truck."))
        self._check_single_capacity(source)

    def _is_another(self, source: Source, listed: SourcedRow) -> bool:
        """Two files that each give a truck's compartments may both number their trucks from 1."""
        entry, other = source.mapping, self._findings.mapping_of(listed.place)
        if entry.replaces or not all(
            any(key.startswith("capacity") for key in e.fields) for e in (other, entry)
        ):
            return False
        if not entry.adds:
            text = message(
                "Both this sheet and {other} list trucks under the same code. Are they the same trucks?",
                other=other.sheet,
            )
            both = entry.answer(message("Other trucks: keep both"), adds=True)
            self._findings.ask(source.whole, text, both, replacing(entry))
        return True

    def _put_crew(self, source: Source, line: Line, truck: str, by_plate: bool) -> None:
        """Fills the truck's row of the Drivers table."""
        fields = {column.key: column.key for column in CREW} | ({"kind": "id"} if by_plate else {})
        row = SourcedRow(source.place(line, "plate"), {"id": truck})
        for key, field in fields.items():
            row.put(key, source.text(line, field) or None, source.place(line, field))
        if len(row.cells) == 1 or not truck:
            return
        if truck in self._crews:
            merge(self._crews[truck], row, self._findings)
        else:
            self._crews[truck] = row
            self._day.entries[Table.VEHICLES].append(row)

    def _add(self, source: Source, line: Line, row: SourcedRow) -> None:
        self.rows.append(row)
        self._day.entries[Table.TRUCKS].append(row)
        names = {source.text(line, "id"), source.text(line, "plate"), row.text("id")}
        for name in names - {""}:
            self._known_as.setdefault(name, []).append(row)

    def _goes_by_plate(self, source: Source) -> bool:
        """Whether each row is a named truck, and no type."""
        if "plate" not in source.mapped or "id" not in source.mapped:
            return "plate" in source.mapped
        pairs = {(source.text(line, "id"), source.text(line, "plate")) for line in source.lines}
        types_repeat, column = len({kind for kind, _ in pairs}) < len(pairs), source.mapped["plate"]
        if not all(plate for _, plate in pairs) or _has_counts(source):
            return types_repeat
        if types_repeat or column.chosen or not says.ROW_LABEL(column.heading):
            return True
        if says.TRUCK(column.heading) or "available" in source.mapped:
            return says.TRUCK(column.heading)
        self._findings.ask(
            source.heading_of(column),
            message("Is each row one truck, or a type of which there are as many as needed?"),
            source.mapping.answer(message("One truck"), column.entry(field="plate")),
            source.mapping.answer(message("A type"), column.entry(field="")),
        )
        return False

    def _settle_available(self, source: Source, line: Line, row: SourcedRow, by_plate: bool) -> None:
        """Yes is 1 and no is 0. A dash beside a named truck is 0."""
        cell, name = row.cells.get("available"), row.text("id")
        is_named, text = by_plate or bool(says.PLATE.fullmatch(name)), text_of(cell)
        if is_named and cell is None and not (by_plate or self._findings.is_saved_day):
            if says.CHINESE_PLATE.fullmatch(name):
                cell = None if self._known_as.get(name) else 1.0
            elif "id" in source.mapped:
                note = message(
                    "{name} looks like one truck, but Available is blank, which means unlimited.", name=name
                )
                self._findings.note(source.place(line, "available"), note)
        if line.number in source.withdrawn or (is_named and cell is not None and is_blank(cell)):
            cell = 0.0
        elif isinstance(cell, str) and not is_number(cell) and not is_blank(cell):
            if NO.matches(text) or says.OUT_OF_USE(text):
                cell = 0.0
            elif YES.matches(text) or (says.LIVE(text) and not says.NEGATION(text)):
                cell = 1.0
        if by_plate and _count(cell) > 1 and says.PLATE_HEADING(source.mapped["plate"].heading):
            fault = message("{name} is one truck. Write 1 if it is available, and 0 if not.", name=name)
            self._findings.fault(source.place(line, "available"), fault)
        if cell is not None:
            row.cells["available"] = cell

    def _compartments(self, source: Source, line: Line, truck: str) -> list[SourcedRow]:
        rows = list(self._compartments_on(source, line, truck)) if truck else []
        sizes = [size for row in rows if isinstance(size := row.value("capacity"), Amount)]
        total = self._day.numbers.amount(source, line, "total") if "total" in source.mapped else None
        if isinstance(total, Amount) and len(sizes) == len(rows):
            # Columns headed 1, 2, 3 name no unit, and have that of their total.
            for row in rows:
                row.amounts["capacity"] = [
                    (p, Amount(a.number, a.unit or total.unit)) for p, a in row.amounts["capacity"]
                ]
            added = math.fsum(size.number for size in sizes)
            if {size.unit for size in sizes} <= {None, total.unit} and not math.isclose(added, total.number):
                text = message(
                    "The compartments add up to {sum}, not to this. They were read as they stand.", sum=added
                )
                self._findings.note(source.place(line, "total"), text)
        return rows

    def _compartments_on(self, source: Source, line: Line, truck: str) -> Iterator[SourcedRow]:
        numbers = self._day.numbers
        for field in (field for field in source.mapped if field.startswith("capacity")):
            suffix, place = field.removeprefix("capacity"), source.place(line, field)
            row = SourcedRow(place, {"truck": truck, "number": float(suffix[1:] or 1)})
            copy_cell(row, "capacity", source, line, field, numbers)
            for key, other in (("product", f"product{suffix}"), ("number", f"number{suffix}")):
                if other in source.mapped:
                    copy_cell(row, key, source, line, other, numbers)
            capacity = row.value("capacity")
            if parts := [] if suffix or "number" in source.mapped else self._parts(source, line, capacity):
                for number, part in enumerate(parts, 1):
                    each = SourcedRow(place, {**row.cells, "number": float(number), "capacity": None})
                    each.put("capacity", part, place)
                    yield each
            elif capacity.number if isinstance(capacity, Amount) else capacity:
                yield row

    def _parts(self, source: Source, line: Line, capacity: Amount | Cell) -> list[Amount | Cell]:
        """The compartments that one cell lists, or its equal parts if the planner said how many there are."""
        if isinstance(capacity, str):
            cells = split_capacities(source.cell(line, "capacity"))
            amount = partial(self._day.numbers.amount, source, line, "capacity")
            return list(map(amount, cells)) if len(cells) > 1 else []
        count = int(_count(source.cell(line, "compartment_count")))
        if isinstance(capacity, Amount) and 1 < count <= MAX_COMPARTMENTS:
            return [Amount(capacity.number / count, capacity.unit)] * count
        return []

    def _check_single_capacity(self, source: Source) -> None:
        if "capacity" not in source.mapped or "number" in source.mapped:
            return
        whole = [line for line in source.lines if len(split_capacities(source.cell(line, "capacity"))) < 2]
        divided = [line.number for line in whole if _count(source.cell(line, "compartment_count")) > 1]
        if divided and not (column := source.mapped["compartment_count"]).chosen and column.index:
            text = message(
                "The trucks of row {rows} have several compartments, but no sizes. How large are they?",
                rows=listing(divided),
            )
            alike = source.mapping.answer(message("All alike"), column.entry(field=column.field))
            one = source.mapping.answer(message("Take each truck as one compartment"), column.entry(field=""))
            self._findings.ask(source.heading_of(column), text, alike, one)
        elif len(whole) == len(source.lines) > 0 and not divided:
            text = message("Each truck was taken to have a single compartment of this capacity.")
            self._findings.note(source.heading_place("capacity"), text)


def _spread(rows: Sequence[SourcedRow], members: dict[str, list[str]], trucks: Names) -> Iterator[SourcedRow]:
    """Where trucks go by their plates, a type's compartment is one of each truck of that type."""
    kinds = Names(kind for kind in members if kind not in trucks)
    for row in rows:
        kind = kinds.find(row.text("truck"))
        yield from (replace(row, cells={**row.cells, "truck": t}) for t in members[kind]) if kind else [row]


def _has_counts(source: Source) -> bool:
    return any(_count(source.cell(line, "available")) > 1 for line in source.lines)


def _count(cell: Cell) -> float:
    return figure_in(cell) or 0.0
