"""A page's version, and which pages changed since they were printed.

A version has two parts. Its number counts how often the page went out changed. Its code is made from what
the page says, so it is the same on any PC, in either language, and on the workbook's own sheets.
"""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass
from typing import Any

from core.presentation.formatting import clock, number
from core.presentation.page_model import Clock, Detailed, Page, PageKind, Stack, Wide

_CODE_LENGTH = 4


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
        for key, entry in record.items():
            match entry:
                case [int(version), str(digest), str() | None as truck]:
                    self._printed[key] = _Printed(version, digest, truck)

    def __bool__(self) -> bool:
        return bool(self._printed)

    @property
    def record(self) -> dict[str, Any]:
        return {key: list(astuple(entry)) for key, entry in self._printed.items()}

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

    def note(self, printed: Iterable[Page], every: Iterable[Page]) -> None:
        """Enters the pages that were `printed`, out of `every` page of the plan."""
        present = set(map(_key, every))
        # A void sheet keeps its number, so that a truck that returns to the plan goes on counting.
        for key in self._printed.keys() - present:
            self._printed[key] = _Printed(self._printed[key].version, "", None)
        for page in printed:
            truck = page.truck.name if page.truck and page.kind is PageKind.DRIVER else None
            self._printed[_key(page)] = _Printed(self.version(page), _digest(page), truck)


def _key(page: Page) -> str:
    subject = page.truck.name if page.truck else page.depot or ""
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
        case Detailed(main, details):
            return _text((main, *details))
        case Wide(text):
            return _text(text)
        case Clock(minutes):
            return clock(minutes)
        case int() | float():
            return number(content)
    return str(content)
