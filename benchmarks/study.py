"""How long a study takes: `python benchmarks/study.py DAY.xlsx [--days N] [--set CHANGE] [--fleet]`.

It makes days from one workbook by leaving out a tenth of its orders at random, and times `vrpus study`
on them from reading to saving.
"""

import argparse
import datetime
import random
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from core import load, save
from core.cli import main as vrpus
from core.solving import prepare

SHARE_ORDERING = 0.9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbook")
    parser.add_argument("--days", type=int, default=20)
    options, flags = parser.parse_known_args()
    problem, draw = load(options.workbook).problem, random.Random(0)
    prepare()
    with tempfile.TemporaryDirectory() as folder:
        for number in range(options.days):
            date = datetime.date(2025, 3, 1) + datetime.timedelta(number)
            stations = tuple(
                replace(
                    station,
                    orders={p: q for p, q in station.orders.items() if draw.random() < SHARE_ORDERING},
                )
                for station in problem.stations
            )
            day = replace(problem, stations=stations, settings=replace(problem.settings, date=date))
            save(Path(folder, f"{date}.xlsx"), day)
        began, cpu = time.perf_counter(), time.process_time()
        vrpus(["study", folder, "-o", str(Path(folder, "study.xlsx")), *flags])
        print(f"{time.perf_counter() - began:.1f} s, with {time.process_time() - cpu:.1f} s of CPU")


if __name__ == "__main__":
    main()
