"""Every field of the model comes back from the tables, a workbook and a snapshot."""

from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from typing import get_args, get_type_hints

import numpy as np
import pytest

from core import solve
from core.excel import load, load_snapshot, save
from core.excel.storage.snapshot import read_snapshot, snapshot_bytes
from core.model import Plan, Problem
from core.rules import check
from core.tables import problem_from, tables_from
from tests.excel import plans
from tests.excel.whole_day import DRIVEN, ON_THE_ROAD, PLAN, PROBLEM, SHORT


def declared_fields(hint):
    """Every field of every dataclass that a value of this type can hold."""
    if not is_dataclass(hint):
        return {name for part in get_args(hint) for name in declared_fields(part)}
    inner = (declared_fields(part) for part in get_type_hints(hint).values())
    return {f"{hint.__name__}.{field.name}" for field in fields(hint)}.union(*inner)


def fields_set(value):
    if isinstance(value, Mapping | tuple):
        yield from (
            n for item in (value.values() if isinstance(value, Mapping) else value) for n in fields_set(item)
        )
    for field in fields(value) if is_dataclass(value) else ():
        content = getattr(value, field.name)
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if default is MISSING or spelt_out(content) != spelt_out(default):
            yield f"{type(value).__name__}.{field.name}"
        yield from fields_set(content)


def spelt_out(value):
    """As plain data, with the fields that == passes over."""
    if is_dataclass(value):
        return {field.name: spelt_out(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: spelt_out(item) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return str(value.tolist())
    return tuple(map(spelt_out, value)) if isinstance(value, tuple) else value


def test_the_day_uses_every_field():
    """A new field fails here until whole_day.py gives it a value, and then below until it is saved."""
    declared = declared_fields(Problem) | declared_fields(Plan)
    assert {"OrderDetails.note", "OperatorUse.used"} <= declared
    assert declared - set(fields_set((PROBLEM, ON_THE_ROAD, PLAN, SHORT, DRIVEN))) == set()
    assert check(PROBLEM, PLAN).violations == ()


def test_the_search_plans_that_day():
    assert check(PROBLEM, solve(PROBLEM, iterations=20, threads=1)).violations == ()


def test_through_the_tables():
    assert spelt_out(problem_from(tables_from(ON_THE_ROAD))) == spelt_out(ON_THE_ROAD)


@pytest.mark.parametrize("plan", [DRIVEN, SHORT])
def test_through_a_snapshot(plan):
    tables, restored = read_snapshot(snapshot_bytes(tables_from(ON_THE_ROAD), plan), "day")
    assert spelt_out((problem_from(tables), restored)) == spelt_out((ON_THE_ROAD, plan))


@pytest.mark.parametrize(
    ("problem", "plan", "language"),
    [(PROBLEM, PLAN, "en"), (ON_THE_ROAD, DRIVEN, "en"), (ON_THE_ROAD, DRIVEN, "zh"), (PROBLEM, SHORT, "zh")],
)
def test_through_a_workbook(tmp_path, problem, plan, language):
    save(path := tmp_path / "plan.xlsx", problem, plan, language=language)
    loaded = load(path)
    assert spelt_out(loaded.problem) == spelt_out(problem)
    assert spelt_out(loaded.plan) == spelt_out(plan)
    # A copy is not known as this process's own, so saving over it proves that nothing in it went unread.
    (copy := tmp_path / "copy.xlsx").write_bytes(path.read_bytes())
    save(copy, problem, plan)


@pytest.mark.parametrize(
    ("name", "plan"), [("format-1.snapshot", plans.AS_SAVED), ("format-1-unserved.snapshot", plans.SHORT)]
)
def test_a_snapshot_of_format_1_opens_whole(name, plan):
    tables, restored = load_snapshot(Path(__file__).with_name(name))
    assert spelt_out((problem_from(tables), restored)) == spelt_out((plans.PROBLEM, plan))
