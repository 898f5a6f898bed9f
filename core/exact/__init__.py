"""The paper's MIP, the lower bound and the proof of optimality. Private to VRPUS."""

from core.exact.methods import lower_bound, relaxation_bound, solve_exact, solve_mip, warm_up
from core.exact.scope import out_of_reach

__all__ = ["lower_bound", "out_of_reach", "relaxation_bound", "solve_exact", "solve_mip", "warm_up"]
