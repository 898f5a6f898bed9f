"""The columns of Tariffs."""

from core.model import message
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

TARIFFS = (
    Column(
        "carrier",
        Word(message("Carrier"), "承运商"),
        Kind.ID,
        message("As it is written under Drivers."),
        required=True,
    ),
    Column(
        "truck_type",
        Word(message("Truck type"), "车型"),
        Kind.ID,
        message("The truck type for which the row holds. Blank: all of them."),
        refers_to=Table.TRUCKS,
    ),
    Column(
        "since",
        Word(message("Valid from"), "生效日期"),
        Kind.DATE,
        message("The first date on which the row holds. It then replaces all older rows of its truck type."),
    ),
    Column(
        "from_km",
        Word(message("From (km)"), "起算里程（公里）"),
        Kind.NUMBER,
        message("For bands of distance: the row holds for stations at least this far away. Blank: 0."),
        measure=Measure.KM,
    ),
    Column(
        "by_weight",
        Word(message("Load counted in"), "计费单位"),
        Kind.CHOICE,
        message("Tonnes, or the day's unit of quantity. Blank: tonnes."),
        options=(Word(message("tonnes"), "吨", "t"), Word(message("quantity"), "数量")),
        values=(True, False),
    ),
    *(
        Column(key, heading, Kind.NUMBER, explanation, most=1e9)
        for key, heading, explanation in (
            ("base", Word(message("Base"), "基价"), message("The price for each unit of load.")),
            ("rate", Word(message("Rate"), "里程单价"), message("The price for each unit of load and km.")),
            ("per_trip", Word(message("Trip fee"), "趟次费"), message("The price for each trip.")),
            ("per_stop", Word(message("Stop fee"), "卸油点费"), message("The price for each stop.")),
            (
                "least_load",
                Word(message("Least load"), "保底量"),
                message("A trip that carries less is paid as if it carried this."),
            ),
        )
    ),
)
