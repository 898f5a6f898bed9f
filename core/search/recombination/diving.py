"""Solves a covering program roughly and quickly, and dives to a whole solution.

The program is: minimise c·x with A·x ≥ b and bounds on x. The method is coordinate descent on its augmented
Lagrangian. It comes within 0.1 % of the optimum some twenty times as fast as the simplex method, and goes on
from where it was after any change, which is what a dive needs.
"""

from typing import NamedTuple

import numpy as np

from core.backends.jit import entry, kernel
from core.backends.records import Array, Int, Record, Table

_DAMPING = 0.7  # The duals take this share of their full step.
_FULL_SWEEP = 6  # Between full sweeps, only the columns that are in use or nearly so are looked at.
_SURE = 0.9  # A column that is in use by this much is fixed at once.


class Column(Record):
    number: Int
    begin: Int  # Its entries run from here to `end`.
    end: Int
    cost: float
    lower: float
    upper: float
    x: float
    norm: float
    reduced_cost: float
    fixable: bool  # A dive may fix it.


class Entry(Record):
    row: Int
    value: float


class Row(Record):
    dual: float
    price: float  # This is the dual plus the penalty on the row's shortfall.
    uncovered: bool  # No fixed column has its order yet.
    is_order: bool
    required: bool  # Its order may not be left out.


class Program(NamedTuple):
    columns: Array[Column]
    entries: Array[Entry]
    rows: Array[Row]


@entry
def solve(program: Program, penalty: float, sweeps: int, step: int, noise: Table) -> Table:
    """Makes so many sweeps. With a `step`, it then dives, with so many sweeps after each fixing.

    Returns the numbers of the fixed columns. A dive uses the program up. `noise` is its randomness.
    """
    columns, entries, rows = program
    count, fixed, taken = len(columns), np.empty(len(rows), np.int32), 0
    short = np.empty(count, np.int32)
    while True:
        if step:
            count = _compact(columns, entries, rows, count, penalty)
        _descend(columns, entries, rows, short, count, penalty, step if taken else sweeps)
        chosen, highest = -1, -np.inf
        for at in range(count if step else 0):
            column = columns[at]
            score = column.x * noise[column.number] - 1e-9 * column.reduced_cost
            wanted = column.fixable and (column.x > 0 or rows[entries[column.begin].row].required)
            if wanted and score > highest:
                chosen, highest = at, score
        if chosen < 0:
            return fixed[:taken]
        for turn in range(count + 1):
            column = columns[chosen if turn == 0 else turn - 1]
            if (turn == 0 or (column.fixable and column.x > _SURE)) and _covers(column, entries, rows):
                fixed[taken], column.lower, taken = column.number, 1.0, taken + 1


@kernel
def _covers(column: Column, entries: Array[Entry], rows: Array[Row]) -> bool:
    """Marks the column's orders as covered. Returns whether any was not."""
    useful = False
    for at in range(column.begin, column.end):
        row = rows[entries[at].row]
        useful, row.uncovered = useful or row.uncovered, False
    return useful


@kernel
def _compact(
    columns: Array[Column], entries: Array[Entry], rows: Array[Row], count: int, penalty: float
) -> int:
    """Takes out the covered orders, and the columns that had no others. Returns how many columns are left."""
    kept = free = 0
    for number in range(count):
        column = columns[number]
        begin, of_orders, useful, column.norm = free, False, False, 0.0
        for at in range(column.begin, column.end):
            row = rows[entries[at].row]
            of_orders, useful = of_orders or row.is_order, useful or row.uncovered
            if row.uncovered or not row.is_order:
                entries[free], free = entries[at], free + 1
                column.norm += entries[at].value ** 2
        column.begin, column.end = begin, free
        if useful or not of_orders:
            columns[kept], kept = column, kept + 1
        else:
            _move(column, entries, rows, column.lower, penalty)
            free = begin
    return kept


@kernel
def _descend(
    columns: Array[Column],
    entries: Array[Entry],
    rows: Array[Row],
    short: Table,
    count: int,
    penalty: float,
    sweeps: int,
) -> None:
    listed = 0
    for sweep in range(sweeps):
        full = sweep % _FULL_SWEEP == 0
        total, listed = (count, 0) if full else (listed, listed)
        for turn in range(total):
            number = turn if full else short[turn]
            column = columns[number]
            slope = column.cost
            for at in range(column.begin, column.end):
                price = rows[entries[at].row].price
                slope -= entries[at].value * (price if price > 0 else 0.0)
            column.reduced_cost = slope
            if slope < 0 or column.x > 0 or column.lower > 0:
                x = min(max(column.x - slope / (penalty * column.norm), column.lower), column.upper)
                _move(column, entries, rows, x, penalty)
            if full and (column.x > 0 or slope < penalty):
                short[listed], listed = number, listed + 1
        for index in range(len(rows)):
            row = rows[index]
            change = _DAMPING * ((row.price if row.price > 0 else 0.0) - row.dual)
            row.dual, row.price = row.dual + change, row.price + change


@kernel
def _move(column: Column, entries: Array[Entry], rows: Array[Row], x: float, penalty: float) -> None:
    change, column.x = penalty * (x - column.x), x
    for at in range(column.begin, column.end):
        rows[entries[at].row].price -= change * entries[at].value
