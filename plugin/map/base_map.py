"""The Pacific-centred view and the world map that an empty project gets."""

from __future__ import annotations

from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsLabelingEngineSettings,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...geocore.styles import world_style
from ..resources import tr

# Mercator about 150° E, as on JMA's own charts: wind areas stay round, and 180° is no edge.
PACIFIC = "EPSG:3832"
_SEA = "#eaf2f8"
_FILE = "world_map.gpkg"


def is_world_map(layer: QgsMapLayer | None) -> bool:
    return layer is not None and _FILE in layer.source()


def add_to(project: QgsProject) -> None:
    path = Path(QgsApplication.pkgDataPath(), "resources", "data", _FILE)
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    world = QgsVectorLayer(f"{path}|layername=countries", tr("World map"), "ogr", options)
    if world.isValid():
        # Not loadNamedStyle, which would prefer the style stored in the map's own file.
        style = QDomDocument()
        style.setContent(world_style())
        world.importNamedStyle(style)
        project.addMapLayer(world)
    labels = project.labelingEngineSettings()
    labels.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)
    project.setLabelingEngineSettings(labels)
    project.setBackgroundColor(QColor(_SEA))
    project.setCrs(QgsCoordinateReferenceSystem(PACIFIC))


def keep_view(project: QgsProject) -> None:
    """QGIS gives an empty project the CRS and extent of its first layer, a moment after."""
    canvas = utils.iface.mapCanvas()
    extent = canvas.extent()
    utils.iface.layerTreeCanvasBridge().setCanvasLayers()
    project.setCrs(QgsCoordinateReferenceSystem(PACIFIC))
    canvas.setExtent(extent)
