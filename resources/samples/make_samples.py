"""Writes the sample day in English and in Chinese. The depot, its stations and their orders are invented.

python resources/samples/make_samples.py
"""

import math
import random
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[1]))

from core.excel import save  # noqa: E402
from core.language import Language  # noqa: E402
from core.model import Compartment, Depot, Problem, Product, Settings, Station, TruckType  # noqa: E402

# Towns with their place in km from the depot, and their number of stations.
TOWNS = (
    ("Riverside", "临江", 7, 5, 7),
    ("Pine Hill", "松岭", -24, 27, 5),
    ("Stonebridge", "石桥", 33, 24, 6),
    ("Eastport", "东港", 52, -6, 5),
    ("Willow Bay", "柳湾", 20, -31, 6),
    ("Millbrook", "磨溪", -19, -23, 6),
    ("Westgate", "西关", -46, 2, 5),
)
SITES = (
    ("Centre", "中心站"),
    ("North", "城北站"),
    ("Market", "集市站"),
    ("Ring Road", "环路站"),
    ("Old Town", "老街站"),
    ("Works", "工业园站"),
    ("South", "城南站"),
)
HOURS = ((0.0, math.inf),) * 4 + ((360.0, 720.0), (420.0, 1080.0), (780.0, 1140.0), (1260.0, 540.0))


def sample_day(language: Language) -> Problem:
    def word(english: str, chinese: str) -> str:
        return chinese if language == "zh" else english

    products = (
        Product(word("Petrol 92", "92#汽油"), 300.0, 0.74),
        Product(word("Petrol 95", "95#汽油"), 300.0, 0.75),
        Product(word("Diesel", "0#柴油"), 480.0, 0.84),
    )
    depot, yard = word("Depot", "油库"), word("Yard", "停车场")
    common = {"start": depot, "max_shift_min": 660.0, "cost_per_hour": 60.0}
    diesel = products[2].name
    trucks = (
        TruckType(
            word("Semi", "半挂车"),
            45.0,
            (Compartment(10000.0, diesel), *map(Compartment, (8000.0, 7000.0, 5000.0, 4000.0))),
            end=depot,
            available=3,
            fixed_cost=900.0,
            cost_per_km=6.5,
            max_trips=2,
            max_weight=26000.0,
            **common,
        ),
        TruckType(
            word("Rigid", "中型车"),
            50.0,
            tuple(map(Compartment, (7000.0, 5000.0, 4000.0, 4000.0))),
            end=depot,
            available=5,
            fixed_cost=650.0,
            cost_per_km=5.0,
            max_trips=3,
            max_weight=16000.0,
            **common,
        ),
        TruckType(
            word("Small", "小型车"),
            55.0,
            tuple(map(Compartment, (4000.0, 3000.0, 3000.0))),
            end=yard,
            available=3,
            fixed_cost=400.0,
            cost_per_km=3.5,
            max_trips=3,
            metered=False,
            **common,
        ),
    )
    chance = random.Random(1)
    stations = []
    for town, town_zh, x, y, count in TOWNS:
        for number, (site, site_zh) in enumerate(SITES[:count]):
            angle, away = 2 * math.pi * (number + chance.random() / 2) / count, chance.uniform(4, 11)
            opens, closes = chance.choice(HOURS)
            wanted = zip(products, (0.85, 0.4, 0.55), (14, 8, 14), strict=True)
            orders = {
                p.name: 500.0 * chance.randint(4, most) for p, odds, most in wanted if chance.random() < odds
            }
            stations.append(
                Station(
                    id=f"{len(stations) + 1:04}",
                    name=word(f"{town} {site}", town_zh + site_zh),
                    position=(round(x + away * math.cos(angle), 1), round(y + away * math.sin(angle), 1)),
                    orders=orders or {products[0].name: 3000.0},
                    opens=opens,
                    closes=closes,
                    service_min=15.0,
                    # The old towns' streets are too narrow for the semi-trailer.
                    trucks_allowed=(trucks[1].name, trucks[2].name) if site == "Old Town" else None,
                    priority=chance.choice((1, 2, 2, 2, 2, 2, 2, 3)),
                )
            )
    return Problem(
        products=products,
        stations=tuple(stations),
        depots=(Depot(depot, (0.0, 0.0), 300.0, 1320.0, 30.0, bays=3), Depot(yard, (-6.0, -7.0))),
        truck_types=trucks,
        settings=Settings(
            unit=word("L", "升"),
            road_factor=1.25,
            unloading_rate=600.0,
            margin_min=15.0,
            one_truck_at_station=True,
            max_driving_min=240.0,
            break_min=20.0,
        ),
    )


if __name__ == "__main__":
    for language in ("en", "zh"):
        save(HERE / f"sample-day.{language}.xlsx", sample_day(language), language=language)
