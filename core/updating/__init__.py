"""Update plan: fits a plan to a day that has changed, at a price on change. Private to VRPUS.

offering  `offers`, the plans among which the planner chooses
spares    a like truck takes over the day of one that will not start
promises  the times that stations were given, and which of them a plan breaks
"""

from core.updating.offering import Changes, Offer, offer_of, offers

__all__ = ["Changes", "Offer", "offer_of", "offers"]
