"""Units of measure, as headings and cells name them."""

import re
from dataclasses import dataclass
from functools import lru_cache

from core.tables.name_matching import fold, simplified
from core.tables.schema import Measure


@dataclass(frozen=True)
class Unit:
    symbol: str
    dimension: str
    size: float
    """In litres, kg, km or minutes."""


_SIMPLE = {
    spelling: Unit(symbol, dimension, size)
    for dimension, symbol, size, others in (
        ("volume", "L", 1.0, "litre litres liter liters ltr ltrs lts litro litros litri литры 升 公升"),
        ("volume", "m³", 1000.0, "m^3 cbm kl 方 立方 立方米 千升 cubicmetres cubicmeters"),
        ("volume", "mL", 0.001, "cm3 毫升 立方厘米"),
        ("volume", "hL", 100.0, ""),
        ("volume", "万升", 10_000.0, ""),
        (
            "volume",
            "US gal",
            3.785411784,
            "gal gals gallon gallons galones usgallon usgallons galus 加仑 美制加仑",
        ),
        (
            "volume",
            "UK gal",
            4.54609,
            "ukgallon ukgallons galuk impgal imperialgallon imperialgallons 英制加仑",
        ),
        ("volume", "bbl", 158.987294928, ""),
        ("mass", "kg", 1.0, "kgs kilogram kilograms 千克 公斤"),
        ("mass", "t", 1000.0, "mt ton tons tonne tonnes 吨"),
        ("mass", "g", 0.001, "克"),
        ("mass", "lb", 0.45359237, "lbs 磅"),
        ("length", "km", 1.0, "kms kilometre kilometres kilometer kilometers 公里 千米"),
        ("length", "m", 0.001, "metre metres meter meters 米"),
        ("length", "mi", 1.609344, "mile miles 英里"),
        ("time", "min", 1.0, "mins minute minutes 分 分钟"),
        ("time", "h", 60.0, "hr hrs hour hours 时 小时"),
        ("time", "s", 1 / 60, "sec secs second seconds 秒"),
        ("length/time", "km/h", 1 / 60, "kmh kph"),
        ("length/time", "mph", 1.609344 / 60, ""),
        ("money", "元", 1.0, "¥ $ € £ rmb cny usd eur gbp chf yuan"),
        ("money", "千元", 1000.0, ""),
        ("money", "万元", 10_000.0, ""),
    )
    for spelling in (fold(symbol), *others.split())
}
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
    if unit := _SIMPLE.get(folded):
        return unit
    parts = re.split("/|per|每", folded)
    if len(parts) != 2 or not (below := _SIMPLE.get(parts[1])):
        return None
    above = _SIMPLE.get(parts[0]) if parts[0] else Unit("", "", 1.0)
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
