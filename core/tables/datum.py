"""WGS-84, which map files use, and the shifted coordinates of Chinese map services.

Points are rows of longitude and latitude, in degrees.
"""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

# GCJ-02 is defined on Krasovsky's ellipsoid.
_RADIUS_M = 6378245.0
_ECCENTRICITY_SQUARED = 0.00669342162296594323


def from_wgs84(points: Points, datum: str) -> Points:
    if datum == "WGS-84":
        return points
    shifted = _gcj02(points)
    return _bd09(shifted) if datum == "BD-09" else shifted


def to_wgs84(points: Points, datum: str) -> Points:
    """The shift has no formula for its inverse, but varies so slowly that a few corrections reach a mm."""
    guess = points
    for _ in range(0 if datum == "WGS-84" else 5):
        guess = guess - (from_wgs84(guess, datum) - points)
    return guess


def around_china(points: Points) -> NDArray[np.bool_]:
    """Which points lie in the rectangle in which the map services shift their coordinates."""
    lon, lat = points.T
    return np.asarray((np.abs(lon - 104.92) < 32.92) & (np.abs(lat - 28.33) < 27.5))


def _gcj02(points: Points) -> Points:
    lon, lat = points.T
    x, y = lon - 105, lat - 35
    ripple = _waves(x, (20, 6), (20, 2))
    east_m = 300 + x + 2 * y + 0.1 * (x * x + x * y + np.sqrt(np.abs(x)))
    east_m += ripple + _waves(x, (20, 1), (40, 1 / 3), (150, 1 / 12), (300, 1 / 30))
    north_m = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * np.sqrt(np.abs(x))
    north_m += ripple + _waves(y, (20, 1), (40, 1 / 3), (160, 1 / 12), (320, 1 / 30))
    flattening = 1 - _ECCENTRICITY_SQUARED * np.sin(np.radians(lat)) ** 2
    east = east_m * np.sqrt(flattening) / (_RADIUS_M * np.cos(np.radians(lat)))
    north = north_m * flattening**1.5 / (_RADIUS_M * (1 - _ECCENTRICITY_SQUARED))
    shifted = points + np.degrees(np.column_stack((east, north)))
    return np.where(around_china(points)[:, None], shifted, points)


def _waves(angle: Points, *terms: tuple[float, float]) -> Points:
    return np.asarray(2 / 3 * sum(height * np.sin(np.pi * rate * angle) for height, rate in terms))


def _bd09(points: Points) -> Points:
    lon, lat = points.T
    radius = np.hypot(lon, lat) + 0.00002 * np.sin(3000 * np.radians(lat))
    angle = np.arctan2(lat, lon) + 0.000003 * np.cos(3000 * np.radians(lon))
    return np.column_stack((radius * np.cos(angle) + 0.0065, radius * np.sin(angle) + 0.006))
