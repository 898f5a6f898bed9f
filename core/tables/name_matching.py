"""When two spellings mean the same heading, id or product."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from core.language import Language
from core.model import Message

INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_GRADE = re.compile(
    r"(?P<before>汽油|柴油|gasoline|petrol|diesel|ron)?#?(?P<number>[-+负]?[0-9]{1,3})#?(?:车用)?"
    r"(?P<after>汽油?|柴油?|gasoline|petrol|diesel|ron)?"
)
_FUEL = re.compile(r"[0-9]#|汽油|柴油|煤油|gasoline|petrol|diesel|kerosene|unleaded")


@dataclass(frozen=True)
class Word:
    """A sheet name, heading or choice. Saved files hold it, so its Chinese is fixed here, not translated."""

    label: Message
    zh: str
    others: str = ""
    """Further spellings that are read, the surest first, separated by bars."""

    def of(self, language: Language) -> str:
        return self.zh if language == "zh" else self.label.template

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.label.template, self.zh, *filter(None, self.others.split("|")))

    def matches(self, text: str) -> bool:
        return (heading_key(text) or text) in self._keys

    @cached_property
    def _keys(self) -> set[str]:
        return {heading_key(spelling) or spelling for spelling in self.spellings}


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Without case, character width or white space."""
    return "".join(INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).casefold().split())


@lru_cache(maxsize=4096)
def heading_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text))


@lru_cache(maxsize=16_384)
def id_key(text: str) -> str:
    """Excel turns 0007 into 7, and other programs turn 7 into 7.0."""
    folded = fold(text)
    number = re.fullmatch(r"([0-9]+)(?:\.0+)?", folded)
    return (number[1].lstrip("0") or "0") if number else folded


@lru_cache(maxsize=4096)
def product_key(text: str) -> str:
    """The same for 92#, 92号 and 92号汽油, but not for -10# and 10#."""
    folded = re.sub("[−–—]", "-", fold(text)).replace("号", "#")
    if grade := _GRADE.fullmatch(folded):
        number = int(grade["number"].replace("负", "-"))
        fuels = {fuel.startswith(("柴", "diesel")) for fuel in (grade["before"], grade["after"]) if fuel}
        # Octane numbers are high and diesel's pour points low, so the number implies the fuel.
        if fuels <= {number < 60}:
            return f"{number}#"
    return folded


def text_width(text: str) -> int:
    """A Chinese character is as wide as two letters."""
    return len(text) + sum(unicodedata.east_asian_width(c) in "WF" for c in text if not c.isascii())


def looks_like_fuel(text: str) -> bool:
    return bool(_FUEL.search(fold(text).replace("号", "#")))


class Names:
    """Finds a name as written, or else by a looser spelling that fits only one."""

    def __init__(self, names: Iterable[str], key: Callable[[str], str] = id_key) -> None:
        self._key = key
        self._exact = dict.fromkeys(names)
        self._loose: dict[str, set[str]] = defaultdict(set)
        self._aliases: dict[str, set[str]] = defaultdict(set)
        for name in self._exact:
            self._loose[key(name)].add(name)

    def __len__(self) -> int:
        return len(self._exact)

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __contains__(self, name: object) -> bool:
        return name in self._exact

    def also(self, alias: str, name: str) -> None:
        if alias:
            self._aliases[self._key(alias)].add(name)

    def named(self, alias: str) -> set[str]:
        return self._aliases.get(self._key(alias)) or set()

    def candidates(self, text: str) -> set[str]:
        if text in self._exact:
            return {text}
        return self._loose.get(self._key(text)) or self.named(text)

    def find(self, text: str) -> str | None:
        found = self.candidates(text)
        return next(iter(found)) if len(found) == 1 else None
