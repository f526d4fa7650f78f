"""The parts that the dialogs and panels are made of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Callable

from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDateEdit,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QLayout,
    QProgressBar,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .. import jobs, storage
from ..resources import tr

Choices = Sequence[tuple[object, str]]  # values with their texts


def row(*parts: QWidget | None, wide: QWidget | None = None) -> QHBoxLayout:
    """From left to right. None, or ``wide``, takes the spare room."""
    layout = QHBoxLayout()
    for part in parts:
        if part is None:
            layout.addStretch()
        else:
            layout.addWidget(part, int(part is wide))
    return layout


def column(*parts: QWidget | QHBoxLayout, tall: QWidget | None = None) -> QVBoxLayout:
    layout = QVBoxLayout()
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part, int(part is tall))
        else:
            layout.addLayout(part)
    return layout


def plain_label(selectable: bool = False) -> QLabel:
    """For text from files, which must not be read as HTML."""
    label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    if selectable:
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def day_box() -> QDateEdit:
    return QDateEdit(calendarPopup=True, keyboardTracking=False, displayFormat="yyyy-MM-dd")


class Choice(QComboBox):
    def __init__(self, choices: Choices, chosen: object = None) -> None:
        super().__init__()
        self.fill(choices, chosen)

    def fill(self, choices: Choices, chosen: object) -> None:
        with QSignalBlocker(self):
            self.clear()
            for value, text in choices:
                self.addItem(text, value)
            self.setCurrentIndex(max(self.findData(chosen), 0) if chosen else 0)


class AgencyBox(Choice):
    """Values for the filter ``agency``. It is hidden while the data leave nothing to choose."""

    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__([])
        self.setToolTip(tr("Agencies"))
        self.setAccessibleName(tr("Agencies"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.currentIndexChanged.connect(lambda: changed())
        self.hide()

    def offer(self, choices: Choices) -> None:
        self.fill(choices, self.currentData())
        self.setHidden(not choices)


class Fold(QWidget):
    """Rarer controls under a heading. It names those in use, so that none acts unseen."""

    def __init__(self, title: str, contents: QLayout) -> None:
        super().__init__()
        self.heading = QToolButton(text=title, checkable=True, autoRaise=True)
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setStyleSheet("QToolButton { border: none; } :focus { font-weight: bold; }")
        self.in_use, self._body = plain_label(), QWidget()
        self._body.setLayout(contents)
        contents.setContentsMargins(22, 0, 0, 0)
        self.setLayout(column(row(self.heading, self.in_use, wide=self.in_use), self._body))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.heading.toggled.connect(self._open)
        self._open(False)

    def _open(self, is_open: bool) -> None:
        self.heading.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._body.setVisible(is_open)

    def name_in_use(self, words: Iterable[str]) -> None:
        self.in_use.setText(" ".join(f"· {each} " for each in words).strip())


class Status(QWidget):
    """Tells how a background job is doing, and lets it be cancelled. A new job ends the last."""

    failed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._job: jobs.Job | None = None
        self.label, self._bar = plain_label(selectable=True), QProgressBar(maximumWidth=160)
        self.cancel_button = QPushButton(tr("Cancel"), autoDefault=False, clicked=self.cancel)
        self.setLayout(row(self.label, self._bar, self.cancel_button, wide=self.label))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.say("")

    def say(self, text: str, busy: bool = False) -> None:
        lines = text.split("\n")
        self.label.setText("\n".join(lines if len(lines) <= 5 else [*lines[:3], "…", lines[-1]]))
        self._bar.setVisible(busy)
        self.cancel_button.setVisible(busy)

    def run(self, title: str, work: jobs.Work, done: jobs.Done) -> None:
        def finish(result: Any) -> None:
            self.say("")
            done(result)

        def fail(text: str) -> None:
            self.say(text)
            self.failed.emit()

        self.abandon()
        self._bar.setValue(0)
        self.say(title, busy=True)
        self._job = jobs.start(title, work, finish, fail)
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


def ask_where(parent: QWidget, name: str, kinds: str, save: Callable[[Path], None]) -> None:
    suggestion = str(storage.output_folder() / name)
    if chosen := QFileDialog.getSaveFileName(parent, tr("Save as…"), suggestion, kinds)[0]:
        save(Path(chosen))
