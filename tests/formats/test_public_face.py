"""Programs and scripts that were written for an earlier release still run."""

import json
from pathlib import Path

import pytest

from tests.formats.public_face import broken, face

RELEASES = sorted(Path(__file__).parent.glob("format-*/face.json"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.parent.name)
def test_every_name_argument_and_flag_still_exists(release):
    then, now = json.loads(release.read_text("utf-8")), face()
    assert len(then) > 30 and not then.keys() - now.keys()
    assert {name: lost for name, terms in then.items() if (lost := broken(terms, now[name]))} == {}


def test_a_moved_or_newly_needed_argument_is_noticed():
    assert broken(["a=", "a at 0"], ["b=", "b at 0", "a=", "a at 1"]) == ["a at 0", "b="]
