"""The top-ups of a trip's flexible orders: the most worth that its compartments and its weight limit allow.

An estimate fills the truck as if it were one tank. The final choice gives each compartment to one order, by
branch and bound; on a truck with a meter, stations then share what is left. The loader has the last word
on whether they fit. Final choices are remembered, because the same trips come up again and again.
"""

import math

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.state.data import EPSILON, NONE, OrderData, SearchData, VehicleData
from core.search.state.journal import edit_node
from core.search.state.legs import first_order, signed
from core.search.state.records import AT_DEPOT, Solution
from core.search.state.rng import mixed
from core.search.state.trucks import clear_top_ups, draw_stock
from core.search.state.work import MAX_LOTS, Lot, Work
from core.truckday.travel import higher, lower

_MOST_STEPS = 400
_TRIMS = 5  # The chosen top-ups are cut back to none in so many equal steps.
_GOOD_ENOUGH = 2e-3  # A branch that can gain no more than this share of the worth is not searched.


@inlined
def worth_of(order: OrderData, quantity: float) -> float:
    """What bringing this much today saves later."""
    return order.value * lower(quantity, order.need) + order.value_beyond * higher(quantity - order.need, 0.0)


@inlined
def limit_of(data: SearchData, solution: Solution, index: int) -> float:
    node, order = solution.nodes[index], data.orders[index]
    return float(order.limits[node.limit]) if order.flexible else node.quantity


@kernel
def refill(data: SearchData, solution: Solution, work: Work, index: int, final: bool) -> None:
    """Gives a trip that is in the journal its top-ups, as far as the depot's stock lasts."""
    trip = solution.trips[index]
    clear_top_ups(data, solution, trip)
    _, _, trip.rough = fill(data, solution, work, index, trip.vehicle_class, final)
    trimmed = data.rules.has_stock and _trim_to_stock(data, solution, work, index)
    if trimmed and data.rules.balanced and not trip.rough:
        _trim_to_fit(data, solution, work, (index, signed(trip.vehicle_class), signed(trip.size)))
    for number in range(trip.size):
        lot = work.lots[number]
        node, quantity = edit_node(solution, lot.node), lot.quantity
        node.top_up = quantity - lot.least
        trip.topped_up[lot.product] += node.top_up
        draw_stock(data, solution, trip, lot.product, node.top_up)
        trip.worth += worth_of(data.orders[lot.node], quantity)
    solution.totals[0].worth += trip.worth


@inlined
def _trim_to_stock(data: SearchData, solution: Solution, work: Work, index: int) -> bool:
    """Whether it took anything off."""
    trip, trimmed = solution.trips[index], False
    for number in range(trip.size):
        lot = work.lots[number]
        left = data.depots[trip.depot].stock[lot.product] - solution.drawn[trip.depot, lot.product]
        for earlier in range(number):
            other = work.lots[earlier]
            left -= (other.quantity - other.least) * (other.product == lot.product)
        if lot.quantity > lot.least + left:
            lot.quantity, trimmed = _rounded(data, lot.least, lot.least + left), True
    return trimmed


@kernel
def _trim_to_fit(data: SearchData, solution: Solution, work: Work, trip: tuple[int, int, int]) -> bool:
    """Takes ever more off the top-ups until the loader accepts them. Whether it had to."""
    index, class_index, count = trip
    for turn in range(_TRIMS + 1):
        for number in range(count):
            solution.nodes[work.lots[number].node].quantity = work.lots[number].quantity
        fits = turn == _TRIMS or can_load(data, solution, work, index, class_index)
        for number in range(count):
            lot = work.lots[number]
            solution.nodes[lot.node].quantity = lot.least
            if not fits:
                kept = (lot.quantity - lot.least) * (1 - 1 / (_TRIMS - turn))
                lot.quantity = _rounded(data, lot.least, lot.least + kept)
        if fits:
            break
    return turn > 0


@kernel
def fill(
    data: SearchData, solution: Solution, work: Work, trip: int, class_index: int, final: bool
) -> tuple[float, float, bool]:
    """The worth, the volume of the top-ups, and whether they are estimates. Reads forward links only.

    The quantities are left in `work.lots`.
    """
    lots, count, key = work.lots, 0, mixed(np.uint64(1), class_index)
    order, place, stop, rough = first_order(data, solution, trip), solution.trips[trip].depot, 0, False
    while solution.nodes[order].product != AT_DEPOT:
        node, lot = solution.nodes[order], lots[count]
        stop, place = stop + int(node.place != place and data.rules.fixed_order), node.place
        lot.node = order
        lot.product = node.product
        lot.stop = stop
        lot.limit = limit_of(data, solution, order)
        lot.least = lot.quantity = node.quantity
        key = mixed(mixed(key, order), np.float64(lot.limit + lot.least).view(np.uint64))
        order, count, rough = signed(node.next), count + 1, rough or lot.limit > lot.least
    memory = work.fills[signed(key >> np.uint64(40)) % len(work.fills)]
    if rough and memory.key == key:
        for number in range(count):
            lots[number].quantity, rough = memory.quantities[number], False
    elif rough:
        price = _fill_one_tank(data, work, data.classes[class_index], count)
        if final:
            _choose(data, solution, work, (trip, class_index, count), price)
            for number in range(count if count <= MAX_LOTS else 0):
                memory.key, memory.quantities[number] = key, lots[number].quantity
            rough = False
    worth = volume = 0.0
    for number in range(count):
        worth += worth_of(data.orders[lots[number].node], lots[number].quantity)
        volume += lots[number].quantity - lots[number].least
    work.stats.effort += 4 * count
    return worth, volume, rough


@inlined
def _rounded(data: SearchData, least: float, most: float) -> float:
    """The largest round figure up to `most`; or `least`, if that is more."""
    return higher(math.floor(most / data.rules.step + 1e-9) * data.rules.step, least)


@inlined
def _marginal_value(data: SearchData, lot: Lot, quantity: float) -> float:
    order = data.orders[lot.node]
    return order.value if quantity < order.need - EPSILON else order.value_beyond


@inlined
def _fill_one_tank(data: SearchData, work: Work, vehicle_class: VehicleData, count: int) -> float:
    """Fills by falling value. Returns the value of the last unit that fits, or 0 if room is left."""
    room, payload = vehicle_class.volume, vehicle_class.max_weight
    for number in range(count):
        lot = work.lots[number]
        room, payload = room - lot.least, payload - lot.least * data.orders[lot.node].density
        lot.room = lower(lot.limit, vehicle_class.room[lot.product])
    while True:
        chosen, price = NONE, 0.0
        for number in range(count):
            lot = work.lots[number]
            if lot.quantity < lot.room - EPSILON and _marginal_value(data, lot, lot.quantity) > price:
                chosen, price = number, _marginal_value(data, lot, lot.quantity)
        if chosen == NONE:
            return 0.0
        lot = work.lots[chosen]
        order = data.orders[lot.node]
        wanted = (
            lower(order.need, lot.room) if lot.quantity < order.need - EPSILON else lot.room
        ) - lot.quantity
        added = higher(lower(wanted, lower(room, payload / order.density)), 0.0)
        lot.quantity += added
        room, payload = room - added, payload - added * order.density
        if added < wanted:
            return price


@kernel
def _choose(
    data: SearchData, solution: Solution, work: Work, trip: tuple[int, int, int], price: float
) -> None:
    """`trip` is its index, its class and its size, and `price` what `_fill_one_tank` returned."""
    _, class_index, count = trip
    vehicle_class, wanted = data.classes[class_index], 0.0
    for number in range(count):
        lot = work.lots[number]
        wanted, lot.target, lot.quantity, lot.room = wanted + lot.quantity, lot.quantity, lot.least, 0.0
    if count <= vehicle_class.tanker.compartments:
        _share_compartments(data, work, vehicle_class, count, price)
    payload = _trim_to_weight(data, work, vehicle_class, count)
    trimmed = not vehicle_class.dedicated and _trim_to_fit(data, solution, work, trip)
    if trimmed:
        payload = _trim_to_weight(data, work, vehicle_class, count)
    for number in range(count):
        wanted -= work.lots[number].quantity
    if (trimmed or (vehicle_class.tanker.metered and count > 1)) and wanted >= data.rules.step:
        _raise_each(data, solution, work, trip, payload)


@inlined
def _share_compartments(
    data: SearchData, work: Work, vehicle_class: VehicleData, count: int, price: float
) -> None:
    """Branch and bound over the lot that each compartment goes to; `count` leaves it empty.

    The bound prices the room: a lot that may still get a compartment is taken to reach its target.
    """
    lots, given_to, last = work.lots, work.scratch.given_to, vehicle_class.tanker.compartments
    at, best, steps = 0, -1.0, 0
    given_to[0] = NONE
    while at >= 0 and steps < _MOST_STEPS:
        chosen, capacity, steps = given_to[at], vehicle_class.tanker.capacity[at], steps + 1
        if 0 <= chosen < count:
            lots[chosen].room -= capacity
        chosen = given_to[at] = _next_lot(data, work, vehicle_class, at, chosen, count)
        if chosen > count:
            at -= 1
            continue
        stop = 0
        if chosen < count:
            lots[chosen].room, stop = lots[chosen].room + capacity, lots[chosen].stop
        worth, hope, weight, short = 0.0, 0.0, 0.0, 0
        for number in range(count):
            lot = lots[number]
            order, quantity = data.orders[lot.node], lower(lot.room, lot.limit)
            worth, weight = worth + worth_of(order, quantity), weight + quantity * order.density
            short += int(quantity < lot.least - EPSILON)
            if lot.stop >= stop and quantity < lot.target:
                hope += (
                    worth_of(order, lot.target) - worth_of(order, quantity) - price * (lot.target - quantity)
                )
        worth -= higher(weight - vehicle_class.max_weight, 0.0) * price
        if short == 0 and worth > best + EPSILON:
            best = worth
            for number in range(count):
                lots[number].quantity = higher(
                    lower(lots[number].room, lots[number].limit), lots[number].least
                )
        hope += price * (
            vehicle_class.tanker.capacity_before[last] - vehicle_class.tanker.capacity_before[at + 1]
        )
        if at + 1 < last and short < last - at and worth + hope > best * (1 + _GOOD_ENOUGH):
            at += 1
            given_to[at] = NONE
    work.stats.effort += steps * count


@inlined
def _next_lot(
    data: SearchData, work: Work, vehicle_class: VehicleData, at: int, tried: int, count: int
) -> int:
    """The next lot that a compartment may go to; then `count`, to leave it empty; then one more."""
    begun, unmet, useful = 0, count + 1, False
    for number in range(count):
        lot = work.lots[number]
        begun = lot.stop if lot.room > EPSILON else begun
        unmet = min(unmet, lot.stop) if lot.room < lot.least - EPSILON else unmet
    for number in range(count):
        lot = work.lots[number]
        wanted = lot.room < lot.limit - EPSILON
        if data.orders[lot.node].whole_compartments and not vehicle_class.tanker.metered:
            wanted = (
                lot.room < lot.least - EPSILON
                or lot.room + vehicle_class.tanker.capacity[at] <= lot.limit + EPSILON
            )
        if begun <= lot.stop <= unmet and vehicle_class.tanker.takes[at] >> lot.product & 1 and wanted:
            if number > tried:
                return number
            useful = useful or lot.stop == begun
    return count if tried < count and not useful else count + 1


@inlined
def _trim_to_weight(data: SearchData, work: Work, vehicle_class: VehicleData, count: int) -> float:
    """Takes off what is worth least for its weight, and returns the payload that is left."""
    while True:
        payload, chosen, cheapest = vehicle_class.max_weight, NONE, math.inf
        for number in range(count):
            lot = work.lots[number]
            density = data.orders[lot.node].density
            payload -= lot.quantity * density
            if lot.quantity > lot.least and _marginal_value(data, lot, lot.quantity) / density < cheapest:
                chosen, cheapest = number, _marginal_value(data, lot, lot.quantity) / density
        if payload >= 0 or chosen == NONE:
            return payload
        lot = work.lots[chosen]
        most = lot.quantity + payload / data.orders[lot.node].density - 1e-8 * data.rules.step
        lot.quantity = _rounded(data, lot.least, most)


@inlined
def _raise_each(
    data: SearchData, solution: Solution, work: Work, trip: tuple[int, int, int], payload: float
) -> None:
    """Raises each order, the furthest below its target first, as far as the trip can still be loaded."""
    index, class_index, count = trip
    lots, left = work.lots, data.classes[class_index].volume
    for number in range(count):
        # For the trials, the nodes hold their whole quantities.
        solution.nodes[lots[number].node].quantity = lots[number].quantity
        left -= lots[number].quantity
    for _ in range(count):
        lot = lots[0]
        for number in range(1, count):
            if lots[number].target - lots[number].quantity > lot.target - lot.quantity:
                lot = lots[number]
        node, density, fits = solution.nodes[lot.node], data.orders[lot.node].density, lot.quantity
        most = lower(lot.limit, fits + lower(left, payload / density))
        trial, halving = _rounded(data, fits, most), False
        while trial > fits + EPSILON:
            node.quantity = trial
            if can_load(data, solution, work, index, class_index):
                fits = trial
            else:
                most = trial - data.rules.step / 2
            # Mostly there is no room at all, so the least step is tried before any halving.
            stride = higher((most - fits) / 2 * int(halving), data.rules.step)
            trial, halving = _rounded(data, fits, lower(fits + stride, most)), True
        left, payload = left - fits + lot.quantity, payload - (fits - lot.quantity) * density
        node.quantity, lot.quantity, lot.target = fits, fits, -math.inf
    for number in range(count):
        solution.nodes[lots[number].node].quantity = lots[number].least
