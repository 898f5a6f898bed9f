"""Names the cells that would change a reason, by sheet, row and column."""

from collections.abc import Iterable
from functools import reduce

from core.model import Message, Problem, TruckType, message

# A longer list of rows is cut short.
_MOST_NAMES = 3


def change(reason: Message, *cells: Message) -> Message:
    """The reason, and then the cells, of which any one may do."""
    either = reduce(lambda first, second: message("{first}; or {second}", first=first, second=second), cells)
    return message("{reason} To change that: {cells}.", reason=reason, cells=either)


def names(every: Iterable[str]) -> str:
    unique = list(dict.fromkeys(every))
    return " / ".join(unique[:_MOST_NAMES]) + " …" * (len(unique) > _MOST_NAMES)


def in_stations(row: str | None, column: Message) -> Message:
    """With no row, that of whichever station the reason is given for, so that several can share it."""
    if row is None:
        return message("Stations sheet, column {column}", column=column)
    return message("Stations sheet, {row}, {column}", row=row, column=column)


def in_trucks(truck_types: Iterable[TruckType], column: Message) -> Message:
    return message(
        "Trucks sheet, {row}, {column}", row=names(each.name for each in truck_types), column=column
    )


def in_settings(setting: Message) -> Message:
    return message("Settings sheet, {setting}", setting=setting)


def depot_opens(depot: str) -> Message:
    return message("Depots sheet, {row}, Opens", row=depot)


def depot_closes(depot: str) -> Message:
    return message("Depots sheet, {row}, Closes", row=depot)


def depot_bays(depot: str) -> Message:
    return message("Depots sheet, {row}, Bays", row=depot)


def depot_stock(depot: str, product: str) -> Message:
    return message("Supply sheet, {depot} and {product}, Stock", depot=depot, product=product)


def end_of_day(problem: Problem, truck_type: TruckType) -> tuple[float, Message]:
    """When the truck must be at its End, and the cell that says so."""
    if truck_type.latest_end <= (closes := problem.depot[truck_type.end].last_arrival):
        return truck_type.latest_end, in_trucks([truck_type], message("Latest end"))
    return closes, depot_closes(truck_type.end)
