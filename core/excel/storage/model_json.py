"""Any value of the model as JSON and back, field by field, so that a new field cannot be forgotten."""

import datetime
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from core import model

_TYPE = "@"
_CONTAINERS: dict[str, Any] = {"set": frozenset, "map": dict, "date": datetime.date.fromisoformat}


def to_json(value: Any) -> Any:
    """What `json.dumps` takes. A field that `from_json` does not find there takes its default."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, datetime.date):
        return {_TYPE: "date", "of": value.isoformat()}
    if isinstance(value, Mapping):
        return {_TYPE: "map", "of": to_json(list(value.items()))}
    if isinstance(value, frozenset | set):
        return {_TYPE: "set", "of": to_json(sorted(value))}
    if type(value) in (tuple, list):
        return [to_json(item) for item in value]
    if isinstance(value, model.Message):
        values = [[name, _shown_value(item)] for name, item in value.values]
        return {_TYPE: "Message", "template": value.template, "values": values}
    if getattr(model, name := type(value).__name__, None) is not type(value):
        raise TypeError(f"{name} is not in core.model, so it cannot be saved")
    names = [field.name for field in fields(value)] if is_dataclass(value) else value._fields
    return {_TYPE: name, **{field: to_json(getattr(value, field)) for field in names}}


def _shown_value(value: object) -> Any:
    """A message may hold anything that can be printed."""
    try:
        return to_json(value)
    except TypeError:
        return str(value)


def from_json(data: Any) -> Any:
    """Raises `LookupError`, `TypeError` or `ValueError` for what `to_json` did not write."""
    if isinstance(data, list):
        return tuple(map(from_json, data))
    if not isinstance(data, dict):
        return data
    name, content = data[_TYPE], {key: from_json(item) for key, item in data.items() if key != _TYPE}
    if name in _CONTAINERS:
        return _CONTAINERS[name](content["of"])
    if not isinstance(made := vars(model)[name], type):
        raise TypeError(name)
    return made(**content)
