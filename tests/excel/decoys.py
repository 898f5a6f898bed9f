"""Seeded order lists with renamed and shuffled columns among decoys, and what importing one comes to."""

import csv
import io
import random
from typing import NamedTuple

from core.excel.detection import Question, fit_mapping, guess, known_products, merged
from core.excel.readers.open_file import read_book
from core.excel.reading import read_draft
from core.model import Compartment, Depot, InputError, Problem, Product, Settings, Station, TruckType
from core.tables import tables_from

# The last few of each are in languages that VRPUS does not know, or say nothing.
STATION = (
    "Station|Customer|Site|Ship-to party|Outlet no.|Cust. code|ID|Code|Location|"
    "加油站|收货单位|客户名称|编号|网点|Filiale|Cliente|Who"
)
PRODUCT = "Product|Material|Grade|Item|Description|Fuel type|油品|物料名称|品名|规格|Sorte|Produit|What"
QUANTITY = (
    "Quantity|Qty|Litres|Volume (L)|Ordered|Req. qty|Amount|Order|Sum of Litres|"
    "数量|升数|要货量|订单|本次配送量|Menge|Cantidad|Total"
)
DECOYS = {
    "line": "ID|No.|Line|#|Code|Item|Pos|序号|编号|行号|Lfd",
    "order": "Order|Order no|Ref|SO|Document|Number|订单|订单号|单据编号|Auftrag",
    "price": "Price|Unit price|Rate|单价|Preis",
    "money": "Amount|Value|Total|Net|金额|合计金额|Betrag",
    "day": "Date|Delivery date|Dispatch Date|要货日期|Termin",
    "placed": "Order date|Created|Entered on|下单时间|Erfasst",
    "state": "Status|Order status|Stage|状态|审核|Flag",
    "stock": "Stock|On hand|Current volume|库存量|Bestand",
    "delivered": "Delivered qty|Last delivery|已配送数量|Geliefert",
    "route": "Route|Zone|Group|线路|Tour",
    "clerk": "Entered by|Driver|Contact|业务员|Bearbeiter",
}
_STATES = (("Open", "Cancelled"), ("Approved", "Rejected"), ("已审核", "已取消"), ("Confirmed", "Void"))
_PRODUCTS = (("Petrol", "Diesel", "Super"), ("92#", "95#", "0#"), ("ULP", "AGO", "Jet A1"))
_PLACES = ("Hill", "Lake", "Mill", "Quay", "Park", "Ford", "Vale", "Moor", "Gate", "Dock")


class Case(NamedTuple):
    depot: Problem
    rows: list[list[str]]
    orders: dict[tuple[str, str], float]
    must_ask: bool
    """Whether it has several dates or a cancelled row, which only a planner can settle."""


def make_case(seed):
    chance = random.Random(seed)
    depot = _depot(chance)
    pairs = [(station, product.name) for station in depot.stations for product in depot.products]
    picked = chance.sample(pairs, min(chance.choice((2, 3, 5, 12, 30)), len(pairs)))
    if chance.random() < 0.5:
        picked.sort(key=pairs.index)
    step = chance.choice((1, 100, 500))
    litres = [chance.randrange(1000, 12_000, step) for _ in picked]
    by_name = chance.random() < 0.4
    columns = {}

    def add(headings, cells):
        heading = chance.choice([h for h in headings.split("|") if h not in columns])
        columns[heading] = [str(cell) for cell in cells]

    add(STATION, [station.name if by_name else station.id for station, _ in picked])
    add(PRODUCT, [product for _, product in picked])
    add(QUANTITY, litres)
    cells, cancelled = _decoys(chance, litres)
    for decoy in (decoys := chance.sample(list(DECOYS), chance.randint(1, 5))):
        add(DECOYS[decoy], cells[decoy])
    headings = chance.sample(list(columns), len(columns))
    orders = {
        (station.id, product): float(quantity)
        for row, ((station, product), quantity) in enumerate(zip(picked, litres, strict=True))
        if "state" not in decoys or row != cancelled
    }
    rows = [headings, *map(list, zip(*(columns[h] for h in headings), strict=True))]
    is_dated = "placed" in decoys and len({cell[:10] for cell in cells["placed"]}) > 1
    return Case(depot, rows, orders, must_ask=is_dated or len(orders) < len(picked))


def _depot(chance):
    code = chance.choice((str, str, "{:04}".format, "S{}".format, lambda number: str(10_200 + number)))
    stations = tuple(
        Station(code(n + 1), (n % 7, n // 7), name=f"{_PLACES[n % 10]} {'ABCDEF'[n // 10]}")
        for n in range(chance.choice((4, 20, 60)))
    )
    truck_type = TruckType("Tanker", 40.0, (Compartment(8000.0),) * 3, "D", "D")
    products = tuple(map(Product, chance.choice(_PRODUCTS)))
    return Problem(products, stations, (Depot("D", (0.0, 0.0)),), (truck_type,), Settings(unit="L"))


def _decoys(chance, litres):
    """The cells of each decoy, and the row that its state cancels, if any."""
    rows = range(len(litres))
    prices = [chance.choice((1.52, 1.6, 7.25)) for _ in rows]
    first, gap = chance.choice((1001, 10_201, 4_500_012)), chance.choice((1, 1, 37))
    live, dead = chance.choice(_STATES)
    cancelled = chance.choice((None, chance.choice(rows)))
    cells = {
        "line": [row + 1 for row in rows],
        "order": [first + row * gap + chance.randrange(gap) for row in rows],
        "price": prices,
        "money": [round(price * quantity, 2) for price, quantity in zip(prices, litres, strict=True)],
        "day": [chance.choice(("2031-05-06", "6 May 2031", "2031年5月6日"))] * len(rows),
        "placed": [f"2031-05-0{chance.randint(3, 5)} 1{chance.randrange(10)}:15" for _ in rows],
        "state": [dead if row == cancelled else live for row in rows],
        "stock": [chance.randrange(500, 20_000) for _ in rows],
        "delivered": [chance.randrange(1000, 12_000, 500) for _ in rows],
        "route": [chance.randint(1, 4) for _ in rows],
        "clerk": [f"Clerk {chance.randint(1, 3)}" for _ in rows],
    }
    return cells, cancelled


def outcome(case, given=()):
    """The orders that were read, or else the faults and questions."""
    text = io.StringIO()
    csv.writer(text).writerows(case.rows)
    book, base = read_book("today.csv", text.getvalue().encode()), tables_from(case.depot)
    try:
        mapping = guess(book, fit_mapping(book, given, known_products(book, (), base)), base)
        return read_draft(book, mapping, base).loaded().problem.orders
    except InputError as error:
        return list(error.faults)


def can_be_answered(case, given=(), depth=6):
    """Whether some choice among the answers offered leads to the right day."""
    result = outcome(case, given)
    if not isinstance(result, list):
        return result == case.orders
    answers = result[0].answers if depth and isinstance(result[0], Question) else ()
    return any(can_be_answered(case, merged(given, answer.entries), depth - 1) for answer in answers)
