"""Reads a heading: which field it names, and in which unit."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import (
    FIELDS,
    PLAIN_ROLES,
    QUANTITY,
    WITH_PRODUCT_COLUMNS,
    Role,
    field_named,
)
from core.excel.readers.grid import Line
from core.tables.cell_parsing import text_of
from core.tables.columns import COLUMNS, MAX, MIN
from core.tables.name_matching import Names, heading_key, looks_like_fuel
from core.tables.schema import Column, Measure, Table, detail_key, quantity_key
from core.tables.units import is_remark, unit_for, unit_named

MOST_COLUMNS = 300
_BRACKETS = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_DECLARED_UNIT = re.compile(
    r"(?i)(?:(?:单位|\bunits?)\s*(?:[:：=]|均?[为是])\s*|\bin |以(?=\w{1,4}(?:计|为单位)))"
    r"([^\s,;.，；。)）计为]+)(?=( [a-z]+)|)"
)
_STOCK = re.compile(
    r"(?i)库存|罐容|存量|销量|价|昨|上次|stock|inventory|level|price|sales|yesterday|previous"
)


def _at_either_end(column: Column) -> re.Pattern[str]:
    words = "|".join(sorted(map(re.escape, column.heading.spellings), key=len, reverse=True))
    return re.compile(rf"(?i)^(?:{words})[\s:_/.]*|[\s:_/-]*(?:{words})\.?$")


_AROUND_PRODUCT = _at_either_end(QUANTITY)
_BOUNDS = ((MIN, _at_either_end(MIN)), (MAX, _at_either_end(MAX)))
_ROOM = "compartments?|comp|tank|chamber|[车隔油]?[仓舱]位?"
_SIZE = "capacity|volume|[仓舱]?容[量积]?"
_ON_TRUCK_ROW = re.compile(
    rf"(?:(?:{_ROOM}|{_SIZE}|c){{1,2}}([0-9]{{1,2}})号?|(?:{_SIZE})?第?([0-9]{{1,2}})号?(?:{_ROOM}))"
    rf"(?:{_SIZE}|(product|(?:专用)?油品))?"
)
_NUMERALS = str.maketrans("一二三四五六七八九", "123456789")
_OWNERS = {
    Role.DEPOTS: says.DEPOT,
    Role.SUPPLY: says.DEPOT,
    Role.TRUCKS: says.TRUCK,
    Role.COMPARTMENTS: says.TRUCK,
}
_FILLER = says.Topic(
    "coord|coordinate|deg|degree|wgs ?84|gps|geo|avg|average|party|receiving|delivery|filling|of|the",
    "坐标|的",
)
_MILES = says.Topic("mile|mi", "英里")
_PLACE_WORDS = says.Topic("id|code|no|node|site|station|depot|location|stop", "编[号码]|站点")

_REPORTED = {
    Role.TANKS: re.compile("(?i)stock|inventory|dip|库存量?|存量"),
    Role.SALES: re.compile("(?i)sales|sold|销量"),
}
_CODE_RANK, LOOSE_RANK = 10, 100
"""A heading such as "Outlet code" is surer than a bare "ID". Any other loose match yields to an exact one."""


class Match(NamedTuple):
    field: str
    rank: int
    """Of two columns for one field, the lower rank wins."""
    unit: str


def headings_of(lines: Sequence[Line]) -> dict[int, tuple[str, ...]]:
    """Each column's heading, in its parts from the top down."""
    columns = sorted({column for line in lines for column in line.cells})[:MOST_COLUMNS]
    headings, spanning = {}, ""
    for column in columns:
        parts = [text_of(line.cells.get(column))[:200] for line in lines]
        if len(parts) == 2:
            # A heading over several columns is often typed in the first of them, and not merged.
            grouped = bool(parts[1]) and parts[1] != parts[0] and not unit_named(_unwrapped(parts[1]))
            parts[0] = parts[0] or (spanning if grouped else "")
            spanning = parts[0] if grouped else ""
        headings[column] = tuple(dict.fromkeys(filter(None, parts)))
    return headings


def _unwrapped(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip("()[]【】 ")


@lru_cache(maxsize=4096)
def split_unit(text: str) -> tuple[str, str]:
    """The heading without its brackets, and what they hold."""
    text = unicodedata.normalize("NFKC", text)
    inside = [part.strip() for part in _BRACKETS.findall(text)]
    unit = next((part for part in inside if unit_named(part)), inside[-1] if inside else "")
    return _BRACKETS.sub("", text).strip(), unit


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """The ways to take the text as a name and a unit."""
    name, unit = split_unit(text)
    yield name, unit
    for gap in () if unit else re.finditer(r"[\s_/,:-]+", name):
        if unit_named(rest := name[gap.end() :]):
            yield name[: gap.start()], rest


@lru_cache(maxsize=4096)
def stated_unit(measure: Measure | None, text: str) -> str:
    """A unit that a title or a note names, as in "Orders (t)" or "单位：吨"."""
    # The unit may be two words, as in "UK gallons".
    declared = (unit for first, second in _DECLARED_UNIT.findall(text) for unit in (first + second, first))
    candidates = (split_unit(text)[1], _unwrapped(text), *declared)
    return next((candidate for candidate in candidates if unit_for(measure, candidate)), "")


@lru_cache(maxsize=4096)
def quantity_unit_in(heading: str) -> str:
    """The unit of quantity that a heading names anywhere, as in "Litres", "Net gallons" or 吨数."""
    if stated := stated_unit(Measure.QUANTITY, heading):
        return stated
    words = says.words_of(heading).split()
    pairs = map(" ".join, pairwise(words))
    # Alone or first, a single letter is more often an initial than a unit.
    singles = (word for position, word in enumerate(words) if len(word) > 1 or (position and word != "g"))
    chinese = re.findall("万升|千升|公升|立方米?|公斤|千克|加仑|[升吨]|方(?=[数量])", heading)
    if "per" in words or "每" in heading:
        return ""
    return next((text for text in (*pairs, *chinese, *singles) if unit_for(Measure.QUANTITY, text)), "")


def unit_in(field: Column | None, heading: str, titles: Sequence[str]) -> str:
    """The unit that a heading names for a field. Quantities and legs may have theirs in a title."""
    measure = field.measure if field else None
    if measure is Measure.QUANTITY and (unit := quantity_unit_in(heading)):
        return unit
    if measure is Measure.MONEY_PER_KM and _MILES(heading):
        return "/mi"
    is_titled = field and (measure is Measure.QUANTITY or field.key in ("distance", "time"))
    stated = (stated_unit(measure, text) for text in (heading, *(titles if is_titled else ())))
    return next(filter(None, stated), "")


@cache
def _spellings(role: Role | None) -> dict[str, list[Match]]:
    table: dict[str, list[Match]] = {}
    for column in FIELDS[role] if role else COLUMNS[Table.SETTINGS]:
        for rank, spelling in enumerate(column.heading.spellings):
            name, unit = split_unit(spelling)
            for key, implied in {heading_key(spelling): unit, heading_key(name): ""}.items():
                table.setdefault(key, []).append(Match(column.key, rank, implied))
    return table


def match_setting(text: str) -> Match | None:
    return next(iter(_match_fields(None, text)), None)


@lru_cache(maxsize=4096)
def _match_fields(role: Role | None, text: str) -> list[Match]:
    spellings = _spellings(role)
    # "Coordinates (lat, lon)" is named by its brackets.
    if (inside := heading_key(split_unit(text)[1])).startswith(("lat", "纬度")) and len(inside) > 3:
        pairs = [match for match in spellings.get(inside, ()) if match.field == "latitude_longitude"]
        if pairs:
            return pairs
    for name, unit in _readings(text):
        if matches := spellings.get(heading_key(name)):
            return [match._replace(unit=unit or match.unit) for match in matches]
    return []


@lru_cache(maxsize=4096)
def match_heading(role: Role, parts: tuple[str, ...], products: Names) -> list[Match]:
    """The fields that a column with this heading may be."""
    if not parts or (role in (Role.STATIONS, Role.ORDERS) and len(parts) > 1 and _STOCK.search(parts[0])):
        return []
    texts = [parts[0]] if len(parts) == 1 else [" ".join(parts), *reversed(parts)]
    found = (
        (text, matches)
        for text in texts
        if (matches := _match_text(role, text, products, guess_fuel=text is not texts[0] or len(parts) == 1))
    )
    text, matches = min(found, key=lambda pair: pair[1][0].rank >= LOOSE_RANK, default=("", []))
    return [_with_unit(role, match, [part for part in parts if part != text]) for match in matches]


def _with_unit(role: Role, match: Match, other_parts: Sequence[str]) -> Match:
    column = field_named(role, match.field)
    measure = column.measure if column else None
    unit = match.unit if unit_for(measure, match.unit) or not is_remark(measure, match.unit) else ""
    stated = (stated_unit(measure, part) for part in reversed(other_parts))
    return match._replace(unit=unit or next(filter(None, stated), ""))


def _match_text(role: Role, text: str, products: Names, *, guess_fuel: bool) -> list[Match]:
    fields = _match_fields(role, text)
    if role is Role.TRUCKS:
        return fields or _match_compartment(text) or _match_loosely(role, text)
    if role.between_places:
        return fields or _match_leg(role, text)
    if role not in WITH_PRODUCT_COLUMNS:
        return fields or _match_loosely(role, text)
    if not fields and not products.find(text) and (bound := _match_bound(role, text, products)):
        return [bound]
    readings = [(text, ""), *_readings(text)]
    readings += [(_AROUND_PRODUCT.sub("", name), unit) for name, unit in readings[1:]]
    # "Quantity (92#)" names its product in the brackets.
    readings += [(split_unit(text)[1], "")] if any(match.field == "quantity" for match in fields) else []
    if topic := _REPORTED.get(role):
        # "Diesel stock" is the figure that a report of stocks is about.
        name, unit = split_unit(text)
        readings += [(topic.sub("", name).strip("_- "), unit)]
    for name, unit in readings:
        if product := products.find(name):
            # "92# (in stock)" yields to a plain "92#".
            return [Match(quantity_key(product), int(bool(unit) and not unit_named(unit)), unit)]
    if not fields and guess_fuel and not _STOCK.search(text):
        name, unit = min((r for r in readings[1:] if r[0]), key=lambda r: len(r[0]), default=("", ""))
        if looks_like_fuel(name):
            return [Match(quantity_key(name), LOOSE_RANK, unit)]
    unit = text.removesuffix("数")
    if not fields and role in (Role.STATIONS, Role.ORDERS) and unit_for(Measure.QUANTITY, unit):
        # A heading that is a unit stands over quantities, but a lone letter may be anything.
        return [Match("quantity", 0, unit)] if len(text) > 1 or not text.isascii() else []
    return fields or _match_loosely(role, text)


def _match_bound(role: Role, text: str, products: Names) -> Match | None:
    """As "Diesel min" is the least of an order of diesel."""
    name, unit = split_unit(text)
    for column, word in _BOUNDS if role in (Role.STATIONS, Role.ORDERS) else ():
        rest = word.sub("", name)
        rest, unit_named_here = (
            (name, "") if column.heading.matches(unit) else (rest if rest != name else "", unit)
        )
        if rest and (product := products.find(rest) or (looks_like_fuel(rest) and not products and rest)):
            return Match(detail_key(column.key, product), 0, unit_named_here)
    return None


@lru_cache(maxsize=4096)
def _match_loosely(role: Role, text: str) -> list[Match]:
    """By what is left without the words that say whose column it is, as in "Customer code" or x_coord."""
    if role in (Role.SETTINGS, Role.PRODUCTS, Role.ACTUALS, *PLAIN_ROLES):
        return []
    owner, keys = _OWNERS.get(role, says.STATION), {column.key for column in FIELDS[role]}
    code = {Role.TRUCKS: "plate", Role.COMPARTMENTS: "truck", Role.SUPPLY: "depot"}.get(role, "id")
    for name, unit in _readings(text):
        rest = _FILLER.without(owner.without(name))
        if owner(name) and not says.IDENTIFIER.without(rest).strip("编"):
            named = [Match("name", LOOSE_RANK, "")] if "name" in keys and not rest else []
            return [Match(code, _CODE_RANK if rest else LOOSE_RANK, ""), *named]
        # "Delivery no." and "Average quantity" are no code and no order.
        matches = [
            m for m in _spellings(role).get(heading_key(rest), ()) if m.field not in (code, "quantity")
        ]
        if matches:
            return [Match(match.field, LOOSE_RANK + match.rank, unit or match.unit) for match in matches]
    return []


def _match_leg(role: Role, text: str) -> list[Match]:
    """As origin_id is From, and a heading that is a unit stands over the figures."""
    for field, measure in (("distance", Measure.KM), ("time", Measure.MINUTES)):
        if len(text) > 1 and unit_for(measure, text) and field_named(role, field):
            return [Match(field, LOOSE_RANK, text)]
    rest = _PLACE_WORDS.without(text)
    if ends := [m for m in _spellings(role).get(heading_key(rest), ()) if m.field in ("from", "to")]:
        return [Match(match.field, LOOSE_RANK, "") for match in ends]
    if says.MONEY(text) or re.search("[0-9]", text):
        return []
    if says.DISTANCE(text):
        return [Match("distance", LOOSE_RANK, "")] if role is Role.DISTANCES else []
    end = "from" if says.DEPOT(text) else "to" if says.STATION(text) else ""
    return [Match(end, _CODE_RANK if says.IDENTIFIER(text) else LOOSE_RANK, "")] if end else []


def _match_compartment(text: str) -> list[Match]:
    for name, unit in _readings(text):
        if found := _ON_TRUCK_ROW.fullmatch(heading_key(name).translate(_NUMERALS)):
            return [Match(f"{'product' if found[3] else 'capacity'}:{int(found[1] or found[2])}", 0, unit)]
    return []
