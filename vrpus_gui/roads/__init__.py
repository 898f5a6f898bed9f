"""Road distances in the window. Private to VRPUS."""

from vrpus_gui.roads.controller import RoadsController

__all__ = ["RoadsController"]
