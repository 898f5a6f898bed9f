"""Runs the paper's MIP in a child process, because HiGHS can go many seconds without looking at a stop."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from core.exact.deadline import Deadline
from core.exact.mip.paper_model import PaperModel
from core.exact.network import Floats, Network, Path
from core.model import InputError, message
from core.spawning import ChildDiedError, Producer, may_start_child

# So few orders are solved sooner than a process starts.
_FEW_ORDERS = 5


class MipUpdate(NamedTuple):
    routes: list[Path] | None
    bound: float


def run_mip(network: Network, trucks: int, start: list[Path], deadline: Deadline) -> Iterator[MipUpdate]:
    """Each better plan and bound, until the proof or the deadline."""
    task = network, trucks, start, deadline.seconds_left
    if len(network.orders) <= _FEW_ORDERS or not may_start_child():
        updates: list[MipUpdate] = []
        _solve(*task, updates.append)
        yield from updates
        return
    try:
        with Producer[MipUpdate](_solve, *task) as child:
            yield from child.items(lambda: deadline.seconds_left)
    except ChildDiedError:
        raise InputError(
            message(
                "The paper's MIP broke off, most likely for want of memory. Use the exact method instead."
            )
        ) from None


def _solve(
    network: Network, trucks: int, start: list[Path], seconds: float, tell: Callable[[MipUpdate], None]
) -> None:
    model, best = PaperModel(network, trucks, network.cost_of(start)), -math.inf

    def report(values: Floats | None, bound: float) -> None:
        nonlocal best
        if values is not None or bound > best:
            best = max(best, bound)
            tell(MipUpdate(None if values is None else model.routes_of(values), best))

    model.program.solve(seconds, model.values_of(start), report)
