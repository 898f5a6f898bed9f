"""The columns of tank readings and of sales, besides station, product, unit and date."""

from core.model import message, verbatim
from core.tables.columns import COLUMNS
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

TANK_FIELDS = tuple(column for column in COLUMNS[Table.TANKS] if column.refers_to is None)
SALES_FIELDS = (
    Column(
        "sold", Word(message("Sold"), "销量", "sales"), Kind.NUMBER, verbatim(""), measure=Measure.QUANTITY
    ),
)
