"""A depot's past in the window. Private to VRPUS.

`dialog` holds the list of `saved_days` and the `report`, which leads to the carriers' `statements`,
and the page of `studies`. Both have a `period` and a `chart`. `station` shows one station's
last deliveries, and `learning` offers the figures that the facts support.
"""

from vrpus_gui.history.dialog import HistoryDialog
from vrpus_gui.history.learning import offer_lessons
from vrpus_gui.history.station import LastDeliveries

__all__ = ["HistoryDialog", "LastDeliveries", "offer_lessons"]
