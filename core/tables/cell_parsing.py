"""Numbers and times as people type them, for the importer and the window's tables alike."""

import math
import re
from contextlib import suppress
from functools import lru_cache
from typing import Literal

from core.model import DAY_MIN, Message, message
from core.model.clock import clock_text
from core.tables.name_matching import INVISIBLE, fold

Cell = str | float | None
"""Times are text, such as 8:00, and so are Excel's errors."""
Decimal = Literal[".", ","]

NO_VALUE = "#NO VALUE!"
"""Stands for a formula whose result the file does not hold."""
LARGEST = 1e12

_ERROR = re.compile(
    r"#(N/A|NO VALUE!|DIV/0!|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|ERROR!|GETTING_DATA)|#{3,}|Err:\d{3}"
)
# Only width is folded: full Unicode folding would read 5² as 52.
_NARROW = {0xFF01 + i: 0x21 + i for i in range(94)} | {ord("−"): ord("-"), ord("’"): ord("'")}
_PLAIN = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}((?:,[0-9]{3})+|(?:[ '][0-9]{3})+)(\.[0-9]*)?"),
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}((?:\.[0-9]{3})+|(?:[ '][0-9]{3})+)(,[0-9]*)?"),
}
_DATE = re.compile(r"[0-9]{4}[-/年][0-9]{1,2}[-/月][0-9]{1,2}[日T ]? ?")
_CLOCK = re.compile(
    r"(?P<before>上午|早上?|凌晨|中午|下午|晚上?)?(?P<hours>[0-9]{1,4})"
    r"(?::(?P<minutes>[0-5][0-9])(?::(?P<seconds>[0-5][0-9](?:\.[0-9]+)?))?"
    r"|(?P<word>[点时h])(?:(?P<spoken>[0-5]?[0-9])分?|(?P<half>半))?)?(?P<after>[ap]\.?m\.?)?"
)
_NEXT_DAY = re.compile(r"(?i)^(?:次日|翌日|第二天|next day)|(?:次日|翌日|第二天|next day|\(?\+1\)?)$")
_DEGREES = re.compile(
    r"(?P<d>[0-9]{1,3}(?:\.[0-9]+)?)[°度](?:(?P<m>[0-5]?[0-9](?:\.[0-9]+)?)['′分])?"
    r"(?:(?P<s>[0-5]?[0-9](?:\.[0-9]+)?)(?:\"|''|″|秒))?(?P<side>[NSEW])?"
)
_TOTAL = re.compile(r"(.*(合计|总计|小计|汇总)|共计|总量|(grand|sub-?)?totals?|sum)(\(.*\))?:?")
_PADDING = re.compile(rf"^(?:\s|{INVISIBLE.pattern})+|(?:\s|{INVISIBLE.pattern})+$")
_RANGE = re.compile(r"([0-9][0-9., ']*?) ?(?:[-–—~〜至到]{1,2}|to) ?([0-9][0-9., ']*)")
_ALL_DAY = {"24h", "24hours", "24/7", "allday", "全天", "24小时"}


class CellError(ValueError):
    def __init__(self, text: Message) -> None:
        super().__init__(str(text))
        self.text = text


def text_of(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        # Inside a name, joiners are part of the spelling.
        return cell.strip() if cell.isascii() else _PADDING.sub("", cell)
    return str(int(cell)) if math.isfinite(cell) and cell == int(cell) else f"{cell:.15g}"


def quoted(cell: Cell) -> str:
    """The cell for a message: on one line, and not too long."""
    text = "".join(c if c.isprintable() else " " for c in text_of(cell))
    return text if len(text) <= 60 else text[:57] + "..."


@lru_cache(maxsize=4096)
def is_blank(cell: Cell) -> bool:
    """Empty, or a dash for none."""
    if not isinstance(cell, str):
        return cell is None
    return not (folded := fold(cell)).strip("-‐–—―−") or folded in ("/", "\\", "n/a")


@lru_cache(maxsize=4096)
def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(fold(cell)))


def error_in(cell: Cell) -> Message | None:
    """What is wrong with a cell that shows one of Excel's errors, or a formula with no result."""
    if cell == NO_VALUE:
        return message(
            "This formula has no stored result. Open the file in Excel and save it, or type a value."
        )
    if isinstance(cell, str) and _ERROR.fullmatch(cell.strip()):
        return message("The cell shows the error {error}. Mend it or type a value.", error=cell)
    return None


def refuse_errors(cell: Cell) -> None:
    if error := error_in(cell):
        raise CellError(error)


def narrow(text: str) -> str:
    """With half-width characters and single spaces."""
    return " ".join(INVISIBLE.sub("", text).translate(_NARROW).split())


def _number_with(text: str, decimal: Decimal) -> float | None:
    if _GROUPED[decimal].fullmatch(text):
        text = re.sub("[ ',]" if decimal == "." else "[ '.]", "", text)
    elif decimal == "," and "." in text:
        return None
    text = text.replace(decimal, ".")
    return float(text) if _PLAIN.fullmatch(text) else None


def decimal_sign(cell: Cell) -> Decimal | None:
    """The decimal sign that a number written as text proves, if it proves one."""
    if not isinstance(cell, str):
        return None
    point, comma = (_number_with(narrow(cell), sign) is not None for sign in (".", ","))
    return None if point == comma else "." if point else ","


def reads_two_ways(cell: Cell) -> bool:
    """As 1,200 and 1.200 do."""
    return isinstance(cell, str) and bool(_EITHER.fullmatch(narrow(cell)))


@lru_cache(maxsize=4096)
def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    return any(_number_with(narrow(cell), sign) is not None for sign in (".", ","))


def two_ways_error(cell: Cell) -> CellError:
    text = narrow(text_of(cell))
    return CellError(
        message(
            "“{text}” may mean {large} or {small}. Type it as a number, without a thousands separator.",
            text=quoted(cell),
            large=re.sub("[.,]", "", text),
            small=text_of(float(text.replace(",", "."))),
        )
    )


def read_number(cell: Cell, decimal: Decimal | None = None) -> float:
    """`decimal` decides only what could be read two ways. Without it, 1.200 is 1.2 and 1,200 is refused."""
    number = cell
    if isinstance(cell, str):
        refuse_errors(cell)
        text = narrow(cell)
        if decimal is None and "," in text and reads_two_ways(text):
            raise two_ways_error(cell)
        number = _number_with(text, decimal_sign(text) or decimal or ".")
        if number is None and _DATE.match(text):
            raise CellError(message("“{text}” is a date. Format the cell as a number.", text=quoted(cell)))
    if not isinstance(number, int | float) or math.isnan(number):
        raise CellError(message("“{text}” is not a number. Type a number such as 12.5.", text=quoted(cell)))
    if abs(number) > LARGEST:
        raise CellError(message("“{text}” is too large.", text=quoted(cell)))
    return float(number) + 0.0


def figure_in(cell: Cell) -> float | None:
    """The cell's number, or None if it has none. It serves to judge a column, so 1,200 is simply 1200."""
    if is_number(cell):
        with suppress(CellError):
            return read_number(cell, ".")
    return None


def read_degrees(cell: Cell) -> float:
    if isinstance(cell, str) and (parts := _DEGREES.fullmatch(narrow(cell).replace(" ", "").upper())):
        degrees = float(parts["d"]) + float(parts["m"] or 0) / 60 + float(parts["s"] or 0) / 3600
        return -degrees if parts["side"] in ("S", "W") else degrees
    # No coordinate reaches a thousand, so a comma is the decimal sign.
    return read_number(cell, "," if "," in text_of(cell) else ".")


def has_date(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DATE.match(narrow(cell)))


def is_all_day(cell: Cell) -> bool:
    return isinstance(cell, str) and fold(cell) in _ALL_DAY


@lru_cache(maxsize=4096)
def read_time(cell: Cell) -> float:
    """Minutes from midnight. A bare number is Excel's fraction of a day, so 8 is refused, not guessed."""
    refuse_errors(cell)
    if is_number(cell):
        if 0 <= (days := read_number(cell, decimal_sign(cell) or ".")) <= 1:
            return round(days * DAY_MIN * 60_000) / 60_000
    else:
        text, later = _NEXT_DAY.subn("", _DATE.sub("", narrow(text_of(cell)), count=1), count=1)
        if (minutes := _clock(text)) is not None:
            return minutes + later * DAY_MIN
    raise CellError(
        message("“{text}” is not a time. Type one time, such as 8:00 or 17:30.", text=quoted(cell))
    )


def _clock(text: str) -> float | None:
    parts = _CLOCK.fullmatch(text.replace(" ", "").lower())
    if not parts or text.isdigit():
        return None
    hours = int(parts["hours"])
    if half := parts["before"] or parts["after"]:
        late = half.startswith(("p", "下", "晚")) or (half == "中午" and hours < 3)
        if hours > (23 if late else 12):
            return None
        if hours == 12 and half.startswith(("a", "凌", "晚")):
            hours = 24 if late else 0
        elif late and hours < 12:
            # "1 at night" is after midnight.
            hours += 0 if half.startswith("晚") and hours < 5 else 12
    minutes = 30 if parts["half"] else int(parts["minutes"] or parts["spoken"] or 0)
    return hours * 60 + minutes + float(parts["seconds"] or 0) / 60


def read_span(cell: Cell) -> float | None:
    """A length of time written as h:mm, in minutes."""
    text = narrow(text_of(cell))
    return _clock(text) if re.fullmatch(r"[0-9]+(:[0-9.]+){1,2}", text) else None


@lru_cache(maxsize=4096)
def split_hours(cell: Cell) -> tuple[str, str] | None:
    """08:00-17:00 as its two times."""
    written = re.split(r"[-–—~〜至到]+|\bto\b", narrow(text_of(cell)))
    if len(written) != 2:
        return None
    (first, begins_later), (last, ends_later) = (_NEXT_DAY.subn("", part.strip()) for part in written)
    parts, overnight = (first.strip(), last.strip()), ends_later and not begins_later
    opens, closes = (_clock(f"{part}:00" if re.fullmatch("[0-9]{1,2}", part) else part) for part in parts)
    if opens is None or closes is None:
        return None
    # 1-5 PM and 9-5 leave the half of the day open.
    only_one_half = bool(re.search("(?i)p", parts[1]) and not re.search("(?i)[ap]", parts[0]))
    if only_one_half and opens + 720 < closes:
        return None
    if overnight:
        return clock_text(opens), clock_text(closes + DAY_MIN if opens <= closes else closes)
    # 0:00-0:00 may mean always open, or never.
    if opens == closes == 0 or (parts[1].isdigit() and closes < opens <= 720):
        return None
    if parts[0].startswith(("下", "晚")) and parts[1][0].isdigit() and opens < closes + 720 <= DAY_MIN:
        closes += 720 if closes < 720 else 0
    return clock_text(opens), clock_text(closes)


def split_spans(cell: Cell) -> list[tuple[str, str]] | None:
    """One span of hours or two, as in 8:00-11:00, 14:00-17:00."""
    parts = re.split(r"[,;、/&和及]|\band\b|(?<=:[0-9]{2}) (?=[0-9])", narrow(text_of(cell)))
    spans = [span for part in parts if (span := split_hours(part))]
    return spans if len(spans) == len(parts) <= 2 else None


def split_range(cell: Cell) -> tuple[str | None, str, str] | None:
    """The quantity, the least and the most, from 6000-9000 or 8000 (6000-9000)."""
    text = narrow(text_of(cell))
    outer = re.fullmatch(r"([^()]+?) ?\((.*)\)", text)
    quantity, ends = (outer[1], _RANGE.fullmatch(outer[2])) if outer else (None, _RANGE.fullmatch(text))
    if ends and all(is_number(part) for part in (quantity or "0", ends[1], ends[2])):
        return quantity, ends[1], ends[2]
    return None


def split_position(cell: Cell) -> tuple[str, str] | None:
    """Two coordinates in one cell."""
    text = narrow(text_of(cell)).strip("()[] ")
    for separator in (";", ", ", ",", " ", "/"):
        parts = [part.strip() for part in text.split(separator)]
        if len(parts) == 2 and all(is_number(p) or _DEGREES.fullmatch(p.replace(" ", "")) for p in parts):
            return parts[0], parts[1]
    return None
