"""Tables and plan exactly as they are, bad cells and all: for crash recovery and remembered depot data."""

import io
import json
import os
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from core.excel.storage.atomic_write import write_atomically
from core.excel.storage.format_version import FORMAT, refuse_newer
from core.model import Drop, InputError, Matrix, Message, Order, Origin, Plan, Trip, Truck, Unserved, message
from core.tables.schema import Table
from core.tables.tables import Tables


def save_snapshot(path: str | os.PathLike[str], tables: Tables, plan: Plan | None = None) -> None:
    matrices = {"distances": tables.distances, "times": tables.times}
    day = {
        "format": FORMAT,
        "rows": {table: [dict(row) for row in rows] for table, rows in tables.rows.items()},
        "geographic": tables.geographic,
        "matrices": {name: matrix.ids for name, matrix in matrices.items() if matrix},
        "plan": _plan_data(plan) if plan else None,
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("day.json", json.dumps(day, default=lambda number: number.item()))
        for name, matrix in matrices.items():
            for part in ("cells", "from_map"):
                if (array := getattr(matrix, part, None)) is not None:
                    with archive.open(f"{name}.{part}.npy", "w") as file:
                        np.save(file, array, allow_pickle=False)
    write_atomically(path, content.getvalue())


def load_snapshot(path: str | os.PathLike[str]) -> tuple[Tables, Plan | None]:
    try:
        with zipfile.ZipFile(path) as archive:
            day = json.loads(archive.read("day.json"))
            refuse_newer(day["format"], Path(path).name)
            rows = {table: tuple(map(dict, day["rows"][table])) for table in Table}
            matrices = {name: _matrix(archive, name, ids) for name, ids in day["matrices"].items()}
            return Tables(rows, day["geographic"], **matrices), _plan(day["plan"]) if day["plan"] else None
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error, LookupError, TypeError, ValueError) as error:
        raise InputError(message("{name} is damaged and cannot be read.", name=Path(path).name)) from error


def _matrix(archive: zipfile.ZipFile, name: str, ids: list[str]) -> Matrix:
    def array(part: str) -> Any:
        return np.load(io.BytesIO(archive.read(f"{name}.{part}.npy")), allow_pickle=False)

    from_map = array("from_map") if f"{name}.from_map.npy" in archive.namelist() else None
    return Matrix(tuple(ids), array("cells"), from_map)


def _plan_data(plan: Plan) -> dict[str, Any]:
    def trip_data(trip: Trip) -> list[object]:
        drops = [(d.station, d.product, d.compartment, d.quantity) for d in trip.drops]
        return [drops, trip.depart, trip.frozen]

    origin = plan.origin
    return {
        "trucks": [
            (truck.name, truck.truck_type, list(map(trip_data, truck.trips))) for truck in plan.trucks
        ],
        "unserved": [(*entry.order, entry.quantity, _message_data(entry.reason)) for entry in plan.unserved],
        "kept": [(*order, truck) for order, truck in plan.kept.items()],
        "withdrawn": sorted(plan.withdrawn),
        "lower_bound": plan.lower_bound,
        "origin": origin and (origin.method, origin.seconds, origin.iterations, origin.greedy_cost),
    }


def _plan(data: dict[str, Any]) -> Plan:
    def trip(drops: list[Any], depart: float, frozen: bool) -> Trip:
        return Trip(tuple(Drop(*drop) for drop in drops), depart, frozen)

    return Plan(
        trucks=tuple(
            Truck(name, kind, tuple(trip(*t) for t in trips)) for name, kind, trips in data["trucks"]
        ),
        unserved=tuple(Unserved(s, p, quantity, _message(why)) for s, p, quantity, why in data["unserved"]),
        kept={Order(station, product): truck for station, product, truck in data["kept"]},
        withdrawn=frozenset(data["withdrawn"]),
        lower_bound=data["lower_bound"],
        origin=Origin(*data["origin"]) if data["origin"] else None,
    )


def _message_data(text: Message) -> dict[str, Any]:
    values = {name: _message_data(v) if isinstance(v, Message) else v for name, v in text.values}
    return {"template": text.template, "values": values}


def _message(data: dict[str, Any]) -> Message:
    values = data["values"].items()
    return Message(data["template"], tuple((n, _message(v) if isinstance(v, dict) else v) for n, v in values))
