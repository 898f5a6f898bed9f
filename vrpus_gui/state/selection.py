"""What the planner has picked. Every view shows the same choice."""

from PySide6.QtCore import QObject, Signal


class Selection(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.truck: str | None = None
        self.trip: int | None = None
        """Counted from 1, and only with a truck."""
        self.station: str | None = None

    def select(
        self, *, truck: str | None = None, trip: int | None = None, station: str | None = None
    ) -> None:
        """Replaces the whole choice."""
        if (truck, trip, station) != (self.truck, self.trip, self.station):
            self.truck, self.trip, self.station = truck, trip, station
            self.changed.emit()

    def clear(self) -> None:
        self.select()
