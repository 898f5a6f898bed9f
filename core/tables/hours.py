"""Receiving hours as people type them."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

from core.model.clock import clock_text
from core.tables.cell_parsing import Cell, CellError, is_all_day, read_time, split_hours, split_spans, text_of

_ALL_DAY = re.compile(
    r"(?:open )?(?:24 ?(?:h|hrs?|hours?|horas|heures|ore|std|stunden|часа|jam|saat|小时)\.?(?: a day|营业)?|"
    r"24 ?[/x×] ?7|7 ?[x×*] ?24(?:小时)?|"
    r"always(?: open)?|any ?time|全天候?|随时|不限)"
)
_HALVES = {
    **dict.fromkeys(("am", "morning", "上午"), ("", "12:00")),
    **dict.fromkeys(("pm", "afternoon", "下午"), ("12:00", "")),
}
_COMPACT = re.compile(r"(?<![0-9:.])([01]?[0-9]|2[0-4])\.?([0-5][0-9])(?![0-9:.])")
_OPENING = re.compile("^(?:from|von|de|das|dalle|с) ")
_TO = re.compile(" (?:until|till|bis|a|à|às|até|hasta|alle|tot|до|s/d) ")
_AND = re.compile(" (?:und|y|et|e|и)(?: de)? ")
_UNTIL = re.compile(r"(?:before|until|till|by) ?(.+)|(.+?)[以之]?前")
_FROM = re.compile(r"(?:after|from) ?(.+)|(.+?)[以之]?后")
_TIME = r"(?:[上中下]午|早上?|晚上?)?\d{1,2} ?(?:[:点时h](?:\d\d?分?|半)?(?: ?[ap]m)?|[ap]m)"
_DEADLINE = re.compile(rf"\b(?:before|by|no later than|bis|avant|antes de las) ({_TIME})|({_TIME})[以之]?前")
_NEGATION = re.compile(r"\b(?:not|no(?! later)|never|closed|nicht|pas)\b|n't|[不勿别禁]")


@lru_cache(maxsize=4096)
def read_hours(cell: Cell) -> list[tuple[str, str]] | None:
    """One span or two, or none for all day. None if the cell is no hours. A blank time is no limit."""
    text = unicodedata.normalize("NFKC", text_of(cell)).lower()
    if is_all_day(cell) or _ALL_DAY.fullmatch(text):
        return []
    if not isinstance(cell, str):
        return None
    if text in _HALVES:
        return [_HALVES[text]]
    if spans := split_spans(text):
        return spans
    text = re.sub(r"\s*(?:hrs|hours|horas|uhr)\b", "", _COMPACT.sub(_with_colon, text))
    if spans := split_spans(_AND.sub(",", _TO.sub("-", _OPENING.sub("", text)))):
        return spans
    if (until := _UNTIL.fullmatch(text)) and (span := split_hours(f"0:00-{until[1] or until[2]}")):
        return [span]
    if (start := _FROM.fullmatch(text)) and (span := split_hours(f"{start[1] or start[2]}-24:00")):
        return [(span[0], "")]
    return None


def deadline_in(note: str) -> str:
    """The time in a note such as "urgent, before 10 am", or nothing."""
    text = unicodedata.normalize("NFKC", note).lower()
    with suppress(CellError):
        if (found := _DEADLINE.search(text)) and not _NEGATION.search(text):
            return clock_text(read_time(found[1] or found[2]))
    return ""


def _with_colon(found: re.Match[str]) -> str:
    return f"{found[1]}:{found[2]}"
