"""What the stations' tanks will sell and hold.

drops      the stock before and after each drop of a plan
outlook    each tank's coming level, when it reaches its reserve, and what fits
demand     each tank's expected sales: typed, forecast or guessed, and the planner's holiday
forecast   daily sales from their history, and the spread of the errors
cleaning   takes slips, dry days and holidays out of a history
history    sales from successive readings, and the merging of histories
hours      how a day's sales are spread over its hours
"""

from core.inventory.demand import day_of
from core.inventory.drops import Refill, refills
from core.inventory.forecast import HISTORY_DAYS, HORIZON_DAYS
from core.inventory.history import merge_sales, sales_from_readings, sales_of
from core.inventory.outlook import ROOM_KNOTS, Outlook, outlooks

__all__ = [
    "HISTORY_DAYS",
    "HORIZON_DAYS",
    "ROOM_KNOTS",
    "Outlook",
    "Refill",
    "day_of",
    "merge_sales",
    "outlooks",
    "refills",
    "sales_from_readings",
    "sales_of",
]
