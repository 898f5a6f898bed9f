"""Tells a report of stocks or sales from a list of orders, which may have the very same columns."""

from dataclasses import replace

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, profiles
from core.excel.detection.evidence.quantity_columns import may_hold_orders
from core.excel.detection.heading_matching import split_unit
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import Answer, SheetMapping
from core.excel.readers.grid import Sheet
from core.model import message
from core.tables.cell_parsing import text_of

_SMALL = 100  # figures below it are tonnes or cubic metres


def report_role(sheet: Sheet, as_orders: SheetMapping, file_name: str = "") -> Role | None:
    """Tanks or Sales, if its name, a title or its headings say so. `as_orders` is its mapping as orders."""
    amounts = [column.heading for key, column in as_orders.fields.items() if key.startswith("quantity")]
    if any(says.ORDER(heading) and not says.ORDER_NUMBER(heading) for heading in amounts):
        return None
    titles = _titles(sheet, as_orders, file_name)
    for title in titles:
        if says.STOCK(title) or says.SALES(title):
            return Role.TANKS if says.STOCK(title) else Role.SALES
    if any(map(says.HISTORY, titles)):
        return Role.TANKS if any(says.STOCK(c.heading) for c in as_orders.columns) else Role.SALES
    if any(map(says.TANK_TITLE, titles)):
        return Role.TANKS
    others = [column.heading for column in as_orders.columns if column.heading not in amounts]
    if any(map(says.ORDER_NUMBER, others)):
        return None
    if any(map(says.PUMP, others)) and any(map(says.VOLUME, amounts)):
        return Role.SALES
    # Orders may show the stock beside the quantity, but a bare "Volume" beside it is no order.
    is_plain = bool(amounts) and not any(map(says.VOLUME, amounts))
    gauges = sum(map(says.GAUGE, others))
    # A day's balance has an opening and a closing stock, and its quantity is what was received.
    is_balance = sum(map(says.STOCK, others)) > 1 and any(map(says.SALES, others))
    if (
        is_balance
        or any(map(says.READING, others))
        or gauges > is_plain
        or _exceeds_room(sheet, as_orders)
        or (not is_plain and any(map(says.STOCK, others)))
    ):
        return Role.TANKS
    return Role.SALES if not amounts and any(map(says.SALES, others)) else None


def _exceeds_room(sheet: Sheet, as_orders: SheetMapping) -> bool:
    """Whether a quantity is more than the room that is given beside it, which no order is."""
    if not any(says.ROOM(column.heading) for column in as_orders.columns):
        return False
    columns = profiles(sheet, as_orders)
    rooms = [p for p in columns if p.is_free and says.ROOM(p.heading)]
    amounts = (p for p in columns if p.column.field == "quantity")
    return any(
        number > room.numbers.get(row, number)
        for amount in amounts
        for room in rooms
        for row, number in amount.numbers.items()
    )


def _titles(sheet: Sheet, mapping: SheetMapping, file_name: str) -> list[str]:
    """Its name, its file's and the lines above its header, but for those that speak of orders."""
    above = (line for line in sheet.head if line.number < mapping.header_row)
    lines = (" ".join(map(text_of, line.own.values())) for line in above)
    return [says.COMPANY.without(title) for title in (sheet.name, *lines, file_name) if not says.ORDER(title)]


def looks_measured(sheet: Sheet, as_orders: SheetMapping, known: Known, file_name: str) -> bool:
    """Whether it never speaks of orders, and has a gauge's figures. Orders are round, and stocks are not."""
    above = (text_of(cell) for line in sheet.head[: as_orders.header_row] for cell in line.own.values())
    if any(map(says.ORDER, (sheet.name, file_name, *above))) or "order_number" in as_orders.fields:
        return False
    columns = profiles(sheet, as_orders)
    amounts = [p for p in columns if p.column.field.startswith("quantity")]
    figures = [number for p in amounts for number in p.numbers.values() if number > _SMALL]
    is_unround = len(figures) > 2 and sum(number % 10 > 0 for number in figures) > MOST * len(figures)
    is_volume = any(says.words_of(split_unit(p.heading)[0]) == "volume" for p in amounts)
    is_timed = any(p.share(lambda text: ":" in text) > MOST for p in columns if p.may_become("date"))
    return (is_unround or is_volume) if known.has_tanks else (is_unround and is_volume and is_timed)


def asking_if_prices(sheet: Sheet, as_orders: SheetMapping, file_name: str = "") -> SheetMapping | None:
    """With that as its only question, if its name or a title speaks of prices and not of orders."""
    if "order_number" in as_orders.fields or not any(map(says.PRICES, _titles(sheet, as_orders, file_name))):
        return None
    text = message("This looks like a list of prices, not like orders. What does it hold?")
    return replace(as_orders, questions=()).asking(None, text, _orders_or_nothing(as_orders))


def _orders_or_nothing(mapping: SheetMapping) -> tuple[Answer, Answer]:
    return (
        Answer(message("Orders to deliver"), (mapping.entry(),)),
        Answer(message("Do not read it"), (mapping.entry(role=None),), lasting=False),
    )


def may_be_orders(sheet: Sheet, as_report: SheetMapping, file_name: str = "") -> bool:
    """Whether only a heading makes it a report, and beside its figures stand others that could be orders."""
    gauges = sum(says.GAUGE(column.heading) for column in as_report.columns)
    titles = _titles(sheet, as_report, file_name)
    is_balance = {"sold", "closing"} <= as_report.fields.keys()
    # An order list may name the tank and its size too, but then its figure is a quantity and no volume.
    stock = as_report.fields.get("stock")
    is_gauged = gauges > 1 and (stock is None or says.VOLUME(stock.heading) or says.STOCK(stock.heading))
    if is_balance or is_gauged or any(says.STOCK(title) or says.SALES(title) for title in titles):
        return False
    if any(map(says.HISTORY, titles)):
        return True
    if stock and stock.unit and any(says.words_of(c.heading).endswith(" mm") for c in as_report.columns):
        return False
    return any(p.may_become("stock", "sold") and may_hold_orders(p) for p in profiles(sheet, as_report))


def asking_what_it_holds(mapping: SheetMapping, report: Role) -> SheetMapping:
    """With this as its only question, since the others depend on the answer."""
    text = (
        message("This looks like a report of what is in the tanks, not like orders. What does it hold?")
        if report is not Role.SALES
        else message(
            "This looks like a report of what was sold or delivered, not like orders. What does it hold?"
        )
    )
    answers = (
        Answer(message("Tank readings"), (mapping.entry(role=Role.TANKS),)),
        Answer(message("Sales"), (mapping.entry(role=Role.SALES),)),
        *_orders_or_nothing(mapping),
    )
    return replace(mapping, questions=()).asking(None, text, answers)
