"""A plan's `details`, among them the `bar` that says how good it is. Private to VRPUS."""

from vrpus_gui.proof.bar import ProofBar
from vrpus_gui.proof.details import DetailsDialog

__all__ = ["DetailsDialog", "ProofBar"]
