"""Spreads each item over the compartments that it was given, so that the truck is balanced on every leg.

The axles' loads are linear in the quantities, so this is a small linear program. A compartment that takes no
part loads is nearly full up to some stop and nearly empty from there on, and that stop is found by branching.

An item's first pour takes what its others leave, so only those others are columns of `load.table`. A row says
that its column 0, plus each other column times its pour, is not negative. Row 0 holds the costs.
"""

import math

from core.backends.jit import inlined, kernel
from core.model.problem import NEARLY_EMPTY, NEARLY_FULL
from core.truckday.loading_score import SLIVER_SHARE, aboard_of
from core.truckday.tanker import NONE, Load, Tanker

_LEAST_PIVOT = 1e-9
_MOST_PIVOTS = 60
_CELLS_IN_A_STEP = 24  # A step of the loader's search takes about as long as so many cells.


@kernel
def is_balanced(tanker: Tanker, load: Load) -> bool:
    """Whether `load.pours`, with the quantities that they have, keep every rule."""
    state, table = load.state, load.table
    for at in range(tanker.compartments):
        state.low_from[at] = NONE
    _write_program(tanker, load, 0.0, False)
    for row in range(1, state.rows):
        value = table[row, 0]
        for index in range(state.pours):
            pour = load.pours[index]
            value += table[row, pour.column] * pour.quantity if pour.column > 0 else 0.0
        if value < -state.tolerance:
            return False
    return _part_full(tanker, load) == NONE


@kernel
def spread(tanker: Tanker, load: Load, step: float, no_slivers: bool) -> bool:
    """Gives `load.pours` quantities that keep every rule, in multiples of `step` unless that is 0."""
    state, depth = load.state, 0
    for at in range(tanker.compartments):
        state.low_from[at] = NONE
    while True:
        _write_program(tanker, load, step, no_slivers)
        if not state.hopeless and _solve(load):
            _read_quantities(load, 0.0)
            at = _part_full(tanker, load)
            if at == NONE:
                _read_quantities(load, step)
                return step == 0 or is_balanced(tanker, load)
            state.branched[depth], state.low_from[at] = at, 0
            depth += 1
            continue
        while depth > 0 and not _put_off(load, state.branched[depth - 1]):
            depth -= 1
        if depth == 0:
            return False


@inlined
def _put_off(load: Load, at: int) -> bool:
    """Keeps the compartment nearly full for one more of its stops. False, and undecided, after its last."""
    state, stop = load.state, load.state.stops
    for index in range(state.pours):
        own = load.items[load.pours[index].item].stop
        if load.pours[index].compartment == at and state.low_from[at] <= own < stop:
            stop = own
    state.low_from[at] = stop + 1 if stop < state.stops else NONE
    return stop < state.stops


@kernel
def _part_full(tanker: Tanker, load: Load) -> int:
    """An undecided compartment that takes no part loads and has one on some leg, or NONE."""
    state = load.state
    for at in range(tanker.compartments):
        for stop in range(0 if tanker.part_loads[at] or state.low_from[at] != NONE else state.stops):
            contents, capacity = 0.0, tanker.capacity[at]
            for index in range(state.pours):
                pour = load.pours[index]
                contents += pour.quantity * (pour.compartment == at and load.items[pour.item].stop >= stop)
            if (
                NEARLY_EMPTY * capacity + state.tolerance
                < contents
                < NEARLY_FULL * capacity - state.tolerance
            ):
                return at
    return NONE


@kernel
def _write_program(tanker: Tanker, load: Load, step: float, no_slivers: bool) -> None:
    """The axles get a margin, so that rounding each pour to a multiple of `step` cannot overload one."""
    state, pours, table = load.state, load.pours, load.table
    state.rows, state.columns, state.hopeless = 1, 1, False
    for index in range(state.pours):
        pour = pours[index]
        has_column = load.items[pour.item].first_pour != index
        pour.column = state.columns if has_column else 0
        # Later compartments cost more, so that the earlier are filled.
        table[0, pour.column] = 1 + index / state.pours
        state.columns += int(has_column)
    # Row 1 + n is pour n, and so gives its quantity in the end.
    for index in range(state.pours):
        for other in range(state.pours):
            pours[other].factor = -1.0 if other == index else 0.0
        _add_row(load, 0.0, 0.0)
    for index in range(state.pours if no_slivers else 0):
        pour, item = pours[index], load.items[pours[index].item]
        if item.pours > 1:
            least = max(
                SLIVER_SHARE * tanker.capacity[pour.compartment],
                aboard_of(load, pour.compartment, item.product),
            )
            _limit_contents(load, pour.compartment, 0, -1.0, math.ceil(least / step) * step)
    for at in range(tanker.compartments):
        _limit_contents(load, at, 0, 1.0, tanker.capacity[at])
        if state.low_from[at] != NONE:
            _limit_contents(load, at, state.low_from[at], 1.0, NEARLY_EMPTY * tanker.capacity[at])
        if state.low_from[at] > 0:
            _limit_contents(load, at, state.low_from[at] - 1, -1.0, NEARLY_FULL * tanker.capacity[at])
    for stop in range(state.stops):
        for number in range(0 if state.hopeless else tanker.limit_count):
            limit = tanker.limits[number]
            for index in range(state.pours):
                pour, item = pours[index], load.items[pours[index].item]
                pour.factor = (
                    limit.share[pour.compartment] * tanker.density[item.product] * (item.stop >= stop)
                )
            _add_row(load, limit.spare, step / 2)
    state.steps += state.rows * (state.pours + state.columns) // _CELLS_IN_A_STEP


@inlined
def _limit_contents(load: Load, at: int, stop: int, sign: float, limit: float) -> None:
    """On the way to the stop the compartment holds at most `limit`, or at least if `sign` is -1."""
    for index in range(load.state.pours):
        pour = load.pours[index]
        pour.factor = sign * (pour.compartment == at and load.items[pour.item].stop >= stop)
    _add_row(load, sign * limit, 0.0)


@kernel
def _add_row(load: Load, most: float, rounding: float) -> None:
    """The pours times their factors come to at most `most`, even if each column is off by `rounding`."""
    row, can_rise = load.state.rows, False
    for index in range(load.state.pours):
        pour = load.pours[index]
        item = load.items[pour.item]
        if item.first_pour == index:
            most -= pour.factor * item.quantity
        else:
            load.table[row, pour.column] = load.pours[item.first_pour].factor - pour.factor
            most -= rounding * abs(load.table[row, pour.column])
            can_rise |= load.table[row, pour.column] > _LEAST_PIVOT
    load.table[row, 0] = most
    load.state.rows += 1
    load.state.hopeless |= most < -load.state.tolerance and not can_rise


@kernel
def _solve(load: Load) -> bool:
    """The dual simplex method. Whether it found a solution, which column 0 then holds."""
    state, table = load.state, load.table
    for _ in range(_MOST_PIVOTS):
        row, worst = 0, -state.tolerance
        for each in range(1, state.rows):
            if table[each, 0] < worst:
                row, worst = each, table[each, 0]
        if row == 0:
            return True
        column, least = 0, math.inf
        for each in range(1, state.columns):
            if table[row, each] > _LEAST_PIVOT and table[0, each] / table[row, each] < least:
                column, least = each, table[0, each] / table[row, each]
        if column == 0:
            return False
        _pivot(load, row, column)
    return False


@inlined
def _pivot(load: Load, row: int, column: int) -> None:
    """Makes the row's value a variable, in place of the column's."""
    state, table = load.state, load.table
    for other in range(state.rows):
        if other != row and table[other, column] != 0:
            ratio = table[other, column] / table[row, column]
            for each in range(state.columns):
                table[other, each] -= ratio * table[row, each]
            table[other, column] = ratio
    for each in range(state.columns):
        table[row, each] = 1.0 if each == column else 0.0
    state.steps += state.rows * state.columns // _CELLS_IN_A_STEP


@inlined
def _read_quantities(load: Load, step: float) -> None:
    for index in range(load.state.pours):
        pour = load.pours[index]
        item = load.items[pour.item]
        if item.first_pour == index:
            pour.quantity = item.quantity
        else:
            quantity = load.table[1 + index, 0] if load.table[1 + index, 0] > load.state.tolerance else 0.0
            pour.quantity = math.floor(quantity / step + 0.5) * step if step > 0 else quantity
            load.pours[item.first_pour].quantity -= pour.quantity
