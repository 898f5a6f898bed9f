"""One thread's search: its solutions, its random numbers and its penalties."""

import math

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.engine.commands import Command, run
from core.search.operators.pricing import Prices
from core.search.state.data import EPSILON, NONE, PRIORITIES, SearchData
from core.search.state.phase import HARD, Phase, PhaseRecord
from core.search.state.records import (
    ABSENT,
    AT_DEPOT,
    Node,
    OrderRow,
    Solution,
    Totals,
    TripState,
    TruckState,
)
from core.search.state.work import Adaptive, Fill, Lot, Scratch, SeenTrip, Statistics, Work
from core.truckday.calendar import Booking, Calendar, Event, Holder, Place, enter
from core.truckday.tanker import empty_load
from core.truckday.tasks import Task
from core.truckday.travel import NEVER

_MOST_ITEMS = 1000  # A trip has at most so many where compartments are not dedicated.
_LOADINGS_REMEMBERED = 1 << 16  # It must be a power of two.
_FILLS_REMEMBERED = 1 << 15
_TRIPS_SEEN = 100  # The table of trips seen has so many slots for each order.
_NO_NUMBERS, _NO_ROWS = np.zeros(0, np.int64), OrderRow.zeros(0)
_NO_PRICES = Prices(np.zeros(0), np.zeros(0), np.zeros(0), SeenTrip.zeros(0))
_FEW_ORDERS = 400  # With fewer, looking at every trip is as quick as looking beside the neighbours.
_NEIGHBOURS = 20


def strict_phase(data: SearchData) -> Phase:
    """The phase for single passes over a solution, which break no rule."""
    return Phase(neighbours=_NEIGHBOURS if data.rules.orders > _FEW_ORDERS else 0)


class Worker:
    """`current` is the solution that the annealing stands on, `best` the best valid one since `lay_out`."""

    def __init__(self, encoded: Encoded, seed: np.random.SeedSequence) -> None:
        self.data = data = encoded.data
        self._blank = _blank_solution(encoded)
        self._trial, self.current, self.best = (
            Solution(*(array.copy() for array in _arrays(self._blank))) for _ in range(3)
        )
        self._phase_record = PhaseRecord.zeros(1)
        self.work = Work(
            self._phase_record[0],
            Adaptive.zero(),
            Statistics.zero(),
            Scratch.zero(),
            Task.zeros(data.rules.orders + len(self._blank.trips) + 2),
            Lot.zeros(data.rules.orders),
            empty_load(min(data.rules.orders, _MOST_ITEMS), EPSILON, (each.tanker for each in data.classes)),
            np.zeros(_LOADINGS_REMEMBERED, np.uint64),
            Fill.zeros(_FILLS_REMEMBERED if data.rules.flexible else 1),
            SeenTrip.zeros(_TRIPS_SEEN * data.rules.orders * data.rules.scheduled + 1),
        )
        self.work.scratch.random = seed.generate_state(1, np.uint64)[0] | np.uint64(1)
        self.pace = 5e7  # It is the effort in a second, as last measured.
        self.work.scratch.pass_share = 1.0
        self.follow(strict_phase(data))
        self._reset_penalties()

    def begin(self, phase: Phase, rows: Table) -> None:
        """Stands on these rows, with the phase's first penalties."""
        self.follow(phase)
        self._reset_penalties()
        self.lay_out(rows)

    def follow(self, phase: Phase) -> None:
        """Goes on under other parameters, with the penalties as they have adapted."""
        self.phase = phase
        self._phase_record[0] = tuple(vars(phase).values())

    def _reset_penalties(self) -> None:
        adaptive, phase = self.work.adaptive, self.phase
        adaptive.overfill_penalty, adaptive.lateness_penalty = phase.overfill_penalty, phase.lateness_penalty
        factors = phase.priority_factor ** np.arange(PRIORITIES)[::-1]
        adaptive.unserved_penalty = phase.unserved_penalty * factors

    def scale_penalties(self, factor: float) -> None:
        adaptive = self.work.adaptive
        adaptive.overfill_penalty = adaptive.overfill_penalty * factor
        adaptive.unserved_penalty = adaptive.unserved_penalty * factor
        if adaptive.lateness_penalty < HARD:
            adaptive.lateness_penalty = min(adaptive.lateness_penalty * factor, HARD / 2)

    def lay_out(self, rows: Table, used_elsewhere: Table | None = None) -> None:
        """Orders that the rows leave out are not this worker's, nor are the trucks used elsewhere."""
        # Compiled code checks no index, and would follow the broken links out of its arrays.
        if np.bincount(rows["order"], minlength=1).max() > 1:
            raise RuntimeError("An order stands in two rows.")
        _copy(self._blank, self._trial)
        _copy(self._blank, self.current)
        self._trial.in_use[:] = 0 if used_elsewhere is None else used_elsewhere
        self._run(Command.LAY_OUT, [], rows)
        self.keep_current()

    def keep_current(self) -> None:
        """Makes the current solution the one to beat. If it is not valid, any that is will do."""
        _copy(self.current, self.best)
        if self.current.totals[0].overfilled or self.current.totals[0].late_trucks:
            self.best.totals[0].cost = math.inf

    def rows(self, solution: Solution) -> Table:
        rows = OrderRow.zeros(self.data.rules.orders)
        return rows[: self._call(solution, Command.READ_BACK, _NO_NUMBERS, rows, _NO_PRICES)]

    def iterate(self, count: int, effort: int) -> None:
        self._run(Command.ITERATE, [count, effort])

    def price_trips(self, prices: Prices) -> None:
        """For a worker that stands on no trucks. The trips that it finds go to `work.seen`."""
        self._call(self._trial, Command.PRICE_TRIPS, _NO_NUMBERS, _NO_ROWS, prices)

    def fill_next_trip(self, vehicle_class: int) -> bool:
        return bool(self._run(Command.FILL_NEXT_TRIP, [vehicle_class]).any())

    def reinsert(self, orders: Table) -> int:
        """Returns how many of the orders moved."""
        return int(self._run(Command.REINSERT, orders).sum())

    def servable_alone(self, orders: Table) -> Table:
        return self._run(Command.FIND_SERVABLE, orders).astype(bool)

    def remove_truck(self, truck: int) -> bool:
        return bool(self._run(Command.REMOVE_TRUCK, [truck]).any())

    def _run(self, command: Command, numbers: Table, rows: Table = _NO_ROWS) -> Table:
        answers = np.array(numbers, np.int64)
        self._call(self._trial, command, answers, rows, _NO_PRICES)
        return answers

    def _call(self, solution: Solution, command: Command, numbers: Table, rows: Table, prices: Prices) -> int:
        return run(
            self.data, solution, self.current, self.best, self.work, command.value, numbers, rows, prices
        )


def _arrays(solution: Solution) -> tuple[Table, ...]:
    return solution


def _copy(source: Solution, target: Solution) -> None:
    for a, b in zip(_arrays(source), _arrays(target), strict=True):
        b.view(np.uint8)[:] = a.view(np.uint8)  # Bytes are copied far more quickly than records.


def _blank_solution(encoded: Encoded) -> Solution:
    orders, rules = len(encoded.parts), encoded.data.rules
    slots = orders + 3  # Each order may have a trip, one may open while another closes, and one is spare.
    totals, nodes = Totals.zeros(1), Node.zeros(orders + 2 + 2 * slots)
    trips, trucks = TripState.zeros(slots), TruckState.zeros(slots)
    totals["changed_node"] = totals["changed_trip"] = totals["changed_truck"] = NONE
    nodes["trip"], nodes["lowest_legs"] = ABSENT, math.inf
    nodes["penalty_factor"] = 1.0
    nodes["product"] = nodes["rank"] = AT_DEPOT
    nodes["place"][:orders], nodes["product"][:orders] = encoded.places, encoded.products
    nodes["quantity"][:orders] = [encoded.size(number) for number in range(orders)]
    nodes["next"][orders] = nodes["prev"][orders] = orders
    trips["truck"] = trips["next"] = trucks["first"] = NONE
    drawn = np.zeros((len(encoded.data.depots) if rules.has_stock else 0, rules.products))
    calendar = _blank_calendar(encoded, slots)
    bookings = Booking.zeros(len(nodes) if len(calendar.events) else 0)
    bookings["place"], in_use = NONE, np.zeros(len(encoded.classes), np.int64)
    return Solution(totals, nodes, trips, trucks, in_use, drawn, bookings, calendar.places, calendar.events)


def _blank_calendar(encoded: Encoded, trips: int) -> Calendar:
    """It has the held trips' bookings, and room for every trip at a depot and every order at its station."""
    data, places = encoded.data, Place.zeros(len(encoded.occupied))
    places["capacity"] = data.rules.one_at_station
    places["capacity"][: len(data.depots)] = data.depots["bays"]
    most = np.bincount(encoded.places, minlength=len(places)) + [len(held) for held in encoded.occupied]
    most[: len(data.depots)] += trips
    room = 2 * most * (places["capacity"] > 0)
    places["first"] = np.cumsum(room) - room
    calendar, booking = Calendar(places, Event.zeros(room.sum()), Holder.zeros(0)), Booking.zero()
    for place in np.flatnonzero(room).tolist():
        for begin, end in encoded.occupied[place]:
            booking.place, booking.holder, booking.begin, booking.end = place, NONE, begin, min(end, NEVER)
            if booking.begin < booking.end:
                enter(calendar, booking)
    return calendar
