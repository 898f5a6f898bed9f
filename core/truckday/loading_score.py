"""What a dispatcher minds in a valid loading: pump-outs, slivers, changes of product and a loose fit."""

import math

from core.backends.jit import inlined, kernel
from core.truckday.tanker import NONE, Load, Pour, Tanker

# A compartment with less than this share of its capacity holds a sliver.
SLIVER_SHARE = 0.1

# The penalties of a compartment. Its share of the truck's volume is one more, for a close fit.
_PUMP_OUT = 20.0
UNROUND = 3.0  # This counts once for a loading whose quantities no meter can show.
SHARED = 2.5  # This counts for each further stop that shares it.
_SLIVER = 2.0
_PART_FULL_UNMETERED = 1.5  # With no meter, only a full compartment shows what was delivered.
_OTHER_PRODUCT = 1.0  # It holds another product on the trip before or after.
_PART_FULL = 0.02
_USED = 0.01
_FIRST_USED = 0.01  # This sends a product where it was before.

_SLACK = 1e-6


@inlined
def aboard_of(load: Load, at: int, product: int) -> float:
    """How much of the product the compartment still holds."""
    return float(load.state.aboard[at]) if load.state.before[at] == product else 0.0


@inlined
def least_penalty(tanker: Tanker, load: Load, at: int, product: int, room: float) -> float:
    """What is sure of a compartment's penalty, once it has its product or NONE, and so much room is left."""
    before, after = load.state.before[at], load.state.after[at]
    penalty = _PUMP_OUT * (load.state.aboard[at] > 0 and product != before)
    if product == NONE:
        return float(penalty)
    changes = _differ(before, product) + _differ(product, after) - _differ(before, after)
    penalty += _OTHER_PRODUCT * changes + _USED + _FIRST_USED * (before == NONE)
    penalty += _PART_FULL_UNMETERED * (room > _SLACK and not tanker.metered)
    return float(penalty + tanker.capacity[at] / tanker.capacity_before[tanker.compartments])


@inlined
def _differ(first: int, second: int) -> int:
    return int(first != second and min(first, second) != NONE)


@kernel
def penalty_of(tanker: Tanker, load: Load) -> float:
    """Of `load.pours`."""
    penalty = 0.0
    for at in range(tanker.compartments):
        product, contents, capacity = NONE, 0.0, tanker.capacity[at]
        for index in range(load.state.pours):
            pour = load.pours[index]
            if pour.compartment == at and pour.quantity > 0:
                penalty += SHARED * (product != NONE)
                product, contents = load.items[pour.item].product, contents + pour.quantity
        penalty += least_penalty(tanker, load, at, product, capacity - contents)
        if product != NONE:
            penalty += _PART_FULL * (tanker.metered and contents < capacity - _SLACK)
            penalty += _SLIVER * (contents < SLIVER_SHARE * capacity)
            penalty += _PUMP_OUT * (contents < aboard_of(load, at, product) - _SLACK)
    return penalty


@kernel
def even_out(tanker: Tanker, load: Load) -> None:
    """Moves fuel between the compartments of each item.

    The smaller are filled and the largest takes the rest. Then a compartment that holds a sliver, or less
    than is still aboard in it, gets more from the others.
    """
    state, pours = load.state, load.pours
    for at in range(tanker.compartments):
        state.contents[at] = 0.0
    for index in range(state.pours):
        state.contents[pours[index].compartment] += pours[index].quantity
    for topping_up in range(2):
        for index in range(state.pours):
            pour = pours[index]
            for other in range(state.pours if load.items[pour.item].pours > 1 else 0):
                if other != index and pours[other].item == pour.item:
                    if topping_up:
                        _move(load, pours[other], pour, _top_up(tanker, load, pours[other], pour))
                    else:
                        _move(load, pours[other], pour, _filling(tanker, load, pours[other], pour))


@inlined
def _spare(load: Load, pour: Pour) -> float:
    """What the pour can give up while its compartment keeps what is aboard."""
    kept = aboard_of(load, pour.compartment, load.items[pour.item].product)
    return float(min(pour.quantity, load.state.contents[pour.compartment] - kept))


@inlined
def _filling(tanker: Tanker, load: Load, source: Pour, target: Pour) -> float:
    room = tanker.capacity[target.compartment] - load.state.contents[target.compartment]
    larger = tanker.capacity[source.compartment] > tanker.capacity[target.compartment]
    return float(room) if larger and target.quantity > 0 and _SLACK < room < _spare(load, source) else 0.0


@inlined
def _top_up(tanker: Tanker, load: Load, source: Pour, target: Pour) -> float:
    contents, capacity = load.state.contents[target.compartment], tanker.capacity[target.compartment]
    lacking = min(aboard_of(load, target.compartment, load.items[target.item].product), capacity) - contents
    if lacking <= 0 and 0 < contents < SLIVER_SHARE * capacity:
        half = math.floor(source.quantity / 2 / tanker.step) * tanker.step
        lacking = min(math.ceil(2 * SLIVER_SHARE * capacity / tanker.step) * tanker.step - contents, half)
    return float(max(min(lacking, _spare(load, source)), 0.0))


@inlined
def _move(load: Load, source: Pour, target: Pour, quantity: float) -> None:
    source.quantity -= quantity
    target.quantity += quantity
    load.state.contents[source.compartment] -= quantity
    load.state.contents[target.compartment] += quantity
