"""A depot's month of saved days, written and read by the source of any version since 1.1.0.

    python installer/history.py SOURCE DATA [PLAN.xlsx]

With a plan, it first saves that on each day. It prints what the store in DATA says of those days.
"""

import datetime
import sys
from pathlib import Path

DEPOT = "东区油库"
DATES = [datetime.date(2025, 3, day) for day in range(1, 32)]


def main(source: str, data: str, workbook: str = "") -> None:
    sys.path.insert(0, source)
    from core import check, load
    from core.depot.lasting import depot_of
    from core.history import record_of
    from core.store import SavedDay, Store
    from core.tables import problem_from, tables_from

    (store := Store(Path(data))).open()
    if workbook:
        loaded = load(workbook)
        problem, plan, tables = loaded.problem, loaded.plan, tables_from(loaded.problem)
        assert plan is not None
        entry = store.create_depot(DEPOT, depot_of(tables))
        for date in DATES:
            day = SavedDay(date, tables.with_settings(date=date.isoformat()), plan)
            store.save_day(entry.id, day, record_of(date, problem, plan, check(problem, plan)))
    depot = next(entry.id for entry in store.depots() if entry.name == DEPOT)
    for saved in (store.day(depot, date) for date in DATES):
        assert saved is not None and saved.plan is not None
        report = check(problem_from(saved.tables), saved.plan)
        print(saved.date, report.valid, f"{report.cost:.2f}")
    lines = [line for record in store.records(depot, DATES[0], DATES[-1]) for line in record.deliveries]
    print(
        *(f"{name} {sum(getattr(line, name) for line in lines):.2f}" for name in ("quantity", "km", "cost"))
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
