"""What ties a day to its depot."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from core.depot import latest_sales
from core.dispatching import PastShift
from core.inventory import TankLog, merge_sales
from core.model import Order, Sales
from core.store import DepotEntry, new_figures
from core.tables import Tables


@dataclass
class Membership:
    """What is known of the store. Undo does not change it."""

    depot: DepotEntry
    saved: Tables
    """The depot as it was last read or written here."""
    revisions: dict[datetime.date, str] = field(default_factory=dict)
    """The savings that this day may replace without asking."""
    sales: Sales | None = None
    """Those that the store gave, which need not be written back."""
    tank_log: TankLog = field(default_factory=TankLog)
    shifts: tuple[PastShift, ...] = ()
    """Those of the days before, by which like trucks take turns."""
    setting_up: bool = False
    """It is the depot's first day, on which hours and Available last too."""
    _inferred: list[Sales] = field(default_factory=list, init=False)
    """All other sales that were put into the day so far, since Undo can bring them back."""

    def own_sales(self, day: Tables) -> Sales | None:
        """Those that were imported. What follows from readings is not kept, so a correction corrects it."""
        sales = day.sales
        for known in (self.sales, *self._inferred):
            sales = new_figures(sales, known)
        return sales

    def with_sales(self, day: Tables) -> Tables:
        """With the depot's sales, up to the day's own readings."""
        known = replace(day, sales=merge_sales(self.sales, self.own_sales(day)))
        if (latest := latest_sales(known, self.tank_log)) and latest not in self._inferred:
            self._inferred.append(latest)
        sales = merge_sales(latest, known.sales)
        changed = new_figures(sales, day.sales) or new_figures(day.sales, sales)
        return replace(day, sales=sales) if changed else day

    def recall(self, day: Tables, log: TankLog, sales: Sales | None) -> None:
        """Takes the tanks' history. A saved `day` holds inferred sales, which are not its own."""
        self._inferred += [self.sales] if self.sales else []
        self.tank_log, self.sales = log, sales
        if day.sales:
            self.with_sales(replace(day, sales=None))


@dataclass(frozen=True)
class DayNotes:
    """What a day remembers besides its input and its plan."""

    away: frozenset[str] = frozenset()
    """The trucks in the workshop, by which Available has been lowered."""
    carried: frozenset[Order] = frozenset()
    declined: frozenset[Order] = frozenset()
    """Of yesterday's unserved orders, those taken up and those turned down. The others are on offer."""
    overnight: str = ""
    """What the planner was last asked about the trucks of the day before."""
    broken: frozenset[str] = frozenset()
    """Of those trucks, the ones that are not repaired."""

    def as_json(self) -> dict[str, Any]:
        sets = {name: sorted(getattr(self, name)) for name in ("away", "carried", "declined", "broken")}
        return {**sets, "overnight": self.overnight}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> DayNotes:
        carried, declined = (
            frozenset(Order(*order) for order in data.get(key) or ()) for key in ("carried", "declined")
        )
        away, broken = (frozenset(data.get(key, ())) for key in ("away", "broken"))
        return cls(away, carried, declined, data.get("overnight", ""), broken)
