"""Plays seeded days that mix every rule with every event, and counts the plans that the checker refuses.

python benchmarks/road_days.py [--days 10000] [--first 0]
"""

import argparse
import sys
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from core.rules import avoidable_violations
from core.solving import prepare
from tests.road_days import play


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--days", type=int, default=10_000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    plans, failed = 0, 0
    warnings.filterwarnings("error", "The last pass broke a rule|The search made the cost")
    prepare()
    for seed in range(options.first, options.first + options.days):
        try:
            for problem, plan in play(seed):
                plans += 1
                if broken := avoidable_violations(problem, plan):
                    raise RuntimeError(broken[0])
        except Exception as error:
            failed += 1
            print(f"Seed {seed}: {error!r}", flush=True)
    print(f"{options.days} days, {plans} plans, {failed} days failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
