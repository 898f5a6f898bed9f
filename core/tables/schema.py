"""The types in which the workbook's tables and columns are declared."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum, StrEnum, auto
from functools import cached_property, lru_cache

from core.model import DAY_MIN, Message, message, verbatim
from core.tables.name_matching import Word


class Table(StrEnum):
    """An input sheet that has a row for each thing. Settings has one row, with a column for each setting."""

    STATIONS = auto()
    PRODUCTS = auto()
    DEPOTS = auto()
    TRUCKS = auto()
    COMPARTMENTS = auto()
    SETTINGS = auto()
    SUPPLY = auto()
    TANKS = auto()
    VEHICLES = auto()
    TRAFFIC = auto()
    AXLES = auto()
    CALENDAR = auto()
    ABOARD = auto()
    TARIFFS = auto()

    @property
    def rare(self) -> bool:
        """Whether it stays out of sight until it is used or asked for."""
        return self not in _USUAL_TABLES

    @property
    def word(self) -> Word:
        return _TABLE_WORDS[self]


_USUAL_TABLES = frozenset(
    (Table.STATIONS, Table.PRODUCTS, Table.DEPOTS, Table.TRUCKS, Table.COMPARTMENTS, Table.SETTINGS)
)
_TABLE_WORDS = {
    Table.STATIONS: Word(message("Stations"), "加油站", "油站|站点|客户|customers|sites|gas stations"),
    Table.PRODUCTS: Word(message("Products"), "油品", "产品|品种|fuels|grades"),
    Table.DEPOTS: Word(message("Depots"), "油库", "仓库|配送中心|terminals|warehouses"),
    Table.TRUCKS: Word(message("Trucks"), "车辆", "油罐车|车型|车队|罐车|vehicles|fleet|tankers|truck types"),
    Table.COMPARTMENTS: Word(message("Compartments"), "分仓", "隔舱|车仓|车舱|隔仓|舱位|仓位|油舱|舱室"),
    Table.SETTINGS: Word(message("Settings"), "设置", "参数|配置|设定|options|parameters"),
    Table.SUPPLY: Word(message("Supply"), "油库库存", "depot stock|terminal stock|供应|油库供应|油库油品"),
    Table.TANKS: Word(message("Tanks"), "油罐", "station tanks|储油罐|储罐|加油站油罐"),
    Table.VEHICLES: Word(message("Drivers"), "司机", "驾驶员"),
    Table.TRAFFIC: Word(message("Traffic"), "路况", "rush hours|高峰时段"),
    Table.AXLES: Word(message("Axles"), "车轴", "axle loads|轴荷"),
    Table.CALENDAR: Word(message("Calendar"), "日历", "holidays|节假日"),
    Table.TARIFFS: Word(message("Tariffs"), "运价"),
    Table.ABOARD: Word(message("Aboard"), "车上余油", "fuel aboard|retains|余油"),
}


class Kind(StrEnum):
    """What a column's cells hold. LIST is a list of names, and NUMBERS one of figures."""

    ID = auto()
    TEXT = auto()
    NUMBER = auto()
    INTEGER = auto()
    TIME = auto()
    CHOICE = auto()
    LIST = auto()
    DATE = auto()
    NUMBERS = auto()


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
    PERCENT = auto()


_MOST = {
    Measure.QUANTITY: 1e9,
    Measure.WEIGHT: 1e6,
    Measure.DENSITY: 2000.0,
    Measure.RATE: 1e6,
    Measure.MINUTES: float(DAY_MIN),
    Measure.HOURS: 1000.0,
    Measure.CLOCK: 7.0 * DAY_MIN,
    Measure.KM: 20_000.0,
    Measure.SPEED: 200.0,
    Measure.MONEY: 1e9,
    Measure.MONEY_PER_KM: 1e6,
    Measure.PERCENT: 100.0,
}
"""A larger figure is a slip in any unit or currency, such as a telephone number in the wrong cell."""


@dataclass(frozen=True)
class Column:
    """A column or a setting. Reading, validation, saving, the grid and the template all follow from it."""

    key: str
    """Its name in a row. Snapshots and mappings store it, so it never changes."""
    heading: Word
    kind: Kind
    help: Message
    _: KW_ONLY
    field: str | None = ""
    """The model's field, if that is not named as the key. None: it has no field of its own."""
    required: bool = False
    rare: bool = False
    """It stays out of sight until it is used or asked for."""
    shows_default: bool = False
    """Its default is written out. Only for columns of format 1, since it changes every fingerprint."""
    needs: str = ""
    """The key of a column that must be filled whenever this one is."""
    measure: Measure | None = None
    """That of a time is always CLOCK."""
    least: float = 0.0
    most: float = math.inf
    """If it is not given, it is that of the measure. A time's is in minutes."""
    above_zero: bool = False
    limit: bool = False
    """A blank means no limit, and words that say so are read."""
    options: tuple[Word, ...] = ()
    values: tuple[object, ...] = ()
    """The model's value for each option, if that is not its English word."""
    refers_to: Table | None = None
    product: str | None = None
    """The product whose quantity ordered it holds."""
    detail_of: str | None = None
    """The product of whose order it holds a detail."""

    def __post_init__(self) -> None:
        if self.kind is Kind.TIME:
            object.__setattr__(self, "measure", Measure.CLOCK)
        if self.most == math.inf and self.measure in _MOST:
            object.__setattr__(self, "most", _MOST[self.measure])

    @property
    def field_name(self) -> str | None:
        return self.key if self.field == "" else self.field

    @cached_property
    def option_values(self) -> dict[str, object]:
        """The model's value for each option's English word."""
        words = [option.of("en") for option in self.options]
        return dict(zip(words, self.values or words, strict=True))

    def takes(self, number: float) -> bool:
        """Whether the number is plainly valid: a fast path, since a large day has tens of thousands."""
        plain = self.kind is Kind.NUMBER and self.measure is not Measure.PERCENT
        return plain and 1e-9 <= number <= self.most and number >= self.least

    @property
    def in_thousands(self) -> bool:
        """Whether 1,200 is a usual way to write its figures."""
        return self.measure in (Measure.QUANTITY, Measure.WEIGHT, Measure.MONEY, Measure.RATE)


QUANTITY_PREFIX = "quantity:"


def quantity_key(product: str) -> str:
    return QUANTITY_PREFIX + product


def detail_key(key: str, product: str) -> str:
    """The key, in a station's row, of one of `columns.ORDER_DETAILS` for one product."""
    return f"{key}:{product}"


def product_of(key: str) -> str | None:
    """The product whose order a cell of a station's row is about, or None if it is about the station."""
    return key.partition(":")[2] or None


@lru_cache(maxsize=256)
def quantity_column(product: str) -> Column:
    return Column(
        quantity_key(product),
        _ProductWord(verbatim(product), product, en=product),
        Kind.NUMBER,
        message(
            "The quantity of {product} ordered, or a range to choose from, such as 6000-9000. Blank: none.",
            product=product,
        ),
        field=None,
        measure=Measure.QUANTITY,
        product=product,
    )


@lru_cache(maxsize=1024)
def detail_column(detail: Column, product: str) -> Column:
    """One of `columns.ORDER_DETAILS`, as a column of Stations for one product."""
    label = message("{product}: {detail}", product=product, detail=detail.heading.label)
    heading = _ProductWord(label, f"{product}：{detail.heading.zh}", en=str(label))
    return replace(
        detail, key=detail_key(detail.key, product), heading=heading, field=None, detail_of=product
    )


@dataclass(frozen=True)
class _ProductWord(Word):
    """A heading with a product's name in it, which is the same in every language."""

    en: str = ""

    def of(self, language: object) -> str:
        return self.zh if language == "zh" else self.en
