"""Runs the paper's MIP in a child process, because HiGHS can go many seconds without looking at a stop."""

import math
import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from core.exact.deadline import Deadline
from core.exact.graph.network import Floats, Network, Path
from core.exact.mip.paper_model import PaperModel
from core.model import InputError, message
from core.spawning import start_child

_POLL_SECONDS = 0.05
# So few orders are solved sooner than a process starts.
_FEW_ORDERS = 5


class MipUpdate(NamedTuple):
    routes: list[Path] | None
    bound: float


def run_mip(network: Network, trucks: int, start: list[Path], deadline: Deadline) -> Iterator[MipUpdate]:
    # A daemon, such as a pool's worker, may have no children.
    if len(network.orders) <= _FEW_ORDERS or multiprocessing.current_process().daemon:
        updates: list[MipUpdate] = []
        _solve(network, trucks, start, deadline.seconds_left, updates.append)
        yield from updates
        return
    ours, theirs = multiprocessing.get_context("spawn").Pipe(duplex=False)
    child = start_child(_work, network, trucks, start, deadline.seconds_left, theirs)
    theirs.close()
    try:
        while deadline.seconds_left:
            if ours.poll(_POLL_SECONDS):
                if (update := ours.recv()) is None:
                    return
                yield update
    except (EOFError, OSError):
        raise InputError(
            message(
                "The paper's MIP broke off, most likely for want of memory. Use the exact method instead."
            )
        ) from None
    finally:
        child.kill()
        child.join()
        ours.close()


def _work(network: Network, trucks: int, start: list[Path], seconds: float, pipe: Any) -> None:
    # Ctrl+C reaches the parent too, which ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(OSError):  # The parent is gone.
        _solve(network, trucks, start, seconds, pipe.send)
        pipe.send(None)


def _solve(
    network: Network, trucks: int, start: list[Path], seconds: float, tell: Callable[[MipUpdate], None]
) -> None:
    model, best = PaperModel(network, trucks), -math.inf

    def report(values: Floats | None, bound: float) -> None:
        nonlocal best
        if values is not None or bound > best:
            best = max(best, bound)
            tell(MipUpdate(None if values is None else model.routes_of(values), best))

    model.program.solve(seconds, model.values_of(start), report)
