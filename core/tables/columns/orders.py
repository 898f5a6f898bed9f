"""What an order may say besides its quantity: further columns of the Orders sheet."""

from dataclasses import replace

from core.model import message
from core.tables.columns.places import SUPPLIED_FROM
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure

ORDERS_SHEET = Word(message("Orders"), "订单")
QUANTITY = Column(
    "quantity",
    Word(message("Quantity"), "数量"),
    Kind.NUMBER,
    message("The quantity ordered."),
    field=None,
    required=True,
    measure=Measure.QUANTITY,
)
MIN = Column(
    "min",
    Word(
        message("Min"),
        "下限",
        "minimum|min quantity|minimum quantity|at least|需求量下限|数量下限|最小量|最少",
    ),
    Kind.NUMBER,
    message("The least that VRPUS may choose to deliver. Blank: the quantity."),
    field="minimum",
    rare=True,
    measure=Measure.QUANTITY,
)
MAX = replace(
    MIN,
    key="max",
    heading=Word(
        message("Max"),
        "上限",
        "maximum|max quantity|maximum quantity|at most|需求量上限|数量上限|最大量|最多",
    ),
    help=message("The most that VRPUS may choose to deliver. Blank: the quantity."),
    field="maximum",
)
ORDER_DETAILS = (
    MIN,
    MAX,
    replace(
        SUPPLIED_FROM,
        key="order_from",
        help=message("The depots where this order may be loaded. Blank: as for the station."),
        field="supplied_from",
    ),
    Column(
        "order_number",
        Word(
            message("Order number"), "订单号", "order no|order id|order ref|po number|订单编号|单号|要货单号"
        ),
        Kind.TEXT,
        message("Printed with the order."),
        field="number",
        rare=True,
    ),
    Column(
        "order_note",
        Word(message("Order note"), "订单备注", "note|notes|remark|remarks|comment|comments|备注"),
        Kind.TEXT,
        message("Printed with the order."),
        field="note",
        rare=True,
    ),
    Column(
        "by",
        Word(message("By"), "最晚送达", "deliver by|due by|deadline|最迟送达|送达时限"),
        Kind.TIME,
        message("Unloading starts no later. Blank: at any time within the station's hours."),
        rare=True,
        limit=True,
    ),
)
