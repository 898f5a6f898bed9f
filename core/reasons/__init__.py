"""Why an order is unserved: the rule that binds, its figures, and the cells that would change it.

explaining  the order in which the questions are asked
alone       what keeps an order from a truck of its own: access, products, depots and roads
hours       the same for the limits of time
crowded     what keeps it out of this plan: stock, bays, forecourts, shifts, trips and room
cells       how a reason names a cell of the workbook
"""

from core.reasons.explaining import explain_unserved, with_reasons

__all__ = ["explain_unserved", "with_reasons"]
