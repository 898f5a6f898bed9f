"""What the planner should know about the places that the map served badly or not at all."""

from collections.abc import Iterator

import numpy as np

from core.model import Message, Problem, message
from core.roads.sheets import rows_by_place, unrouted_places, without_roads
from core.roads.values import REACH_KM, RouteMatrix, SnapStatus


def summary(problem: Problem, matrix: RouteMatrix) -> Message:
    rows = list(rows_by_place(problem, matrix).values())
    on_road = ~np.isnan(matrix.anchors["spot"][rows])
    linked = (~np.isnan(matrix.km[np.ix_(rows, rows)])).sum(axis=1) > 1
    depots = _depot_rows(problem, matrix)
    routed = on_road & linked & ~np.array([_is_unreachable(matrix, depots, row) for row in rows], bool)
    return message(
        "Road distances and driving times were found for {routed} of {places} depots and stations.",
        routed=int(routed.sum()),
        places=len(problem.place),
    )


def notes(problem: Problem, matrix: RouteMatrix) -> Iterator[Message]:
    row_of, depots = rows_by_place(problem, matrix), _depot_rows(problem, matrix)
    for place in problem.place.values():
        label = f"{place.id} {place.name}".strip()
        if (row := row_of.get(place.id)) is None:
            yield message("{place} has no coordinates. Only typed distances are used for it.", place=label)
        else:
            unreachable = _is_unreachable(matrix, depots, row)
            yield from _about_place(label, matrix.anchors[row], unreachable)
    if len(depots) > 1 and np.isnan(matrix.km[np.ix_(depots, depots)]).any():
        yield message(
            "The depots are not all connected by roads that this tanker may use. "
            "Between their regions, straight lines times the road factor are used."
        )
    typed = without_roads(problem)
    if typed.times or len(unrouted_places(typed)) < len(problem.place):
        yield message("The distances and times that you typed were kept.")


def _depot_rows(problem: Problem, matrix: RouteMatrix) -> list[int]:
    """Of the depots that are on a road."""
    rows = (row for place, row in rows_by_place(problem, matrix).items() if place in problem.depot)
    return [row for row in rows if not np.isnan(matrix.anchors["spot"][row])]


def _is_unreachable(matrix: RouteMatrix, depots: list[int], row: int) -> bool:
    return bool(depots) and bool(np.isnan(matrix.km[depots, row]).all())


def _about_place(place: str, anchor: np.void, unreachable: bool) -> Iterator[Message]:
    finding, km = anchor["finding"], round(float(anchor["gap_km"]), 2)
    if finding == SnapStatus.OUTSIDE:
        yield message(
            "{place} is outside the map file. Straight lines times the road factor are used for it.",
            place=place,
        )
    elif finding == SnapStatus.NO_ROAD:
        yield message(
            "{place} has no road that this tanker can reach within {km} km. Check its coordinates. "
            "Straight lines times the road factor are used for it.",
            place=place,
            km=REACH_KM,
        )
    elif unreachable:
        yield message(
            "{place} cannot be reached from any depot on roads that this tanker may use. "
            "Straight lines times the road factor are used to get there.",
            place=place,
        )
    elif finding == SnapStatus.CUT_OFF:
        yield message(
            "This tanker may not use, or cannot reach, the road at {place}. "
            "The last {km} km are counted as a straight line. Check that it can get there.",
            place=place,
            km=km,
        )
    elif finding == SnapStatus.FAR:
        yield message(
            "{place} is {km} km from the nearest road. That part is counted as a straight line. "
            "Check its coordinates and the coordinate system.",
            place=place,
            km=km,
        )
