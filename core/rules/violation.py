"""A broken rule, with its name and its place in the plan."""

from dataclasses import dataclass
from enum import StrEnum, auto

from core.model import Message, message


class Rule(StrEnum):
    UNKNOWN_NAME = auto()
    QUANTITY = auto()
    SPLIT = auto()
    MIXED_PRODUCTS = auto()
    RESERVED = auto()
    OVERFILL = auto()
    UNMETERED = auto()
    UNLOADING_ORDER = auto()
    WEIGHT = auto()
    AXLE = auto()
    PART_LOAD = auto()
    GROUPS = auto()
    ACCESS = auto()
    NO_ROAD = auto()
    LOADS_AT = auto()
    SUPPLIED_FROM = auto()
    STOCK = auto()
    DEPARTURE = auto()
    NOT_BEFORE = auto()
    READY = auto()
    RECEIVING_HOURS = auto()
    PROMISED = auto()
    TRANSIT = auto()
    DEPOT_HOURS = auto()
    TRUCK_HOURS = auto()
    SHIFT = auto()
    DAILY_DRIVING = auto()
    BAYS = auto()
    FORECOURT = auto()
    SMALLEST_DROP = auto()
    TANK = auto()
    TRIPS = auto()
    FLEET = auto()
    LOCK = auto()
    CALENDAR = auto()


@dataclass(frozen=True)
class Violation:
    rule: Rule
    text: Message
    truck: str | None = None
    trip_number: int | None = None
    """Counted from 1."""
    station: str | None = None

    @property
    def located(self) -> Message:
        return located(self.text, self.truck, self.trip_number)

    def __str__(self) -> str:
        return str(self.located)


def located(text: Message, truck: str | None, trip_number: int | None) -> Message:
    """The text, after the truck and the trip that it is about."""
    if truck is None:
        return text
    if trip_number is None:
        return message("{place}: {text}", place=truck, text=text)
    return message("{truck}, trip {trip}: {text}", truck=truck, trip=trip_number, text=text)
