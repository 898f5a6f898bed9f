"""How good a plan is, and how the search found it. Private to VRPUS."""

from vrpus_gui.proof.bar import ProofBar

__all__ = ["ProofBar"]
