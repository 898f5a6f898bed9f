"""The trips that the annealing has passed through: the cheapest of each vehicle class and set of orders."""

from collections.abc import Sequence

import numpy as np

from core.backends.records import Table
from core.search.engine.worker import Worker
from core.search.state.data import NONE, SearchData
from core.search.state.work import LONGEST_SEEN, SeenTrip


class TripPool:
    def __init__(self) -> None:
        self.trips: Table = SeenTrip.zeros(0)

    def take_from(self, workers: Sequence[Worker]) -> None:
        """Empties the workers' own tables into the pool."""
        tables = [worker.work.seen for worker in workers]
        trips = _joined([self.trips, *(picked(table, table["key"] != 0) for table in tables)])
        for table in tables:
            table["key"] = 0
        by_cost = np.argsort(trips["cost"], kind="stable")
        _, first = np.unique(trips["key"][by_cost], return_index=True)
        self.trips = picked(trips, by_cost[first])

    def keep_only(self, numbers: Table) -> None:
        self.trips = picked(self.trips, numbers)

    def keep_the_splits(self, data: SearchData, quantities: Table, classes: Table) -> None:
        """Drops the trips that do not suit the present parts of the split orders.

        A trip stays if it has no two parts of one order, and has each part in its size and its class.
        `quantities` and `classes` are by order, and a class of NONE allows any.
        """
        trips, orders = self.trips, orders_of(self.trips)
        sizes, wanted = np.append(quantities, 0.0)[orders], np.append(classes, NONE)[orders]
        wholes = np.sort(np.append(data.orders["first_part"], NONE)[orders], axis=1)
        self.keep_only(
            np.isclose(sizes.sum(axis=1), trips["volume"])
            & ((sizes > 0) | (orders == NONE)).all(axis=1)
            & ((wanted == NONE) | (wanted == trips["vehicle_class"][:, None])).all(axis=1)
            & ((wholes[:, 1:] != wholes[:, :-1]) | (wholes[:, 1:] == NONE)).all(axis=1)
        )


def orders_of(trips: Table) -> Table:
    """A row for each trip, filled up with NONE."""
    width = int(trips["size"].max(initial=1))
    return np.where(
        np.arange(LONGEST_SEEN)[:width] < trips["size"][:, None], trips["orders"][:, :width], NONE
    )


# These two copy bytes, because numpy copies records field by field, which is slow.
def picked(trips: Table, which: Table) -> Table:
    return np.ascontiguousarray(trips.view(f"V{trips.itemsize}")[which]).view(trips.dtype)


def _joined(tables: list[Table]) -> Table:
    return np.concatenate([table.view(np.uint8) for table in tables]).view(tables[0].dtype)
