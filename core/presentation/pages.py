"""Every printed page of a plan, and the lines at the head and the foot of each sheet."""

from core.model import Message, Plan, Problem, message
from core.presentation.driver_page import driver_pages
from core.presentation.formatting import map_credit
from core.presentation.loading_pages import loading_lists, loading_sheets
from core.presentation.overview_page import overview_page
from core.presentation.page_model import Page
from core.presentation.page_source import PageSource
from core.presentation.versions import content_code
from core.rules import Report


def pages(problem: Problem, plan: Plan, report: Report, *, loading_sheets_too: bool = False) -> list[Page]:
    """The overview, each depot's loading list and each truck's sheet; if wanted, a page for each trip."""
    source = PageSource(problem, plan, report)
    drivers = driver_pages(source)
    overview = overview_page(source, [content_code(page) for page in drivers])
    return [
        overview,
        *loading_lists(source),
        *drivers,
        *(loading_sheets(source) if loading_sheets_too else ()),
    ]


def dateline(page: Page) -> Message:
    """The day of delivery, or a line to write it on."""
    return message("Delivery date: {date}", date=page.date.isoformat() if page.date else "_" * 12)


def footnote(problem: Problem, *, roads_drawn: bool = False) -> Message:
    """For the foot of every sheet of paper."""
    caution = message("A planning sheet, not a dangerous-goods waybill.")
    credit = map_credit(problem, roads_drawn=roads_drawn)
    return message("{first}  {second}", first=caution, second=credit) if credit else caution
