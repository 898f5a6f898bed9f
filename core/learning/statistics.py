"""Means that outliers do not move, and when a difference is more than noise."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_MAD_TO_SIGMA = 1.4826
_OUTLIER_SIGMAS = 3.5
# Times that agree almost to the minute must not make an outlier of one that is a little off.
_LEAST_SIGMA = 0.1
_PRIOR_COUNT = 5
_LEAST_CHANGE = 0.03
_STANDARD_ERRORS = 2.0


def inliers(ratios: Floats) -> NDArray[np.bool_]:
    """Which of these positive figures are no outliers, such as a leg with a puncture or a mistyped time."""
    logs = np.log(ratios)
    distances = np.abs(logs - np.median(logs))
    return np.asarray(
        distances <= _OUTLIER_SIGMAS * max(_MAD_TO_SIGMA * float(np.median(distances)), _LEAST_SIGMA)
    )


def shrunk(own: Floats, prior: float) -> float:
    """The mean of a few figures, drawn towards what is known of their kind. Its weight is n / (n + 5)."""
    return float((own.sum() + _PRIOR_COUNT * prior) / (len(own) + _PRIOR_COUNT))


def differs(ratios: Floats) -> bool:
    """Whether the mean of real over typed times is off 1 by enough to matter, and by more than chance."""
    error = float(ratios.std()) / np.sqrt(len(ratios))
    return bool(abs(float(ratios.mean()) - 1) > max(_LEAST_CHANGE, _STANDARD_ERRORS * error))
