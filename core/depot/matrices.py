"""Carries an edit of a day's distances or times over to the depot's, which may hold other figures."""

import numpy as np
from numpy.typing import NDArray

from core.model import Matrix


def with_edited_cells(depot: Matrix | None, before: Matrix | None, after: Matrix | None) -> Matrix | None:
    """`depot` with the cells that differ between `before` and `after`. Places that `after` lacks stay."""
    if depot == before and (after is None or before is None or set(before.ids) <= set(after.ids)):
        return after
    if after is None:
        return depot
    ids = tuple(dict.fromkeys((*after.ids, *(depot.ids if depot else ()))))
    (cells, from_map), (old, _), (new, new_from_map) = (_spread(m, ids) for m in (depot, before, after))
    edited = (old != new) & ~(np.isnan(old) & np.isnan(new))
    edited[len(after.ids) :] = edited[:, len(after.ids) :] = False
    return Matrix(ids, np.where(edited, new, cells), np.where(edited, new_from_map, from_map))


def _spread(matrix: Matrix | None, ids: tuple[str, ...]) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """Its cells between `ids`, and which of them a map gave."""
    cells, from_map = np.full((len(ids), len(ids)), np.nan), np.zeros((len(ids), len(ids)), bool)
    if matrix is not None:
        known = [position for position, place in enumerate(ids) if place in matrix.index]
        own = [matrix.index[ids[position]] for position in known]
        cells[np.ix_(known, known)] = matrix.cells[np.ix_(own, own)]
        if matrix.from_map is not None:
            from_map[np.ix_(known, known)] = matrix.from_map[np.ix_(own, own)]
    return cells, from_map
