"""The strings are found by a walk of the source, so that one which Qt's lupdate misses is noticed too."""

import ast
import re
import string
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QCoreApplication, QLocale
from PySide6.QtWidgets import QDialogButtonBox

from core.model import message
from core.resources import resource
from vrpus_gui.services import i18n

ROOT = Path(__file__).resolve().parents[3]
HOW = "run resources/translations/update.py and translate what it lists"


@cache
def catalogue():
    root = ElementTree.parse(resource("translations", "vrpus_zh.ts")).getroot()
    return {
        (context.findtext("name"), entry.findtext("source")): entry.find("translation")
        for context in root.iter("context")
        for entry in context.iter("message")
    }


def calls_in(node, owner=""):
    """Each call that asks for a translation, as (context, the node of its text)."""
    if isinstance(node, ast.Call) and node.args:
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
        if name == "message" and isinstance(node.func, ast.Name):
            yield "", node.args[0]
        elif name in ("tr", "QT_TR_NOOP"):
            yield owner, node.args[0]
        elif name == "QT_TRANSLATE_NOOP" or ast.unparse(node.func).endswith("Application.translate"):
            yield getattr(node.args[0], "value", None), node.args[1]
    for child in ast.iter_child_nodes(node):
        yield from calls_in(child, node.name if isinstance(node, ast.ClassDef) else owner)


@cache
def calls():
    files = [file for package in ("core", "vrpus_gui") for file in (ROOT / package).rglob("*.py")]
    return [(file, *call) for file in files for call in calls_in(ast.parse(file.read_text(encoding="utf-8")))]


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name is not None}


def test_every_text_is_a_plain_literal():
    built = [f"{file}:{text.lineno}" for file, _, text in calls() if not isinstance(text, ast.Constant)]
    assert built == []


def test_the_catalogue_holds_exactly_the_strings_of_the_source():
    used = {(context, text.value) for _, context, text in calls() if isinstance(text, ast.Constant)}
    assert len(used) > 300
    # Core looks its messages up without a context, so the one that lupdate gave them does not matter.
    assert {text for _, text in used} == {text for _, text in catalogue()}, HOW
    assert {key for key in used if key[0]} <= set(catalogue()), HOW


def test_every_string_is_translated():
    left = [source for (_, source), chinese in catalogue().items() if not chinese.text or chinese.get("type")]
    assert left == [], HOW


def test_no_sentence_is_left_in_english():
    def english(text):
        return len(re.findall(r"\b[a-z]{3,}\b", re.sub(r"\{.*?\}", "", text))) > 1

    chinese = (entry.text or "" for entry in catalogue().values())
    assert [text for text in chinese if english(text) and not re.search("[\u4e00-\u9fff]", text)] == []


def test_translations_keep_their_placeholders():
    pairs = ((source, chinese.text) for (_, source), chinese in catalogue().items() if chinese.text)
    assert [source for source, text in pairs if placeholders(source) != placeholders(text)] == []


def test_one_english_text_has_one_chinese_text():
    first = {}
    pairs = ((source, chinese.text) for (_, source), chinese in catalogue().items())
    assert [source for source, text in pairs if first.setdefault(source, text) != text] == []


def test_the_compiled_file_is_up_to_date():
    i18n.set_language("zh")
    stale = [key for key, chinese in catalogue().items() if QCoreApplication.translate(*key) != chinese.text]
    assert stale == [], HOW


def test_core_and_qt_follow_the_switch():
    def words():
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        return i18n.say(message("There is no station {name}.", name="7")), buttons.buttons()[0].text()

    i18n.set_language("zh")
    assert words() == ("没有加油站 7。", "取消")
    i18n.set_language("en")
    assert words() == ("There is no station 7.", "Cancel")


@pytest.mark.parametrize(
    ("system", "expected"), [("zh_CN", "zh"), ("zh_SG", "zh"), ("en_GB", "en"), ("de", "en")]
)
def test_the_system_language_is_followed(monkeypatch, system, expected):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(system))
    assert i18n.system_language() == expected
