"""Sets QGIS's Temporal Controller to the storms and launches shown."""

from __future__ import annotations

import math
from collections.abc import Iterable

from qgis import utils
from qgis.core import (
    QgsDateTimeRange,
    QgsInterval,
    QgsProject,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt
from qgis.PyQt.QtWidgets import QDockWidget

from ...geocore.layers.fields import DATA_LAYERS, SOUNDING_LAYERS
from .. import messages
from ..resources import tr
from .loaded import attributes_only, by_file, first_of, kind_of, taifu_layers

_TIME_FIELDS = ("time", "t_start", "t_end")
_LONGEST_STEP_H = 6
_MOST_SAMPLED = 3000  # more fixes than this are sure to have some an hour apart
_HOURS_A_SECOND = 18
_Mode = QgsTemporalNavigationObject.NavigationMode
_EPOCH = QDate(1970, 1, 1)


def has_times(layers: dict[str, QgsVectorLayer]) -> bool:
    return any(kind in DATA_LAYERS for kind in layers)


def is_on() -> bool:
    return _controller().navigationMode() != _Mode.NavigationOff


def offer(layers: dict[str, QgsVectorLayer]) -> None:
    """Make the timeline ready for new layers, unless the user is in the middle of another."""
    if has_times(layers) and not is_on():
        fit([layers])


def fit(files: Iterable[dict[str, QgsVectorLayer]]) -> bool:
    """Set the range, and the longest step that meets every fix. False if nothing has a time."""
    hours: list[int] = []
    step = _LONGEST_STEP_H
    for layers in files:
        for layer in first_of(layers, ("tracks", "fixes", "segments", "wind_areas", "swaths")):
            hours += _hours(layer)
        for layer in first_of(layers, ("fixes", "segments", "wind_areas")):
            step = math.gcd(step, *_hours(layer)) if layer.featureCount() <= _MOST_SAMPLED else 1
        for layer in first_of(layers, SOUNDING_LAYERS):
            launches = _hours(layer)
            hours += launches
            step = 1 if launches else step
    if not hours:
        return False
    span = QgsDateTimeRange(_utc(min(hours)), _utc(max(hours) + step))
    unit, rate = QgsUnitTypes.TemporalUnit.TemporalHours, min(_HOURS_A_SECOND / step, 10)
    # QGIS takes the project's settings when the controller is switched on, and when it is reopened.
    stored = QgsProject.instance().timeSettings()
    stored.setTemporalRange(span)
    stored.setTimeStep(step)
    stored.setTimeStepUnit(unit)
    stored.setFramesPerSecond(rate)
    controller = _controller()
    controller.setTemporalExtents(span)
    controller.setFrameDuration(QgsInterval(step, unit))
    controller.setFramesPerSecond(rate)
    controller.rewindToStart()
    if not is_on():
        # The controller has just sent its first frame to the canvas, although it is off.
        utils.iface.mapCanvas().setTemporalRange(QgsDateTimeRange(QDateTime(), QDateTime()))
    return True


def fit_to_shown() -> bool:
    """Fit to the active layer's import, or to all imports if that is none of Taifu's."""
    root = QgsProject.instance().layerTreeRoot()
    visible = [
        each for each in taifu_layers() if (node := root.findLayer(each)) and node.isVisible()
    ]
    files = by_file(visible)
    active = utils.iface.activeLayer()
    chosen = [layers for layers in files.values() if kind_of(active) and active in layers.values()]
    return fit(chosen) or fit(files.values())


def play() -> None:
    controller = _controller()
    if not is_on():
        controller.setNavigationMode(_Mode.Animated)
    if not fit_to_shown():
        stop()
        messages.inform(tr("Open a best track first."))
        return
    if dock := utils.iface.mainWindow().findChild(QDockWidget, "Temporal Controller"):
        dock.show()
    controller.setNavigationMode(_Mode.Animated)
    controller.playForward()


def stop() -> None:
    """Back to the still map."""
    _controller().pause()
    _controller().setNavigationMode(_Mode.NavigationOff)


def _controller() -> QgsTemporalNavigationObject:
    return utils.iface.mapCanvas().temporalController()


def _hours(layer: QgsVectorLayer) -> list[int]:
    """Hours since 1970, from the clock time: QGIS 3.22 labels these UTC times as local."""
    fields = [name for name in _TIME_FIELDS if layer.fields().indexOf(name) >= 0]
    features = layer.getFeatures(attributes_only(layer, *fields))
    times = (feature[name] for feature in features for name in fields)
    return [_EPOCH.daysTo(time.date()) * 24 + time.time().hour() for time in times if time]


def _utc(hours: int) -> QDateTime:
    return QDateTime.fromMSecsSinceEpoch(hours * 3_600_000, Qt.TimeSpec.UTC)
