"""Which launch of each station the still map shows: the selected one, or else the latest."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable

from qgis.core import QgsExpression, QgsMapLayer, QgsMapSettings, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...geocore.present.qml import keys
from . import loaded
from .loaded import Layers, kind_of


def launcher_of(launch_id: str) -> str:
    """The station's id or the ship's call sign, with which a launch's id begins."""
    return launch_id.partition("-")[0]


def launch_ids(layer: QgsVectorLayer) -> list[str]:
    """Those that pass the layer's filter, by station and then by time."""
    return sorted(key for key in loaded.shown_ids(layer) if key)


def is_among(ids: Iterable[str]) -> str:
    """A condition for QGIS and SQLite alike."""
    return f'"launch_id" IN ({", ".join(map(QgsExpression.quotedString, sorted(ids) or [""]))})'


def marks_only(layer: QgsVectorLayer, settings: QgsMapSettings) -> str:
    """A condition that spares reading the launches of a station that a still map does not mark."""
    shown = shown_launches(layer)
    if kind_of(layer) != "launches" or settings.isTemporal() or not shown:
        return ""
    stations = ", ".join(map(QgsExpression.quotedString, shown))
    return f'"station_id" IS NULL OR "station_id" NOT IN ({stations}) OR {is_among(shown.values())}'


def siblings(layer: QgsVectorLayer) -> Layers:
    """The layers of soundings that were loaded with this one, by their kinds."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    grouped = [] if node is None else [each.layer() for each in node.parent().findLayers()]
    candidates = (*loaded.sounding_layers(), *grouped, layer)
    files = loaded.by_file(filter(loaded.is_of_soundings, candidates))
    return files.get(path, {}) if (path := loaded.source_path(layer)) else {}


def shown_launches(layer: QgsVectorLayer) -> dict[str, str]:
    """By the id of each fixed station."""
    ids = loaded.variable(layer, keys.SHOWN_LAUNCHES)
    return {launcher_of(key): key for key in ids.split(",") if key}


def _show(layer: QgsVectorLayer, ids: list[str]) -> None:
    """Of several launches of one station, the last."""
    shown = shown_launches(layer)
    shown.update({station: key for key in ids if (station := launcher_of(key)) in shown})
    for each in siblings(layer).values() if shown else ():
        _set(each, keys.SHOWN_LAUNCHES, ",".join(shown.values()))


def _set(layer: QgsVectorLayer, name: str, value: str) -> None:
    if loaded.variable(layer, name) != value:
        loaded.set_variable(layer, name, value)
        loaded.repaint(layer)


class LayerWatcher(QObject):
    """Tells of selections, and keeps the launches' styles true to selections and filters."""

    selected = pyqtSignal(QgsVectorLayer)
    shown_changed = pyqtSignal()  # layers came or went, or a filter changed

    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layersAdded.connect(self._watch)
        QgsProject.instance().layersRemoved.connect(self.shown_changed)
        self._watch(loaded.taifu_layers())

    def release(self) -> None:
        QgsProject.instance().layersAdded.disconnect(self._watch)
        QgsProject.instance().layersRemoved.disconnect(self.shown_changed)
        for layer in loaded.taifu_layers():
            with contextlib.suppress(TypeError):
                layer.selectionChanged.disconnect(self._follow_selection)
                layer.subsetStringChanged.disconnect(self._follow_filter)

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        own = [each for each in layers if kind_of(each) and loaded.row_of(each).is_data]
        for layer in own:
            layer.selectionChanged.connect(self._follow_selection)
            layer.subsetStringChanged.connect(self._follow_filter)
            if kind_of(layer) == "launches" and shown_launches(layer):
                _set(layer, keys.ONE_MARK, "yes")
        if own:
            self.shown_changed.emit()

    def _follow_selection(self) -> None:
        layer = self.sender()
        if loaded.is_of_soundings(layer):
            launches = siblings(layer).get("launches", layer)
            ids = loaded.selected_ids(layer, most=1)
            # A path may be selected whose launch a filter hides.
            if not launches.subsetString() or set(ids) <= loaded.shown_ids(launches):
                _show(layer, ids)
        self.selected.emit(layer)

    def _follow_filter(self) -> None:
        layer = self.sender()
        if kind_of(layer) == "ascents":  # QGIS's own count can be -1
            _set(layer, keys.PATH_COUNT, str(max(len(loaded.shown_ids(layer)), 1)))
        if shown_launches(layer) and layer == siblings(layer).get("launches", layer):
            ids = launch_ids(layer)
            _show(layer, [*ids, *set(shown_launches(layer).values()).intersection(ids)])
        self.shown_changed.emit()
