"""From a sheet's rows to the rows of one table: products, places, trucks, compartments and settings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.excel.detection.heading_matching import match_setting
from core.excel.detection.import_fields import PLATES
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.number_reader import Amount, NumberReader, unknown_unit
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import message
from core.tables.cell_parsing import Cell, is_all_day, is_blank, quoted, split_hours, split_position, text_of
from core.tables.column_values import is_nothing, split_list
from core.tables.columns import CLOSES, COLUMNS
from core.tables.name_matching import Names, heading_key, id_key
from core.tables.schema import Kind, Measure, Table
from core.tables.units import is_remark, unit_for

_AWAIT_UNITS = (Measure.QUANTITY, Measure.WEIGHT, Measure.DENSITY)
_PAIRS = {
    "longitude_latitude": ("longitude", "latitude"),
    "latitude_longitude": ("latitude", "longitude"),
    "x_y": ("x", "y"),
}


class RowReader:
    def __init__(self, figures: NumberReader, findings: Findings) -> None:
        self._figures, self._findings = figures, findings

    def entry(self, source: Source, line: Line, table: Table) -> SourcedRow:
        """The cells that the table has columns for."""
        entry = SourcedRow(
            source.place(line, next((k for k in ("id", "plate", "name") if k in source.mapped), ""))
        )
        for key in (*(column.key for column in COLUMNS[table]), "longitude", "latitude"):
            if key in source.mapped:
                self._copy(entry, key, source, line, key)
        return entry

    def _copy(self, entry: SourcedRow, key: str, source: Source, line: Line, field: str) -> None:
        read = self._figures.amount if source.columns[field].measure in _AWAIT_UNITS else self._figures.cell
        entry.put(key, read(source, line, field), source.place(line, field))

    def products(self, source: Source) -> Iterator[SourcedRow]:
        for line in source.lines:
            entry = self.entry(source, line, Table.PRODUCTS)
            if "id" not in source.mapped:
                entry.put("id", source.cell(line, "code"), source.place(line, "code"))
            yield entry

    def place(self, source: Source, line: Line, table: Table) -> SourcedRow:
        entry = self.entry(source, line, table)
        if "id" not in source.mapped:
            entry.put("id", entry.cells.pop("name", None), entry.place)
        for field in ("opens", "closes", "hours"):
            self._split_hours(entry, source, line, field)
        for field, keys in _PAIRS.items():
            self._split_position(entry, source, line, field, keys)
        # Both coordinates pasted into the first one's column.
        if not source.text(line, "latitude") and text_of(source.cell(line, "longitude")).count(".") == 2:
            self._split_position(entry, source, line, "longitude", ("longitude", "latitude"))
        return entry

    def _split_position(
        self, entry: SourcedRow, source: Source, line: Line, field: str, keys: tuple[str, str]
    ) -> None:
        cell, place = source.cell(line, field), source.place(line, field)
        if is_blank(cell):
            return
        if (pair := split_position(cell)) is None:
            text = message("“{text}” is not two coordinates. Write them as 121.47, 31.23.", text=quoted(cell))
            pair = (doubted := self._findings.doubt(place, cell, text), doubted)
        for key, part in zip(keys, pair, strict=True):
            entry.put(key, part, place)

    def _split_hours(self, entry: SourcedRow, source: Source, line: Line, field: str) -> None:
        cell, place = source.cell(line, field), source.place(line, field)
        if is_blank(cell) or is_all_day(cell):
            return
        hours = split_hours(cell)
        if hours and (field != "opens" or source.text(line, "closes") in ("", text_of(cell))):
            if field != "closes" or entry.cells.get("opens") in (None, hours[0]):
                entry.put("opens", hours[0], place)
                entry.put("closes", hours[1], place)
        elif field == "hours" and not is_nothing(CLOSES, cell):
            text = message("“{text}” is not one span of hours. Write it as 8:00-17:00.", text=quoted(cell))
            entry.put("opens", self._findings.doubt(place, cell, text), place)

    def merge(self, first: SourcedRow, later: SourcedRow) -> None:
        """A second row about the same station or truck may repeat or add details, but not contradict them."""
        for key in {*later.cells, *later.amounts} - {"id"}:
            old, new = first.value(key), later.value(key)
            if old is None:
                first.put(key, new, later.place_of(key))
            elif not _agree(old, new):
                text = message(
                    "This differs from {cell}, although both rows are about {name}. Make them agree.",
                    cell=first.place_of(key).cell,
                    name=quoted(first.cells.get("id")),
                )
                self._findings.fault(later.place_of(key), text)

    def trucks(
        self, source: Source, groups: dict[str, list[str]]
    ) -> tuple[list[SourcedRow], list[SourcedRow]]:
        """The trucks, and the compartments on their rows. `groups` gains the named trucks of each type."""
        by_plate = self._goes_by_plate(source)
        trucks: dict[object, SourcedRow] = {}
        compartments: list[SourcedRow] = []
        for line in source.lines:
            entry = self.entry(source, line, Table.TRUCKS)
            if by_plate:
                groups.setdefault(source.text(line, "id"), []).append(source.text(line, "plate"))
                entry.cells.pop("id", None)
                entry.put("id", source.cell(line, "plate"), source.place(line, "plate"))
            if self._counts_as_one(source, by_plate):
                entry.cells["available"] = 1.0
            name = text_of(entry.cells.get("id"))
            first = trucks.setdefault(name if name and "number" in source.mapped else line.number, entry)
            if first is not entry:
                self.merge(first, entry)
            compartments += self._compartments_on(source, line, name)
        if source.lines and self._counts_as_one(source, by_plate):
            self._findings.note(CellRef(source.sheet.name), message("Each row was taken as one truck."))
        if source.lines and "capacity" in source.mapped and "number" not in source.mapped:
            text = message("Each truck was taken to have a single compartment of this capacity.")
            self._findings.note(source.heading_place("capacity"), text)
        return list(trucks.values()), compartments

    @staticmethod
    def _goes_by_plate(source: Source) -> bool:
        """When no types are named, or several trucks share one."""
        if "plate" not in source.mapped or "id" not in source.mapped:
            return "plate" in source.mapped
        pairs = {(source.text(line, "id"), source.text(line, "plate")) for line in source.lines}
        return len({kind for kind, _ in pairs}) < len(pairs)

    @staticmethod
    def _counts_as_one(source: Source, by_plate: bool) -> bool:
        if "available" in source.mapped or "plate" not in source.mapped:
            return False
        return by_plate or heading_key(source.mapped["plate"].heading) in map(heading_key, PLATES.split("|"))

    def _compartments_on(self, source: Source, line: Line, truck: str) -> Iterator[SourcedRow]:
        for field in (field for field in source.mapped if field.startswith("capacity")):
            suffix, place = field.removeprefix("capacity"), source.place(line, field)
            entry = SourcedRow(place, {"truck": truck, "number": float(suffix[1:] or 1)})
            self._copy(entry, "capacity", source, line, field)
            for key, other in (("product", f"product{suffix}"), ("number", f"number{suffix}")):
                if other in source.mapped:
                    self._copy(entry, key, source, line, other)
            capacity = entry.value("capacity")
            if truck and (capacity.number if isinstance(capacity, Amount) else capacity):
                yield entry

    def settings(self, source: Source, entry: SourcedRow) -> None:
        columns = {column.key: column for column in COLUMNS[Table.SETTINGS]}
        for line in source.lines:
            name, cell, place = (
                source.text(line, "setting"),
                source.cell(line, "value"),
                source.place(line, "value"),
            )
            if (match := match_setting(name)) is None:
                text = message("“{name}” is not a setting. It was not read.", name=quoted(name))
                self._findings.leave_out(source.place(line, "setting"), text)
                continue
            key, _, unit_name = match
            column, unit = columns[key], unit_for(columns[key].measure, unit_name)
            if key in entry.places:
                self._findings.fault(place, message("“{name}” is set twice. Remove one.", name=quoted(name)))
            elif is_nothing(column, cell):
                entry.put(key, None, place)
            elif column.kind is not Kind.NUMBER:
                entry.put(key, cell, place)
            elif unit_name and unit is None and not is_remark(column.measure, unit_name):
                entry.put(key, self._findings.doubt(place, cell, unknown_unit(unit_name)), place)
            else:
                amount = self._figures.read(column, cell, place, unit, source.sheet.separator)
                entry.put(
                    key, amount.number if isinstance(amount, Amount) and key != "rate" else amount, place
                )


def _agree(old: Amount | Cell, new: Amount | Cell) -> bool:
    if isinstance(old, Amount) or isinstance(new, Amount):
        return old == new
    return is_blank(new) or id_key(text_of(old)) == id_key(text_of(new))


def unit_label(sources: Sequence[Source]) -> str:
    """The setting Unit, which is needed before any figure can be read."""
    for source in sources:
        for line in source.lines:
            if (match := match_setting(source.text(line, "setting"))) and match.field == "unit":
                return source.text(line, "value")
    return ""


def spread_over_trucks(
    groups: dict[str, list[str]], compartments: list[SourcedRow], stations: list[SourcedRow]
) -> list[SourcedRow]:
    """Where trucks go by their plates, what is said of a type holds for each truck of that type."""
    kinds = Names(filter(None, groups))

    def members(name: str) -> list[str]:
        return list(dict.fromkeys(groups[kind])) if (kind := kinds.find(name)) else [name]

    if not kinds:
        return compartments
    for station in stations:
        if allowed := split_list(text_of(station.cells.get("allowed"))):
            station.cells["allowed"] = ", ".join(truck for name in allowed for truck in members(name))
    return [
        replace(entry, cells={**entry.cells, "truck": truck})
        for entry in compartments
        for truck in members(text_of(entry.cells.get("truck")))
    ]
