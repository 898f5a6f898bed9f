"""Messages in the planner's language, read from the Qt Linguist file without Qt."""

from functools import cache
from typing import Literal
from xml.etree import ElementTree

from core.model import Message
from core.resources import resource

Language = Literal["en", "zh"]


def say(text: Message, language: Language) -> str:
    catalogue = _catalogue(language)
    return text.render(lambda template: catalogue.get(template, template))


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
