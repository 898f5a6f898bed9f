"""What an import says of the tanks: which readings and forecasts are doubtful."""

from collections import defaultdict
from collections.abc import Iterator

from core.excel.importing.diagnostics import listing
from core.excel.importing.sourced_rows import SourcedTables
from core.inventory import forecast_cautions, reading_cautions
from core.model import Fault, Message, Order, Problem, message
from core.tables import Table

MOST_ALIKE = 5
"""After this many doubts of one kind, the other tanks are only named."""


def tank_notes(problem: Problem, entries: SourcedTables) -> Iterator[Fault]:
    rows = {(r.text("station"), r.text("product")): r for r in entries[Table.TANKS]}
    alike: dict[str, list[tuple[Order, Message]]] = defaultdict(list)
    for order, text in reading_cautions(problem).items():
        alike[text.template].append((order, text))
    for cautions in alike.values():
        shown = MOST_ALIKE if cautions[0][1].values else 1
        for order, text in cautions[:shown]:
            about = message("{station} {product}: {text}", **order._asdict(), text=text)
            yield rows[order].place_of("stock").says(about) if order in rows else Fault(about)
        if others := [" ".join(order) for order, _ in cautions[shown:]]:
            yield Fault(message("Likewise: {tanks}.", tanks=listing(others)))
    yield from map(Fault, forecast_cautions(problem))
