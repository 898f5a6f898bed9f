"""Stations by their names, where there is room for a few letters only."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import takewhile
from typing import Protocol

from core.model import Message, Problem
from core.rules import located

# A register repeats the company in every name: 中国石化加油站(真新站), 中石化上海分公司真新加油站.
_BRANCH = re.compile(r"[(（]([^()（）]{2,})[)）]$")
_COMPANY = re.compile(r"^(.*公司|中国?(石化|石油|海油))(?=...)")
_KIND = re.compile(r"(?<=..)(加油站|加油加气站| (petrol|service|gas|filling) station)$", re.IGNORECASE)
_PLACES = ("station", "place", "origin", "target")


def short_names(problem: Problem) -> dict[str, str]:
    """By id, the part of each station's name that tells it from the others. One with no name keeps its id."""
    names = {station.id: _own_part(station.name) for station in problem.stations if station.name}
    words = [name.split(" ")[:-1] for name in names.values()]
    shared = (
        len(list(takewhile(lambda same: len(set(same)) == 1, zip(*words, strict=False))))
        if len(words) > 2
        else 0
    )
    names = {station: name.split(" ", shared)[-1] for station, name in names.items()}
    uses = Counter(names.values())
    apart = {station: name if uses[name] == 1 else f"{station} {name}" for station, name in names.items()}
    return {station.id: apart.get(station.id, station.id) for station in problem.stations}


def _own_part(name: str) -> str:
    branch = _BRANCH.search(name)
    # In other scripts, brackets more often hold a note than the branch.
    if (
        branch
        and not name.isascii()
        and re.search("石化|石油|海油|航油|公司|^加油站", name[: branch.start()])
    ):
        name = branch[1]
    return _KIND.sub("", _COMPANY.sub("", name))


class Placed(Protocol):
    """A broken rule, a remark or a concern."""

    @property
    def text(self) -> Message: ...
    @property
    def truck(self) -> str | None: ...
    @property
    def trip_number(self) -> int | None: ...


def located_by_name(each: Placed, names: Mapping[str, str]) -> Message:
    """Its truck and trip, and then its sentence `with_names`."""
    return located(with_names(each.text, names), each.truck, each.trip_number)


def with_names(text: Message, names: Mapping[str, str]) -> Message:
    """The sentence with a name wherever it has a station's id."""

    def named(key: str, value: object) -> object:
        if isinstance(value, Message):
            return with_names(value, names)
        return names.get(value, value) if key in _PLACES and isinstance(value, str) else value

    return Message(text.template, tuple((key, named(key, value)) for key, value in text.values))
