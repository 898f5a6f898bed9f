"""The PC's date and time. Call them through the module, so that a test can live through a week."""

import datetime

from PySide6.QtCore import QDate, QLocale

from core.model import DAY_MIN
from vrpus_gui.services.i18n import language


def now() -> datetime.datetime:
    return datetime.datetime.now()


def today() -> datetime.date:
    return now().date()


def minutes_since(date: datetime.date) -> float:
    """The time now, counted from that day's midnight."""
    time = now()
    return DAY_MIN * (time.date() - date).days + 60 * time.hour + time.minute


def locale() -> QLocale:
    """For weekdays and calendars in the window's language."""
    return QLocale("zh_CN" if language() == "zh" else "en_GB")


def qt_date(date: datetime.date) -> QDate:
    return QDate(date.year, date.month, date.day)


def python_date(date: QDate) -> datetime.date:
    return datetime.date(date.year(), date.month(), date.day())


def date_text(date: datetime.date) -> str:
    """With its weekday, by which a planner spots a wrong date."""
    return locale().toString(qt_date(date), "yyyy-MM-dd ddd")
