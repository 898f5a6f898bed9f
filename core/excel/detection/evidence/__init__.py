"""What the cells say about their columns. It confirms or corrects the headings, or else raises a question.

known               the depot's stations, products, depots and sizes, to compare with
profile             a column with its first cells
name_columns        stations, products, depots
quantity_columns    quantities and their units
fleet_columns       plates, compartments, speed
other_columns       dates, order numbers, the order of two coordinates
dates               dates as files write them
titles              the station that a report names in its title
reports             tells a report of stocks or sales from orders
weighing            puts them together for one sheet
"""

from core.excel.detection.evidence.dates import day_of, may_be
from core.excel.detection.evidence.known import Known, known_from_book, known_from_tables, known_products
from core.excel.detection.evidence.profile import column_answers, profiles
from core.excel.detection.evidence.reports import (
    asking_if_prices,
    asking_what_it_holds,
    looks_measured,
    may_be_orders,
    report_role,
)
from core.excel.detection.evidence.weighing import weigh

__all__ = [
    "Known",
    "asking_if_prices",
    "asking_what_it_holds",
    "column_answers",
    "day_of",
    "known_from_book",
    "known_from_tables",
    "known_products",
    "looks_measured",
    "may_be",
    "may_be_orders",
    "profiles",
    "report_role",
    "weigh",
]
