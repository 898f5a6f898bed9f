"""Tables and plan exactly as they are, bad cells and all: for recovery copies and the depot's store.

A snapshot is a zip file of day.json and a .npy file for each array.
"""

import datetime
import io
import json
import os
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from core.excel.storage.format_version import FORMAT, refuse_newer
from core.excel.storage.model_json import from_json, to_json
from core.files import write_atomically
from core.model import (
    Drop,
    InputError,
    Matrix,
    Message,
    Order,
    Origin,
    Plan,
    Sales,
    Trip,
    Truck,
    Unserved,
    message,
)
from core.tables import Table, Tables

_DAMAGE = (OSError, EOFError, zipfile.BadZipFile, zlib.error, LookupError, TypeError, ValueError)


def save_snapshot(path: str | os.PathLike[str], tables: Tables, plan: Plan | None = None) -> None:
    write_atomically(path, snapshot_bytes(tables, plan))


def load_snapshot(path: str | os.PathLike[str]) -> tuple[Tables, Plan | None]:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise _damaged(Path(path).name) from error
    return read_snapshot(data, Path(path).name)


def snapshot_bytes(tables: Tables, plan: Plan | None = None) -> bytes:
    matrices = {name: m for name, m in (("distances", tables.distances), ("times", tables.times)) if m}
    arrays = {
        f"{name}.{part}": getattr(m, part) for name, m in matrices.items() for part in ("cells", "from_map")
    }
    if sales := tables.sales:
        arrays |= {"sales": sales.sold, "sales.stock": sales.stock}
    day = {
        "format": FORMAT,
        "rows": {table: [dict(row) for row in rows] for table, rows in tables.rows.items()},
        "geographic": tables.geographic,
        "matrices": {name: matrix.ids for name, matrix in matrices.items()},
        "sales": sales and {"tanks": sales.tanks, "first_day": sales.first_day.isoformat()},
        "plan": to_json(plan),
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("day.json", json.dumps(day, default=to_json))
        for name, array in arrays.items():
            if array is not None:
                with archive.open(f"{name}.npy", "w") as file:
                    np.save(file, array, allow_pickle=False)
    return content.getvalue()


def read_snapshot(data: bytes, name: str) -> tuple[Tables, Plan | None]:
    """Reads every format up to ours. Raises `InputError`, which calls the snapshot `name`."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            day = json.loads(archive.read("day.json"))
            refuse_newer(day["format"], name)
            plan = (
                _format_1_plan(day["plan"]) if day["format"] == 1 and day["plan"] else from_json(day["plan"])
            )
            return _tables(archive, day), plan
    except _DAMAGE as error:
        raise _damaged(name) from error


def _damaged(name: str) -> InputError:
    return InputError(message("{name} is damaged and cannot be read.", name=name))


def _tables(archive: zipfile.ZipFile, day: dict[str, Any]) -> Tables:
    def array(name: str) -> Any:
        return np.load(io.BytesIO(archive.read(f"{name}.npy")), allow_pickle=False)

    def matrix(name: str) -> Matrix | None:
        if name not in day["matrices"]:
            return None
        from_map = array(f"{name}.from_map") if f"{name}.from_map.npy" in archive.namelist() else None
        return Matrix(tuple(day["matrices"][name]), array(f"{name}.cells"), from_map)

    rows = {
        table: tuple(map(dict, day["rows"][table]))
        for table in Table
        if table in day["rows"] or not table.rare
    }
    sales = day.get("sales") and Sales(
        from_json(day["sales"]["tanks"]),
        datetime.date.fromisoformat(day["sales"]["first_day"]),
        array("sales"),
        array("sales.stock") if "sales.stock.npy" in archive.namelist() else None,
    )
    return Tables(rows, day["geographic"], matrix("distances"), matrix("times"), sales)


def _format_1_plan(data: dict[str, Any]) -> Plan:
    def trip(drops: list[Any], depart: float, frozen: bool) -> Trip:
        return Trip(tuple(Drop(*drop) for drop in drops), depart, frozen)

    def text(data: dict[str, Any]) -> Message:
        values = data["values"].items()
        return Message(data["template"], tuple((n, text(v) if isinstance(v, dict) else v) for n, v in values))

    return Plan(
        trucks=tuple(
            Truck(name, truck_type, tuple(trip(*t) for t in trips))
            for name, truck_type, trips in data["trucks"]
        ),
        unserved=tuple(Unserved(s, p, quantity, text(why)) for s, p, quantity, why in data["unserved"]),
        kept={Order(station, product): truck for station, product, truck in data["kept"]},
        withdrawn=frozenset(data["withdrawn"]),
        lower_bound=data["lower_bound"],
        origin=Origin(*data["origin"]) if data["origin"] else None,
    )
