"""The facts of a day on the road, and what follows from them. Private to VRPUS.

visits      a trip's facts, sorted into its loading, its stops and its return
fuel        what each compartment holds from trip to trip, and what was lost
shortfalls  what stations did not get, and what is still owed to them
recording   adds facts to a plan, and refuses those that are impossible

The events that the planner enters, such as a late truck, are in `core.editing.events`.
"""

from core.actuals.fuel import Contents, TripFuel, fuel_aboard, keeps_books, truck_fuel
from core.actuals.recording import ActualRow, ImpossibleFactError, has_facts, record, without_facts
from core.actuals.shortfalls import delivered, refused, shortfalls
from core.actuals.visits import Visit, Visits, visits_of

__all__ = [
    "ActualRow",
    "Contents",
    "ImpossibleFactError",
    "TripFuel",
    "Visit",
    "Visits",
    "delivered",
    "fuel_aboard",
    "has_facts",
    "keeps_books",
    "record",
    "refused",
    "shortfalls",
    "truck_fuel",
    "visits_of",
    "without_facts",
]
