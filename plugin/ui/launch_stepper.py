"""Steps through the launches of one station or ship, by selecting each in turn."""

from __future__ import annotations

import bisect

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QLabel, QSlider, QStyle, QToolButton, QWidget

from ..map import highlight, timeline
from ..map.launches import is_among, launch_ids, launcher_of, siblings
from ..resources import tr
from .widgets import day_box, row

_ID_DAY = "yyyyMMdd"  # how a launch's id goes on after its station


class LaunchStepper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._ids: list[str] = []
        self._listed = "", "", ""  # the layer, its filter and the station
        self.slider = QSlider(Qt.Orientation.Horizontal, tracking=False)
        self.slider.setToolTip(tr("The launches of this station or ship, in order of time"))
        self.earlier = self._button(QStyle.StandardPixmap.SP_ArrowLeft, tr("Earlier launch"), -1)
        self.later = self._button(QStyle.StandardPixmap.SP_ArrowRight, tr("Later launch"), 1)
        self.day, self.place = day_box(), QLabel()
        self.day.setToolTip(tr("Go to the first launch on or after this day (UTC)"))
        self.setLayout(row(self.earlier, self.slider, self.later, self.day, self.place))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.slider.valueChanged.connect(self._select)
        self.slider.sliderMoved.connect(self._tell)
        self.day.dateChanged.connect(self._go_to_day)
        self.hide()

    def _button(self, picture: QStyle.StandardPixmap, text: str, step: int) -> QToolButton:
        button = QToolButton(toolTip=text, accessibleName=text)
        button.setIcon(self.style().standardIcon(picture))
        button.clicked.connect(lambda: self.slider.setValue(self.slider.value() + step))
        return button

    def follow(self, layer: QgsVectorLayer, launch_id: str) -> None:
        """Stand at a launch that was selected in any layer of soundings, and mark its path."""
        layers = siblings(layer)
        self._list(layers.get("launches", layer), launcher_of(launch_id))
        self.setVisible(len(self._ids) > 1 and launch_id in self._ids)
        if launch_id in self._ids:
            self._stand_at(self._ids.index(launch_id))
        highlight.clear()
        if "ascents" in layers:
            highlight.show(layer, list(layers["ascents"].getFeatures(is_among([launch_id]))))

    def _list(self, layer: QgsVectorLayer, launcher: str) -> None:
        listed = layer.id(), layer.subsetString(), launcher
        if listed != self._listed:
            self._listed = listed
            self._ids = [key for key in launch_ids(layer) if launcher_of(key) == launcher]

    def _stand_at(self, index: int) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, len(self._ids) - 1)
            self.slider.setPageStep(max(len(self._ids) // 50, 1))
            self.slider.setValue(index)
        self.earlier.setEnabled(index > 0)
        self.later.setEnabled(index < len(self._ids) - 1)
        self._tell(index)

    def _tell(self, index: int) -> None:
        text, count = tr("{number} of {count}"), f"{len(self._ids):,}"
        widest = self.fontMetrics().horizontalAdvance(text.format(number=count, count=count))
        self.place.setMinimumWidth(widest)  # or the buttons would move under the pointer
        self.place.setText(text.format(number=f"{index + 1:,}", count=count))
        day = self._ids[index].partition("-")[2][: len(_ID_DAY)]
        with QSignalBlocker(self.day):
            self.day.setDate(QDate.fromString(day, _ID_DAY))

    def _go_to_day(self, day: QDate) -> None:
        first_of_day = f"{launcher_of(self._ids[0])}-{day.toString(_ID_DAY)}"
        self._select(min(bisect.bisect(self._ids, first_of_day), len(self._ids) - 1))

    def _select(self, index: int) -> None:
        layer = QgsProject.instance().mapLayer(self._listed[0])
        if layer is None:
            self.hide()
            return
        wanted, launcher = self._ids[index], launcher_of(self._ids[index])
        self._list(layer, launcher)
        self.setVisible(bool(self._ids))
        if self._ids:  # a new filter may have hidden the one that was wanted
            index = min(bisect.bisect_left(self._ids, wanted), len(self._ids) - 1)
            self._stand_at(index)
            select_launch(layer, self._ids[index])


def select_launch(layer: QgsVectorLayer, launch_id: str) -> None:
    for other in (each for each in siblings(layer).values() if each != layer):
        other.removeSelection()
    layer.selectByExpression(is_among([launch_id]))
    timeline.go_to_start(layer)
