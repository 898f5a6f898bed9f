"""argparse, with its help and its usual complaints in the planner's language."""

import argparse
import re
import sys
from collections.abc import Iterable
from typing import Any, NoReturn

from core.cli.console import Console
from core.language import Language, say
from core.model import Message, message, verbatim

_COMPLAINTS = {
    "the following arguments are required: (?P<names>.*)": message("These are required: {names}"),
    "unrecognized arguments: (?P<names>.*)": message("These are not known: {names}"),
    "argument (?P<name>.*): expected one argument": message("{name} needs a value."),
    "argument (?P<name>.*): not allowed with argument (?P<other>.*)": message(
        "{name} is not allowed with {other}."
    ),
    r"argument (?P<name>.*): invalid choice: (?P<text>.*) \(choose from (?P<choices>.*)\)": message(
        "{name} cannot be {text}. Choose from {choices}."
    ),
    "argument (?P<name>[^:]*): (?P<text>.*)": message("{name}: {text}"),
}


class Parser(argparse.ArgumentParser):
    def __init__(self, language: Language, **settings: Any) -> None:
        prefix = say(message("usage:"), language) + " "

        class Formatter(argparse.HelpFormatter):
            def add_usage(
                self, usage: Any, actions: Iterable[Any], groups: Iterable[Any], given: Any = None
            ) -> None:
                super().add_usage(usage, actions, groups, prefix if given is None else given)

        super().__init__(add_help=False, formatter_class=Formatter, **settings)
        self.language = language
        # From Python 3.14 on, help would have escape codes in it.
        self.color = False
        self._arguments = self.add_argument_group(self.say(message("arguments")))
        self.flags = self.add_argument_group(self.say(message("options")))
        self.add("-h", "--help", action="help", help=message("show this help"))

    def say(self, text: Message) -> str:
        return say(text, self.language)

    def add(self, *names: str, help: Message, **settings: Any) -> None:
        group = self.flags if names[0].startswith("-") else self._arguments
        group.add_argument(*names, help=self.say(help), **settings)

    def print_help(self, file: object = None) -> None:
        """Through the console, which copes with a code page that has no Chinese."""
        Console(self.language).tell(map(verbatim, self.format_help().splitlines()))

    def error(self, complaint: str) -> NoReturn:
        found = ((text, re.fullmatch(pattern, complaint)) for pattern, text in _COMPLAINTS.items())
        worded = (Message(text.template, tuple(match.groupdict().items())) for text, match in found if match)
        lines = [*map(verbatim, self.format_usage().splitlines()), next(worded, verbatim(complaint))]
        Console(self.language).complain(lines)
        sys.exit(2)
