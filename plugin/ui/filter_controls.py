"""The import dialog's filters. Each tells its values and its words, and can be switched off."""

from __future__ import annotations

from typing import Any, Union

from qgis import utils
from qgis.PyQt.QtCore import QDate, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QSpinBox, QWidget

from .. import settings
from ..map.view import box_in_degrees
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


Control = Union[OneOf, Landfall, InExtent, Seasons, Days]
