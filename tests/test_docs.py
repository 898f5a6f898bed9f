"""The docs' examples run, the functions take the arguments that they list, and the links lead somewhere."""

import inspect
import re
import shlex
from itertools import pairwise
from pathlib import Path

import pytest

import core
from core.cli import main
from core.model import Drop, Plan, Trip, Truck
from tests.roads.maps import day, road, write_map

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])
TEXT = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
PROGRAMS = re.findall(r"```python\n((?:import|from) core\b.*?)```", TEXT, re.DOTALL)
SIGNATURES = [
    (name, listed)
    for name, listed in re.findall(r"^\| `(\w+)\((.*?)\)`", TEXT, re.MULTILINE)
    if name in core.__all__
]
# Indented lines that name real files. A synopsis has its placeholders in capitals.
LINES = re.findall(r"^ {4,}vrpus ([^#\n]*)", TEXT, re.MULTILINE)
COMMANDS = list(dict.fromkeys(line.strip() for line in LINES if not re.search(r"[A-Z]{3}|\[|\.\.\.", line)))
ITERATIONS = 20


@pytest.fixture
def problem(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return day(A=(1, 0))


def make_input(name, problem):
    (station, product), quantity = next(iter(problem.orders.items()))
    if name.endswith(".xlsx"):
        truck_type = problem.truck_types[0].name
        truck = Truck("Truck 1", truck_type, (Trip((Drop(station, product, 1, quantity),), 0.0),))
        core.save(name, problem, Plan((truck,)))
    elif name.endswith(".csv"):
        Path(name).write_text(f"Station,Product,Quantity\n{station},{product},{quantity}\n")
    elif name.endswith(".pbf"):
        write_map(Path(name), road((0, 0), (1, 0)))


def test_the_examples_are_found():
    assert PROGRAMS and {name for name, _ in SIGNATURES} >= {"load", "solve", "check", "save"}
    assert {command.split()[0] for command in COMMANDS} >= {"solve", "template", "roads"}


@pytest.mark.parametrize(("name", "listed"), SIGNATURES)
def test_a_function_takes_what_is_listed(name, listed):
    assert re.findall(r"\w+", re.sub(r"=[^,]*", "", listed)) == list(
        inspect.signature(getattr(core, name)).parameters
    )


@pytest.mark.parametrize("program", PROGRAMS, ids=range(len(PROGRAMS)))
def test_a_program_runs(program, problem):
    for name in re.findall(r'load\("(.*?)"', program):
        make_input(name, problem)
    exec(re.sub(r"seconds=[0-9.]+", f"iterations={ITERATIONS}", program), {})
    for name in re.findall(r'save\("(.*?)"', program):
        assert core.load(name).problem == problem


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_runs(command, problem, capsys):
    words = shlex.split(re.sub(r"--seconds [0-9.]+", f"--iterations {ITERATIONS}", command))
    outputs = [word for before, word in pairwise(words) if before in ("-o", "template")]
    for word in (word for word in words if word not in outputs):
        make_input(word, problem)
    assert main(words) == 0, capsys.readouterr().err
    assert all(Path(name).stat().st_size for name in outputs)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"
