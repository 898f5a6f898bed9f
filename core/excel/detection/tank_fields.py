"""The columns of tank readings and of sales, besides station, product, unit and date."""

from dataclasses import replace

from core.model import message, verbatim
from core.tables.columns import COLUMNS
from core.tables.columns.sales import CLOSING_STOCK, SOLD
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

TANK_COLUMNS = tuple(column for column in COLUMNS[Table.TANKS] if column.refers_to is None)
"""Those that the Tanks table has too."""
_REPORTED_AS = {
    "stock": "current stock|current volume|observed volume|gross volume|product volume|"
    "measured stock|actual stock|实际库存|实盘库存|现有库存|油品体积|油体积|罐存|罐存量",
    "read_at": "time|timestamp|date time|date/time|read time|last reading|时间|采集时间|上传时间|盘点时间",
    "capacity": "shell capacity|tank size|full volume|总容量|油罐容量|罐容量|油罐容积",
}
_TANK = Column(
    "tank",
    Word(message("Tank"), "油罐号", "tank no|tank number|tank id|油罐编号|油罐编码|罐号|油罐"),
    Kind.TEXT,
    verbatim(""),
)
_ULLAGE = Column(
    "ullage",
    Word(message("Ullage"), "空容", "空体积|空容量|剩余容量"),
    Kind.NUMBER,
    verbatim(""),
    measure=Measure.QUANTITY,
)


def _also(column: Column, others: str) -> Column:
    return replace(column, heading=replace(column.heading, others=f"{column.heading.others}|{others}"))


TANK_FIELDS = (
    *(_also(c, _REPORTED_AS[c.key]) if c.key in _REPORTED_AS else c for c in TANK_COLUMNS),
    *(_TANK, _ULLAGE, SOLD, CLOSING_STOCK),
)
SALES_FIELDS = (_also(SOLD, "quantity|volume|daily sales|数量|日销量"), CLOSING_STOCK, _TANK)
