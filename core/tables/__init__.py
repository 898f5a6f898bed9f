"""The day as tables of cells, between a file or a grid and a `Problem`. Private to VRPUS.

schema            the types Table and Column
columns           every column, declared once
tables            Tables, and `tables_from` a problem
to_problem        `problem_from` tables, or every fault in them
row_validation    the faults that a row has on its own
binding           between a cell and its model field
column_values     a cell's value in its column
cell_entry        ranges and spans of hours typed in one cell
edits             changes to whole rows
cell_parsing      numbers and times as people type them; `dates` and `hours` likewise
positions         pasted coordinates and map links; `datum` converts between map services
name_matching     when two spellings are the same name
nights            times after midnight, where all work is at night
traffic           the presets of the Traffic table
template          the blank template's starting values and examples
units             the units that headings and cells name
"""

from core.tables import columns
from core.tables.binding import meaning_of
from core.tables.cell_entry import shown_in, shown_text, typed_cells
from core.tables.cell_parsing import Cell
from core.tables.column_values import cell_text, tidy
from core.tables.schema import Column, Kind, Table, detail_key, product_of, quantity_key
from core.tables.tables import Row, Tables, empty_tables, ordered, tables_from, total, without_orders
from core.tables.to_problem import CellFault, TableError, problem_from

__all__ = [
    "Cell",
    "CellFault",
    "Column",
    "Kind",
    "Row",
    "Table",
    "TableError",
    "Tables",
    "cell_text",
    "columns",
    "detail_key",
    "empty_tables",
    "meaning_of",
    "ordered",
    "problem_from",
    "product_of",
    "quantity_key",
    "shown_in",
    "shown_text",
    "tables_from",
    "tidy",
    "total",
    "typed_cells",
    "without_orders",
]
