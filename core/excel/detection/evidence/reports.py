"""Tells a report of stocks or sales from a list of orders, which may have the very same columns."""

from dataclasses import replace

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.profile import profiles
from core.excel.detection.evidence.quantity_columns import may_hold_orders
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import Answer, SheetMapping
from core.excel.readers.grid import Sheet
from core.model import message
from core.tables.cell_parsing import text_of


def report_role(sheet: Sheet, as_orders: SheetMapping, file_name: str = "") -> Role | None:
    """Tanks or Sales, if its name, a title or its headings say so. `as_orders` is its mapping as orders."""
    amounts = [column.heading for key, column in as_orders.fields.items() if key.startswith("quantity")]
    if any(says.ORDER(heading) and not says.ORDER_NUMBER(heading) for heading in amounts):
        return None
    for title in _titles(sheet, as_orders, file_name):
        if says.STOCK(title) or says.SALES(title) or says.HISTORY(title):
            return Role.TANKS if says.STOCK(title) else Role.SALES
    others = [column.heading for column in as_orders.columns if column.heading not in amounts]
    if any(map(says.ORDER_NUMBER, others)):
        return None
    # Orders may show the stock beside the quantity, but a bare "Volume" beside it is no order.
    is_plain = bool(amounts) and not any(map(says.VOLUME, amounts))
    gauges = sum(map(says.GAUGE, others))
    # A day's balance has an opening and a closing stock, and its quantity is what was received.
    is_balance = sum(map(says.STOCK, others)) > 1 and any(map(says.SALES, others))
    if is_balance or gauges > is_plain or (not is_plain and any(map(says.STOCK, others))):
        return Role.TANKS
    return Role.SALES if not amounts and any(map(says.SALES, others)) else None


def _titles(sheet: Sheet, mapping: SheetMapping, file_name: str) -> list[str]:
    """Its name, its file's and the lines above its header, but for those that speak of orders."""
    above = (line for line in sheet.head if line.number < mapping.header_row)
    lines = (" ".join(map(text_of, line.own.values())) for line in above)
    return [title for title in (sheet.name, *lines, file_name) if not says.ORDER(title)]


def may_be_orders(sheet: Sheet, as_report: SheetMapping, file_name: str = "") -> bool:
    """Whether only a heading makes it a report, and beside its figures stand others that could be orders."""
    gauges = sum(says.GAUGE(column.heading) for column in as_report.columns)
    titles = _titles(sheet, as_report, file_name)
    is_balance = {"sold", "closing"} <= as_report.fields.keys()
    if is_balance or gauges > 1 or any(says.STOCK(title) or says.SALES(title) for title in titles):
        return False
    if any(map(says.HISTORY, titles)):
        return True
    names_stock = any(says.STOCK(c.heading) and not says.GAUGE(c.heading) for c in as_report.columns)
    fields = ("stock",) if names_stock else ()
    return any(p.may_become(*fields) and may_hold_orders(p) for p in profiles(sheet, as_report))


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
        Answer(message("Orders to deliver"), (mapping.entry(),)),
        Answer(message("Do not read it"), (mapping.entry(role=None),), lasting=False),
    )
    return replace(mapping, questions=()).asking(None, text, answers)
