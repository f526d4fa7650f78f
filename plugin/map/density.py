"""The number of storms that a layer shows, by which its style thins out."""

from __future__ import annotations

import re

from qgis.core import QgsProperty, QgsRenderContext, QgsSymbol, QgsVectorLayer

from ...geocore.present import symbology
from ...geocore.present.qml import keys
from .project_layers import set_variable, variable

_FALLBACK = re.compile(rf"(?<=coalesce\(@{keys.STORM_COUNT}, )\d+")


def storm_count(layer: QgsVectorLayer) -> int:
    return int(variable(layer, keys.STORM_COUNT) or 1)


def has_few_storms(layer: QgsVectorLayer) -> bool:
    return storm_count(layer) <= symbology.FEW_STORMS


def set_storm_count(layer: QgsVectorLayer, count: int) -> None:
    set_variable(layer, keys.STORM_COUNT, count)
    if layer.renderer() is not None:
        for symbol in layer.renderer().symbols(QgsRenderContext()):
            _set_fallback(symbol, count)


def _set_fallback(symbol: QgsSymbol, count: int) -> None:
    """The Layers panel of QGIS 3.22 draws its swatches without the layer's variables."""
    for part in (symbol, *symbol.symbolLayers()):
        properties = part.dataDefinedProperties()
        for key in properties.propertyKeys():
            expression = properties.property(key).expressionString()
            if _FALLBACK.search(expression):
                changed = _FALLBACK.sub(str(count), expression)
                properties.setProperty(key, QgsProperty.fromExpression(changed))
        if part is not symbol and part.subSymbol() is not None:
            _set_fallback(part.subSymbol(), count)
