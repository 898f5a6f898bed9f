"""What was planned over many days. Private to VRPUS.

`records` boils one day's plan down to rows, `report` adds such rows up by day, truck and station, and
`workbook` writes a report as Excel. The rows come from the store or from saved plans alike.
"""

from core.history.records import DayRecord, DeliveryRecord, record_of
from core.history.report import METRICS, Figures, Grouping, Metric, PeriodReport, ReportLine, report_of

__all__ = [
    "METRICS",
    "DayRecord",
    "DeliveryRecord",
    "Figures",
    "Grouping",
    "Metric",
    "PeriodReport",
    "ReportLine",
    "record_of",
    "report_of",
]
