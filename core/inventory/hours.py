"""How a day's sales are spread over its hours."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.model import DAY_MIN

Floats = NDArray[np.float64]

SHARES = (0.08, 0.29, 0.33, 0.30)
"""Of a day's sales, in equal periods from midnight. Daily totals say nothing of a tank's own hours."""
PERIOD_MIN = DAY_MIN / len(SHARES)


def days_sold_by(minute: ArrayLike) -> Floats:
    """How many days' sales are made from midnight to `minute`, which may be on an earlier or later day."""
    days, rest = np.divmod(np.asarray(minute, float), DAY_MIN)
    shares: Floats = days + np.interp(rest / PERIOD_MIN, range(len(SHARES) + 1), np.cumsum((0, *SHARES)))
    return shares
