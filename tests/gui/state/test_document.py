from dataclasses import replace

import pytest

from core.model import Drop, Plan, Trip, Truck
from core.tables import Table, quantity_key, tables_from
from tests.builders import triangle

PROBLEM = triangle({"P": 3.0}, {"P": 2.0})


def truck(name, *stations):
    drops = tuple(Drop(station, "P", 1, PROBLEM.station[station].orders["P"]) for station in stations)
    return Truck(name, "T", (Trip(drops, 0.0),))


PLAN = Plan((truck("T 1", "A", "B"),))


def ordering(tables, cell):
    first, *rest = tables.rows[Table.STATIONS]
    return tables.with_rows(Table.STATIONS, ({**first, quantity_key("P"): cell}, *rest))


@pytest.mark.parametrize("cell", [4.0, "four"])
def test_an_edit_puts_the_plan_out_of_date_until_it_is_undone(document, cell):
    document.load(PROBLEM, replace(PLAN, lower_bound=130.0))
    document.set_tables(ordering(document.tables, cell), "edit")
    assert document.out_of_date and document.modified and not document.editable
    assert document.plan_problem is PROBLEM and document.report.cost == 136
    assert document.plan_to_save.lower_bound is None
    document.undo_stack.undo()
    assert not document.out_of_date and not document.modified and document.editable
    assert document.plan_to_save.lower_bound == 130


def test_typing_the_old_figure_again_makes_the_plan_current(document):
    document.load(tables_from(PROBLEM), PLAN)
    for cell in (4.0, 3.0):
        document.set_tables(ordering(document.tables, cell), "edit")
    assert not document.out_of_date


def test_a_plan_opened_with_bad_cells_is_shown_as_out_of_date_until_they_are_corrected(document):
    document.load(ordering(tables_from(PROBLEM), "three"), PLAN)
    assert document.plan == document.plan_to_save == PLAN and document.out_of_date and not document.editable
    document.set_tables(ordering(document.tables, 3.0), "edit")
    assert document.plan == PLAN and document.report.valid


def test_a_bound_is_no_step_but_survives_undo_and_redo(document):
    document.load(PROBLEM)
    document.set_plan(PLAN, "solve")
    document.set_lower_bound(130.0)
    document.undo_stack.undo()
    assert document.plan is None
    document.undo_stack.redo()
    assert document.plan.lower_bound == 130


def test_a_bound_stays_with_its_problem_and_goes_with_it(qtbot, document):
    document.load(tables_from(PROBLEM), PLAN)
    with qtbot.assertNotEmitted(document.shown_changed):
        document.set_lower_bound(130.0)
    document.set_plan(Plan((truck("T 1", "B", "A"),)), "move")
    assert document.plan.lower_bound == 130
    document.set_tables(ordering(document.tables, None), "cancel")
    document.set_plan(Plan((truck("T 1", "B"),)), "update")
    assert document.plan.lower_bound is None
