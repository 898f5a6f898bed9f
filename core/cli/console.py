"""Output that any console can show: no escape codes, and no failure on a character that it lacks."""

import shutil
import sys
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from core.language import Language, say
from core.model import Message
from core.tables.name_matching import text_width

_PLAIN = str.maketrans({"“": '"', "”": '"', "–": "-", "±": "+/-", "³": "3", "©": "(c)", "→": "->"})


class Console:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._shown = 0

    def tell(self, texts: Iterable[Message]) -> None:
        self._lines(sys.stdout, texts)

    def complain(self, texts: Iterable[Message]) -> None:
        self._lines(sys.stderr, texts)

    def prompt(self, text: Message) -> None:
        _write(sys.stderr, f"{self._text(text)} ")

    def progress(self, text: Message, fraction: float | None = None) -> None:
        """One line that rewrites itself, on a terminal only."""
        if sys.stderr is None or not sys.stderr.isatty():
            return
        line = ("" if fraction is None else f"{fraction:4.0%} ") + self._text(text)
        # A line that wrapped could not be returned to.
        while line and text_width(line) >= shutil.get_terminal_size().columns:
            line = line[:-1]
        _write(sys.stderr, f"\r{line}{' ' * (self._shown - text_width(line))}")
        self._shown = text_width(line)

    def _lines(self, stream: TextIO | None, texts: Iterable[Message]) -> None:
        if self._shown:
            _write(sys.stderr, f"\r{' ' * self._shown}\r")
            self._shown = 0
        _write(stream, "".join(f"{self._text(text)}\n" for text in texts))

    def _text(self, text: Message) -> str:
        """Control characters in a user's text would steer the terminal."""
        said = say(text, self._language)
        return "".join(" " if unicodedata.category(c) == "Cc" else c for c in said).rstrip()


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = text.translate(_PLAIN).encode(encoding, "backslashreplace").decode(encoding)
    # A reader that has gone away, as after `| head`, must not cost the plan.
    with suppress(OSError):
        stream.write(text)
        stream.flush()
