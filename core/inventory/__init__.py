"""What the stations' tanks will sell and hold.

status         what a plan does for each tank, and why
replenishment  which tanks are due, and what fuel delivered today is worth
week           which station gets a load on which day, so that the work is level
round_trips    when each station can be reached on the coming days, and what a trip costs
cautions       missing, stale, impossible and surprising readings
curves         a tank's past and coming level, for a chart
estimates      what stands in for a reading that is missing, stuck or a false 0
drops          which tank takes each drop of a plan, and its stock before and after
outlook        each tank's coming level, when it reaches its reserve, and what fits
demand         each tank's expected sales: typed, forecast or guessed, under the Calendar
forecast       daily sales from their history, and the spread of the errors
cleaning       takes slips, dry days and holidays out of a history
history        earlier readings and deliveries, the sales that follow from them, and merging sales
hours          how a day's sales are spread over its hours
"""

from core.inventory.cautions import SAFE_SHARE, about_tank, forecast_cautions, reading_cautions, tank_name
from core.inventory.curves import coming_levels, past_levels, past_sales
from core.inventory.demand import day_of
from core.inventory.drops import Pour, Refill, delivery_shares, refills
from core.inventory.forecast import HISTORY_DAYS
from core.inventory.history import TankLog, merge_sales, sales_from_readings, sales_of, whole_readings
from core.inventory.outlook import Outlook, outlooks
from core.inventory.replenishment import Replenishment, week_of
from core.inventory.status import TankStatus, statuses
from core.inventory.week import SHOWN_DAYS, Week

__all__ = [
    "HISTORY_DAYS",
    "SAFE_SHARE",
    "SHOWN_DAYS",
    "Outlook",
    "Pour",
    "Refill",
    "Replenishment",
    "TankLog",
    "TankStatus",
    "Week",
    "about_tank",
    "coming_levels",
    "day_of",
    "delivery_shares",
    "forecast_cautions",
    "merge_sales",
    "outlooks",
    "past_levels",
    "past_sales",
    "reading_cautions",
    "refills",
    "sales_from_readings",
    "sales_of",
    "statuses",
    "tank_name",
    "week_of",
    "whole_readings",
]
