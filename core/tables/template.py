"""What the blank template holds: sensible starting values, and example rows that are not data."""

from core.language import Language, say
from core.model import message
from core.tables.schema import Table
from core.tables.tables import Row, Tables, rows_from
from core.tables.traffic import RUSH_HOURS

STARTING_VALUES: dict[Table, Row] = {
    Table.STATIONS: {"service": 15.0},
    Table.DEPOTS: {"opens": "5:00", "closes": "22:00", "loading": 30.0, "bays": 2.0},
    Table.TRUCKS: {"fixed_cost": 600.0, "km_cost": 5.0, "speed": 45.0, "trips": 2.0, "cost_per_hour": 60.0},
    Table.SETTINGS: {
        "order": "fixed",
        "unit": "L",
        "road_factor": 1.3,
        "datum": "WGS-84",
        "margin_min": 15.0,
        "one_truck_at_station": "yes",
        "max_driving": 4.0,
        "break_min": 20.0,
        "daily_driving": 8.0,
        "variation": 20.0,
        "on_time": 90.0,
        "part_deliveries": "yes",
    },
}
"""For a new depot, so that its first plan can be driven. A blank cell's default often sets no limit."""
_WITH_EXAMPLES = (Table.STATIONS, Table.DEPOTS, Table.TRUCKS, Table.COMPARTMENTS)


def template_tables(language: Language) -> Tables:
    first, second = (say(message("Example station {number}", number=number), language) for number in (1, 2))
    depot, tanker = (say(text, language) for text in (message("Example depot"), message("Example tanker")))
    rows: dict[Table, list[Row]] = {
        Table.STATIONS: [
            {
                "id": "0001",
                "name": first,
                "x": 117.31,
                "y": 31.92,
                "opens": "6:00",
                "closes": "20:00",
                "quantity:92#": 6000.0,
                "quantity:0#": 4000.0,
            },
            {"id": "0002", "name": second, "x": 117.45, "y": 31.78, "quantity:95#": 5000.0, "priority": "1"},
        ],
        Table.PRODUCTS: [
            {"id": name, "density": density} for name, density in (("92#", 0.74), ("95#", 0.75), ("0#", 0.84))
        ],
        Table.DEPOTS: [{"id": "D1", "name": depot, "x": 117.2, "y": 31.85}],
        Table.TRUCKS: [{"id": tanker, "available": 2.0, "metered": "yes"}],
        Table.COMPARTMENTS: [
            {"truck": tanker, "number": float(number), "capacity": capacity}
            for number, capacity in enumerate((8000.0, 6000.0, 6000.0), 1)
        ],
        Table.SETTINGS: [{}],
        Table.TRAFFIC: list(rows_from(Table.TRAFFIC, RUSH_HOURS)),
    }
    filled = {
        table: tuple({**STARTING_VALUES.get(table, {}), **row} for row in rows[table]) for table in rows
    }
    return Tables(filled, geographic=True)


def example_rows(tables: Tables) -> dict[Table, set[int]]:
    """The indexes of the rows that are still exactly the template's examples.

    A truck type and its compartments are one example: a change to either makes both the planner's.
    """
    found: dict[Table, set[int]] = {table: set() for table in _WITH_EXAMPLES}
    for example in (template_tables("en"), template_tables("zh")):
        same = {table: _indexes(tables, table, example.rows[table]) for table in found}
        (tanker,) = example.ids(Table.TRUCKS)
        own = [row for row in tables.rows[Table.COMPARTMENTS] if row.get("truck") == tanker]
        is_whole = same[Table.TRUCKS] and len(own) == len(same[Table.COMPARTMENTS]) == len(
            example.rows[Table.COMPARTMENTS]
        )
        if tanker in tables.ids(Table.TRUCKS) and not is_whole:
            same[Table.TRUCKS] = same[Table.COMPARTMENTS] = set()
        for table, indexes in same.items():
            found[table] |= indexes
    return found


def _indexes(tables: Tables, table: Table, examples: tuple[Row, ...]) -> set[int]:
    return {index for index, row in enumerate(tables.rows[table]) if row in examples}
