"""The workbook that a depot starts from: two example stations, and a guide to every column."""

from core.excel.exporting.input_sheets import add_input_sheets
from core.excel.exporting.splicing import file_of
from core.excel.exporting.styling import BOLD, TEXT, WRAPPED, Heading, add_table, new_workbook
from core.excel.storage import plan_headings
from core.language import Language, say
from core.model import Message, message
from core.tables.schema import Table
from core.tables.tables import Row, Tables


def template(language: Language) -> bytes:
    """It carries no stamp: once filled in, it is the planner's own workbook."""
    workbook, tables = new_workbook(), _example(language)
    rows = [[say(message("Start here"), language), None, None, say(text, language)] for text in _advice()]
    for table in Table:
        rows += (
            [
                table.word.of(language),
                c.heading.of(language),
                "●" if c.required else None,
                say(c.help, language),
            ]
            for c in tables.shown_columns(table)
            if not table.rare
        )
    labels = (message("Sheet"), message("Column"), message("Required"), message("Meaning"))
    guide = add_table(
        workbook,
        plan_headings.GUIDE.of(language),
        [Heading(say(text, language), TEXT) for text in labels],
        rows,
    )
    guide.column_dimensions["D"].width = 110
    above = None
    for first, *_, meaning in guide.iter_rows(min_row=2):
        meaning.alignment = WRAPPED
        if first.value == above:
            first.value = None
        else:
            above, first.font = first.value, BOLD
    add_input_sheets(workbook, tables, language)
    return file_of(workbook, {})


def _advice() -> list[Message]:
    return [
        message("Replace the example rows with your own. A blank cell takes its default."),
        message(
            "Each product listed under Products has a column of orders under Stations, headed by its name."
        ),
        message("For positions in km on a plane, rename the columns Longitude and Latitude to X and Y."),
        message(
            "Optional sheets Distances (km) and Times (min) lead from the code in the first "
            "column to the code in the first row."
        ),
    ]


def _example(language: Language) -> Tables:
    station, depot, tanker = (
        say(text, language) for text in (message("Example"), message("Depot"), message("Tanker"))
    )
    rows: dict[Table, tuple[Row, ...]] = {
        Table.STATIONS: (
            {
                "id": "0001",
                "name": f"{station} 1",
                "x": 117.31,
                "y": 31.92,
                "quantity:92#": 6000.0,
                "quantity:0#": 4000.0,
                "opens": "6:00",
                "closes": "20:00",
                "service": 15.0,
            },
            {
                "id": "0002",
                "name": f"{station} 2",
                "x": 117.45,
                "y": 31.78,
                "quantity:95#": 5000.0,
                "service": 15.0,
                "priority": "1",
            },
        ),
        Table.PRODUCTS: tuple(
            {"id": name, "density": density} for name, density in (("92#", 0.74), ("95#", 0.75), ("0#", 0.84))
        ),
        Table.DEPOTS: (
            {
                "id": "D1",
                "name": depot,
                "x": 117.2,
                "y": 31.85,
                "opens": "5:00",
                "closes": "22:00",
                "loading": 30.0,
            },
        ),
        Table.TRUCKS: (
            {
                "id": tanker,
                "available": 2.0,
                "fixed_cost": 600.0,
                "km_cost": 5.0,
                "speed": 45.0,
                "trips": 2.0,
                "metered": "yes",
            },
        ),
        Table.COMPARTMENTS: tuple(
            {"truck": tanker, "number": n, "capacity": size}
            for n, size in enumerate((8000.0, 6000.0, 6000.0), 1)
        ),
        Table.SETTINGS: ({"order": "fixed", "unit": "L", "road_factor": 1.3, "datum": "WGS-84"},),
    }
    return Tables(rows, geographic=True)
