"""The style of QGIS's offline world map on a Pacific-centred stage."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsSingleSymbolRenderer, QgsVectorLayer

from . import parts

# The stage's edge is 30° W. Land that lies across it would be smeared over the whole map, so a
# thin strip is taken out there.
_STRIP = "geom_from_wkt('POLYGON((-30.01 -91, -29.99 -91, -29.99 91, -30.01 91, -30.01 -91))')"
_STRADDLES = "x_min($geometry) < -30 AND x_max($geometry) > -30"
_LAND = f"if({_STRADDLES}, difference($geometry, {_STRIP}), $geometry)"


def world(layer: QgsVectorLayer) -> None:
    land = QgsFillSymbol.createSimple(
        {"color": "#e9e7de", "outline_color": "#e9e7de", "outline_width": "0"}
    )
    coast = QgsLineSymbol.createSimple({"color": "#737b7e", "width": "0.16", "joinstyle": "round"})
    outline = f"with_variable('shape', {_LAND}, {parts.outline('@shape')})"
    symbol = QgsFillSymbol()
    symbol.changeSymbolLayer(0, parts.generated(_LAND, "Fill", land))
    symbol.appendSymbolLayer(parts.generated(outline, "Line", coast))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
