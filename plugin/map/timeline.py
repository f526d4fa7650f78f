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

from ...geocore.model.kinds import STORMS
from ...geocore.present.qml import style_of
from .. import messages
from ..resources import tr
from . import loaded
from .loaded import Layers, kind_of

_LONGEST_STEP_MIN = 360
_MOST_SAMPLED = 3000  # more fixes than this are sure to have some an hour apart
_LONG_RECORD_MIN = 30 * 1440
_HOURS_A_SECOND = 18
_Mode = QgsTemporalNavigationObject.NavigationMode
_OPENED_BY_TAIFU = "taifu_opened"  # a property of the controller's panel
_EPOCH = QDate(1970, 1, 1)


def can_play(layers: Layers) -> bool:
    """Tracks and swaths show a whole life at once, so the timeline hides them."""
    return any(style_of(kind).plays for kind in layers)


def is_on() -> bool:
    return _controller().navigationMode() != _Mode.NavigationOff


def offer(layers: Layers) -> None:
    """Show new layers still, with the timeline ready, unless it is busy with the user's own."""
    present = QgsProject.instance().layerTreeRoot().layerOrder()
    own = (layer.temporalProperties() for layer in present if not kind_of(layer))
    if can_play(layers) and not (is_on() and any(each and each.isActive() for each in own)):
        stop()
        fit([layers])


def keep_still() -> None:
    """A controller that is off still sends frames to the canvas: when it is set up, when a
    project is read, and from a timer that was left running. They would hide the still map."""
    if not is_on() and utils.iface.mapCanvas().mapSettings().isTemporal() and loaded.taifu_layers():
        _hold_still()


def _hold_still() -> None:
    _controller().pause()
    utils.iface.mapCanvas().setTemporalRange(QgsDateTimeRange(QDateTime(), QDateTime()))


def fit(files: Iterable[Layers]) -> bool:
    """Set the range, and the longest step that fits the fixes. False if nothing has a time."""
    minutes: list[int] = []
    step_min = _LONGEST_STEP_MIN
    for layers in files:
        for layer in loaded.storms_in(layers):
            minutes += _minutes(layer)
        playing = (kind for kind in loaded.top_down(layers, STORMS) if style_of(kind).plays)
        for layer in loaded.first_of(layers, playing):
            step_min = math.gcd(step_min, _step_min(layer))
        for layer in loaded.first_of(layers, ["forecast_points"]):
            minutes += _first_and_last_minute(layer, "t_issued")
            step_min = math.gcd(step_min, *_minutes(layer, only='"lead_h" = 0'))
        for layer in loaded.launches_in(layers):
            launches = _first_and_last_minute(layer)
            minutes += launches
            # A launch stays for the longest step, which hours would make too slow over years.
            is_brief = bool(launches) and launches[1] - launches[0] < _LONG_RECORD_MIN
            step_min = math.gcd(step_min, 60 * is_brief)
    if not minutes:
        return False
    first, last = (time - time % step_min for time in (min(minutes), max(minutes)))
    span = QgsDateTimeRange(_utc(first), _utc(last + step_min))
    step, unit = step_min // 60, QgsUnitTypes.TemporalUnit.TemporalHours
    if step_min % 60:
        step, unit = step_min, QgsUnitTypes.TemporalUnit.TemporalMinutes
    rate = min(60 * _HOURS_A_SECOND / step_min, 10)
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
    keep_still()
    return True


def _step_min(layer: QgsVectorLayer) -> int:
    """Under an hour only for positions that the user asked for, and not for a landfall at 16:55."""
    is_sampled = layer.featureCount() > _MOST_SAMPLED
    step_min = math.gcd(60 * is_sampled, *_minutes(layer, most=_MOST_SAMPLED))
    if step_min % 60 == 0:
        return step_min
    has_positions = "interp" in layer.fields().names()
    asked_for = _minutes(layer, most=_MOST_SAMPLED, only='"interp"') if has_positions else []
    return math.gcd(60, *asked_for)


def fit_to_shown() -> bool:
    """Fit to the active layer's import, or to all imports if that is none of Taifu's."""
    root = QgsProject.instance().layerTreeRoot()
    nodes = ((each, root.findLayer(each)) for each in loaded.taifu_layers())
    # Not the node's truth: on QGIS 4 it has a length, which is 0 for a layer.
    visible = [each for each, node in nodes if node is not None and node.isVisible()]
    files = loaded.by_file(visible)
    active = utils.iface.activeLayer()
    chosen = [layers for layers in files.values() if kind_of(active) and active in layers.values()]
    return fit(chosen) or fit(files.values())


def toggle() -> None:
    if is_on():
        stop()
    else:
        play()


def play() -> None:
    if not any(map(can_play, loaded.by_file(loaded.taifu_layers()).values())):
        messages.inform(tr("The timeline needs fixes, track segments, wind areas or launches."))
        return
    controller = _controller()
    # First, because QGIS's panel sets a range of its own when it is switched on.
    controller.setNavigationMode(_Mode.Animated)
    fit_to_shown()
    dock = _panel()
    if dock is not None and dock.isHidden():
        # QGIS fits the extent that was asked for into the room that is left. To set the visible
        # one again would zoom out, and far if other panels had left the map narrow.
        dock.show()
        dock.setProperty(_OPENED_BY_TAIFU, True)
    controller.playForward()


def go_to_start(layer: QgsVectorLayer) -> None:
    """While the timeline is on, move it to the first time of the layer's selection."""
    minutes = _minutes(layer, selected=True) if is_on() else []
    if not minutes:
        return
    controller, start = _controller(), _utc(min(minutes))
    if not controller.temporalExtents().contains(start):
        fit(loaded.by_file(loaded.taifu_layers()).values())
    elapsed_s = controller.temporalExtents().begin().secsTo(start)
    controller.setCurrentFrameNumber(int(elapsed_s // controller.frameDuration().seconds()))


def stop() -> None:
    """Back to the still map."""
    _controller().rewindToStart()
    _controller().setNavigationMode(_Mode.NavigationOff)
    _hold_still()
    dock = _panel()
    if dock is not None and dock.property(_OPENED_BY_TAIFU):
        dock.setProperty(_OPENED_BY_TAIFU, False)
        dock.hide()


def _panel() -> QDockWidget | None:
    return utils.iface.mainWindow().findChild(QDockWidget, "Temporal Controller")


def _controller() -> QgsTemporalNavigationObject:
    return utils.iface.mapCanvas().temporalController()


def _minutes(
    layer: QgsVectorLayer, selected: bool = False, most: int = -1, only: str = ""
) -> list[int]:
    """Minutes since 1970, from the clock time: QGIS 3.22 labels these UTC times as local."""
    fields = [name for name in loaded.TIME_FIELDS if name in layer.fields().names()]
    fetch = layer.getSelectedFeatures if selected else layer.getFeatures
    request = loaded.attributes_only(layer, *fields).setLimit(most)
    features = fetch(request.setFilterExpression(only) if only else request)
    times = (feature[name] for feature in features for name in fields)
    return [_minute(time) for time in times if time]


def _first_and_last_minute(layer: QgsVectorLayer, name: str = "time") -> list[int]:
    """Found by SQLite, since a station has too many launches to read."""
    field = layer.fields().indexOf(name)
    times = layer.minimumValue(field), layer.maximumValue(field)
    return [_minute(time) for time in times if time]


def _minute(time: QDateTime) -> int:
    return int(_EPOCH.daysTo(time.date()) * 1440 + time.time().msecsSinceStartOfDay() // 60_000)


def _utc(minutes: int) -> QDateTime:
    return QDateTime.fromMSecsSinceEpoch(minutes * 60_000, Qt.TimeSpec.UTC)
