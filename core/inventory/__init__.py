"""What the stations' tanks will sell and hold.

outlook    each tank's coming level, when it reaches its reserve, and what fits
demand     each tank's expected sales: typed, forecast or guessed, and the planner's holiday
forecast   daily sales from their history, and the spread of the errors
cleaning   takes slips, dry days and holidays out of a history
hours      how a day's sales are spread over its hours
"""

from core.inventory.demand import day_of
from core.inventory.forecast import HISTORY_DAYS, HORIZON_DAYS
from core.inventory.outlook import ROOM_KNOTS, Outlook, outlooks

__all__ = ["HISTORY_DAYS", "HORIZON_DAYS", "ROOM_KNOTS", "Outlook", "day_of", "outlooks"]
