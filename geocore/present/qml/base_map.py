"""The style of QGIS's offline world map."""

from __future__ import annotations

from ..symbology import COAST, COAST_MM, LAND
from . import elements as qml
from .expressions import outline


def world_style(edge_lon: int) -> str:
    """For a view whose edge is at this longitude."""
    whole = "$geometry" if abs(edge_lon) == 180 else _parted_at(edge_lon)
    land = qml.generated(whole, qml.fill(LAND, LAND))
    coastline = f"with_variable('land', {whole}, {outline('@land')})"
    coast = qml.generated(coastline, qml.line(COAST, COAST_MM))
    return qml.document(qml.Look(qml.single(qml.Symbol("fill", [land, coast]))))


def _parted_at(lon: int) -> str:
    """Land across the edge would be smeared over the whole map, so a thin strip is taken out."""
    strip = f"bounds(geom_from_wkt('LINESTRING({lon - 0.01} -91, {lon + 0.01} 91)'))"
    straddles = f"x_min($geometry) < {lon} AND x_max($geometry) > {lon}"
    return f"if({straddles}, difference($geometry, {strip}), $geometry)"
