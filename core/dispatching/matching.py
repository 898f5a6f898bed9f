"""Which of several like trucks drives which day."""

from dataclasses import replace

from core.model import Problem, TruckType


def like_types(problem: Problem, name: str) -> list[TruckType]:
    """The types that differ from this one only in name and number, itself first."""
    if (own := problem.truck_type.get(name)) is None:
        return []
    lists = {station.trucks_allowed for station in problem.stations} - {None}
    return [
        kind
        for kind in sorted(problem.truck_types, key=lambda kind: kind is not own)
        if replace(kind, name=name, available=own.available) == own
        and all((kind.name in names) == (name in names) for names in lists if names)
    ]
