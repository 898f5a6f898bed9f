"""Each truck's colour. It follows from the truck's name, so it is the same in every plan of a fleet."""

import re

from core.model import Plan, Problem, Truck

# A band for each of the first four truck types. The bands open with the colour-blind-safe hues of Okabe and
# Ito, and each further colour is the one farthest from those before it in the Oklab colour space.
_BANDS = (
    "#0072b2 #d55e00 #009e73 #882255 #005000 #a088f8 #b8c090 #c038a8 #f89890 #680090 #1038c0 #90a000",
    "#cc79a7 #332288 #56b4e9 #08d8a8 #787800 #5060f0 #a82000 #785090 #007058 #c8c028 #f85860 #a88868",
    "#c99000 #9040d0 #603000 #004860 #c0b0d8 #08a800 #a86060 #5890a0 #f858b0 #7070c8 #980088 #c068d0",
    "#666666 #88d000 #d82060 #f078f8 #503058 #0890f8 #007800 #905000 #70b8b0 #5840b0 #9888b8 #780010",
)
TRUCK_COLOURS = tuple(colour for band in _BANDS for colour in band.split())
_BAND_LENGTH = len(TRUCK_COLOURS) // len(_BANDS)


def truck_colours(problem: Problem, plan: Plan) -> dict[str, int]:
    """By truck name, its index in `TRUCK_COLOURS`. No two are alike until the colours run out."""
    type_index = {name: index for index, name in enumerate(problem.truck_type)}
    wishes = {t.name: _wish(type_index.get(t.truck_type, len(type_index)), _ordinal(t)) for t in plan.trucks}
    chosen: dict[str, int] = {}
    free = set(range(len(TRUCK_COLOURS)))
    # Every truck that can have its own colour gets it before the others choose.
    for name in sorted(wishes):
        if wishes[name] in free:
            free.remove(chosen.setdefault(name, wishes[name]))
    for name in sorted(wishes.keys() - chosen.keys()):
        free = free or set(range(len(TRUCK_COLOURS)))
        chosen[name] = min(free, key=lambda index: (wishes[name] - index) % len(TRUCK_COLOURS))
        free.remove(chosen[name])
    return {name: chosen[name] for name in wishes}


def _ordinal(truck: Truck) -> int:
    """0 for "Semi 1" and for a truck that goes by its type's name, 1 for "Semi 2"."""
    numbered = re.search(r"[0-9]{1,6}$", truck.name.removeprefix(truck.truck_type))
    return max(int(numbered[0]) - 1, 0) if numbered else 0


def _wish(type_index: int, ordinal: int) -> int:
    """Further types take the bands from their far ends, and a type with many trucks runs on backwards too."""
    lap, band = divmod(type_index, len(_BANDS))
    if ordinal >= _BAND_LENGTH:
        return (band * _BAND_LENGTH + _BAND_LENGTH - 1 - ordinal) % len(TRUCK_COLOURS)
    return band * _BAND_LENGTH + (ordinal - lap) % _BAND_LENGTH
