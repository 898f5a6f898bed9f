"""Reads distances and driving times, from a matrix or from lists of legs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from core.excel.detection import vocabulary as says
from core.excel.detection.columns import in_every_row, which_column
from core.excel.detection.heading_matching import stated_unit
from core.excel.detection.import_fields import DISTANCE, TIME, Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping
from core.excel.importing.data_rows import RowClassifier, Source, hidden_rows
from core.excel.importing.diagnostics import CellRef, Findings, listing
from core.excel.importing.number_reader import DecimalSigns, unknown_unit
from core.excel.importing.sheets.day_reader import DayReader, names_of
from core.excel.readers.grid import Book, Line, Sheet
from core.model import MAX_STATIONS, InputError, Matrix, Message, message
from core.model.distances import given_table
from core.tables import Table, Tables
from core.tables.cell_parsing import (
    Cell,
    CellError,
    is_blank,
    is_number,
    is_total,
    quoted,
    read_span,
    refuse_errors,
    text_of,
)
from core.tables.column_values import is_nothing, value_of
from core.tables.columns import NO_ROAD
from core.tables.name_matching import Names, Word
from core.tables.schema import Column
from core.tables.units import converted, unit_for

_SERIAL = Word(Message("No."), "序号", "#")
_MOST_PLACES = MAX_STATIONS + 1000
_MOST_FAULTS = 200


def read_matrices(
    book: Book, mapping: BookMapping, day: DayReader, base: Tables
) -> tuple[Matrix | None, Matrix | None]:
    """Distances and times. The legs that the files give replace those of `base`."""
    sheets = {sheet.name: sheet for sheet in book.sheets}
    entries = [entry for entry in mapping if entry.role and entry.role.between_places]
    entries += (
        _as_legs(entry) for entry in mapping if entry.role is Role.STATIONS and "distance" in entry.fields
    )
    lists = [_from_depot(Source(sheets[entry.sheet], entry), day) for entry in entries if not entry.is_matrix]
    places = names_of(
        (*day.entries[Table.DEPOTS], *day.entries[Table.STATIONS]) if entries else (), Table.STATIONS
    )
    distances, times = (
        _Legs(column, places, day.findings, day.numbers.decimals) for column in (DISTANCE, TIME)
    )
    for entry in (entry for entry in entries if entry.is_matrix):
        (distances if entry.role is Role.DISTANCES else times).read_matrix(sheets[entry.sheet], entry)
    for source in filter(None, lists):
        _read_list(source, (distances, times), day.findings)
    return _updated(base.distances, distances.matrix(), day.twins), _updated(
        base.times, times.matrix(), day.twins
    )


def _as_legs(stations: SheetMapping) -> SheetMapping:
    """For a list of stations that has their distances from the depot."""
    code = stations.fields.get("id") or stations.fields["name"]
    return replace(
        stations,
        role=Role.DISTANCES,
        columns=(replace(code, field="to"), stations.fields["distance"]),
        constants={},
    )


def _from_depot(source: Source, day: DayReader) -> Source | None:
    """A list that says only where each leg ends is from the depot. One that names it lists it, if need be."""
    mapping, depots = source.mapping, day.names(Table.DEPOTS)
    settings = day.entries[Table.SETTINGS][0].cells
    if "from" not in source.mapped and len(depots) == 1:
        settings.setdefault("past_depot", "yes")
        return replace(
            source, mapping=replace(mapping, constants={**mapping.constants, "from": next(iter(depots))})
        )
    if "from" not in source.mapped:
        text, answers = which_column(source.sheet, mapping, "from", day.known)
        day.findings.ask(
            source.heading_place("to"), text, *answers, typed=partial(in_every_row, mapping, "from")
        )
        return None
    if not depots and (not source.mapped["from"].index or says.DEPOT(source.mapped["from"].heading)):
        for line in filter(RowClassifier(source, Findings()).is_data, source.sheet.lines()):
            day.depot(source.text(line, "from"), source.place(line, "from"))
        settings.setdefault("past_depot", "yes")
    return source


def _updated(old: Matrix | None, new: Matrix | None, twins: Mapping[str, str]) -> Matrix | None:
    """`twins` are places that get the legs of another."""
    parts = [matrix for matrix in (old, new) if matrix]
    if not parts or (len(parts) == 1 and not twins):
        return old or new
    ids = list(dict.fromkeys(place for matrix in parts for place in matrix.ids))
    ids += (twin for twin, place in twins.items() if place in ids and twin not in ids)
    cells = np.full((len(ids), len(ids)), np.nan)
    for matrix in parts:
        legs = given_table(matrix, [twins.get(place, place) for place in ids])
        cells = np.where(np.isnan(legs), cells, legs)
    return Matrix(tuple(ids), cells)


def _read_list(source: Source, both: Sequence["_Legs"], findings: Findings) -> None:
    classifier = RowClassifier(source, findings)
    wanted = [
        (legs, legs.factor(source.mapped[key].unit, source.heading_place(key)))
        for legs in both
        if (key := legs.column.key) in source.mapped
    ]
    for legs, _ in wanted:
        legs.decimals.learn(source.cell(line, legs.column.key) for line in source.sheet.head)
        if not source.mapped[legs.column.key].unit:
            text = message(
                "No unit is named, so it was taken as {unit}.",
                unit="km" if legs.column is DISTANCE else "min",
            )
            findings.note(source.heading_place(legs.column.key), text)
    for line in filter(classifier.is_data, source.sheet.lines()):
        for legs, factor in wanted:
            key = legs.column.key
            origin, target = (
                legs.index(source.cell(line, end), source.place(line, end)) for end in ("from", "to")
            )
            if origin is not None and target is not None:
                legs.put(origin, target, source.cell(line, key), source.place(line, key), factor)
    if findings.mapping_of(CellRef(source.sheet.name)).role is not Role.STATIONS:
        classifier.report()


class _Legs:
    def __init__(self, column: Column, places: Names, findings: Findings, decimals: DecimalSigns) -> None:
        self.column = column
        self._places, self._findings, self.decimals = places, findings, decimals
        self._ids: dict[str, int] = {}
        self._seen: dict[Cell, int] = {}
        self._cells = np.full((0, 0), np.nan)
        self._unknown: list[tuple[str, CellRef]] = []

    def matrix(self) -> Matrix | None:
        if self._unknown:
            text = message(
                "These are neither stations nor depots: {names}.", names=listing(n for n, _ in self._unknown)
            )
            self._findings.note(self._unknown[0][1], text)
        size = len(self._ids)
        return Matrix(tuple(self._ids), self._cells[:size, :size].copy()) if size else None

    def factor(self, unit: str, place: CellRef) -> float:
        found = unit_for(self.column.measure, unit)
        if unit and found is None:
            self._findings.ask_unit(place, unknown_unit(unit), self.column.measure)
        return found.size if found else 1.0

    def index(self, label: Cell, place: CellRef) -> int | None:
        if label in self._seen:
            return self._seen[label]
        try:
            refuse_errors(label)
            if is_blank(label):
                raise CellError(message("The station or depot is missing. Fill it in."))
            if len(self._places.candidates(text_of(label))) > 1:
                raise CellError(message("“{name}” fits several stations.", name=quoted(label)))
        except CellError as error:
            self._fault(place, error)
            return None
        if (name := self._places.find(text_of(label))) is None:
            self._unknown.append((name := text_of(label), place))
        self._seen[label] = self._ids.setdefault(name, len(self._ids))
        if len(self._ids) > _MOST_PLACES:
            text = message("There are more than {most} places, which is too many.", most=float(_MOST_PLACES))
            raise InputError([place.says(text)])
        if len(self._ids) > len(self._cells):
            self._cells = np.pad(self._cells, (0, max(64, len(self._cells) // 2)), constant_values=np.nan)
        return self._seen[label]

    def _fault(self, place: CellRef, error: CellError) -> None:
        self._findings.fault(place, error.text)
        if len(self._findings.faults) > _MOST_FAULTS:
            raise InputError(self._findings.faults)

    def put(self, origin: int, target: int, cell: Cell, place: CellRef, factor: float) -> None:
        if is_nothing(self.column, cell) or (origin == target and not is_number(cell)):
            return
        try:
            number = self._number(cell, place, factor)
            old = self._cells[origin, target]
            if not math.isnan(old) and old != number:
                raise CellError(message("This leg is also given as {other}. Keep one.", other=float(old)))
            self._cells[origin, target] = number
        except CellError as error:
            self._fault(place, error)

    def _number(self, cell: Cell, place: CellRef, factor: float) -> float:
        if isinstance(cell, str) and NO_ROAD.matches(cell):
            return math.inf
        if self.column is TIME and (minutes := read_span(cell)) is not None:
            return minutes
        number = converted(self.decimals.number(self.column, cell, place), factor)
        value_of(self.column, number)
        return number

    def read_matrix(self, sheet: Sheet, mapping: SheetMapping) -> None:
        if (corner := self._corner(sheet)) is None:
            if any(map(is_number, (cell for line in sheet.head for cell in line.cells.values()))):
                text = message(
                    "This is neither a matrix with the codes of stations and depots in its first row and "
                    "column, nor a list with the columns From, To and {column}.",
                    column=self.column.heading.label,
                )
                skip = Answer(message("Do not read it"), (SheetMapping(sheet.name, chosen=True),))
                self._findings.ask(CellRef(sheet.name), text, skip)
            return
        header, labels = corner
        factor = self.factor(mapping.unit or self._stated_unit(sheet, header, labels), CellRef(sheet.name))
        self.decimals.learn(
            cell for line in sheet.head if line.number > header.number for cell in line.cells.values()
        )
        targets = self._targets(sheet, header, labels)
        hidden = []
        for line in sheet.lines():
            label = line.cells.get(labels)
            cells = [(column, cell) for column, cell in line.cells.items() if column in targets]
            is_legs = line.number > header.number and self._holds_legs(label, cells, header)
            if len(line.cells) > (len(cells) + 1 if is_legs or line.number == header.number else 0):
                self._findings.left_out = True
            if not is_legs:
                continue
            hidden += [line.number] * line.hidden
            if (origin := self.index(label, CellRef(sheet.name, line.number, labels))) is not None:
                self._put_row(origin, cells, targets, CellRef(sheet.name, line.number), factor)
        if hidden:
            self._findings.note(CellRef(sheet.name), hidden_rows(hidden))

    def _put_row(
        self, origin: int, cells: list[tuple[int, Cell]], targets: dict[int, int], row: CellRef, factor: float
    ) -> None:
        # Nearly every row is plain numbers in a row not seen before, and is stored in one step.
        most = self.column.most
        plain = factor == 1 and all(type(cell) is float and 0 <= cell <= most for _, cell in cells)
        if plain and np.isnan(self._cells[origin]).all():
            self._cells[origin, [targets[column] for column, _ in cells]] = [cell for _, cell in cells]
        else:
            for column, cell in cells:
                self.put(origin, targets[column], cell, row._replace(column=column), factor)

    def _holds_legs(self, label: Cell, cells: list[tuple[int, Cell]], header: Line) -> bool:
        if self._places.find(text_of(label)):
            return True
        repeats = all(header.cells.get(column) == cell for column, cell in cells)
        return not repeats and not is_total(label) and any(is_number(cell) for _, cell in cells)

    def _targets(self, sheet: Sheet, header: Line, labels: int) -> dict[int, int]:
        targets: dict[int, int] = {}
        below = [line for line in sheet.head if line.number > header.number]
        for column, label in header.cells.items():
            known = self._places.find(text_of(label))
            has_numbers = known or any(is_number(line.cells.get(column)) for line in below)
            if column > labels and has_numbers and (known or not is_total(label)):
                place, count = CellRef(sheet.name, header.number, column), len(self._ids)
                if (target := self.index(label, place)) is None:
                    continue
                if len(self._ids) == count and target in targets.values():
                    self._findings.fault(
                        place, message("“{name}” heads two columns. Keep one.", name=quoted(label))
                    )
                targets[column] = target
        for column in {
            c
            for line in below
            for c, cell in line.cells.items()
            if c > labels and c not in header.cells and is_number(cell)
        }:
            text = message("This column has figures but no station or depot above them. It was not read.")
            self._findings.leave_out(CellRef(sheet.name, header.number, column), text)
        return targets

    def _corner(self, sheet: Sheet) -> tuple[Line, int] | None:
        """The row and the column of labels. Where ids are numbers a distance may equal one, so first wins."""

        def known(cell: Cell) -> bool:
            return bool(self._places.find(text_of(cell)))

        for position, line in enumerate(sheet.head):
            below = sheet.head[position + 1 :]
            if (
                first := min((column for column, cell in line.own.items() if known(cell)), default=None)
            ) is None:
                continue
            columns = sorted({column for other in below for column in other.cells if column < first})
            counts = {
                c: len({text_of(o.cells.get(c)) for o in below if known(o.cells.get(c))}) for c in columns[:5]
            }
            # A first column that only numbers the rows may fit numeric ids too, but has a heading that
            # says so.
            counts = {
                c: n for c, n in counts.items() if n and not _SERIAL.matches(text_of(line.cells.get(c)))
            }
            if counts:
                return line, max(counts, key=lambda column: counts[column])
        return None

    def _stated_unit(self, sheet: Sheet, header: Line, labels: int) -> str:
        above = [cell for line in sheet.head if line.number < header.number for cell in line.own.values()]
        texts = [text_of(cell) for cell in (header.cells.get(labels), *above[::-1], sheet.name)]
        return next(filter(None, (stated_unit(self.column.measure, text) for text in texts)), "")
