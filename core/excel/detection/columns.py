"""Proposes a field for each column of a sheet, and asks wherever that choice is not clearly the best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.excel.detection.assignment import Points, best_assignment, lead
from core.excel.detection.evidence import CLEAR, evidence
from core.excel.detection.header_row import matches_in
from core.excel.detection.heading_matching import Match, unit_in
from core.excel.detection.import_fields import (
    FIELDS,
    INPUT_ROLES,
    NEEDED,
    REPORT_ROLES,
    Role,
    field_named,
    missing_fields,
)
from core.excel.detection.known import Known
from core.excel.detection.mapping import Answer, ColumnMapping, SheetMapping
from core.excel.detection.page import Page, agree
from core.excel.detection.profile import Profile, profiles
from core.excel.detection.titles import IN_TITLE, titled_station, titles
from core.excel.readers.grid import Sheet
from core.model import Message, message, verbatim
from core.tables.name_matching import Names
from core.tables.schema import Kind, product_of

_UNASKED = ("order_number", "order_note", "note", "address", "telephone", "name", "total")
"""No plan depends on which column gives these."""
_FIGURES = (Kind.NUMBER, Kind.INTEGER)
_MOST_OFFERED = 40


class Proposal:
    """The best reading of a sheet in the role of `mapping`. What the planner chose there stays."""

    def __init__(self, sheet: Sheet, mapping: SheetMapping, role: Role, known: Known) -> None:
        self.sheet, self.role = sheet, role
        chosen = {column.index: column.field for column in mapping.columns if column.chosen}
        self._spelled = matches_in(sheet, role, mapping.header_row, mapping.header_rows, known.products)
        self._titles = [*titles(sheet, replace(mapping, header_rows=1))[::-1], sheet.name]
        matches = {column.index: self._spelled.get(column.index, []) for column in mapping.columns}
        matches |= {index: [Match(field, 0, "")] if field else [] for index, field in chosen.items()}
        self.page = Page(role, mapping, profiles(sheet, mapping), matches, known)
        taken = {*chosen.values(), *mapping.constants.keys() & {"id", "product", "speed"}}
        taken |= {"id"} if "name" in taken and role in REPORT_ROLES else set()
        self._points: Points = {
            index: {f: worth for f, worth in row.items() if f not in taken or self._spells(index, f, chosen)}
            for index, row in evidence(self.page, role).items()
            if index not in chosen
        }
        self._best = best_assignment(self._points)
        self.mapping = replace(mapping, columns=tuple(map(self._column, mapping.columns)))
        is_report = role in (Role.TANKS, Role.SALES) and self.mapping.fields.keys().isdisjoint(("id", "name"))
        if is_report and titled_station(sheet, mapping, known.stations):
            self.mapping = replace(self.mapping, constants={**mapping.constants, "id": IN_TITLE})

    def _spells(self, index: int, field: str, chosen: dict[int, str]) -> bool:
        """A constant fills the blanks of a column that is headed as its field."""
        return field not in chosen.values() and any(m.field == field for m in self.page.matches[index])

    def _column(self, column: ColumnMapping) -> ColumnMapping:
        field = column.field if column.chosen else self._best.get(column.index, "")
        stated = next((m.unit for m in self._spelled.get(column.index, ()) if m.field == field), "")
        unit = stated or unit_in(field_named(self.role, field), column.heading, self._titles)
        weakness = 1 - self._points[column.index][field] / CLEAR if field and not column.chosen else 0
        return replace(column, field=field, stated_unit=unit, doubt=max(weakness, 0.0))

    def profile(self, field: str) -> Profile | None:
        column = self.mapping.fields.get(field)
        return next((c for c in self.page.columns if column and c.index == column.index), None)

    def weighed(self) -> SheetMapping:
        """The mapping with each column's doubt, and a question for each doubt and each missing field."""
        doubts = {index: self._doubt(index, field) for index, field in self._best.items()}
        columns = tuple(replace(c, doubt=doubts.get(c.index, 0.0)) for c in self.mapping.columns)
        mapping = replace(self.mapping, columns=columns)
        for column in (column for column in columns if column.doubt):
            is_unasked = column.field in _UNASKED or (
                column.field == "date" and self.role not in (Role.TANKS, Role.SALES)
            )
            if not is_unasked or self._is_needed(column.field):
                mapping = mapping.asking(column, *self._question(column.field, column))
        return mapping

    def _doubt(self, index: int, field: str) -> float:
        """A station's code and its name are one choice, and so are two columns that say the same."""
        own, names = self.profile(field), self._names(field) if len(self._rivals(field)) > 1 else None
        alike = {index, *(c.index for c in self._rivals(field) if own and agree(own, c, names))}
        fields = ("id", "name") if field in ("id", "name") and self.role in REPORT_ROLES else (field,)
        return max(0.0, round(1 - lead(self._points, self._best, alike, fields) / CLEAR, 2))

    def _names(self, key: str) -> Names | None:
        """The names that the field's cells may have, if they are listed."""
        field = field_named(self.role, key)
        return self.page.known.names(field.refers_to) if field else None

    def _rivals(self, field: str) -> list[Profile]:
        return [c for c in self.page.columns if field in self._points.get(c.index, ())]

    def _is_needed(self, field: str) -> bool:
        """Whether the sheet could not be read without it."""
        others = (key for key in self.mapping.fields if key != field)
        return len(missing_fields(self.role, others)) > len(missing_fields(self.role, self.mapping.fields))

    def _question(self, key: str, column: ColumnMapping) -> tuple[Message, list[Answer]]:
        mapping, rivals = self.mapping, self._rivals(key)
        own = next(c for c in rivals if c.index == column.index)
        if product_of(key) and len(rivals) == 1:
            keys = [
                k
                for k in self._points[column.index]
                if product_of(k) and (k == key or k not in mapping.fields)
            ]
            answers = [Answer(verbatim(product_of(k) or ""), (_naming(mapping, own, k),)) for k in keys]
            unread = Answer(message("Do not read it"), (_naming(mapping, own, ""),))
            return message("Does {column} hold orders? Of which product?", column=own.label), [
                *answers,
                unread,
            ]
        rivals.sort(key=lambda c: (c is not own, -self._points[c.index][key]))
        text, answers = which_column(
            self.sheet, mapping, key, self._names(key) if self._is_needed(key) else None, rivals
        )
        if not self._is_needed(key):
            free = (_column_of(mapping, c) for c in rivals if self._best.get(c.index, key) == key)
            entry = mapping.entry(*(c.entry(field="") for c in free))
            answers = [
                *(a for a in answers if a.entries[0].role is self.role),
                Answer(message("None of these"), (entry,)),
            ]
            answers += self._other_fields(own)
        return text, answers

    def _other_fields(self, column: Profile) -> Iterator[Answer]:
        for field in FIELDS[self.role]:
            if field.key not in self.mapping.fields and (field.kind in _FIGURES) == column.is_numeric:
                label = message("{heading} is {column}", heading=column.label, column=field.heading.label)
                yield Answer(label, (_naming(self.mapping, column, field.key),))


def which_column(
    sheet: Sheet, mapping: SheetMapping, key: str, names: Names | None, likeliest: Sequence[Profile] = ()
) -> tuple[Message, list[Answer]]:
    """The question which column is a field, with every answer: a column, one value for all, another role."""
    role = mapping.role or Role.STATIONS
    field = field_named(role, key) or FIELDS[role][0]
    settled = {column.index for column in mapping.columns if column.chosen and column.field}
    others = [
        c
        for c in profiles(sheet, mapping)
        if c.cells and c.index not in settled and (c.numbers or field.kind not in _FIGURES)
    ]
    others.sort(key=lambda c: bool(_column_of(mapping, c).field))
    columns = {c.index: c for c in (*likeliest, *others)}.values()
    answers = [Answer(c.label, (_naming(mapping, c, key),)) for c in columns]
    answers += (
        in_every_row(mapping, key, name) for name in (names if names and len(names) <= _MOST_OFFERED else ())
    )
    if any(key in group for group in NEEDED[role]):
        answers += (
            a
            for a in role_answers(mapping)
            if a.entries[0].role in (None, *REPORT_ROLES)
            and a.entries[0].role is not role
            and (role in REPORT_ROLES or not a.entries[0].role)
        )
    return message("Which column is {column}?", column=field.heading.label), answers


def in_every_row(mapping: SheetMapping, key: str, text: str) -> Answer:
    label = (
        message("All are {product}", product=text)
        if key == "product"
        else message("{name}, in every row", name=text)
    )
    return Answer(label, (mapping.entry(constants={key: text}),))


def role_answers(mapping: SheetMapping, likeliest: Sequence[Role] = ()) -> list[Answer]:
    """For each role, the answer that the sheet holds it."""
    labels = {Role.ORDERS: message("Orders to deliver"), Role.TANKS: message("Tank readings")}
    answers = [
        Answer(labels.get(role, role.word.label), (SheetMapping(mapping.sheet, role, chosen=True),))
        for role in dict.fromkeys((*likeliest, *INPUT_ROLES))
    ]
    unread = SheetMapping(mapping.sheet, chosen=True)
    return [*answers, Answer(message("Do not read it"), (unread,), lasting=False)]


def _column_of(mapping: SheetMapping, profile: Profile) -> ColumnMapping:
    return next(column for column in mapping.columns if column.index == profile.index)


def _naming(mapping: SheetMapping, profile: Profile, field: str) -> SheetMapping:
    """The entry that gives the column this field. Columns with one heading are told apart by their order."""
    column = _column_of(mapping, profile)
    namesakes = (c for c in mapping.columns if c.is_same(column))
    return mapping.entry(*(c.entry(field=field if c is column else "") for c in namesakes))
