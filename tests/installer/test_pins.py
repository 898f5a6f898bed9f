import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def test_the_release_pins_every_dependency_at_a_version_that_the_project_allows():
    lines = (ROOT / "installer" / "requirements.txt").read_text("utf-8").splitlines()
    pins = dict(line.split("==") for line in lines if line and not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pins.items()}
    for text in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]:
        needed = Requirement(text)
        if needed.marker is None or needed.marker.evaluate({"python_version": "3.11"}):
            assert pins[canonicalize_name(needed.name)] in needed.specifier, text
