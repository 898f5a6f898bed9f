"""Dates as files write them and people type them."""

import datetime as dt
import re
from calendar import isleap
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from core.model import Message, message
from core.tables.cell_parsing import Cell, CellError, narrow, quoted, refuse_errors, text_of

FAR_AHEAD = dt.timedelta(183)
"""Nobody plans deliveries so early, so a later date has a wrong year."""
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = re.compile(rf"\b({'|'.join(_MONTHS)})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b\.?")
_CLOCK = re.compile(r"(?:t|\s*[上下]午)?\s*\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|z|[-+]\d\d:?\d\d)?")
_HALF_DAY = re.compile(r"(?:\b(?:[ap]m|morning|afternoon|evening|night)|[上中下]午|早上|晚上|夜间|全天)$")
_WEEKDAY = re.compile(
    r"\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?|today|tomorrow|"
    r"(?:周|星期)[一二三四五六日天]|[今明后][天日]|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|"
    r"lunes|martes|miércoles|jueves|viernes|sábado|domingo|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche"
)
_FOREIGN = re.compile(r"[0-3]?\d\.?[ -](?:de )?[^\W\d]{3,10}\.?[ -](?:de )?20\d\d(?: ?г\.?)?")
_DAY_ONLY = re.compile(r"[0-3]?\d(?:st|nd|rd|th|[日号])|[0-3]?\d\.[01]?\d\.")
_KOREAN = str.maketrans("년월일", "年月日")
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_SERIALS = range(36_526, 73_051)  # These are the years 2000 to 2099.
NO_YEAR = 2000
"""Stands for the year of a date that names none. It is a leap year."""


@lru_cache(maxsize=4096)
def day_of(cell: Cell, *, numbers: bool = False) -> str | None:
    """The day that a cell names, without its time: as 2031-05-06 where that is certain, else as written.

    With `numbers`, 20310506 and Excel's serial numbers count too.
    """
    text = _HALF_DAY.sub("", _CLOCK.sub(" ", text_of(cell).lower())).translate(_KOREAN).strip(" ,")
    dates = dates_meant(text) if numbers or not text.replace(".", "", 1).isdigit() else set()
    if len(dates) == 1 and (date := min(dates)).year != NO_YEAR:
        return date.isoformat()
    is_day = _WEEKDAY.fullmatch(text) or _DAY_ONLY.fullmatch(_WEEKDAY.sub("", text).strip(" ,"))
    return text if dates or is_day or _FOREIGN.fullmatch(text) else None


def read_date(cell: Cell) -> dt.date:
    """The day that a cell names. 05/06/2025 is refused. A date without a year is the one nearest to today."""
    refuse_errors(cell)
    text, today = narrow(text_of(cell)), dt.date.today()
    dates = dates_meant(day_of(text, numbers=True) or "")
    if len(dates) == 1 and not is_month_alone(text):
        # In 26-12-28, the year may come first or last.
        if str((date := dates.pop()).year) in text or text.isdigit():
            return date
        if date.year == NO_YEAR and (near := in_years(date, range(today.year - 1, today.year + 2))):
            return min(near, key=lambda each: abs(each - today))
    raise CellError(not_one_date(cell))


def not_one_date(cell: Cell) -> Message:
    return message("“{text}” is not surely one date. Type it as 2025-03-31.", text=quoted(cell))


def in_years(date: dt.date, years: Iterable[int]) -> list[dt.date]:
    """The same day in each of the years that has it."""
    return [date.replace(year=year) for year in years if isleap(year) or (date.month, date.day) != (2, 29)]


def is_month_alone(cell: Cell) -> bool:
    """As 2031-05 is, which counts as the first of that month."""
    return bool(re.fullmatch(r"20\d\d[-/年]\d\d?月?|[^\W\d]+\.?[ -]20\d\d", text_of(cell)))


def may_be(day: str, date: dt.date) -> bool:
    """Whether a result of `day_of` can be read as this date."""
    return bool(dates_meant(day) & {date, date.replace(year=NO_YEAR)})


def dates_meant(text: str) -> set[dt.date]:
    """Every way to read the text: 1/3/2031 has two. A date without a year gets the year 2000."""
    text = _WEEKDAY.sub(" ", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)).strip(" ,()（）")
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        return {_EXCEL_EPOCH + dt.timedelta(int(text[:5]))} if int(text[:5]) in _SERIALS else set()
    text = re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", text)
    text = re.sub(r"(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)", " ", text)
    month = _MONTH.search(text)
    if not re.fullmatch(r"[0-9\s,./年月日号-]{1,24}", rest := _MONTH.sub(" ", text, count=1)):
        return set()
    dates = set()
    parts = [int(part) for part in re.findall("[0-9]+", rest)]
    for year, number, day in _orders(parts, _MONTHS.index(month[1]) + 1 if month else 0, rest):
        with suppress(ValueError, OverflowError):
            if year < 100 or 1990 < year < 2100:
                dates.add(dt.date(year + 2000 if year < 100 else year, number, day))
    return dates


def _orders(parts: list[int], month: int, text: str) -> list[tuple[int, int, int]]:
    """The years, months and days that the numbers may be."""
    match parts:
        case [number] if month:
            return [(number, month, 1) if number > 1990 else (0, month, number)]
        case [first, second] if first > 1990 and not month and "." not in text:
            return [(first, second, 1)]
        case [first, second] if month:
            return [(first, month, second) if first > 31 else (second, month, first)]
        case [first, second] if "月" in text:
            return [(0, first, second)]
        case [first, second] if "/" in text:
            return [(0, first, second), (0, second, first)]
        case [first, second, third] if not month and (first > 31 or "年" in text):
            return [(first, second, third)]
        case [first, second, third] if not month:
            # Wherever dates are written with points, the day comes first.
            return [(third, second, first), *[(third, first, second)] * ("." not in text or second > 12)]
    return []
