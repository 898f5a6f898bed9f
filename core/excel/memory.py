"""The planner's answers, kept as one mapping file for each layout of a sheet, so that they are asked once."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from core.excel.detection import (
    BookMapping,
    ColumnMapping,
    Role,
    SheetMapping,
    field_named,
    fit_mapping,
    guess,
    known_products,
    load_mapping,
    save_mapping,
)
from core.excel.detection import vocabulary as says
from core.excel.detection.guessing import needs_choice_of_sheet
from core.excel.detection.header_row import find_header
from core.excel.detection.heading_matching import match_heading
from core.excel.detection.mapping import PLANNED_DATE
from core.excel.detection.mapping_fit import fit_sheet
from core.excel.detection.titles import IN_FILE, file_of, is_same_name, own_name, titles
from core.excel.readers.grid import Book, Sheet
from core.excel.storage.plan_headings import read_stamp
from core.model import InputError, Message, message
from core.tables import Tables, product_of
from core.tables.cell_parsing import text_of
from core.tables.name_matching import Names, fold, product_key

_Said = TypeVar("_Said", ColumnMapping, SheetMapping)


class AnswerMemory:
    """For one depot, and either its mornings' files (`base` is the depot) or whole days."""

    def __init__(self, folder: Path, base: Tables | None, depot: str = "") -> None:
        self._folder, self._base = folder, base
        self._purpose = "orders" if base else "day"
        self._prefix = f"{self._purpose}-2-{_digest(depot)}"

    def recall(self, book: Book, given: BookMapping = ()) -> BookMapping:
        """The remembered entries that fit the book's sheets, but for sheets that `given` leaves out."""
        if read_stamp(book) or not (files := _newest_first(self._folder, f"{self._purpose}-*.json")):
            return ()
        skipped = {entry.sheet for entry in given if entry.role is None}
        guessed = guess(book, tuple(entry for entry in given if entry.role is None), self._base)
        products = known_products(book, guessed, self._base)
        sheets = [sheet for sheet in book.sheets if sheet.head and sheet.name not in skipped]
        found: dict[str, SheetMapping] = {}
        named: dict[str, SheetMapping] = {}
        for entry in (e for file in files if file.name.startswith(self._prefix) for e in _entries(file)):
            alike = [s for s in sheets if _is_alike(_layout(book, s, entry, products), entry.layout)]
            # Files of one layout are read alike, whatever their names. The sheets of one file may differ.
            is_shared = len({file_of(sheet.name) for sheet in alike}) < len(alike)
            by_name = is_shared or (not entry.columns and entry.role is not Role.ORDERS)
            for sheet in alike:
                if is_same_name(sheet.name, entry.sheet.rpartition(IN_FILE)[2]):
                    named.setdefault(sheet.name, replace(entry, sheet=sheet.name))
                elif not by_name:
                    found.setdefault(sheet.name, replace(entry, sheet=sheet.name, adds=False, replaces=False))
        recalled = tuple((found | named).values()) or self._recall_format_1(book, files, products)
        # Of several days' sheets, yesterday's choice is the wrong one.
        if needs_choice_of_sheet(guessed) and not any(entry.adds for entry in recalled):
            return tuple(entry for entry in recalled if entry.role not in (Role.ORDERS, None))
        return tuple(entry for entry in recalled if entry.sheet not in skipped)

    def _recall_format_1(self, book: Book, files: list[Path], products: Names) -> BookMapping:
        """Those files hold a whole workbook's columns."""
        first, *others = book.sheets
        if not others and _report_mark(book, first, find_header(first, Role.ORDERS, products)):
            return ()
        for saved in (_entries(file) for file in files if file.name.startswith(f"{self._purpose}-1-")):
            is_alike = {entry.sheet for entry in saved} == {sheet.name for sheet in book.sheets}
            with suppress(InputError):
                if is_alike or (len(saved) == 1 and not others):
                    fitted = fit_mapping(book, saved, products if self._base else None)
                    return tuple(replace(entry, adds=False) for entry in fitted)
        return ()

    def remember(self, book: Book, entries: BookMapping, mapping: BookMapping) -> None:
        """`entries` are the lasting answers, and `mapping` is how the book was read in the end."""
        sheets = {sheet.name: sheet for sheet in book.sheets}
        products = known_products(book, mapping, self._base)
        for entry in (_lasting(entry) for entry in entries if entry.role or not self._base):
            if layout := _layout(book, sheets[entry.sheet], entry, products):
                name = "" if self._base else own_name(entry.sheet)
                if entry.adds or entry.replaces:
                    name = entry.sheet.rpartition(IN_FILE)[2]
                self._folder.mkdir(parents=True, exist_ok=True)
                file = self._folder / f"{self._prefix}-{_digest((layout, name))}.json"
                save_mapping(file, (replace(entry, layout=layout),))


def rename_depot(folder: Path, old: str, new: str) -> None:
    """Keeps a depot's answers when it gets another name."""
    for file in folder.glob(f"*-2-{_digest(old)}-*.json"):
        with suppress(OSError):
            file.replace(file.with_name(file.name.replace(_digest(old), _digest(new), 1)))


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:12]


def _newest_first(folder: Path, pattern: str) -> list[Path]:
    with suppress(OSError):
        return sorted(folder.glob(pattern), key=lambda file: file.stat().st_mtime_ns, reverse=True)
    return []


def _entries(file: Path) -> BookMapping:
    with suppress(InputError):
        return load_mapping(file)
    return ()


def _lasting(entry: SheetMapping) -> SheetMapping:
    """Without what would not fit tomorrow's file, or would fit any."""

    def is_own_product(column: ColumnMapping) -> bool:
        is_named = product_key(column.heading) == product_key(product_of(column.field) or "-")
        return is_named and not column.chosen_unit

    # Without a header, nothing tells whether tomorrow's columns stand in the same order.
    columns = (column for column in entry.columns if entry.header_rows and not is_own_product(column))
    return replace(
        entry,
        columns=tuple(columns),
        names={key: name for key, name in entry.names.items() if name != key[1]},
        # The next station's report has the same layout, and so has the next day's.
        constants={key: cell for key, cell in entry.constants.items() if key not in ("id", "name", "date")},
        date=entry.date if entry.date == PLANNED_DATE else "",
    )


def _layout(book: Book, sheet: Sheet, entry: SheetMapping, products: Names) -> tuple[str, ...]:
    """What marks such a sheet: its headings but for products, or for a matrix the workbook's sheets."""
    if (fitted := fit_sheet(sheet, entry, products)) is None:
        return ()
    if not fitted.columns or (role := fitted.role) is None:
        return tuple(sorted(other.name for other in book.sheets))

    def is_product(heading: str) -> bool:
        return any(product_of(match.field) for match in match_heading(role, (heading,), products))

    headings = {fold(c.heading) for c in fitted.columns if not (product_of(c.field) or is_product(c.heading))}
    return (*sorted(headings), *_report_mark(book, sheet, fitted))


def _is_alike(layout: tuple[str, ...], saved: tuple[str, ...]) -> bool:
    """Format 2 also marked a report that only its headings told from orders."""
    is_marked = layout and layout == saved[:-1] and saved[-1].startswith("<") and saved[-1] != "<prices>"
    return layout == saved or (bool(is_marked) and any(map(says.GAUGE, layout)))


def _report_mark(book: Book, sheet: Sheet, mapping: SheetMapping) -> tuple[str, ...]:
    """A stock report may have the very headings of yesterday's orders, and must not be taken for them."""
    names = (own_name(sheet.name), *titles(sheet, mapping), file_of(sheet.name) or book.name)
    texts = [says.COMPANY.without(text) for text in names if not says.ORDER(text)]
    topics = (
        (Role.TANKS, says.STOCK),
        (Role.SALES, says.SALES),
        (Role.SALES, says.HISTORY),
        (Role.TANKS, says.TANK_TITLE),
        ("prices", says.PRICES),
    )
    return tuple(f"<{role}>" for role, topic in topics if any(map(topic, texts)))[:1]


class RememberedSheet(NamedTuple):
    file: Path
    entry: SheetMapping

    def answers(self) -> list[tuple[Message, SheetMapping]]:
        """Each answer in words, with what would be left of the entry without it."""
        return [*self._of_columns(), *_other_answers(self.entry)]

    def _of_columns(self) -> Iterator[tuple[Message, SheetMapping]]:
        entry = self.entry
        for column in entry.columns:
            for text, left in _column_answers(column, entry.role):
                yield text, replace(entry, columns=tuple(left if c is column else c for c in entry.columns))

    def change(self, entry: SheetMapping | None) -> None:
        """None forgets all about the sheet."""
        others = [other for other in _entries(self.file) if other.sheet != self.entry.sheet]
        if entry and self.file.name.split("-")[1] == "1":
            entry = replace(entry, adds=False)
        if kept := (*others, *([entry] if entry else [])):
            save_mapping(self.file, kept)
        else:
            self.file.unlink(missing_ok=True)


def remembered_sheets(folder: Path) -> list[RememberedSheet]:
    return [
        RememberedSheet(file, entry) for file in _newest_first(folder, "*.json") for entry in _entries(file)
    ]


def _column_answers(column: ColumnMapping, role: Role | None) -> Iterator[tuple[Message, ColumnMapping]]:
    heading, unit = column.title, f" ({column.chosen_unit})" * bool(column.chosen_unit)
    if column.chosen:
        text = message("“{heading}” is not read", heading=heading)
        if role and (field := field_named(role, column.field)):
            text = message(
                "“{heading}” is {column}{unit}", heading=heading, column=field.heading.label, unit=unit
            )
        yield text, replace(column, field="", chosen=False, chosen_unit="")
    for value in column.only:
        text = message("Only rows in which “{heading}” says “{value}”", heading=heading, value=value)
        yield text, _without(column, "only", value)
    for value in column.leave_out:
        text = message("No rows in which “{heading}” says “{value}”", heading=heading, value=value)
        yield text, _without(column, "leave_out", value)
    for word, meaning in column.words.items():
        yield (
            message("“{text}” means {name}", text=word, name=meaning or "-"),
            _without(column, "words", word),
        )
    for value in column.accept:
        text = message("Also rows in which “{heading}” says “{value}”", heading=heading, value=value)
        yield text, _without(column, "accept", value)


def _without(entry: _Said, field: str, key: object) -> _Said:
    """Without one item of a list or a table."""
    items = getattr(entry, field)
    keys = tuple(other for other in items if other != key)
    left: Any = {other: items[other] for other in keys} if isinstance(items, dict) else keys
    return replace(entry, **{field: left})


def _other_answers(entry: SheetMapping) -> Iterator[tuple[Message, SheetMapping]]:
    for key, name in entry.names.items():
        text = message("“{text}” means {name}", text=key[1], name=name)
        yield (
            text if name else message("Rows for “{text}” are left out", text=key[1]),
            _without(entry, "names", key),
        )
    for field, cell in entry.constants.items():
        label = column.heading.label if entry.role and (column := field_named(entry.role, field)) else field
        yield (
            message("{column} is {value}", column=label, value=text_of(cell)),
            _without(entry, "constants", field),
        )
    for product, kg in entry.densities.items():
        text = message("{product} weighs {density} kg/L", product=product, density=kg)
        yield text, _without(entry, "densities", product)
    if entry.date == PLANNED_DATE:
        yield message("Only the rows of the day being planned"), replace(entry, date="")
    if entry.depot_rows is not None:
        text = message("The depot is: {names}", names=", ".join(entry.depot_rows) or "-")
        yield text, replace(entry, depot_rows=None)
    if entry.period:
        yield entry.period.label, replace(entry, period=None)
    if entry.unit:
        yield message("The figures are in {unit}", unit=entry.unit), replace(entry, unit="")
    if entry.decimal:
        yield message("The decimal sign is “{sign}”", sign=entry.decimal), replace(entry, decimal=None)
