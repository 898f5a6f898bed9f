"""The units of measure, under all their spellings."""

import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True)
class Unit:
    symbol: str
    dimension: str
    size: float
    """In litres, kg, km or minutes."""


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


_UNITS = {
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
    for spelling in (_folded(symbol), *others.split())
}


def simple_unit(text: str) -> Unit | None:
    """The unit that the text spells, in any case or character width."""
    return _UNITS.get(_folded(text))
