"""Finds figures in another unit, by comparing distances with coordinates and times with distances."""

from statistics import median

import numpy as np
from numpy.typing import NDArray

from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping
from core.excel.importing.diagnostics import CellRef, Findings, listing
from core.model import Matrix, Message, Problem, message, verbatim
from core.model.distances import given_table
from core.tables.schema import Measure
from core.tables.units import OFFERED

_MOST_COMPARED = 200  # places
_KM_PER_DEGREE = 111.2
_LONG_DETOUR, _IMPOSSIBLE_DETOUR = 5.0, 100.0  # road over straight line
_IMPOSSIBLE_SHORTCUT = 0.9
_LONG_LEG_KM, _IMPOSSIBLE_LEG_KM = 1500.0, 5000.0
_MAP_ERROR_KM = 2.0
_GRID_METRES = 50_000.0
_MILE_RATIO, _MANY_LEGS = 0.6, 12
_ODD_PACE, _IMPOSSIBLE_PACE = 5.0, 20.0  # times the truck's speed, or that fraction of it


def check_scales(problem: Problem, mapping: BookMapping, findings: Findings) -> None:
    places = list(problem.place)[:_MOST_COMPARED]
    straight = _straight_lines(problem, places)
    km, minutes = (_legs(matrix, places) for matrix in (problem.distances, problem.times))
    asked = len(findings.questions)
    _check_plane(problem, mapping, straight, km, findings)
    if len(findings.questions) == asked:
        _check_distances(problem, mapping, straight, km, findings)
    usual = np.where(np.isnan(km), straight * problem.settings.road_factor, km)
    if len(findings.questions) == asked and (pace := _median(60 * usual / minutes)):
        speed = median(truck_type.speed_kmh for truck_type in problem.truck_types)
        if (factor := max(pace / speed, speed / pace)) > _ODD_PACE:
            text = message(
                "These times mean about {pace} km/h, but the trucks drive {speed} km/h. "
                "Are they in another unit?",
                pace=_rough(pace),
                speed=speed,
            )
            _ask_unit(
                mapping,
                Role.TIMES,
                "time",
                Measure.MINUTES,
                text,
                findings,
                is_grave=factor > _IMPOSSIBLE_PACE,
            )


def _check_plane(
    problem: Problem,
    mapping: BookMapping,
    straight: NDArray[np.float64],
    km: NDArray[np.float64],
    findings: Findings,
) -> None:
    sheets = [entry for entry in mapping if "x" in entry.fields and "y" in entry.fields]
    if problem.geographic or (usual := _median(straight)) is None or not sheets:
        return
    is_dwarfed = (detour := _median(km / straight)) is not None and detour < 1 / _IMPOSSIBLE_DETOUR
    if (usual < _LONG_LEG_KM and not is_dwarfed) or any(entry.fields["x"].unit for entry in sheets):
        return
    text = message(
        "Read as km, X and Y put the places about {km} km apart. Are they in metres?", km=_rough(usual)
    )
    place = CellRef(sheets[0].sheet, sheets[0].header_row, sheets[0].fields["x"].index)
    largest = max(abs(figure) for p in problem.place.values() for figure in p.position or ())
    if is_dwarfed or largest >= _GRID_METRES:
        answers = [
            Answer(
                verbatim(unit),
                tuple(e.entry(*(e.fields[k].entry(field=k, chosen_unit=unit) for k in "xy")) for e in sheets),
            )
            for unit in ("m", "km")
        ]
        findings.query(place, text, *answers)
    else:
        findings.note(place, text)


def _check_distances(
    problem: Problem,
    mapping: BookMapping,
    straight: NDArray[np.float64],
    km: NDArray[np.float64],
    findings: Findings,
) -> None:
    if (detour := _median(km / straight)) is not None:
        text = message(
            "These distances are about {ratio} times the straight line between the coordinates. "
            "Are they in another unit?",
            ratio=_rough(detour),
        )
        is_impossible = detour > _IMPOSSIBLE_DETOUR or (problem.geographic and _are_miles(km / straight))
        is_odd = not _IMPOSSIBLE_SHORTCUT <= detour <= _LONG_DETOUR
    elif (usual := _median(km)) is not None:
        text = message("The usual distance here is {km} km. Are they in metres?", km=_rough(usual))
        is_impossible, is_odd = usual > _IMPOSSIBLE_LEG_KM, usual > _LONG_LEG_KM
    else:
        return
    if is_odd:
        _ask_unit(mapping, Role.DISTANCES, "distance", Measure.KM, text, findings, is_grave=is_impossible)
    elif detour is not None and problem.geographic:
        _note_shortcuts(problem, straight, km, findings)


def _note_shortcuts(
    problem: Problem, straight: NDArray[np.float64], km: NDArray[np.float64], findings: Findings
) -> None:
    """A road far shorter than the straight line means a wrong cell, label or position."""
    short = np.triu(np.fmin(km, km.T) < _MILE_RATIO * straight - _MAP_ERROR_KM)
    places = list(problem.place)
    if pairs := [f"{places[first]} – {places[second]}" for first, second in np.argwhere(short)]:
        text = message(
            "Some distances are far shorter than the straight line between the coordinates: {pairs}.",
            pairs=listing(pairs, 4),
        )
        findings.note(CellRef(""), text)


def _are_miles(ratios: NDArray[np.float64]) -> bool:
    """Whether many roads are shorter than the straight line, but by no more than miles would make them."""
    known = np.sort(ratios[np.isfinite(ratios)])
    least, usual = known[known.size // 10], known[known.size // 2]
    return known.size >= _MANY_LEGS and bool(least >= _MILE_RATIO and usual < _IMPOSSIBLE_SHORTCUT)


def _ask_unit(
    mapping: BookMapping,
    role: Role,
    field: str,
    measure: Measure,
    text: Message,
    findings: Findings,
    *,
    is_grave: bool,
) -> None:
    sheets = [entry for entry in mapping if field in entry.fields or (entry.role is role and entry.is_matrix)]

    def in_unit(entry: SheetMapping, unit: str) -> SheetMapping:
        column = entry.fields.get(field)
        return entry.entry(column.entry(field=field, chosen_unit=unit)) if column else entry.entry(unit=unit)

    # A unit chosen for an earlier file may be wrong for this one. Choosing the usual one confirms it.
    chosen = {e.fields[field].chosen_unit if field in e.fields else e.unit for e in sheets}
    if not sheets or OFFERED[measure][0] in chosen:
        return
    if is_grave and "mi" not in chosen:
        answers = (
            Answer(verbatim(unit), tuple(in_unit(e, unit) for e in sheets)) for unit in OFFERED[measure]
        )
        findings.query(CellRef(sheets[0].sheet), text, *answers)
    else:
        findings.note(CellRef(sheets[0].sheet), text)


def _straight_lines(problem: Problem, places: list[str]) -> NDArray[np.float64]:
    """Near enough for a comparison of scales. NaN where a place has no position, or both have the same."""
    points = np.array([problem.place[name].position or (np.nan, np.nan) for name in places], dtype=float)
    gaps = points[:, None] - points[None]
    if problem.geographic:
        gaps[..., 0] = ((gaps[..., 0] + 180) % 360 - 180) * np.cos(
            np.radians((points[:, None, 1] + points[:, 1]) / 2)
        )
        gaps *= _KM_PER_DEGREE
    return _positive(np.hypot(gaps[..., 0], gaps[..., 1]))


def _legs(matrix: Matrix | None, places: list[str]) -> NDArray[np.float64]:
    return _positive(given_table(matrix, places)) if matrix else np.full((len(places), len(places)), np.nan)


def _positive(table: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where((table > 0) & np.isfinite(table), table, np.nan)


def _median(table: NDArray[np.float64]) -> float | None:
    """Not numpy's own, whose first use imports for longer than a small day takes to read."""
    known = np.sort(table[np.isfinite(table)])
    return float(known[known.size // 2]) if known.size else None


def _rough(number: float) -> float:
    return float(f"{number:.2g}")
