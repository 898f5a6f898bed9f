"""Finds the trips that the master problem lacks, and how low the reduced cost of any trip can be."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact.deadline import Deadline
from core.exact.network import Floats, Ints
from core.exact.trip_bound.cuts import as_bits, by_word, served_of
from core.exact.trip_bound.labelling import Prices, TripGraph, TripLabel, Workspace, complete, label_trips
from core.exact.trip_bound.loading import NONE
from core.exact.trip_bound.master import ClassDuals, TripColumn, TripDuals
from core.exact.trip_bound.relaxation import SLACK_SHARE, LoadingPlace, Relaxation, TruckClass, last_closing

_NEIGHBOURS = 40
_NEAR_STATIONS = 10
_MOST_LABELS = 400_000
_STEPS_PER_SLICE = 2_000_000
_COLUMNS_PER_GRAPH = 60


class Effort(NamedTuple):
    """More takes longer and proves more."""

    width: int
    """The labels kept for each station and loading state."""
    near_only: bool = False
    """Whether a trip goes on only to the nearest stations. That proves nothing."""


class PricedTrips(NamedTuple):
    columns: list[TripColumn]
    least_found: Floats
    """By class: the lowest reduced cost of these columns, or 0."""
    least_possible: Floats
    """By class: no trip's reduced cost is lower. Only this may go into a bound."""


class TripPricing:
    def __init__(self, relaxation: Relaxation, deadline: Deadline) -> None:
        self._relaxation, self._deadline = relaxation, deadline
        self._stations = len(relaxation.stops.stations)
        self._memory = _memories(relaxation)
        between = relaxation.km[: self._stations, : self._stations]
        self._far = between.argsort(axis=1).argsort(axis=1) > _NEAR_STATIONS
        self._graphs = [
            (number, depot, self._graph(truck_class, depot))
            for number, truck_class in enumerate(relaxation.classes)
            for depot in truck_class.depots
        ]
        shape = max((len(graph.successors) for *_, graph in self._graphs), default=1), self._stations
        keys = 2 * self._stations
        self._work = Workspace(
            labels=TripLabel.zeros(_MOST_LABELS),
            used=np.zeros(1, np.int64),
            steps=np.zeros(1, np.int64),
            bucket=np.empty(shape, np.int64),
            on_arrival=np.empty(shape),
            on_leaving=np.empty(shape),
            lost=np.zeros(1),
            best_cost=np.empty(keys),
            best_label=np.empty(keys, np.int64),
            best_end=np.empty(keys, np.int64),
        )

    def price(self, duals: TripDuals, effort: Effort) -> PricedTrips:
        relaxation, stops = self._relaxation, self._relaxation.stops
        served = served_of(stops, duals.cuts)
        earned = (duals.order[stops.order] * stops.share).sum(axis=1) - (served >= 2) @ duals.penalty
        cuts = as_bits(served % 2 == 1), by_word(duals.penalty)
        found, possible = np.zeros((2, len(relaxation.classes)))
        columns: list[TripColumn] = []
        for number, depot, graph in self._graphs:
            if not duals.classes[number].drives:
                continue
            truck_class = relaxation.classes[number]
            worth = earned + stops.quantity @ duals.stock[depot.depot]
            prices = self._prices(truck_class, depot, graph, duals.classes[number], worth, cuts)
            if effort.near_only:
                prices.leg[:-1][self._far], prices.leg_into[self._far.T] = np.inf, np.inf
                possible[number] = -np.inf
            self._label(graph, prices, effort.width)
            columns += self._cheapest(number, depot, graph)
            found[number] = min(found[number], self._work.best_cost.min())
            possible[number] = min(possible[number], found[number], self._work.lost[0])
        return PricedTrips(columns, found, possible)

    def _graph(self, truck_class: TruckClass, depot: LoadingPlace) -> TripGraph:
        relaxation, count = self._relaxation, self._stations
        max_weight = truck_class.truck_type.max_weight * (1 + SLACK_SHARE) + SLACK_SHARE
        density = max(product.density for product in relaxation.problem.products)
        openings = truck_class.spans[:, :, 0]
        last_opening = float(openings.max(where=np.isfinite(openings), initial=0.0))
        return TripGraph(
            np.ascontiguousarray(truck_class.minutes[[*range(count), depot.place], :count]),
            np.ascontiguousarray(truck_class.minutes[:count, truck_class.trip_ends]),
            truck_class.spans,
            last_closing(truck_class.spans),
            relaxation.ready,
            relaxation.stops.first,
            relaxation.stop_minutes,
            relaxation.stop_weight if max_weight < np.inf else np.zeros_like(relaxation.stop_weight),
            relaxation.transit_limit,
            *self._memory,
            successors=truck_class.loading.successors,
            harmless_weight=np.nan_to_num(max_weight - density * truck_class.loading.room, posinf=0.0),
            max_weight=float(max_weight),
            first_departure=depot.departures[0],
            last_departure=min(depot.departures[1], last_opening),
            last_opening=last_opening,
            latest_end=float(truck_class.latest_end),
            longest=float(truck_class.longest_shift - depot.loading_min),
        )

    def _prices(
        self,
        truck_class: TruckClass,
        depot: LoadingPlace,
        graph: TripGraph,
        duals: ClassDuals,
        worth: Floats,
        cuts: tuple[Ints, Floats],
    ) -> Prices:
        relaxation, count, ends = self._relaxation, self._stations, truck_class.trip_ends
        minute = truck_class.cost(0.0, 1.0) - duals.minute

        def cost(km: Floats, minutes: Floats) -> Floats:
            with np.errstate(invalid="ignore"):
                return np.where(
                    np.isfinite(minutes), truck_class.truck_type.cost_per_km * km + minute * minutes, np.inf
                )

        leg = np.ascontiguousarray(cost(relaxation.km[[*range(count), depot.place], :count], graph.minutes))
        leg[count] += minute * depot.loading_min - duals.trip + duals.place[depot.place]
        home = cost(relaxation.km[:count, ends], graph.home_minutes) - [duals.place[end] for end in ends]
        stop = relaxation.problem.settings.cost_per_stop + minute * relaxation.stop_minutes - worth
        stop[~depot.allowed] = np.inf
        return Prices(leg, leg[:count].T.copy(), np.ascontiguousarray(home), stop, float(minute), *cuts)

    def _label(self, graph: TripGraph, prices: Prices, width: int) -> None:
        work = self._work
        self._deadline.check()
        complete(graph, prices, work)
        work.used[0], work.lost[0], work.bucket[:], work.best_cost[:] = 1, 0.0, NONE, 0.0
        work.labels[0].earliest, work.labels[0].latest = graph.first_departure, graph.last_departure
        place = 0
        while (place := label_trips(graph, prices, work, width, place, _STEPS_PER_SLICE)) != NONE:
            self._deadline.check()

    def _cheapest(self, number: int, depot: LoadingPlace, graph: TripGraph) -> list[TripColumn]:
        work, ends = self._work, self._relaxation.classes[number].trip_ends
        keys = np.argsort(work.best_cost)[: int((work.best_cost < 0).sum())]
        best = dict.fromkeys(zip(work.best_label[keys].tolist(), work.best_end[keys].tolist(), strict=True))
        stop, parent, elapsed = (work.labels[field] for field in ("stop", "parent", "elapsed"))
        columns = []
        for last, end in list(best)[:_COLUMNS_PER_GRAPH]:
            backwards, label = [], last
            while label:
                backwards.append(stop.item(label))
                label = parent.item(label)
            home = graph.home_minutes.item(self._relaxation.stops.station.item(backwards[0]), end)
            minutes = depot.loading_min + elapsed.item(last) + home
            columns.append(
                TripColumn(number, depot.depot, depot.place, ends[end], tuple(backwards[::-1]), minutes)
            )
        return columns


def _memories(relaxation: Relaxation) -> tuple[Ints, Ints, NDArray[np.int8]]:
    """`stop_orders`, `neighbours` and `slot`. An order that may be split may be served again at once."""
    stops = relaxation.stops
    count, whole = len(stops.stations), np.flatnonzero(stops.most_parts == 1)
    apart = np.minimum(relaxation.km, relaxation.km.T)[:count, :count]
    np.fill_diagonal(apart, -1.0)
    nearest = np.argsort(apart[:, stops.order_station[whole]], axis=1, kind="stable")[:, :_NEIGHBOURS]
    neighbours = np.ascontiguousarray(whole[nearest], np.int64)
    slot = np.full((count, len(stops.orders) + 1), NONE, np.int8)
    np.put_along_axis(slot, neighbours, np.arange(neighbours.shape[1]), axis=1)
    own = slot[stops.station[:, None], stops.order].astype(np.int64)
    return np.where(own == NONE, 0, 1 << np.maximum(own, 0)).sum(axis=1), neighbours, slot
