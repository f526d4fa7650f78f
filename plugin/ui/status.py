"""A line that tells how a dialog's or panel's background job is doing, and lets it be cancelled."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QPushButton, QWidget

from ...geocore.progress import Progress
from .. import jobs
from ..resources import tr


class Status(QWidget):
    """Has one job at a time: a new one takes the place of the last."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self._job: jobs.Job | None = None
        self.label = QLabel(text, wordWrap=True)
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._bar = QProgressBar(maximumWidth=160)
        self.cancel_button = QPushButton(tr("Cancel"), autoDefault=False)
        self.cancel_button.clicked.connect(self.cancel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.label, 1)
        layout.addWidget(self._bar)
        layout.addWidget(self.cancel_button)
        self.say(text)

    def say(self, text: str, busy: bool = False) -> None:
        lines = text.split("\n")
        self.label.setText("\n".join(lines if len(lines) <= 5 else [*lines[:3], "…", lines[-1]]))
        self._bar.setVisible(busy)
        self.cancel_button.setVisible(busy)

    def run(self, title: str, work: Callable[[Progress], Any], done: Callable[[Any], None]) -> None:
        def finish(result: Any) -> None:
            self.say("")
            done(result)

        self.abandon()
        self._bar.setValue(0)
        self.say(title, busy=True)
        self._job = jobs.start(title, work, finish, self.say, quiet=True)
        if self._job:
            self._job.progressChanged.connect(self._show_progress)

    def _show_progress(self, percent: float) -> None:
        self._bar.setValue(int(percent))

    def abandon(self) -> None:
        if self._job:
            self._job.abandon()
            self._job = None

    def cancel(self) -> None:
        self.abandon()
        self.say(tr("Cancelled."))
