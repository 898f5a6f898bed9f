"""The settings."""

from core.model import Message, message
from core.tables.columns.words import NO, YES
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure

SETTINGS = (
    Column(
        "order",
        Word(message("Unloading order"), "卸油顺序", "卸货顺序|卸载顺序"),
        Kind.CHOICE,
        message(
            "Fixed: compartments are emptied in the order of their numbers. Free: any order. Blank: fixed."
        ),
        options=(Word(message("fixed"), "固定", "固定顺序"), Word(message("free"), "自由", "任意|不限|any")),
        values=(True, False),
        field="fixed_order",
        shows_default=True,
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
        shows_default=True,
        above_zero=True,
    ),
    Column(
        "rate",
        Word(message("Unloading rate (per min)"), "卸油速度（每分钟）", "卸油速率|卸油流速|卸油流量"),
        Kind.NUMBER,
        message("The quantity unloaded in a minute. Blank: instant."),
        field="unloading_rate",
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
        shows_default=True,
    ),
    Column(
        "date",
        Word(message("Date"), "日期", "delivery date|plan date|配送日期|计划日期|送货日期"),
        Kind.DATE,
        message("The day of delivery, such as 2025-03-31. Times count from its midnight."),
        rare=True,
    ),
    Column(
        "not_before",
        Word(message("Not before"), "不早于", "now|time now|当前时间|最早装车时间|最早装油时间"),
        Kind.TIME,
        message("Only a frozen trip begins loading earlier. Blank: 0:00."),
        rare=True,
        measure=Measure.CLOCK,
    ),
    Column(
        "margin_min",
        Word(
            message("Margin (min)"),
            "截止前余量（分钟）",
            "closing margin|safety margin|time buffer|余量|时间余量|提前量",
        ),
        Kind.NUMBER,
        message("Unloading starts at least this many minutes before a station closes. Blank: 0."),
        rare=True,
        measure=Measure.MINUTES,
    ),
    Column(
        "cost_per_stop",
        Word(
            message("Cost per stop"),
            "每站成本",
            "stop cost|cost/stop|cost per drop|每站费用|停靠成本|每次停靠成本",
        ),
        Kind.NUMBER,
        message("The cost of each stop at a station. Blank: 0."),
        rare=True,
        measure=Measure.MONEY,
    ),
    Column(
        "one_truck_at_station",
        Word(
            message("One truck at a station"),
            "同站只卸一车",
            "one truck at a time|one truck per station|一站一车",
        ),
        Kind.CHOICE,
        message("Yes: no two trucks unload at a station at the same time. Blank: no."),
        rare=True,
        options=(NO, YES),
        values=(False, True),
    ),
    Column(
        "max_driving",
        Word(
            message("Max driving (h)"),
            "连续驾驶上限（小时）",
            "maximum driving|max driving time|driving limit|最长连续驾驶|连续驾驶时间|最长连续驾驶时间",
        ),
        Kind.NUMBER,
        message("The most hours at the wheel before the driver must take a break. Blank: no limit."),
        field="max_driving_min",
        rare=True,
        needs="break_min",
        measure=Measure.HOURS,
        least=0.01,
        limit=True,
    ),
    Column(
        "break_min",
        Word(message("Break (min)"), "休息时间（分钟）", "break time|rest|rest time|休息|休息时长"),
        Kind.NUMBER,
        message("The minutes of that break."),
        rare=True,
        measure=Measure.MINUTES,
    ),
    Column(
        "stops_count_as_breaks",
        Word(message("Stops count as breaks"), "装卸算作休息", "装卸油算休息|停靠算休息"),
        Kind.CHOICE,
        message("Yes: loading and unloading count towards a break, as waiting does. Blank: no."),
        rare=True,
        options=(NO, YES),
        values=(False, True),
    ),
    Column(
        "smallest_drop",
        Word(
            message("Smallest drop"), "最小卸油量", "minimum drop|min drop|minimum delivery|最小配送量|起送量"
        ),
        Kind.NUMBER,
        message("The least that is delivered where VRPUS chooses the quantity. Blank: 0."),
        rare=True,
        measure=Measure.QUANTITY,
    ),
    Column(
        "holiday_sales",
        Word(message("Holiday sales factor"), "节假日销量系数", "holiday factor|sales factor|销量系数"),
        Kind.NUMBER,
        message("The tanks' forecast is multiplied by this, such as 1.3 for 30 % more. Blank: 1."),
        rare=True,
        above_zero=True,
        most=10,
    ),
    Column(
        "holiday_from",
        Word(message("Holiday from"), "节假日首日"),
        Kind.DATE,
        message("The first day on which that factor holds. Blank: from now."),
        rare=True,
    ),
    Column(
        "holiday_until",
        Word(message("Holiday until"), "节假日末日"),
        Kind.DATE,
        message("The last day on which that factor holds. Blank: it does not end."),
        rare=True,
    ),
)
