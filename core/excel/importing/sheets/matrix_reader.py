"""Reads distances and driving times, from a matrix or from lists of legs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from core.excel.detection import vocabulary as says
from core.excel.detection.columns import in_every_row, which_column
from core.excel.detection.heading_matching import stated_unit
from core.excel.detection.import_fields import DISTANCE, TIME, Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping, as_read
from core.excel.importing.data_rows import RowClassifier, Source, hidden_row
from core.excel.importing.diagnostics import CellRef, Each, Findings
from core.excel.importing.number_reader import unknown_unit
from core.excel.importing.row_selection import filtered_rows
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.readers.grid import Book, Line, Sheet
from core.model import MAX_STATIONS, InputError, Matrix, Message, message
from core.model.distances import given_table
from core.tables import Table, Tables
from core.tables.binding import names_in
from core.tables.cell_parsing import (
    Cell,
    CellError,
    error_in,
    is_blank,
    is_number,
    is_total,
    quoted,
    read_span,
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
    sheets = as_read(book, mapping)
    entries = [entry for entry in mapping if entry.role and entry.role.between_places]
    entries += (_as_legs(e) for e in mapping if e.role is Role.STATIONS and "distance" in e.fields)
    if not entries and not day.twins:
        return base.distances, base.times
    lists = [_from_depot(Source(sheets[entry.sheet], entry), day) for entry in entries if not entry.is_matrix]
    rows = (row.cells for table in (Table.DEPOTS, Table.STATIONS) for row in day.entries[table])
    places = names_in(Table.STATIONS, rows)
    distances, times = _Legs(DISTANCE, places, day), _Legs(TIME, places, day)
    for entry in (entry for entry in entries if entry.is_matrix):
        (distances if entry.role is Role.DISTANCES else times).read_matrix(sheets[entry.sheet], entry)
    for source in filter(None, lists):
        _read_list(source, (distances, times), day.findings)
    return distances.matrix(base.distances), times.matrix(base.times)


def _as_legs(stations: SheetMapping) -> SheetMapping:
    """For a list of stations that has their distances from the depot."""
    code = stations.fields.get("id") or stations.fields["name"]
    columns = replace(code, field="to"), stations.fields["distance"]
    return replace(stations, role=Role.DISTANCES, columns=columns, constants={})


def _from_depot(source: Source, day: DayReader) -> Source | None:
    """A list that says only where each leg ends is from the depot. One that names it lists it, if need be."""
    mapping, depots = source.mapping, day.names(Table.DEPOTS)
    settings = day.entries[Table.SETTINGS][0].cells
    if "from" not in source.mapped and len(depots) == 1:
        settings.setdefault("past_depot", "yes")
        return Source(source.sheet, replace(mapping, constants={**mapping.constants, "from": min(depots)}))
    if "from" not in source.mapped:
        text, answers = which_column(source.sheet, mapping, "from", day.known)
        typed = partial(in_every_row, mapping, "from")
        day.findings.ask(source.heading_place("to"), text, *answers, typed=typed)
        return None
    if not depots and (not source.mapped["from"].index or says.DEPOT(source.mapped["from"].heading)):
        for line in filter(RowClassifier(source, Findings()).is_data, source.sheet.lines()):
            day.depot(source.text(line, "from"), source.place(line, "from"))
        settings.setdefault("past_depot", "yes")
    return source


def _read_list(source: Source, both: Sequence["_Legs"], findings: Findings) -> None:
    # A list of stations has had its report already.
    is_new = findings.mapping_of(source.whole).role is not Role.STATIONS
    classifier = RowClassifier(source, findings if is_new else Findings())
    factors = {}
    for legs in (legs for legs in both if legs.column.key in source.mapped):
        unit, place = source.mapped[key := legs.column.key].unit, source.heading_place(key)
        factors[legs] = legs.factor(unit, place)
        legs.decimals.learn(source.cell(line, key) for line in source.sheet.head)
        if not unit:
            usual = "km" if legs.column is DISTANCE else "min"
            findings.note(place, message("No unit is named, so it was taken as {unit}.", unit=usual))
    dropped: set[int] = set()
    for column in source.mapping.filters:
        lines = filter(RowClassifier(source, Findings()).is_data, source.sheet.lines())
        dropped |= filtered_rows(source, column, lines, findings)
    for line in filter(classifier.is_data, source.sheet.lines()):
        if line.number in dropped:
            continue
        for legs, factor in factors.items():
            key = legs.column.key
            origin, target = (legs.index(source.cell(line, e), source.place(line, e)) for e in ("from", "to"))
            if origin is not None and target is not None:
                legs.put(origin, target, source.cell(line, key), source.place(line, key), factor)
    classifier.report()


class _Legs:
    def __init__(self, column: Column, places: Names, day: DayReader) -> None:
        self.column, self.decimals = column, day.numbers.decimals
        self._places, self._findings, self._twins = places, day.findings, day.twins
        self._ids: dict[str, int] = {}
        self._seen: dict[Cell, int] = {}
        self._cells = np.full((0, 0), np.nan)

    def matrix(self, old: Matrix | None) -> Matrix | None:
        """`old` with the legs that were read. The copy of a station gets the station's legs."""
        size, twins = len(self._ids), self._twins
        new = Matrix(tuple(self._ids), self._cells[:size, :size].copy()) if size else None
        parts = [matrix for matrix in (old, new) if matrix]
        if not parts or (len(parts) == 1 and not twins):
            return old or new
        ids = list(dict.fromkeys(place for matrix in parts for place in matrix.ids))
        ids += (twin for twin, place in twins.items() if place in ids and twin not in ids)
        places = [twins.get(place, place) for place in ids]
        first, *later = (given_table(matrix, places) for matrix in parts)
        is_kept = np.isnan(later[0]) if later else np.ones(first.shape, bool)
        cells = np.where(is_kept, first, later[0]) if later else first
        if old is None or old.from_map is None:
            return Matrix(tuple(ids), cells)
        # Taken for typed, a road map's figures would stay when their station moves.
        rows = [old.index.get(place, -1) for place in places]
        return Matrix(tuple(ids), cells, np.pad(old.from_map, (0, 1))[np.ix_(rows, rows)] & is_kept)

    def factor(self, unit: str, place: CellRef) -> float:
        found = unit_for(self.column.measure, unit)
        if unit and found is None:
            self._findings.ask_unit(place, unknown_unit(unit), self.column.measure)
        return found.size if found else 1.0

    def index(self, label: Cell, place: CellRef) -> int | None:
        if label in self._seen:
            return self._seen[label]
        why = error_in(label)
        if is_blank(label):
            why = message("The station or depot is missing. Fill it in.")
        elif len(self._places.candidates(text_of(label))) > 1:
            why = message("“{name}” fits several stations.", name=quoted(label))
        if why:
            self._fault(place, why)
            return None
        if (name := self._places.find(text_of(label))) is None:
            text = message(
                "These are neither stations nor depots: {names}.", names=Each(name := text_of(label))
            )
            self._findings.note(place, text)
        self._seen[label] = self._ids.setdefault(name, len(self._ids))
        if len(self._ids) > _MOST_PLACES:
            text = message("There are more than {most} places, which is too many.", most=float(_MOST_PLACES))
            raise InputError([place.says(text)])
        if len(self._ids) > len(self._cells):
            self._cells = np.pad(self._cells, (0, max(64, len(self._cells) // 2)), constant_values=np.nan)
        return self._seen[label]

    def _fault(self, place: CellRef, text: Message) -> None:
        self._findings.fault(place, text)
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
            self._fault(place, error.text)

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
                skip = Answer(message("Do not read it"), (mapping.unread(),))
                self._findings.ask(CellRef(sheet.name), text, skip)
            return
        header, labels = corner
        factor = self.factor(mapping.unit or self._stated_unit(sheet, header, labels), CellRef(sheet.name))
        below = [line for line in sheet.head if line.number > header.number]
        self.decimals.learn(cell for line in below for cell in line.cells.values())
        targets = self._targets(sheet.name, header, below, labels)
        for line in sheet.lines():
            label = line.cells.get(labels)
            cells = [(column, cell) for column, cell in line.cells.items() if column in targets]
            is_legs = line.number > header.number and self._holds_legs(label, cells, header)
            if len(line.cells) > (len(cells) + 1 if is_legs or line.number == header.number else 0):
                self._findings.left_out = True
            if not is_legs:
                continue
            if line.hidden:
                self._findings.note(CellRef(sheet.name), hidden_row(line.number))
            if (origin := self.index(label, CellRef(sheet.name, line.number, labels))) is not None:
                self._put_row(origin, cells, targets, CellRef(sheet.name, line.number), factor)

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

    def _targets(self, sheet: str, header: Line, below: Sequence[Line], labels: int) -> dict[int, int]:
        """For each column of figures, the index of the place above it."""
        targets: dict[int, int] = {}
        figures = {column for line in below for column, cell in line.cells.items() if is_number(cell)}
        for column in sorted(column for column in {*header.cells, *figures} if column > labels):
            label, place = header.cells.get(column), CellRef(sheet, header.number, column)
            is_leg = self._places.find(text_of(label)) or (column in figures and not is_total(label))
            if label is None:
                text = message("This column has figures but no station or depot above them. It was not read.")
                self._findings.leave_out(place, text)
            elif is_leg and (target := self.index(label, place)) is not None:
                if target in targets.values():
                    self._fault(place, message("“{name}” heads two columns. Keep one.", name=quoted(label)))
                targets[column] = target
        return targets

    def _corner(self, sheet: Sheet) -> tuple[Line, int] | None:
        """The row and the column of labels. Where ids are numbers a distance may equal one, so first wins."""

        def known(cell: Cell) -> bool:
            return bool(self._places.find(text_of(cell)))

        for position, line in enumerate(sheet.head):
            below = sheet.head[position + 1 :]
            first = min((column for column, cell in line.own.items() if known(cell)), default=0)
            columns = sorted({column for other in below for column in other.cells if column < first})[:5]
            # A first column that only numbers the rows may fit numeric ids too, but its heading says so.
            named = (c for c in columns if not _SERIAL.matches(text_of(line.cells.get(c))))
            counts = {c: len(set(filter(known, (other.cells.get(c) for other in below)))) for c in named}
            if any(counts.values()):
                return line, max(counts, key=lambda column: counts[column])
        return None

    def _stated_unit(self, sheet: Sheet, header: Line, labels: int) -> str:
        above = [cell for line in sheet.head if line.number < header.number for cell in line.own.values()]
        texts = [text_of(cell) for cell in (header.cells.get(labels), *above[::-1], sheet.name)]
        return next(filter(None, (stated_unit(self.column.measure, text) for text in texts)), "")
