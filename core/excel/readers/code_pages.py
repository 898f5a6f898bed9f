"""From a text file's bytes to its text, guessing the code page where the file does not say."""

import codecs
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from core.model import Message, message

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"""(?i)<(?:meta|\?xml)[^<>]{0,200}?(?:charset|encoding)\s*=\s*["']?([\w-]+)""")
_CODE_PAGE_NAMES = re.compile(r"(cp|iso8859-|koi8-)\w+|gb\w+|big5\w*|shift_jis|euc_\w+")
# Files name the standard, and use what Windows added to it.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "iso8859-1": "cp1252"}
_SAMPLE_CHARACTERS = 200_000
_LEAST_LIKENESS = 0.4
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")
_WESTERN_SIGNS = "\xa0‘’“”„«»–—…•·´°ºª²³½×€£"


class Decoded(NamedTuple):
    text: str
    note: Message | None = None
    """Says what was guessed, if anything was."""


def decode(content: bytes) -> Decoded | None:
    """None if it is not text, or not in a code page that it declares or that can be told."""
    for encoding in _certain_encodings(content):
        with suppress(UnicodeError):
            text = content.decode(encoding)
            return None if "\0" in text else Decoded(text)
    return None if b"\0" in content else _guess(content)


def _certain_encodings(content: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return [encoding]
    # Without a mark, UTF-16 shows by the zero byte that goes with each digit and separator.
    if (start := content[:2000]).count(0) > max(len(start) / 20, 1):
        return ["utf-16-le" if start[1::2].count(0) >= start[::2].count(0) else "utf-16-be"]
    if declared := _DECLARATION.search(content, 0, 4000):
        with suppress(LookupError):
            if _CODE_PAGE_NAMES.fullmatch(name := codecs.lookup(declared[1].decode()).name):
                return ["utf-8", _SUPERSETS.get(name, name)]
    return ["utf-8"]


def _guess(content: bytes) -> Decoded | None:
    """Wrong code pages often decode too, but into what nobody writes. On a tie the first is taken."""
    candidates: tuple[tuple[str, Message, Callable[[str], float]], ...] = (
        ("cp1252", message("Western European (Windows-1252)"), _western_likeness),
        ("gb18030", message("Chinese (GB18030)"), _chinese_likeness),
        ("cp950", message("Traditional Chinese (Big5)"), _big5_likeness),
    )
    best, result = _LEAST_LIKENESS, None
    for encoding, name, likeness in candidates:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        first = re.search(r"[^\x00-\x7f]", text)
        sample = text[max(first.start() - 40, 0) if first else 0 :][:_SAMPLE_CHARACTERS]
        words = Counter(_FOREIGN_WORD.findall(sample))
        score = sum(likeness(word) * count for word, count in words.items()) / max(words.total(), 1)
        if score > best:
            note = message(
                "The text was read as {code_page}, which gives “{example}”. "
                "If that is garbled, save the file from Excel as CSV UTF-8.",
                code_page=name,
                example=_example(sample),
            )
            best, result = score, Decoded(text, note)
    return result


def _example(text: str) -> str:
    """The field with the most characters that depend on the code page."""
    fields = re.split(r'[\r\n\t,;|"<>]', text[:5000])
    return max(fields, key=lambda field: sum(not c.isascii() for c in field[:40])).strip()[:40]


def _western_likeness(word: str) -> float:
    """Accents come one or two at a time, among plain letters, in a word of one case."""
    if re.search(r"[^\x00-\x7f]{4}", word):
        return 0.0
    if len(word) == 1:
        return 1.0
    parts = [part for part in re.split(f"[{_WESTERN_SIGNS}]", word) if part]
    spelt = all(p.isalpha() and (p.islower() or p.istitle() or p.isupper()) for p in parts)
    if len("".join(parts)) < len(word) > 2 * sum(c.isascii() for c in word):
        return 0.6 * spelt  # Mostly signs and accents.
    return float(spelt and any(c.isascii() for c in word))


def _chinese_likeness(word: str) -> float:
    """GB2312 and Big5 both list the characters of daily use first."""

    def weight(character: str) -> float:
        code = character.encode("gb2312", "ignore")
        if b"\xb0" <= code < b"\xd8" or b"\xa1" <= code < b"\xa4":
            return 1.0
        return 0.9 if _is_common_in_big5(character) and code < b"\xa4" else 0.5 * (code >= b"\xd8")

    return _mean_weight(word, weight)


def _big5_likeness(word: str) -> float:
    return _mean_weight(word, lambda character: 0.95 if _is_common_in_big5(character) else 0.2)


def _is_common_in_big5(character: str) -> bool:
    code = character.encode("big5", "ignore")
    return b"\xa4\x40" <= code <= b"\xc6\x7e" or b"\xa1" <= code < b"\xa2"


def _mean_weight(word: str, weight: Callable[[str], float]) -> float:
    foreign = [character for character in word if not character.isascii()]
    return sum(map(weight, foreign)) / len(foreign)
