"""A mapping as JSON."""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from core.excel.detection.import_fields import Role, field_named
from core.excel.detection.mapping import BookMapping, ColumnMapping, Period, SheetMapping, merged
from core.excel.storage.format_version import FORMAT, refuse_newer
from core.files import write_atomically
from core.model import InputError, message
from core.tables.cell_parsing import Cell, text_of
from core.tables.schema import Table

_NAMED_TABLES = (Table.STATIONS, Table.PRODUCTS, Table.DEPOTS)
_UNDECIDED = "?"
"""Under "holds": the entry says nothing until this is replaced."""
_Reader = Callable[[str, Any], Any]
"""Checks the value under a key, and returns it as a mapping holds it."""


def save_mapping(path: str | os.PathLike[str], mapping: BookMapping) -> None:
    """Writes every column with all that can be said of it, ready to edit."""
    sheets = [_sheet_json(sheet, brief=False) for sheet in mapping]
    text = json.dumps({"format": FORMAT, "sheets": sheets}, ensure_ascii=False, indent=2)
    write_atomically(path, text.encode("utf-8", "backslashreplace") + b"\n")


def entries_text(entries: BookMapping) -> str:
    """The entries on one line, to paste into a mapping file."""
    return ", ".join(json.dumps(_sheet_json(entry, brief=True), ensure_ascii=False) for entry in entries)


def _sheet_json(sheet: SheetMapping, *, brief: bool) -> dict[str, object]:
    data: dict[str, object] = {"sheet": sheet.sheet, "holds": _UNDECIDED if sheet.doubt else sheet.role or ""}
    if not brief or sheet.header_rows != 1 or not all(column.heading for column in sheet.columns):
        data |= {"header_row": sheet.header_row, "header_rows": sheet.header_rows}
    names: dict[str, dict[str, str | None]] = {}
    for (table, text), name in sheet.names.items():
        names.setdefault(table, {})[text] = name
    columns = [_column_json(column, brief=brief) for column in sheet.columns]
    data |= _said(sheet, _SHEET_KEYS) | {"names": names, "columns": columns}
    return {key: value for key, value in data.items() if value not in ({}, [])}


def _column_json(column: ColumnMapping, *, brief: bool) -> dict[str, object]:
    data: dict[str, object] = {} if brief and column.heading else {"column": column.index}
    data["heading"] = column.heading
    if column.chosen:
        data["is"] = column.field
    if column.chosen_unit or not brief:
        data["unit"] = column.chosen_unit
    return data | _said(column, _COLUMN_KEYS)


def _said(entry: SheetMapping | ColumnMapping, keys: Mapping[str, _Reader]) -> dict[str, object]:
    blank = SheetMapping("") if isinstance(entry, SheetMapping) else ColumnMapping(0, "")
    return {key: value for key in keys if (value := getattr(entry, key)) != getattr(blank, key)}


def load_mapping(path: str | os.PathLike[str]) -> BookMapping:
    """Reads a mapping file, which may also be bare entries as a question prints them."""
    name = Path(path).name
    try:
        data = _parsed(Path(path).read_bytes())
        refuse_newer(number := _get(data, "format", int), name)
        entries = (entry for entry in _get(data, "sheets", list) if _get(entry, "holds", str) != _UNDECIDED)
        return merged(tuple(_sheet(entry, number) for entry in entries))
    except OSError as error:
        raise InputError(message("The mapping {name} cannot be opened.", name=str(path))) from error
    except json.JSONDecodeError as error:
        why = message("line {line} is not valid JSON.", line=error.lineno)
    except _WrongEntryError as error:
        why = error.args[0]
    except (ValueError, RecursionError):
        why = message("it is not JSON in UTF-8.")
    raise InputError(message("{name} is not a mapping: {reason}", name=name, reason=why))


def _parsed(content: bytes) -> object:
    values = list(_values(content.decode(json.detect_encoding(content))))
    if len(values) == 1 and isinstance(values[0], list):
        values = values[0]
    if values and all(isinstance(value, dict) and "sheet" in value for value in values):
        return {"format": FORMAT, "sheets": values}
    return json.loads(content)


def _values(text: str) -> Iterator[Any]:
    """The JSON values that follow one another in the text, with or without commas."""
    position = 0
    while rest := text[position:].lstrip(", \t\r\n"):
        value, position = json.JSONDecoder().raw_decode(text, len(text) - len(rest))
        yield value


class _WrongEntryError(Exception):
    """Its argument says what is wrong."""


def _checked(key: str, value: Any, is_right: object) -> Any:
    if value is None:
        raise _WrongEntryError(message("“{key}” is missing.", key=key))
    if not is_right:
        shown = json.dumps(value, ensure_ascii=False)[:60]
        raise _WrongEntryError(message("“{key}” cannot be {value}.", key=key, value=shown))
    return value


def _typed(kind: type, key: str, value: Any) -> Any:
    return _checked(key, value, type(value) is kind and not (isinstance(value, int) and value < 0))


def _get(entry: object, key: str, kind: type, default: object = None) -> Any:
    return _typed(kind, key, entry.get(key, default) if isinstance(entry, dict) else None)


def _cell(key: str, value: Any) -> Cell:
    is_figure = type(value) in (int, float) and abs(value) < 1e300
    return float(value) if is_figure else str(_typed(str, key, value))


def _text(key: str, value: Any) -> str:
    return text_of(_cell(key, value))


def _texts(key: str, values: Any) -> tuple[str, ...]:
    """A list of values, or one alone."""
    return tuple(_text(key, value) for value in (values if isinstance(values, list) else [values]))


def _table(read: _Reader, key: str, table: Any) -> dict[str, Any]:
    return {name: read(name, value) for name, value in _typed(dict, key, table).items()}


def _density(_: str, kg: Any) -> float:
    return float(_checked("densities", kg, type(kg) in (int, float) and 0 < kg < 1e300))


def _names(key: str, tables: Any) -> dict[tuple[Table, str], str | None]:
    return {
        (Table(_checked(key, table, table in _NAMED_TABLES)), text): None if to is None else _text(text, to)
        for table, names in _typed(dict, key, tables).items()
        for text, to in _typed(dict, table, names).items()
    }


_SHEET_KEYS: dict[str, _Reader] = {
    **dict.fromkeys(("turned", "apart", "adds", "replaces"), partial(_typed, bool)),
    **dict.fromkeys(("unit", "date"), partial(_typed, str)),
    **dict.fromkeys(("depot_rows", "layout"), _texts),
    "decimal": lambda key, sign: _checked(key, sign, sign in (".", ",")),
    "period": lambda key, text: None if text == "" else Period(_checked(key, text, text in list(Period))),
    "constants": partial(_table, _cell),
    "densities": partial(_table, _density),
    "names": _names,
}
_COLUMN_KEYS: dict[str, _Reader] = {
    **dict.fromkeys(("only", "leave_out", "accept"), _texts),
    "words": partial(_table, _text),
    "typical": partial(_typed, float),
}
"""The keys that are named as their fields, and written only where they say something."""


def _read(entry: dict[str, Any], keys: Mapping[str, _Reader], others: str, number: int) -> dict[str, Any]:
    """A misspelt filter must not pass as no filter. Format 1 let any key pass."""
    known = [*others.split(), *keys]
    if number > 1 and (wrong := [key for key in entry if key not in known]):
        listed = ", ".join(key for key in known if key not in ("layout", "typical"))
        raise _WrongEntryError(message("“{key}” is not one of: {keys}.", key=wrong[0], keys=listed))
    return {key: read(key, entry[key]) for key, read in keys.items() if key in entry}


def _sheet(entry: Any, number: int) -> SheetMapping:
    role = Role(_checked("holds", holds, holds in list(Role))) if (holds := entry["holds"]) else None
    said = _read(entry, _SHEET_KEYS, "sheet holds header_row header_rows columns", number)
    # In format 1, naming two sheets of orders was the way to have them added.
    said.setdefault("adds", number == 1)
    for key in said.get("constants", ()):
        _checked("constants", key, role and field_named(role, key))
    row, rows = (_get(entry, key, int, 1) for key in ("header_row", "header_rows"))
    _checked("header_rows", rows, rows <= 2)
    columns = tuple(_column(role, each, number) for each in _get(entry, "columns", list, [])) if role else ()
    return SheetMapping(_get(entry, "sheet", str), role, row, rows, columns, chosen=True, **said)


def _column(role: Role, entry: Any, number: int) -> ColumnMapping:
    field, heading, unit = (_get(entry, key, str, "") for key in ("is", "heading", "unit"))
    _checked("is", field, not field or field_named(role, field))
    said = _read(entry, _COLUMN_KEYS, "column heading is unit", number)
    index = _get(entry, "column", int, 0 if heading else None)
    return ColumnMapping(index, heading, field, unit, chosen="is" in entry, **said)
