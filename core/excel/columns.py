"""The columns of the input tables, with the other headings that depots use for them."""

from dataclasses import replace

from core.excel.names import Word
from core.excel.schema import Column, Kind, Measure, Table
from core.model import Message, message

YES = Word(message("yes"), "是", "y|true|1|有|带|√|✓|✔|metered")
NO = Word(message("no"), "否", "n|false|0|无|没有|不带|×|✗|none|unmetered")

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
PRODUCT = Column(
    "id",
    Word(
        message("Product"),
        "油品",
        "product name|油品名称|产品名称|产品|品种|品名|品号|油品类型|油品种类|标号|grade|fuel|fuel type",
    ),
    Kind.ID,
    message("The product's name, which also heads its column of orders."),
    required=True,
)
TRUCK_TYPE = Column(
    "id",
    Word(message("Truck type"), "车型", "vehicle type|tanker type|车辆类型|油罐车类型|车辆型号|type|类型"),
    Kind.ID,
    message("A kind of truck. For one named truck, give its plate and set Available to 1."),
    required=True,
)
CAPACITY = Column(
    "capacity",
    Word(message("Capacity"), "舱容", "仓容|容量|容积|隔舱容量|车仓容量|volume|size"),
    Kind.NUMBER,
    message("The most that the compartment holds, in the unit of the orders."),
    required=True,
    measure=Measure.QUANTITY,
    above_zero=True,
)
COMPARTMENT = Column(
    "number",
    Word(
        message("Compartment"),
        "隔舱",
        "compartment no|compartment number|"
        "隔舱号|隔舱编号|舱号|仓号|车仓|车舱|隔仓|舱位|仓位|车仓号|车仓编号",
    ),
    Kind.INTEGER,
    message("1, 2, 3 and so on, in the order in which they are emptied."),
    required=True,
    least=1,
)
RESERVED = Column(
    "product",
    replace(PRODUCT.heading, others=f"专用油品|限装油品|指定油品|reserved for|{PRODUCT.heading.others}"),
    Kind.ID,
    message("The only product that the compartment may hold. Blank: any."),
    refers_to=Table.PRODUCTS,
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
_TRUCKS = (
    TRUCK_TYPE,
    Column(
        "available",
        Word(
            message("Available"),
            "可用数量",
            "number available|number of trucks|count|"
            "quantity|qty|数量|车辆数|车辆数量|可用车辆数|可用车辆|台数|可用",
        ),
        Kind.INTEGER,
        message("How many trucks of this type there are today. Blank: unlimited."),
        most=1e6,
        limit=True,
    ),
    Column(
        "fixed_cost",
        Word(message("Fixed cost"), "固定成本", "固定费用|出车成本|出车费|启用成本"),
        Kind.NUMBER,
        message("The cost of using one truck for the day. Blank: 0."),
        measure=Measure.MONEY,
    ),
    Column(
        "km_cost",
        Word(
            message("Cost per km"),
            "每公里成本",
            "cost/km|km cost|每公里费用|每公里运费|公里成本|单位距离运输成本|单位距离成本|单位运输成本",
        ),
        Kind.NUMBER,
        message("Blank: 1."),
        measure=Measure.MONEY_PER_KM,
    ),
    Column(
        "speed",
        Word(message("Speed (km/h)"), "车速（km/h）", "average speed|速度|平均车速|平均速度|时速|行驶速度"),
        Kind.NUMBER,
        message("The average speed. It is used wherever no driving time is given."),
        required=True,
        measure=Measure.SPEED,
        above_zero=True,
    ),
    Column(
        "start",
        Word(
            message("Start"), "出发油库", "start depot|起点|起始油库|出发地|出发|所属油库|油库编码|油库|depot"
        ),
        Kind.ID,
        message("The depot where it is loaded. Blank: the first depot."),
        refers_to=Table.DEPOTS,
    ),
    Column(
        "end",
        Word(message("End"), "收车地点", "end depot|终点|结束油库|返回油库|返回地|停车场|车场|yard"),
        Kind.ID,
        message("The depot or yard where its day ends. Blank: the same as Start."),
        refers_to=Table.DEPOTS,
    ),
    Column(
        "trips",
        Word(
            message("Max trips"),
            "最多车次",
            "maximum trips|trips|最大车次|最多趟数|最大趟数|最大趟次|趟数|车次",
        ),
        Kind.INTEGER,
        message("The most trips in the day. Blank: 1."),
        least=1,
        most=1000,
    ),
    Column(
        "shift",
        Word(
            message("Max shift (h)"),
            "班次时长（小时）",
            "maximum shift|shift|shift length|最长班次|最长工时|最大工时|最长工作时间|最大工作时间|工作时长",
        ),
        Kind.NUMBER,
        message("The most hours from the first loading to the end of the day. Blank: no limit."),
        measure=Measure.HOURS,
        above_zero=True,
        limit=True,
    ),
    Column(
        "weight",
        Word(
            message("Max weight"),
            "最大载重",
            "maximum weight|payload|weight limit|载重|限重|核定载重|核定载质量|载重量|最大载重量",
        ),
        Kind.NUMBER,
        message("The heaviest load, counted as quantity times density. Blank: no limit."),
        measure=Measure.WEIGHT,
        above_zero=True,
        limit=True,
    ),
    Column(
        "metered",
        Word(message("Metered"), "带流量计", "meter|流量计|有流量计|是否带流量计|有无流量计|是否计量|计量"),
        Kind.CHOICE,
        message("With a meter, stations may share a compartment. Blank: yes."),
        options=(YES, NO),
    ),
)
_COMPARTMENTS = (
    Column(
        "truck",
        replace(
            TRUCK_TYPE.heading,
            others=f"{TRUCK_TYPE.heading.others}|车牌号|车牌|plate|truck|车辆|油罐车|车辆编码",
        ),
        Kind.ID,
        message("The truck type that has this compartment."),
        required=True,
        refers_to=Table.TRUCKS,
    ),
    COMPARTMENT,
    CAPACITY,
    RESERVED,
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
    Table.TRUCKS: _TRUCKS,
    Table.COMPARTMENTS: _COMPARTMENTS,
    Table.SETTINGS: _SETTINGS,
}
