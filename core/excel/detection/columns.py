"""Proposes a field for each column of a sheet, and asks wherever that choice is not clearly the best."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from core.excel.detection.assignment import best_assignment, lead
from core.excel.detection.clues import CLEAR
from core.excel.detection.evidence import SPELLED, evidence
from core.excel.detection.header_row import matches_in
from core.excel.detection.heading_matching import Match, unit_in
from core.excel.detection.import_fields import (
    FIELDS,
    NEEDED,
    REPORT_ROLES,
    WITH_PRODUCT_COLUMNS,
    Role,
    field_named,
    missing_fields,
)
from core.excel.detection.known import Known
from core.excel.detection.mapping import Answer, ColumnMapping, SheetMapping
from core.excel.detection.profile import Profile, profiles
from core.excel.detection.signs import Candidate, Page
from core.excel.detection.titles import IN_TITLE, titled_station, titles
from core.excel.readers.grid import Sheet
from core.model import Message, message, verbatim
from core.tables.name_matching import Names
from core.tables.schema import QUANTITY_PREFIX, Column, Kind, Table, product_of, quantity_column, quantity_key

_UNASKED = ("order_number", "order_note", "note", "address", "telephone", "name", "total")
"""No plan depends on which column gives these."""
_FIGURES = (Kind.NUMBER, Kind.INTEGER)
_MOST_OFFERED = 40


class Proposal:
    """The best reading of a sheet in the role of `mapping`. What the planner chose there stays."""

    def __init__(self, sheet: Sheet, mapping: SheetMapping, known: Known) -> None:
        self._sheet, self._role = sheet, (role := mapping.role or Role.STATIONS)
        self._spelled = matches_in(sheet, role, mapping.header_row, mapping.header_rows, known.products)
        self._titles = [*titles(sheet, replace(mapping, header_rows=1))[::-1], sheet.name]
        chosen = {column.index: column.field for column in mapping.columns if column.chosen}
        matches = self._spelled | {i: [Match(field, 0, "")] * bool(field) for i, field in chosen.items()}
        self.page = Page(role, mapping, profiles(sheet, mapping), matches, known)
        taken = {*chosen.values(), *["id"] * ("name" in chosen.values() and role in REPORT_ROLES)}
        self._points = {index: row for index, row in evidence(self.page).items() if index not in chosen}
        for row in self._points.values():
            # A constant fills the blanks of a column that is headed as its field, and rules out any other.
            for field in [
                f for f, n in row.items() if f in taken or (f in mapping.constants and n < SPELLED)
            ]:
                del row[field]
        self._best = best_assignment(self._points)
        self.mapping = replace(mapping, columns=tuple(map(self._column, mapping.columns)))
        is_report = role in (Role.TANKS, Role.SALES) and self.mapping.fields.keys().isdisjoint(("id", "name"))
        if is_report and titled_station(sheet, mapping, known.stations):
            self.mapping = replace(self.mapping, constants={**mapping.constants, "id": IN_TITLE})

    def _column(self, column: ColumnMapping) -> ColumnMapping:
        field = column.field if column.chosen else self._best.get(column.index, "")
        stated = next((m.unit for m in self._spelled.get(column.index, ()) if m.field == field), "")
        unit = stated or unit_in(field_named(self._role, field), column.heading, self._titles)
        weakness = 1 - self._points[column.index][field] / CLEAR if field and not column.chosen else 0
        return replace(column, field=field, stated_unit=unit, doubt=max(weakness, 0.0))

    def weighed(self) -> SheetMapping:
        """The mapping with each column's doubt, and a question for each doubt that matters."""
        doubts = {c.index: self._doubt(c) for c in self.page.columns if c.index in self._best}
        columns = tuple(replace(c, doubt=doubts.get(c.index, 0.0)) for c in self.mapping.columns)
        mapping = replace(self.mapping, columns=columns)
        # Orders of several dates are asked about when their rows are read.
        unasked = (*_UNASKED, *["date"] * (self._role not in (Role.TANKS, Role.SALES)))
        for column, cells in zip(columns, self.page.columns, strict=True):
            if column.doubt and (column.field not in unasked or self._is_needed(column.field)):
                mapping = mapping.asking(column, *self._question(cells, column.field))
        return mapping

    def _doubt(self, column: Candidate) -> float:
        """A station's code and its name are one choice, and so are two columns that say the same."""
        field = self._best[column.index]
        others = (rival for rival in self._rivals(field) if rival is not column)
        alike = {column.index, *(c.index for c in others if column.says_same(c, self._names(field)))}
        fields = ("id", "name") if field in ("id", "name") and self._role in REPORT_ROLES else (field,)
        return max(0.0, round(1 - lead(self._points, self._best, alike, fields) / CLEAR, 2))

    def _names(self, key: str) -> Names | None:
        field = field_named(self._role, key)
        return self.page.known.names(field.refers_to) if field else None

    def _rivals(self, field: str) -> list[Candidate]:
        return [c for c in self.page.columns if field in self._points.get(c.index, ())]

    def _is_needed(self, field: str) -> bool:
        others = missing_fields(self._role, self.mapping.fields.keys() - {field})
        return others != missing_fields(self._role, self.mapping.fields)

    def _question(self, column: Candidate, key: str) -> tuple[Message, list[Answer]]:
        mapping, known = self.mapping, self.page.known
        rivals = sorted(self._rivals(key), key=lambda c: (c is not column, -self._points[c.index][key]))
        if key.startswith(QUANTITY_PREFIX) and not column.is_spelled:
            keys = (k for k in self._points[column.index] if k == key or k not in mapping.fields)
            products = {verbatim(product_of(k) or ""): k for k in keys if k.startswith(QUANTITY_PREFIX)}
            options = products | {message("Do not read it"): ""}
            answers = [_naming(label, mapping, {column.index: k}) for label, k in options.items()]
            return message("Does {column} hold orders? Of which product?", column=column.label), answers
        text, answers = which_column(self._sheet, mapping, key, known, [rival.index for rival in rivals])
        if self._is_needed(key):
            group = next(group for group in NEEDED[self._role] if key.partition(":")[0] in group)
            free = (f for f in FIELDS[self._role] if f.key in group and f.key != key and not f.refers_to)
            answers += (_is(mapping, column.profile, field) for field in free)
        else:
            unread = {c.index: "" for c in rivals if self._best.get(c.index, key) == key}
            answers.append(_naming(message("None of these"), mapping, unread))
            free = (f for f in FIELDS[self._role] if f.key not in mapping.fields)
            answers += (
                _is(mapping, column.profile, f) for f in free if (f.kind in _FIGURES) == column.is_numeric
            )
        return text, answers


def which_column(
    sheet: Sheet, mapping: SheetMapping, key: str, known: Known, likeliest: Sequence[int] = ()
) -> tuple[Message, list[Answer]]:
    """The question which column is a field, with every answer: a column, one value for all, another role."""
    role = mapping.role or Role.STATIONS
    field = field_named(role, key) or FIELDS[role][0]
    cells = {column.index: column for column in profiles(sheet, mapping)}
    free = (
        c.index for c in sorted(mapping.columns, key=lambda c: bool(c.field)) if not (c.chosen and c.field)
    )
    suited = (
        index for index in free if (cells[index].numbers if field.kind in _FIGURES else cells[index].cells)
    )
    columns = [cells[index] for index in dict.fromkeys((*likeliest, *suited))]
    answers = [_naming(column.label, mapping, {column.index: key}) for column in columns]
    if key in missing_fields(role, mapping.fields.keys() - {key}) or key not in mapping.fields:
        names = known.names(Table.DEPOTS if key == "from" else field.refers_to) or Names(())
        answers += (in_every_row(mapping, key, name) for name in names if len(names) <= _MOST_OFFERED)
        if role in WITH_PRODUCT_COLUMNS and "product" not in mapping.fields and field.measure:
            answers += _by_product(mapping, [c for c in columns if not c.is_running], known.products)
        answers += role_answers(mapping, [other for other in REPORT_ROLES if other is not role])
    if key in ("id", "name") and not mapping.turned:
        turned = SheetMapping(mapping.sheet, role, turned=True)
        answers.append(turned.answer(message("None: they stand across the top")))
    return message("Which column is {column}?", column=field.heading.label), answers


def _by_product(mapping: SheetMapping, columns: Sequence[Profile], products: Names) -> Iterator[Answer]:
    """The answers that the sheet has a column for each product. Once one is known, the others are asked."""
    if not products and (fields := {c.index: quantity_key(c.heading) for c in columns if c.heading}):
        yield _naming(message("Each column of figures is a product"), mapping, fields)
    yield from (
        _is(mapping, column, quantity_column(product)) for column in columns[:3] for product in products
    )


def _is(mapping: SheetMapping, column: Profile, field: Column) -> Answer:
    label = message("{heading} is {column}", heading=column.label, column=field.heading.label)
    return _naming(label, mapping, {column.index: field.key})


def in_every_row(mapping: SheetMapping, key: str, text: str) -> Answer:
    label = message("All are {product}", product=text)
    return mapping.answer(
        label if key == "product" else message("{name}, in every row", name=text), constants={key: text}
    )


def role_answers(mapping: SheetMapping, roles: Sequence[Role]) -> list[Answer]:
    """For each role, the answer that the sheet holds it."""
    labels = {Role.ORDERS: message("Orders to deliver"), Role.TANKS: message("Tank readings")}
    entries = (SheetMapping(mapping.sheet, role, turned=mapping.turned) for role in dict.fromkeys(roles))
    answers = [entry.answer(labels.get(role, role.word.label)) for entry in entries if (role := entry.role)]
    return [*answers, Answer(message("Do not read it"), (mapping.unread(),), lasting=False)]


def _naming(label: Message, mapping: SheetMapping, fields: Mapping[int, str]) -> Answer:
    """The answer that gives these columns their fields. Namesakes are told apart by their order."""
    named = [column for column in mapping.columns if column.index in fields]
    namesakes = (column for column in mapping.columns if any(map(column.is_same, named)))
    return mapping.answer(label, *(column.entry(field=fields.get(column.index, "")) for column in namesakes))
