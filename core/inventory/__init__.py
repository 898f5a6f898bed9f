"""What the stations' tanks will sell and hold.

status         what a plan does for each tank, and why
replenishment  which tanks are due, and what fuel delivered today is worth
week           which station gets a load on which day, so that the work is level
round_trips    when each station can be reached on the coming days, and what a trip costs
cautions       missing, stale, impossible and surprising readings
curves         a tank's past and coming level, for a chart
drops          the stock before and after each drop of a plan
outlook        each tank's coming level, when it reaches its reserve, and what fits
demand         each tank's expected sales: typed, forecast or guessed, under the Calendar
forecast       daily sales from their history, and the spread of the errors
cleaning       takes slips, dry days and holidays out of a history
history        earlier readings and deliveries, the sales that follow from them, and merging sales
hours          how a day's sales are spread over its hours
"""

from core.inventory.cautions import SAFE_SHARE, forecast_cautions, reading_cautions
from core.inventory.curves import coming_levels, past_levels, past_sales
from core.inventory.demand import day_of
from core.inventory.drops import Refill, refills
from core.inventory.forecast import HISTORY_DAYS, HORIZON_DAYS
from core.inventory.history import TankLog, merge_sales, sales_from_readings, sales_of
from core.inventory.outlook import ROOM_KNOTS, Outlook, outlooks
from core.inventory.replenishment import Replenishment, week_of
from core.inventory.status import TankStatus, moment, statuses
from core.inventory.week import SHOWN_DAYS, Week

__all__ = [
    "HISTORY_DAYS",
    "HORIZON_DAYS",
    "ROOM_KNOTS",
    "SAFE_SHARE",
    "SHOWN_DAYS",
    "Outlook",
    "Refill",
    "Replenishment",
    "TankLog",
    "TankStatus",
    "Week",
    "coming_levels",
    "day_of",
    "forecast_cautions",
    "merge_sales",
    "moment",
    "outlooks",
    "past_levels",
    "past_sales",
    "reading_cautions",
    "refills",
    "sales_from_readings",
    "sales_of",
    "statuses",
    "week_of",
]
