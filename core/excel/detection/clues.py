"""The notation of the tables of evidence.

A clue is a row: what it speaks for, its points, and the signs that must all hold. A sign is an attribute of
the column or the sheet that is judged. `!sign` holds where it does not, and `sign:a,b` calls it with a and b.
A bar separates alternatives.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, ClassVar

Clue = tuple[str, float, str]
CLEAR = 3
"""A choice that leads by fewer points is in doubt, so a clue of 1 or 2 only raises a question."""
NEVER = -99


class Subject:
    """What clues are about. Its signs that follow from others are in the same notation, as `DERIVED`."""

    DERIVED: ClassVar[Mapping[str, str]]

    def __getattr__(self, name: str) -> Any:
        if name not in self.DERIVED:
            raise AttributeError(name)
        return self.__dict__.setdefault(name, holds(self.DERIVED[name], self))


def points_of(clues: Iterable[Clue], subject: object) -> float:
    return sum(points for _, points, signs in clues if holds(signs, subject))


def holds(signs: str, subject: object) -> bool:
    if " | " in signs:
        return any(holds(alternative, subject) for alternative in signs.split(" | "))
    for name, arguments, is_wanted in parsed(signs):
        value = getattr(subject, name)
        if bool(value(*arguments) if arguments else value) is not is_wanted:
            return False
    return True


@cache
def parsed(signs: str) -> list[tuple[str, list[str], bool]]:
    parts = ((sign.removeprefix("!").partition(":"), sign[0] != "!") for sign in signs.split())
    return [(name, rest.split(",") if rest else [], is_wanted) for (name, _, rest), is_wanted in parts]
