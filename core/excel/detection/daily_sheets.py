"""Guesses which sheets hold what comes new each day: orders, tank readings, sales and the depots' stock."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence import (
    Known,
    asking_if_prices,
    asking_what_it_holds,
    looks_measured,
    may_be_orders,
    report_role,
    weigh,
)
from core.excel.detection.header_row import has_orders, is_complete, map_sheet
from core.excel.detection.import_fields import DAILY_ROLES, Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping
from core.excel.detection.mapping_fit import remapped
from core.excel.detection.sheet_names import file_of, role_by_name
from core.excel.readers.grid import Book, Sheet
from core.excel.storage.plan_headings import is_output_sheet
from core.model import Message, message


def guess_daily(book: Book, known: Known, given: BookMapping) -> BookMapping:
    said = {entry.sheet: entry for entry in given}
    mapped: dict[str, SheetMapping] = {}
    for file, group in groupby(book.sheets, lambda sheet: file_of(sheet.name)):
        sheets = [sheet for sheet in group if sheet.head]
        chosen = [_as_daily(sheet, said[sheet.name], known) for sheet in sheets if sheet.name in said]
        free = [s for s in sheets if s.name not in said and not (s.hidden or is_output_sheet(s))]
        mapped |= {
            entry.sheet: entry for entry in (*chosen, *_guess_file(free, chosen, file or book.name, known))
        }
    return asking_which_sheet(tuple(mapped.get(s.name) or SheetMapping(s.name) for s in book.sheets))


def _as_daily(sheet: Sheet, entry: SheetMapping, known: Known) -> SheetMapping:
    """A mapping for a whole day serves for its orders too."""
    if entry.role is Role.STATIONS and has_orders(entry):
        entry = remapped(sheet, entry, Role.ORDERS, known.products)
    return weigh(sheet, entry, known) if entry.role in DAILY_ROLES else SheetMapping(sheet.name, chosen=True)


def _guess_file(
    sheets: Sequence[Sheet], chosen: Sequence[SheetMapping], file: str, known: Known
) -> list[SheetMapping]:
    reports, lists, named, doubted, unclear = [], [], [], [], []
    for sheet in sheets:
        by_name = role_by_name(sheet)
        if by_name not in (None, Role.STATIONS, *DAILY_ROLES) and len(sheets) > 1:
            continue
        by_headings = map_sheet(sheet, Role.ORDERS, known.products)
        orders = weigh(sheet, by_headings, known)
        report = (
            by_name if by_name in (Role.TANKS, Role.SALES, Role.SUPPLY) else report_role(sheet, orders, file)
        )
        if report:
            found = map_report(sheet, report, known) if by_name is not Role.ORDERS else None
            if found and not by_name and (may_be_orders(sheet, found, file) or _lacks_tanks(found, known)):
                found = None
            reports += [found] if found else []
            doubted += [] if found else [asking_what_it_holds(orders, report)]
        elif has_orders(orders) and (asked := asking_if_prices(sheet, orders, file)):
            doubted.append(asked)
        elif by_name is not Role.ORDERS and has_orders(orders) and looks_measured(sheet, orders, known, file):
            doubted.append(asking_what_it_holds(orders, Role.TANKS))
        elif (is_complete(orders) or orders.questions) and (has_orders(orders) or has_orders(by_headings)):
            lists.append(orders)
            named += [orders] if by_name else []
        else:
            unclear.append(orders)
    if any(entry.role is Role.ORDERS for entry in chosen):
        return reports
    # A file is never passed over without a word: its likeliest sheet is asked about.
    last = [*doubted, *sorted(unclear, key=lambda entry: not entry.questions)][:1]
    return [*reports, *(named or lists or ([] if reports or any(entry.role for entry in chosen) else last))]


def _lacks_tanks(report: SheetMapping, known: Known) -> bool:
    """Whether it would be readings of tanks that neither the depot nor the report gives a size."""
    sizes_or_sales = report.fields.keys() & {"capacity", "ullage", "sold"}
    return report.role is Role.TANKS and not (known.has_tanks or sizes_or_sales)


def map_report(sheet: Sheet, role: Role, known: Known) -> SheetMapping | None:
    """A report's mapping, or None if it lacks the columns that would make it one."""
    for tried in (role, Role.SUPPLY) if role is Role.TANKS else (role,):
        mapping = weigh(sheet, map_sheet(sheet, tried, known.products), known)
        has_figures = any(
            key.partition(":")[0] in ("stock", "closing", "sold", "quantity") for key in mapping.fields
        )
        if tried is Role.SUPPLY and not any(says.DEPOT(column.heading) for column in mapping.fields.values()):
            continue
        if has_figures and (is_complete(mapping) or mapping.questions):
            return mapping
    return None


def asking_which_sheet(mapping: BookMapping) -> BookMapping:
    """Where one file has several sheets of orders, that is asked before anything about their columns."""
    ordering = [entry for entry in mapping if entry.role is Role.ORDERS or has_orders(entry)]
    for entry in ordering:
        rivals = [other for other in ordering if file_of(other.sheet) == file_of(entry.sheet)]
        lists = [other for other in rivals if other.role is Role.ORDERS]
        if len(lists) > 1 and not all(other.adds for other in lists):
            answers = [
                Answer(message("Only {sheet}", sheet=kept.sheet), _only(kept, lists), lasting=False)
                for kept in lists
            ]
            answers.append(add_all(lists))
            text = which_sheet(lists[0].sheet)
            asked = {other.sheet: replace(other, role=None, columns=(), questions=()) for other in lists}
            asked[lists[1].sheet] = replace(lists[1], questions=()).asking(None, text, answers)
            return tuple(asked.get(other.sheet, other) for other in mapping)
    return mapping


def needs_choice_of_sheet(mapping: BookMapping) -> bool:
    return any(
        question.text.template == which_sheet("").template
        for entry in mapping
        for question in entry.questions
    )


def which_sheet(other: str) -> Message:
    return message("Sheet {other} holds orders too. Say which are today's.", other=other)


def _only(kept: SheetMapping, lists: Sequence[SheetMapping]) -> BookMapping:
    return tuple(SheetMapping(other.sheet, chosen=True) for other in lists if other is not kept)


def add_all(lists: Sequence[SheetMapping]) -> Answer:
    return Answer(message("Add them all up"), tuple(entry.entry(adds=True) for entry in lists))
