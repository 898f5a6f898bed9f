"""What kind of day it is, and whether its plan still stands after an edit."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass, replace

from core.depot.first_day import order_count
from core.inventory import TankLog
from core.model import Matrix, OrderDetails, Problem, Sales
from core.tables import CellFault, Table, TableError, Tables, problem_from

_MOST_PASSES = 4


def goes_by_tanks(tables: Tables, log: TankLog) -> bool:
    """Whether the day is planned from tank readings. A depot may list its tanks, and yet take orders."""
    is_read = "stock" in tables.used_keys(Table.TANKS) or bool(log.readings)
    return bool(tables.rows[Table.TANKS]) and (is_read or not order_count(tables))


def same_day(one: Problem, other: Problem | None) -> bool:
    """Sorting the stations or the trucks changes nothing."""
    if one is other or other is None:
        return one is other
    rest = [replace(problem, stations=(), truck_types=()) for problem in (one, other)]
    return (one.station, one.truck_type, rest[0]) == (other.station, other.truck_type, rest[1])


def same_rules(one: Problem, other: Problem) -> bool:
    """Whether they differ only in labels. With tanks the date is more than one, since sales follow it."""
    dated = one.settings.date != other.settings.date and bool(one.tanks)
    return not dated and _same_but_labels(one, other)


def _same_but_labels(one: object, other: object) -> bool:
    if one == other:
        return True
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same_but_labels, one, other))
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        return all(_same_but_labels(one.get(key), other.get(key)) for key in {*one, *other})
    if isinstance(one, OrderDetails) or isinstance(other, OrderDetails):
        one, other = one or OrderDetails(), other or OrderDetails()
    if type(one) is not type(other) or not is_dataclass(one) or isinstance(one, Matrix | Sales):
        return False
    names = (spec.name for spec in fields(one) if not spec.metadata.get("label"))
    return all(_same_but_labels(getattr(one, name), getattr(other, name)) for name in names)


def without_faults(tables: Tables, faults: Sequence[CellFault]) -> Problem | None:
    """The problem with the bad cells left blank, and failing that their rows, so that a plan can be shown."""
    for attempt in range(_MOST_PASSES):
        for fault in faults:
            if fault.row is not None:
                rows = list(tables.rows[fault.table])
                rows[fault.row] = {**rows[fault.row], fault.key: None} if fault.key and not attempt else {}
                tables = tables.with_rows(fault.table, rows)
        try:
            return problem_from(tables)
        except TableError as error:
            faults = error.cells
    return None
