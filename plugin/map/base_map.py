"""The view and the world map that an empty project gets."""

from __future__ import annotations

from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsLabelingEngineSettings,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...geocore.present import symbology
from ...geocore.present.qml import world_style
from ..resources import tr
from .projections import Projection

_FILE = "world_map.gpkg"


def is_world_map(layer: QgsMapLayer | None) -> bool:
    return layer is not None and _FILE in layer.source()


def add_to(project: QgsProject, projection: Projection) -> None:
    path = Path(QgsApplication.pkgDataPath(), "resources", "data", _FILE)
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    world = QgsVectorLayer(f"{path}|layername=countries", tr("World map"), "ogr", options)
    if world.isValid():
        # Not loadNamedStyle, which would prefer the style stored in the map's own file.
        style = QDomDocument()
        style.setContent(world_style(projection.edge_lon))
        world.importNamedStyle(style)
        project.addMapLayer(world)
    labels = project.labelingEngineSettings()
    labels.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)
    project.setLabelingEngineSettings(labels)
    project.setBackgroundColor(QColor(symbology.SEA))
    project.setCrs(projection.crs)


def keep_view(project: QgsProject, projection: Projection) -> None:
    """QGIS gives an empty project the CRS and extent of its first layer, a moment after."""
    canvas = utils.iface.mapCanvas()
    extent = canvas.extent()
    utils.iface.layerTreeCanvasBridge().setCanvasLayers()
    project.setCrs(projection.crs)
    canvas.setExtent(extent)
