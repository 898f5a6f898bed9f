"""Which sheet and column is what. A mapping is guessed, or chosen by the planner and saved as JSON."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from core.excel.detection.import_fields import Role, field_named
from core.excel.storage.atomic_write import write_atomically
from core.excel.storage.format_version import FORMAT, refuse_newer
from core.model import InputError, Message, message


@dataclass(frozen=True)
class ColumnMapping:
    index: int
    heading: str
    field: str = ""
    """Empty when the column is not read."""
    chosen_unit: str = ""
    stated_unit: str = ""
    """By the file. It is not saved, since tomorrow's file may state another."""

    @property
    def unit(self) -> str:
        return self.chosen_unit or self.stated_unit


@dataclass(frozen=True)
class SheetMapping:
    sheet: str
    role: Role | None = None
    """None when the sheet is not read."""
    header_row: int = 1
    header_rows: int = 1
    """0 when the sheet has no header."""
    columns: tuple[ColumnMapping, ...] = ()
    unit: str = ""
    """Of a matrix."""
    chosen: bool = False
    """By the planner, as opposed to guessed."""

    @property
    def fields(self) -> dict[str, ColumnMapping]:
        return {column.field: column for column in self.columns if column.field}

    @property
    def is_matrix(self) -> bool:
        return self.role is not None and self.role.between_places and not self.columns


BookMapping = tuple[SheetMapping, ...]


def save_mapping(path: str | os.PathLike[str], mapping: BookMapping) -> None:
    sheets = [
        {
            "sheet": sheet.sheet,
            "holds": sheet.role or "",
            "header_row": sheet.header_row,
            "header_rows": sheet.header_rows,
            "unit": sheet.unit,
            "columns": [
                {"column": c.index, "heading": c.heading, "is": c.field, "unit": c.chosen_unit}
                for c in sheet.columns
            ],
        }
        for sheet in mapping
    ]
    text = json.dumps({"format": FORMAT, "sheets": sheets}, ensure_ascii=False, indent=2)
    write_atomically(path, text.encode("utf-8", "backslashreplace") + b"\n")


def load_mapping(path: str | os.PathLike[str]) -> BookMapping:
    name = Path(path).name
    try:
        data = json.loads(Path(path).read_bytes())
        refuse_newer(_typed(data, "format", int), name)
        return tuple(_sheet(entry) for entry in _typed(data, "sheets", list))
    except OSError as error:
        raise InputError(message("The mapping {name} cannot be opened.", name=str(path))) from error
    except json.JSONDecodeError as error:
        why = message("line {line} is not valid JSON.", line=error.lineno)
    except _WrongEntryError as error:
        why = error.text
    except (ValueError, RecursionError):
        why = message("it is not JSON in UTF-8.")
    raise InputError(message("{name} is not a mapping: {reason}", name=name, reason=why))


class _WrongEntryError(Exception):
    def __init__(self, key: str, value: object = None) -> None:
        self.text: Message = (
            message("“{key}” is missing.", key=key)
            if value is None
            else message(
                "“{key}” cannot be {value}.", key=key, value=json.dumps(value, ensure_ascii=False)[:60]
            )
        )


def _typed(entry: object, key: str, kind: type, default: object = None) -> Any:
    value = entry.get(key, default) if isinstance(entry, dict) else None
    if type(value) is not kind or (isinstance(value, int) and value < 0):
        raise _WrongEntryError(key, value)
    return value


def _sheet(entry: object) -> SheetMapping:
    holds = _typed(entry, "holds", str)
    if holds and holds not in list(Role):
        raise _WrongEntryError("holds", holds)
    role = Role(holds) if holds else None
    if (header_rows := _typed(entry, "header_rows", int, 1)) > 2:
        raise _WrongEntryError("header_rows", header_rows)
    return SheetMapping(
        _typed(entry, "sheet", str),
        role,
        _typed(entry, "header_row", int, 1),
        header_rows,
        tuple(_column(role, column) for column in _typed(entry, "columns", list, [])) if role else (),
        _typed(entry, "unit", str, ""),
        chosen=True,
    )


def _column(role: Role, entry: object) -> ColumnMapping:
    if (field := _typed(entry, "is", str)) and field_named(role, field) is None:
        raise _WrongEntryError("is", field)
    heading = _typed(entry, "heading", str, "")
    index = _typed(entry, "column", int, 0 if heading else None)
    return ColumnMapping(index, heading, field, _typed(entry, "unit", str, ""))
