"""The sales that follow from the open day's readings, which the history does not hold yet."""

from dataclasses import replace

from core.inventory import TankLog, outlooks, reading_cautions, sales_from_readings, whole_readings
from core.model import Sales
from core.tables import Tables
from core.tables.to_problem import sound_problem


def latest_sales(day: Tables, log: TankLog) -> Sales | None:
    """Those of the days before `day`, from its readings and the `log`.

    A reading that is in doubt against a forecast is left out, or it would come to explain itself.
    """
    problem = sound_problem(day) if log.readings else None
    if problem is None or (date := problem.settings.date) is None or not problem.tanks:
        return None
    doubted, views = reading_cautions(problem, log), outlooks(problem)
    readings = [
        (date, *order, tank.read_at, tank.stock)
        for order, tank in whole_readings(problem).items()
        if order not in doubted or views[order].basis in ("none", "peers")
    ]
    sales = sales_from_readings((*log.readings, *readings), log.deliveries) if readings else None
    if sales is None or (days := (date - sales.first_day).days) <= 0:
        return None
    return replace(sales, sold=sales.sold[:, :days])
