"""The frozen program lacks the modules that the spec leaves out, which no run from the source would show."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def left_out():
    spec = ast.parse((ROOT / "installer" / "vrpus.spec").read_text("utf-8"))
    assignments = {
        ast.unparse(node.targets[0]): node.value for node in spec.body if isinstance(node, ast.Assign)
    }
    return eval(ast.unparse(assignments["UNUSED_MODULES"]))


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_the_program_imports_nothing_that_a_release_leaves_out():
    absent = tuple(f"{name}." for name in left_out())
    files = (file for package in ("core", "vrpus_gui") for file in (ROOT / package).rglob("*.py"))
    imported = {name for file in files for name in imported_by(file)}
    assert "scipy.optimize." in absent and "scipy.sparse.csgraph.dijkstra" in imported
    assert [name for name in imported if f"{name}.".startswith(absent)] == []
