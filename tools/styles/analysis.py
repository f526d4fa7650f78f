"""Styles of exposure and climate."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsPalLayerSettings,
    QgsRendererRange,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QPainter

from geocore.formats.jma.codes import ISOTACH_COLOURS

from . import parts
from .parts import INK, clock, joined

# Roughly logarithmic, so that one legend serves cells of a quarter of a degree and of five.
_RATE_BREAKS = (0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 3, 1000)
_HEAT = (
    "#fff7d1",
    "#feeaa1",
    "#fed976",
    "#feb24c",
    "#fd8d3c",
    "#f4502a",
    "#d01b20",
    "#97002b",
    "#4d0026",
)


def exposure(layer: QgsVectorLayer) -> None:
    """A site's storms lie on one point, so each shows as a ring whose area is its hours."""
    rows = [("Storm passed near", "true", parts.marker("circle", 1.6, "#9a9a9a", INK, 0.15))]
    for kt, colour in ISOTACH_COLOURS.items():
        ring = parts.marker("circle", 5 if kt == 30 else 3, colour, "60,40,0,170", 0.15)
        parts.defined(
            ring.symbolLayer(0),
            QgsSymbolLayer.Property.PropertySize,
            f'1.6 + 0.75 * sqrt("hours{kt}")',
        )
        rows.append((f"In the {kt} kt area; larger is longer", f'"t_in{kt}" IS NOT NULL', ring))
    parts.rules(layer, rows)
    settings = parts.label(
        '"site"', "layer_property(@layer, 'feature_count') < 20000 OR @map_scale < 1e6", 9, True
    )
    # One fixed place, so that of a site's identical labels only one finds room.
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    settings.quadOffset = QgsPalLayerSettings.QuadrantPosition.QuadrantRight
    settings.xOffset = 4.5
    settings.obstacleSettings().setIsObstacle(False)
    parts.apply_label(layer, settings)
    hours = (f"'{kt} kt: ' || \"hours{kt}\" || ' h'" for kt in ISOTACH_COLOURS)
    storm = parts.safe(joined(" ", '"storm_id"', '"name"'))
    parts.map_tip(layer, '"site"', storm, clock("t_closest"), "\"min_km\" || ' km'", *hours)


def climate(layer: QgsVectorLayer) -> None:
    ranges = []
    for low, high, colour in zip((1e-9, *_RATE_BREAKS), _RATE_BREAKS, _HEAT):
        words = f"{low:g} to {high:g}"
        if high == _RATE_BREAKS[0]:
            words = f"Up to {high:g} storms a year"
        elif high == _RATE_BREAKS[-1]:
            words = f"Over {low:g} storms a year"
        # An outline in the cell's own colour closes the hairlines between cells.
        cell = QgsFillSymbol.createSimple(
            {"color": colour, "outline_color": colour, "outline_width": "0"}
        )
        ranges.append(QgsRendererRange(low, high, cell, words))
    layer.setRenderer(QgsGraduatedSymbolRenderer("storms_yr", ranges))
    layer.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    layer.setOpacity(0.85)
    hits = (f"'{kt} kt: ' || \"hits{kt}_yr\" || ' / y'" for kt in ISOTACH_COLOURS)
    parts.map_tip(layer, "\"storms\" || ' (' || \"storms_yr\" || ' / y)'", *hits)
