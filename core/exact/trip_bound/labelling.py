"""The compiled search for the cheapest trips: labels by station and loading state, and completion bounds.

A label remembers the orders that it has served near its station (an ng-path), so it may serve one again after
a detour. Every true trip is such a path, which is all that a bound needs.
"""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.backends.jit import entry, inlined, kernel
from core.backends.records import Array, Int, Long, Record, Table
from core.exact.bits import lowest_bit
from core.exact.network import Floats, Ints
from core.exact.trip_bound.cuts import CUT_WORDS
from core.exact.trip_bound.loading import NONE


class TripLabel(Record):
    """The beginning of a trip, as it leaves a stop."""

    cost: float
    elapsed: float
    """The fewest minutes since the departure."""
    earliest: float
    latest: float
    """The time of day. To be later than `latest`, the truck must have waited longer than `elapsed` counts."""
    weight: float
    memory: Long
    """A bit for each of its station's neighbours that it may not serve again."""
    odd: Annotated[Table, "i8", CUT_WORDS]
    """A bit for each cut of whose orders it has served one."""
    stop: Int
    first: Int
    """Its first station."""
    parent: Int
    next: Int
    """In its bucket."""


class TripGraph(NamedTuple):
    """The trips of one class of truck from one depot. The last row of a table of legs is the depot's."""

    minutes: Floats
    home_minutes: Floats
    """By station and place where a trip may end."""
    spans: Floats
    closing: Floats
    ready: Floats
    first_stop: Ints
    stop_minutes: Floats
    stop_weight: Floats
    transit_limit: Floats
    stop_orders: Ints
    """By stop: the bits of `memory` that it sets."""
    neighbours: Ints
    """By station: the orders that are remembered there."""
    slot: NDArray[np.int8]
    """By station and order: its place among the neighbours, or NONE."""
    successors: NDArray[np.int16]
    harmless_weight: Floats
    """By state: a weight with which the limit can no longer be reached."""
    max_weight: float
    first_departure: float
    last_departure: float
    last_opening: float
    latest_end: float
    longest: float


class Prices(NamedTuple):
    """Reduced costs. Those of legs and stops include their minutes."""

    leg: Floats
    leg_into: Floats
    """`leg` between the stations, transposed."""
    home: Floats
    stop: Floats
    minute: float
    odd: Ints
    """By stop and word: the cuts of which it serves one order or three."""
    penalty: Floats
    """By word and bit: what a trip pays for a cut's second order. `stop` has that of two at one stop."""


class Workspace(NamedTuple):
    labels: Array[TripLabel]
    """The first is the depot's, and the last is scratch."""
    used: Ints
    steps: Ints
    """The work done in this call."""
    bucket: Ints
    """By state and station: its first label."""
    on_arrival: Floats
    on_leaving: Floats
    """By state and station: lower bounds on the cost of the rest of the trip."""
    lost: Floats
    """A lower bound on the trips of the labels for which there was no room."""
    best_cost: Floats
    best_label: Ints
    best_end: Ints
    """The cheapest trip with each last station, and then with each first station."""


@entry
def complete(graph: TripGraph, prices: Prices, work: Workspace) -> None:
    """Fills the completion bounds, which know the loading but neither the clock nor what was served."""
    stations = len(prices.leg_into)
    for state in range(len(graph.successors) - 1, -1, -1):
        leaving = work.on_leaving[state]
        for i in range(stations):
            leaving[i] = np.inf
            for end in range(prices.home.shape[1]):
                leaving[i] = min(leaving[i], prices.home[i, end])
        for j in range(stations):
            best = np.inf
            for stop in range(graph.first_stop[j], graph.first_stop[j + 1]):
                for way in range(graph.successors.shape[2]):
                    after = graph.successors[state, stop, way]
                    if after == NONE:
                        break
                    best = min(best, prices.stop[stop] + work.on_leaving[after, j])
            work.on_arrival[state, j] = best
            if best < np.inf:
                legs = prices.leg_into[j]
                for i in range(stations):
                    through = legs[i] + best
                    leaving[i] = through if through < leaving[i] else leaving[i]


@entry
def label_trips(
    graph: TripGraph, prices: Prices, work: Workspace, width: int, place: int, budget: int
) -> int:
    """Works for about `budget` steps from bucket `place` on, and returns the bucket to go on with, or NONE.

    A bucket keeps its `width` cheapest labels.
    """
    stations = len(prices.leg_into)
    work.steps[0] = 0
    if place == 0:
        _extend(graph, prices, work, width, 0, 0, stations)
    for at in range(place, len(graph.successors) * stations):
        if work.steps[0] > budget and at > place:
            return at
        state, station = at // stations, at % stations
        number = work.bucket[state, station]
        while number != NONE:
            _finish(graph, prices, work, number, station)
            _extend(graph, prices, work, width, number, state, station)
            number = work.labels[number].next
            work.steps[0] += stations
    return NONE


@kernel
def _finish(graph: TripGraph, prices: Prices, work: Workspace, number: int, station: int) -> None:
    label = work.labels[number]
    for end in range(prices.home.shape[1]):
        minutes, cost = graph.home_minutes[station, end], label.cost + prices.home[station, end]
        if label.earliest + minutes <= graph.latest_end and label.elapsed + minutes <= graph.longest:
            for key in (station, len(prices.home) + label.first):
                if cost < work.best_cost[key]:
                    work.best_cost[key], work.best_label[key], work.best_end[key] = cost, number, end


@kernel
def _extend(
    graph: TripGraph, prices: Prices, work: Workspace, width: int, number: int, state: int, i: int
) -> None:
    label, new = work.labels[number], work.labels[len(work.labels) - 1]
    for j in range(len(prices.leg_into)):
        cost = label.cost + prices.leg[i, j]
        if not cost + work.on_arrival[state, j] < 0:
            continue
        drive, span = graph.minutes[i, j], 0
        arrive = max(label.earliest, graph.ready[j] + label.elapsed) + drive
        while graph.spans[j, span, 1] < arrive:
            span += 1
        opens = graph.spans[j, span, 0]
        if opens == np.inf:
            continue
        wait = max(opens - label.latest - drive, 0.0)
        elapsed, latest = label.elapsed + drive + wait, min(label.latest + drive + wait, graph.closing[j])
        cost, memory = cost + prices.minute * wait, _memory_at(graph, label.memory, i, j)
        for stop in range(graph.first_stop[j], graph.first_stop[j + 1]):
            weight, minutes = label.weight + graph.stop_weight[stop], graph.stop_minutes[stop]
            if memory & graph.stop_orders[stop] or weight > graph.max_weight:
                continue
            if elapsed > graph.transit_limit[stop] or elapsed + minutes > graph.longest:
                continue
            new.cost = cost + prices.stop[stop]
            for word in range(CUT_WORDS):
                new.cost += _penalty(prices, word, label.odd[word] & prices.odd[stop, word], np.inf)
                new.odd[word] = label.odd[word] ^ prices.odd[stop, word]
            for way in range(graph.successors.shape[2]):
                after = graph.successors[state, stop, way]
                if after == NONE:
                    break
                if new.cost + work.on_leaving[after, j] < 0:
                    new.elapsed, new.earliest = elapsed + minutes, max(arrive, opens) + minutes
                    new.latest = min(latest + minutes, graph.last_opening)
                    new.weight = max(weight, graph.harmless_weight[after])
                    new.memory = memory | graph.stop_orders[stop]
                    new.stop, new.parent, new.first = stop, number, label.first if number else j
                    _keep(prices, work, width, after, j)


@inlined
def _memory_at(graph: TripGraph, bits: int, i: int, j: int) -> int:
    memory = 0
    while bits:
        slot = graph.slot[j, graph.neighbours[i, lowest_bit(bits)]]
        if slot != NONE:
            memory |= 1 << slot
        bits &= bits - 1
    return memory


@inlined
def _penalty(prices: Prices, word: int, cuts: int, enough: float) -> float:
    total = 0.0
    while cuts and total <= enough:
        total += prices.penalty[word, lowest_bit(cuts)]
        cuts &= cuts - 1
    return total


@inlined
def _dominates(prices: Prices, one: TripLabel, other: TripLabel) -> bool:
    if one.cost > other.cost or one.memory & ~other.memory or one.weight > other.weight:
        return False
    more_waiting = max(other.latest - one.latest, 0.0)
    if one.earliest > other.earliest or one.elapsed + more_waiting > other.elapsed:
        return False
    lead = other.cost - one.cost - prices.minute * more_waiting
    for word in range(CUT_WORDS):
        lead -= _penalty(prices, word, one.odd[word] & ~other.odd[word], lead)
    return lead >= 0


@kernel
def _keep(prices: Prices, work: Workspace, width: int, state: int, station: int) -> None:
    """Stores the scratch label: in the place of one that it dominates, or in a full bucket the dearest."""
    labels, size, dearest, place = work.labels, 0, NONE, NONE
    new, number = labels[len(labels) - 1], work.bucket[state, station]
    while number != NONE:
        other = labels[number]
        work.steps[0] += 1
        if _dominates(prices, other, new):
            return
        if place == NONE and _dominates(prices, new, other):
            place = number
        if dearest == NONE or other.cost > labels[dearest].cost:
            dearest = number
        size, number = size + 1, other.next
    if place == NONE and size < width and work.used[0] < len(labels) - 1:
        place = work.used[0]
        labels[place].next, work.bucket[state, station] = work.bucket[state, station], place
        work.used[0] += 1
    elif place == NONE:
        replaces = dearest != NONE and new.cost < labels[dearest].cost
        lost = labels[dearest].cost if replaces else new.cost
        work.lost[0] = min(work.lost[0], lost + work.on_leaving[state, station])
        if not replaces:
            return
        place = dearest
    new.next = labels[place].next
    labels[place] = new
