"""Lets a fleet that names no depot load wherever there is stock."""

import math
from dataclasses import replace
from itertools import combinations

from core.excel.importing.diagnostics import CellRef
from core.excel.importing.sheets.day_reader import DayReader
from core.model import Matrix, message
from core.tables import Table
from core.tables.cell_parsing import text_of


def share_depots(day: DayReader) -> bool:
    """A list of plates does not tie its trucks to the first depot. Says whether the fleet is such a list."""
    depots = dict.fromkeys(text_of(row.cells.get("depot")) for row in day.entries[Table.SUPPLY])
    trucks = day.entries[Table.TRUCKS]
    sheets = [day.findings.mapping_of(row.place).fields for row in trucks]
    is_free = all("plate" in fields and not fields.keys() & {"start", "loads_at"} for fields in sheets)
    if not (trucks and is_free and len(depots) > 1):
        return False
    for row in trucks:
        row.cells["loads_at"] = ", ".join(depots)
    text = message(
        "The trucks name no depot, so they start at {first} and may load at any of {depots}.",
        first=text_of(day.entries[Table.DEPOTS][0].cells.get("id")),
        depots=", ".join(depots),
    )
    day.findings.note(CellRef(trucks[0].place.sheet), text)
    return True


def link_depots(distances: Matrix, day: DayReader) -> Matrix:
    """Lists of legs seldom lead from depot to depot. The shortest way past one other place stands in."""
    is_placed = {text_of(row.cells.get("id")): "x" in row.cells for row in day.entries[Table.DEPOTS]}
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
