"""Messages in the planner's language, read from the Qt Linguist file without Qt."""

import locale
import os
from functools import cache
from typing import Literal
from xml.etree import ElementTree

from core.model import Message
from core.resources import resource

Language = Literal["en", "zh"]


def say(text: Message, language: Language) -> str:
    catalogue = _catalogue(language)
    return text.render(lambda template: catalogue.get(template, template))


def locale_language() -> Language:
    """The language of the user's locale. Windows sets no variables, and calls it "Chinese (Simplified)"."""
    variables = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, variables), None) or locale.setlocale(locale.LC_CTYPE)
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"


@cache
def _catalogue(language: Language) -> dict[str, str]:
    if language == "en":
        return {}
    root = ElementTree.parse(resource("translations", f"vrpus_{language}.ts")).getroot()
    return {
        entry.findtext("source", ""): translation
        for entry in root.iter("message")
        if (translation := entry.findtext("translation"))
    }
