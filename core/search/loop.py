"""The ALNS loop (section 2.4): remove, insert, accept or undo."""

import math

from core.search.chance import below, uniform
from core.search.clock import on_time
from core.search.compiled import Record, entry, inlined, kernel
from core.search.exchanges import (
    begin_trip,
    change_truck_type,
    choose_cheaper_types,
    empty_truck,
    exchange_tails,
    move_trip,
)
from core.search.insertions import insert_pending, penalised_cost
from core.search.journal import copy_routes, settle
from core.search.layout import ELSEWHERE, NONE, PRIORITIES, WAITING, Day, Routes
from core.search.operators import FIRST_INSERTION, OPERATORS, Operator, roulette
from core.search.parts import resize_parts
from core.search.removals import remove_as_in_paper, remove_from_trip, remove_strings
from core.search.routes import take_out, waiting_list

# Plans whose costs differ by less are equal. A stop more is dearer than this.
TIE = 1e-7


@entry
def iterate(
    day: Day, routes: Routes, current: Routes, best: Routes, work: Record, count: int, effort: int
) -> None:
    """Runs `count` iterations, or fewer once they have taken `effort`."""
    _iterate(day, routes, current, best, work, work.iterations + count, work.effort + effort)


@kernel
def _iterate(
    day: Day, routes: Routes, current: Routes, best: Routes, work: Record, last: int, effort: int
) -> None:
    while work.iterations < last and work.effort < effort:
        work.iterations += 1
        began = work.effort
        removal, insertion = roulette(work, 0, FIRST_INSERTION), roulette(work, FIRST_INSERTION, OPERATORS)
        before = penalised_cost(day, current, work)
        # Drawing the annealing's verdict first lets a hopeless insertion give up early.
        ceiling = before - work.temperature * math.log(1 - uniform(work))
        ruin(day, routes, work, removal)
        accepted = _recreate(day, routes, work, insertion, ceiling)
        if work.repair_only:
            accepted = accepted and compare_service(routes, current) < 0
        gain = before - penalised_cost(day, routes, work) if accepted else 0.0
        settle(routes, current, accepted)
        record = accepted and is_better(current, best)
        if record:
            copy_routes(current, best, day.rules.orders)
        work.temperature *= work.cooling
        work.effort += 40
        for operator in (removal, insertion):
            _score(work, operator, work.effort - began, gain, record)
        _adjust_prices(day, current, best, work)


@kernel
def ruin(day: Day, routes: Routes, work: Record, operator: int) -> None:
    seed = _take_waiting(day, routes, work)
    while seed == NONE or routes.nodes[seed].trip == ELSEWHERE:
        seed = below(work, day.rules.orders)
    count = work.fewest_removed + below(work, work.most_removed - work.fewest_removed + 1)
    served = routes.nodes[seed].trip >= 0
    if operator < Operator.STRINGS:
        if served:
            remove_as_in_paper(day, routes, work, operator, seed, count)
        return
    if served and Operator.TAILS <= operator <= Operator.TRUCK:
        _rearrange(day, routes, work, operator, seed)
        count = below(work, count)
    remove_strings(day, routes, work, seed, count, operator == Operator.PRODUCT_STRINGS)
    if day.orders[seed].parts > 1 and not work.repair_only and uniform(work) < 0.5:
        resize_parts(day, routes, work, seed)
    if operator == Operator.NEW_TRIP:
        begin_trip(day, routes, work)


@inlined
def _rearrange(day: Day, routes: Routes, work: Record, operator: int, seed: int) -> None:
    if operator == Operator.TAILS:
        exchange_tails(day, routes, work, seed)
    elif operator == Operator.TRUCK_TYPE:
        change_truck_type(day, routes, work, seed)
    elif operator == Operator.TRIP:
        move_trip(day, routes, work, seed)
    elif uniform(work) < 0.3:
        empty_truck(day, routes, work, routes.trips[routes.nodes[seed].trip].truck)
    else:
        remove_from_trip(day, routes, work, seed, False)


@inlined
def _take_waiting(day: Day, routes: Routes, work: Record) -> int:
    """Makes a few unserved orders pending. Returns one to search around, or NONE."""
    waiting = routes.totals[0].waiting
    if waiting == 0:
        return NONE
    order = waiting_list(day)
    for _ in range(1 + below(work, waiting)):
        order = routes.nodes[order].next
    first = order
    for _ in range(1 + below(work, 4)):
        following = routes.nodes[order].next
        if order != waiting_list(day) and routes.nodes[order].trip == WAITING:
            take_out(day, routes, work, order)
            order = following
    return int(first) if uniform(work) < 0.3 else NONE


@inlined
def _recreate(day: Day, routes: Routes, work: Record, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders, and says whether the result is allowed and under the ceiling."""
    # A change of type or a missing road can take cost off again, so some attempts are seen through.
    patient = work.as_in_paper or uniform(work) < work.patience
    if not insert_pending(day, routes, work, operator, math.inf if patient else ceiling):
        return False
    if patient and day.rules.mixed_fleet and not work.as_in_paper:
        choose_cheaper_types(day, routes, work)
    return (
        penalised_cost(day, routes, work) <= ceiling
        and routes.totals[0].fixed_cost <= work.fixed_budget
        and changes_are_on_time(day, routes, work)
    )


@kernel
def changes_are_on_time(day: Day, routes: Routes, work: Record) -> bool:
    """Taking an order out can break a limit too: the direct leg may be slower, or have no road."""
    index = routes.totals[0].changed_truck
    while index != NONE:
        truck = routes.trucks[index]
        if truck.trips > 0 and not on_time(day, routes, work, truck, 0.0):
            return False
        index = truck.next_changed
    return True


@inlined
def compare_service(a: Routes, b: Routes) -> int:
    """Negative if `a` leaves less unserved than `b`, priority by priority; positive if more."""
    if a.totals[0].waiting + b.totals[0].waiting > 0:
        for priority in range(PRIORITIES):
            difference = a.totals[0].unserved[priority] - b.totals[0].unserved[priority]
            if abs(difference) > 1e-6:
                return -1 if difference < 0 else 1
    return 0


@inlined
def is_better(a: Routes, b: Routes) -> bool:
    if a.totals[0].overfilled > 0:
        return False
    service = compare_service(a, b)
    return service < 0 or (service == 0 and a.totals[0].cost < b.totals[0].cost - TIE)


@inlined
def _score(work: Record, operator: int, effort: int, gain: float, record: bool) -> None:
    work.used[operator] += 1
    work.spent[operator] += effort
    work.new_best[operator] += int(record)
    if gain > 1e-6:
        work.improved[operator] += 1
        work.gain[operator] += gain


@inlined
def _adjust_prices(day: Day, current: Routes, best: Routes, work: Record) -> None:
    """A price rises while its rule is broken and falls while it is kept, and so finds its own level."""
    if work.price_step == 0:
        return
    totals = current.totals[0]
    for product in range(day.rules.products):
        broken = totals.overfilled > 0 and totals.overfill[product] > 1e-9
        price = work.overfill_price[product] * (1 + work.price_step * (broken - work.overfill_share))
        if price < math.inf:
            work.overfill_price[product] = min(max(price, work.least_price), 1e6 * work.least_price)
    factor = 1 + work.price_step * ((compare_service(current, best) > 0) - work.tune[12])
    if work.least_unserved_price <= factor * work.unserved_price[PRIORITIES - 1] <= work.most_unserved_price:
        for priority in range(PRIORITIES):
            work.unserved_price[priority] *= factor
