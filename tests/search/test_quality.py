"""Seeded depot days with a ceiling on their cost, which the search misses when a part of it is switched off."""

import pytest

from benchmarks.depot_days import depot_day
from core import check, solve
from core.search.strategy import parameters

