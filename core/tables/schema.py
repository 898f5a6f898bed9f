"""What a table and a column of the workbook are."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from functools import lru_cache

from core.model import Message, message, verbatim
from core.tables.cell_parsing import LARGEST
from core.tables.name_matching import Word


class Table(StrEnum):
    STATIONS = auto()
    PRODUCTS = auto()
    DEPOTS = auto()
    TRUCKS = auto()
    COMPARTMENTS = auto()
    SETTINGS = auto()

    @property
    def word(self) -> Word:
        return _TABLE_WORDS[self]


_TABLE_WORDS = {
    Table.STATIONS: Word(message("Stations"), "加油站", "油站|站点|客户|customers|sites|gas stations"),
    Table.PRODUCTS: Word(message("Products"), "油品", "产品|品种|fuels|grades"),
    Table.DEPOTS: Word(message("Depots"), "油库", "仓库|配送中心|terminals"),
    Table.TRUCKS: Word(message("Trucks"), "油罐车", "车辆|车型|车队|罐车|vehicles|fleet|tankers|truck types"),
    Table.COMPARTMENTS: Word(message("Compartments"), "隔舱", "车仓|车舱|隔仓|舱位|仓位|油舱|舱室"),
    Table.SETTINGS: Word(message("Settings"), "设置", "参数|配置|设定|options|parameters"),
}


class Kind(StrEnum):
    ID = auto()
    TEXT = auto()
    NUMBER = auto()
    INTEGER = auto()
    TIME = auto()
    CHOICE = auto()
    LIST = auto()


class Measure(Enum):
    """What a number measures, which decides the units that its heading may name."""

    QUANTITY = auto()
    WEIGHT = auto()
    DENSITY = auto()
    RATE = auto()
    MINUTES = auto()
    HOURS = auto()
    CLOCK = auto()
    KM = auto()
    DEGREES = auto()
    SPEED = auto()
    MONEY = auto()
    MONEY_PER_KM = auto()


@dataclass(frozen=True)
class Column:
    key: str
    heading: Word
    kind: Kind
    help: Message
    required: bool = False
    measure: Measure | None = None
    least: float = 0.0
    most: float = float("inf")
    above_zero: bool = False
    limit: bool = False
    """A blank means no limit, and words that say so are read."""
    options: tuple[Word, ...] = ()
    refers_to: Table | None = None
    product: str | None = None

    def takes(self, number: float) -> bool:
        """A quick yes for the usual number, of which a large day has tens of thousands."""
        return self.kind is Kind.NUMBER and 1e-9 <= number <= min(self.most, LARGEST)

    @property
    def in_thousands(self) -> bool:
        """Whether 1,200 is a usual way to write its figures."""
        return self.measure in (Measure.QUANTITY, Measure.WEIGHT, Measure.MONEY, Measure.RATE)


QUANTITY_PREFIX = "quantity:"


def quantity_key(product: str) -> str:
    return QUANTITY_PREFIX + product


@lru_cache(maxsize=256)
def quantity_column(product: str) -> Column:
    return Column(
        quantity_key(product),
        _ProductWord(verbatim(product), product),
        Kind.NUMBER,
        message("The quantity of {product} ordered. Blank: none.", product=product),
        measure=Measure.QUANTITY,
        product=product,
    )


class _ProductWord(Word):
    def of(self, language: object) -> str:
        return self.zh
