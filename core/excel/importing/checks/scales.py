"""Finds figures in another unit, by comparing distances with coordinates and times with distances."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

import numpy as np
from numpy.typing import NDArray

from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping
from core.excel.importing.diagnostics import CellRef, Findings, listing
from core.model import Matrix, Message, Problem, message, verbatim
from core.model.distances import given_table, km_table
from core.tables.schema import Measure
from core.tables.units import OFFERED

_MOST_COMPARED = 200  # At most so many places are compared.
_LONG_DETOUR, _IMPOSSIBLE_DETOUR = 5.0, 100.0  # A detour is the road over the straight line.
_IMPOSSIBLE_SHORTCUT = 0.9
_LONG_LEG_KM, _IMPOSSIBLE_LEG_KM = 1500.0, 5000.0
_MAP_ERROR_KM = 2.0
_GRID_METRES = 50_000.0
_MILE_RATIO, _MANY_LEGS = 0.6, 12
_ODD_PACE, _IMPOSSIBLE_PACE = 5.0, 20.0  # A leg is so many times faster or slower than the truck.
_Legs = NDArray[np.float64]
"""A figure for each two places. NaN where there is none, or it is 0."""


def check_scales(problem: Problem, mapping: BookMapping, findings: Findings) -> None:
    """Each check counts on the figures that the one before it has looked at."""
    places, asked = list(problem.place)[:_MOST_COMPARED], len(findings.questions)
    bare = replace(
        problem, distances=None, settings=replace(problem.settings, road_factor=1.0, past_depot=False)
    )
    straight = _positive(km_table(bare, places))
    km, minutes = (_legs(matrix, places) for matrix in (problem.distances, problem.times))
    if not problem.geographic:
        _check_plane(problem, straight, km, [e for e in mapping if e.fields.keys() >= {"x", "y"}], findings)
    if len(findings.questions) == asked:
        _check_distances(problem, straight, km, mapping, findings)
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
            _ask_unit(mapping, Role.TIMES, text, findings, is_grave=factor > _IMPOSSIBLE_PACE)


def _check_plane(
    problem: Problem, straight: _Legs, km: _Legs, sheets: Sequence[SheetMapping], findings: Findings
) -> None:
    if (usual := _median(straight)) is None or not sheets or any(entry.fields["x"].unit for entry in sheets):
        return
    is_dwarfed = (detour := _median(km / straight)) is not None and detour < 1 / _IMPOSSIBLE_DETOUR
    text = message(
        "Read as km, X and Y put the places about {km} km apart. Are they in metres?", km=_rough(usual)
    )
    place = CellRef(sheets[0].sheet, sheets[0].header_row, sheets[0].fields["x"].index, sheets[0].turned)
    largest = max(abs(figure) for p in problem.place.values() for figure in p.position or ())
    if is_dwarfed or (usual >= _LONG_LEG_KM and largest >= _GRID_METRES):
        findings.query(place, text, *(_in_unit(unit, sheets, "x", "y") for unit in ("m", "km")))
    elif usual >= _LONG_LEG_KM:
        findings.note(place, text)


def _check_distances(
    problem: Problem, straight: _Legs, km: _Legs, mapping: BookMapping, findings: Findings
) -> None:
    if (detour := _median(km / straight)) is None:
        if (usual := _median(km) or 0.0) > _LONG_LEG_KM:
            text = message("The usual distance here is {km} km. Are they in metres?", km=_rough(usual))
            _ask_unit(mapping, Role.DISTANCES, text, findings, is_grave=usual > _IMPOSSIBLE_LEG_KM)
    elif not _IMPOSSIBLE_SHORTCUT <= detour <= _LONG_DETOUR:
        text = message(
            "These distances are about {ratio} times the straight line between the coordinates. "
            "Are they in another unit?",
            ratio=_rough(detour),
        )
        is_impossible = detour > _IMPOSSIBLE_DETOUR or (problem.geographic and _are_miles(km / straight))
        _ask_unit(mapping, Role.DISTANCES, text, findings, is_grave=is_impossible)
    elif problem.geographic:
        _note_shortcuts(problem, straight, km, findings)


def _note_shortcuts(problem: Problem, straight: _Legs, km: _Legs, findings: Findings) -> None:
    """A road far shorter than the straight line means a wrong cell, label or position."""
    short = np.triu(np.fmin(km, km.T) < _MILE_RATIO * straight - _MAP_ERROR_KM)
    places = list(problem.place)
    if pairs := [f"{places[first]} – {places[second]}" for first, second in np.argwhere(short)]:
        text = message(
            "Some distances are far shorter than the straight line between the coordinates: {pairs}.",
            pairs=listing(pairs, 4),
        )
        findings.note(CellRef(""), text)


def _are_miles(ratios: _Legs) -> bool:
    """Whether many roads are shorter than the straight line, but by no more than miles would make them."""
    known = np.sort(ratios[np.isfinite(ratios)])
    least, usual = known[known.size // 10], known[known.size // 2]
    return known.size >= _MANY_LEGS and bool(least >= _MILE_RATIO and usual < _IMPOSSIBLE_SHORTCUT)


def _ask_unit(mapping: BookMapping, role: Role, text: Message, findings: Findings, *, is_grave: bool) -> None:
    field, measure = ("distance", Measure.KM) if role is Role.DISTANCES else ("time", Measure.MINUTES)
    sheets = [entry for entry in mapping if field in entry.fields or (entry.role is role and entry.is_matrix)]
    # A unit chosen for an earlier file may be wrong for this one. Choosing the usual one confirms it.
    chosen = {e.fields[field].chosen_unit if field in e.fields else e.unit for e in sheets}
    if not sheets or OFFERED[measure][0] in chosen:
        return
    if is_grave and "mi" not in chosen:
        findings.query(
            CellRef(sheets[0].sheet), text, *(_in_unit(u, sheets, field) for u in OFFERED[measure])
        )
    else:
        findings.note(CellRef(sheets[0].sheet), text)


def _in_unit(unit: str, sheets: Sequence[SheetMapping], *fields: str) -> Answer:
    entries = (entry.in_unit(unit, (c for c in entry.columns if c.field in fields)) for entry in sheets)
    return Answer(verbatim(unit), tuple(entries))


def _legs(matrix: Matrix | None, places: list[str]) -> _Legs:
    return _positive(given_table(matrix, places)) if matrix else np.full((len(places), len(places)), np.nan)


def _positive(table: _Legs) -> _Legs:
    return np.where((table > 0) & np.isfinite(table), table, np.nan)


def _median(table: _Legs) -> float | None:
    """Not numpy's own, whose first use imports for longer than a small day takes to read."""
    known = np.sort(table[np.isfinite(table)])
    return float(known[known.size // 2]) if known.size else None


def _rough(number: float) -> float:
    return float(f"{number:.2g}")
