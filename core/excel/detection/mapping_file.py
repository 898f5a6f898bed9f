"""A mapping as JSON."""

import json
import math
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from core.excel.detection.import_fields import Role, field_named
from core.excel.detection.mapping import BookMapping, ColumnMapping, Period, SheetMapping, merged
from core.excel.storage.format_version import FORMAT, refuse_newer
from core.files import write_atomically
from core.model import InputError, Message, message
from core.tables.cell_parsing import Cell, text_of
from core.tables.schema import Table

_NAMED_TABLES = (Table.STATIONS, Table.PRODUCTS, Table.DEPOTS)
_SHEET_KEYS = (
    "sheet holds header_row header_rows columns unit adds replaces period date constants densities "
    "depot_rows names apart"
)
_UNDECIDED = "?"
"""Under "holds": the entry says nothing until this is replaced."""
_FILTERS = ("only", "leave_out", "accept")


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
    optional = {
        "unit": sheet.unit,
        "adds": sheet.adds,
        "replaces": sheet.replaces,
        "period": sheet.period,
        "date": sheet.date,
        "constants": dict(sheet.constants),
        "densities": dict(sheet.densities),
        "names": names,
        "layout": sheet.layout,
        "columns": [_column_json(column, brief=brief) for column in sheet.columns],
    }
    data |= {key: said for key in ("depot_rows", "apart") if (said := getattr(sheet, key)) is not None}
    return data | {key: value for key, value in optional.items() if value}


def _column_json(column: ColumnMapping, *, brief: bool) -> dict[str, object]:
    data: dict[str, object] = {} if brief and column.heading else {"column": column.index}
    data["heading"] = column.heading
    if column.chosen:
        data["is"] = column.field
    if column.chosen_unit or not brief:
        data["unit"] = column.chosen_unit
    return data | {key: values for key in (*_FILTERS, "words", "typical") if (values := getattr(column, key))}


def load_mapping(path: str | os.PathLike[str]) -> BookMapping:
    """Reads a mapping file, which may also be bare entries as a question prints them."""
    name = Path(path).name
    try:
        data = _parsed(Path(path).read_bytes())
        refuse_newer(number := _typed(data, "format", int), name)
        entries = (
            entry for entry in _typed(data, "sheets", list) if _typed(entry, "holds", str) != _UNDECIDED
        )
        return merged(tuple(_sheet(entry, number) for entry in entries))
    except OSError as error:
        raise InputError(message("The mapping {name} cannot be opened.", name=str(path))) from error
    except json.JSONDecodeError as error:
        why = message("line {line} is not valid JSON.", line=error.lineno)
    except _WrongEntryError as error:
        why = error.text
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


def _cell(key: str, value: Any) -> Cell:
    if type(value) not in (str, int, float) or (not isinstance(value, str) and not abs(value) < 1e300):
        raise _WrongEntryError(key, value)
    return value if isinstance(value, str) else float(value)


def _texts(entry: dict[str, Any], key: str) -> tuple[str, ...]:
    """A list of values, or one alone."""
    values = entry.get(key, [])
    return tuple(text_of(_cell(key, value)) for value in (values if isinstance(values, list) else [values]))


def _refuse_other_keys(entry: dict[str, Any], keys: str, number: int) -> None:
    """A misspelt filter must not pass as no filter. Format 1 let any key pass."""
    for key in entry if number > 1 else ():
        if key not in (*keys.split(), "layout", "typical"):
            error = _WrongEntryError(key)
            error.text = message("“{key}” is not one of: {keys}.", key=key, keys=keys.replace(" ", ", "))
            raise error


def _sheet(entry: Any, number: int) -> SheetMapping:
    holds = _typed(entry, "holds", str)
    if holds and holds not in list(Role):
        raise _WrongEntryError("holds", holds)
    role = Role(holds) if holds else None
    if (header_rows := _typed(entry, "header_rows", int, 1)) > 2:
        raise _WrongEntryError("header_rows", header_rows)
    if (period := _typed(entry, "period", str, "")) and period not in list(Period):
        raise _WrongEntryError("period", period)
    _refuse_other_keys(entry, _SHEET_KEYS, number)
    return SheetMapping(
        _typed(entry, "sheet", str),
        role,
        _typed(entry, "header_row", int, 1),
        header_rows,
        tuple(_column(role, column, number) for column in _typed(entry, "columns", list, [])) if role else (),
        _typed(entry, "unit", str, ""),
        chosen=True,
        # In format 1, naming two sheets of orders was the way to have them added.
        adds=_typed(entry, "adds", bool, number == 1),
        replaces=_typed(entry, "replaces", bool, False),
        period=Period(period) if period else None,
        apart=_typed(entry, "apart", bool) if "apart" in entry else None,
        date=_typed(entry, "date", str, ""),
        constants=_constants(role, _typed(entry, "constants", dict, {})),
        densities=_densities(_typed(entry, "densities", dict, {})),
        depot_rows=_texts(entry, "depot_rows") if "depot_rows" in entry else None,
        names=_names(_typed(entry, "names", dict, {})),
        layout=_texts(entry, "layout"),
    )


def _constants(role: Role | None, values: dict[str, Any]) -> dict[str, Cell]:
    for key in values:
        if role is None or field_named(role, key) is None:
            raise _WrongEntryError("constants", key)
    return {key: _cell(key, value) for key, value in values.items()}


def _densities(values: dict[str, Any]) -> dict[str, float]:
    for value in values.values():
        if type(value) not in (int, float) or not 0 < value < math.inf:
            raise _WrongEntryError("densities", value)
    return {product: float(value) for product, value in values.items()}


def _names(tables: dict[str, Any]) -> dict[tuple[Table, str], str | None]:
    for table in tables:
        if table not in _NAMED_TABLES:
            raise _WrongEntryError("names", table)
    return {
        (Table(table), text): None if name is None else text_of(_cell(text, name))
        for table in tables
        for text, name in _typed(tables, table, dict).items()
    }


def _column(role: Role, entry: Any, number: int) -> ColumnMapping:
    if (field := _typed(entry, "is", str, "")) and field_named(role, field) is None:
        raise _WrongEntryError("is", field)
    _refuse_other_keys(entry, f"column heading is unit words {' '.join(_FILTERS)}", number)
    heading = _typed(entry, "heading", str, "")
    index = _typed(entry, "column", int, 0 if heading else None)
    only, leave_out, accept = (_texts(entry, key) for key in _FILTERS)
    unit = _typed(entry, "unit", str, "")
    words = {text: text_of(_cell(text, word)) for text, word in _typed(entry, "words", dict, {}).items()}
    column = ColumnMapping(index, heading, field, unit, "", "is" in entry, only, leave_out, accept, words)
    return replace(column, typical=_typed(entry, "typical", float, 0.0))
