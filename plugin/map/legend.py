"""The legend of a print layout: only the classes that its map draws, under their captions."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRenderContext,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QFont

from ...geocore.layers import data_layers
from ...geocore.model.kinds import STORMS
from ...geocore.present import symbology
from ...geocore.present.qml import keys
from ...geocore.text.display import wrap
from .base_map import is_world_map
from .launches import marks_only
from .loaded import kind_of, row_of
from .raster_legend import is_own_grid
from .styling import rules_of, storm_count

_Part = QgsLegendStyle.Style
_SIZES_PT = (8, 7, 6, 5)
_LEAST_PATH_MM = 3
_LINE_LENGTH = 38  # in Latin letters


def settings_of(frame: QgsLayoutItemMap) -> QgsMapSettings:
    """What a layout's map is drawn with."""
    dpi = 96
    return frame.mapSettings(frame.extent(), QSizeF(frame.rect().size() * dpi / 25.4), dpi, True)


def _drawn_classes(layer: QgsVectorLayer, settings: QgsMapSettings) -> set[str]:
    """The keys of the legend's classes that have a feature on the map."""
    context = QgsRenderContext.fromMapSettings(settings)
    scopes = context.expressionContext()
    scopes.appendScope(QgsExpressionContextUtils.layerScope(layer))
    renderer, found = layer.renderer().clone(), set()
    # QGIS names no key for what falls into the last category, that of all other values.
    items, is_categorized = renderer.legendSymbolItems(), renderer.type() == "categorizedSymbol"
    for_all_others = {item.ruleKey() for item in items[-1:] if is_categorized}
    renderer.startRender(context, layer.fields())
    classes = {item.ruleKey() for item in items if item.symbol()}
    for feature in features_on_map(layer, settings, renderer.filter(layer.fields()), context):
        scopes.setFeature(feature)
        if renderer.willRenderFeature(feature, context):
            found |= set(renderer.legendKeysForFeature(feature, context)) or for_all_others
            if found >= classes:
                break
    renderer.stopRender(context)
    return found


def features_on_map(
    layer: QgsVectorLayer,
    settings: QgsMapSettings,
    condition: str = "",
    context: QgsRenderContext | None = None,
) -> Iterator[QgsFeature]:
    """Those in the map's extent and, while the timeline is on, in its frame."""
    conditions = [marks_only(layer, settings) or condition]
    if settings.isTemporal():
        timing = QgsVectorLayerTemporalContext()
        timing.setLayer(layer)
        times = layer.temporalProperties()
        conditions.append(times.createFilterString(timing, settings.temporalRange()))
    # Not the request's own box, which QGIS turns inside out where a map crosses 180°.
    request = QgsFeatureRequest()
    request.setDestinationCrs(settings.destinationCrs(), settings.transformContext())
    if any(conditions):
        request.setFilterExpression(" AND ".join(f"({each})" for each in conditions if each))
    if context is not None:
        request.setExpressionContext(context.expressionContext())
    extent = settings.extent()
    return (each for each in layer.getFeatures(request) if each.geometry().intersects(extent))


def is_on_map(layer: QgsVectorLayer, settings: QgsMapSettings) -> bool:
    return next(features_on_map(layer, settings), None) is not None


def fill(
    legend: QgsLayoutItemLegend, frame: QgsLayoutItemMap, subject: QgsVectorLayer | None
) -> None:
    """The page's ``subject`` comes first, and its notes are left to the subtitle."""
    said = captions(subject)[1:] if subject is not None else []
    legend.setLinkedMap(frame)
    legend.setAutoUpdateModel(False)
    root, settings = legend.model().rootGroup(), settings_of(frame)
    root.removeAllChildren()
    has_segments = "segments" in map(kind_of, settings.layers())
    for layer in sorted(settings.layers(), key=lambda each: each != subject):
        if is_world_map(layer) or not layer.isInScaleRange(settings.scale()):
            continue
        if (
            kind_of(layer) == "tracks"
            and storm_count(layer) > symbology.ONE_SEASON
            and has_segments
        ):
            continue  # they hide its plain lines
        if kind_of(layer) == "ascents" and not _has_visible_path(layer, settings):
            continue
        is_vector = isinstance(layer, QgsVectorLayer) and layer.renderer() is not None
        if is_vector and kind_of(layer):
            _add_drawn(legend, layer, _drawn_classes(layer, settings), said)
        elif is_own_grid(layer):
            _add_grid(legend, layer)
        elif is_on_map(layer, settings) if is_vector else _is_classed_raster(layer):
            root.addLayer(layer).setCustomProperty("legend/title-label", layer.name())


def _has_visible_path(layer: QgsVectorLayer, settings: QgsMapSettings) -> bool:
    """From afar, a balloon's path lies under the mark of its launch."""
    least = _LEAST_PATH_MM * settings.outputDpi() / 25.4 * settings.mapUnitsPerPixel()
    boxes = (each.geometry().boundingBox() for each in features_on_map(layer, settings))
    return any(max(box.width(), box.height()) > least for box in boxes)


def _is_classed_raster(layer: QgsMapLayer) -> bool:
    """A photograph or a base map has no legend worth the room."""
    renderer = layer.renderer() if isinstance(layer, QgsRasterLayer) else None
    return renderer is not None and renderer.type() in ("singlebandpseudocolor", "paletted")


def _add_grid(legend: QgsLayoutItemLegend, raster: QgsRasterLayer) -> None:
    """A GeoTIFF of Taifu's, whose first class is its caption. QGIS would also name the band."""
    (heading, _), *classes = raster.legendSymbologyItems()
    node = legend.model().rootGroup().addGroup(heading).addLayer(raster)
    places = range(len(legend.model().layerLegendNodes(node)))
    QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(places[::-1][: len(classes)]))
    QgsLegendRenderer.setNodeLegendStyle(node, _Part.Hidden)
    legend.model().refreshLayerLegend(node)


def _add_drawn(
    legend: QgsLayoutItemLegend, layer: QgsVectorLayer, drawn: set[str], said: list[str]
) -> None:
    items, root = layer.renderer().legendSymbolItems(), legend.model().rootGroup()
    labels = {
        place: _wrapped([item.label()])
        for place, item in enumerate(items)
        if item.ruleKey() in drawn and item.symbol()
    }
    if not labels:
        return
    heading, *notes = captions(layer) or [layer.name()]
    notes = [] if notes == said else notes
    # Several imports share their classes, which are then listed once.
    group = root.findGroup(heading) if not notes else None
    if group is None:
        group = root.addGroup(heading)
    entries = map(legend.model().layerLegendNodes, group.findLayers())
    listed = {entry.data(0) for of_layer in entries for entry in of_layer}
    places = [place for place, label in labels.items() if label not in listed]
    if not places:
        return
    node = group.addLayer(layer)
    QgsMapLayerLegendUtils.setLegendNodeOrder(node, places)
    for place in places:
        if "\n" in labels[place]:
            QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, place, labels[place])
        if kind_of(layer) == "segments" and storm_count(layer) > symbology.ONE_SEASON:
            line = _legible(items[place].symbol())
            QgsMapLayerLegendUtils.setLegendNodeCustomSymbol(node, place, line)
    QgsLegendRenderer.setNodeLegendStyle(node, _Part.Subgroup if notes else _Part.Hidden)
    if notes or layer.renderer().type() == "singleSymbol":  # whose only class has the layer's name
        node.setCustomProperty("legend/title-label", _wrapped(notes) or layer.name())
    legend.model().refreshLayerLegend(node)


def _legible(line: QgsSymbol) -> QgsSymbol:
    """Thousands of hairlines show their colour, but a single one does not."""
    plain = line.clone()
    for part in (plain, *plain.symbolLayers()):
        part.dataDefinedProperties().clear()
    plain.setWidth(0.5)
    return plain


def _wrapped(texts: list[str]) -> str:
    return "\n".join(line for text in texts for line in wrap(text, _LINE_LENGTH))


def captions(layer: QgsVectorLayer) -> list[str]:
    """A style carries them as classes that no feature falls into."""
    renderer = layer.renderer()
    if renderer.type() == "graduatedSymbol":
        return [each.label() for each in renderer.ranges() if each.upperValue() < 0]
    if renderer.type() == "categorizedSymbol":
        categories = renderer.categories()
        return [each.label() for each in categories if each.value() == keys.CAPTION_CATEGORY]
    said = [rule.label() for rule in rules_of(layer) if rule.symbol() is None]
    if row_of(layer).parent == "launches":
        return [layer.name(), *said]
    # Those of the storms and launches only explain the Layers panel.
    return [] if kind_of(layer) in (*data_layers(STORMS), "launches") else said


def fit(legend: QgsLayoutItemLegend, font: QFont, room_mm: QSizeF, most_columns: int) -> None:
    """Set the type as large as the room allows, in as few columns as it then takes."""
    legend.setBoxSpace(0)
    legend.setColumnSpace(6)
    legend.setSymbolWidth(8)
    for size_pt in _SIZES_PT:
        _set_type(legend, font, size_pt)
        for splits_layers, columns in itertools.product((False, True), range(1, most_columns + 1)):
            legend.setSplitLayer(splits_layers)
            legend.setColumnCount(columns)
            needed = QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize()
            if needed.width() <= room_mm.width() and needed.height() <= room_mm.height():
                return


def _set_type(legend: QgsLayoutItemLegend, font: QFont, size_pt: float) -> None:
    for part in (_Part.Group, _Part.Subgroup, _Part.SymbolLabel):
        sized = QFont(font)
        sized.setPointSizeF(size_pt)
        sized.setBold(part == _Part.Group)
        if hasattr(QgsLegendStyle, "setTextFormat"):  # from QGIS 3.30
            legend.rstyle(part).setTextFormat(QgsTextFormat.fromQFont(sized))
        else:
            legend.setStyleFont(part, sized)
    legend.setSymbolHeight(0.4 * size_pt)
    for part, above_mm in ((_Part.Group, 0.5), (_Part.Subgroup, 0.15), (_Part.Symbol, 0.17)):
        legend.setStyleMargin(part, QgsLegendStyle.Side.Top, above_mm * size_pt)
