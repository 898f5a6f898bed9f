"""The columns of Traffic and Calendar: how hours and days differ from one another."""

from dataclasses import replace

from core.model import message
from core.tables.columns.products import LISTED_PRODUCT
from core.tables.columns.words import NO, YES
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure

TRAFFIC = (
    Column(
        "from",
        Word(message("From"), "开始时间", "start|begin|起点"),
        Kind.TIME,
        message("When this speed begins, on every day."),
        field="begin",
        required=True,
    ),
    Column(
        "to",
        Word(message("To"), "结束时间", "until|end|终点"),
        Kind.TIME,
        message("When it ends. A time before From is on the next day."),
        field="end",
        required=True,
    ),
    Column(
        "speed",
        Word(message("Speed (%)"), "车速比例（%）"),
        Kind.NUMBER,
        message("The speed in these hours as a share of the usual, such as 65."),
        required=True,
        measure=Measure.PERCENT,
        least=10,
        most=200,
    ),
)

_WEEKDAYS = (
    Word(message("Monday"), "星期一", "mon|mondays|周一|每周一"),
    Word(message("Tuesday"), "星期二", "tue|tuesdays|周二|每周二"),
    Word(message("Wednesday"), "星期三", "wed|wednesdays|周三|每周三"),
    Word(message("Thursday"), "星期四", "thu|thursdays|周四|每周四"),
    Word(message("Friday"), "星期五", "fri|fridays|周五|每周五"),
    Word(message("Saturday"), "星期六", "sat|saturdays|周六|每周六"),
    Word(message("Sunday"), "星期日", "sun|sundays|星期天|周日|每周日"),
)
CALENDAR = (
    Column(
        "day",
        Word(message("Day"), "日期", "date"),
        Kind.DATE,
        message("A date, or a weekday's name for every week."),
        required=True,
        options=_WEEKDAYS,
        values=tuple(range(7)),
    ),
    Column(
        "until",
        Word(message("Until"), "结束日期", "last day"),
        Kind.DATE,
        message("The last date on which the row holds."),
    ),
    Column(
        "place",
        Word(message("Place"), "地点", "station|depot|加油站|油库"),
        Kind.ID,
        message("A station or a depot. Blank: all of them."),
    ),
    Column(
        "closed",
        Word(message("Closed"), "不收发油", "停业|关闭"),
        Kind.CHOICE,
        message("Yes: nothing is loaded or unloaded there. Blank: no."),
        options=(NO, YES),
        values=(False, True),
    ),
    Column(
        "sales_factor",
        Word(message("Sales factor"), "销量系数"),
        Kind.NUMBER,
        message("The forecast of sales is multiplied by this, such as 1.3 for 30 % more. Blank: 1."),
        most=10,
    ),
    replace(
        LISTED_PRODUCT, required=False, help=message("The product whose sales change. Blank: all of them.")
    ),
)
