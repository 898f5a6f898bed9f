"""The columns of trucks and their compartments, with the other headings that depots use for them."""

from dataclasses import replace

from core.model import message
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

YES = Word(message("yes"), "是", "y|true|1|有|带|√|✓|✔|metered")
NO = Word(message("no"), "否", "n|false|0|无|没有|不带|×|✗|none|unmetered")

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

TRUCKS = (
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
COMPARTMENTS = (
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
