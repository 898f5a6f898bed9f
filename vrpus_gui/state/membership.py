"""What ties a day to its depot."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from core.inventory import TankLog
from core.model import Order, Sales
from core.store import DepotEntry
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
    setting_up: bool = False
    """It is the depot's first day, on which hours and Available last too."""


@dataclass(frozen=True)
class DayNotes:
    """What a day remembers besides its input and its plan."""

    away: frozenset[str] = frozenset()
    """The trucks in the workshop, by which Available has been lowered."""
    carried: frozenset[Order] = frozenset()
    declined: frozenset[Order] = frozenset()
    """Of yesterday's unserved orders, those taken up and those turned down. The others are on offer."""

    def as_json(self) -> dict[str, Any]:
        return {"away": sorted(self.away), "carried": sorted(self.carried), "declined": sorted(self.declined)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> DayNotes:
        orders = (
            frozenset(Order(*order) for order in data.get(key) or ()) for key in ("carried", "declined")
        )
        return cls(frozenset(data.get("away", ())), *orders)
