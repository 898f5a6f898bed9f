"""Compiles the search, or loads it from the cache."""

from functools import cache

import numpy as np

from core import truckday
from core.backends.jit_cache import folder_of, seal
from core.model import Compartment, Depot, Plan, Problem, Product, Station, TruckType
from core.search.encoding.encode import encode
from core.search.engine.worker import Worker
from core.search.recombination.diving import Column, Entry, Program, Row, solve


@cache
def warm_up() -> None:
    """Calls each entry once. All problems give the same types of array, so one tiny day is enough."""
    truckday.warm_up()
    problem = Problem(
        (Product("P"),),
        (Station("A", (1.0, 0.0), {"P": 1.0}),),
        (Depot("D", (0.0, 0.0)),),
        (TruckType("T", 60.0, (Compartment(1.0),), "D", "D"),),
    )
    encoded = encode(problem, Plan())
    worker = Worker(encoded, np.random.SeedSequence(0))
    worker.iterate(0, 0)
    solve(Program(Column.zeros(0), Entry.zeros(0), Row.zeros(0)), 1.0, 0, 0, np.zeros(0))
    seal(folder_of("search"))
