"""The Traffic table: its presets, and what can be read of its rows."""

from typing import Any, cast

from core.model import Traffic, message
from core.tables.binding import field_value
from core.tables.columns import COLUMNS
from core.tables.row_validation import parse_row
from core.tables.schema import Table
from core.tables.tables import Tables

RUSH_HOURS = (Traffic(420, 540, 0.75), Traffic(1020, 1140, 0.75))
"""What the template and a new depot start with."""
TRAFFIC_PRESETS = {
    message("No traffic"): (),
    message("Morning and evening rush"): RUSH_HOURS,
    message("Large city"): (
        Traffic(420, 600, 0.55),
        Traffic(600, 960, 0.85),
        Traffic(960, 1200, 0.6),
        Traffic(1320, 300, 1.2),
    ),
    message("Slower at night"): (Traffic(1320, 300, 0.8),),
}


def traffic_in(tables: Tables) -> tuple[Traffic, ...]:
    """The rows of Traffic that can be read, whatever faults the tables have."""
    parsed = (parse_row(Table.TRAFFIC, False, tuple(row.items())) for row in tables.rows[Table.TRAFFIC])
    sound: list[Any] = [row[0] for row in parsed if row and not row[1]]
    return tuple(
        Traffic(*(cast(float, field_value(c, row[c.key])) for c in COLUMNS[Table.TRAFFIC])) for row in sound
    )
