"""The parts of an .xlsx file that its cells depend on: the list of sheets, shared texts, number formats.

Nothing else is parsed, so no oddity in fonts, fills, filters or validations can stop a read.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring, iterparse

from core.excel.readers.number_formats import PLAIN, NumberFormat, number_format

_NAMESPACES = (
    "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}",
    "{http://purl.oclc.org/ooxml/spreadsheetml/main}",
    "",
)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def tags(name: str) -> frozenset[str]:
    """An element's name in usual and in Strict Open XML."""
    return frozenset(namespace + name for namespace in _NAMESPACES)


_ITEM, _TEXT, _RUN = tags("si"), tags("t"), tags("r")


class SheetEntry(NamedTuple):
    name: str
    part: str
    hidden: bool


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        # Excel takes names in either case, and with either slash.
        self._parts = {name.replace("\\", "/").lower().lstrip("/"): name for name in archive.namelist()}
        main = next((t for _, role, t in self._relations("") if role == "officeDocument"), "xl/workbook.xml")
        workbook, relations = self._parse(main), list(self._relations(main))
        worksheets = {key: target for key, role, target in relations if role == "worksheet"}
        others = {key for key, role, _ in relations if role != "worksheet"}
        self.sheets = [
            SheetEntry(
                entry.attrib["name"],
                self._parts[worksheets[key]],
                entry.get("state", "visible") != "visible",
            )
            for entry in workbook.iterfind("{*}sheets/{*}sheet")
            if (key := _relation_of(entry)) and key not in others
        ]
        self.from_1904 = any(is_set(e, "date1904") for e in workbook.iterfind("{*}workbookPr"))
        self.uncalculated = any(is_set(e, "fullCalcOnLoad") for e in workbook.iterfind("{*}calcPr"))
        """Programs that cannot calculate store 0 as each result, and ask Excel to calculate on opening."""
        targets = {role: target for _, role, target in relations if target in self._parts}
        strings = targets.get("sharedStrings") or self._declared("sharedStrings")
        self.strings = _SharedStrings(archive.open(self._parts[strings]) if strings else None)
        styles = targets.get("styles") or self._declared("styles")
        self.formats = _number_formats(self._parse(styles)) if styles else {}
        """By a cell's style, where it is not plain."""

    def _parse(self, part: str) -> Element:
        return fromstring(self.archive.read(self._parts[part]))

    def _relations(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, the role and the target of each of the part's links."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        for link in self._parse(listing) if listing in self._parts else ():
            path = posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))
            target = posixpath.normpath(path).lstrip("/").lower()
            role = link.get("Type", "").rpartition("/")[2]
            yield link.get("Id", ""), role, target if target in self._parts else unquote(target)

    def _declared(self, role: str) -> str | None:
        """A part that the workbook does not link to, by its content type or its usual name."""
        listing = self._parse("[content_types].xml") if "[content_types].xml" in self._parts else ()
        names = [e.get("PartName", "") for e in listing if e.get("ContentType", "").endswith(f".{role}+xml")]
        parts = (name.lstrip("/").lower() for name in (*names, f"xl/{role}.xml"))
        return next((part for part in parts if part in self._parts), None)


def is_set(element: Element, attribute: str) -> bool:
    return element.get(attribute) in ("1", "true")


def text_of(item: Element) -> str:
    """Direct texts and runs only, since phonetic guides hold texts too."""
    return unescaped(
        "".join(
            piece.text or ""
            for child in item
            for piece in (child if child.tag in _RUN else (child,))
            if piece.tag in _TEXT
        )
    )


def unescaped(text: str) -> str:
    """Control characters are stored as `_x000D_`."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text) if "_x" in text else text


def _relation_of(entry: Element) -> str | None:
    return next((value for key, value in entry.items() if key.endswith("}id")), None)


def _number_formats(styles: Element) -> dict[str, NumberFormat]:
    codes = {e.get("numFmtId"): e.get("formatCode") for e in styles.iterfind("{*}numFmts/{*}numFmt")}
    numbers = (style.get("numFmtId", "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    formats = (number_format(int(n) if n.isdecimal() else 0, codes.get(n)) for n in numbers)
    return {str(style): found for style, found in enumerate(formats) if found != PLAIN}


class _SharedStrings:
    """Parsed only as far as they are asked for."""

    def __init__(self, stream: IO[bytes] | None) -> None:
        self._texts: list[str] = []
        self._items = (e for _, e in (iterparse(stream) if stream else ()) if e.tag in _ITEM)

    def __getitem__(self, index: int) -> str:
        while index >= len(self._texts):
            item = next(self._items)
            self._texts.append(text_of(item))
            item.clear()
        return self._texts[index]
