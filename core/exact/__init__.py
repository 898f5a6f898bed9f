"""Lower bounds, and proofs that a plan is the cheapest. Private to VRPUS. docs/method.md has the mathematics.

    methods             what callers ask, from problem and plan to result
    scope               which problems each method understands
    trip_bound          the bound for a depot's day
    branch_and_price    the bound and the proof for the paper's model
    mip                 the paper's mixed integer program
    network             the paper's model as a graph
    fleet_bound         the bounds on it that need no solver

They share `deadline` and `bits`.
"""

from core.exact.methods import lower_bound, relaxation_bound, solve_exact, solve_mip, warm_up
from core.exact.scope import out_of_reach, why_no_bound

__all__ = [
    "lower_bound",
    "out_of_reach",
    "relaxation_bound",
    "solve_exact",
    "solve_mip",
    "warm_up",
    "why_no_bound",
]
