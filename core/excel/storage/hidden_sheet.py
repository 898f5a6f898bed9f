"""The hidden sheet's copy of the figures that a road map gave."""

import base64
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core.excel.storage.plan_headings import Stamp
from core.model import Matrix
from core.tables import Cell
from core.tables.cell_parsing import text_of

_CELL_CHARACTERS = 30_000


def _checks(cells: NDArray[np.float64]) -> NDArray[np.uint32]:
    """Thousandths, which a road map's figures are rounded to, plus one so that 0 can stand for "typed"."""
    return np.asarray(np.rint(np.nan_to_num(cells, nan=0, posinf=0).clip(0, 4e6) * 1000) + 1, "<u4")


def map_rows(name: str, matrix: Matrix | None) -> Iterator[list[Cell]]:
    """A copy of the figures that a road map gave, by which a figure typed over one is told from it."""
    if matrix is None or matrix.from_map is None or not matrix.from_map.any():
        return
    copy = np.where(matrix.from_map, _checks(matrix.cells), 0).astype("<u4")
    packed = zlib.compress("\0".join(matrix.ids).encode() + b"\0\0" + copy.tobytes(), 1)
    text = base64.b64encode(packed).decode()
    for start in range(0, len(text), _CELL_CHARACTERS):
        yield [f"Map {name}", ":" + text[start : start + _CELL_CHARACTERS]]


def with_map_cells(stamp: Stamp | None, name: str, matrix: Matrix | None) -> Matrix | None:
    """If the copy is damaged, every figure counts as typed, which is safe: typed figures are
    never replaced.
    """
    if matrix is None or not (rows := (stamp or {}).get(f"Map {name}")):
        return matrix
    with suppress(ValueError, zlib.error):
        packed = base64.b64decode("".join(text_of(row[0]) for row in rows))
        labels, _, data = zlib.decompressobj().decompress(packed, 1 << 28).partition(b"\0\0")
        ids = labels.decode().split("\0")
        copy = np.frombuffer(data, "<u4").reshape(len(ids), len(ids))
        then = [i for i, place in enumerate(ids) if place in matrix.index]
        now = [matrix.index[ids[i]] for i in then]
        given = np.zeros(matrix.cells.shape, "<u4")
        given[np.ix_(now, now)] = copy[np.ix_(then, then)]
        return replace(matrix, from_map=(given == _checks(matrix.cells)) & ~np.isnan(matrix.cells))
    return matrix
