"""Where a new import goes in the project's layer tree."""

from __future__ import annotations

import itertools

from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from .base_map import is_world_map
from .project_layers import kind_of

_THIN = (QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.LineGeometry)


def is_area(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry)


def _is_thin(layer: QgsMapLayer | None) -> bool:
    """Points and lines, which an area would cover."""
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() in _THIN


def has_thin_imports(root: QgsLayerTreeGroup) -> bool:
    return any(kind_of(node.layer()) for node in _thin_nodes(root))


def group_below_own(root: QgsLayerTreeGroup, name: str) -> QgsLayerTreeGroup:
    """A new group below the user's own points and lines."""
    own = [node for node in _thin_nodes(root) if not kind_of(node.layer())]
    return _group_below(root, own, name)


def group_below_all(root: QgsLayerTreeGroup, name: str) -> QgsLayerTreeGroup:
    """A new group below all points and lines, also those of earlier imports."""
    return _group_below(root, _thin_nodes(root), name)


def _is_background(node: QgsLayerTreeLayer) -> bool:
    layer = node.layer()
    is_picture = layer is not None and not isinstance(layer, QgsVectorLayer)
    return node.isVisible() and (is_picture or is_world_map(layer))


def _thin_nodes(root: QgsLayerTreeGroup) -> list[QgsLayerTreeLayer]:
    """From the top down to the background, below which nothing could be seen."""
    above = itertools.takewhile(lambda node: not _is_background(node), root.findLayers())
    return [node for node in above if _is_thin(node.layer())]


def _group_below(
    root: QgsLayerTreeGroup, nodes: list[QgsLayerTreeLayer], name: str
) -> QgsLayerTreeGroup:
    if not nodes:
        return root.insertGroup(0, name)
    # Outside the last one's groups, unless that is below a background too.
    above: QgsLayerTreeNode = nodes[-1]
    while above.parent().parent() is not None and not any(
        map(_is_background, above.parent().findLayers())
    ):
        above = above.parent()
    return above.parent().insertGroup(above.parent().children().index(above) + 1, name)
