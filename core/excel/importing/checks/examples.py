"""Leaves out the example rows that a planner did not delete from the template."""

from core.excel.importing.diagnostics import Findings, listing
from core.excel.importing.sourced_rows import SourcedTables
from core.model import message
from core.tables import Table, Tables
from core.tables.template import example_rows


def without_examples(
    tables: Tables, entries: SourcedTables, findings: Findings, *, keep_alone: bool
) -> Tables:
    """They go from `entries` too. With `keep_alone`, a sheet that has no row of the planner's keeps them."""
    for table, indexes in example_rows(tables).items():
        if not indexes:
            continue
        places = [entries[table][index].place for index in sorted(indexes)]
        rows = listing(place.row for place in places)
        if keep_alone and len(indexes) == len(entries[table]):
            text = message("These are still the template's examples: row {rows}.", rows=rows)
        else:
            text = message("Left out as the template's examples: row {rows}.", rows=rows)
            entries[table] = [row for index, row in enumerate(entries[table]) if index not in indexes]
            tables = tables.with_rows(table, (row.cells for row in entries[table]))
        if table is not Table.COMPARTMENTS:
            findings.note(places[0]._replace(row=0), text)
    return tables
