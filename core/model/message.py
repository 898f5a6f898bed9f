"""Sentences for the planner, kept apart from their values until the language is known."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Message:
    template: str
    values: tuple[tuple[str, object], ...] = ()

    def render(self, translate: Callable[[str], str]) -> str:
        shown = {name: _show(value, translate) for name, value in self.values}
        return translate(self.template).format(**shown)

    def __str__(self) -> str:
        return self.render(str)


def message(template: str, /, **values: object) -> Message:
    """`template` must be a plain literal, so that the translation tools find it."""
    return Message(template, tuple(values.items()))


def verbatim(text: str) -> Message:
    """The user's own words, which are never translated or formatted."""
    return Message("{text}", (("text", text),))


def joined(parts: Iterable[Message | str]) -> Message:
    """Side by side, with dots between them."""
    texts = [verbatim(part) if isinstance(part, str) else part for part in parts] or [verbatim("")]
    return paired(texts, lambda first, second: message("{first} · {second}", first=first, second=second))


def paired(texts: Sequence[Message], pair: Callable[[Message, Message], Message]) -> Message:
    """The texts as one. It goes by halves, because a long chain would be too deep to put into words."""
    half = len(texts) // 2
    return pair(paired(texts[:half], pair), paired(texts[half:], pair)) if half else texts[0]


def _show(value: object, translate: Callable[[str], str]) -> object:
    if isinstance(value, Message):
        return value.render(translate)
    if isinstance(value, float):
        return f"{value:,.3f}".rstrip("0").rstrip(".") if abs(value) >= 0.001 else f"{value:g}"
    return value


@dataclass(frozen=True)
class Fault:
    """Something wrong with, or assumed about, the input, and where it stands."""

    text: Message
    sheet: str = ""
    cell: str = ""

    @property
    def located(self) -> Message:
        place = "!".join(part for part in (self.sheet, self.cell) if part)
        return message("{place}: {text}", place=place, text=self.text) if place else self.text


class InputError(Exception):
    """The input or the call is wrong. Carries every fault found, not only the first."""

    def __init__(self, faults: Message | Iterable[Fault]) -> None:
        self.faults = (Fault(faults),) if isinstance(faults, Message) else tuple(faults)
        super().__init__("\n".join(str(fault.located) for fault in self.faults))


class CancelledError(Exception):
    """Long work was stopped on request before it had any result."""
