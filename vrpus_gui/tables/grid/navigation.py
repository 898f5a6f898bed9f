"""Where Excel's keys take the cursor."""

from collections.abc import Sequence

from vrpus_gui.tables.grid.sheet import SheetModel

Address = tuple[int, int]
"""A row and a column."""


def edge_of_data(sheet: SheetModel, start: Address, step: Address) -> Address:
    """Ctrl+arrow: the end of the run of filled cells, or else the next filled cell, or else the edge."""
    rows, columns = range(max(sheet.filled_rows(), start[0] + 1)), range(sheet.columnCount())
    path = [start]
    while (row := path[-1][0] + step[0]) in rows and (column := path[-1][1] + step[1]) in columns:
        path.append((row, column))
    if len(path) > 1 and sheet.text(*start) and sheet.text(*path[1]):
        return next((path[i - 1] for i in range(2, len(path)) if not sheet.text(*path[i])), path[-1])
    return next((cell for cell in path[1:] if sheet.text(*cell)), path[-1])


def next_in_block(
    rows: Sequence[int], columns: Sequence[int], start: Address, *, across: bool, backwards: bool
) -> Address:
    """Tab (`across`) or Enter within a block of cells, which wraps round at its ends."""
    inner, outer = (columns, rows) if across else (rows, columns)
    at_inner, at_outer = start[::-1] if across else start
    # The cursor may stand on a column that is passed over, so places are counted rather than looked up.
    place = sum(i < at_outer for i in outer) * len(inner) + sum(i < at_inner for i in inner)
    place += -1 if backwards else at_inner in inner
    line, offset = divmod(place % (len(inner) * len(outer)), len(inner))
    return (outer[line], inner[offset]) if across else (inner[offset], outer[line])
