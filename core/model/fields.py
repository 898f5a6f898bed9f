"""Which of the model's fields a problem uses, so that a method can decline what it does not know."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, Field, fields
from functools import cache
from typing import Any

LABEL = {"label": True}
"""The metadata of a field that is only shown, and changes no rule and no cost."""


def fields_in_use(value: object) -> set[str]:
    """The fields off their default anywhere in `value`, such as "Station.ready". Labels are left out."""
    return set(_in_use(value))


def named(**classes: str) -> frozenset[str]:
    """Field names as `fields_in_use` gives them, from each class's names with spaces between."""
    return frozenset(f"{model}.{name}" for model, names in classes.items() for name in names.split())


def _in_use(value: object) -> Iterator[str]:
    if isinstance(value, tuple | Mapping):
        for item in value.values() if isinstance(value, Mapping) else value:
            if not isinstance(item, str | float):
                yield from _in_use(item)
    elif hasattr(value, "__dataclass_fields__"):
        model: type = type(value)
        for name, default in _defaults(model):
            content = getattr(value, name)
            if default is not MISSING and (content is not None if default is None else content != default):
                yield f"{model.__name__}.{name}"
            if not isinstance(content, str | float | None):
                yield from _in_use(content)


@cache
def _defaults(model: type) -> list[tuple[str, object]]:
    return [(field.name, _default(field)) for field in fields(model) if not field.metadata.get("label")]


def _default(field: Field[Any]) -> object:
    return field.default if field.default_factory is MISSING else field.default_factory()
