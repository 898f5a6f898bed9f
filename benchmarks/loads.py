"""What axle limits and part loads cost: each day is solved with them, and without.

    python benchmarks/loads.py DAY.xlsx ... [--seconds 10] [--seeds 3]

A day that has neither gets assumed ones: every truck is a rigid with its tank over the rear axle, and a
compartment of more than 7,500 L takes no part loads. Seconds are those of the processor, on one thread.
"""

from dataclasses import replace
from pathlib import Path
from statistics import mean

from common import by_processor_time, figure, parser_for, table_head, table_row, workbooks

import core
from core.depot.axles import Geometry
from core.model import Axle, TruckType
from core.rules import load_violations
from core.solving import prepare

_RIGID = Geometry(wheelbase=4.6, tank_front=1.0, tank_length=5.8)
_LARGEST_WITHOUT_BAFFLES = 7500


def with_assumed_rules(truck_type: TruckType) -> TruckType:
    front, rear = _RIGID.shares([each.capacity for each in truck_type.compartments])
    payload = min(truck_type.max_weight, 0.8 * truck_type.volume)
    axles = (
        Axle("Front", 0.4 * payload, front, 0.6 * payload, 0.2),
        Axle("Rear", 0.5 * payload, rear, 1.5 * payload),
    )
    marked = (replace(c, part_loads=c.capacity <= _LARGEST_WITHOUT_BAFFLES) for c in truck_type.compartments)
    return replace(truck_type, axles=axles, compartments=tuple(marked))


def without_rules(truck_type: TruckType) -> TruckType:
    compartments = tuple(replace(each, part_loads=True) for each in truck_type.compartments)
    return replace(truck_type, axles=(), compartments=compartments)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("days", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=10.0)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    prepare()
    table_head("Day", "Without", "Its trips that break them", "With", "Dearer", "Unserved")
    for path in workbooks(options.days):
        strict = core.load(path).problem
        if not any(each.has_balance_rules for each in strict.truck_types):
            strict = replace(strict, truck_types=tuple(map(with_assumed_rules, strict.truck_types)))
        free = replace(strict, truck_types=tuple(map(without_rules, strict.truck_types)))
        with by_processor_time():
            before, after = (
                [
                    core.solve(day, seconds=options.seconds, seed=seed, threads=1)
                    for seed in range(options.seeds)
                ]
                for day in (free, strict)
            )
        broken = mean(
            any(load_violations(strict, strict.truck_type[truck.truck_type], trip))
            for plan in before
            for truck in plan.trucks
            for trip in truck.trips
        )
        old, new = mean(figure(free, plan) for plan in before), mean(figure(strict, plan) for plan in after)
        unserved = sum(len(plan.unserved) for plan in after)
        table_row(path.stem, f"{old:,.0f}", f"{broken:.0%}", f"{new:,.0f}", f"{new / old - 1:+.1%}", unserved)


if __name__ == "__main__":
    main()
