"""What OpenStreetMap's tags mean for a tanker loaded with fuel."""

import math
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from core.roads.data.options import ROAD_CLASSES, RoadOptions

Tags = Mapping[str, str]

CLASS_OF = {
    **{name: name for name in ROAD_CLASSES if name != "link"},
    **{f"{name}_link": "link" for name in ("motorway", "trunk", "primary", "secondary", "tertiary")},
    "road": "unclassified",
}
"""The road class for each value of `highway` that a truck may use."""

# The most specific first: it overrules the others.
_VEHICLES = ("hgv", "motorcar", "motor_vehicle", "vehicle", "access")
# Petrol and diesel pollute water, and in tanks have the tunnel restriction code D/E of the ADR.
_LOADS = ("hazmat", "hazmat:water", "hazmat:D", "hazmat:E")
_TUNNEL_CATEGORIES = ("hazmat:adr_tunnel_cat", "hazmat:tunnel_cat")
_OPEN = {"yes", "designated", "permissive", "official", "unknown", "discouraged"}
_LOCAL = {"destination", "delivery", "customers"}
_OPEN_BARRIERS = {
    *("no", "gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "border_control"),
    *("cattle_grid", "entrance", "height_restrictor", "sally_port", "arch", "checkpoint"),
}
_TONNES = {"": 1.0, "t": 1.0, "kg": 0.001, "st": 0.90718, "lt": 1.01605, "lbs": 0.00045359}
_METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": 0.3048, "'": 0.3048, "in": 0.0254, '"': 0.0254}
_KMH = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "mph": 1.609344}
_FIGURE = re.compile(r"""(\d+(?:[.,]\d+)?)\s*([a-z/]+|'|")?""")
_FAMILIES = {
    *_VEHICLES,
    *("highway", "oneway", "junction", "hazmat", "barrier", "tunnel", "bridge", "service", "area"),
    *("maxspeed", "maxweight", "maxweightrating", "maxheight", "maxwidth", "maxlength"),
}


class Access(IntEnum):
    OPEN = 0
    LOCAL = 1
    """Only to reach a place on it."""
    CLOSED = 2


class Passage(NamedTuple):
    """How a road is driven in one direction."""

    access: Access
    kmh: float


def matters(key: str) -> bool:
    return key.partition(":")[0] in _FAMILIES and not key.endswith((":name", ":ref"))


def passage(tags: Tags, direction: str, tanker: RoadOptions) -> Passage:
    """`direction` is "forward", in the order of the way's nodes, or "backward"."""
    tags = _seen_driving(tags, direction)
    signed = (_figure(tags.get(key, ""), _KMH) for key in ("maxspeed", "maxspeed:hgv"))
    kmh = min(tanker.speeds[CLASS_OF[tags["highway"]]], tanker.top_speed_kmh, *signed)
    no_road = tags.get("area") == "yes" or tags.get("service") == "emergency_access"
    if kmh == 0 or no_road or direction not in _directions(tags):
        return Passage(Access.CLOSED, kmh)
    return Passage(_access(tags, tanker), kmh)


def blocks(tags: Tags, tanker: RoadOptions) -> bool:
    """Whether a node, such as a bollard, a locked gate or a height bar, stops the tanker."""
    let_through = any(tags.get(key) in _OPEN | _LOCAL for key in ("hgv", "motor_vehicle"))
    solid = tags.get("barrier", "no") not in _OPEN_BARRIERS and not let_through
    return solid or _access(tags, tanker) == Access.CLOSED


def snap_penalty_km(tags: Tags) -> float:
    """A place beside a motorway or under a bridge is more likely to be entered from another road."""
    if tags.get("tunnel", "no") != "no":
        return math.inf
    return 0.1 if tags["highway"] == "motorway" or tags.get("bridge", "no") != "no" else 0.0


def _seen_driving(tags: Tags, direction: str) -> Tags:
    suffix = f":{direction}"
    return {**tags, **{key.replace(suffix, ""): value for key, value in tags.items() if suffix in key}}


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
    return max(_restrictions(tags, tanker))


def _restrictions(tags: Tags, tanker: RoadOptions) -> Iterator[Access]:
    vehicle = next((key for key in _VEHICLES if key in tags), "access")
    for key in (vehicle, *_LOADS):
        values = {value.strip() for value in tags.get(key, "yes").split(";")}
        yield Access.OPEN if values & _OPEN else Access.LOCAL if values & _LOCAL else _ban(tags, key)
    if any(tags.get(key) in ("D", "E") for key in _TUNNEL_CATEGORIES):
        yield Access.CLOSED
    for name, size, units in (
        ("maxweight", tanker.weight_t, _TONNES),
        ("maxweightrating", tanker.weight_t, _TONNES),
        ("maxheight", tanker.height_m, _METRES),
        ("maxwidth", tanker.width_m, _METRES),
        ("maxlength", tanker.length_m, _METRES),
    ):
        for key in (f"{name}:hgv" if f"{name}:hgv" in tags else name, f"{name}:physical"):
            if key in tags and size > _figure(tags[key], units):
                yield _ban(tags, key)


def _ban(tags: Tags, key: str) -> Access:
    """A ban may except those who deliver there: `maxweight:conditional = none @ destination`."""
    exception = re.search(r"(none|yes)\s*@\s*\(?(destination|delivery)", tags.get(f"{key}:conditional", ""))
    return Access.LOCAL if exception else Access.CLOSED


def _figure(text: str, units: Mapping[str, float]) -> float:
    """The lowest figure in `text`, such as `3.5`, `7500 kg`, `12'6"` or `50;30`. Infinity if it has none."""
    lowest = 0.0 if text == "below_default" else math.inf
    for part in re.split(r"[;|]", text.lower()):
        terms = _FIGURE.findall(re.sub(r",(?=\d{3}\s*(kg|lbs))", "", part))
        # With an unknown unit the figure still counts: a limit that is missed is the worse mistake.
        total = sum(float(number.replace(",", ".")) * units.get(unit, 1.0) for number, unit in terms)
        lowest = min(lowest, total or math.inf)
    return lowest
