"""A print layout's own copies of the layers, so that it stays as it was made.

A layout can keep a list of layers and their styles, but not their filters. The copies read the
same files, are saved with the project, and are not in the Layers panel.
"""

from __future__ import annotations

from qgis.core import (
    QgsEditFormConfig,
    QgsLayoutItemMap,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsPrintLayout,
    QgsProject,
    QgsVectorLayer,
)

from ...geocore.present.qml import keys
from . import raster_legend
from .loaded import KIND, is_scratch

_COPY = "taifu/layout_copy"  # a layer's custom property


def copy_of(layer: QgsMapLayer) -> QgsMapLayer:
    """A scratch layer stands for itself, since its copy would be empty in a reopened project."""
    if is_scratch(layer):
        return layer
    copy, style = _reopened(layer), QgsMapLayerStyle()
    copy.styleManager().reset()
    style.readFromLayer(layer)
    style.writeToLayer(copy)  # a clone lacks the temporal settings on QGIS 3.22
    raster_legend.present(copy)
    copy.setMetadata(layer.metadata())
    copy.setCustomProperty(_COPY, True)
    return copy


def _reopened(layer: QgsMapLayer) -> QgsMapLayer:
    """The storms' styles know some layers by their ids, which QGIS makes of their first names."""
    for first_name in filter(layer.id().startswith, (keys.GRID_ID, keys.BULLETINS_ID)):
        copy = QgsVectorLayer(layer.source(), first_name, layer.providerType())
        copy.setName(layer.name())
        return copy
    return layer.clone()


def is_copy(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(_COPY))


def keep(layers: list[QgsMapLayer], page: QgsPrintLayout) -> None:
    """Put the copies into the project, no longer marked as Taifu's, so that no tool finds them."""
    for copy in filter(is_copy, layers):
        copy.removeCustomProperty(KIND)
        copy.setName(f"{copy.name()} [{page.name()}]")  # Processing lists it
        copy.setFlags(QgsMapLayer.LayerFlag.Removable)  # neither searched nor identified
        if isinstance(copy, QgsVectorLayer):
            copy.setEditFormConfig(QgsEditFormConfig())  # its tabs name the original's relations
        page.project().addMapLayer(copy, False)


def layouts_with(layer: QgsMapLayer, project: QgsProject) -> list[str]:
    """The names of those that draw it. A duplicated layout shares the first one's copies."""
    return [
        page.name()
        for page in project.layoutManager().printLayouts()
        if any(
            layer in each.layers() for each in page.items() if isinstance(each, QgsLayoutItemMap)
        )
    ]


def remove_unused() -> None:
    """The copies of a deleted layout would hold its files open, and nobody could remove them."""
    project = QgsProject.instance()
    copies = filter(is_copy, project.mapLayers().values())
    if unused := [each.id() for each in copies if not layouts_with(each, project)]:
        project.removeMapLayers(unused)
