"""Tells whether a saved plan's input was edited since its bound was proven."""

import hashlib

import numpy as np

from core.model import Problem
from core.tables import Cell, Row, Table, tables_from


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
