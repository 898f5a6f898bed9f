"""A truck's compartments and one trip's load, as the records that the loader's kernels work on."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from core.backends.records import Array, Int, Long, Record, Table
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS, Problem, Product, TruckType
from core.model.problem import MAX_AXLES

NONE = -1
_STEPS_IN_A_COMPARTMENT = 20  # The smallest compartment holds at least so many round steps.
METER_MARKS = 100
"""A meter shows a round quantity in so many parts, such as 100 L in whole litres."""
MOST_EXTRA_POURS = 64
"""Beyond one for each item. Only a balanced load on a truck with a meter could want more."""


class AxleLimit(Record):
    """The weights in the compartments, each times its `share`, add up to at most `spare`."""

    share: Annotated[Table, "f8", MAX_COMPARTMENTS]
    spare: float


class Tanker(Record):
    """A truck type's rules of loading. Its compartments stand in the order in which they are tried."""

    compartments: Int
    metered: bool
    fixed_order: bool
    balanced: bool  # It has a limit on an axle, or a compartment that takes no part loads.
    step: float  # A round quantity is a multiple of this.
    number: Annotated[Table, "i4", MAX_COMPARTMENTS]  # The planner knows the compartments by these.
    capacity: Annotated[Table, "f8", MAX_COMPARTMENTS]
    capacity_before: Annotated[Table, "f8", MAX_COMPARTMENTS + 1]
    takes: Annotated[Table, "i2", MAX_COMPARTMENTS]  # Each has a bit for each product that it may hold.
    like_previous: Annotated[Table, "u1", MAX_COMPARTMENTS]  # The two could swap their contents.
    part_loads: Annotated[Table, "u1", MAX_COMPARTMENTS]
    # Each has a bit for each product that may not travel with it.
    excludes: Annotated[Table, "i2", MAX_PRODUCTS]
    density: Annotated[Table, "f8", MAX_PRODUCTS]
    limit_count: Long
    limits: Annotated[Array[AxleLimit], AxleLimit, 2 * MAX_AXLES]


class Item(Record):
    """What one stop receives of one product."""

    stop: Int
    product: Int
    quantity: float
    number: Int  # The caller knows it by this, because the loader sorts the items.
    first: Int  # With a fixed unloading order this is the first item of its stop, and else 0.
    need: float  # So much has no room yet.
    first_pour: Int
    pours: Int


class Choice(Record):
    """One level of the loader's search: a compartment gives to an item, or stays empty if that is NONE."""

    compartment: Int
    item: Int
    made: bool
    dominant: bool  # It, or one that was tried before it, does all that stopping short of it could.
    poured: float
    need_before: float
    # How things stand after it.
    room: float
    first: Int  # No item before this one can get more.
    opener: Int  # This is the compartment's first item.
    short: Int  # So many items still have a need.
    lacking: float
    penalty: float


class Pour(Record):
    """What one compartment gives to one item."""

    compartment: Int
    item: Int
    quantity: float
    column: Int  # This is its column in the linear program, or 0 for none.
    factor: float  # It has this factor in the row that is being written.


class LoadState(Record):
    items: Int
    stops: Int
    pours: Int
    best_pours: Int
    best_penalty: float
    shared: bool  # Stops may share a compartment in this search.
    tolerance: float  # A sum may pass its limit by so much.
    steps: Long
    # By compartment: its product on the trips before and after or NONE, and how much of the first is left.
    before: Annotated[Table, "i4", MAX_COMPARTMENTS]
    after: Annotated[Table, "i4", MAX_COMPARTMENTS]
    aboard: Annotated[Table, "f8", MAX_COMPARTMENTS]
    contents: Annotated[Table, "f8", MAX_COMPARTMENTS]
    # For a compartment that takes no part loads: the first stop that it reaches nearly empty, or NONE.
    low_from: Annotated[Table, "i4", MAX_COMPARTMENTS]
    branched: Annotated[Table, "i4", MAX_COMPARTMENTS]
    rows: Int
    columns: Int
    hopeless: bool  # Some row is broken, and no column can mend it.


class Load(NamedTuple):
    """One trip's items, and room for the loader's work on them."""

    state: LoadState
    items: Array[Item]
    choices: Array[Choice]
    pours: Array[Pour]
    best: Array[Pour]
    table: Table


def empty_load(items: int, tolerance: float, tankers: Iterable[Tanker]) -> Load:
    """Room for so many items, on any of these trucks."""
    state, pours = LoadState.zero(), items + MOST_EXTRA_POURS + 1
    state.tolerance, state.before, state.after = tolerance, NONE, NONE
    rows = (2 * pours + 3 * MAX_COMPARTMENTS + items * t.limit_count for t in tankers if t.balanced)
    table = np.empty((max(rows, default=0), MOST_EXTRA_POURS + 1))
    return Load(state, Item.zeros(items), Choice.zeros(pours), Pour.zeros(pours), Pour.zeros(pours), table)


def round_quantity(smallest_compartment: float) -> float:
    """The power of ten that chosen quantities are multiples of, such as 100 L."""
    return float(10.0 ** math.floor(math.log10(smallest_compartment / _STEPS_IN_A_COMPARTMENT)))


def tanker_of(problem: Problem, truck_type: TruckType) -> Tanker:
    """The record is shared, so nothing may write to it."""
    settings = problem.settings
    return _tanker(truck_type, problem.products, settings.fixed_order, settings.one_group_a_trip)


@lru_cache(maxsize=1024)
def _tanker(spec: TruckType, products: tuple[Product, ...], fixed_order: bool, one_group: bool) -> Tanker:
    tanker, compartments = Tanker.zero(), spec.compartments
    takes = [sum(1 << n for n, product in enumerate(products) if c.takes(product)) for c in compartments]
    turns = list(range(len(compartments)))
    if not fixed_order:
        # The compartments that leave least choice go first, and then the largest.
        turns.sort(key=lambda n: (takes[n].bit_count(), -compartments[n].capacity))
    tanker.compartments, tanker.metered, tanker.fixed_order = len(turns), spec.metered, fixed_order
    tanker.balanced = spec.has_balance_rules
    tanker.step = round_quantity(min((c.capacity for c in compartments if c.capacity > 0), default=1.0))
    for at, n in enumerate(turns):
        tanker.number[at], tanker.capacity[at], tanker.takes[at] = n + 1, compartments[n].capacity, takes[n]
        tanker.part_loads[at] = compartments[n].part_loads
        alike = at > 0 and compartments[turns[at - 1]] == compartments[n]
        tanker.like_previous[at] = alike and not (fixed_order or spec.axles)
    tanker.capacity_before[1:] = np.cumsum(tanker.capacity)
    for number, product in enumerate(products):
        tanker.density[number] = product.density
        if one_group and product.group:
            others = (n for n, other in enumerate(products) if other.group not in ("", product.group))
            tanker.excludes[number] = sum(1 << n for n in others)
    heaviest = np.array([each.capacity for each in compartments]) * tanker.density.max()
    for shares, spare in _axle_limits(spec):
        if np.maximum(shares, 0.0) @ heaviest <= spare:
            continue  # No load can break this limit.
        limit = tanker.limits[tanker.limit_count]
        limit.share[: len(turns)], limit.spare = shares[turns], spare
        tanker.limit_count += 1
    return tanker


def _axle_limits(spec: TruckType) -> Iterator[tuple[Table, float]]:
    """A least share of the whole weight is a linear limit too, with the signs turned round."""
    whole_empty = sum(axle.empty for axle in spec.axles)
    whole_shares = np.sum([axle.shares for axle in spec.axles], axis=0)
    for axle in spec.axles:
        shares = np.array(axle.shares)
        if axle.max_load < math.inf:
            yield shares, axle.max_load - axle.empty
        yield axle.least_share * whole_shares - shares, axle.empty - axle.least_share * whole_empty
