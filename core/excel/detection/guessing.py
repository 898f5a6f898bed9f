"""Proposes a mapping for a whole book: which sheets are read, as what, and with which questions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.excel.detection.columns import Proposal, role_answers
from core.excel.detection.import_fields import DAILY_ROLES, INPUT_ROLES, NEEDED, Role, field_named
from core.excel.detection.known import Known
from core.excel.detection.mapping import (
    Answer,
    BookMapping,
    SheetMapping,
    add_all,
    as_read,
    has_orders,
    missing_sheets,
)
from core.excel.detection.sheet_roles import Reading, Verdict, judge
from core.excel.detection.titles import file_of, is_own_word, own_name, role_named
from core.excel.readers.grid import Book, Sheet
from core.excel.storage.plan_headings import is_output_sheet, read_stamp
from core.model import MAX_PRODUCTS, Message, message
from core.tables import Table, Tables

_LISTS = (Role.STATIONS, Role.DEPOTS, Role.TRUCKS, Role.COMPARTMENTS, Role.SETTINGS, Role.TANKS)
_ROUNDS = ((Role.PRODUCTS,), _LISTS, tuple(Role))
"""The sheets that list things are recognised first, so that the others can be compared with them."""
_OF_COMPARTMENTS = ("capacity", "product", "number", "compartment_count")
_NAMED, _OUR_NAME, _CHOSEN = 1, 2, 3
_WHICH_SHEET = message("Sheet {other} holds orders too. Say which are today's.", other="")
_Entries = dict[str, SheetMapping]


def guess(book: Book, given: BookMapping = (), base: Tables | None = None) -> BookMapping:
    """One entry for each sheet. `given` is what the planner said, and `base` the depot to read into."""
    tables, sheets = base or Tables({}), as_read(book, given)
    is_ours, is_daily = read_stamp(book) is not None, bool(tables.rows[Table.STATIONS])
    said = {entry.sheet: entry for entry in given}
    waiting = [s for s in book.sheets if s.name not in said and _may_be_read(s, is_ours, is_daily)]
    found: _Entries = {}
    doubtful: dict[str, Verdict] = {}
    for roles in _ROUNDS:
        known = Known(book, tuple(found.values()), tables)
        found |= {e.sheet: Proposal(sheets[e.sheet], e, known).mapping for e in given if e.role in roles}
        for sheet in sorted(waiting, key=lambda sheet: -_standing(sheet.name, said)):
            if _is_due(sheet, roles, len(waiting) + len(given)):
                verdict = judge(sheet, known)
                if verdict.role in roles and not verdict.doubt:
                    waiting.remove(sheet)
                    if not _is_spare(verdict.readings[0], found, said):
                        found[sheet.name] = verdict.readings[0].proposal.mapping
                    # What a tab names counts at once. The order of the other sheets must not matter.
                    if _standing(sheet.name, said):
                        known = Known(book, tuple(found.values()), tables)
                elif roles is _ROUNDS[-1]:
                    doubtful[sheet.name] = verdict
    asked = {name: v for name, v in doubtful.items() if _matters(sheets[name], v, found, said, tables)}
    found |= {name: v.readings[0].proposal.mapping for name, v in asked.items() if v.readings}
    found = {entry.sheet: entry for entry in _settled(list(found.values()), tables)}
    known = Known(book, tuple(entry for entry in found.values() if entry.sheet not in asked), tables)
    mapping = []
    for name, sheet in sheets.items():
        entry = found.get(name) or said.get(name) or SheetMapping(name)
        entry = Proposal(entry.view(sheet), entry, known).weighed() if entry.role else entry
        if name in asked:
            # The questions about its columns depend on the answer.
            readings, doubt, text = asked[name]
            answers = role_answers(entry, [*(reading.role for reading in readings[:3]), *INPUT_ROLES])
            entry = replace(entry, questions=(), doubt=doubt).asking(None, text, answers)
        mapping.append(entry)
    return _asking_which_sheet(tuple(mapping))


def _may_be_read(sheet: Sheet, is_ours: bool, is_daily: bool) -> bool:
    """In our own workbook, a sheet of another name is the planner's, and only the day is imported from it."""
    role = role_named(own_name(sheet.name))
    is_wanted = role in (Role.STATIONS, *DAILY_ROLES) if is_daily else role is not None
    if is_ours and not file_of(sheet.name) and not is_wanted:
        return False
    is_hidden = sheet.hidden and _standing(sheet.name, {}) < _OUR_NAME
    return not (is_hidden or is_output_sheet(sheet)) and bool(sheet.head)


def _is_due(sheet: Sheet, roles: Sequence[Role], count: int) -> bool:
    """Only to save time: whether this round could settle the sheet, and any other sheet could gain by it."""
    named = role_named(own_name(sheet.name))
    could_be = named in roles if named else roles is _LISTS or len(sheet.head) <= 2 * MAX_PRODUCTS
    return roles is _ROUNDS[-1] or (count > 1 and could_be)


def _standing(sheet: str, said: _Entries) -> int:
    if sheet in said:
        return _CHOSEN
    role = role_named(name := own_name(sheet))
    return 0 if role is None else _OUR_NAME if is_own_word(name, role) else _NAMED


def _is_spare(reading: Reading, found: _Entries, said: _Entries) -> bool:
    """Beside "Stations", a sheet "Stations 2" is a copy or something else, unless it only adds columns."""
    entry, role = reading.proposal.mapping, reading.role
    standing = _standing(entry.sheet, said)
    betters = [
        other
        for other in found.values()
        if (other.role is role or (role is Role.ORDERS and not standing and has_orders(other)))
        and file_of(other.sheet) == file_of(entry.sheet)
        and _standing(other.sheet, said) > standing
        # Answering about one of several sheets of a kind does not rule out the others.
        and not (other.sheet in said and _standing(other.sheet, {}) == standing and role is not Role.ORDERS)
    ]
    news = entry.fields.keys() - {*NEEDED[role][0], "product", "date", "note"}
    adds = role in (Role.STATIONS, Role.TRUCKS) and news and not any(news & b.fields.keys() for b in betters)
    if not betters or (role.between_places and standing):
        return False
    return not adds or reading.repeats(*NEEDED[role][0]) or bool(reading.proposal.weighed().questions)


def _matters(sheet: Sheet, verdict: Verdict, found: _Entries, said: _Entries, base: Tables) -> bool:
    """Whether to ask what a sheet holds. A workbook may have any number of sheets that are of no concern."""
    of_file = [entry for entry in found.values() if file_of(entry.sheet) == file_of(sheet.name)]
    if not of_file or _standing(sheet.name, said) == _OUR_NAME:
        return True
    if base.rows[Table.STATIONS]:
        return verdict.role is Role.ORDERS and not any(map(has_orders, of_file))
    roles = {entry.role for entry in found.values()}
    lacks_orders = Role.TANKS not in roles and not any(map(has_orders, found.values()))
    is_wanted = verdict.role in (Role.SUPPLY, Role.DISTANCES, Role.TIMES, *[Role.ORDERS] * lacks_orders)
    is_table = sum(len(line.own) > 1 for line in sheet.head) > 1
    is_incomplete = bool(missing_sheets(tuple(found.values())))
    return (is_table and is_incomplete) or (is_wanted and verdict.role not in roles)


def _settled(mapping: Sequence[SheetMapping], base: Tables) -> Iterator[SheetMapping]:
    """Mends what depends on the other sheets."""
    files = {role: {file_of(entry.sheet) for entry in mapping if entry.role is role} for role in Role}
    for entry in mapping:
        # Orders and compartments that come without their stations and trucks list those too.
        owner = {Role.ORDERS: Role.STATIONS, Role.COMPARTMENTS: Role.TRUCKS, None: None}.get(entry.role)
        sizes = (
            f for f in files[Role.COMPARTMENTS] if f == file_of(entry.sheet) or f not in files[Role.TRUCKS]
        )
        if entry.role is Role.STATIONS and base.rows[Table.STATIONS] and has_orders(entry):
            entry = _in_role(entry, Role.ORDERS)
        elif owner and not (files[owner] or base.rows[Table(owner)] or entry.chosen):
            entry = _in_role(entry, owner)
        elif entry.role is Role.TRUCKS and list(sizes):
            spare = [c for c in entry.columns if c.field.startswith(_OF_COMPARTMENTS) and not c.chosen]
            columns = (replace(c, field="", chosen=True) if c in spare else c for c in entry.columns)
            entry = replace(entry, columns=tuple(columns))
        yield entry


def _in_role(entry: SheetMapping, role: Role) -> SheetMapping:
    """With what the planner said of its columns, as far as that still applies."""
    columns = (c if field_named(role, c.field) else replace(c, field="") for c in entry.columns)
    constants = {key: cell for key, cell in entry.constants.items() if field_named(role, key)}
    return replace(entry, role=role, columns=tuple(columns), constants=constants)


def _asking_which_sheet(mapping: BookMapping) -> BookMapping:
    """Where one file has several sheets of orders, that is asked before anything about their columns."""
    for file in dict.fromkeys(file_of(entry.sheet) for entry in mapping):
        lists = [entry for entry in mapping if entry.role is Role.ORDERS and file_of(entry.sheet) == file]
        if len(lists) > 1 and not all(entry.adds or entry.replaces for entry in lists):
            asked = {entry.sheet: replace(entry, role=None, columns=(), questions=()) for entry in lists}
            last = replace(lists[-1], questions=(), doubt=1.0)
            asked[last.sheet] = last.asking(None, *which_sheet(lists))
            mapping = tuple(asked.get(entry.sheet, entry) for entry in mapping)
    return mapping


def needs_choice_of_sheet(mapping: BookMapping) -> bool:
    return any(q.text.template == _WHICH_SHEET.template for entry in mapping for q in entry.questions)


def which_sheet(lists: Sequence[SheetMapping]) -> tuple[Message, list[Answer]]:
    """The question which of these sheets of orders are today's, with its answers."""
    answers = []
    for kept in reversed(lists):
        others = tuple(_without_orders(other) for other in lists if other is not kept)
        answers.append(Answer(message("Only {sheet}", sheet=kept.sheet), others, lasting=False))
    return replace(_WHICH_SHEET, values=(("other", lists[0].sheet),)), [*answers, add_all(*lists)]


def _without_orders(entry: SheetMapping) -> SheetMapping:
    figures = (c.entry(field="") for c in entry.columns if c.field.startswith(("quantity", "min", "max")))
    return entry.unread() if entry.role is Role.ORDERS else entry.entry(*figures)
