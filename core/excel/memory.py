"""The planner's answers, kept as one mapping file for each layout of a sheet, so that they are asked once."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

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
        if len(book.sheets) == 1 and _report_mark(
            book, book.sheets[0], find_header(book.sheets[0], Role.ORDERS, products)
        ):
            return ()
        for saved in (_entries(file) for file in files if file.name.startswith(f"{self._purpose}-1-")):
            with suppress(InputError):
                if {e.sheet for e in saved} == {s.name for s in book.sheets} or len(saved) == len(
                    book.sheets
                ) == 1:
                    fitted = fit_mapping(book, saved, products if self._base else None)
                    return tuple(replace(entry, adds=False) for entry in fitted)
        return ()

    def remember(self, book: Book, entries: BookMapping, mapping: BookMapping) -> None:
        """`entries` are the lasting answers, and `mapping` is how the book was read in the end."""
        sheets, products = (
            {sheet.name: sheet for sheet in book.sheets},
            known_products(book, mapping, self._base),
        )
        for entry in (_lasting(entry) for entry in entries if entry.role or not self._base):
            if layout := _layout(book, sheets[entry.sheet], entry, products):
                is_bound = entry.adds or entry.replaces
                name = (
                    entry.sheet.rpartition(IN_FILE)[2]
                    if is_bound
                    else ""
                    if self._base
                    else own_name(entry.sheet)
                )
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
        return (
            product_key(column.heading) == product_key(product_of(column.field) or "-")
            and not column.chosen_unit
        )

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

    headings = {
        fold(column.heading)
        for column in fitted.columns
        if not (product_of(column.field) or is_product(column.heading))
    }
    return (*sorted(headings), *_report_mark(book, sheet, fitted))


def _is_alike(layout: tuple[str, ...], saved: tuple[str, ...]) -> bool:
    """Format 2 also marked a report that only its headings told from orders."""
    return layout == saved or (
        bool(layout)
        and layout == saved[:-1]
        and saved[-1].startswith("<")
        and saved[-1] != "<prices>"
        and any(map(says.GAUGE, layout))
    )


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
        return [*_column_answers(self.entry), *_other_answers(self.entry)]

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


def _column_answers(entry: SheetMapping) -> Iterator[tuple[Message, SheetMapping]]:
    for column in entry.columns:

        def changed(new: ColumnMapping, old: ColumnMapping = column) -> SheetMapping:
            return replace(entry, columns=tuple(new if c is old else c for c in entry.columns))

        if column.chosen:
            field = field_named(entry.role, column.field) if entry.role else None
            text = message("“{heading}” is not read", heading=column.title)
            if field:
                unit = f" ({column.chosen_unit})" * bool(column.chosen_unit)
                text = message(
                    "“{heading}” is {column}{unit}",
                    heading=column.title,
                    column=field.heading.label,
                    unit=unit,
                )
            yield text, changed(replace(column, field="", chosen=False, chosen_unit=""))
        for value in column.only:
            text = message("Only rows in which “{heading}” says “{value}”", heading=column.title, value=value)
            yield text, changed(replace(column, only=_without(column.only, value)))
        for value in column.leave_out:
            text = message("No rows in which “{heading}” says “{value}”", heading=column.title, value=value)
            yield text, changed(replace(column, leave_out=_without(column.leave_out, value)))
        for word, meaning in column.words.items():
            text = message("“{text}” means {name}", text=word, name=meaning or "-")
            yield text, changed(replace(column, words={k: v for k, v in column.words.items() if k != word}))
        for value in column.accept:
            text = message("Also rows in which “{heading}” says “{value}”", heading=column.title, value=value)
            yield text, changed(replace(column, accept=_without(column.accept, value)))


def _without(values: tuple[str, ...], value: str) -> tuple[str, ...]:
    return tuple(other for other in values if other != value)


def _other_answers(entry: SheetMapping) -> Iterator[tuple[Message, SheetMapping]]:
    for key, name in entry.names.items():
        text = (
            message("“{text}” means {name}", text=key[1], name=name)
            if name
            else message("Rows for “{text}” are left out", text=key[1])
        )
        yield text, replace(entry, names={k: v for k, v in entry.names.items() if k != key})
    for field, cell in entry.constants.items():
        column = field_named(entry.role, field) if entry.role else None
        text = message(
            "{column} is {value}", column=column.heading.label if column else field, value=text_of(cell)
        )
        yield text, replace(entry, constants={k: v for k, v in entry.constants.items() if k != field})
    for product, kg in entry.densities.items():
        text = message("{product} weighs {density} kg/L", product=product, density=kg)
        yield text, replace(entry, densities={k: v for k, v in entry.densities.items() if k != product})
    if entry.date == PLANNED_DATE:
        yield message("Only the rows of the day being planned"), replace(entry, date="")
    if entry.depot_rows is not None:
        yield (
            message("The depot is: {names}", names=", ".join(entry.depot_rows) or "-"),
            replace(entry, depot_rows=None),
        )
    if entry.period:
        yield entry.period.label, replace(entry, period=None)
    if entry.unit:
        yield message("The figures are in {unit}", unit=entry.unit), replace(entry, unit="")
