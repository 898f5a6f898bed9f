"""The compiled search for one layer's cheapest segments: a labelling algorithm over ng-paths.

An ng-path remembers only the visits near its end, so it may come back to an order after a detour. Every true
segment is an ng-path, which is all that a bound needs. Loads are kept as they are and never rounded.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.backends.jit import entry, inlined, kernel
from core.backends.records import Array, Int, Long, Record
from core.exact.bits import lowest_bit
from core.exact.network import Floats, Ints

MOST_NEIGHBOURS = 24
MOST_TRIPLES = 63
BUCKETS = 64
NONE = -1


class Label(Record):
    cost: float
    load: float
    minutes: float
    odd: Long  # It has a bit for each triple of which the path has just visited one member.
    memory: Long  # It has a bit for each neighbour of `node` that the path may not visit again.
    node: Int
    parent: Int
    first: Int
    source: Int
    next: Int  # This is the next in its bucket.
    alive: Int


class PricingGraph(NamedTuple):
    """One layer at given duals, its nodes counted from 0."""

    cost: Floats
    minutes: Floats
    quantity: Floats
    capacity: float
    limit: float
    successors: Ints
    """For each node, the nodes to try next."""
    neighbours: Ints
    """Each node's neighbours, itself first."""
    slot: NDArray[np.int8]
    """`slot[j, k]` is the place of k among the neighbours of j, or NONE."""
    member_of: Ints
    remembered_by: Ints
    penalty: Floats
    exact: bool
    """Otherwise dominance looks at cost, load and time alone, which is quick but may miss the best."""


class CompletionBounds(NamedTuple):
    """Lower bounds on the cost of finishing a segment, by cells of room left and by node."""

    cell: float
    cells: Ints
    """Each order's quantity in whole cells, rounded down."""
    best: Floats
    successor: Ints
    second: Floats
    """The best whose next node is not `successor`."""


class Labels(NamedTuple):
    """The last label is scratch."""

    all: Array[Label]
    tally: Ints
    """How many there are, and whether one was lost for lack of room."""
    front: NDArray[np.int32]
    """Each node's undominated labels, cheapest first."""
    front_size: Ints
    bucket: Ints
    """The first label not yet extended, by load."""


@entry
def fill_to_go(cost: Floats, finish: Floats, to_go: CompletionBounds) -> None:
    """A recursion over walks that never turn straight back. Every order must take at least one cell."""
    rooms, nodes = to_go.best.shape
    for room in range(rooms):
        best, successor, second = to_go.best[room], to_go.successor[room], to_go.second[room]
        for i in range(nodes):
            best[i], successor[i], second[i] = finish[i], NONE, finish[i]
        for j in range(nodes):
            left = room - to_go.cells[j]
            if left < 0:
                continue
            for i in range(nodes):
                value = cost[i, j] + _to_go(to_go, left, j, i)
                if value < best[i]:
                    second[i], best[i], successor[i] = best[i], value, j
                elif value < second[i]:
                    second[i] = value


@entry
def label_paths(
    graph: PricingGraph, to_go: CompletionBounds, labels: Labels, entering: Floats, arrival: Floats, work: int
) -> bool:
    """Extends labels, lightest first, for about `work` steps. Call it again until it says that all are done.

    `entering` and `arrival` give the cost and the time at each node, coming from each source.
    """
    if labels.tally[0] == 0:
        _seed(graph, to_go, labels, entering, arrival)
    for bucket in range(BUCKETS):
        while labels.bucket[bucket] != NONE and not labels.tally[1]:
            number = labels.bucket[bucket]
            labels.bucket[bucket] = labels.all[number].next
            if labels.all[number].alive:
                _extend(graph, to_go, labels, number)
                work -= graph.successors.shape[1] * (10 + labels.front_size[labels.all[number].node])
                if work <= 0:
                    return False
    return True


@inlined
def _to_go(to_go: CompletionBounds, room: int, node: int, previous: int) -> float:
    turns_back = to_go.successor[room, node] == previous
    return to_go.second[room, node] if turns_back else to_go.best[room, node]  # type: ignore[no-any-return]


@kernel
def _seed(
    graph: PricingGraph, to_go: CompletionBounds, labels: Labels, entering: Floats, arrival: Floats
) -> None:
    new = labels.all[len(labels.all) - 1]
    for source in range(len(entering)):
        for j in range(len(graph.quantity)):
            new.cost, new.load, new.minutes = entering[source, j], graph.quantity[j], arrival[source, j]
            room = len(to_go.best) - 1 - to_go.cells[j]
            if new.minutes <= graph.limit and new.cost + to_go.best[room, j] < 0:
                new.odd, new.memory = graph.member_of[j], 1
                new.node, new.parent, new.first, new.source = j, NONE, j, source
                _keep(graph, labels, new)


@kernel
def _extend(graph: PricingGraph, to_go: CompletionBounds, labels: Labels, number: int) -> None:
    label, new = labels.all[number], labels.all[len(labels.all) - 1]
    i = label.node
    room = min(int((graph.capacity - label.load) / to_go.cell + 1e-6), len(to_go.best) - 1)
    for place in range(graph.successors.shape[1]):
        j = graph.successors[i, place]
        if label.load + graph.quantity[j] > graph.capacity:
            continue
        cost, rest = label.cost + graph.cost[i, j], _to_go(to_go, max(0, room - to_go.cells[j]), j, i)
        if not cost + rest < 0 or (graph.slot[i, j] != NONE and label.memory >> graph.slot[i, j] & 1):
            continue
        odd = label.odd & graph.remembered_by[j]
        new.cost = cost + _penalty(graph, odd & graph.member_of[j], np.inf)
        new.minutes = label.minutes + graph.minutes[i, j]
        if new.cost + rest < 0 and new.minutes <= graph.limit:
            new.load, new.odd = label.load + graph.quantity[j], odd ^ graph.member_of[j]
            new.memory = _memory_at(graph, label, j)
            new.node, new.parent, new.first, new.source = j, number, label.first, label.source
            _keep(graph, labels, new)


@inlined
def _memory_at(graph: PricingGraph, label: Label, j: int) -> int:
    memory, bits = 1, label.memory
    while bits:
        slot = graph.slot[j, graph.neighbours[label.node, lowest_bit(bits)]]
        if slot != NONE:
            memory |= 1 << slot
        bits &= bits - 1
    return memory


@inlined
def _penalty(graph: PricingGraph, triples: int, enough: float) -> float:
    total = 0.0
    while triples and total <= enough:
        total += graph.penalty[lowest_bit(triples)]
        triples &= triples - 1
    return total


@inlined
def _dominates(graph: PricingGraph, cheaper: Label, other: Label) -> bool:
    if cheaper.load > other.load or cheaper.minutes > other.minutes:
        return False
    if not graph.exact:
        return True
    if cheaper.memory & ~other.memory:
        return False
    lead = other.cost - cheaper.cost
    return _penalty(graph, cheaper.odd & ~other.odd, lead) <= lead


@kernel
def _keep(graph: PricingGraph, labels: Labels, new: Label) -> None:
    """Stores the label unless another dominates it, and drops those that it dominates."""
    node, size, place = new.node, labels.front_size[new.node], 0
    while place < size and labels.all[labels.front[node, place]].cost <= new.cost:
        if _dominates(graph, labels.all[labels.front[node, place]], new):
            return
        place += 1
    number = labels.tally[0]
    if number == len(labels.all) - 1 or size == labels.front.shape[1]:
        labels.tally[1] = 1
        return
    bucket = min(int(BUCKETS * new.load / graph.capacity), BUCKETS - 1)
    new.next, new.alive = labels.bucket[bucket], 1
    labels.all[number] = new
    labels.bucket[bucket] = number
    labels.tally[0] += 1
    held = number
    for later in range(place, size):
        other = labels.front[node, later]
        if _dominates(graph, new, labels.all[other]):
            labels.all[other].alive = 0
        else:
            labels.front[node, place], held = held, other
            place += 1
    labels.front[node, place] = held
    labels.front_size[node] = place + 1
