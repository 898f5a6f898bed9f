"""What the bound's thread does. The solvers are imported here, late, because that takes a second."""

import time

from core.model import Message, Plan, Problem
from vrpus_gui.services.task import Job

# Each bound that is passed on changes the plan, and with it every view.
_REPORT_GAP_SECONDS = 3.0


def find_bound(problem: Problem, plan: Plan, job: Job) -> float | Message | None:
    """The bound, or the reason why there can be none. Weaker bounds are reported on the way."""
    from core import exact, solving

    if reason := exact.why_no_bound(problem):
        return reason
    solving.prepare(stop=job.stop)
    due = time.monotonic() + _REPORT_GAP_SECONDS

    def report(bound: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _REPORT_GAP_SECONDS
            job.report(bound)

    return exact.lower_bound(problem, plan, stop=job.stop, on_bound=report)
