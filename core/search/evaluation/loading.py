"""Whether a trip can be loaded on a truck whose compartments are not dedicated to one product each.

The loader of `core.truckday` decides. This hands it the trip, and remembers its answers.
"""

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.data import NONE, SearchData
from core.search.state.legs import first_order, signed
from core.search.state.records import AT_DEPOT, Solution
from core.search.state.rng import mixed
from core.search.state.work import Work
from core.truckday.loading import fits
from core.truckday.tanker import Tanker

_YES = np.uint64(1)
_SLOT_BITS = np.uint64(40)


@kernel
def can_load(data: SearchData, solution: Solution, work: Work, trip: int, class_index: int) -> bool:
    """Reads forward links only. The answer is remembered, by the products and quantities of each stop."""
    first = order = first_order(data, solution, trip)
    key = mixed(np.uint64(work.phase.loading_steps), signed(class_index) << 32)
    place = solution.nodes[first].place
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        if node.place != place:
            key, place = mixed(key, 1), node.place
        # A sum, because the sequence within a stop does not matter.
        key += mixed(mixed(np.float64(node.quantity).view(np.uint64), 0), node.product)
        order = signed(node.next)
    key = mixed(key, 1) | _YES
    slot = signed(key >> _SLOT_BITS) & (len(work.loadable) - 1)
    work.stats.effort += 4
    if work.loadable[slot] | _YES != key:
        work.loadable[slot] = (
            key if _fits(solution, work, first, data.classes[class_index].tanker) else key ^ _YES
        )
    return bool(work.loadable[slot] == key)


@inlined
def _fits(solution: Solution, work: Work, order: int, tanker: Tanker) -> bool:
    state, items, place = work.load.state, work.load.items, NONE
    state.items = state.stops = 0
    # Where the stops play no part, a product is one item.
    by_product = tanker.metered and not (tanker.fixed_order or tanker.balanced)
    while solution.nodes[order].product != AT_DEPOT:
        node, index = solution.nodes[order], 0 if by_product else state.items
        state.stops, place = state.stops + int(node.place != place), signed(node.place)
        while index < state.items and items[index].product != node.product:
            index += 1
        if index == len(items):
            return False
        if index == state.items:
            items[index].stop = state.stops - 1
            items[index].product = node.product
            items[index].quantity = 0.0
            state.items += 1
        items[index].quantity += node.quantity
        order = signed(node.next)
    found = fits(tanker, work.load, work.phase.loading_steps)
    work.stats.effort += 2 * state.steps + state.items
    return found
