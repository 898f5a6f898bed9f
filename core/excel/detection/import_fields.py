"""What a sheet may hold, and what each of its columns may then be."""

import re
from dataclasses import replace
from enum import StrEnum, auto
from functools import cache

from core.model import Message, message, verbatim
from core.tables import columns
from core.tables.name_matching import Word
from core.tables.schema import QUANTITY_PREFIX, Column, Kind, Measure, Table, quantity_column


class Role(StrEnum):
    STATIONS = auto()
    ORDERS = auto()
    PRODUCTS = auto()
    DEPOTS = auto()
    TRUCKS = auto()
    COMPARTMENTS = auto()
    SETTINGS = auto()
    DISTANCES = auto()
    TIMES = auto()

    @property
    def word(self) -> Word:
        return _ROLE_WORDS.get(self) or Table(self.value).word

    @property
    def between_places(self) -> bool:
        return self in (Role.DISTANCES, Role.TIMES)


_ROLE_WORDS = {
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


def _field(key: str, heading: Word, kind: Kind = Kind.TEXT, measure: Measure | None = None) -> Column:
    return Column(key, heading, kind, verbatim(""), measure=measure)


_PRODUCT_CODES = "product code|product id|油品编码|油品编号|油品代码"
_PLACE = (
    replace(columns.LONGITUDE, key="longitude"),
    replace(columns.LATITUDE, key="latitude"),
    _field(
        "longitude_latitude",
        Word(
            message("Longitude, latitude"),
            "经纬度",
            "lon lat|lng lat|long lat|经度纬度|经纬度坐标|坐标|"
            "coordinates|coordinate|gps|position|location|位置",
        ),
    ),
    _field(
        "latitude_longitude", Word(message("Latitude, longitude"), "纬度经度", "lat lon|lat lng|lat long")
    ),
    _field("x_y", Word(message("X, Y"), "XY坐标")),
    _field(
        "hours",
        Word(
            message("Receiving hours"),
            "收油时间",
            "hours|opening hours|time window|营业时间|收油时段|收货时间|接卸时间|时间窗|作业时段|工作时间",
        ),
    ),
)
QUANTITY = _field(
    "quantity",
    Word(
        message("Quantity"),
        "数量",
        "需求量|订单量|订货量|要货量|配送量|订单数量|需求数量|订货数量|最可能需求量|计划量|需求|订单|"
        "qty|order quantity|quantity ordered|ordered|order|orders|demand|volume|amount",
    ),
    Kind.NUMBER,
    Measure.QUANTITY,
)
_ORDER = (
    _field(
        "product",
        replace(columns.PRODUCT.heading, others=f"{columns.PRODUCT.heading.others}|{_PRODUCT_CODES}"),
    ),
    QUANTITY,
    _field("unit", Word(message("Unit"), "单位", "计量单位|uom")),
    _field("date", Word(message("Date"), "日期", "delivery date|配送日期|送货日期|计划日期")),
)
PLATES = "plate|number plate|licence plate|license plate|registration|车牌号|车牌|车牌号码|车号"
_TRUCK = (
    _field(
        "plate",
        Word(
            message("Plate"),
            "车牌号",
            f"{PLATES}|truck|vehicle|车辆|油罐车|车辆名称|名称|name|车辆编码|编码|编号|id",
        ),
        Kind.ID,
    ),
    replace(columns.COMPARTMENT, required=False),
    replace(columns.CAPACITY, required=False),
    columns.RESERVED,
)
_LEG = (
    _field(
        "from",
        Word(
            message("From"),
            "起点",
            "origin|from id|起点编码|出发地|出发点|从|加油站1编码|油库编码|depot|start|加油站1|加油站1名称|"
            "起点名称|油库|油库名称",
        ),
        Kind.ID,
    ),
    _field(
        "to",
        Word(
            message("To"),
            "终点",
            "destination|to id|终点编码|目的地|到达地|"
            "到|加油站2编码|加油站编码|station|end|加油站2|加油站2名称|"
            "终点名称|加油站|加油站名称",
        ),
        Kind.ID,
    ),
)
DISTANCE = _field(
    "distance", Word(message("Distance"), "距离", "运距|里程|km|公里|公里数|value"), Kind.NUMBER, Measure.KM
)
TIME = _field(
    "time",
    Word(
        message("Driving time"),
        "行驶时间",
        "time|travel time|duration|minutes|min|时间|运输时间|用时|分钟|value",
    ),
    Kind.NUMBER,
    Measure.MINUTES,
)
SETTING = _field("setting", Word(message("Setting"), "设置项", "item|name|parameter|设置|参数|项目|名称"))
VALUE = _field("value", Word(message("Value"), "值", "数值|取值|设置值|参数值|内容"))

FIELDS: dict[Role, tuple[Column, ...]] = {
    Role.STATIONS: (*columns.COLUMNS[Table.STATIONS], *_PLACE, *_ORDER),
    Role.ORDERS: (columns.STATION, columns.NAME, *_ORDER),
    Role.PRODUCTS: (
        *columns.COLUMNS[Table.PRODUCTS],
        _field(
            "code", Word(message("Product code"), "油品编码", f"{_PRODUCT_CODES}|code|id|编码|编号"), Kind.ID
        ),
    ),
    Role.DEPOTS: (*columns.COLUMNS[Table.DEPOTS], *_PLACE),
    Role.TRUCKS: (*columns.COLUMNS[Table.TRUCKS], *_TRUCK),
    Role.COMPARTMENTS: columns.COLUMNS[Table.COMPARTMENTS],
    Role.SETTINGS: (SETTING, VALUE),
    Role.DISTANCES: (*_LEG, DISTANCE, TIME),
    Role.TIMES: (*_LEG, TIME),
}
NEEDED: dict[Role, tuple[tuple[str, ...], ...]] = {
    Role.STATIONS: (("id", "name"),),
    Role.ORDERS: (("id", "name"),),
    Role.PRODUCTS: (("id", "code"),),
    Role.DEPOTS: (("id", "name"),),
    Role.TRUCKS: (("id", "plate"), ("speed",)),
    Role.COMPARTMENTS: (("truck",), ("number",), ("capacity",)),
    Role.SETTINGS: (("setting",), ("value",)),
    Role.DISTANCES: (("from",), ("to",), ("distance",)),
    Role.TIMES: (("from",), ("to",), ("time",)),
}
"""A sheet needs one column of each group. The first group tells its rows apart."""


@cache
def field_named(role: Role, key: str) -> Column | None:
    """Besides the fixed fields there are `quantity:92#` for orders, and `capacity:1` and
    `product:1` for trucks.
    """
    if role in (Role.STATIONS, Role.ORDERS) and key.startswith(QUANTITY_PREFIX) and key != QUANTITY_PREFIX:
        return quantity_column(key.removeprefix(QUANTITY_PREFIX))
    if role is Role.TRUCKS and (match := re.fullmatch("(capacity|product):([0-9]{1,2})", key)):
        label: Message = (
            message("Compartment {number}: capacity", number=match[2])
            if match[1] == "capacity"
            else message("Compartment {number}: product", number=match[2])
        )
        column = columns.CAPACITY if match[1] == "capacity" else columns.RESERVED
        return replace(column, key=key, heading=Word(label, ""), required=False)
    return next((column for column in FIELDS[role] if column.key == key), None)
