"""The columns of the input tables, with the other headings that depots use for them."""

from dataclasses import replace

from core.model import Message, message
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table
from core.tables.truck_columns import COMPARTMENTS, PRODUCT, TRUCKS

STATION = Column(
    "id",
    Word(
        message("Station"),
        "加油站编码",
        "station id|station code|station no|station number|加油站编号|加油站代码|油站编码|油站编号|站点编码|"
        "站点编号|站编码|站号|客户编码|客户编号|site id|site code|customer id|编码|编号|代码|id|code|"
        "加油站|油站|站点|客户|site|customer",
    ),
    Kind.ID,
    message("The station's code. Each station has its own."),
    required=True,
)
NAME = Column(
    "name",
    Word(
        message("Name"),
        "名称",
        "station name|加油站名称|油站名称|站点名称|站名|客户名称|"
        "site name|customer name|加油站|油站|站点|客户",
    ),
    Kind.TEXT,
    message("Shown on the map and on paper."),
)
X = Column(
    "x",
    Word(message("X"), "X坐标", "横坐标|坐标X|x coordinate|easting"),
    Kind.NUMBER,
    message("Position from west to east, in km. May be blank if the distances are given."),
    measure=Measure.KM,
    least=-1e7,
    most=1e7,
)
Y = replace(
    X,
    key="y",
    heading=Word(message("Y"), "Y坐标", "纵坐标|坐标Y|y coordinate|northing"),
    help=message("Position from south to north, in km. May be blank if the distances are given."),
)
LONGITUDE = Column(
    "x",
    Word(message("Longitude"), "经度", "lon|lng|long|东经"),
    Kind.NUMBER,
    message("In degrees, such as 121.47. May be blank if the distances are given."),
    measure=Measure.DEGREES,
    least=-180,
    most=180,
)
LATITUDE = replace(
    LONGITUDE,
    key="y",
    heading=Word(message("Latitude"), "纬度", "lat|北纬"),
    help=message("In degrees, such as 31.23. May be blank if the distances are given."),
    least=-90,
    most=90,
)
OPENS = Column(
    "opens",
    Word(
        message("Opens"),
        "开始时间",
        "open|opening|opening time|open from|earliest|收油开始|收油开始时间|开始收油|开始收油时间|最早时间|"
        "最早到达时间|开门时间|开门|营业开始|营业开始时间|开放时间|开始",
    ),
    Kind.TIME,
    message("The earliest start of unloading, such as 8:00. Blank: 0:00."),
    measure=Measure.CLOCK,
)
CLOSES = replace(
    OPENS,
    key="closes",
    heading=Word(
        message("Closes"),
        "结束时间",
        "close|closing|closing time|open until|"
        "latest|收油结束|收油结束时间|结束收油|结束收油时间|收油截止|截止时间|"
        "最晚时间|最晚到达时间|关门时间|关门|营业结束|营业结束时间|关闭时间|结束",
    ),
    help=message("The latest start of unloading. Earlier than Opens means overnight. Blank: never closes."),
    limit=True,
)
_STATIONS = (
    STATION,
    NAME,
    X,
    Y,
    OPENS,
    CLOSES,
    Column(
        "service",
        Word(
            message("Service (min)"),
            "卸油时间（分钟）",
            "service time|unloading time|stop time|服务时间|卸油时长|服务时长|停留时间|作业时间",
        ),
        Kind.NUMBER,
        message("Minutes at each stop, besides the time that the unloading rate gives. Blank: 0."),
        measure=Measure.MINUTES,
    ),
    Column(
        "allowed",
        Word(
            message("Trucks allowed"),
            "允许车型",
            "allowed trucks|truck types allowed|"
            "vehicles allowed|可用车型|准入车型|限定车型|允许车辆|可进车型",
        ),
        Kind.LIST,
        message("The truck types that may enter, separated by commas. Blank: all."),
        refers_to=Table.TRUCKS,
    ),
    Column(
        "priority",
        Word(message("Priority"), "优先级", "紧急程度|优先"),
        Kind.CHOICE,
        message("1 urgent, 2 normal, 3 if there is room. Blank: 2."),
        options=(
            Word(Message("1"), "1", "urgent|high|紧急|加急|高"),
            Word(Message("2"), "2", "normal|medium|普通|正常|一般|中"),
            Word(Message("3"), "3", "if there is room|low|低"),
        ),
    ),
)
_PRODUCTS = (
    replace(PRODUCT, heading=replace(PRODUCT.heading, others=f"{PRODUCT.heading.others}|name|名称")),
    Column(
        "transit",
        Word(
            message("Max transit (h)"),
            "在途时限（小时）",
            "transit limit|max transit time|maximum transit|"
            "最长在途时间|最大在途时间|在途时间|最长运输时间|运输时限",
        ),
        Kind.NUMBER,
        message("The most hours from leaving the depot to the start of unloading. Blank: no limit."),
        measure=Measure.HOURS,
        above_zero=True,
        limit=True,
    ),
    Column(
        "density",
        Word(message("Density"), "密度", "比重|油品密度"),
        Kind.NUMBER,
        message("Weight per unit of quantity, such as 0.74 kg per litre. Blank: 1."),
        measure=Measure.DENSITY,
        above_zero=True,
    ),
)
_DEPOTS = (
    Column(
        "id",
        Word(
            message("Depot"),
            "油库编码",
            "depot id|depot code|油库编号|油库代码|编码|编号|代码|id|code|油库|仓库|配送中心|terminal",
        ),
        Kind.ID,
        message("The code of a depot, or of a yard where trucks park. No station may have the same."),
        required=True,
    ),
    replace(NAME, heading=replace(NAME.heading, others="depot name|油库名称|油库")),
    X,
    Y,
    replace(OPENS, help=message("The earliest start of loading. Blank: 0:00.")),
    replace(CLOSES, help=message("Trucks must be back by then. Blank: never closes.")),
    Column(
        "loading",
        Word(
            message("Loading (min)"), "装油时间（分钟）", "loading time|装车时间|装载时间|装油时长|发油时间"
        ),
        Kind.NUMBER,
        message("Minutes to load one trip. Blank: 0."),
        measure=Measure.MINUTES,
    ),
)
_SETTINGS = (
    Column(
        "order",
        Word(message("Unloading order"), "卸油顺序", "卸货顺序|卸载顺序"),
        Kind.CHOICE,
        message(
            "Fixed: compartments are emptied in the order of their numbers. Free: any order. Blank: fixed."
        ),
        options=(Word(message("fixed"), "固定", "固定顺序"), Word(message("free"), "自由", "任意|不限|any")),
    ),
    Column(
        "unit",
        Word(message("Unit"), "单位", "units|计量单位|数量单位"),
        Kind.TEXT,
        message("The unit of orders and compartments, such as L."),
    ),
    Column(
        "road_factor",
        Word(message("Road factor"), "道路系数", "绕行系数|路网系数|迂回系数|detour factor"),
        Kind.NUMBER,
        message("Straight lines are multiplied by this where no distance is given. Blank: 1."),
        above_zero=True,
    ),
    Column(
        "rate",
        Word(message("Unloading rate (per min)"), "卸油速度（每分钟）", "卸油速率|卸油流速|卸油流量"),
        Kind.NUMBER,
        message("The quantity unloaded in a minute. Blank: instant."),
        measure=Measure.RATE,
        above_zero=True,
        limit=True,
    ),
    Column(
        "datum",
        Word(message("Coordinate system"), "坐标系", "datum"),
        Kind.CHOICE,
        message("For road maps: WGS-84 (GPS), GCJ-02 (Amap, Tencent) or BD-09 (Baidu). Blank: WGS-84."),
        options=(
            Word(Message("WGS-84"), "WGS-84", "gps"),
            Word(Message("GCJ-02"), "GCJ-02", "高德|腾讯|amap"),
            Word(Message("BD-09"), "BD-09", "百度|baidu"),
        ),
    ),
)

COLUMNS: dict[Table, tuple[Column, ...]] = {
    Table.STATIONS: _STATIONS,
    Table.PRODUCTS: _PRODUCTS,
    Table.DEPOTS: _DEPOTS,
    Table.TRUCKS: TRUCKS,
    Table.COMPARTMENTS: COMPARTMENTS,
    Table.SETTINGS: _SETTINGS,
}
