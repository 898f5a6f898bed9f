"""Small problems that can be worked out by hand."""

from core.model import Compartment, Depot, Problem, Product, Settings, Station, TruckType


def truck_type(*compartments, name="T", start="D", **fields):
    """Compartments are capacities, or (capacity, product) when reserved. A km takes a minute."""
    parts = tuple(Compartment(*c) if isinstance(c, tuple) else Compartment(c) for c in compartments)
    fields = {"speed_kmh": 60.0, "fixed_cost": 100.0, "end": start, **fields}
    return TruckType(name=name, compartments=parts, start=start, **fields)


def triangle(a, b, *kinds, at_a=None, at_b=None, products=None, depots=None, **fields):
    """Depot D and stations A and B with the given orders: D-A is 12 km, A-B 9 km and B-D 15 km."""
    matrices = {name: fields.pop(name) for name in ("distances", "times") if name in fields}
    return Problem(
        products=products or (Product("P"), Product("Q")),
        stations=(Station("A", (0.0, 12.0), a, **(at_a or {})), Station("B", (9.0, 12.0), b, **(at_b or {}))),
        depots=depots or (Depot("D", (0.0, 0.0)),),
        truck_types=kinds or (truck_type((10, "P"), (10, "Q")),),
        settings=Settings(**fields),
        **matrices,
    )
