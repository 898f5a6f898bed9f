"""What a sheet may hold, and what each of its columns may then be."""

import re
from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum, auto
from functools import cache
from typing import Any

from core.excel.storage import plan_headings as heads
from core.model import Message, message, verbatim
from core.tables import columns
from core.tables.cell_parsing import Cell, is_number, text_of
from core.tables.columns.sales import CLOSING_STOCK, SALES_WORD, SOLD
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table, detail_column, quantity_column

ASSUMED_SPEED_KMH = 40.0


class Role(StrEnum):
    """What a sheet holds."""

    STATIONS = auto()
    ORDERS = auto()
    PRODUCTS = auto()
    DEPOTS = auto()
    TRUCKS = auto()
    COMPARTMENTS = auto()
    SETTINGS = auto()
    DISTANCES = auto()
    TIMES = auto()
    SUPPLY = auto()
    TANKS = auto()
    SALES = auto()
    VEHICLES = auto()
    TRAFFIC = auto()
    AXLES = auto()
    CALENDAR = auto()
    ABOARD = auto()
    TARIFFS = auto()
    ACTUALS = auto()

    @property
    def word(self) -> Word:
        return _ROLE_WORDS.get(self) or Table(self.value).word

    @property
    def between_places(self) -> bool:
        return self in (Role.DISTANCES, Role.TIMES)


PLAIN_ROLES = (Role.VEHICLES, Role.TRAFFIC, Role.AXLES, Role.CALENDAR, Role.ABOARD, Role.TARIFFS)
"""Their sheets hold a table's declared columns and nothing else."""
INPUT_ROLES = tuple(role for role in Role if role is not Role.ACTUALS)
"""Those that make a day. Facts are read only where they are asked for, into a plan."""
DAILY_ROLES = (Role.ORDERS, Role.TANKS, Role.SALES, Role.SUPPLY)
"""What comes new each day."""
REPORT_ROLES = (Role.ORDERS, Role.TANKS, Role.SALES)
"""Their rows give figures for stations that are listed elsewhere."""
_ROLE_WORDS = {
    Role.SALES: SALES_WORD,
    Role.ACTUALS: heads.ACTUALS,
    Role.ORDERS: Word(
        message("Orders"),
        "订单",
        "demand|today's orders|需求|需求量|加油站需求|"
        "加油站需求量|油站需求|今日订单|订货|订货单|要货|要货计划|配送需求",
    ),
    Role.DISTANCES: Word(
        message("Distances"), "距离", "运距|里程|库站运距|站站运距|库站距离|站站距离|站间距离"
    ),
    Role.TIMES: Word(message("Times"), "行驶时间", "travel times|driving times|时间|运输时间|行车时间|用时"),
}


def _text(key: str, heading: Word) -> Column:
    return Column(key, heading, Kind.TEXT, verbatim(""))


def _field(key: str, label: Message, zh: str, others: str = "", **more: Any) -> Column:
    """A column that files have, and the workbook has not. With a measure it holds figures, else text."""
    more.setdefault("kind", Kind.NUMBER if "measure" in more else Kind.TEXT)
    return replace(_text(key, Word(label, zh, others)), **more)


def _also(column: Column, others: str) -> Column:
    """With further headings, which other systems use."""
    return replace(column, heading=replace(column.heading, others=f"{column.heading.others}|{others}"))


_PLACE = (
    replace(columns.LONGITUDE, key="longitude"),
    replace(columns.LATITUDE, key="latitude"),
    _field(
        "longitude_latitude",
        message("Longitude, latitude"),
        "经纬度",
        "lon lat|lng lat|long lat|经度纬度|经纬度坐标|坐标|coordinates|coordinate|gps|position|location|位置",
    ),
    _field("latitude_longitude", message("Latitude, longitude"), "纬度经度", "lat lon|lat lng|lat long"),
    _field("x_y", message("X, Y"), "XY坐标"),
)
POSITION_FIELDS = {"x", "y", *(column.key for column in _PLACE)}
_HOURS = _field(
    "hours",
    message("Receiving hours"),
    "收油时间",
    "hours|opening hours|time window|营业时间|收油时段|收货时间|接卸时间|时间窗|作业时段|工作时间|"
    "window|slot",
)
QUANTITY = _field(
    "quantity",
    message("Quantity"),
    "数量",
    "需求量|订单量|订货量|要货量|配送量|订单数量|需求数量|订货数量|最可能需求量|计划量|需求|订单|"
    "qty|order quantity|quantity ordered|ordered|order|orders|demand|volume|amount",
    measure=Measure.QUANTITY,
)
_PRODUCT = _also(
    replace(_text("product", columns.PRODUCT.heading), refers_to=Table.PRODUCTS),
    "product code|product id|油品编码|油品编号|油品代码",
)
_STATION = tuple(replace(column, refers_to=Table.STATIONS) for column in (columns.STATION, columns.NAME))
_UNIT = _field("unit", message("Unit"), "单位", "计量单位|uom")
_DATE = _field("date", message("Date"), "日期", "delivery date|配送日期|送货日期|计划日期")
_ORDER = (_PRODUCT, QUANTITY, _UNIT, _DATE, *columns.ORDER_DETAILS)
_REPORT_DATE = _field(
    "date",
    message("Date"),
    "日期",
    "day|business date|sales date|reading date|营业日|营业日期|销售日期|库存日期",
)
_TANK = next(column for column in columns.COLUMNS[Table.TANKS] if column.key == "tank")
_ABOUT_TANK = (*_STATION, _PRODUCT, _UNIT, _REPORT_DATE, _TANK)
TANK_COLUMNS = tuple(c for c in columns.COLUMNS[Table.TANKS] if c.refers_to is None and c is not _TANK)
"""Those of a report that the Tanks table has too."""
_REPORTED_AS = {
    "stock": "current stock|current volume|observed volume|gross volume|product volume|"
    "measured stock|actual stock|实际库存|实盘库存|现有库存|油品体积|油体积|净油体积Vt|罐存|罐存量",
    "read_at": "time|timestamp|date time|date/time|read time|last reading|时间|采集时间|上传时间|盘点时间",
    "capacity": "shell capacity|tank size|full volume|总容量|油罐容量|罐容量|油罐容积",
    "reserve": "heel|dead stock|deadstock|unpumpable|罐底量|罐底油|底油|死库存|死油量",
}
_HOUR = _field("hour", message("Hour"), "小时", "time|hour of day|时段|时间")
_READING = (
    *(_also(column, _REPORTED_AS.get(column.key, "")) for column in TANK_COLUMNS),
    _field("ullage", message("Ullage"), "空容", "空体积|空容量|剩余容量", measure=Measure.QUANTITY),
)
TODAYS_COLUMNS = tuple(
    c for c in columns.COLUMNS[Table.STATIONS] if c.kind is Kind.TIME or c.key == "priority"
)
"""What a list of orders may say of their stations, for that day alone."""
CREW = tuple(c for c in columns.COLUMNS[Table.VEHICLES] if c.key not in ("id", "plate", "kind"))
"""What a list of trucks may say for the Drivers table."""
_TRUCK = (
    _field(
        "plate",
        message("Plate"),
        "车牌号",
        "number plate|licence plate|license plate|registration|车牌|车牌号码|车号|"
        "truck|vehicle|车辆|油罐车|车辆名称|名称|name|车辆编码|编码|编号|id",
        kind=Kind.ID,
    ),
    replace(columns.COMPARTMENT, required=False),
    _also(replace(columns.CAPACITY, required=False), "tank capacity|tank volume|罐容|罐容量|罐体容积"),
    columns.RESERVED,
    _field("total", message("Total capacity"), "总容量", "total volume|总容积", measure=Measure.QUANTITY),
    _field(
        "compartment_count",
        message("Number of compartments"),
        "仓数",
        "compartments|no of compartments|pots|chambers|舱数|车仓数|隔舱数",
        kind=Kind.INTEGER,
    ),
)
_LEG = (
    _field(
        "from",
        message("From"),
        "起点",
        "origin|from id|起点编码|出发地|出发点|从|加油站1编码|油库编码|depot|start|加油站1|加油站1名称|"
        "起点名称|油库|油库名称",
        kind=Kind.ID,
    ),
    _field(
        "to",
        message("To"),
        "终点",
        "destination|to id|终点编码|目的地|到达地|"
        "到|加油站2编码|加油站编码|station|end|加油站2|加油站2名称|"
        "终点名称|加油站|加油站名称",
        kind=Kind.ID,
    ),
)
_LONGEST_LEG = 1e6
"""In km or minutes. Other systems write 99999 or 999999 for a leg that cannot be driven."""
DISTANCE = _field(
    "distance",
    message("Distance"),
    "距离",
    "运距|里程|km|公里|公里数|value",
    measure=Measure.KM,
    most=_LONGEST_LEG,
)
TIME = _field(
    "time",
    message("Driving time"),
    "行驶时间",
    "time|travel time|duration|minutes|min|时间|运输时间|用时|分钟|value",
    measure=Measure.MINUTES,
    most=_LONGEST_LEG,
)
_FROM_DEPOT = replace(
    DISTANCE,
    heading=Word(
        message("Km from the depot"),
        "距油库（公里）",
        "distance from depot|distance from the depot|km from depot|运距|单程运距|距油库距离",
    ),
)
SETTING = _field("setting", message("Setting"), "设置项", "item|name|parameter|设置|参数|项目|名称")
VALUE = _field("value", message("Value"), "值", "数值|取值|设置值|参数值|内容")

_FACTS = (
    _also(_text("truck", heads.TRUCK), _TRUCK[0].heading.others.partition("|名称")[0] + "|plate"),
    replace(heads.FIGURES[heads.TRIP], key="trip"),
    replace(_text("place", heads.PLACE), refers_to=Table.STATIONS),
    *(
        replace(heads.FIGURES[heads.ACTUAL_FIELDS[key]], key=key)
        for key in ("loaded", "received", "returned", "arrive", "begin", "leave", "km")
    ),
    *(_text(key, heads.ACTUAL_FIELDS[key]) for key in ("temperature", "note", "expected")),
)

FIELDS: dict[Role, tuple[Column, ...]] = {
    Role.ACTUALS: (*_FACTS, _PRODUCT, _UNIT, _DATE),
    Role.STATIONS: (*columns.COLUMNS[Table.STATIONS], *_PLACE, _HOURS, *_ORDER, _FROM_DEPOT),
    Role.ORDERS: (*_STATION, *_ORDER, *TODAYS_COLUMNS, _HOURS),
    Role.PRODUCTS: columns.COLUMNS[Table.PRODUCTS],
    **{role: columns.COLUMNS[Table(role.value)] for role in PLAIN_ROLES},
    Role.DEPOTS: (*columns.COLUMNS[Table.DEPOTS], *_PLACE, _HOURS),
    Role.TRUCKS: (*columns.COLUMNS[Table.TRUCKS], *_TRUCK, *CREW),
    Role.COMPARTMENTS: columns.COLUMNS[Table.COMPARTMENTS],
    Role.SETTINGS: (SETTING, VALUE),
    Role.DISTANCES: (*_LEG, DISTANCE, TIME),
    Role.TIMES: (*_LEG, TIME),
    Role.SUPPLY: (
        *(_PRODUCT if column.key == "product" else column for column in columns.COLUMNS[Table.SUPPLY]),
        _field("name", message("Name"), "油库名称", "depot name"),
        _UNIT,
    ),
    Role.TANKS: (*_ABOUT_TANK, *_READING, SOLD, CLOSING_STOCK),
    Role.SALES: (*_ABOUT_TANK, _also(SOLD, "quantity|volume|daily sales|数量|日销量"), CLOSING_STOCK, _HOUR),
}
NEEDED: dict[Role, tuple[tuple[str, ...], ...]] = {
    Role.STATIONS: (("id", "name"),),
    Role.ORDERS: (("id", "name"), ("quantity", "max")),
    Role.PRODUCTS: (("id", "code"),),
    Role.ACTUALS: (("place",),),
    Role.DEPOTS: (("id", "name"),),
    Role.TRUCKS: (("id", "plate"),),
    Role.COMPARTMENTS: (("truck",), ("capacity",)),
    Role.SETTINGS: (("setting",), ("value",)),
    Role.DISTANCES: (("to",), ("distance",)),
    Role.TIMES: (("to",), ("time",)),
    Role.SUPPLY: (("depot", "name"), ("product", "quantity")),
    Role.TANKS: (
        ("id", "name"),
        ("product", "quantity"),
        ("stock", "closing", "quantity", "capacity", "reserve", "daily_sales", "today", "delivered_since"),
    ),
    Role.SALES: (("id", "name"), ("product", "quantity"), ("sold", "quantity")),
    **{role: tuple((c.key,) for c in FIELDS[role] if c.required) for role in PLAIN_ROLES},
}
"""A sheet needs one column of each group. The first group tells its rows apart."""
WITH_PRODUCT_COLUMNS = (Role.STATIONS, Role.ORDERS, Role.SUPPLY, Role.TANKS, Role.SALES)
"""These may have a column for each product, in place of a row."""


def missing_fields(role: Role, fields: Iterable[str]) -> list[str]:
    """Those without which the sheet cannot be read. A product's own column counts as a quantity."""
    stems = {field.partition(":")[0] for field in fields}
    return [group[0] for group in NEEDED[role] if stems.isdisjoint(group)]


@cache
def field_named(role: Role, key: str) -> Column | None:
    """The field with this key, such as `quantity:92#`, `capacity:1` or `sold:2031-05-06`."""
    name, _, product = key.partition(":")
    if product and name == "quantity" and role in WITH_PRODUCT_COLUMNS:
        return quantity_column(product)
    if product and name in ("min", "max") and role in (Role.STATIONS, Role.ORDERS):
        return detail_column(columns.MIN if name == "min" else columns.MAX, product)
    if product and name == "sold" and role is Role.SALES:
        return replace(SOLD, key=key, heading=Word(message("Sold on {date}", date=product), ""))
    if role is Role.TRUCKS and (match := re.fullmatch("(capacity|product):([0-9]{1,2})", key)):
        column, label = columns.RESERVED, message("Compartment {number}: product", number=match[2])
        if match[1] == "capacity":
            column, label = columns.CAPACITY, message("Compartment {number}: capacity", number=match[2])
        return replace(column, key=key, heading=Word(label, ""), required=False)
    return next((column for column in FIELDS[role] if column.key == key), None)


def split_capacities(cell: Cell) -> list[str]:
    """The compartments in a cell such as 8000/4000/4000, 8+4+4 or 3 x 6000. Empty if it is no such list."""
    sizes: list[str] = []
    for part in re.split(r"\s*(?:[/+;|、，；]|,\s|,(?=[0-9]{4}))\s*", text_of(cell)):
        found = re.fullmatch(r"(?:([1-9])\s*[x×*]\s*)?(.+)", part)
        if not found or not is_number(found[2]):
            return []
        sizes += [found[2]] * int(found[1] or 1)
    return sizes
