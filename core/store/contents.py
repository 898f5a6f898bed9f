"""Input tables and plans as blobs, each named by its SHA-256.

So years of days share one copy of a distance matrix, and damage inside a blob cannot pass unseen.
"""

import hashlib
import io
import sqlite3
import zlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from core.excel.storage.snapshot import read_snapshot, snapshot_bytes
from core.model import Matrix, Plan
from core.store.database import corruption
from core.tables import Tables

Digests = tuple[str, str | None, str | None]
"""Of the rows with the plan, of the distances and of the times."""
_HOLDERS = product(("depots", "days", "versions"), ("content", "distances", "times"))
USED_BLOBS = " UNION ".join(
    f"SELECT {column} FROM {table} WHERE {column} NOT NULL"
    for table, column in (*_HOLDERS, ("sales", "tanks"))
)


def put_blob(connection: sqlite3.Connection, content: bytes) -> str:
    digest = hashlib.sha256(content).hexdigest()
    if not connection.execute("SELECT 1 FROM blobs WHERE digest = ?", (digest,)).fetchone():
        connection.execute("INSERT INTO blobs VALUES (?, ?)", (digest, zlib.compress(content, 3)))
    return digest


def get_blob(connection: sqlite3.Connection, digest: str) -> bytes:
    row = connection.execute("SELECT content FROM blobs WHERE digest = ?", (digest,)).fetchone()
    try:
        content = zlib.decompress(row[0])
    except (TypeError, zlib.error):
        content = b""
    if hashlib.sha256(content).hexdigest() != digest:
        raise corruption(f"blob {digest}")
    return content


def drop_unused_blobs(connection: sqlite3.Connection) -> None:
    connection.execute(
        f"DELETE FROM blobs WHERE digest IN (SELECT digest FROM blobs EXCEPT SELECT * FROM ({USED_BLOBS}))"
    )


def put_tables(connection: sqlite3.Connection, tables: Tables, plan: Plan | None = None) -> Digests:
    """The sales are left out: the depot keeps those by date."""
    rows = snapshot_bytes(replace(tables, distances=None, times=None, sales=None), plan)
    distances, times = (
        put_blob(connection, _matrix_bytes(matrix)) if matrix else None
        for matrix in (tables.distances, tables.times)
    )
    return put_blob(connection, rows), distances, times


def get_tables(connection: sqlite3.Connection, digests: Sequence[str]) -> tuple[Tables, Plan | None]:
    tables, plan = read_snapshot(get_blob(connection, digests[0]), "VRPUS")
    distances, times = (_matrix(get_blob(connection, digest)) if digest else None for digest in digests[1:])
    return replace(tables, distances=distances, times=times), plan


def _matrix_bytes(matrix: Matrix) -> bytes:
    content = io.BytesIO()
    for array in (np.array(matrix.ids, str), matrix.cells, matrix.from_map):
        if array is not None:
            np.save(content, array, allow_pickle=False)
    return content.getvalue()


def _matrix(content: bytes) -> Matrix:
    file = io.BytesIO(content)
    ids, cells = np.load(file), np.load(file)
    return Matrix(tuple(ids.tolist()), cells, np.load(file) if file.tell() < len(content) else None)
