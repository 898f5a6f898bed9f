"""Gives each column at most one field, and each field at most one column, for the most points in all.

A sheet has so few columns that importing SciPy's solver would take longer than the whole import.
"""

from collections.abc import Collection, Mapping

Points = Mapping[int, Mapping[str, float]]
"""By column and field. Only pairs with points above 0 are listed, and an unread column has none."""
_DUST = 1e-9


def best_assignment(points: Points) -> dict[int, str]:
    """Adds the columns one by one, each along the best augmenting path, as the Hungarian method does."""
    holders: dict[str, int] = {}
    for column in points:
        for moved, field in _best_path(column, holders, points):
            holders[field] = moved
    return {column: field for field, column in holders.items()}


def _best_path(start: int, holders: Mapping[str, int], points: Points) -> list[tuple[int, str]]:
    """The moves that gain most. Each column takes the field of the next, and the last may stay unread."""
    displaced: dict[int, tuple[float, list[tuple[int, str]]]] = {start: (0.0, [])}
    ends, waiting = [], [start]
    while waiting:
        gain, moves = displaced[column := waiting.pop()]
        for field, worth in points[column].items():
            path = [*moves, (column, field)]
            if (holder := holders.get(field)) is None:
                ends.append((gain + worth, path))
            elif (
                holder not in displaced or gain + worth - points[holder][field] > displaced[holder][0] + _DUST
            ):
                displaced[holder] = gain + worth - points[holder][field], path
                waiting.append(holder)
    return max((*displaced.values(), *ends), key=lambda found: found[0])[1]


def lead(points: Points, best: Mapping[int, str], columns: Collection[int], fields: Collection[str]) -> float:
    """By how many points `best` beats every assignment that gives none of these fields to these columns."""
    others = {
        column: {field: worth for field, worth in row.items() if column not in columns or field not in fields}
        for column, row in points.items()
    }
    return _total(points, best) - _total(others, best_assignment(others))


def _total(points: Points, assignment: Mapping[int, str]) -> float:
    return sum(points[column][field] for column, field in assignment.items())
