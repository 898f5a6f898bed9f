"""Text that stands for several cells of a row: a range of quantities, spans of hours, or a position."""

from contextlib import suppress

from core.language import Language, say
from core.model import DAY_MIN, message
from core.model.clock import clock_text
from core.tables.cell_parsing import Cell, CellError, split_range, split_spans
from core.tables.column_values import cell_text, tidy, value_of
from core.tables.columns import MAX, MIN, ORDER_DETAILS
from core.tables.positions import datum_of, pasted_position
from core.tables.schema import Column, Kind, Table, detail_key, product_of, quantity_key
from core.tables.tables import Row, Tables, default_quantity

_HOURS = ("opens", "closes", "opens_2", "closes_2")


def typed_cells(table: Table, column: Column, text: str, day: Tables | None = None) -> dict[str, Cell]:
    """The cells that text typed in a column sets. Clearing a quantity clears all of its order."""
    if column.product is not None:
        return _order_cells(column, column.product, text)
    if column.key in _HOURS and (spans := split_spans(text)):
        keys = _HOURS[_HOURS.index(column.key) // 2 * 2 : 4 if table is Table.STATIONS else 2]
        times = [time for span in spans for time in span]
        if len(times) <= len(keys):
            return dict(zip(keys, times, strict=False))
    cell = tidy(column, text)
    if day and column.key in ("x", "y") and isinstance(cell, str):
        with suppress(CellError):
            x, y = pasted_position(day, text).in_datum(datum_of(day) or "WGS-84")
            return {"x": x, "y": y}
    return {column.key: cell}


def _order_cells(column: Column, product: str, text: str) -> dict[str, Cell]:
    quantity, least, most = (tidy(column, part) for part in split_range(text) or (text, None, None))
    if quantity is None and least is None:
        return {column.key: None, **{detail_key(detail.key, product): None for detail in ORDER_DETAILS}}
    if quantity is None and isinstance(least, float) and isinstance(most, float):
        quantity = default_quantity(least, most)
    return {column.key: quantity, detail_key(MIN.key, product): least, detail_key(MAX.key, product): most}


def shown_text(row: Row, column: Column, language: Language = "en") -> str:
    """A cell as it is shown and typed. A quantity has its range with it."""
    cell = row.get(column.key)
    if column.kind is Kind.TIME and column.least < 0 and (before := _day_before(column, cell)) is not None:
        return say(message("yesterday {time}", time=clock_text(before)), language)
    if column.product is None:
        return cell_text(cell, column, language)
    least, most = (row.get(detail_key(end.key, column.product)) for end in (MIN, MAX))
    if least is None and most is None:
        return cell_text(cell)
    given = [figure for figure in (cell, least, most) if figure is not None]
    least, most = (given[0] if end is None else end for end in (least, most))
    ends = f"{cell_text(least)}-{cell_text(most)}"
    return ends if cell in (None, least or most) else f"{cell_text(cell)} ({ends})"


def _day_before(column: Column, cell: Cell) -> float | None:
    """The time of day on the day before, if that is what the cell gives, as -9:10 does."""
    with suppress(CellError):
        if isinstance(minutes := value_of(column, cell), float) and -DAY_MIN <= minutes < 0:
            return minutes + DAY_MIN
    return None


def shown_in(key: str) -> str:
    """The key of the column that shows a cell: for Min and Max, that of the quantity."""
    product = product_of(key)
    return quantity_key(product) if product and key.partition(":")[0] in (MIN.key, MAX.key) else key
