"""Why an order is unserved: the rule that binds, its figures, and the cells that would change it.

explaining  the order in which the questions are asked
alone       what keeps an order from a truck of its own: access, products, depots and roads
hours       the same for the limits of time
crowded     what keeps it out of this plan: stock, bays, forecourts, shifts, trips and room
cells       how a reason names a cell of the workbook
waiting     what is unserved once the facts are counted
"""

from core.reasons.explaining import explain_unserved, with_reasons
from core.reasons.waiting import tray_orders

__all__ = ["explain_unserved", "tray_orders", "with_reasons"]
