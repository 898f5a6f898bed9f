"""A small depot, files for it, and a planner who answers by pasting the entry that a question prints."""

import pytest

from core.excel import load
from core.excel.detection import Question, entries_text
from core.model import InputError
from tests.excel.books import write


def depot(**sheets):
    """Four stations with numbers for codes, counted in litres. A sheet given as None is left out."""
    usual = {
        "Stations": [
            ["Station", "Name", "Longitude", "Latitude", "Petrol", "Diesel"],
            [1, "Hill", 9.10, 48.70, 3000, None],
            [2, "Lake", 9.25, 48.75, None, 2000],
            [3, "Mill", 9.15, 48.60, None, None],
            [4, "Quay", 9.00, 48.65, None, None],
        ],
        "Products": [["Product"], ["Petrol"], ["Diesel"]],
        "Depots": [["Depot", "Longitude", "Latitude"], ["Main", 9.2, 48.8]],
        "Trucks": [["Truck type", "Available", "Speed (km/h)"], ["Rigid", 3, 45]],
        "Compartments": [["Truck type", "Compartment", "Capacity"], ["Rigid", 1, 7000], ["Rigid", 2, 7000]],
        "Settings": [["Setting", "Value"], ["Unit", "L"]],
    }
    return {name: rows for name, rows in (usual | sheets).items() if rows is not None}


def with_columns(sheet, *columns):
    """A sheet of `depot` with more columns, each a heading and its first cells."""
    rows = depot()[sheet]
    return [[*row, *(c[n] if n < len(c) else None for c in columns)] for n, row in enumerate(rows)]


class Desk:
    def __init__(self, folder):
        self.folder, self.entries, self.paths = folder, [], []

    def give(self, sheets=None, *texts, **named):
        """A workbook, and CSV files whose rows are separated by semicolons."""
        self.paths = [write(self.folder / "depot.xlsx", sheets)] if sheets else []
        for name, text in {**{f"file{n or ''}": text for n, text in enumerate(texts)}, **named}.items():
            self.paths.append(self.folder / f"{name}.csv")
            self.paths[-1].write_text(text.replace("; ", "\n"), "utf-8")
        return self

    def load(self):
        (mapping := self.folder / "answers.json").write_text("\n".join(self.entries), "utf-8")
        return load(self.paths[0], more=self.paths[1:], mapping=mapping if self.entries else None)

    def question(self):
        with pytest.raises(InputError) as caught:
            self.load()
        assert isinstance(caught.value.faults[0], Question), caught.value
        return caught.value.faults[0]

    def answer(self, asked, words):
        question = self.question()
        assert asked in str(question.located)
        chosen = next(answer for answer in question.answers if str(answer.label).startswith(words))
        self.entries.append(entries_text(chosen.entries))
        return self

    @property
    def problem(self):
        return self.load().problem

    @property
    def notes(self):
        return "\n".join(str(note.located) for note in self.load().notes)
