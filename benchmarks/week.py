"""Times the week's look-ahead, with the forecast, on a generated network with closed Sundays.

python benchmarks/week.py [--stations 300]
"""

import datetime
import time
from dataclasses import replace

import numpy as np
from common import parser_for, table_head, table_row
from replay import MONDAY, SUNDAYS
from simulated_sales import MIXED, true_demand
from tank_networks import RECIPES, network

from core.inventory import week_of
from core.model import Sales

PAST_DAYS = 112


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--stations", type=int, default=300)
    stations, rng = parser.parse_args().stations, np.random.default_rng(1)
    base = network(replace(RECIPES["large"], stations=stations), rng)
    sold = true_demand(MIXED, len(base.tanks), PAST_DAYS, rng) * [[tank.daily_sales] for tank in base.tanks]
    problem = replace(
        base,
        settings=replace(base.settings, date=MONDAY + datetime.timedelta(PAST_DAYS)),
        tanks=tuple(replace(tank, daily_sales=None) for tank in base.tanks),
        sales=Sales(tuple((tank.station, tank.product) for tank in base.tanks), MONDAY, sold),
        calendar=(SUNDAYS,),
    )
    began = time.process_time()
    week_of(problem)
    table_head("Stations", "Tanks", "CPU seconds")
    table_row(stations, len(problem.tanks), f"{time.process_time() - began:.2f}")


if __name__ == "__main__":
    main()
