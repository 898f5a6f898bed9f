import threading

import shiboken6

from core.model import CancelledError
from vrpus_gui.services import task
from vrpus_gui.services.task import Task


def until_stopped(job):
    job.stop.wait()
    return "best so far"


def test_the_function_runs_in_another_thread(qtbot):
    work = Task()
    with qtbot.waitSignal(work.succeeded) as done:
        work.start(lambda job: threading.get_ident())
    assert done.args != [threading.get_ident()]
    assert not work.running


def test_stop_keeps_the_result(qtbot):
    work = Task()
    work.start(until_stopped)
    with qtbot.waitSignal(work.succeeded) as done:
        work.stop()
    assert done.args == ["best so far"]


def test_cancel_drops_the_result(qtbot):
    work = Task()
    work.start(until_stopped)
    with qtbot.assertNotEmitted(work.succeeded, wait=20), qtbot.waitSignal(work.cancelled):
        work.cancel()
        task.shutdown()


def test_a_new_start_drops_the_older_result(qtbot):
    work, results = Task(), []
    work.succeeded.connect(results.append)
    work.start(until_stopped)
    work.start(lambda job: "newer")
    task.shutdown()
    qtbot.waitUntil(lambda: not work.running)
    assert results == ["newer"]


def test_a_busy_window_gets_the_newest_report_only(qtbot):
    work, seen = Task(), []
    work.progressed.connect(seen.append)
    work.start(lambda job: [job.report(step, always=True) for step in range(100)])
    task.shutdown()
    qtbot.waitUntil(lambda: not work.running)
    assert seen == [99]


def test_errors_and_cancellation_are_told_apart(qtbot):
    def cancelled(job):
        raise CancelledError

    work = Task()
    with qtbot.waitSignal(work.failed) as failed:
        work.start(lambda job: 1 / 0)
    assert isinstance(failed.args[0], ZeroDivisionError)
    with qtbot.waitSignal(work.cancelled):
        work.start(cancelled)


def test_deleting_the_owner_stops_the_job():
    work = Task()
    work.start(until_stopped)
    (job,) = task.running_jobs()
    shiboken6.delete(work)
    assert job.wait(120_000)
