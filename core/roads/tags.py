"""What OpenStreetMap's tags mean for a tanker loaded with fuel."""

import math
import operator
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from core.roads.figures import KMH, METRES, TONNES, Units, limit, lowest_figure
from core.roads.values import ROAD_CLASSES, RoadOptions

Tags = Mapping[str, str]

CLASS_OF = {
    **{name: name for name in ROAD_CLASSES if name != "link"},
    **{f"{name}_link": "link" for name in ("motorway", "trunk", "primary", "secondary", "tertiary")},
    "road": "unclassified",
}
"""The road class for each value of `highway` that a truck may use."""

# The most specific first: it overrules the others.
_VEHICLES = ("hgv_articulated", "hgv", "motorcar", "motor_vehicle", "vehicle", "access")
# Petrol and diesel pollute water, fall under the sign for explosive or highly flammable goods, and in tanks
# have the tunnel restriction code D/E of the ADR.
_LOADS = ("hazmat", "hazmat:water", "hazmat:explosive", "hazmat:flammable", "hazmat:D", "hazmat:E")
_TUNNEL_CATEGORIES = ("hazmat:adr_tunnel_cat", "hazmat:tunnel_cat")
_OPEN = {"yes", "designated", "permissive", "official", "unknown"}
_LOCAL = {"destination", "delivery", "customers", "discouraged"}
_LONGEST_RIGID_M = 12.0
_TRAILERS = ("trailer", "hgv:trailer")
_WEIGHTS = ("weight", "weightrating", "gcweight", "gcweightrating")
_LIMITS = tuple(f"max{dimension}" for dimension in (*_WEIGHTS, "height", "width", "length"))
_ALWAYS = re.compile(r"24/7|(?=.)(Jan-Dec)? *(Mo-Su(, *PH)?)? *(0?0:00 *- *(24:00|23:59|0?0:00))?")
_OPEN_BARRIERS = {
    *("no", "gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "border_control"),
    *("cattle_grid", "entrance", "height_restrictor", "sally_port", "arch", "checkpoint"),
}
_LOW_KERBS = ("flush", "lowered", "rolled", "no")
_TOO_ROUGH = ("horrible", "very_horrible", "impassable")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
# A minute on these counts as so many in choosing a route, which keeps a tanker on the main roads.
_AVOIDANCE = {"residential": 2.5, "service": 2.5, "living_street": 4.0}
_FAMILIES = {
    *_VEHICLES,
    *("highway", "oneway", "junction", "hazmat", "barrier", "tunnel", "bridge", "service", "area"),
    *("locked", "kerb", "smoothness", "impassable", "ford", "trailer", "maxspeed"),
    *_LIMITS,
}
OBSTACLE_KEYS = tuple(
    key + whom + direction + when
    for key in ("barrier", "ford", *_VEHICLES[:2], *_LOADS, *_LIMITS)
    for whom in ("", ":hgv", ":hazmat", ":physical", ":lanes")
    for direction in ("", ":forward", ":backward")
    for when in ("", ":conditional")
)
"""A node with none of these keys stops no tanker."""


class Access(IntEnum):
    OPEN = 0
    LOCAL = 1
    """Only to reach a place on it."""
    CLOSED = 2


class Passage(NamedTuple):
    """How a road is driven in one direction."""

    access: Access
    kmh: float
    avoidance: float = 1.0
    """What a minute on it counts as when a route is chosen."""


def matters(key: str) -> bool:
    return key.partition(":")[0] in _FAMILIES and not key.endswith((":name", ":ref"))


def passage(tags: Tags, direction: str, tanker: RoadOptions) -> Passage:
    """`direction` is "forward", in the order of the way's nodes, or "backward"."""
    tags = _as_met(tags, direction, tanker)
    signed = (lowest_figure(tags.get(key, ""), KMH) or math.inf for key in ("maxspeed", "maxspeed:hgv"))
    road_class = CLASS_OF[tags["highway"]]
    kmh = min(tanker.speeds[road_class], tanker.top_speed_kmh, *signed)
    no_road = tags.get("area") == "yes" or tags.get("service") == "emergency_access"
    too_rough = tags.get("smoothness") in _TOO_ROUGH or tags.get("impassable") == "yes"
    if kmh == 0 or no_road or too_rough or direction not in _directions(tags):
        return Passage(Access.CLOSED, kmh)
    lorry_route = "designated" in (tags.get("hgv"), tags.get("hazmat"))
    return Passage(_access(tags, tanker), kmh, 1.0 if lorry_route else _AVOIDANCE.get(road_class, 1.0))


def blocks(tags: Tags, tanker: RoadOptions) -> bool:
    """Whether a node, such as a bollard, a locked gate or a height bar, stops the tanker either way."""
    return any(_blocks(_as_met(tags, direction, tanker), tanker) for direction in ("forward", "backward"))


def _blocks(tags: Tags, tanker: RoadOptions) -> bool:
    barrier = tags.get("barrier", "no")
    # At a crossing the kerb is the pavement's.
    low_kerb = barrier == "kerb" and (tags.get("kerb") in _LOW_KERBS or tags.get("highway") == "crossing")
    let_through = tags.get(_vehicle_key(tags)) in _OPEN | _LOCAL
    solid = barrier not in _OPEN_BARRIERS and not low_kerb and not let_through
    heights = (text for key, text in tags.items() if key.startswith("maxheight"))
    unmeasured = barrier == "height_restrictor" and not any(lowest_figure(text, METRES) for text in heights)
    return solid or unmeasured or tags.get("locked") == "yes" or _access(tags, tanker) == Access.CLOSED


def snap_penalty_km(tags: Tags) -> float:
    """A place beside a motorway or under a bridge is more likely to be entered from another road.

    NaN for a tunnel, which is no place's road.
    """
    if tags.get("tunnel", "no") != "no":
        return math.nan
    return 0.1 if tags["highway"] == "motorway" or tags.get("bridge", "no") != "no" else 0.0


def _as_met(tags: Tags, direction: str, tanker: RoadOptions) -> Tags:
    """The tags that hold for this tanker in this direction."""
    suffix = f":{direction}"
    tags = {**tags, **{key.replace(suffix, ""): value for key, value in tags.items() if suffix in key}}
    if tanker.length_m <= _LONGEST_RIGID_M:
        tags = {key: value for key, value in tags.items() if not re.search("articulated|trailer", key)}
    return _with_conditions(tags, tanker)


def _with_conditions(tags: Tags, tanker: RoadOptions) -> Tags:
    """Applies each `key:conditional = value @ (condition)` that this tanker meets. The last one wins."""
    applied = dict(tags)
    for key, text in tags.items():
        if key.endswith(":conditional") and key != "highway:conditional":
            for value, condition in re.findall(r"([^;@]+)@\s*(\([^)]*\)[^;]*|[^;]*)", text):
                terms = re.split(r"(?i)\s+and\s+", re.sub("[()]", "", condition))
                if all(_meets(term.strip(), tanker) for term in terms):
                    applied[key.removesuffix(":conditional")] = value.strip()
    return applied


def _meets(condition: str, tanker: RoadOptions) -> bool:
    """False for a condition that the tanker does not decide, such as the time or the weather."""
    compared = re.fullmatch(r"(?:max)?(\w+)\s*([<>]=?)(.+)", condition)
    if not compared or compared[1] not in (sizes := _sizes(tanker)):
        return condition in ("hgv", *_LOADS) or bool(_ALWAYS.fullmatch(condition))
    size, units = sizes[compared[1]]
    return bool(_COMPARISONS[compared[2]](size, lowest_figure(compared[3], units) or 0.0))


def _sizes(tanker: RoadOptions) -> dict[str, tuple[float, Units]]:
    return {
        **dict.fromkeys(_WEIGHTS, (tanker.weight_t, TONNES)),
        "height": (tanker.height_m, METRES),
        "width": (tanker.width_m, METRES),
        "length": (tanker.length_m, METRES),
    }


def _vehicle_key(tags: Tags) -> str:
    return next((key for key in _VEHICLES if key in tags), "access")


def _directions(tags: Tags) -> tuple[str, ...]:
    implied = tags.get("junction") in ("roundabout", "circular") or tags["highway"].startswith("motorway")
    keys = ("oneway:hgv", "oneway:motor_vehicle", "oneway")
    match next((tags[key] for key in keys if key in tags), "yes" if implied else "no"):
        case "yes" | "true" | "1":
            return ("forward",)
        case "-1" | "reverse":
            return ("backward",)
        case "reversible":
            return ()
    return ("forward", "backward")


def _access(tags: Tags, tanker: RoadOptions) -> Access:
    """The road's, or the best lane's if that is stricter, as with `maxheight:lanes = 3.2|4.5`."""
    by_lane = {key.replace(":lanes", ""): text.split("|") for key, text in tags.items() if ":lanes" in key}
    lanes = (
        {key: texts[min(lane, len(texts) - 1)].strip() for key, texts in by_lane.items()}
        for lane in range(max(map(len, by_lane.values()), default=1))
    )
    best = min(max(_restrictions({k: v for k, v in own.items() if v}, tanker)) for own in lanes)
    return max(best, *_restrictions(tags, tanker))


def _restrictions(tags: Tags, tanker: RoadOptions) -> Iterator[Access]:
    for key in (_vehicle_key(tags), *_LOADS, *_TRAILERS):
        values = {value.strip() for value in tags.get(key, "yes").split(";")}
        yield Access.OPEN if values & _OPEN else Access.LOCAL if values & _LOCAL else _ban(tags, key)
    if any(tags.get(key) in ("D", "E") for key in _TUNNEL_CATEGORIES) or tags.get("ford", "no") != "no":
        yield Access.CLOSED
    for dimension, (size, units) in _sizes(tanker).items():
        name = f"max{dimension}"
        for key in (f"{name}:hgv" if f"{name}:hgv" in tags else name, f"{name}:physical", f"{name}:hazmat"):
            if key in tags and size > limit(tags[key], units):
                yield _ban(tags, key)


def _ban(tags: Tags, key: str) -> Access:
    """A ban may except those who deliver there: `maxweight:conditional = none @ destination`."""
    exception = re.search(r"(none|yes)\s*@\s*\(?(destination|delivery)", tags.get(f"{key}:conditional", ""))
    return Access.LOCAL if exception else Access.CLOSED
