"""Runs the search off the window's thread. Private to VRPUS.

`controller` starts and stops it, and `worker` is what its thread does.
"""

from vrpus_gui.solving.controller import Solver
from vrpus_gui.solving.worker import Aim, SearchResult

__all__ = ["Aim", "SearchResult", "Solver"]
