"""The names and headings of a saved plan's sheets, and the reading of the hidden sheet's rows."""

from core.excel.readers.grid import Book, Sheet
from core.excel.storage.format_version import refuse_newer
from core.model import Message, message, verbatim
from core.tables import columns
from core.tables.cell_parsing import Cell, text_of
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure

SUMMARY = Word(message("Summary"), "汇总")
SCHEDULE = Word(message("Schedule"), "配送明细")
TRIPS = Word(message("Trips"), "趟次", "车次")
UNSERVED = Word(message("Unserved"), "未配送")
BROUGHT_BACK = Word(message("Brought back"), "带回油品")
ACTUALS = Word(message("Actuals"), "实际记录")
LEARNT = Word(message("Learnt"), "学习结果")
GUIDE = Word(message("Guide"), "填写说明")
STAMP = "VRPUS"

ITEM = Word(message("Item"), "项目")
VALUE = Word(message("Value"), "值")
TOTAL_COST = Word(message("Total cost"), "总成本")
TRUCKS_USED = Word(message("Trucks"), "车辆数")
KM = Word(message("Distance (km)"), "里程（公里）", "里程（km）")
LOWER_BOUND = Word(message("Lower bound"), "下界")
FORMAT_NUMBER = Word(message("Format"), "格式")

TRUCK = Word(message("Truck"), "车辆")
TRIP = Word(message("Trip"), "趟次", "车次")
STOP = Word(Message("Stop"), "站序")
QUANTITY = Word(message("Quantity"), "数量")
DEPART = Word(message("Depart"), "出发")
RETURN = Word(message("Return"), "返回")
ARRIVE = Word(message("Arrive"), "到达")
UNLOAD_FROM = Word(message("Unload from"), "开始卸油")
LEAVE = Word(message("Leave"), "离开")
ON_TIME = Word(message("On time (%)"), "准点率（%）")
SPLIT = Word(message("Split"), "拆单")
REASON = Word(message("Reason"), "原因")
KEEP = Word(message("Keep on truck"), "锁定车辆", "固定车辆")
FROZEN = Word(message("Frozen"), "已锁定", "已冻结")
BROKEN = Word(message("Broken rules"), "违反的规则")
DEPOT = Word(message("Depot"), "发油油库", "装油油库|油库")
PINNED = Word(message("Pinned"), "指定发车", "固定发车")
DATE = Word(message("Date"), "日期")
ORDER_NUMBER = Word(message("Order number"), "订单号")
STOCK_BEFORE = Word(message("Stock before"), "卸前库存")
STOCK_AFTER = Word(message("Stock after"), "卸后库存")
TANK = Word(message("Tank"), "油罐号")
PLATE = Word(message("Plate"), "车牌号")
DRIVER = Word(message("Driver"), "司机")
BREAKS = Word(message("Breaks"), "休息")
PLACE = Word(message("Place"), "地点", "station|加油站|加油站编码")
LOADED = Word(message("Loaded"), "实发量", "发油量|实发")
RECEIVED = Word(message("Received"), "实收量", "收油量|实收")
RETURNED = Word(message("Returned"), "回罐量")
BEGIN = Word(message("Begin"), "开始")
TEMPERATURE = Word(message("Temperature"), "油温", "温度")
NOTE = Word(message("Note"), "备注")
DIVERTED = Word(message("Diverted"), "改卸")
EXPECTED = Word(message("Expected"), "预计")
TRUCK_TYPE = columns.TRUCK_TYPE.heading
STATION = columns.STATION.heading
NAME = columns.NAME.heading
PRODUCT = columns.PRODUCT.heading
COMPARTMENT = columns.COMPARTMENT.heading

HEADINGS: dict[Word, tuple[Word, ...]] = {
    SUMMARY: (ITEM, VALUE),
    SCHEDULE: (
        *(TRUCK, TRUCK_TYPE, TRIP, STOP, STATION, NAME, PRODUCT, COMPARTMENT, QUANTITY),
        *(ARRIVE, UNLOAD_FROM, LEAVE, SPLIT, KEEP, BROKEN, DATE, ORDER_NUMBER, STOCK_BEFORE, STOCK_AFTER),
        DIVERTED,
        ON_TIME,
        TANK,
    ),
    TRIPS: (
        TRUCK,
        TRUCK_TYPE,
        TRIP,
        DEPART,
        RETURN,
        KM,
        FROZEN,
        BROKEN,
        DEPOT,
        PINNED,
        DATE,
        PLATE,
        DRIVER,
        BREAKS,
        ON_TIME,
    ),
    UNSERVED: (STATION, PRODUCT, QUANTITY, REASON, NAME, KEEP, DATE, ORDER_NUMBER),
    BROUGHT_BACK: (TRUCK, DEPART, DEPOT, STATION, PRODUCT, COMPARTMENT, QUANTITY),
    ACTUALS: (
        *(TRUCK, TRIP, PLACE, PRODUCT, LOADED, RECEIVED, RETURNED),
        *(ARRIVE, BEGIN, LEAVE, KM, TEMPERATURE, NOTE, EXPECTED),
    ),
}
"""Each sheet's columns. New ones go on the right, since programs read these sheets."""
RARE = frozenset(
    {
        PINNED,
        DATE,
        ORDER_NUMBER,
        STOCK_BEFORE,
        STOCK_AFTER,
        TANK,
        PLATE,
        DRIVER,
        BREAKS,
        EXPECTED,
        DIVERTED,
        ON_TIME,
    }
)
"""The columns that are written only if a row fills them."""
ACTUAL_FIELDS = {
    "place": PLACE,
    "product": PRODUCT,
    "loaded": LOADED,
    "received": RECEIVED,
    "returned": RETURNED,
    "arrive": ARRIVE,
    "begin": BEGIN,
    "leave": LEAVE,
    "km": KM,
    "temperature": TEMPERATURE,
    "note": NOTE,
    "expected": EXPECTED,
}
"""The heading of each field of an `Actual`."""
TIMES = frozenset({DEPART, RETURN, ARRIVE, UNLOAD_FROM, BEGIN, LEAVE})
"""The columns that hold a time of day."""
_NO_HELP = verbatim("")
FIGURES = {
    column.heading: column
    for column in (
        *(Column("", word, Kind.INTEGER, _NO_HELP, most=1e6) for word in (TRIP, COMPARTMENT)),
        *(
            Column("", word, Kind.NUMBER, _NO_HELP, measure=Measure.QUANTITY)
            for word in (QUANTITY, LOADED, RECEIVED, RETURNED)
        ),
        *(Column("", word, Kind.TIME, _NO_HELP) for word in (ARRIVE, BEGIN, LEAVE)),
        # A plan with no closing time may run on for weeks, and must open again.
        *(Column("", word, Kind.TIME, _NO_HELP, most=600_000) for word in (DEPART, UNLOAD_FROM)),
        Column("", KM, Kind.NUMBER, _NO_HELP, measure=Measure.KM),
        Column("", TEMPERATURE, Kind.NUMBER, _NO_HELP, least=-60, most=150),
    )
}
"""The kind and the range of each figure that is read back."""

Stamp = dict[str, list[list[Cell]]]
"""The hidden sheet's rows, by their first cell."""


def find_sheet(book: Book, name: Word) -> Sheet | None:
    return next((sheet for sheet in book.sheets if name.matches(sheet.name)), None)


def is_output_sheet(sheet: Sheet) -> bool:
    return sheet.name == STAMP or any(name.matches(sheet.name) for name in (*HEADINGS, LEARNT, GUIDE))


def written_sheets(stamp: Stamp | None) -> dict[str, float]:
    """The sheets that we wrote, each with the number of its filled cells."""
    rows = (stamp or {}).get("Sheet", ())
    return {text_of(name): count for name, count, *_ in rows if isinstance(count, float)}


def read_stamp(book: Book) -> Stamp | None:
    """The hidden sheet's rows, or None if VRPUS did not write the book. A newer format is refused."""
    summary = find_sheet(book, SUMMARY)
    for line in summary.head if summary and find_sheet(book, SCHEDULE) else ():
        if FORMAT_NUMBER.matches(text_of(line.cells.get(1))):
            refuse_newer(line.cells.get(2), book.name)
    sheet = next((sheet for sheet in book.sheets if sheet.name == STAMP), None)
    stamp: Stamp = {}
    for line in sheet.lines() if sheet else ():
        cells = [line.cells.get(column) for column in range(2, 7)]
        stamp.setdefault(text_of(line.cells.get(1)), []).append(cells)
    if "Format" not in stamp:
        return None
    refuse_newer(stamp["Format"][0][0], book.name)
    return stamp
