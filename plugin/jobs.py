"""Long work in QGIS's task manager, with progress and cancel."""

from __future__ import annotations

import threading
import traceback
from typing import Any, Callable

from qgis.core import QgsApplication, QgsFeedback, QgsTask
from qgis.PyQt.QtCore import QTimer

from ..geocore.errors import TaifuError
from ..geocore.progress import Progress
from ..geocore.text.messages import phrase
from . import messages
from .requirements import require
from .resources import tr

# Matplotlib's fonts are shared between figures, and not safe in two threads at once.
DRAWING = threading.Lock()
Work = Callable[[Progress], Any]
Done = Callable[[Any], None]
Failed = Callable[[str], None]


class Cancelled(TaifuError):
    pass


def progress_of(watcher: QgsTask | QgsFeedback) -> Progress:
    """Reports to a task or to Processing's feedback, and stops the work when that is cancelled."""

    def report(fraction: float) -> None:
        if watcher.isCanceled():
            raise Cancelled(phrase("Cancelled."))
        if abs(100 * fraction - watcher.progress()) >= 1:
            watcher.setProgress(100 * fraction)

    return report


class Job(QgsTask):
    """Runs ``work`` in the background, then ``done`` or ``failed`` on the main thread."""

    def __init__(self, title: str, work: Work, done: Done, failed: Failed | None) -> None:
        # Where QGIS can, it keeps quiet about the end, which Taifu reports itself.
        flags = QgsTask.Flag.CanCancel
        super().__init__(title, flags | getattr(QgsTask.Flag, "Silent", flags))
        self._work, self._done, self._failed = work, done, failed
        self._result: Any = None
        self._error, self._details = "", ""
        self._wanted = True

    def abandon(self) -> None:
        """Cancel, and tell nobody how it ended."""
        self._wanted = False
        if self in _running:
            self.cancel()

    def run(self) -> bool:
        try:
            self._result = self._work(progress_of(self))
        except Cancelled:
            return False
        except TaifuError as error:
            self._error = tr(error)
        except Exception as error:
            self._error = tr("Something unforeseen went wrong: {error}", error=repr(error))
            self._details = traceback.format_exc()
        # True also after an error, which Taifu reports better than "task failed" would.
        return True

    def finished(self, completed: bool) -> None:
        _running.remove(self)
        if not self._wanted:
            return
        if completed and not self._error:
            try:
                self._done(self._result)
                return
            except TaifuError as error:
                self._error = tr(error)
        if self._failed:
            self._failed(self._error or tr("Cancelled."))
        elif self._error:
            messages.fail(self._error, self._details)


# Python would otherwise collect a task that QGIS is still running.
_running: list[Job] = []


def start(title: str, work: Work, done: Done, failed: Failed | None = None) -> Job | None:
    """None if it cannot start. Without ``failed``, an error goes to the message bar."""
    try:
        require()
    except TaifuError as error:
        (failed or messages.fail)(tr(error))
        return None
    job = Job(title, work, done, failed)
    _running.append(job)
    # Not at once: while QGIS tidies up after one task it can take a new one out of the queue by
    # mistake, which then waits for ever (QGIS's bug 53806).
    QTimer.singleShot(0, lambda: _queue(job))
    return job


def _queue(job: Job) -> None:
    if job.isCanceled():
        job.finished(False)
    else:
        QgsApplication.taskManager().addTask(job)


def is_running(job: Job) -> bool:
    return job in _running


def abandon_all() -> None:
    for job in list(_running):
        job.abandon()
        if job in _running:
            job.waitForFinished(10_000)
