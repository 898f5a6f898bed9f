"""What a quantity of fuel weighs, and how it shrinks as it cools."""

import math

from core.model import Problem, Product
from core.model.fuels import Fuel, fuel_of, in_tonnes, weight_unit
from core.tables.units import unit_named

_USUAL_DENSITY = {Fuel.PETROL: 740.0, Fuel.DIESEL: 840.0}
"""In kg a cubic metre. Close enough for expansion, though not for a weight."""


def tonnes_each(problem: Problem, product: Product) -> float | None:
    """The weight of one unit of quantity. None if it is a volume and the product has no density."""
    unit = unit_named(problem.settings.unit or "L")
    if unit and unit.dimension == "mass":
        return unit.size / 1000
    if unit is None or product.density == Product("").density:
        return None
    symbol = weight_unit(unit.symbol, [product.density])
    return in_tonnes(product.density, symbol) if symbol else None


def shrinkage(problem: Problem, product: Product, cooled_by: float) -> float | None:
    """What a unit of quantity measured more before it cooled by so many degrees. None if not known."""
    unit, tonnes = unit_named(problem.settings.unit or "L"), tonnes_each(problem, product)
    if unit is None or unit.dimension == "mass":
        return 0.0 if unit else None
    fuel = fuel_of(product)
    density = tonnes * 1e6 / unit.size if tonnes else _USUAL_DENSITY[fuel] if fuel else None
    return math.expm1(expansion(density) * cooled_by) if density else None


def expansion(density: float) -> float:
    """The coefficient of ASTM table 54B, for each degree Celsius. `density` is in kg a cubic metre."""
    if density < 770.5:
        return (346.4228 + 0.4388 * density) / density**2
    if density < 787.5:
        return 2680.3206 / density**2 - 0.00336312
    if density < 838.5:
        return 594.5418 / density**2
    return (186.9696 + 0.4862 * density) / density**2
