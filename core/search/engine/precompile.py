"""Compiles the search, or loads it from the cache."""

from functools import cache

import numpy as np

from core.backends.jit_cache import folder_of, seal
from core.model import Compartment, Depot, Plan, Problem, Product, Station, TruckType
from core.search.encoding.encode import encode
from core.search.engine.worker import Walker


@cache
def warm_up() -> None:
    """Calls every entry once. All problems give the same types of array, so one tiny day is enough."""
    problem = Problem(
        (Product("P"),),
        (Station("A", (1.0, 0.0), {"P": 1.0}),),
        (Depot("D", (0.0, 0.0)),),
        (TruckType("T", 60.0, (Compartment(1.0),), "D", "D"),),
    )
    encoded = encode(problem, Plan())
    walker = Walker(encoded, np.random.SeedSequence(0))
    walker.lay_out(encoded.all_unserved())
    walker.fits_alone(np.arange(1))
    walker.fill_next_trip(0)
    walker.give_up_truck(0)
    walker.reinsert(np.arange(1))
    walker.iterate(0, 0)
    walker.rows(walker.current)
    seal(folder_of("search"))
