"""A GeoPackage of Taifu's becomes a group of styled, related layers."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...geocore.errors import TaifuError
from ...geocore.geopackage.stored_file import StoredFile
from ...geocore.layers import LAYERS, schema
from ...geocore.present.qml import keys, style_of
from ...geocore.text.messages import phrase
from ..presenting import set_credit
from ..resources import tr
from ..storage import refuse_if_unloadable
from . import base_map, focus, styling, timeline, titles, view
from .base_map import is_borders
from .launches import launch_ids, launcher_of, shown_launches
from .loaded import KIND, Layers, first_of, is_area, is_of_soundings, kind_of
from .relations import relate

_GEOMETRY_TYPES = (schema.POINT, schema.POINTS, schema.LINE, schema.POLYGON)
_MOST_BARBS = 200
_THIN = (QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.LineGeometry)


def load_geopackage(path: Path, project: QgsProject, only: Collection[str] = LAYERS) -> Layers:
    refuse_if_unloadable(path)
    file = StoredFile(path)
    kinds = (kind for kind in file.top_to_bottom() if kind in only)
    opened = [(kind, layer) for kind in kinds for layer in _open(file, kind)]
    layers = dict(opened)
    if not layers:
        raise TaifuError(phrase("{file} holds no layers written by Taifu.", file=path))
    on_screen = utils.iface is not None and project is QgsProject.instance()
    is_first = on_screen and not project.layerTreeRoot().findLayers()
    projection = base_map.fitting_projection(layers) if is_first else None
    if projection:
        base_map.add_to(project, projection)
    if is_first or (on_screen and any(map(is_area, layers.values()))):
        _add_borders(project)
    _add_groups(opened, titles.of_group(layers, file.seasons(opened[0][0])) or path.stem, project)
    relate(layers, project)
    if on_screen:
        # The active layer is the one with map tips and selection.
        utils.iface.setActiveLayer(first_of(layers, ("segments", *layers))[0])
        focus.compare_if_one_cyclone(layers)
        if "similar" in layers:
            focus.make_room_for(layers["similar"])
        timeline.offer(layers)
        view.zoom_to(layers)
        if projection:
            base_map.keep_view(project, projection)
            # Again, since behind QGIS's welcome page the map was a strip, which widened the view.
            view.zoom_to(layers)
    return layers


def open_layers(path: Path) -> Layers:
    """The data layers of a file, styled, and in no project yet."""
    file = StoredFile(path)
    return {kind: layer for kind in file.top_to_bottom() for layer in _open(file, kind)}


def move_below_tracks(raster: QgsMapLayer, project: QgsProject) -> None:
    """Processing puts its output on top, where a grid would cover the tracks and the coasts."""
    root = project.layerTreeRoot()
    if (node := root.findLayer(raster)) is None:
        return
    node.setItemVisibilityChecked(False)  # or it would count as the background
    if _thin_nodes(root):
        _add_borders(project)
    _group_below(root, _thin_nodes(root), raster.name()).addLayer(raster)
    node.parent().removeChildNode(node)


def _add_borders(project: QgsProject) -> None:
    """Once. Areas are opaque, and so hide the coasts of any base map."""
    root = project.layerTreeRoot()
    if not any(is_borders(node.layer()) for node in root.findLayers()):
        group = _group_below(root, _thin_nodes(root), tr("Coasts and borders"))
        base_map.add_borders(project, group)


def _add_groups(opened: list[tuple[str, QgsVectorLayer]], name: str, project: QgsProject) -> None:
    """One group; or two, where its areas would otherwise cover the coasts or earlier tracks."""
    root, layers = project.layerTreeRoot(), dict(opened)
    thin = _thin_nodes(root)
    own = [node for node in thin if not (kind_of(node.layer()) or is_borders(node.layer()))]
    lower = [pair for pair in opened if len(own) < len(thin) and is_area(pair[1])]
    upper = [pair for pair in opened if pair not in lower]
    lower_name = tr("{name}: areas", name=name) if upper else name
    # Areas go below all points and lines, and the rest below the user's own.
    for members, title, above in ((lower, lower_name, thin), (upper, name, own)):
        if not members:
            continue
        group = _group_below(root, above, title)
        for kind, layer in members:
            project.addMapLayer(layer, False)
            node = group.addLayer(layer)
            is_shown = len(layers) == 1 or not is_clutter(kind, layers)
            node.setItemVisibilityChecked(is_shown)
            node.setExpanded(is_shown and not style_of(kind).is_collapsed)
            if is_of_soundings(layer):  # their rules are nested
                rule_keys = [rule.ruleKey() for rule in styling.rules_of(layer)]
                node.setCustomProperty("expandedLegendNodes", rule_keys)
        group.setExpanded(False)  # the legend only heeds a change
        group.setExpanded(True)


def _open(file: StoredFile, kind: str) -> Iterator[QgsVectorLayer]:
    """One layer; for sites of mixed geometry, one for each type, by the styles named for them."""
    path, styles, metadata = file.path, file.other_styles(kind), file.metadata[kind]
    for geometry_type in [name for name in styles if name in _GEOMETRY_TYPES] or [""]:
        source = f"{path}|layername={kind}" + f"|geometrytype={geometry_type}" * bool(geometry_type)
        options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        # QGIS makes a layer's id of its first name.
        first_name = keys.GRID_ID if style_of(kind).is_backdrop else kind
        layer = QgsVectorLayer(source, first_name, "ogr", options)
        layer.setName(tr(LAYERS[kind].title))
        if not layer.isValid():
            text = phrase("QGIS cannot open the layer {layer} of {file}.", layer=kind, file=path)
            raise TaifuError(text)
        if geometry_type:
            _apply(layer, styles[geometry_type], kind, metadata)
        else:
            for name, qml in styles.items():
                _apply(layer, qml, kind, metadata)
                layer.styleManager().addStyleFromLayer(styling.wording_of(layer).label(name))
            _apply(layer, None, kind, metadata)
        yield layer


def _apply(layer: QgsVectorLayer, qml: str | None, kind: str, metadata: Mapping[str, str]) -> None:
    """A style, or the stored default. All that is set here is part of a named style."""
    if qml is None:
        # Only this call also brings back the style's temporal settings.
        layer.loadDefaultStyle()
    else:
        styling.import_style(layer, qml)
    layer.setCustomProperty(KIND, kind)
    set_credit(layer, metadata)
    styling.present(layer)
    styling.set_storm_count(layer, styling.storm_count(layer))
    for rule in styling.rules_of(layer):
        # Swaths tell the same story more calmly; a tick in the legend brings these back.
        if rule.ruleKey().startswith(keys.EVERY_FIX_RULE):
            rule.setActive(False)


def _barb_count(launches: QgsVectorLayer) -> int:
    """A ship has one for each launch, and a station only one."""
    stations = shown_launches(launches)
    return len(stations) + sum(launcher_of(key) not in stations for key in launch_ids(launches))


def is_clutter(kind: str, layers: Layers) -> bool:
    """Whether a layer would only clutter what the others show."""
    if kind == "levels":
        return "launches" in layers and _barb_count(layers["launches"]) > _MOST_BARBS
    if kind == "swaths" and not styling.has_room_for_swaths(layers[kind]):
        return True
    return style_of(kind).hidden_by in layers


def _is_background(node: QgsLayerTreeLayer) -> bool:
    layer = node.layer()
    is_picture = layer is not None and not isinstance(layer, QgsVectorLayer)
    is_land = base_map.is_world_map(layer) and not is_borders(layer)
    return node.isVisible() and (is_picture or is_land)


def _thin_nodes(root: QgsLayerTreeGroup) -> list[QgsLayerTreeLayer]:
    """Points and lines, which an area would cover, down to the background that hides the rest."""
    above = itertools.takewhile(lambda node: not _is_background(node), root.findLayers())
    return [node for node in above if _is_thin(node.layer())]


def _is_thin(layer: QgsMapLayer | None) -> bool:
    return is_borders(layer) or (
        isinstance(layer, QgsVectorLayer) and layer.geometryType() in _THIN
    )


def _group_below(
    root: QgsLayerTreeGroup, nodes: list[QgsLayerTreeLayer], name: str
) -> QgsLayerTreeGroup:
    if not nodes:
        return root.insertGroup(0, name)
    # Outside the last one's groups, unless that is below a background too.
    above = nodes[-1]
    while above.parent().parent() is not None and not any(
        map(_is_background, above.parent().findLayers())
    ):
        above = above.parent()
    return above.parent().insertGroup(above.parent().children().index(above) + 1, name)
