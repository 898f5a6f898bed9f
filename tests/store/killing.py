"""`python -m tests.store.killing FOLDER KILLS`: kills a process that saves days, then checks the store.

It goes on until KILLS of the kills have fallen inside a transaction. It is a program of its own so that the
writers can be forked, which makes each start nearly free.
"""

import multiprocessing
import random
import sqlite3
import sys
import time
from contextlib import closing, suppress
from itertools import count
from pathlib import Path

import numpy as np

from core.model import Sales
from core.store import Store
from core.tables import Table, tables_from
from tests.store.days import DATE, planned, save


def save_number(store, depot, number, revision):
    """The number goes into the day, its history, the sales and the depot."""
    return save(
        store,
        depot,
        number,
        revision=revision,
        sales=Sales((("A", "P"),), DATE.replace(day=1), np.array([[number]])),
        change=lambda tables: tables.with_settings(road_factor=number),
    )


def numbers_in(store, depot):
    day = store.day(depot, DATE)
    return {
        day.tables.rows[Table.STATIONS][0]["quantity:P"],
        day.plan.trucks[0].trips[0].drops[0].quantity,
        store.days(depot)[0].quantity - 1,
        store.last_deliveries(depot, "A")[0].quantity,
        store.sales_before(depot, DATE).sold[0, 0],
        store.depot_tables(depot).rows[Table.SETTINGS][0]["road_factor"],
    }


def write_for_ever(folder, depot, last, pipe):
    store = Store(folder)
    revision = store.day(depot, DATE).revision
    for number in count(last + 1):
        revision = save_number(store, depot, number, revision)
        pipe.send(number)


def main(folder, kills):
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    store, draw, last, interrupted = Store(folder), random.Random(0), 1.0, 0
    store.open()
    depot = store.create_depot("North", tables_from(planned()[0])).id
    save_number(store, depot, last, None)
    while interrupted < kills:
        ours, theirs = context.Pipe(duplex=False)
        writer = context.Process(target=write_for_ever, args=(folder, depot, last, theirs))
        writer.start()
        theirs.close()
        acknowledged = ours.recv()
        time.sleep(draw.uniform(0, 0.01))
        writer.kill()
        writer.join()
        with suppress(EOFError, OSError):
            while True:
                acknowledged = ours.recv()
        interrupted += Path(f"{store.path}-journal").exists()
        (store := Store(folder)).open()
        with closing(sqlite3.connect(store.path)) as connection:
            assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        (last,) = numbers_in(store, depot)
        assert last in (acknowledged, acknowledged + 1)
    print(interrupted)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
