"""The columns of Trucks, Compartments, Axles, Drivers and Aboard."""

from dataclasses import replace

from core.model import message
from core.tables.columns.orders import QUANTITY
from core.tables.columns.places import TELEPHONE
from core.tables.columns.products import LISTED_PRODUCT, PRODUCT
from core.tables.columns.words import NO, YES
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

TRUCK_TYPE = Column(
    "id",
    Word(message("Truck type"), "车型", "vehicle type|tanker type|车辆类型|油罐车类型|车辆型号|type|类型"),
    Kind.ID,
    message("A kind of truck. For one named truck, give its plate and set Available to 1."),
    field="name",
    required=True,
)
CAPACITY = Column(
    "capacity",
    Word(message("Capacity"), "仓容", "舱容|容量|容积|隔舱容量|车仓容量|volume|size"),
    Kind.NUMBER,
    message("The most that the compartment holds, in the unit of the orders."),
    required=True,
    measure=Measure.QUANTITY,
    above_zero=True,
    most=1e6,
)
COMPARTMENT = Column(
    "number",
    Word(
        message("Compartment"),
        "仓号",
        "隔舱|compartment no|compartment number|"
        "隔舱号|隔舱编号|舱号|车仓|车舱|隔仓|舱位|仓位|车仓号|车仓编号",
    ),
    Kind.INTEGER,
    message("1, 2, 3 and so on, in the order in which they are emptied."),
    field=None,
    required=True,
    least=1,
    most=1000,
)
RESERVED = Column(
    "product",
    replace(
        PRODUCT.heading,
        others="专用油品|限装油品|指定油品|可装油品|reserved for|products|allowed products|products allowed|"
        f"{PRODUCT.heading.others}",
    ),
    Kind.LIST,
    message("The only products or groups that the compartment may hold, separated by commas. Blank: any."),
    refers_to=Table.PRODUCTS,
)

TRUCKS = (
    TRUCK_TYPE,
    Column(
        "available",
        Word(
            message("Available"),
            "可用数量",
            "number available|number of trucks|count|availability|"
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
        shows_default=True,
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
        field="cost_per_km",
        shows_default=True,
        measure=Measure.MONEY_PER_KM,
    ),
    Column(
        "speed",
        Word(
            message("Speed (km/h)"),
            "车速（公里/小时）",
            "车速（km/h）|average speed|速度|平均车速|平均速度|时速|行驶速度",
        ),
        Kind.NUMBER,
        message("The average speed. It is used wherever no driving time is given."),
        field="speed_kmh",
        required=True,
        measure=Measure.SPEED,
        above_zero=True,
        least=1,
    ),
    Column(
        "start",
        Word(
            message("Start"), "出发油库", "start depot|起点|起始油库|出发地|出发|所属油库|油库编码|油库|depot"
        ),
        Kind.ID,
        message("The depot or yard where its day begins. Blank: the first depot."),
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
            "最多趟数",
            "最多车次|maximum trips|trips|最大车次|最大趟数|最大趟次|趟数|车次",
        ),
        Kind.INTEGER,
        message("The most trips in the day. Blank: 1."),
        field="max_trips",
        shows_default=True,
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
        message("The most hours from the start of its day to the end. Blank: no limit."),
        field="max_shift_min",
        measure=Measure.HOURS,
        above_zero=True,
        limit=True,
    ),
    Column(
        "weight",
        Word(
            message("Max weight"),
            "最大载重",
            "maximum weight|payload|weight limit|载重|限重|核定载重|核定载质量|载重量|最大载重量|"
            "核载|额定载重",
        ),
        Kind.NUMBER,
        message("The heaviest load, counted as quantity times density. Blank: no limit."),
        field="max_weight",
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
        values=(True, False),
        shows_default=True,
    ),
    Column(
        "loads_at",
        Word(
            message("Loads at"),
            "发油油库",
            "装油油库|loading depots|loading depot|loading terminals|装车油库|提油油库|可装油库",
        ),
        Kind.LIST,
        message("The depots where it may be loaded, separated by commas. Blank: at Start."),
        rare=True,
        refers_to=Table.DEPOTS,
    ),
    Column(
        "cost_per_hour",
        Word(
            message("Cost per hour"),
            "每小时成本",
            "cost/h|cost/hour|hourly cost|hourly rate|每小时费用|小时成本|时薪",
        ),
        Kind.NUMBER,
        message("The cost of each hour of the shift, waiting included. Blank: 0."),
        rare=True,
        measure=Measure.MONEY,
    ),
    Column(
        "earliest_start",
        Word(
            message("Earliest start"),
            "最早出车",
            "shift start|shift starts|start time|最早出车时间|上班时间|班次开始",
        ),
        Kind.TIME,
        message("Its day begins no earlier. Blank: when Start opens."),
        rare=True,
    ),
    Column(
        "latest_end",
        Word(
            message("Latest end"),
            "最晚收车",
            "shift end|shift ends|end time|latest return|最晚收车时间|下班时间|班次结束",
        ),
        Kind.TIME,
        message("Its day ends no later. For 6:00 on the next morning, type 30:00. Blank: when End closes."),
        rare=True,
        limit=True,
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
        field=None,
        required=True,
        refers_to=Table.TRUCKS,
    ),
    COMPARTMENT,
    CAPACITY,
    RESERVED,
    Column(
        "part_loads",
        Word(message("Part loads"), "允许半仓", "part load|surge plates|有防波板"),
        Kind.CHOICE,
        message("No: on the road it is at most 20 % or at least 80 % full. Blank: yes."),
        rare=True,
        options=(YES, NO),
        values=(True, False),
    ),
)
AXLES = (
    replace(COMPARTMENTS[0], help=message("The truck type that has this axle.")),
    Column(
        "axle",
        Word(message("Axle"), "车轴", "轴|轴组"),
        Kind.ID,
        message("A name for the axle or the group of axles, such as Drive."),
        field="name",
        required=True,
    ),
    Column(
        "empty",
        Word(message("Empty"), "空载轴荷", "empty load|tare|空载"),
        Kind.NUMBER,
        message("Its load on an empty truck, in the unit of Max weight."),
        required=True,
        measure=Measure.WEIGHT,
    ),
    Column(
        "max_load",
        Word(message("Max"), "最大轴荷", "max load|maximum|上限"),
        Kind.NUMBER,
        message("The heaviest load that it may bear. Blank: no limit."),
        measure=Measure.WEIGHT,
        above_zero=True,
        limit=True,
    ),
    Column(
        "least_share",
        Word(message("Least (%)"), "最小占比（%）", "least share"),
        Kind.NUMBER,
        message("The least share of the whole truck's weight that it must bear. Blank: 0."),
        measure=Measure.PERCENT,
    ),
    Column(
        "shares",
        Word(message("Shares (%)"), "各仓分担（%）", "分担比例"),
        Kind.NUMBERS,
        message("For each compartment, the share of its weight that the axle bears, separated by commas."),
        required=True,
        measure=Measure.PERCENT,
        least=-300,
        most=400,
    ),
)
VEHICLES = (
    Column(
        "id",
        Word(message("Truck"), "车辆"),
        Kind.ID,
        message("The truck's name in a plan, such as Semi 2."),
        field="truck",
        required=True,
    ),
    Column(
        "plate",
        Word(
            message("Plate"), "车牌号", "number plate|licence plate|license plate|registration|车牌|车牌号码"
        ),
        Kind.TEXT,
        message("Printed on the truck's sheets."),
    ),
    Column(
        "driver",
        Word(message("Driver"), "司机", "driver name|驾驶员|司机姓名"),
        Kind.TEXT,
        message("Printed on the truck's sheets."),
    ),
    replace(TELEPHONE, help=message("Printed on the truck's sheets."), rare=False),
    *(
        Column(key, heading, Kind.TEXT, message("Printed on the truck's sheets."), rare=True)
        for key, heading in (
            ("escort", Word(message("Escort"), "押运员", "押运|押运员姓名")),
            ("trailer", Word(message("Trailer"), "挂车", "trailer plate|挂车号|挂车牌号|挂车车牌")),
            ("carrier", Word(message("Carrier"), "承运商", "haulier|承运单位|运输公司|所属车队")),
        )
    ),
    Column(
        "kind",
        Word(message("Kind"), "车辆类别"),
        Kind.TEXT,
        message("Such as Semi. An imported list of stations may allow or bar trucks by their kind."),
        rare=True,
    ),
)
ABOARD = (
    replace(VEHICLES[0], key="truck", field=""),
    replace(COMPARTMENT, field="compartment", help=message("The compartment that holds the fuel.")),
    LISTED_PRODUCT,
    replace(
        QUANTITY,
        field="",
        help=message("What it holds as the day begins. 0: it is empty, and last held that product."),
    ),
)
