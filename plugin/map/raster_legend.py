"""Brings the classes of a GeoTIFF of Taifu's to the reader's language and unit of wind."""

from __future__ import annotations

import json

from qgis.core import QgsMapLayer, QgsMapSettings, QgsSingleBandPseudoColorRenderer

from ...geocore.model.agencies import JMA
from ...geocore.present.qml import keys
from ...geocore.present.qml.wording import Wording
from ..presenting import presentation


def is_own_grid(layer: QgsMapLayer) -> bool:
    """Whether it is such a GeoTIFF, and still begins with its caption, which is clear."""
    items = layer.legendSymbologyItems() if layer.customProperty(keys.RASTER_CLASSES) else []
    return bool(items) and items[0][1].alpha() == 0


def in_view(layers: list[QgsMapLayer], settings: QgsMapSettings) -> QgsMapLayer | None:
    """The topmost such GeoTIFF that reaches into the map."""
    for layer in filter(is_own_grid, layers):
        seen = settings.mapToLayerCoordinates(layer, settings.visibleExtent())
        if seen.intersects(layer.extent()):
            return layer
    return None


def words_of(grid: QgsMapLayer) -> list[str]:
    """Its credit, its title and the lines of its basis."""
    wording = Wording(grid.customProperty(keys.MESSAGES), presentation(), JMA)
    return list(map(wording.legend, json.loads(grid.customProperty(keys.RASTER_WORDS))))


def present(layer: QgsMapLayer) -> None:
    """Any other layer stays as it is, and so does one whose limits the user has changed."""
    classes = json.loads(layer.customProperty(keys.RASTER_CLASSES) or "[]")
    if not classes or not isinstance(layer.renderer(), QgsSingleBandPseudoColorRenderer):
        return
    renderer = layer.renderer().clone()
    ramp = renderer.shader().rasterShaderFunction()
    items, shown = ramp.colorRampItemList(), presentation()
    if len(items) != len(classes):
        return
    wording = Wording(layer.customProperty(keys.MESSAGES), shown, JMA)
    for item, (label, in_ms, for_knots) in zip(items, classes):
        if min(abs(item.value - in_ms), abs(item.value - for_knots)) > 1e-3:
            return
        item.label, item.value = wording.legend(label), in_ms if shown.local else for_knots
    ramp.setColorRampItemList(items)
    layer.setRenderer(renderer)
