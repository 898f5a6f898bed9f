"""Lets a fleet that names no depot load wherever it is needed."""

import math
from dataclasses import replace
from itertools import combinations

from core.excel.detection import BookMapping, Role
from core.excel.detection.titles import is_own_word, own_name
from core.excel.importing.diagnostics import CellRef
from core.excel.importing.sheets.day_reader import DayReader
from core.model import Matrix, message
from core.tables import Table
from core.tables.cell_parsing import text_of
from core.tables.column_values import listed_names


def share_depots(day: DayReader, mapping: BookMapping) -> bool:
    """Lets the trucks load at the depots that have stock or that orders name. Says whether it did.

    In a Trucks sheet of types, as the manual describes it, a blank Loads at keeps its meaning.
    """
    fleets = [entry for entry in mapping if entry.role is Role.TRUCKS]
    are_plates = all("plate" in entry.fields for entry in fleets)
    is_free = not any(
        entry.fields.keys() & {"start", "loads_at"}
        or (is_own_word(own_name(entry.sheet), Role.TRUCKS) and not are_plates)
        for entry in fleets
    )
    if not (fleets and is_free and len(day.entries[Table.DEPOTS]) > 1):
        return False
    cells = [row.cells.get("depot") for row in day.entries[Table.SUPPLY] if are_plates]
    for row in day.entries[Table.STATIONS]:
        cells += (cell for key, cell in row.cells.items() if key.startswith(("order_from", "supplied_from")))
    listed = day.names(Table.DEPOTS)
    named = {name for cell in set(cells) for name in listed_names(text_of(cell), listed)}
    depots = [depot for position, depot in enumerate(listed) if not position or depot in named]
    if len(depots) == 1:
        return False
    for row in day.entries[Table.TRUCKS]:
        row.cells["loads_at"] = ", ".join(depots)
    text = message(
        "The trucks name no depot, so they start at {first} and may load at any of {depots}.",
        first=depots[0],
        depots=", ".join(depots),
    )
    day.findings.note(CellRef(fleets[0].sheet), text)
    return True


def link_depots(distances: Matrix, day: DayReader) -> Matrix:
    """Lists of legs seldom lead from depot to depot. The shortest way past one other place stands in."""
    is_placed = {row.text("id"): "x" in row.cells for row in day.entries[Table.DEPOTS]}
    cells = distances.cells.copy()
    for first, second in combinations([depot for depot in is_placed if depot in distances.index], 2):
        if distances.either_way(first, second) is not None or (is_placed[first] and is_placed[second]):
            continue
        ways = (
            (out + on, place)
            for place in distances.ids
            if (out := distances.either_way(first, place)) is not None
            and (on := distances.either_way(place, second)) is not None
        )
        km, via = min(ways, default=(math.inf, ""))
        if math.isfinite(km):
            cells[distances.index[first], distances.index[second]] = km = round(km, 3)
            text = message(
                "No distance from {first} to {second} is given, so the way past {via} was taken: {km} km.",
                first=first,
                second=second,
                via=via,
                km=km,
            )
            day.findings.note(CellRef(""), text)
    return replace(distances, cells=cells)
