"""Every printed page of a plan, the lines at the head and the foot of each sheet, and a page as text."""

from core.language import Language, say
from core.model import Message, Plan, Problem, message
from core.presentation.driver_page import driver_pages
from core.presentation.formatting import clock, map_credit, number
from core.presentation.loading_pages import loading_lists, loading_sheets
from core.presentation.overview_page import overview_page
from core.presentation.page_model import Clock, Detailed, Page, PageCell, Stack
from core.presentation.page_source import PageSource
from core.presentation.station_pages import arrivals_page, delivery_notes
from core.presentation.versions import content_code
from core.rules import Report


def pages(problem: Problem, plan: Plan, report: Report, *, every_kind: bool = False) -> list[Page]:
    """The overview, each depot's loading list and each truck's sheet; if wanted, the rarer pages."""
    source = PageSource(problem, plan, report)
    drivers = driver_pages(source)
    overview = overview_page(source, [content_code(page) for page in drivers])
    usual = [overview, *loading_lists(source), *drivers]
    if not every_kind:
        return usual
    return [*usual, *loading_sheets(source), arrivals_page(source), *delivery_notes(source)]


def dateline(page: Page) -> Message:
    """The day of delivery, or a line to write it on."""
    return message("Delivery date: {date}", date=page.date.isoformat() if page.date else "_" * 12)


def footnote(problem: Problem, *, roads_drawn: bool = False) -> Message:
    """For the foot of every sheet of paper."""
    caution = message("A planning sheet, not a dangerous-goods waybill.")
    credit = map_credit(problem, roads_drawn=roads_drawn)
    return message("{first}  {second}", first=caution, second=credit) if credit else caution


def page_text(page: Page, language: Language) -> str:
    """The page as plain lines, for a messenger."""

    def line(*cells: PageCell) -> str:
        return "  ".join(cell_text(cell, language) for cell in cells if cell is not None)

    lines = [line(page.heading), *([line(dateline(page))] if page.date else [])]
    lines += (line(message("{place}: {text}", place=label, text=value)) for label, value in page.facts)
    lines += map(line, page.warnings)
    for table in page.tables:
        for row in table.rows:
            cells = [placed.content for placed in table.placed(row)]
            plain = (c.main if isinstance(c, Detailed) else c for c in cells if not isinstance(c, Stack))
            lines += ("", line(*plain))
            lines += (line(text) for c in cells if isinstance(c, Detailed) for text in c.details)
            stacks = (cell.cells for cell in cells if isinstance(cell, Stack))
            lines += (line(*across) for across in zip(*stacks, strict=True))
    return "\n".join(lines)


def cell_text(cell: PageCell, language: Language) -> str:
    if isinstance(cell, Message):
        return say(cell, language)
    if isinstance(cell, Clock):
        return clock(cell.minutes)
    return "" if cell is None else cell if isinstance(cell, str) else number(cell)
