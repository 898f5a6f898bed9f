"""What a cell's number format says about its number: a date, a time, or a code with leading zeros."""

import datetime as dt
import re
from typing import NamedTuple

from core.excel.readers.grid import cell_from
from core.tables.cell_parsing import Cell

# ECMA-376 part 1, 18.8.30: those of all languages, then of Chinese, Japanese and Korean, then of Thai.
_BUILT_IN_DATES = {*range(14, 23), *range(45, 48), *range(27, 37), *range(50, 59), *range(71, 82)}
_BUILT_IN_DURATIONS = {46, 79}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general')
_DAY_MS = 86_400_000


class NumberFormat(NamedTuple):
    is_date: bool = False
    """Or a time of day."""
    is_duration: bool = False
    digits: int = 0
    """A whole number is shown with leading zeros up to this length."""

    def cell(self, number: float, *, from_1904: bool = False) -> Cell:
        """The number as the planner sees it."""
        if self.is_date or self.is_duration:
            try:
                span = dt.timedelta(milliseconds=round(number * _DAY_MS))
                # No day of planning lies at the very start of the calendar, but 24:00 does.
                if self.is_duration or number < 3:
                    return cell_from(span)
                return cell_from(_epoch(number, from_1904) + span)
            except (OverflowError, ValueError):
                return "#VALUE!"
        if self.digits and number > 0 and number % 1 == 0:
            return str(int(number)).zfill(self.digits)
        return cell_from(number)


PLAIN = NumberFormat()


def number_format(number: int, code: str | None) -> NumberFormat:
    """By the `code` that the file gives for it, or else by its built-in `number`."""
    if not code:
        return NumberFormat(number in _BUILT_IN_DATES, number in _BUILT_IN_DURATIONS)
    if re.fullmatch("0{2,20}", code):
        return NumberFormat(digits=len(code))
    symbols = _LITERALS.sub("", code.lower()).split(";")[0]
    return NumberFormat(bool(re.search("[dmyhs]", symbols)), "[" in symbols)


def _epoch(number: float, from_1904: bool) -> dt.datetime:
    """Excel counts a 29 February 1900, as day 60."""
    return dt.datetime(1904, 1, 1) if from_1904 else dt.datetime(1899, 12, 30 + (number < 60))
