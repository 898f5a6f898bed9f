"""An .osm.pbf file as a series of small, whole .osm.pbf files.

Handing osmium one piece at a time tells how far the reading is, finds a truncated file before the long work
starts, and avoids osmium's trouble with Chinese paths on Windows.
"""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from core.model import InputError, message

_PIECE_BYTES = 4 << 20
_FIRST_BLOCK = b"\n\x09OSMHeader"
_LONGEST_BLOCK_HEADER = 64 << 10
_SAMPLE_BYTES = 1 << 20


def identity(path: Path) -> str:
    """Tells files apart whatever their name and drive. Refuses one that is not a whole map file."""
    with _opened(path) as file:
        size = _block_ends(file, path)[-1]
        digest = hashlib.sha256(str(size).encode())
        for offset in (0, size // 2, max(0, size - _SAMPLE_BYTES)):
            file.seek(offset)
            digest.update(file.read(_SAMPLE_BYTES))
    return digest.hexdigest()[:16]


def pieces(path: Path) -> Iterator[tuple[bytes, float]]:
    """Each piece, and the share of the file that has been read with it."""
    with _opened(path) as file:
        ends = _block_ends(file, path)
        file.seek(0)
        header = file.read(ends[0])
        for end in ends:
            if end - file.tell() >= _PIECE_BYTES or end == ends[-1]:
                yield header + file.read(end - file.tell()), end / ends[-1]


def damaged(path: Path) -> InputError:
    return InputError(
        message("The map file {name} is incomplete or damaged. Copy or download it again.", name=path.name)
    )


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError(message("The map file {path} was not found.", path=str(path))) from None
    except OSError as error:
        text = message("The map file {path} cannot be read: {why}.", path=str(path), why=error.strerror)
        raise InputError(text) from None


def _block_ends(file: BinaryIO, path: Path) -> list[int]:
    if _FIRST_BLOCK not in file.read(64):
        text = message(
            "{name} is not an OpenStreetMap file. Choose one whose name ends in .osm.pbf.", name=path.name
        )
        raise InputError(text)
    size, ends = file.seek(0, 2), [0]
    while ends[-1] < size:
        file.seek(ends[-1])
        length = int.from_bytes(file.read(4))
        try:
            ends.append(ends[-1] + 4 + length + _data_size(file.read(min(length, _LONGEST_BLOCK_HEADER))))
        except StopIteration:
            raise damaged(path) from None
    if ends[-1] != size:
        raise damaged(path)
    return ends[1:]


def _data_size(block_header: bytes) -> int:
    """Field 3 of a protocol buffer whose other fields are strings. StopIteration if it has none."""
    data = iter(block_header)
    while True:
        field, value = _varint(data) >> 3, _varint(data)
        if field == 3:
            return value
        for _ in range(value):
            next(data)


def _varint(data: Iterator[int]) -> int:
    value = shift = 0
    while (byte := next(data)) & 0x80:
        value |= (byte & 0x7F) << shift
        shift += 7
    return value | byte << shift
