"""Invented sales for the forecast's benchmark and the replay. No real station stands behind them."""

from dataclasses import dataclass

import numpy as np

WEEKS = np.array(
    [
        [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
        [1.02, 0.98, 1.0, 1.04, 1.18, 0.95, 0.83],  # commuters
        [1.15, 1.15, 1.15, 1.15, 1.15, 0.75, 0.5],  # lorries
        [0.88, 0.85, 0.88, 0.92, 1.17, 1.15, 1.15],  # a holiday road
    ]
)
# Of a day's sales, by periods of three hours.
HOURS = np.array(
    [
        [3, 4, 13, 16, 16, 18, 19, 11],  # town
        [2, 4, 19, 13, 13, 19, 21, 9],  # commuters
        [7, 8, 13, 15, 15, 16, 15, 11],  # trunk road
    ]
)


@dataclass(frozen=True)
class Market:
    """What moves the sales besides the day's own noise."""

    rhythm: float = 0.0
    """How strongly a tank follows one of `WEEKS`."""
    wander: float = 0.0
    """The daily step of a random walk in the level."""
    trend: float = 0.0
    """The standard deviation, over tanks, of the growth in a day."""
    steps: float = 0.0
    """The chance on a day that a tank's level jumps for good, as at road works or a new competitor."""
    holidays: float = 0.0
    """The chance on a day that a holiday of one to seven days begins for the whole network."""
    bulk: float = 0.0
    """The chance on a day that a fleet buys up to a day's sales at once."""


MIXED = Market(rhythm=1.0, wander=0.01, trend=0.002, steps=0.004, holidays=0.02, bulk=0.02)


def true_demand(market: Market, tanks: int, days: int, rng: np.random.Generator) -> np.ndarray:
    """What customers ask of each tank on each day from a Monday, as a multiple of its usual sales."""
    shape = (tanks, days)
    weeks = 1 + market.rhythm * (WEEKS[rng.integers(len(WEEKS), size=tanks)] - 1)
    moves = rng.normal(0, market.wander, shape) + rng.normal(0, market.trend, (tanks, 1))
    moves += (rng.random(shape) < market.steps) * rng.normal(0, 0.3, shape)
    level = moves.cumsum(1)
    level -= level.mean(1, keepdims=True)
    holiday = np.zeros(days)
    for day in np.flatnonzero(rng.random(days) < market.holidays):
        holiday[day : day + rng.integers(1, 8)] = rng.choice([-0.4, 0.3])
    level += holiday * rng.uniform(0.5, 1.5, (tanks, 1))
    noise = rng.uniform(0.08, 0.28, (tanks, 1))
    daily = rng.gamma(1 / noise**2, noise**2, shape) + (rng.random(shape) < market.bulk) * rng.random(shape)
    return np.exp(level) * weeks[:, np.arange(days) % 7] * daily


def as_recorded(sold: np.ndarray, rng: np.random.Generator, gaps: float, slips: float) -> np.ndarray:
    """The sales as a depot gets them: runs of days missing, and a digit too many or too few."""
    recorded = sold * np.where(rng.random(sold.shape) < slips, rng.choice([0.1, 10], sold.shape), 1)
    for tank, day in np.argwhere(rng.random(sold.shape) < gaps / 3):
        recorded[tank, day : day + rng.integers(1, 6)] = np.nan
    return recorded


def weekly_mean(recorded: np.ndarray) -> np.ndarray:
    """Each tank's mean over its last seven recorded days."""
    return np.array([row[~np.isnan(row)][-7:].mean() for row in recorded])
