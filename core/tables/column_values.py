"""A cell's value in its column."""

import re
from collections.abc import Container, Sequence

from core.language import Language
from core.model import DAY_MIN, Message, message
from core.model.clock import clock_text
from core.model.message import paired
from core.tables.cell_parsing import (
    Cell,
    CellError,
    Decimal,
    is_all_day,
    is_blank,
    is_number,
    quoted,
    read_degrees,
    read_number,
    read_span,
    read_time,
    refuse_errors,
    text_of,
)
from core.tables.dates import read_date
from core.tables.name_matching import Word, fold
from core.tables.schema import Column, Kind, Measure

_NOTHING = {"none", "nil", "无"}
_NO_LIMIT = {"unlimited", "nolimit", "never", "instant", "∞", "不限", "无限", "无限制"}
_YESTERDAY = re.compile("(?i)(?:yesterday|昨[天日]) ?(.+)")
_LONGEST_TEXT = 1000
_LONGEST_LIST = 32_000
_LONGEST_STOP_MIN = 300
_LIST_SEPARATOR = "[,;，；、\n]"
_MOST_COMMAS_IN_NAME = 4


def value_of(column: Column, cell: Cell) -> Cell:
    """None for a blank, minutes for a time, ISO text for a date, the English word for a choice.

    Raises `CellError`.
    """
    if cell is None or (type(cell) is float and column.takes(cell)):
        return cell
    if column.kind is not Kind.TEXT and is_nothing(column, cell):
        return None
    if column.kind in (Kind.NUMBER, Kind.INTEGER, Kind.TIME):
        return figure_of(column, cell)
    if column.kind is Kind.DATE:
        named = (option.of("en") for option in column.options if option.matches(text_of(cell)))
        return next(named, None) or read_date(cell).isoformat()
    if column.kind is Kind.NUMBERS:
        parts = split_list(text_of(cell)) if isinstance(cell, str) else [cell]
        return (
            ", ".join(text_of(_within_bounds(column, number_of(column, part, "."))) for part in parts) or None
        )
    if column.kind is not Kind.TEXT:
        refuse_errors(cell)
    if column.kind is Kind.CHOICE:
        return _option(column, cell).of("en")
    for option in column.options:
        if option.matches(text_of(cell)):
            return option.of("en")
    if len(text := text_of(cell)) > (_LONGEST_LIST if column.kind is Kind.LIST else _LONGEST_TEXT):
        raise CellError(message("The text is too long. Shorten it."))
    return text or None


def is_nothing(column: Column, cell: Cell) -> bool:
    if not isinstance(cell, str):
        return cell is None
    if is_blank(cell) or (column.kind is Kind.TIME and is_all_day(cell)):
        return True
    # "None" among the trucks available would mean 0, which is the opposite of a blank.
    nothing = column.kind in (Kind.NUMBER, Kind.TIME) and fold(cell) in _NOTHING
    return nothing or (column.limit and fold(cell) in _NO_LIMIT)


def figure_of(column: Column, cell: Cell) -> float:
    """The number or the time in a filled cell, if it is within the column's range. Raises `CellError`."""
    return _within_bounds(column, (_time_of if column.kind is Kind.TIME else number_of)(column, cell))


def _time_of(column: Column, cell: Cell) -> float:
    if column.least < 0 and (found := _YESTERDAY.fullmatch(text_of(cell))):
        return read_time(found[1]) - DAY_MIN
    before_midnight = column.least < 0 and text_of(cell).startswith("-") and ":" in text_of(cell)
    return -read_time(text_of(cell)[1:]) if before_midnight else read_time(cell)


def number_of(column: Column, cell: Cell, decimal: Decimal | None = None) -> float:
    if column.measure is Measure.DEGREES:
        return read_degrees(cell)
    if column.measure in (Measure.MINUTES, Measure.HOURS) and (minutes := read_span(cell)) is not None:
        if column.measure is Measure.HOURS:
            return minutes / 60
        if minutes >= _LONGEST_STOP_MIN:
            raise CellError(
                message("“{text}” may be hours or minutes. Type the number of minutes.", text=quoted(cell))
            )
        return minutes
    if column.measure in (Measure.MONEY, Measure.MONEY_PER_KM) and isinstance(cell, str):
        cell = cell.strip().strip("¥￥$€£元") or cell
    if column.measure is Measure.PERCENT and isinstance(cell, str):
        cell = cell.strip().rstrip("%％") or cell
    return read_number(cell, decimal or ("." if column.in_thousands else None))


def _within_bounds(column: Column, number: float) -> float:
    if column.measure is Measure.DEGREES and abs(number) > column.most:
        raise CellError(
            message(
                "{number} is outside ±{most} degrees. Are longitude and latitude swapped?",
                number=number,
                most=column.most,
            )
        )
    # Excel keeps a cell that shows 20% as 0.2. Only in a column of small percentages is that a usual figure.
    if column.measure is Measure.PERCENT and column.kind is Kind.NUMBER and 0 < number < 1 < column.most / 10:
        raise CellError(
            message("{number} is less than 1 %. For 20 %, type 20, without a percent sign.", number=number)
        )
    if column.kind is Kind.INTEGER and number != int(number):
        raise CellError(message("{number} is not a whole number.", number=number))
    if column.above_zero and number < 1e-9:
        raise CellError(message("It must be more than 0, but is {number}.", number=number))
    if column.least <= number <= column.most:
        return number
    least, most, given = map(
        clock_text if column.kind is Kind.TIME else float, (column.least, column.most, number)
    )
    if number < column.least:
        raise CellError(message("It must be at least {least}, but is {number}.", least=least, number=given))
    text = message("It must be at most {most}, but is {number}.", most=most, number=given)
    raise CellError(message("{fault} For no limit, leave it blank.", fault=text) if column.limit else text)


def _option(column: Column, cell: Cell) -> Word:
    for option in column.options:
        if cell == option.of("en"):
            return option
    # Numbers are compared as numbers, since matching words ignores signs and points.
    number = text_of(read_number(cell, ".")) if is_number(cell) else None
    for option in column.options:
        if number in option.spellings if number else option.matches(text_of(cell)):
            return option
    choices = joined([option.label for option in column.options])
    raise CellError(message("“{text}” is not one of: {choices}.", text=quoted(cell), choices=choices))


def joined(texts: Sequence[Message]) -> Message:
    """With commas between them."""
    return paired(texts, lambda first, rest: message("{first}, {rest}", first=first, rest=rest))


def split_list(text: str) -> list[str]:
    return [name.strip() for name in re.split(_LIST_SEPARATOR, text) if name.strip()]


def listed_names(text: str, known: Container[str]) -> list[str]:
    """The names in a list. A `known` name stays whole, even if it has a comma in it."""
    parts, names = re.split(f"({_LIST_SEPARATOR})", text), []
    start = 0
    while start < len(parts):
        runs = range(min(len(parts), start + 2 * _MOST_COMMAS_IN_NAME + 1), start + 1, -2)
        end = next((end for end in runs if "".join(parts[start:end]).strip() in known), start + 1)
        names.append("".join(parts[start:end]).strip())
        start = end + 1
    return [name for name in names if name]


def tidy(column: Column, cell: Cell) -> Cell:
    """What a table keeps of a typed cell: its value in the usual spelling, or else the bad text itself."""
    try:
        value = value_of(column, cell)
    except CellError:
        return cell
    return clock_text(value) if type(value) is float and column.kind is Kind.TIME else value


def cell_text(cell: Cell, column: Column | None = None, language: Language = "en") -> str:
    for option in column.options if column else ():
        if cell == option.of("en"):
            return option.of(language)
    return text_of(cell)
