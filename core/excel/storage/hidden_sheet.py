"""The hidden sheet that marks a workbook as ours, and keeps what no visible cell could be trusted with."""

import base64
import hashlib
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core.excel.storage.plan_headings import Stamp
from core.model import Matrix, Origin, Plan, Problem
from core.tables import Cell, Row, Table, tables_from
from core.tables.cell_parsing import text_of

_CELL_CHARACTERS = 30_000


def fingerprint(problem: Problem, bound: float | None) -> str:
    """A digest of the input and the bound, blind to the last digits that spreadsheet programs round.

    A day that uses nothing newer has the digest that it had in format 1, so that old plans keep their bounds.
    """

    def coarse(cell: Cell) -> str:
        return cell.strip() if isinstance(cell, str) else f"{cell or 0:.10g}"

    rows = [
        [sorted((key, coarse(cell)) for key, cell in _as_in_format_1(table, row).items()) for row in rows]
        for table, rows in tables_from(problem).rows.items()
        if not table.rare or (rows and table is not Table.VEHICLES)
    ]
    placed = problem.geographic and any(place.position for place in problem.place.values())
    digest = hashlib.sha256(ascii((rows, placed, coarse(bound))).encode())
    for matrix in (problem.distances, problem.times):
        digest.update(ascii(matrix and matrix.ids).encode())
        if matrix:
            digest.update(np.nan_to_num(matrix.cells, nan=-1, posinf=-2).astype("<f4").tobytes())
    if sales := problem.sales:
        digest.update(ascii((sales.tanks, sales.first_day)).encode())
        digest.update(np.nan_to_num(sales.sold, nan=-1).astype("<f4").tobytes())
    return digest.hexdigest()


def _as_in_format_1(table: Table, row: Row) -> Row:
    if table is Table.PRODUCTS:
        return {"density": 1.0, **row}
    return {**row, "allowed": ","} if row.get("allowed") == "none" else row


def plan_rows(problem: Problem, plan: Plan, bound: float | None) -> Iterator[list[Cell]]:
    yield ["Inputs", fingerprint(problem, None)]
    yield ["Bound", fingerprint(problem, bound) if bound is not None else None]
    for name in sorted(plan.withdrawn):
        yield ["Withdrawn", name]
    if origin := plan.origin:
        yield ["Origin", origin.method, origin.seconds, origin.iterations, origin.greedy_cost]


def withdrawn_trucks(stamp: Stamp | None) -> frozenset[str]:
    return frozenset(text_of(row[0]) for row in (stamp or {}).get("Withdrawn", ()))


def vouches_for(stamp: Stamp | None, problem: Problem, bound: float) -> bool:
    return stamp is not None and stamp.get("Bound", [[None]])[0][0] == fingerprint(problem, bound)


def origin_of(stamp: Stamp | None, problem: Problem) -> Origin | None:
    match stamp:
        case {
            "Origin": [[str(method), float(seconds), float(iterations), greedy, *_]],
            "Inputs": [[inputs, *_]],
        } if inputs == fingerprint(problem, None):
            return Origin(method, seconds, int(iterations), greedy if isinstance(greedy, float) else None)
    return None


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
