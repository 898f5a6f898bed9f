"""Units of measure, as headings and cells name them."""

import re
from functools import lru_cache

from core.model.unit_names import Unit, simple_unit
from core.tables.name_matching import fold, simplified
from core.tables.schema import Measure

_CODES = {
    **dict.fromkeys(("lt", "l15", "l20", "л"), "L"),
    **dict.fromkeys(("mtq", "m15"), "m³"),
    **dict.fromkeys(("gll", "ug6", "ugl"), "US gal"),
    **dict.fromkeys(("to", "tne", "т"), "t"),
    **dict.fromkeys(("kgm", "кг"), "kg"),
    "gli": "UK gal",
}
"""What order systems write in a column of units. In a heading, these may mean anything."""
_DIMENSIONS = {
    Measure.QUANTITY: ("volume", "mass"),
    Measure.WEIGHT: ("mass",),
    Measure.DENSITY: ("mass/volume",),
    Measure.RATE: ("volume/time", "mass/time", "/time"),
    Measure.MINUTES: ("time",),
    Measure.HOURS: ("time",),
    Measure.CLOCK: ("time",),
    Measure.KM: ("length",),
    Measure.DEGREES: (),
    Measure.PERCENT: (),
    Measure.SPEED: ("length/time",),
    Measure.MONEY: ("money",),
    Measure.MONEY_PER_KM: ("money/length", "/length"),
}
OFFERED = {
    Measure.QUANTITY: ("L", "m³", "t", "kg", "US gal", "UK gal"),
    Measure.WEIGHT: ("kg", "t", "lb"),
    Measure.DENSITY: ("kg/L", "kg/m³", "t/m³"),
    Measure.MINUTES: ("min", "h", "s"),
    Measure.HOURS: ("h", "min"),
    Measure.CLOCK: ("h", "min"),
    Measure.KM: ("km", "m", "mi"),
    Measure.SPEED: ("km/h", "mph"),
}


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    folded = re.sub(r"^(单位|units?|in(?=[a-z]))[:=]?", "", simplified(fold(text))).replace(".", "")
    if unit := simple_unit(folded):
        return unit
    parts = re.split("/|per|每", folded)
    if len(parts) != 2 or not (below := simple_unit(parts[1])):
        return None
    above = simple_unit(parts[0]) if parts[0] else Unit("", "", 1.0)
    return above and Unit(
        f"{above.symbol}/{below.symbol}", f"{above.dimension}/{below.dimension}", above.size / below.size
    )


def unit_for(measure: Measure | None, text: str) -> Unit | None:
    unit = unit_named(text) if text else None
    return unit if unit and measure and unit.dimension in _DIMENSIONS[measure] else None


def unit_of_row(text: str) -> Unit | None:
    """The unit of quantity that a cell in a column of units names."""
    return unit_for(Measure.QUANTITY, _CODES.get(fold(text), text))


def is_remark(measure: Measure | None, text: str) -> bool:
    """Whether words in a heading's brackets that are no unit can leave its figures as they are."""
    if measure in (None, Measure.CLOCK, Measure.DEGREES, Measure.MONEY):
        return True
    if measure is Measure.PERCENT:
        return fold(text) == "%"
    if measure is Measure.MONEY_PER_KM:
        return "/" not in text
    return fold(text) in ("h:mm", "hh:mm", "optional", "required", "选填", "必填")


def converted(number: float, factor: float) -> float:
    """Without the dust that would turn 8.2 m³ into 8199.999999999999 L."""
    return number if abs(factor - 1) < 1e-12 else float(f"{number * factor:.14g}")
