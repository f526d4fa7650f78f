"""Work in QGIS's task manager."""

from qgis.core import QgsApplication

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
