"""Reads what the depots have in stock."""

from collections.abc import Iterator, Sequence

from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import Each
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import message
from core.tables import Table


def read_supply(sources: Sequence[Source], day: DayReader) -> None:
    """A morning's stock replaces that of the same depot and product, and a depot's tanks are added up."""
    rows = day.entries[Table.SUPPLY]
    old = {(row.text("depot"), row.text("product")): row for row in rows}
    new: dict[tuple[str, str], SourcedRow] = {}
    for source in sources:
        for line in source.lines:
            key = "depot" if source.text(line, "depot") or "name" not in source.mapped else "name"
            depot = day.depot(source.text(line, key), place := source.place(line, key)) or ""
            for product, field in products_on(source, line, "stock", day) if depot else ():
                stock = day.quantity(source, line, field, product) if field in source.mapped else None
                row = new.setdefault(
                    (depot, product), SourcedRow(place, {"depot": depot, "product": product})
                )
                if isinstance(before := row.cells.get("stock"), float) and isinstance(stock, float):
                    stock += before
                    names = Each(f"{depot} {product}")
                    text = message(
                        "Several rows for one depot and product were added up: {names}.", names=names
                    )
                    day.findings.note(source.place(line, field), text)
                if not isinstance(before, str):
                    row.put("stock", stock, source.place(line, field))
                day.show(source, place, depot, product, stock)
    rows[:] = (old | new).values()


def products_on(source: Source, line: Line, field: str, day: DayReader) -> Iterator[tuple[str, str]]:
    """Each product of a row, with the field that has its figure: this one, or the product's own column."""
    own = [(key, column.product) for key, column in source.columns.items() if column.product]
    for key, text in own:
        if source.text(line, key) and (product := day.product(text, source.heading_place(key))):
            yield product, key
    if not own and (product := day.product(source.text(line, "product"), source.place(line, "product"))):
        yield product, field
