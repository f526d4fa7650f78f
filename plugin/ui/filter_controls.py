"""The import dialog's filters. Each tells its values and its words, and can be switched off."""

from __future__ import annotations

import datetime as dt
from typing import Any, Union

import numpy as np
from qgis import utils
from qgis.PyQt.QtCore import QDate, QDateTime, QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QDateTimeEdit, QLabel, QSpinBox, QWidget

from ...geocore.model.agencies import JMA
from .. import settings
from ..map.view import box_in_degrees
from ..presenting import presentation
from ..resources import tr
from .widgets import Choice, Choices, day_box, row

Values = dict[str, Any]  # as ``Filters.parse`` takes them; empty while a filter is off


class OneOf(Choice):
    """Its first choice is to filter nothing."""

    changed = pyqtSignal()

    def __init__(self, key: str, choices: Choices) -> None:
        super().__init__(choices)
        self._key = key
        self.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.currentIndexChanged.connect(self.changed)

    def values(self) -> Values:
        return {self._key: self.currentData()} if self.currentData() else {}

    def words(self) -> str:
        return str(self.currentText())

    def switch_off(self) -> None:
        self.setCurrentIndex(0)


class _Tick(QCheckBox):
    changed = pyqtSignal()

    def __init__(self, text: str, is_on: bool) -> None:
        super().__init__(text, checked=is_on)
        self.toggled.connect(self.changed)

    def words(self) -> str:
        return str(self.text())

    def switch_off(self) -> None:
        self.setChecked(False)


class Landfall(_Tick):
    def __init__(self) -> None:
        super().__init__("", settings.LANDFALL_ONLY.get())

    def values(self) -> Values:
        return {"landfall": True} if self.isChecked() else {}


class InExtent(_Tick):
    def __init__(self) -> None:
        super().__init__(tr("In the map extent"), settings.IN_EXTENT_ONLY.get())

    def values(self) -> Values:
        canvas = utils.iface.mapCanvas()
        crs = canvas.mapSettings().destinationCrs()
        is_on = self.isChecked() and crs.isValid()
        return {"bbox": box_in_degrees(canvas.extent(), crs)} if is_on else {}


class _Span(QWidget):
    """A tick box, and the two ends that it enables."""

    changed = pyqtSignal()

    def __init__(self, text: str, is_on: bool, first: QWidget, last: QWidget) -> None:
        super().__init__()
        self.tick, self.first, self.last = QCheckBox(text, checked=is_on), first, last
        self.setLayout(row(self.tick, first, QLabel("–"), last))
        self.layout().setContentsMargins(0, 0, 0, 0)
        for end in (first, last):
            end.setEnabled(is_on)
            self.tick.toggled.connect(end.setEnabled)
        self.tick.toggled.connect(self.changed)

    def words(self) -> str:
        ends = sorted({self.first.text(), self.last.text()})
        return f"{self.tick.text()} {'–'.join(ends)}"

    def switch_off(self) -> None:
        self.tick.setChecked(False)


class Seasons(_Span):
    def __init__(self) -> None:
        ends = [QSpinBox(minimum=1842, maximum=2050, keyboardTracking=False) for _ in range(2)]
        super().__init__(tr("Seasons"), settings.BY_SEASON.get(), *ends)
        for end, setting in zip(ends, (settings.FIRST_SEASON, settings.LAST_SEASON)):
            end.setValue(setting.get())
            end.valueChanged.connect(self.changed)

    def values(self) -> Values:
        seasons = tuple(sorted((self.first.value(), self.last.value())))
        return {"season": seasons} if self.tick.isChecked() else {}


class Days(_Span):
    def __init__(self) -> None:
        super().__init__(tr("Days (UTC)"), False, day_box(), day_box())
        for end, years in ((self.first, -1), (self.last, 0)):
            end.setDate(QDate.currentDate().addYears(years))
            end.dateChanged.connect(self.changed)

    def values(self) -> Values:
        start, end = sorted(box.date().toPyDate() for box in (self.first, self.last))
        return {"start": start, "end": end} if self.tick.isChecked() else {}


class Issued(QWidget):
    """Goes back to what was known at a time, which is shown in the zone of the setting."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.tick = QCheckBox()
        self.time = QDateTimeEdit(calendarPopup=True, keyboardTracking=False, enabled=False)
        # As UTC, so that the computer's own summer time skips no hour.
        self.time.setTimeSpec(Qt.TimeSpec.UTC)
        self.time.setDisplayFormat("yyyy-MM-dd HH:mm")
        self._offset_s = 0
        self.setLayout(row(self.tick, self.time))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.tick.toggled.connect(self.time.setEnabled)
        self.tick.toggled.connect(self.changed)
        self.time.dateTimeChanged.connect(self.changed)

    def offer(self, issued: np.ndarray, is_new: bool) -> None:
        """Between the first and the last of these times, in whole minutes that take them in."""
        if not len(issued):
            return
        zone, chosen_s = presentation().zone(JMA), self._seconds()
        first_s, last_s = (
            -(-int(each.astype(int)) // 60) * 60 for each in (issued.min(), issued.max())
        )
        self._offset_s = int(zone.utcoffset(None).total_seconds())
        self.tick.setText(tr("Bulletins issued by ({zone})", zone=zone))
        with QSignalBlocker(self):
            self.time.setDateTimeRange(self._shown(first_s), self._shown(last_s))
            self.time.setDateTime(self._shown(last_s if is_new else chosen_s))
            self.tick.setChecked(self.tick.isChecked() and not is_new)

    def _shown(self, seconds: int) -> QDateTime:
        return QDateTime.fromSecsSinceEpoch(seconds + self._offset_s, Qt.TimeSpec.UTC)

    def _seconds(self) -> int:
        return int(self.time.dateTime().toSecsSinceEpoch() - self._offset_s)

    def values(self) -> Values:
        time = (
            dt.datetime.fromtimestamp(self._seconds(), dt.timezone.utc)
            if self.tick.isChecked()
            else None
        )
        return {"issued": time} if time else {}

    def words(self) -> str:
        return f"{self.tick.text()} {self.time.text()}"

    def switch_off(self) -> None:
        self.tick.setChecked(False)


Control = Union[OneOf, Landfall, InExtent, Seasons, Days, Issued]
