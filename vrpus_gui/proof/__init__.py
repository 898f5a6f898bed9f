"""A plan's `details`, among them the `bar` that says how good it is; what being `on_time` costs.

Private to VRPUS.
"""

from vrpus_gui.proof.bar import ProofBar
from vrpus_gui.proof.details import DetailsDialog
from vrpus_gui.proof.on_time import compare_chances

__all__ = ["DetailsDialog", "ProofBar", "compare_chances"]
