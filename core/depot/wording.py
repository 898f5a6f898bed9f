"""Differences between a depot and a day, in the planner's words."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from core.depot.differences import COMPARTMENTS, Difference, RowKey, compartments_of, keyed_rows
from core.depot.lasting import is_closed
from core.language import Language, say
from core.model import Message, message
from core.tables import Row, Table, Tables, cell_text
from core.tables.tables import fixed_columns

_BLANK = "–"
_WHOLE = {
    "geographic": message("Kind of coordinates"),
    "distances": message("Distances"),
    "times": message("Driving times"),
}


class Described(NamedTuple):
    subject: str
    old: str
    new: str
    sentence: str


def describe(
    old: Tables, new: Tables, found: Iterable[Difference], language: Language
) -> Iterator[Described]:
    @cache
    def rows(table: Table) -> tuple[dict[RowKey, Row], dict[RowKey, Row]]:
        return keyed_rows(old, table), keyed_rows(new, table)

    def whole(subject: str, was: Message | None, now: Message) -> Described:
        state = say(now, language)
        sentence = say(message("{place}: {text}", place=subject, text=state), language)
        return Described(subject, say(was, language) if was else _BLANK, state, sentence)

    for table, key, column in found:
        if table is None or key is None:
            state = message("removed") if getattr(new, column or "") is None else message("changed")
            yield whole(say(_WHOLE[column or ""], language), None, state)
            continue
        was, now = (side.get(key) for side in rows(table))
        subject = _subject(table, key, {} if column == "name" else now or was or {}, language)
        if was is None or now is None:
            listed = message("listed") if was else None
            yield whole(subject, listed, message("removed") if was else message("added"))
        elif column == "allowed" and is_closed(now):
            yield whole(subject, message("open"), message("closed"))
        else:
            if column == COMPARTMENTS:
                heading = Table.COMPARTMENTS.word.of(language)
                texts = [_layout(tables, key.names[0]) for tables in (old, new)]
            else:
                spec = next(c for c in fixed_columns(table, new.geographic) if c.key == column)
                heading = spec.heading.of(language)
                texts = [cell_text(row.get(spec.key), spec, language) or _BLANK for row in (was, now)]
            subject = f"{subject} · {heading}" if key.names else heading
            yield Described(subject, texts[0], texts[1], f"{subject} {texts[0]} → {texts[1]}")


def _subject(table: Table, key: RowKey, row: Row, language: Language) -> str:
    names = " ".join(dict.fromkeys(filter(None, (*key.names, cell_text(row.get("name"))))))
    plain = names and table in (Table.STATIONS, Table.TRUCKS, Table.PRODUCTS, Table.DEPOTS, Table.VEHICLES)
    return names if plain else f"{table.word.of(language)} {names}".strip()


def _layout(tables: Tables, truck_type: str) -> str:
    rows = compartments_of(tables, truck_type)
    cells = (f"{cell_text(row.get('capacity'))} {cell_text(row.get('product'))}".strip() for row in rows)
    return " | ".join(cells) or _BLANK
