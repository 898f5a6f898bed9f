from core import solve, solving
from tests.builders import triangle
from vrpus_gui.proof import compare_chances, on_time


def test_a_safer_plan_is_taken_with_its_settings_and_undone_in_one_step(document, qtbot, monkeypatch):
    def choose_the_safest(dialog):
        qtbot.waitUntil(lambda: not dialog.task.running, timeout=600_000)
        shown.extend([line.text(column) for column in range(4)] for line in dialog.list.lines)
        assert dialog.chosen is None
        dialog.list.setCurrentItem(dialog.list.lines[1])
        return True

    problem, shown = triangle({"P": 5}, {"P": 5}, at_a={"closes": 22}, at_b={"closes": 23}), []
    document.load(problem)
    document.set_plan(solve(problem, iterations=500, threads=1), "Solve")
    monkeypatch.setattr(on_time, "run", choose_the_safest)
    monkeypatch.setattr(solving, "prepare", lambda stop: None)
    monkeypatch.setattr(solving, "solve", lambda day, **o: solve(day, **o | {"iterations": 500}))
    compare_chances(document, None)
    assert shown[:2] == [["This plan", "136", "", "1"], ["95 %", "254", "+118", "2"]]
    settings = document.problem.settings
    assert (settings.variation, settings.on_time, len(document.plan.trucks)) == (0.2, 0.95, 2)
    assert not document.out_of_date
    document.undo_stack.undo()
    assert (document.problem.settings.variation, len(document.plan.trucks)) == (0, 1)
