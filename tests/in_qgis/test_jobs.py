"""Work in QGIS's task manager."""

import time

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer

from tools import user


def test_a_job_is_queued_only_after_the_one_that_starts_it_has_left():
    """Otherwise QGIS now and then takes it out of the queue, and it never runs."""
    from taifu.plugin import jobs

    seen = []

    def go_on(_):
        jobs.start("Second", lambda progress: "ran", seen.append)
        seen.extend(task.description() for task in QgsApplication.taskManager().tasks())

    jobs.start("First", lambda progress: None, go_on)
    user.wait_until(lambda: "ran" in seen)
    assert seen == ["First", "ran"]


def test_a_job_abandoned_at_once_tells_nobody():
    from taifu.plugin import jobs

    heard = []
    jobs.start("Abandoned", lambda progress: progress(0), heard.append, heard.append).abandon()
    user.settle()
    assert (heard, jobs._running) == ([], [])


def test_settling_waits_for_the_next_job_though_the_window_is_busy():
    """The other tests rely on it. Here the first job ends just as a pause does."""
    from taifu.plugin import jobs

    heard, busy = [], QTimer()
    busy.timeout.connect(lambda: time.sleep(0.16))
    busy.start(0)

    def go_on(_):
        jobs.start("Second", lambda progress: "ran", heard.append)

    jobs.start("First", lambda progress: time.sleep(0.24), go_on)
    user.settle()
    busy.stop()
    assert heard == ["ran"]
