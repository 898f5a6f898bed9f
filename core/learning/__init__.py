"""Learns how long things really take from the facts of past days. Private to VRPUS.

observations  the legs, loadings and unloadings whose times are known
statistics    means that outliers do not move, and when a difference is more than noise
driving       the speeds and the traffic that explain the legs
proposals     each change to the input with its evidence, and the input with those that are accepted
"""

from core.learning.proposals import Lessons, Proposal, learn, with_proposals

__all__ = ["Lessons", "Proposal", "learn", "with_proposals"]
