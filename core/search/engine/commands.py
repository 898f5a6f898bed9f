"""The one compiled function that Python calls. A second would compile all that it calls a second time."""

from enum import IntEnum

from core.backends.jit import entry, kernel
from core.backends.records import Array, Table
from core.backends.views import viewed
from core.search.engine.alns_loop import iterate
from core.search.engine.flat_form import lay_out, read_back
from core.search.engine.passes import fill_next_trip, is_servable_alone, reinsert, remove_truck
from core.search.operators.pricing import Prices, price_trips
from core.search.state.data import SearchData
from core.search.state.records import OrderRow, Solution
from core.search.state.work import Work


class Command(IntEnum):
    ITERATE = 0
    LAY_OUT = 1
    READ_BACK = 2
    PRICE_TRIPS = 3
    # These are carried out for each of the numbers, which is overwritten with 1 for yes or 0 for no.
    FILL_NEXT_TRIP = 4
    REINSERT = 5
    FIND_SERVABLE = 6
    REMOVE_TRUCK = 7


@entry
def run(
    data: SearchData,
    solution: Solution,
    current: Solution,
    best: Solution,
    work: Work,
    command: int,
    numbers: Table,
    rows: Array[OrderRow],
    prices: Prices,
) -> int:
    """Returns the number of rows that it read back."""
    if command == Command.PRICE_TRIPS:
        price_trips(viewed(data), viewed(solution), viewed(work), viewed(prices))
        return 0
    return _run(
        viewed(data), viewed(solution), viewed(current), viewed(best), viewed(work), command, numbers, rows
    )


@kernel
def _run(
    data: SearchData,
    solution: Solution,
    current: Solution,
    best: Solution,
    work: Work,
    command: int,
    numbers: Table,
    rows: Array[OrderRow],
) -> int:
    work.scratch.lateness_penalty = work.adaptive.lateness_penalty
    if command == Command.READ_BACK:
        return read_back(data, solution, work, rows)
    if command == Command.ITERATE:
        iterate(data, solution, current, best, work, numbers[0], numbers[1])
    elif command == Command.LAY_OUT:
        lay_out(data, solution, current, work, rows)
    for position in range(len(numbers) if command >= Command.FILL_NEXT_TRIP else 0):
        if command == Command.FILL_NEXT_TRIP:
            answer = fill_next_trip(data, solution, current, work, numbers[position])
        elif command == Command.REINSERT:
            answer = reinsert(data, solution, current, work, numbers[position])
        elif command == Command.FIND_SERVABLE:
            answer = is_servable_alone(data, solution, work, numbers[position])
        else:
            answer = remove_truck(data, solution, current, work, numbers[position])
        numbers[position] = int(answer)
    return 0
