"""The style of QGIS's offline world map in a Pacific-centred view."""

from __future__ import annotations

from . import qml
from .expressions import outline

# The view's edge is 30° W. Land that lies across it would be smeared over the whole map, so a
# thin strip is taken out there.
_STRIP = "geom_from_wkt('POLYGON((-30.01 -91, -29.99 -91, -29.99 91, -30.01 91, -30.01 -91))')"
_STRADDLES = "x_min($geometry) < -30 AND x_max($geometry) > -30"
_LAND = f"if({_STRADDLES}, difference($geometry, {_STRIP}), $geometry)"


def world_style() -> str:
    land = qml.generated(_LAND, qml.fill("#e9e7de", "#e9e7de"))
    coastline = f"with_variable('land', {_LAND}, {outline('@land')})"
    coast = qml.generated(coastline, qml.line("#737b7e", 0.16))
    return qml.document(qml.Look(qml.single(qml.Symbol("fill", [land, coast]))))
