"""The columns of Stations and Depots."""

from dataclasses import replace

from core.model import Message, message
from core.tables.columns.words import NO_TRUCK
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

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
    field=None,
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
    field=None,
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
_OPENS = (
    "open|opening|opening time|open from|earliest|收油开始时间|开始收油|开始收油时间|最早时间|"
    "最早到达时间|开门时间|开门|营业开始|营业开始时间|开放时间|开始"
)
_CLOSES = (
    "close|closing|closing time|open until|latest|收油结束|收油结束时间|结束收油|结束收油时间|截止时间|"
    "最晚时间|最晚到达时间|关门时间|关门|营业结束|营业结束时间|关闭时间|结束"
)
OPENS = Column(
    "opens",
    Word(message("Opens"), "收油开始", f"开始时间|{_OPENS}|opens 1|收油开始1|开始时间1"),
    Kind.TIME,
    message("The earliest start of unloading, such as 8:00. Blank: 0:00."),
)
CLOSES = replace(
    OPENS,
    key="closes",
    heading=Word(message("Closes"), "收油截止", f"结束时间|{_CLOSES}|closes 1|收油截止1|结束时间1"),
    help=message("The latest start of unloading. Earlier than Opens means overnight. Blank: never closes."),
    limit=True,
)
SUPPLIED_FROM = Column(
    "supplied_from",
    Word(
        message("Supplied from"),
        "供油油库",
        "supplied by|supply depot|supply terminal|loading depot|loading terminal|"
        "供货油库|发油油库|提油油库|配送油库",
    ),
    Kind.LIST,
    message("The depots where its orders may be loaded, separated by commas. Blank: any."),
    rare=True,
    refers_to=Table.DEPOTS,
)
TELEPHONE = Column(
    "telephone",
    Word(message("Telephone"), "电话", "phone|tel|phone number|telephone number|mobile|联系电话|手机|手机号"),
    Kind.TEXT,
    message("Printed on the driver's sheet."),
    rare=True,
)
_PRIORITY = Column(
    "priority",
    Word(message("Priority"), "优先级", "prio|urgency|紧急程度|优先"),
    Kind.CHOICE,
    message("1 urgent, 2 normal, 3 if there is room. Blank: the Usual priority, or 2."),
    options=(
        Word(Message("1"), "1", "urgent|high|must|紧急|加急|急|高|必送|今天必送|今日必送"),
        Word(Message("2"), "2", "normal|medium|普通|正常|一般|中"),
        Word(Message("3"), "3", "if there is room|low|低"),
    ),
    values=(1, 2, 3),
    shows_default=True,
)
STATIONS = (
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
            "service time|unloading time|unload time|stop time|服务时间|卸油时长|服务时长|停留时间|作业时间",
        ),
        Kind.NUMBER,
        message("Minutes at each stop, besides the time that the unloading rate gives. Blank: 0."),
        field="service_min",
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
        message("The truck types that may enter, separated by commas. Blank: all. None: it is closed."),
        options=(NO_TRUCK,),
        values=((),),
        field="trucks_allowed",
        refers_to=Table.TRUCKS,
    ),
    _PRIORITY,
    replace(
        OPENS,
        key="opens_2",
        heading=Word(
            message("Opens 2"), "收油开始2", "open 2|opening 2|reopens|second opening|开始时间2|第二时段开始"
        ),
        help=message("The start of a second span of receiving hours, such as 14:00. Blank: there is none."),
        rare=True,
    ),
    replace(
        CLOSES,
        key="closes_2",
        heading=Word(
            message("Closes 2"),
            "收油截止2",
            "close 2|closing 2|second closing|结束时间2|收油结束2|第二时段结束",
        ),
        help=message("The end of the second span. Blank: it does not end."),
        rare=True,
        needs="opens_2",
    ),
    Column(
        "largest_truck",
        Word(
            message("Largest truck"),
            "最大进站车容",
            "largest tanker|largest vehicle|max truck size|max vehicle size|max truck capacity|"
            "最大车容|最大车辆容量",
        ),
        Kind.NUMBER,
        message("The largest truck that may enter, as the total of its compartments. Blank: any."),
        rare=True,
        measure=Measure.QUANTITY,
        above_zero=True,
        limit=True,
    ),
    SUPPLIED_FROM,
    Column(
        "ready",
        Word(message("Ready"), "最早发车", "ready at|release time|最早发车时间|可发货时间|备货完成时间"),
        Kind.TIME,
        message("No trip with this station's orders departs earlier. Blank: 0:00."),
        rare=True,
    ),
    Column(
        "address",
        Word(message("Address"), "地址", "street address|station address|加油站地址|详细地址|收货地址"),
        Kind.TEXT,
        message("Printed on the driver's sheet."),
        rare=True,
    ),
    TELEPHONE,
    Column(
        "note",
        Word(message("Note"), "备注", "notes|remark|remarks|comment|comments|instructions|注意事项"),
        Kind.TEXT,
        message("Printed on the driver's sheet."),
        rare=True,
    ),
    replace(
        _PRIORITY,
        key="usual_priority",
        heading=Word(message("Usual priority"), "长期优先级", "standing priority"),
        help=message("The Priority of every day that gives no other."),
        shows_default=False,
        rare=True,
    ),
    Column(
        "agreed_km",
        Word(message("Agreed distance (km)"), "结算里程（公里）", "核定里程|计费里程"),
        Kind.NUMBER,
        message("The distance by which carriers are paid. Blank: the distance from the depot that loads."),
        rare=True,
        measure=Measure.KM,
    ),
)
DEPOTS = (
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
    replace(
        OPENS,
        heading=Word(message("Opens"), "开始时间", f"{_OPENS}|发油开始|收油开始"),
        help=message("The earliest start of loading. Blank: 0:00."),
    ),
    replace(
        CLOSES,
        heading=Word(message("Closes"), "结束时间", f"{_CLOSES}|发油截止|收油截止"),
        help=message("Loading ends by then, and trucks that park here are back. Blank: never closes."),
    ),
    Column(
        "loading",
        Word(
            message("Loading (min)"),
            "发油时间（分钟）",
            "装油时间（分钟）|loading time|装车时间|装载时间|装油时长",
        ),
        Kind.NUMBER,
        message("Minutes to load one trip. Blank: 0."),
        field="loading_min",
        shows_default=True,
        measure=Measure.MINUTES,
    ),
    Column(
        "bays",
        Word(
            message("Bays"),
            "鹤位数",
            "loading bays|number of bays|loading racks|racks|gantries|loading positions|"
            "装车位数|装车位|鹤位|鹤位数量|发油台|发油台数|发油位|装油位",
        ),
        Kind.INTEGER,
        message("How many trucks can load at once. Blank: any number."),
        rare=True,
        most=1000,
        limit=True,
    ),
)
