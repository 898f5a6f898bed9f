"""A page's version, which pages changed since they were printed, and what their readers were last told.

A version has two parts. Its number counts how often the page went out changed. Its code is made from what
the page says, so it is the same on any PC, in either language, and on the workbook's own sheets.
"""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from typing import Any, Literal

from core.model import Message, message
from core.model.message import joined
from core.presentation.formatting import clock, number
from core.presentation.page_model import Clock, Detailed, Page, PageKind, PageRow, Stack, TripOutline, Wide

_CODE_LENGTH = 4
Role = Literal["driver", "loader", "station"]


def content_code(page: Page) -> str:
    """A few characters that change whenever the page does."""
    return _digest(page)[:_CODE_LENGTH].upper()


@dataclass(frozen=True)
class _Printed:
    version: int
    digest: str
    truck: str | None


class PrintLog:
    """The pages of a day that have gone out. `record` is its JSON form; other entries are ignored."""

    def __init__(self, record: Mapping[str, Any]) -> None:
        self._printed: dict[str, _Printed] = {}
        self._told: dict[str, tuple[TripOutline, ...]] = {}
        for key, entry in record.items():
            match entry:
                case {"told": [*outlines]}:
                    self._told[key] = tuple(TripOutline(*each) for each in outlines)
                case [int(version), str(digest), str() | None as truck]:
                    self._printed[key] = _Printed(version, digest, truck)

    def __bool__(self) -> bool:
        return bool(self._printed)

    @property
    def record(self) -> dict[str, Any]:
        printed = {key: list(astuple(entry)) for key, entry in self._printed.items()}
        return printed | {key: {"told": list(map(list, trips))} for key, trips in self._told.items()}

    def told(self, role: Role) -> dict[str, tuple[TripOutline, ...]]:
        """By name, the trips that each reader last heard of, on paper or by a call."""
        prefix = f"{role}:"
        return {
            key.removeprefix(prefix): trips for key, trips in self._told.items() if key.startswith(prefix)
        }

    def tell(self, role: Role, name: str, outlines: Iterable[TripOutline]) -> None:
        self._told[f"{role}:{name}"] = tuple(outlines)

    def marked(self, page: Page) -> Page:
        """A loading list with what is new since it was last printed. Any other page is as it was."""
        before = self.told("loader").get(page.reader)
        if page.kind is not PageKind.LOADING_LIST or before is None or not self.is_changed(page):
            return page
        old, (table,) = {outline[:2]: outline for outline in before}, page.tables
        rows = list(table.rows)
        loadings = (i for i, row in enumerate(table.rows) if not isinstance(row.cells[0], Wide))
        for index, outline in zip(loadings, page.outlines, strict=True):
            if mark := _mark(old.pop(outline[:2], None), outline):
                rows[index] = _with_mark(rows[index], mark)
        gone = (message("{truck}, trip {trip}", truck=truck, trip=trip) for truck, trip in old)
        note = message("No longer to be loaded: {trips}", trips=joined(gone)) if old else None
        return replace(page, tables=(replace(table, title=note, rows=tuple(rows)),))

    def is_changed(self, page: Page) -> bool:
        """Whether it differs from what was last printed of it, or never was printed."""
        entry = self._printed.get(_key(page))
        return entry is None or entry.digest != _digest(page)

    def version(self, page: Page) -> int:
        entry = self._printed.get(_key(page))
        return (entry.version if entry else 0) + self.is_changed(page)

    def void_trucks(self, pages: Iterable[Page]) -> list[str]:
        """The trucks whose sheet went out, and which have none among `pages`."""
        present = set(map(_key, pages))
        return [entry.truck for key, entry in self._printed.items() if entry.truck and key not in present]

    def note(self, printed: Sequence[Page], every: Sequence[Page]) -> None:
        """Enters the pages that were `printed`, out of `every` page of the plan."""
        present = set(map(_key, every))
        # A void sheet keeps its number, so that a truck that returns to the plan goes on counting.
        for key in self._printed.keys() - present:
            self._printed[key] = _Printed(self._printed[key].version, "", None)
        for page in printed:
            truck = page.truck.name if page.truck and page.kind is PageKind.DRIVER else None
            self._printed[_key(page)] = _Printed(self.version(page), _digest(page), truck)
        for page in (page for page in printed if page.outlines):
            # A driver may have the sheets of two trucks.
            own = (
                p for p in every if (p.kind, p.reader) == (page.kind, page.reader) and not self.is_changed(p)
            )
            outlines = (outline for each in own for outline in each.outlines)
            self.tell("loader" if page.depot else "driver", page.reader, outlines)


def _mark(old: TripOutline | None, new: TripOutline) -> Message | None:
    if old is None:
        return message("▶ NEW")
    if (old.load, old.pumped_out) != (new.load, new.pumped_out):
        return message("▶ NEW LOAD")
    if clock(old.depart) != clock(new.depart):
        return message("▶ NEW TIME, was {time}", time=clock(old.depart))
    return message("▶ NEW BAY") if new.places and old.places != new.places else None


def _with_mark(row: PageRow, mark: Message) -> PageRow:
    """Shaded and in bold, with the mark above the truck's name."""
    position, truck = next((i, cell) for i, cell in enumerate(row.cells) if isinstance(cell, Detailed))
    marked = replace(truck, main=mark, details=(truck.main, *truck.details))
    return replace(row, cells=(*row.cells[:position], marked, *row.cells[position + 1 :]), total=True)


def _key(page: Page) -> str:
    subject = page.truck.name if page.truck else page.depot or ""
    subject += "" if page.stop_index is None else f"/{page.stop_index + 1}"
    return f"{page.kind}/{'' if page.trip_index is None else page.trip_index + 1}/{subject}"


def _digest(page: Page) -> str:
    tables = tuple((table.title, table.note, *(row.cells for row in table.rows)) for table in page.tables)
    content = _text((page.heading, page.date, page.facts, page.warnings, tables))
    return hashlib.sha256(content.encode(errors="replace")).hexdigest()[:16]


def _text(content: object) -> str:
    """As it is printed in English, so that what paper does not show changes nothing."""
    match content:
        case tuple(parts) | Stack(parts):
            return "(" + "|".join(map(_text, parts)) + ")"
        case Detailed(main, details, forecasts):
            return _text((main, *details[: len(details) - forecasts]))
        case Wide(text):
            return _text(text)
        case Clock(minutes):
            return clock(minutes)
        case int() | float():
            return number(content)
    return str(content)
