"""What can be told of a product from its name and its density."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import Enum, auto

from core.model.message import Message
from core.model.plan import Drop
from core.model.problem import Problem, Product
from core.model.unit_names import simple_unit
from core.model.units import with_unit


class Fuel(Enum):
    PETROL = auto()
    DIESEL = auto()


# Octane numbers are high, and diesel's pour points are low.
_WORDS = {
    Fuel.DIESEL: re.compile(r"柴|diesel|derv|gas ?oil|ulsd|\bago\b|\bhvo|\bb(7|10|20)\b|^-?[0-5]?\d ?[#号]"),
    Fuel.PETROL: re.compile(
        r"汽油|petrol\b|gasoline|unleaded|benzin|\bpms\b|\be(5|10)\b|^\D{0,4}(89|9\d)(?!\d)"
    ),
}
_NAMES = {
    "汽油": Fuel.PETROL,
    "petrol": Fuel.PETROL,
    "gasoline": Fuel.PETROL,
    "柴油": Fuel.DIESEL,
    "diesel": Fuel.DIESEL,
}
_KILOGRAMS = {unit.symbol: unit.size for name in ("kg", "t", "lb") if (unit := simple_unit(name))}
# Every fuel, from propane to heavy oil, lies between these in kg a litre.
_LIGHTEST, _HEAVIEST = 0.45, 1.3
_NO_DENSITY = Product("").density


def fuel_of(product: Product) -> Fuel | None:
    """By its group, or else by its name. None if neither says."""
    for text in (product.group, product.name):
        for fuel, words in _WORDS.items():
            if words.search(_plain(text)):
                return fuel
    return None


def products_called(word: str, products: Iterable[Product]) -> list[str]:
    """The names of the products that a fuel's plain name, such as petrol, stands for."""
    fuel = _NAMES.get(_plain(word))
    return [each.name for each in products if fuel and fuel_of(each) is fuel]


def weight_unit(quantity_unit: str, densities: Iterable[float]) -> str:
    """The symbol of the unit that quantity times density is in, or "" if that cannot be told.

    A density has no unit of its own, so this is the one unit that makes every liquid a fuel.
    """
    unit, given = simple_unit(quantity_unit), [each for each in densities if each != _NO_DENSITY]
    if unit is None or unit.dimension != "volume":
        return unit.symbol if unit and unit.symbol in _KILOGRAMS and not given else ""
    for symbol, kg in _KILOGRAMS.items():
        if all(_LIGHTEST <= density * kg / unit.size <= _HEAVIEST for density in given or [_NO_DENSITY]):
            return symbol
    return ""


def weight_text(problem: Problem, weight: float) -> Message:
    """The weight with its unit, where that is known."""
    symbol = weight_unit(problem.settings.unit, (product.density for product in problem.products))
    return with_unit(round(weight, 0 if weight >= 100 else 3), symbol)


def weight_of(problem: Problem, drops: Sequence[Drop]) -> tuple[float, str] | None:
    """What the drops weigh, and its `weight_unit`. None unless each of these products has a density."""
    densities = [problem.product.get(drop.product, Product("")).density for drop in drops]
    if not drops or _NO_DENSITY in densities:
        return None
    weight = sum(drop.quantity * density for drop, density in zip(drops, densities, strict=True))
    return weight, weight_unit(problem.settings.unit, set(densities))


def tonnes_of(problem: Problem, drops: Sequence[Drop]) -> float | None:
    """None unless quantities are volumes and each of these products has a density."""
    weight, symbol = weight_of(problem, drops) or (0.0, "")
    return in_tonnes(weight, symbol) if symbol else None


def in_tonnes(weight: float, symbol: str) -> float:
    return weight * _KILOGRAMS[symbol] / _KILOGRAMS["t"]


def weighed_as_water(problem: Problem) -> list[Product]:
    """The products that have no density, though quantities are volumes and some truck limits the weight."""
    limited = any(each.axles or each.max_weight < math.inf for each in problem.truck_types)
    if not (limited and (unit := simple_unit(problem.settings.unit)) and unit.dimension == "volume"):
        return []
    return [product for product in problem.products if product.density == _NO_DENSITY]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().lower()
