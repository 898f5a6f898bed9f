"""Asks an import's questions on a terminal, and saves the answers as a mapping."""

import sys
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path
from typing import TypeVar

from core.cli.console import Console
from core.excel.detection import Answer, BookMapping, Question, load_mapping, merged, save_mapping
from core.excel.loading import DayFiles
from core.excel.readers.grid import letters
from core.excel.review import SheetReview
from core.model import CancelledError, InputError, Message, message, verbatim

_Result = TypeVar("_Result")


class Dialogue:
    """Where nobody is there to ask, the questions are raised with their answers' entries."""

    def __init__(self, console: Console, mapping: str | None, beside: str) -> None:
        """Answers go into the file `mapping`, or else into a new one that is named after `beside`."""
        self._console = console
        self._can_ask = all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))
        folder, stem = Path(beside).parent, Path(beside).stem or "vrpus"  # The folder "." has no name.
        names = (folder / f"{stem}.mapping{f'-{n}' * (n > 1)}.json" for n in count(1))
        self._path = Path(mapping) if mapping else next(name for name in names if not name.exists())
        self.saved = load_mapping(mapping) if mapping and (self._path.exists() or not self._can_ask) else ()

    def settled(self, read: Callable[[BookMapping], _Result], files: DayFiles | None = None) -> _Result:
        """Reads until nothing is left to ask. With `files`, a sheet that was in doubt is shown at the end."""
        before, unseen = self.saved, set[str]()
        try:
            while True:
                try:
                    result = read(self.saved)
                except InputError as error:
                    question = next((f for f in error.faults if isinstance(f, Question) and f.answers), None)
                    if not (question and self._can_ask):
                        raise
                    unseen |= {question.sheet} if files and question in _doubts(files, self.saved) else set()
                    self.saved = merged(self.saved, self._answer(question).entries)
                    continue
                if not (files and unseen and self._changes_columns(files, unseen)):
                    return result
        finally:
            # A fault or Ctrl+C must not cost the answers that were given.
            if self.saved != before:
                save_mapping(self._path, self.saved)
                text = message(
                    "The answers are saved. Next time, add: --mapping {name}", name=str(self._path)
                )
                self._console.complain([text])

    def _answer(self, question: Question) -> Answer:
        self._console.complain(
            [verbatim(""), question.located, *_numbered([a.label for a in question.answers])]
        )
        prompt = message("Type its number, or = and an answer of your own:") if question.typed else _NUMBER
        while True:
            text = self._typed(prompt)
            if number := _number_in(text, len(question.answers)):
                return question.answers[number - 1]
            try:
                if question.typed and text.startswith("=") and text[1:].strip():
                    return question.typed(text[1:].strip())
            except InputError as error:
                self._console.complain([error.faults[0].text])

    def _changes_columns(self, files: DayFiles, unseen: set[str]) -> bool:
        """Shows how each of these sheets is read, until the planner changes a column or has accepted all."""
        for review in (review for review in files.reviews(self.saved) if review.sheet.name in unseen):
            mapping = review.mapping
            if mapping.role is None or not mapping.columns:
                continue
            title = message("{sheet} is read as {role}:", sheet=mapping.sheet, role=mapping.role.word.label)
            self._console.complain([verbatim(""), title, *_column_lines(review)])
            columns = {letters(column.index): column for column in mapping.columns}
            prompt = message("Type a column's letter to change it, or press Enter to go on:")
            while (letter := self._typed(prompt).upper()) and letter not in columns:
                continue
            if letter:
                column = columns[letter]
                options = [(field.heading.label, field.key) for field in review.fields(column)]
                answers = tuple(
                    Answer(label, (mapping.entry(column.entry(field=key)),))
                    for label, key in (*options, (message("Do not read it"), ""))
                )
                question = Question(message("What is “{heading}”?", heading=column.title), answers=answers)
                self.saved = merged(self.saved, self._answer(question).entries)
                return True
            unseen.remove(mapping.sheet)
        return False

    def _typed(self, prompt: Message) -> str:
        self._console.prompt(prompt)
        if not (line := sys.stdin.readline()):
            raise CancelledError
        return line.strip().replace("＝", "=")


_NUMBER = message("Type its number:")


def _doubts(files: DayFiles, saved: BookMapping) -> list[Question]:
    """The questions about what a sheet or a column is."""
    return [question for entry in files.guess(saved) for question in entry.questions]


def _numbered(labels: Sequence[Message]) -> list[Message]:
    return [message("{number}  {answer}", number=f"{n:3}", answer=label) for n, label in enumerate(labels, 1)]


def _number_in(text: str, most: int) -> int:
    return int(text) if text.isdecimal() and len(text) < 6 and int(text) <= most else 0


def _column_lines(review: SheetReview) -> list[Message]:
    lines = []
    for column in review.mapping.columns:
        field = next((field for field in review.fields(column) if field.key == column.field), None)
        text = (
            message("{heading} is {column}", heading=f"“{column.title}”", column=field.heading.label)
            if field
            else message("“{heading}” is not read", heading=column.title)
        )
        lines.append(message("{number}  {answer}", number=f"{letters(column.index):>3}", answer=text))
    return lines
