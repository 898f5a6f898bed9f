"""Puts a workbook together."""

import io
import zipfile
from functools import partial

import numpy as np
from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.detection.import_fields import Role
from core.excel.exporting.input_sheets import add_input_sheets
from core.excel.exporting.learnt_sheet import add_learnt_sheet
from core.excel.exporting.matrix_sheets import add_matrix_header, matrix_rows
from core.excel.exporting.plan_sheets import PlanSheets
from core.excel.exporting.print_sheets import add_paper_sheets
from core.excel.exporting.sales_sheet import add_sales_sheet
from core.excel.exporting.splicing import Splice, file_of
from core.excel.exporting.styling import new_workbook, put
from core.excel.readers.open_file import MAX_UNPACKED_MB, unpacked_size
from core.excel.storage import plan_headings
from core.excel.storage.format_version import FORMAT
from core.excel.storage.hidden_sheet import map_rows
from core.excel.storage.plan_record import plan_rows
from core.language import Language, say
from core.learning import Lessons
from core.model import InputError, Matrix, Plan, Problem, message
from core.presentation.formatting import map_credit
from core.rules import check
from core.rules.gap import proven_bound
from core.tables.cell_parsing import Cell
from core.tables.name_matching import place_names
from core.tables.tables import tables_from


def workbook_of(
    problem: Problem, plan: Plan | None, language: Language, lessons: Lessons | None = None
) -> bytes:
    workbook = new_workbook()
    if lessons:
        add_learnt_sheet(workbook, lessons, language)
    stamp = [*map_rows("distances", problem.distances), *map_rows("times", problem.times)]
    credit = map_credit(problem)
    report = check(problem, plan) if plan else None
    if plan and report:
        sheets = PlanSheets(problem, plan, report, language)
        sheets.add_to(workbook, credit)
        stamp += (*sheets.hidden_rows, *plan_rows(problem, plan, sheets.planned, proven_bound(plan, report)))
    add_input_sheets(workbook, tables_from(problem), language)
    splices: dict[str, Splice] = add_sales_sheet(workbook, problem, language)
    for role, matrix, unit in ((Role.DISTANCES, problem.distances, "km"), (Role.TIMES, problem.times, "min")):
        if matrix := _readable(problem, matrix):
            splices[name := role.word.of(language)] = partial(matrix_rows, matrix, language)
            add_matrix_header(
                workbook, name, matrix, f"{say(credit, language)} ({unit})" if credit else f"({unit})"
            )
    if plan and report:
        add_paper_sheets(workbook, problem, plan, report, language)
    _add_stamp(workbook, stamp)
    content = file_of(workbook, splices)
    if unpacked_size(zipfile.ZipFile(io.BytesIO(content))) > MAX_UNPACKED_MB * 10**6:
        raise InputError(
            message(
                "With its distances and times the workbook would be over {most} "
                "MB unpacked, and could not be "
                "opened again. Leave out stations, or the road distances.",
                most=MAX_UNPACKED_MB,
            )
        )
    return content


def _readable(problem: Problem, matrix: Matrix | None) -> Matrix | None:
    """Places that are gone keep their figures, unless they would be read back as a place that is there."""
    if matrix is None or problem.place.keys().isdisjoint(matrix.ids):
        return None
    names = place_names(problem.place)
    kept = [i for i, name in enumerate(matrix.ids) if name in problem.place or not names.candidates(name)]
    return Matrix(tuple(matrix.ids[i] for i in kept), matrix.cells[np.ix_(kept, kept)])


def _filled_cells(sheet: Worksheet) -> int:
    # Going through the rows instead would create every empty cell between them.
    return sum(cell.value not in (None, "") for cell in sheet._cells.values())


def _add_stamp(workbook: Workbook, rows: list[list[Cell]]) -> None:
    written: list[list[Cell]] = [
        ["Sheet", sheet.title, _filled_cells(sheet)] for sheet in workbook.worksheets
    ]
    sheet = workbook.create_sheet(plan_headings.STAMP)
    sheet.sheet_state = "hidden"
    first: list[Cell] = ["Format", FORMAT]
    for number, row in enumerate((first, *written, *rows), 1):
        for column, value in enumerate(row, 1):
            put(sheet, number, column, value)
