"""The world map that an empty project gets, and its projection, whose edge cuts no storm."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsLabelingEngineSettings,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...geocore.layers import data_layers
from ...geocore.present import symbology
from ...geocore.present.qml import elements as qml
from ..resources import tr
from .loaded import Layers, boxes_of, first_of
from .styling import import_style

_FILE = "world_map.gpkg"
_CUT_LON = 179.89  # QGIS's world map ends at 179.9°, east and west
_BORDERS = "taifu/borders"  # a layer's custom property
_REGIONAL_SCALE, _LOCAL_SCALE = 1.5e7, 6e6
_COAST, _STATE, _SHADE = "#4a5155", "#a04a5155", "#1c4a4535"
_ATLANTIC_WEST, _ATLANTIC_EAST = -100, 20
_MARGIN_DEG = 5  # for the wind areas around a track


def is_world_map(layer: QgsMapLayer | None) -> bool:
    """The land, or its coasts and borders."""
    return layer is not None and _FILE in layer.source()


def is_borders(layer: QgsMapLayer | None) -> bool:
    return layer is not None and bool(layer.customProperty(_BORDERS))


def add_to(project: QgsProject, projection: Projection) -> None:
    land = qml.generated(_cut_at(projection.edge_lon), qml.fill(symbology.LAND, symbology.LAND))
    if (world := _open("countries", tr("World map"), [land])).isValid():
        project.addMapLayer(world)
    labels = project.labelingEngineSettings()
    labels.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)
    project.setLabelingEngineSettings(labels)
    project.setBackgroundColor(QColor(symbology.SEA))
    project.setCrs(projection.crs)


def add_borders(project: QgsProject, group: QgsLayerTreeGroup) -> None:
    """They are layers apart from the land, so that they can lie above the wind areas."""
    shape = _cut_at((mercator_centre(project.crs()) or 0) % 360 - 180)
    outline = f"with_variable('land', {shape}, {qml.outline('@land', _CUT_LON)})"
    width = {"outlineWidth": f"if(@map_scale < {_REGIONAL_SCALE}, 0.28, {symbology.COAST_MM})"}
    coast = qml.generated(outline, qml.line(_COAST, symbology.COAST_MM, width))
    # Under one fill, only this band along the inside of the coast tells the land from the sea.
    bands = [qml.line(_SHADE, mm, draw_inside_polygon=1).layers[0] for mm in (1.4, 3)]
    shade = qml.generated(shape, qml.Symbol("fill", bands), enabled=f"@map_scale < {_LOCAL_SCALE}")
    state = qml.generated(outline, qml.line(_STATE, 0.13))
    for table, name, drawn, least_scale in (
        ("countries", tr("Countries"), [shade, coast], 0),
        ("states_provinces", tr("Prefectures and states"), [state], _REGIONAL_SCALE),
    ):
        if (layer := _open(table, name, drawn)).isValid():
            layer.setCustomProperty(_BORDERS, True)
            layer.setScaleBasedVisibility(bool(least_scale))
            layer.setMinimumScale(least_scale)
            layer.setMaximumScale(0)
            group.addLayer(project.addMapLayer(layer, False))
    group.setExpanded(False)


def _open(table: str, name: str, drawn: list[qml.SymbolLayer]) -> QgsVectorLayer:
    path = Path(QgsApplication.pkgDataPath(), "resources", "data", _FILE)
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer = QgsVectorLayer(f"{path}|layername={table}", name, "ogr", options)
    import_style(layer, qml.document(qml.Look(qml.single(qml.Symbol("fill", drawn)))))
    return layer


def mercator_centre(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Its central longitude. None for any other projection."""
    found = re.search(r"\+proj=merc .*\+lon_0=(\S+)", crs.toProj())
    return float(found[1]) if found else None


def _cut_at(edge_lon: float) -> str:
    """Land across the map's edge would be smeared over all of it, so a thin strip is taken out."""
    if abs(edge_lon) == 180:
        return "$geometry"
    strip = f"bounds(geom_from_wkt('LINESTRING({edge_lon - 0.01} -91, {edge_lon + 0.01} 91)'))"
    straddles = f"x_min($geometry) < {edge_lon} AND x_max($geometry) > {edge_lon}"
    # Most that straddle it do so with distant islands, and a cut is slow.
    is_cut = f"{straddles} AND intersects($geometry, {strip})"
    return f"if({is_cut}, difference($geometry, {strip}), $geometry)"


def keep_view(project: QgsProject, projection: Projection) -> None:
    """QGIS gives an empty project the CRS and extent of its first layer, a moment after."""
    canvas = utils.iface.mapCanvas()
    extent = canvas.extent()
    utils.iface.layerTreeCanvasBridge().setCanvasLayers()
    project.setCrs(projection.crs)
    canvas.setExtent(extent)


class Projection(NamedTuple):
    """Mercator, as on the agencies' own charts, keeps wind areas round."""

    centre_lon: int
    code: str = ""

    @property
    def edge_lon(self) -> int:
        return self.centre_lon % 360 - 180

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return QgsCoordinateReferenceSystem(self.code or _mercator(self.centre_lon))


_PACIFIC = Projection(150, "EPSG:3832")
_ATLANTIC = Projection(0, "EPSG:3395")
_ALL_OCEANS = Projection(-160)  # its edge runs through Africa


def fitting_projection(layers: Layers) -> Projection:
    """The one whose edge cuts the fewest features. Of equals, an ocean's own comes first."""
    spans = [
        (box.xMinimum() - _MARGIN_DEG, box.xMaximum() + _MARGIN_DEG)
        for layer in first_of(layers, (*data_layers(), *layers))
        for box in boxes_of(layer, QgsFeatureRequest())
    ]

    def cuts(projection: Projection) -> int:
        return sum((projection.edge_lon - west) % 360 <= east - west for west, east in spans)

    middles = (((west + east) / 2 + 180) % 360 - 180 for west, east in spans)
    is_atlantic = bool(spans) and all(_ATLANTIC_WEST < lon < _ATLANTIC_EAST for lon in middles)
    return min([_ATLANTIC] * is_atlantic + [_PACIFIC, _ATLANTIC, _ALL_OCEANS], key=cuts)


def _mercator(centre_lon: int) -> str:
    """As WKT, so that QGIS has a name to show for it."""
    return (
        f'WKT:PROJCS["WGS 84 / Mercator about {centre_lon}",GEOGCS["WGS 84",DATUM["WGS_1984",'
        'SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
        'UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],'
        f'PARAMETER["central_meridian",{centre_lon}],PARAMETER["scale_factor",1],'
        'PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]'
    )
