"""What was delivered over many days, and what it cost. Private to VRPUS.

records    boils one day down to delivery lines, from the store or from a saved plan alike
shares     each stop's fair share of its trip
measures   a fuel's weight, and its shrinking with temperature
report     adds the lines up by day, truck, station, product, driver and carrier
workbook   writes a report as Excel
freight    what carriers are owed
statements their statements for Excel and paper, and the rows for waybills
figures    what those workbooks and a study's have in common
"""

from core.history.records import DayRecord, DeliveryRecord, record_of
from core.history.report import (
    LINE_METRICS,
    METRICS,
    SHARING,
    TOPICS,
    Figures,
    Grouping,
    Metric,
    PeriodReport,
    report_of,
)

__all__ = [
    "LINE_METRICS",
    "METRICS",
    "SHARING",
    "TOPICS",
    "DayRecord",
    "DeliveryRecord",
    "Figures",
    "Grouping",
    "Metric",
    "PeriodReport",
    "record_of",
    "report_of",
]
