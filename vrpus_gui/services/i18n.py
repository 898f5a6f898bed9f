"""The window's language, for Qt's strings and for core's messages alike."""

from collections.abc import Iterable
from itertools import islice

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

import core.language
from core.language import Language
from core.model import Message
from core.model.units import unit_label
from core.resources import resource

_language: Language = "en"
_translators: list[QTranslator] = []


def language() -> Language:
    return _language


def say(text: Message) -> str:
    return core.language.say(text, _language)


def listed(names: Iterable[str]) -> str:
    return ("、" if language() == "zh" else ", ").join(names)


def at_most(most: int, lines: Iterable[str], count: int) -> list[str]:
    """The first of `count` lines, and one that says how many more there are."""
    more = QCoreApplication.translate("Lists", "and {count} more").format(count=count - most)
    return [*islice(lines, most), *([more] if count > most else [])]


def unit_text(label: str) -> str:
    """The workbook's unit in the window's language."""
    return say(unit) if isinstance(unit := unit_label(label), Message) else unit


def system_language() -> Language:
    preferred = QLocale.system().uiLanguages()
    return "zh" if preferred and preferred[0].startswith("zh") else "en"


def set_language(chosen: Language) -> None:
    """Widgets that exist keep their words, so the window builds its contents anew afterwards."""
    global _language
    _language = chosen
    while _translators:
        QCoreApplication.removeTranslator(_translators.pop())
    if chosen == "zh":
        _install("qtbase_zh_CN", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
        _install("vrpus_zh", str(resource("translations")))


def _install(name: str, folder: str) -> None:
    translator = QTranslator()
    if translator.load(name, folder):
        QCoreApplication.installTranslator(translator)
        _translators.append(translator)
