"""Finds out which sheet and column is what, from names, headings and cells.

import_fields, tank_fields    what a sheet may hold, and what its columns may then be
vocabulary                    what the words of a heading, a title or a cell point to
heading_matching, header_row  a first guess, from the headings
evidence                      what the cells say to that guess
sheet_names, sheet_roles      which sheet is what, in a whole day
daily_sheets                  the same for a morning's files
mapping                       the result, with the questions that it leaves open
mapping_file, mapping_fit     a mapping as JSON, and fitted to another day's file
"""

from core.excel.detection.evidence import known_products
from core.excel.detection.header_row import has_orders, map_columns, map_sheet
from core.excel.detection.import_fields import DAILY_ROLES, FIELDS, Role, field_named
from core.excel.detection.mapping import Answer, BookMapping, ColumnMapping, Question, SheetMapping, merged
from core.excel.detection.mapping_file import entries_text, load_mapping, save_mapping
from core.excel.detection.mapping_fit import fit_mapping, with_field
from core.excel.detection.sheet_roles import guess

__all__ = [
    "DAILY_ROLES",
    "FIELDS",
    "Answer",
    "BookMapping",
    "ColumnMapping",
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
    "map_columns",
    "map_sheet",
    "merged",
    "save_mapping",
    "with_field",
]
