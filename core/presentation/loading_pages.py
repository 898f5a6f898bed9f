"""The loaders' pages: each depot's loadings in time order, and a loading sheet for each trip."""

import math
from collections import defaultdict
from collections.abc import Iterator

from core.model import Drop, Message, Truck, message
from core.model.fuels import weight_unit
from core.model.message import joined
from core.model.units import unit_label
from core.presentation.formatting import amount_and_tonnes, clock, number, place_label, weight
from core.presentation.loads import axles_by_leg
from core.presentation.page_model import (
    Clock,
    Detailed,
    Facts,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    Stack,
    TripOutline,
    Wide,
)
from core.presentation.page_source import PageSource, total
from core.rules import bay_numbers
from core.rules.balance import AxleLoad

# A truck with more compartments than this takes two lines of the list.
_MOST_ACROSS = 7
_SHEET_GRID = (12, 11, 12, 14, 7, 14, 15, 15)
_MOST_AXLES_ACROSS = 3


def loading_lists(source: PageSource) -> list[Page]:
    """One for each depot that loads."""
    loadings: dict[str, list[tuple[Truck, int]]] = defaultdict(list)
    for truck in source.trucks:
        for index in range(len(truck.trips)):
            loadings[source.depot(truck, index)].append((truck, index))
    maker = _LoadingList(source)
    depots = dict.fromkeys((*source.problem.depot, *loadings))
    return [maker.page(depot, loadings[depot]) for depot in depots if depot in loadings]


class _LoadingList:
    """A row for each loading, with a column for each compartment."""

    def __init__(self, source: PageSource) -> None:
        self._source = source
        self._bays = bay_numbers(source.problem, source.report.timetables)
        counts = (
            max(source.compartments(t, i), default=1) for t in source.trucks for i in range(len(t.trips))
        )
        most = max(counts, default=1)
        self._lines = math.ceil(most / _MOST_ACROSS)
        self._across = math.ceil(most / self._lines)

    def page(self, depot: str, loadings: list[tuple[Truck, int]]) -> Page:
        source, problem = self._source, self._source.problem
        bays = problem.depot[depot].bays if depot in problem.depot else None
        loadings.sort(key=lambda each: (source.depart(*each), self._bays.get((each[0].name, each[1]), 0)))
        drops = [drop for loading in loadings for drop in source.added(*loading)]
        facts: Facts = (
            (message("Loadings"), str(len(loadings))),
            *([(message("Bays"), str(bays))] if bays else []),
            (message("Last departure"), clock(max(source.depart(*loading) for loading in loadings))),
            (message("Total"), amount_and_tonnes(problem, drops)),
        )
        columns = (
            PageColumn(message("Load from"), "right"),
            PageColumn(message("Depart"), "right"),
            *([PageColumn(message("Bay"), "center")] if bays else []),
            PageColumn(message("Truck"), span=1 if bays else 2),
            *(PageColumn(self._heading(place), "center") for place in range(self._across)),
            PageColumn(message("Total"), "right"),
            PageColumn(message("Done"), "center"),
        )
        rows = []
        for truck, index in loadings:
            for text in source.before_loading(truck, index):
                note = message("▼ {truck}: {text}", truck=truck.name, text=text)
                rows.append(PageRow((Wide(note, len(columns)),), total=True, narrow=True, leads=True))
            rows.append(self._row(truck, index, bays))
        rows.append(PageRow((Wide(self._by_product(drops), len(columns)),), total=True, narrow=True))
        return Page(
            PageKind.LOADING_LIST,
            message("Loading list: {depot}", depot=place_label(problem, depot)),
            source.date,
            facts,
            source.warnings(fault for loading in loadings for fault in source.faults(*loading)),
            (7, 7, 4.5, 15.5, *[49 / self._across] * self._across, 11.5, 5.5),
            (PageTable(None, columns, tuple(rows)),),
            (message("Loaded by"), message("Dispatcher"), message("Date and time")),
            depot=depot,
            reader=depot,
            outlines=tuple(self._outline(*loading) for loading in loadings),
        )

    def _outline(self, truck: Truck, index: int) -> TripOutline:
        held = self._source.compartments(truck, index).items()
        load = " ".join(f"{n} {name} {number(total(own))}" for n, each in held for name, own in each.items())
        # Bays are numbered anew when a loading leaves the list, which is no news for one that is over.
        bay = "" if index < truck.frozen_trips else str(self._bays.get((truck.name, index), ""))
        return TripOutline(
            truck.name,
            index + 1,
            self._source.depart(truck, index),
            bay,
            load,
            self._source.pumped_out(truck, index),
        )

    def _heading(self, place: int) -> Message:
        return message("Comp. {number}", number=place + 1) if self._lines == 1 else message("Comp.")

    def _by_product(self, drops: list[Drop]) -> Message:
        problem = self._source.problem
        names = dict.fromkeys((*problem.product, *(drop.product for drop in drops)))
        own = {name: [drop for drop in drops if drop.product == name] for name in names}
        return joined(
            message("{place}: {text}", place=name, text=amount_and_tonnes(problem, own[name]))
            for name in names
            if total(own[name])
        )

    def _row(self, truck: Truck, index: int, bays: int | None) -> PageRow:
        """A loading that finds all `bays` taken names none."""
        source, times = self._source, self._source.times(truck, index)
        bay = self._bays.get((truck.name, index), 0)
        vehicle, drops = source.problem.vehicle_of(truck.name), source.added(truck, index)
        held = source.compartments(truck, index)
        details = joined(
            filter(None, (message("Trip {trip}", trip=index + 1), vehicle.plate, vehicle.driver))
        )
        cells = (
            Clock(times.load_from) if times else None,
            Clock(source.depart(truck, index)),
            *([bay if 0 < bay <= bays else None] if bays else []),
            Detailed(truck.name, (details, *filter(None, [source.out_of_service(truck)]))),
            *(Stack(tuple(self._compartment_cells(held, place))) for place in range(self._across)),
            Detailed(number(total(drops)), tuple(filter(None, [weight(source.problem, drops)]))),
            None,
        )
        return PageRow(cells, broken=bool(source.faults(truck, index)), narrow=True)

    def _compartment_cells(self, held: dict[int, dict[str, list[Drop]]], place: int) -> Iterator[PageCell]:
        """The product and the quantity of each compartment in one column."""
        for compartment in range(place + 1, self._lines * self._across + 1, self._across):
            if (products := held.get(compartment)) is None:
                yield from (None, None)
                continue
            name = " + ".join(products) or message("Empty")
            yield name if self._lines == 1 else message("[{number}] {text}", number=compartment, text=name)
            yield total(drop for drops in products.values() for drop in drops) if products else None


def loading_sheets(source: PageSource) -> list[Page]:
    """One for each trip, for depots that file a signed sheet with every load."""
    return [_loading_sheet(source, t, index) for t in source.trucks for index in range(len(t.trips))]


def _loading_sheet(source: PageSource, truck: Truck, index: int) -> Page:
    problem, times = source.problem, source.times(truck, index)
    drops = source.added(truck, index)
    facts = (
        *source.crew(truck),
        (message("Depot"), place_label(problem, source.depot(truck, index))),
        (message("Load from"), clock(times.load_from) if times else "–"),
        (message("Depart"), clock(source.depart(truck, index))),
    )
    columns = (
        PageColumn(message("Compartment"), "center"),
        PageColumn(message("Product")),
        source.quantity_column,
        *([PageColumn(message("Weight"), "right")] if source.shows_weight else []),
        PageColumn(message("For station"), span=4 - source.shows_weight),
        PageColumn(message("Seal number")),
    )

    def figures(drops: list[Drop]) -> tuple[PageCell, ...]:
        return (total(drops) or None, weight(problem, drops))[: 1 + source.shows_weight]

    rows = []
    for compartment, products in source.compartments(truck, index).items():
        if not products:
            rows.append(PageRow((compartment, message("Empty"), *figures([]), None, None)))
        for product, own in products.items():
            stations = Stack(tuple(_share(source, drop, shared=len(own) > 1) for drop in own))
            rows.append(
                PageRow((compartment, product, *figures(own), stations, None), broken=len(products) > 1)
            )
    rows.append(PageRow((message("Total"), None, *figures(drops), None, None), total=True))
    return Page(
        PageKind.LOADING_SHEET,
        message("Loading sheet: {truck}, trip {trip}", truck=truck.name, trip=index + 1),
        source.date,
        facts,
        (*source.before_loading(truck, index), *source.warnings_for(truck, index)),
        _SHEET_GRID,
        (PageTable(None, columns, tuple(rows), trip_index=index), *_axle_tables(source, truck, index)),
        (message("Loaded by"), message("Driver"), message("Date and time")),
        truck,
        index,
    )


def _axle_tables(source: PageSource, truck: Truck, index: int) -> Iterator[PageTable]:
    """A row for each leg, and then the limits."""
    problem, legs = source.problem, axles_by_leg(source.problem, truck, index)
    stations = (place_label(problem, stop[0].station) for stop in truck.trips[index].stops)
    moments = [message("At departure"), *(message("After {station}", station=name) for name in stations)]
    unit = weight_unit(problem.settings.unit, (product.density for product in problem.products))
    title = message("Axle loads ({unit})", unit=unit_label(unit)) if unit else message("Axle loads")
    note = message("Worked out from the depot's figures for a truck at rest. This is no certificate.")
    for first in range(0, len(legs[0]) if legs else 0, _MOST_AXLES_ACROSS):
        shown = [loads[first : first + _MOST_AXLES_ACROSS] for loads in legs]
        axles = [each.axle for each in shown[0]]
        columns = (
            PageColumn("", span=len(_SHEET_GRID) - len(axles)),
            *(PageColumn(a.name, "right") for a in axles),
        )
        rows = [
            PageRow((moment, *map(_axle_cell, loads)), broken=any(e.is_broken for e in loads), narrow=True)
            for moment, loads in zip(moments, shown, strict=True)
        ]
        rows.append(
            PageRow((message("At most"), *(number(a.max_load) for a in axles)), total=True, narrow=True)
        )
        if any(axle.least_share for axle in axles):
            least = (f"{number(100 * a.least_share, 1)}%" if a.least_share else "–" for a in axles)
            rows.append(PageRow((message("At least, of the whole weight"), *least), total=True, narrow=True))
        yield PageTable(title, columns, tuple(rows), note)


def _axle_cell(each: AxleLoad) -> str:
    load = number(each.load, 0 if each.whole >= 1000 else 2)
    return f"{load} · {each.share:.0%}" if each.axle.least_share else load


def _share(source: PageSource, drop: Drop, *, shared: bool) -> PageCell:
    station = place_label(source.problem, drop.station)
    return message("{place}: {text}", place=station, text=number(drop.quantity)) if shared else station
