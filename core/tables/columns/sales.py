"""The columns of Sales. It is too long to be a table of cells, and is held as `Tables.sales`."""

from core.model import message
from core.tables.columns.stocks import TANKS
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure

SALES_WORD = Word(
    message("Sales"),
    "销量",
    "sales history|daily sales|销售|销售记录|销售量|历史销量|日销量|加油站销量",
)
SOLD = Column(
    "sold",
    Word(
        message("Sold"),
        "销售量",
        "sales|quantity sold|volume sold|sales volume|throughput|销量|销售数量|当日销量|昨日销量|"
        "yesterday's sales|sales yesterday|sold yesterday|期间付出|本期付出|付出数量|付油量",
    ),
    Kind.NUMBER,
    message("The quantity sold on that day. Blank: not known."),
    measure=Measure.QUANTITY,
)
CLOSING_STOCK = Column(
    "closing",
    Word(message("Closing stock"), "期末库存", "closing volume|book stock|账面库存|日末库存"),
    Kind.NUMBER,
    message("The stock at the end of that day. 0 marks a day on which the tank ran dry."),
    measure=Measure.QUANTITY,
)
SALES_COLUMNS = (
    Column("date", Word(message("Date"), "日期"), Kind.DATE, message("The day of the sales."), required=True),
    *TANKS[:2],
    SOLD,
    CLOSING_STOCK,
)
