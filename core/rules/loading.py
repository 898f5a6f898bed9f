"""Chooses the compartments for a trip whose stops are given."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.model import Compartment, Drop, Order, TruckType

# Sums of fractions are inexact: 0.1 + 0.2 must fit into 0.3.
DUST = 1e-7

Stop = Mapping[Order, float]


class _Fill(NamedTuple):
    """A loading up to some stop. `left` is the room in the compartment of its last drop."""

    drops: tuple[Drop, ...] = ()
    left: float = 0.0

    @property
    def reached(self) -> int:
        return self.drops[-1].compartment if self.drops else 0


def load_trip(truck_type: TruckType, stops: Sequence[Stop], *, fixed_order: bool) -> tuple[Drop, ...]:
    """A loading that keeps the compartment rules if there is one, else one that shows what is wrong."""
    # Whole compartments are easier on the driver, so they are shared only when they must be.
    for shared in (False, True) if truck_type.metered else (False,):
        drops = (
            _in_order(truck_type, stops, shared) if fixed_order else _in_any_order(truck_type, stops, shared)
        )
        if drops is not None:
            return drops
    return _in_any_order(truck_type, stops, truck_type.metered) or _overfilled(truck_type, stops)


def _in_order(truck_type: TruckType, stops: Sequence[Stop], shared: bool) -> tuple[Drop, ...] | None:
    fills = [_Fill()]
    for stop in stops:
        # Reaching fewer compartments is always better; among those, the last product may matter.
        options = [option for fill in fills for option in _unload(truck_type, fill, stop, shared)]
        if not options:
            return None
        reached = min(option.reached for option in options)
        roomiest_last = sorted((o for o in options if o.reached == reached), key=lambda o: o.left)
        fills = list({option.drops[-1].product: option for option in roomiest_last}.values())
    return fills[0].drops


def _unload(truck_type: TruckType, fill: _Fill, stop: Stop, shared: bool) -> Iterator[_Fill]:
    """The ways to serve one more stop that end in the lowest possible compartment."""
    needs = dict(stop)
    order = next((o for o in needs if fill.drops and o.product == fill.drops[-1].product), None)
    if shared and order and (fill.left > DUST or needs[order] <= fill.left + DUST):
        taken = needs[order] if needs[order] <= fill.left + DUST else fill.left
        fill = _Fill((*fill.drops, Drop(*order, fill.reached, taken)), fill.left - taken)
        needs = {o: q - taken * (o == order) for o, q in needs.items() if o != order or q > taken}
    if not needs:
        yield fill
        return
    for last in range(fill.reached + len(needs), len(truck_type.compartments) + 1):
        final, found = truck_type.compartments[last - 1], False
        for order in (o for o in needs if final.takes(o.product)):
            turns = [*(o for o in needs if o != order), order]
            given = _cover(truck_type, range(fill.reached + 1, last), [(o.product, needs[o]) for o in turns])
            given[-1].append(last)
            poured = [
                _pour(truck_type, [(o, needs[o])], numbers) for o, numbers in zip(turns, given, strict=True)
            ]
            if all(poured):
                drops = sorted((d for part in poured for d in part), key=lambda d: d.compartment)
                found = True
                room = truck_type.compartments[drops[-1].compartment - 1].capacity
                yield _Fill((*fill.drops, *drops), room - drops[-1].quantity)
        if found:
            return


def _in_any_order(truck_type: TruckType, stops: Sequence[Stop], shared: bool) -> tuple[Drop, ...] | None:
    lots = _lots(stops, shared)
    if len(lots) > len(truck_type.compartments):
        return None
    poured = [
        _pour(truck_type, lot, numbers)
        for lot, numbers in zip(lots, _cover_lots(truck_type, lots), strict=True)
    ]
    return _by_stop(stops, [drop for part in poured for drop in part]) if all(poured) else None


def _overfilled(truck_type: TruckType, stops: Sequence[Stop]) -> tuple[Drop, ...]:
    """Puts what finds no room where it most nearly belongs, so that the checker can name the fault."""
    lots = _lots(stops, truck_type.metered)
    numbers = range(1, len(truck_type.compartments) + 1)
    given: list[list[int]] = [[] for _ in lots]
    unused = set(numbers)

    def shortfall(i: int) -> float:
        return sum(q for _, q in lots[i]) - sum(truck_type.compartments[n - 1].capacity for n in given[i])

    for i in (*range(len(lots)), *(i for i in range(len(lots)) for _ in numbers)):
        fitting = [n for n in sorted(unused) if truck_type.compartments[n - 1].takes(lots[i][0][0].product)]
        if fitting and shortfall(i) > DUST:
            given[i].append(fitting[0])
            unused.remove(fitting[0])
    drops: list[Drop] = []
    for lot, own in zip(lots, given, strict=True):
        product = lot[0][0].product
        own = own or [d.compartment for d in drops if d.product == product][-1:] or [max(unused or numbers)]
        bottomless = list(truck_type.compartments)
        bottomless[own[-1] - 1] = Compartment(float("inf"))
        drops += _pour(replace(truck_type, compartments=tuple(bottomless)), lot, own)
    return _by_stop(stops, drops)


def _lots(stops: Sequence[Stop], shared: bool) -> list[list[tuple[Order, float]]]:
    """The deliveries that may share compartments: a product's with a meter, an order's without."""
    lots: dict[object, list[tuple[Order, float]]] = {}
    for stop in stops:
        for order, quantity in stop.items():
            lots.setdefault(order.product if shared else order, []).append((order, quantity))
    return list(lots.values())


def _cover_lots(truck_type: TruckType, lots: Sequence[Sequence[tuple[Order, float]]]) -> list[list[int]]:
    needs = [(lot[0][0].product, sum(quantity for _, quantity in lot)) for lot in lots]
    return _cover(truck_type, range(1, len(truck_type.compartments) + 1), needs)


def _cover(truck_type: TruckType, numbers: range, needs: Sequence[tuple[str, float]]) -> list[list[int]]:
    """Gives compartments to the needs in turn, getting as far through them as is possible.

    Of two ways to use the same set of compartments, the one that got further is never worse.
    """
    Way = tuple[int, float, tuple[tuple[int, int], ...]]  # needs met, room for the next, (need, number)s
    best: Way = (0, 0.0, ())
    ways: dict[int, Way] = {0: best}
    while ways and best[0] < len(needs):
        longer: dict[int, Way] = {}
        for used, (met, room, given) in ways.items():
            product, quantity = needs[met]
            tried: set[Compartment] = set()
            for number in numbers:
                compartment = truck_type.compartments[number - 1]
                if used >> number & 1 or not compartment.takes(product) or compartment in tried:
                    continue
                tried.add(compartment)
                more = room + compartment.capacity
                reach = (met + 1, 0.0) if more >= quantity - DUST else (met, more)
                if reach > longer.get(used | 1 << number, (0, 0.0))[:2]:
                    longer[used | 1 << number] = (*reach, (*given, (met, number)))
        ways = longer
        best = max((best, *ways.values()), key=lambda way: way[:2])
    return [sorted(number for need, number in best[2] if need == i) for i in range(len(needs))]


def _pour(truck_type: TruckType, lot: Sequence[tuple[Order, float]], numbers: Sequence[int]) -> list[Drop]:
    """Fills the compartments one after another. Empty if the lot does not fit."""
    drops, waiting, number, left = [], list(numbers), 0, 0.0
    for order, quantity in lot:
        while quantity > 0:
            if left <= DUST and waiting:
                number = waiting.pop(0)
                left += truck_type.compartments[number - 1].capacity
            if not number or (not waiting and quantity > left + DUST):
                return []
            taken = quantity if quantity <= left + DUST else left
            drops.append(Drop(*order, number, taken))
            quantity, left = quantity - taken, left - taken
    return drops


def _by_stop(stops: Sequence[Stop], drops: Sequence[Drop]) -> tuple[Drop, ...]:
    return tuple(
        drop
        for stop in stops
        for drop in sorted((d for d in drops if d.order in stop), key=lambda d: d.compartment)
    )
