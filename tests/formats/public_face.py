"""Describes the public face. For a release, run it in that checkout and keep the output as `face.json`."""

import argparse
import inspect
import json
from collections.abc import Iterator

import core
from core import model
from core.cli.options import make_parser

_OPTIONAL = "optional"


def face() -> dict[str, list[str]]:
    """Each name or command with its terms. A later release may add optional ones, and lose none."""
    found = {
        f"{module.__name__}.{name}": list(_terms(getattr(module, name)))
        for module in (core, model)
        for name in module.__all__
    }
    (commands,) = (a for a in make_parser()._actions if isinstance(a, argparse._SubParsersAction))
    parsers = {"": make_parser(), **commands.choices}
    return found | {f"vrpus {name}".strip(): list(_flags(parser)) for name, parser in parsers.items()}


def _terms(value: object) -> Iterator[str]:
    if not callable(value) or not getattr(value, "__module__", "").startswith("core"):
        return
    if isinstance(value, type):
        own = (name for base in value.__mro__ if base.__module__.startswith("core") for name in vars(base))
        fields = getattr(value, "__dataclass_fields__", ())
        yield from sorted({f".{name}" for name in (*own, *fields) if not name.startswith("_")})
        if issubclass(value, Exception) and not inspect.isfunction(value.__init__):
            return
    for position, parameter in enumerate(inspect.signature(value).parameters.values()):
        yield f"{parameter.name}="
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{parameter.name} at {position}"
        if parameter.default is not parameter.empty or parameter.kind.name.startswith("VAR"):
            yield f"{parameter.name} {_OPTIONAL}"


def _flags(parser: argparse.ArgumentParser) -> Iterator[str]:
    for position, action in enumerate(a for a in parser._actions if not a.option_strings):
        yield f"{action.dest} at {position}"
    for action in parser._actions:
        name = action.option_strings[-1] if action.option_strings else action.dest
        yield f"{name}="
        yield from action.option_strings
        yield from (f"{name} {choice}" for choice in action.choices or ())
        if not action.required or action.nargs == "*":
            yield f"{name} {_OPTIONAL}"


def broken(then: list[str], now: list[str]) -> list[str]:
    """What a program that was written for `then` would miss, or would now have to give."""
    needed = (term for term in now if term.endswith("=") and f"{term[:-1]} {_OPTIONAL}" not in now)
    return [term for term in then if term not in now] + [term for term in needed if term not in then]


if __name__ == "__main__":
    print("{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(t)}" for name, t in face().items()) + "\n}")
