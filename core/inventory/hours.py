"""How a day's sales are spread over its hours."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.model import DAY_MIN

Floats = NDArray[np.float64]

SHARES = (0.08, 0.29, 0.33, 0.30)
"""Of a day's sales, in equal periods from midnight. Daily totals say nothing of a tank's own hours."""
PERIOD_MIN = DAY_MIN / len(SHARES)


def days_sold_by(minute: ArrayLike, shares: Sequence[float] = ()) -> Floats:
    """How many days' sales are made from midnight to `minute`, which may be on an earlier or later day.

    `shares` are a tank's own, if it has any.
    """
    days, rest = np.divmod(np.asarray(minute, float), DAY_MIN)
    sold = np.cumsum((0, *(shares if any(shares) else SHARES)))
    found: Floats = days + np.interp(rest, np.linspace(0, DAY_MIN, len(sold)), sold / sold[-1])
    return found
