"""Proposes which sheet and column is what, and says how doubtful each choice is.

import_fields                 what a sheet may hold, and what its columns may then be
mapping                       the result, with the questions that it leaves open
mapping_file, mapping_fit     a mapping as JSON, and fitted to another day's file
vocabulary, titles            what the words of a heading, a title or a cell point to
heading_matching, header_row  the fields that a heading spells, and the row that has the headings
known                         the depot to compare with
profile, signs                what a column looks like: by itself, and beside the others and the depot
clues, evidence               the table of points for each column and field, and its notation
assignment, columns           the best choice of fields, and the questions where it is not clearly best
sheet_roles, guessing         the same for a sheet's role; all of it for a whole book
"""

from core.excel.detection.guessing import guess
from core.excel.detection.import_fields import DAILY_ROLES, FIELDS, Role, field_named
from core.excel.detection.known import known_products
from core.excel.detection.mapping import (
    Answer,
    BookMapping,
    ColumnMapping,
    Period,
    Question,
    SheetMapping,
    has_orders,
    merged,
    missing_sheets,
)
from core.excel.detection.mapping_file import entries_text, load_mapping, save_mapping
from core.excel.detection.mapping_fit import fit_mapping

__all__ = [
    "DAILY_ROLES",
    "FIELDS",
    "Answer",
    "BookMapping",
    "ColumnMapping",
    "Period",
    "Question",
    "Role",
    "SheetMapping",
    "entries_text",
    "field_named",
    "fit_mapping",
    "guess",
    "has_orders",
    "known_products",
    "load_mapping",
    "merged",
    "missing_sheets",
    "save_mapping",
]
