"""The slips that must not pass unnoticed when a rule or a cost is added."""

from dataclasses import dataclass, fields, replace

import pytest

from core import model, solve
from core.model import Settings
from core.search import run
from core.search.encoding.scope import KNOWN_FIELDS
from tests.builders import triangle

DAY = triangle({"P": 5}, {"P": 5})


def test_a_cost_that_only_the_checker_knows_stops_the_solve(monkeypatch):
    encode, with_cost = run.encode, replace(DAY, settings=Settings(cost_per_stop=7.0))

    def forgetful(*arguments, **options):
        encoded = encode(*arguments, **options)
        encoded.data.rules.cost_per_stop = 0.0
        return encoded

    monkeypatch.setattr(run, "encode", forgetful)
    with pytest.raises(RuntimeError, match=r"cost 136\.\d+, and the checker 150"):
        solve(with_cost, iterations=50, threads=1)


def test_a_field_that_the_search_does_not_list_is_refused_once_it_is_used():
    @dataclass(frozen=True)
    class Later(Settings):
        toll: float = 0.0

    assert solve(replace(DAY, settings=Later()), iterations=5).trucks
    with pytest.raises(NotImplementedError, match=r"Later\.toll"):
        solve(replace(DAY, settings=Later(toll=3.0)), iterations=5)


@pytest.mark.parametrize("name", sorted({name.partition(".")[0] for name in KNOWN_FIELDS}))
def test_every_field_that_the_search_lists_exists(name):
    listed = {field.partition(".")[2] for field in KNOWN_FIELDS if field.startswith(f"{name}.")}
    assert listed <= {field.name for field in fields(getattr(model, name))}
