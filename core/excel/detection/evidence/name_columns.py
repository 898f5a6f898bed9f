"""Finds the columns that hold known stations, products and depots."""

from collections.abc import Sequence

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, Profile, asking_which, given_to, is_settled
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import SheetMapping
from core.tables.name_matching import Names, looks_like_fuel
from core.tables.schema import QUANTITY_PREFIX
from core.tables.units import unit_named

_CHANCE_MATCH = 1000
"""Whole numbers below this stand in all sorts of columns, so it proves little that they are also codes."""


def weigh_stations(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    """Of a sheet that refers to stations listed elsewhere."""
    if is_settled(mapping, "id", "name"):
        return mapping
    if not known.stations:
        numbering = [
            p for p in columns if p.column.field == "id" and p.is_running and not says.STATION(p.heading)
        ]
        others = [p for p in columns if p.may_become("name") and _could_be_names(p, known)]
        return asking_which(mapping, "id", [*others, *numbering]) if numbering and others else mapping
    names = known.stations
    # Without a header, the form of the rows has told already.
    if not mapping.header_rows and any(
        p.column.field == "id" and p.share(names.find) >= MOST for p in columns
    ):
        return mapping
    free = [
        p for p in columns if p.may_become("id", "name") or (p.may_become("order_note") and _is_telling(p))
    ]
    headed = [p for p in free if _names_stations(p.heading)]
    matching = [p for p in free if p.share(names.candidates) >= MOST and (p in headed or not _is_other(p))]
    sure = [p for p in matching if p in headed or _is_telling(p)]
    # A bare "ID" is the station unless it only numbers the rows.
    generic = [p for p in matching if p not in sure and says.ROW_LABEL(p.heading)]
    if sure:
        rivals = [*sure, *(p for p in generic if not p.is_running)]
        if any(_disagree(sure[0], other, names) for other in rivals):
            return mapping if _is_one_row_in_doubt(rivals) else asking_which(mapping, "id", rivals)
        return _take_stations(mapping, sure, [p for p in headed if p.column.field], generic, names)
    is_numbered = bool(generic) and generic[0].is_running and len(generic[0].cells) < len(names)
    unexplained = [
        p
        for p in free
        if p not in matching
        and (_could_be_names(p, known) or (is_numbered and (says.ADDRESS(p.heading) or _is_varied(p, known))))
    ]
    if headed and all(p.is_running for p in matching):
        return _take_stations(mapping, [], headed, [], names)
    if not matching or (matching == generic[:1] and not headed and not unexplained):
        return given_to(mapping, "id", matching[0]) if matching else mapping
    candidates = {p.column.index: p for p in (*headed, *matching, *unexplained)}
    return asking_which(mapping, "id", list(candidates.values()))


def _names_stations(heading: str) -> bool:
    """As "Ship-to party" does, and "Customer order no." does not."""
    others = (says.ORDER, says.REMARK, says.MONEY, says.STATE, says.DATE, says.QUANTITY, says.OTHER_FIGURE)
    rest = says.STATION.without(heading)
    return says.STATION(heading) and not any(topic(rest) for topic in others) and not says.DOCUMENT(heading)


def _is_other(profile: Profile) -> bool:
    """Whether its heading says that its numbers are something else."""
    heading = profile.heading
    topics = (says.ORDER, says.QUANTITY, says.MONEY, says.OTHER_FIGURE, says.PRODUCT, says.TRUCK, says.DEPOT)
    return profile.is_numeric and (says.DOCUMENT(heading) or any(topic(heading) for topic in topics))


def _is_telling(profile: Profile) -> bool:
    """Whether its cells could not match by chance."""
    return not profile.is_numeric or (
        min(profile.numbers.values()) >= _CHANCE_MATCH and not profile.is_running
    )


def _holds_goods(profile: Profile, known: Known) -> bool:
    """Whether its cells are products or units."""
    return profile.share(lambda t: looks_like_fuel(t) or known.products.find(t) or unit_named(t)) >= MOST


def _is_varied(profile: Profile, known: Known) -> bool:
    """Whether it holds words that differ, as names have under any heading: 单位 is a unit or a firm."""
    is_words = not (profile.is_numeric or profile.holds_dates or says.ORDER_NUMBER(profile.heading))
    return is_words and len(set(profile.texts.values())) > 1 and not _holds_goods(profile, known)


def _could_be_names(profile: Profile, known: Known) -> bool:
    if _holds_goods(profile, known):
        return False
    topics = (
        says.REMARK,
        says.STATE,
        says.UNIT,
        says.DATE,
        says.TRUCK,
        says.DEPOT,
        says.ORDER,
        says.DOCUMENT,
    )
    return not (profile.is_numeric or profile.holds_dates or any(topic(profile.heading) for topic in topics))


def _disagree(first: Profile, second: Profile, names: Names) -> bool:
    """Whether two columns name different things in most rows in which both name one."""
    both = (
        (names.candidates(text), names.candidates(second.texts.get(row, "")))
        for row, text in first.texts.items()
    )
    same = [bool(one & other) for one, other in both if one and other]
    return sum(same) < MOST * len(same)


def _is_one_row_in_doubt(rivals: Sequence[Profile]) -> bool:
    """One row says nothing about its columns. Its code and name are both read, and the row is asked about."""
    return len(rivals[0].cells) == 1 and sorted(p.column.field for p in rivals) == ["id", "name"]


def _take_stations(
    mapping: SheetMapping,
    sure: Sequence[Profile],
    headed: Sequence[Profile],
    generic: Sequence[Profile],
    names: Names,
) -> SheetMapping:
    """Reads up to two columns, as code and name, so that each row's code is checked against its name."""
    agreeing = [p for p in generic if p.column.field and not _disagree(sure[0], p, names)]
    chosen = list({p.column.index: p for p in (*sure, *agreeing, *headed)}.values())[:2]
    chosen.sort(key=lambda p: (p.share(names.named), p.column.field != "id", says.NAME(p.heading)))
    fields = {column.index: "" for column in mapping.columns if column.field == "id"}
    if len(chosen) == 1 and chosen[0].column.field == "name":
        return mapping.with_fields(fields)
    if len(chosen) == 2:
        fields |= {column.index: "" for column in mapping.columns if column.field == "name"}
    return mapping.with_fields(
        fields | {p.column.index: f for p, f in zip(chosen, ("id", "name"), strict=False)}
    )


def weigh_products(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    if is_settled(mapping, "product") or any(key.startswith(QUANTITY_PREFIX) for key in mapping.fields):
        return mapping

    def is_product(text: str) -> bool:
        return bool(known.products.find(text)) or looks_like_fuel(text)

    # A list of stations may name the products that each one sells.
    if mapping.role is Role.STATIONS and "quantity" not in mapping.fields:
        return mapping
    free = [p for p in columns if p.may_become("product") and not says.REMARK(p.heading)]
    headed = [p for p in free if p.column.field or (says.PRODUCT(p.heading) and not _is_figure(p.heading))]
    matching = [p for p in free if p.share(is_product) >= MOST and (p in headed or not _is_other(p))]
    matching = [p for p in matching if p in headed or not p.is_numeric] or matching
    matching.sort(key=lambda p: (-p.share(known.products.find), not p.column.field))
    if any(_disagree(matching[0], other, known.products) for other in matching):
        return asking_which(mapping, "product", matching)
    if matching and (matching[0] in headed or not matching[0].is_numeric):
        return given_to(mapping, "product", matching[0])
    if "product" in mapping.fields or mapping.role is Role.STATIONS:
        return mapping
    if len(headed) == 1 and not matching:
        return given_to(mapping, "product", headed[0])
    return asking_which(mapping, "product", [*headed, *matching]) if headed or matching else mapping


def _is_figure(heading: str) -> bool:
    return any(topic(heading) for topic in (says.QUANTITY, says.MONEY, says.OTHER_FIGURE, says.STOCK))


def weigh_depots(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    """A column of depots says where each order is loaded."""
    field = (
        "supplied_from" if mapping.role is Role.STATIONS and "product" not in mapping.fields else "order_from"
    )
    if mapping.fields.keys() & {"supplied_from", "order_from"} or not known.depots:
        return mapping
    found = [
        p
        for p in columns
        if p.is_free
        and not (_is_figure(p.heading) or says.REMARK(p.heading))
        and (share := p.share(known.depots.candidates))
        and (says.DEPOT(p.heading) or (share >= MOST and _is_telling(p) and mapping.role is Role.ORDERS))
    ]
    if not found and mapping.role is Role.ORDERS:
        # Other names for our depots, or other depots' rows: either way each name is asked about.
        found = [
            p
            for p in columns
            if p.is_free
            and says.DEPOT(p.heading)
            and "source" not in p.heading.lower()
            and not _is_figure(p.heading)
            and (len(known.depots) > 1 or len(set(p.texts.values())) > 1)
        ][:1]
    if any(_disagree(found[0], other, known.depots) for other in found):
        return asking_which(mapping, field, found)
    return given_to(mapping, field, found[0]) if found else mapping
