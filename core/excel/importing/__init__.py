"""Reads the sheets into tables, as a mapping says, and keeps the place that each cell came from.

data_rows, row_selection    which rows are data, and which of those are wanted
number_reader               figures and times, with their units
sheets                      a reader for each kind of sheet
tanks                       the readers of tank readings and of sales
unit_conversion             all quantities in one unit, and all weights in one
checks                      what was assumed, and what looks like a slip
table_builder               leads all that
plan_reader, plan_rows      the sheets of a saved plan
actuals_reader              facts, into a plan
sourced_rows, diagnostics   rows with their cells' places; faults, questions and notes
"""

from core.excel.importing.diagnostics import CellRef, Findings, LayoutError, Unmatched
from core.excel.importing.sourced_rows import ShownRow

__all__ = ["CellRef", "Findings", "LayoutError", "ShownRow", "Unmatched"]
