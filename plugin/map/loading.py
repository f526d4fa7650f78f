"""A GeoPackage of Taifu's becomes a group of styled, related layers."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from qgis import utils
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...geocore.errors import TaifuError
from ...geocore.geopackage.contents import layers_in, other_styles, require_known_format
from ...geocore.layers import LAYERS, data_layers, schema, top_to_bottom
from ...geocore.model.kinds import SOUNDINGS
from ...geocore.present.qml import keys, style_of
from ...geocore.text.messages import phrase
from ..presenting import set_credit
from ..resources import tr
from ..storage import refuse_if_unloadable
from . import base_map, focus, projections, stacking, timeline, titles, view
from .density import has_few_storms, set_storm_count, storm_count
from .launches import launch_ids, launcher_of, shown_launches
from .project_layers import KIND, first_of
from .relations import relate
from .wording import present, wording_of

_GEOMETRY_TYPES = (schema.POINT, schema.POINTS, schema.LINE, schema.POLYGON)
_MOST_BARBS = 200


def load_geopackage(
    path: Path, project: QgsProject, only: Collection[str] = LAYERS
) -> dict[str, QgsVectorLayer]:
    refuse_if_unloadable(path)
    stored = layers_in(path)
    require_known_format(path, stored)
    opened = [
        (kind, layer)
        for kind in top_to_bottom()
        if kind in stored and kind in only
        for layer in _open(path, kind, stored[kind])
    ]
    layers = dict(opened)
    if not layers:
        raise TaifuError(phrase("{file} holds no layers written by Taifu.", file=path))
    on_screen = utils.iface is not None and project is QgsProject.instance()
    projection = projections.fitting(layers) if on_screen and not project.mapLayers() else None
    if projection:
        base_map.add_to(project, projection)

    _add_groups(opened, titles.of_group(layers, stored[opened[0][0]]) or path.stem, project)
    relate(layers, project)
    if on_screen:
        # The active layer is the one with map tips and selection.
        utils.iface.setActiveLayer(first_of(layers, ("segments", *layers))[0])
        focus.compare_if_one_cyclone(layers)
        timeline.offer(layers)
        view.zoom_to(layers)
        if projection:
            base_map.keep_view(project, projection)
    return layers


def _add_groups(opened: list[tuple[str, QgsVectorLayer]], name: str, project: QgsProject) -> None:
    """One group; or two, where its areas would otherwise cover the tracks of earlier imports."""
    root, layers = project.layerTreeRoot(), dict(opened)
    covers = stacking.has_thin_imports(root)
    lower = [pair for pair in opened if covers and stacking.is_area(pair[1])]
    upper = [pair for pair in opened if pair not in lower]
    lower_name = tr(phrase("{name}: areas", name=name)) if upper else name
    for members, title, new_group in (
        (lower, lower_name, stacking.group_below_all),
        (upper, name, stacking.group_below_own),
    ):
        if not members:
            continue
        group = new_group(root, title)
        for kind, layer in members:
            project.addMapLayer(layer, False)
            node = group.addLayer(layer)
            is_shown = len(layers) == 1 or not _is_clutter(kind, layers)
            node.setItemVisibilityChecked(is_shown)
            node.setExpanded(is_shown and not style_of(kind).is_collapsed)
            if kind in data_layers(SOUNDINGS):  # their rules are nested
                node.setCustomProperty("expandedLegendNodes", _rule_keys(layer))
        group.setExpanded(False)  # the legend only heeds a change
        group.setExpanded(True)


def _open(path: Path, kind: str, metadata: Mapping[str, str]) -> Iterator[QgsVectorLayer]:
    """One layer; for sites of mixed geometry, one for each type, by the styles named for them."""
    styles = other_styles(path, kind)
    for geometry_type in [name for name in styles if name in _GEOMETRY_TYPES] or [""]:
        source = f"{path}|layername={kind}" + f"|geometrytype={geometry_type}" * bool(geometry_type)
        options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        layer = QgsVectorLayer(source, tr(LAYERS[kind].title), "ogr", options)
        if not layer.isValid():
            text = phrase("QGIS cannot open the layer {layer} of {file}.", layer=kind, file=path)
            raise TaifuError(text)
        if geometry_type:
            _apply(layer, styles[geometry_type], kind, metadata)
        else:
            for name, qml in styles.items():
                _apply(layer, qml, kind, metadata)
                layer.styleManager().addStyleFromLayer(wording_of(layer).label(name))
            _apply(layer, None, kind, metadata)
        yield layer


def _apply(layer: QgsVectorLayer, qml: str | None, kind: str, metadata: Mapping[str, str]) -> None:
    """A style, or the stored default. All that is set here is part of a named style."""
    if qml is None:
        # Only this call also brings back the style's temporal settings.
        layer.loadDefaultStyle()
    else:
        document = QDomDocument()
        document.setContent(qml)
        layer.importNamedStyle(document)
    layer.setCustomProperty(KIND, kind)
    set_credit(layer, metadata)
    present(layer)
    set_storm_count(layer, storm_count(layer))
    for key in _rule_keys(layer):
        # Swaths tell the same story more calmly; a tick in the legend brings these back.
        if key.startswith(keys.EVERY_FIX_RULE):
            layer.renderer().checkLegendSymbolItem(key, False)


def _rule_keys(layer: QgsVectorLayer) -> list[str]:
    """Not by way of the legend's items, for which QGIS copies every symbol several times."""
    renderer = layer.renderer()
    if renderer is None or renderer.type() != "RuleRenderer":
        return []
    return [rule.ruleKey() for rule in renderer.rootRule().descendants()]


def _barb_count(launches: QgsVectorLayer) -> int:
    """A ship has one for each launch, and a station only one."""
    stations = shown_launches(launches)
    return len(stations) + sum(launcher_of(key) not in stations for key in launch_ids(launches))


def _is_clutter(kind: str, layers: dict[str, QgsVectorLayer]) -> bool:
    """Whether a layer would only clutter what the others show."""
    if kind == "levels":
        return "launches" in layers and _barb_count(layers["launches"]) > _MOST_BARBS
    has_many_swaths = kind == "swaths" and not has_few_storms(layers[kind])
    return has_many_swaths or style_of(kind).hidden_by in layers
