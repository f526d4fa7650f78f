"""Marks a selected storm or launch on the canvas, so that it stands out among many."""

from __future__ import annotations

import contextlib

from qgis import utils
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.gui import QgsHighlight
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

# A casing and a line, with widths in pixels. No class of storm or wind area has this colour.
_PENS = (("#ffffff", 10), ("#ff1493", 4))
_undo = contextlib.ExitStack()


def show(layer: QgsVectorLayer, features: list[QgsFeature] | None = None) -> None:
    """Draw the layer's selection, or the features that belong to it, for as long as it lasts."""
    clear()
    features = layer.selectedFeatures() if features is None else features
    shape = QgsGeometry.collectGeometry([each.geometry() for each in features])
    for colour, width in _PENS:
        mark = QgsHighlight(utils.iface.mapCanvas(), shape, layer)
        mark.setColor(QColor(colour))
        mark.setWidth(width)
        _undo.callback(sip.delete, mark)
    for signal in (layer.selectionChanged, layer.willBeDeleted):
        _undo.callback(signal.disconnect, signal.connect(clear))


def clear() -> None:
    _undo.close()
