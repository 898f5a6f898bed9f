"""The price on changing a plan that has been given out. It is taken off a solution's worth.

Each truck of that plan has a vehicle class of its own, and each of its orders a *seat*: a class, a trip and
a stop. An order has moved when it is on another truck or trip. A sheet changes unless every seat is kept.
"""

from core.backends.jit import inlined, kernel
from core.search.state.data import NONE, SearchData
from core.search.state.legs import first_order, signed
from core.search.state.records import AT_DEPOT, Solution, Totals, TruckState
from core.search.state.work import Work

_TRIP_BITS = 31  # This mask turns a trip's number into a bit of a set.


@kernel
def price_changes(data: SearchData, solution: Solution) -> None:
    """Counts the changes anew on each truck in the journal."""
    if not data.rules.priced:
        return
    totals = solution.totals[0]
    totals.worth += _price(data, totals)
    index = totals.changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        moved, sheets = _count(data, solution, truck)
        totals.moved += moved - truck.moved
        totals.sheets += sheets - truck.sheets
        truck.moved, truck.sheets, index = moved, sheets, truck.next_changed
    totals.worth -= _price(data, totals)


@inlined
def visit_price(data: SearchData, solution: Solution, work: Work, class_index: int, truck: int) -> float:
    """An estimate of what the visit adds to the price on this truck, or on a new one if that is NONE."""
    if not data.rules.priced:
        return 0.0
    if truck == NONE:
        new_sheet = data.classes[class_index].seats == 0
    else:
        new_sheet = solution.trucks[truck].sheets < 0 and not solution.trucks[truck].changed
    order, moved = work.scratch.visit.first, 0
    for _ in range(work.scratch.visit.count):
        seat_class = data.orders[order].seat_class
        moved += int(seat_class != NONE) - int(seat_class == class_index)
        order = signed(solution.nodes[order].next)
    return data.rules.move_price * moved + data.rules.sheet_price * new_sheet


@inlined
def _price(data: SearchData, totals: Totals) -> float:
    rules = data.rules
    excess = max(totals.moved - rules.most_moved, 0)
    return rules.move_price * totals.moved + rules.excess_price * excess + rules.sheet_price * totals.sheets


@inlined
def _count(data: SearchData, solution: Solution, truck: TruckState) -> tuple[int, int]:
    """The truck's `moved` and `sheets`."""
    if truck.trips == 0:
        return 0, 0
    trip, number, matched = signed(truck.first), 0, 0
    moved = seated = orders = 0
    while trip != NONE:
        old_trip = _old_trip(data, solution, trip, matched)
        matched |= 0 if old_trip == NONE else 1 << (old_trip & _TRIP_BITS)
        order, stop = first_order(data, solution, trip), 0
        while solution.nodes[order].product != AT_DEPOT:
            node, spec = solution.nodes[order], data.orders[order]
            same_truck = spec.seat_class == truck.vehicle_class
            moved += int(spec.seat_class != NONE) - int(same_truck and spec.seat_trip == old_trip)
            seated += int(same_truck and spec.seat_trip == number and spec.seat_stop == stop)
            stop += int(solution.nodes[node.next].place != node.place)
            order, orders = signed(node.next), orders + 1
        trip, number = signed(solution.trips[trip].next), number + 1
    seats = data.classes[truck.vehicle_class].seats
    return moved, int(seats == 0) - int(seats == seated == orders)


@inlined
def _old_trip(data: SearchData, solution: Solution, trip: int, matched: int) -> int:
    """Which of its truck's old trips this one is, of those not yet `matched`, by a majority vote."""
    order, leader, lead = first_order(data, solution, trip), NONE, 0
    while solution.nodes[order].product != AT_DEPOT:
        spec = data.orders[order]
        taken = matched >> (spec.seat_trip & _TRIP_BITS) & 1
        if spec.seat_class == solution.trips[trip].vehicle_class and not taken:
            leader = leader if lead else signed(spec.seat_trip)
            lead += 1 if spec.seat_trip == leader else -1
        order = signed(solution.nodes[order].next)
    return leader
