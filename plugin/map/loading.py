"""A GeoPackage of Taifu's becomes one group of styled, related layers."""

from __future__ import annotations

from pathlib import Path

from qgis import utils
from qgis.core import QgsProject, QgsRelation, QgsRelationContext, QgsVectorLayer

from ...geocore.about import CREDIT
from ...geocore.errors import TaifuError
from ...geocore.export.geopackage import layers_in, require_known_format
from ...geocore.export.styles import EVERY_FIX_RULE, FEW_STORMS
from ...geocore.layers.fields import SCHEMAS
from ..resources import tr
from . import stage, timeline, view
from .focus import storm_count
from .loaded import KIND, first_of, id_field
from .wording import translate_layer

_TOP_TO_BOTTOM = (
    *("exposure", "launches", "levels"),
    *("fixes", "segments", "tracks", "wind_areas", "swaths", "climate"),
)
_CHILDREN = {"tracks": ("fixes", "wind_areas", "swaths"), "launches": ("levels",)}
_MOST_BARBS = 200


def load_geopackage(
    path: Path, project: QgsProject, only: str | None = None
) -> dict[str, QgsVectorLayer]:
    stored = layers_in(path)
    require_known_format(path, stored)
    layers = {
        kind: _open(path, kind)
        for kind in _TOP_TO_BOTTOM
        if kind in stored and only in (None, kind)
    }
    if not layers:
        raise TaifuError(tr("{file} holds no layers written by Taifu.").format(file=path))
    on_screen = utils.iface is not None and project is QgsProject.instance()
    was_empty = not project.mapLayers()
    if on_screen and was_empty:
        stage.set_the_stage(project)

    group = project.layerTreeRoot().insertGroup(0, path.stem)
    for kind, layer in layers.items():
        project.addMapLayer(layer, False)
        node = group.addLayer(layer)
        node.setExpanded(kind in ("launches", "segments", "swaths", "exposure", "climate"))
        if len(layers) > 1 and _too_dense(kind, layers):
            node.setItemVisibilityChecked(False)
            node.setExpanded(False)
    group.setExpanded(False)  # the legend only heeds a change
    group.setExpanded(True)
    _relate(layers, project)
    if on_screen:
        # The active layer is the one with map tips and selection.
        utils.iface.setActiveLayer(first_of(layers, ("segments", *layers))[0])
        timeline.offer(layers)
        view.zoom_to(layers)
        if was_empty:
            stage.hold_the_stage(project)
    return layers


def _open(path: Path, kind: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer = QgsVectorLayer(f"{path}|layername={kind}", tr(SCHEMAS[kind].title), "ogr", options)
    if not layer.isValid():
        raise TaifuError(
            tr("QGIS cannot open the layer {layer} of {file}.").format(layer=kind, file=path)
        )
    # Only this call also brings back the style's temporal settings.
    layer.loadDefaultStyle()
    layer.setCustomProperty(KIND, kind)
    metadata = layer.metadata()
    metadata.setRights([CREDIT])
    layer.setMetadata(metadata)
    translate_layer(layer, SCHEMAS[kind])
    renderer = layer.renderer()
    for item in renderer.legendSymbolItems():
        # Swaths tell the same story more calmly; a tick in the legend brings these back.
        if item.ruleKey().startswith(EVERY_FIX_RULE):
            renderer.checkLegendSymbolItem(item.ruleKey(), False)
    return layer


def _too_dense(kind: str, layers: dict[str, QgsVectorLayer]) -> bool:
    if kind == "levels":
        return "launches" in layers and layers["launches"].featureCount() > _MOST_BARBS
    return kind == "swaths" and storm_count(layers[kind]) > FEW_STORMS


def _relate(layers: dict[str, QgsVectorLayer], project: QgsProject) -> None:
    for parent, children in _CHILDREN.items():
        for child in (layers[kind] for kind in children if kind in layers and parent in layers):
            relation = QgsRelation(QgsRelationContext(project))
            relation.setId(f"taifu_{child.id()}")
            relation.setName(child.name())
            relation.setReferencedLayer(layers[parent].id())
            relation.setReferencingLayer(child.id())
            relation.addFieldPair(id_field(child), id_field(child))
            project.relationManager().addRelation(relation)
