"""The columns of Supply and Tanks: the fuel at the depots and at the stations."""

from dataclasses import replace

from core.model import DAY_MIN, message
from core.tables.columns.places import DEPOTS, STATION
from core.tables.columns.products import LISTED_PRODUCT
from core.tables.columns.words import yes_or_no
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

_STOCK = Word(message("Stock"), "库存", "inventory|in stock|on hand|库存量|当前库存|存量")

SUPPLY = (
    replace(
        DEPOTS[0],
        key="depot",
        help=message("A depot with rows here loads only these products. One with none loads any."),
        refers_to=Table.DEPOTS,
    ),
    LISTED_PRODUCT,
    Column(
        "stock",
        replace(_STOCK, others=f"{_STOCK.others}|available|油库库存|可发量"),
        Kind.NUMBER,
        message("How much can be loaded there today. Blank: unlimited."),
        measure=Measure.QUANTITY,
        limit=True,
    ),
)
TANKS = (
    replace(STATION, key="station", help=message("As listed under Stations."), refers_to=Table.STATIONS),
    LISTED_PRODUCT,
    Column(
        "tank",
        Word(message("Tank"), "油罐号", "tank no|tank number|tank id|油罐编号|油罐编码|罐号|油罐"),
        Kind.TEXT,
        message("The tank's number. Blank: the row stands for all the station's tanks of the product."),
        field="number",
        rare=True,
    ),
    Column(
        "capacity",
        Word(message("Capacity"), "安全罐容", "safe fill|safe fill level|tank capacity|安全容量|罐容|容量"),
        Kind.NUMBER,
        message("The safe fill level."),
        required=True,
        measure=Measure.QUANTITY,
        above_zero=True,
    ),
    Column(
        "reserve",
        Word(message("Reserve"), "安全库存", "safety stock|minimum stock|min stock|最低库存|保底库存"),
        Kind.NUMBER,
        message("The level that the stock must not fall below. Blank: 10 % of Capacity."),
        measure=Measure.QUANTITY,
    ),
    Column(
        "stock",
        replace(_STOCK, others=f"{_STOCK.others}|实测库存|volume|净油体积"),
        Kind.NUMBER,
        message("What the tank held when it was read. Blank: it was not read, and is not planned."),
        measure=Measure.QUANTITY,
    ),
    Column(
        "read_at",
        Word(message("Read at"), "计量时间", "reading time|库存时间|读数时间"),
        Kind.TIME,
        message("When the stock was read. For 22:00 on the day before, type -2:00. Blank: 0:00."),
        least=-400 * DAY_MIN,
    ),
    Column(
        "daily_sales",
        Word(message("Daily sales"), "日销量", "sales per day|average daily sales|日均销量"),
        Kind.NUMBER,
        message("The quantity sold in a day. Blank: forecast from the sales so far."),
        measure=Measure.QUANTITY,
    ),
    Column(
        "today",
        Word(message("Deliver today"), "今日配送"),
        Kind.CHOICE,
        message("Whether the tank gets fuel today. Blank: auto, which leaves it to VRPUS."),
        rare=True,
        options=(
            Word(message("auto"), "自动"),
            Word(message("deliver"), "必送", "yes|是|今天必送|今日必送|must|today"),
            Word(message("skip"), "不送", "no|否|今天不送|今日不送"),
        ),
    ),
    Column(
        "delivered_since",
        Word(message("Delivered since"), "计量后已进油"),
        Kind.NUMBER,
        message("For a reading from an earlier day: what the tank got between then and this day. Blank: 0."),
        rare=True,
        measure=Measure.QUANTITY,
    ),
    yes_or_no(
        "in_total",
        Word(message("Read as a total"), "仅有合计数"),
        message("Yes: Stock is only a share of the product's total, so no drop names a tank. Blank: no."),
    ),
    Column(
        "hours",
        Word(message("Hourly shares (%)"), "各时段占比（%）"),
        Kind.NUMBERS,
        message("Of a day's sales, in equal periods from 0:00, separated by commas. Blank: the usual hours."),
        rare=True,
        measure=Measure.PERCENT,
    ),
)
