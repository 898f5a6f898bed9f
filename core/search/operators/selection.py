"""The operators' numbers, shared by compiled code and its callers."""

from enum import IntEnum

from core.backends.jit import inlined
from core.model import Message, message
from core.search.state.rng import uniform
from core.search.state.work import Work


class Operator(IntEnum):
    # The paper's removals, section 2.5.2.
    RR1 = 0
    WDR = 1
    RRT = 2
    SR1 = 3
    NDR = 4
    DR = 5
    HR = 6
    FDR = 7
    SRT = 8
    # Ours.
    STRINGS = 9
    PRODUCT_STRINGS = 10
    SWAPS = 11  # It is never drawn, because some swaps follow every iteration.
    TRUCK_TYPE = 12
    TRIP = 13
    DEPOT = 14
    TRUCK = 15
    NEW_TRIP = 16
    CHAIN = 17
    # The paper's insertions.
    GI = 18
    RI = 19
    GIN = 20
    RIN = 21


FIRST_INSERTION = int(Operator.GI)
OPERATORS = len(Operator)

NAMES: dict[Operator, Message] = {
    Operator.RR1: message("Remove at random (RR1)"),
    Operator.WDR: message("Remove the longest legs (WDR)"),
    Operator.RRT: message("Remove a segment (RRT)"),
    Operator.SR1: message("Remove similar orders (SR1)"),
    Operator.NDR: message("Remove the nearest orders (NDR)"),
    Operator.DR: message("Remove orders of like quantity (DR)"),
    Operator.HR: message("Remove orders that once sat better (HR)"),
    Operator.FDR: message("Remove a truck's worst detours (FDR)"),
    Operator.SRT: message("Remove whole stations (SRT)"),
    Operator.STRINGS: message("Remove strings of orders"),
    Operator.PRODUCT_STRINGS: message("Remove strings of one product"),
    Operator.SWAPS: message("Swap or reverse stretches of trips"),
    Operator.TRUCK_TYPE: message("Change a truck's type"),
    Operator.TRIP: message("Move a trip to another truck"),
    Operator.DEPOT: message("Load a trip at another depot"),
    Operator.CHAIN: message("Serve a chain of stations"),
    Operator.TRUCK: message("Empty a trip or a truck"),
    Operator.NEW_TRIP: message("Begin a new trip"),
    Operator.GI: message("Insert greedily (GI)"),
    Operator.RI: message("Insert by regret (RI)"),
    Operator.GIN: message("Insert greedily, with noise (GIN)"),
    Operator.RIN: message("Insert by regret, with noise (RIN)"),
}


@inlined
def roulette(work: Work, first: int, end: int) -> int:
    """Draws one of the operators from `first` up to `end` by their shares."""
    ball, chosen = uniform(work), first
    for operator in range(first, end):
        if work.adaptive.share[operator] > 0:
            chosen = operator
            ball -= work.adaptive.share[operator]
            if ball < 0:
                break
    return chosen
