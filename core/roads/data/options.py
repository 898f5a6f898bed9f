"""What the planner can set: the tanker's size, and its speed on each class of road."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from core.model import InputError, message

ROAD_CLASSES = {
    "motorway": 80.0,
    "trunk": 60.0,
    "primary": 50.0,
    "secondary": 45.0,
    "tertiary": 40.0,
    "link": 35.0,
    "unclassified": 30.0,
    "residential": 25.0,
    "service": 15.0,
    "living_street": 10.0,
    "track": 0.0,
}
"""A loaded tanker's usual km/h. A class with speed 0 is never driven."""


@dataclass(frozen=True)
class RoadOptions:
    weight_t: float = 40.0
    height_m: float = 4.0
    width_m: float = 2.55
    length_m: float = 12.0
    top_speed_kmh: float = 80.0
    speeds: Mapping[str, float] = field(default_factory=dict)
    """Km/h by road class. A class that is left out takes its default."""

    def __post_init__(self) -> None:
        figures = (self.weight_t, self.height_m, self.width_m, self.length_m, self.top_speed_kmh)
        if not all(0 < figure < math.inf for figure in figures):
            raise InputError(message("The tanker's weight, size and top speed must be numbers above 0."))
        for name, speed in self.speeds.items():
            if name not in ROAD_CLASSES:
                text = message(
                    "“{name}” is not a class of road. The classes are: {classes}.",
                    name=name,
                    classes=", ".join(ROAD_CLASSES),
                )
                raise InputError(text)
            if not 0 <= speed < math.inf:
                raise InputError(message("The speed for “{name}” must be a number, 0 or more.", name=name))
        speeds = {name: float(self.speeds.get(name, usual)) for name, usual in ROAD_CLASSES.items()}
        object.__setattr__(self, "speeds", speeds)
