"""Chooses what goes in which compartment, by a depth-first search.

The search hands out the compartments one after another, and each takes as much of its item as it can. On a
truck with a meter, what room is left may run on to later stops. That decides whether a load fits. Where the
truck has rules of balance, `balance` then moves fuel between the compartments that an item was given.
"""

import math

from core.backends.jit import inlined, kernel
from core.model.problem import NEARLY_EMPTY, NEARLY_FULL
from core.truckday.balance import is_balanced, spread
from core.truckday.loading_score import (
    SHARED,
    UNROUND,
    aboard_of,
    even_out,
    least_penalty,
    penalty_of,
)
from core.truckday.tanker import METER_MARKS, MOST_EXTRA_POURS, NONE, Choice, Item, Load, Tanker

# What a search is after: room for every item; a loading that is balanced too; the loading of least penalty.
_ROOM, _BALANCE, _LEAST_PENALTY = 0, 1, 2
_PRUNING_SLACK = 1e-5
_TIE = 1e-9  # Penalties that differ by less are equal.
_STEPS_APART = 2000  # So many steps go on seeking a loading in which no stops share a compartment.


@kernel
def fits(tanker: Tanker, load: Load, most_steps: int) -> bool:
    """Whether the items can be loaded under every rule of the compartments. If so, `load.pours` says how.

    Once it has used up its steps it gives up, so it errs towards no.
    """
    state, aboard = load.state, 0
    state.steps, state.shared = 0, tanker.metered
    for index in range(state.items):
        aboard |= 1 << load.items[index].product
        if tanker.excludes[load.items[index].product] & aboard:
            return False
    _sort_items(tanker, load)
    if not _search(tanker, load, _ROOM, most_steps):
        return False
    return (
        not tanker.balanced or spread(tanker, load, 0.0, False) or _search(tanker, load, _BALANCE, most_steps)
    )


@kernel
def choose(tanker: Tanker, load: Load, most_steps: int) -> bool:
    """Puts the first valid loading that is found into `load.best`. False if there is none."""
    state = load.state
    state.best_penalty = math.inf
    if not fits(tanker, load, most_steps):
        return False
    _offer(tanker, load, tanker.balanced)
    # Whole compartments are easier on the driver.
    state.steps, state.shared = 0, False
    if tanker.metered and _search(tanker, load, _ROOM, _STEPS_APART):
        _offer(tanker, load, False)
    return state.best_penalty < math.inf


@kernel
def improve(tanker: Tanker, load: Load, most_steps: int) -> None:
    """Replaces `load.best` with any loading of a lower penalty, by branch and bound."""
    state = load.state
    _sort_items(tanker, load)
    for sharing in range(1 + int(tanker.metered)):
        state.steps, state.shared = 0, sharing > 0
        _search(tanker, load, _LEAST_PENALTY, most_steps)


@kernel
def _sort_items(tanker: Tanker, load: Load) -> None:
    """Into the order in which they are tried. That does not depend on how a stop lists them."""
    items = load.items
    for index in range(1, load.state.items):
        while index > 0 and _goes_before(tanker, items[index], items[index - 1]):
            a, b = items[index], items[index - 1]
            a.stop, b.stop = b.stop, a.stop
            a.product, b.product = b.product, a.product
            a.quantity, b.quantity = b.quantity, a.quantity
            a.number, b.number = b.number, a.number
            index -= 1
    first = 0
    for index in range(load.state.items):
        if tanker.fixed_order and items[index].stop != items[first].stop:
            first = index
        items[index].first = first


@inlined
def _goes_before(tanker: Tanker, a: Item, b: Item) -> bool:
    if tanker.fixed_order and a.stop != b.stop:
        return a.stop < b.stop
    if not tanker.metered and a.quantity != b.quantity:
        return a.quantity > b.quantity
    return a.product < b.product or (a.product == b.product and a.stop < b.stop)


@kernel
def _search(tanker: Tanker, load: Load, goal: int, most_steps: int) -> bool:
    """Whether it reached its goal. A search for the least penalty never has: it goes on to its end."""
    state, items, choices, root = load.state, load.items, load.choices, load.choices[0]
    root.compartment, root.item, root.first, root.room, root.penalty = -1, NONE, 0, 0.0, 0.0
    root.short, root.lacking = state.items, 0.0
    for index in range(state.items):
        items[index].need = items[index].quantity
        root.lacking += items[index].quantity
    depth, choices[1].made = 1, False
    while depth > 0 and state.steps < most_steps:
        last, choice = choices[depth - 1], choices[depth]
        if choice.made and choice.item != NONE:
            items[choice.item].need = choice.need_before
        if not _choose_next(tanker, load, last, choice, goal):
            depth -= 1
            continue
        # Running on is no step where it is forced, so that joining a product's items changes no answer.
        state.steps += int(goal != _ROOM or choice.compartment != last.compartment)
        _pour(tanker, load, last, choice, goal)
        if _is_hopeless(tanker, load, choice, goal):
            continue
        if choice.short == 0 and (goal == _ROOM or choice.compartment == tanker.compartments - 1):
            _list_pours(load, depth)
            if goal == _LEAST_PENALTY:
                _offer(tanker, load, False)
            elif goal == _ROOM or spread(tanker, load, 0.0, False):
                return True
        if depth < state.items + MOST_EXTRA_POURS:
            depth += 1
            choices[depth].made = False
    return False


@inlined
def _choose_next(tanker: Tanker, load: Load, last: Choice, choice: Choice, goal: int) -> bool:
    """Moves on to the level's next choice. False when none is left.

    First the last compartment runs on to a further item, then the next gives to an item, then it stays empty.
    """
    if not choice.made:
        runs_on = load.state.shared and last.item != NONE
        choice.compartment, choice.item = last.compartment + int(not runs_on), last.item if runs_on else NONE
        choice.made, choice.dominant = True, False
    elif choice.item == NONE or (choice.dominant and choice.compartment == last.compartment):
        return False
    item = NONE
    if choice.compartment == last.compartment:
        item = _next_item(tanker, load, last, choice, goal)
        if item == NONE:
            choice.compartment, choice.item = choice.compartment + 1, NONE
    if item == NONE:
        if choice.compartment == tanker.compartments:
            return False
        item = _next_item(tanker, load, last, choice, goal)
    if item == NONE and choice.dominant:
        return False
    choice.item = item
    if item != NONE and goal != _LEAST_PENALTY:
        # A balanced load may need a later compartment for a stop, so going on to the next stop closes a door.
        choice.dominant |= goal == _ROOM or load.items[item].first == last.first
    return True


@inlined
def _next_item(tanker: Tanker, load: Load, last: Choice, choice: Choice, goal: int) -> int:
    """The first item after the choice's own that its compartment may give to, or NONE."""
    state, at, lowest = load.state, choice.compartment, choice.item + 1
    opens, takes = at != last.compartment, int(tanker.takes[at])
    if not opens:
        takes = 1 << load.items[last.item].product
    elif tanker.like_previous[at] and (goal != _LEAST_PENALTY or _same_history(load, at)):
        lowest = max(lowest, last.opener)
    # Where running on is forced, it reaches a product's later items from its first.
    by_product = opens and state.shared and not tanker.fixed_order and goal != _LEAST_PENALTY
    spreads, unmet = goal != _ROOM and tanker.balanced, False
    for index in range(last.first, state.items):
        item = load.items[index]
        if unmet and item.first == index:
            break  # An earlier stop still lacks something.
        unmet |= item.need > 0
        if takes >> item.product & 1:
            if opens:
                useful = item.need > 0 or (goal != _ROOM and aboard_of(load, at, item.product) > 0)
            else:
                useful = item.need > 0 and (last.room > state.tolerance or item.need <= state.tolerance)
            if (useful or spreads) and index >= lowest:
                return index
            if (useful or spreads) and by_product:
                takes &= ~(1 << item.product)
    return NONE


@inlined
def _same_history(load: Load, at: int) -> bool:
    state = load.state
    same_products = state.before[at] == state.before[at - 1] and state.after[at] == state.after[at - 1]
    return bool(same_products and state.aboard[at] == state.aboard[at - 1])


@inlined
def _pour(tanker: Tanker, load: Load, last: Choice, choice: Choice, goal: int) -> None:
    """Carries the choice out, and notes how things stand after it."""
    opens, product = choice.compartment != last.compartment, NONE
    choice.first, choice.short, choice.lacking = last.first, last.short, last.lacking
    choice.room, choice.opener = 0.0, load.state.items
    if choice.item != NONE:
        item = load.items[choice.item]
        room = _usable_room(tanker, load, choice.compartment, item) if opens else last.room
        choice.need_before, product = item.need, item.product
        choice.poured = item.need if item.need <= room + load.state.tolerance else max(room, 0.0)
        item.need -= choice.poured
        choice.room, choice.lacking = room - choice.poured, last.lacking - choice.poured
        choice.short -= int(choice.need_before > 0 and item.need == 0)
        choice.first, choice.opener = item.first, choice.item if opens else last.opener
    if goal == _LEAST_PENALTY:
        more = least_penalty(tanker, load, choice.compartment, product, choice.room) if opens else SHARED
        choice.penalty = last.penalty + more


@inlined
def _usable_room(tanker: Tanker, load: Load, at: int, item: Item) -> float:
    """A compartment that takes no part loads stays nearly empty, unless there is enough to nearly fill it."""
    capacity, enough = float(tanker.capacity[at]), 0.0 if load.state.shared else item.quantity
    if tanker.part_loads[at]:
        return capacity
    for index in range(load.state.items if load.state.shared else 0):
        enough += load.items[index].quantity * (load.items[index].product == item.product)
    return capacity if enough >= NEARLY_FULL * capacity - load.state.tolerance else NEARLY_EMPTY * capacity


@inlined
def _is_hopeless(tanker: Tanker, load: Load, choice: Choice, goal: int) -> bool:
    state, volume = load.state, tanker.capacity_before[tanker.compartments]
    lacking = choice.lacking - (choice.room if state.shared else 0.0)
    sharers = choice.short - (tanker.compartments - 1 - choice.compartment)
    if lacking > volume - tanker.capacity_before[choice.compartment + 1] + _PRUNING_SLACK:
        return True
    if sharers > 0 and not state.shared:
        return True
    if goal != _LEAST_PENALTY:
        return False
    least = choice.penalty + max(lacking, 0.0) / volume + SHARED * max(sharers, 0)
    return bool(least >= state.best_penalty - _TIE)


@inlined
def _list_pours(load: Load, depth: int) -> None:
    count = 0
    for level in range(1, depth + 1):
        choice, pour = load.choices[level], load.pours[count]
        if choice.item != NONE:
            pour.compartment, pour.item, pour.quantity = choice.compartment, choice.item, choice.poured
            count += 1
    load.state.pours = count
    for index in range(load.state.items):
        load.items[index].pours = 0
    for index in range(count - 1, -1, -1):
        item = load.items[load.pours[index].item]
        item.first_pour, item.pours = index, item.pours + 1


@kernel
def _offer(tanker: Tanker, load: Load, spread_anew: bool) -> None:
    """Settles the quantities of `load.pours`, and keeps them if they are valid and the best so far."""
    state, unround = load.state, False
    state.steps += state.pours
    even_out(tanker, load)
    if spread_anew or (tanker.balanced and not is_balanced(tanker, load)):
        if not spread(tanker, load, 0.0, False):
            return
        fine = tanker.step / METER_MARKS
        unround = not (
            spread(tanker, load, tanker.step, True)
            or spread(tanker, load, fine, True)
            or spread(tanker, load, fine, False)
        )
        if unround:
            spread(tanker, load, 0.0, False)
    penalty = penalty_of(tanker, load) + UNROUND * unround
    if penalty < state.best_penalty - _TIE:
        state.best_penalty, state.best_pours = penalty, state.pours
        for index in range(state.pours):
            load.best[index] = load.pours[index]
