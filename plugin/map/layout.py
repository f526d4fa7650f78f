"""Makes an A4 print layout of what the map shows, from ordinary items that stay editable."""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

from qgis import utils
from qgis.core import (
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutMeasurement,
    QgsLayoutSize,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ...geocore.errors import TaifuError
from ...geocore.layers import data_layers
from ...geocore.model.agencies import JMA
from ...geocore.model.kinds import STORMS
from ...geocore.present.forecast_symbology import CIRCLE_NOTE, OUTSIDE_NOTE, WARNING_AREA_NOTE
from ...geocore.present.qml import style_of
from ...geocore.present.symbology import INK
from ...geocore.text.messages import phrase, sentence
from .. import messages
from ..presenting import credit_lines, presentation
from ..resources import tr
from . import bulletins, layout_layers, layout_table, legend, raster_legend, titles, view
from .base_map import is_world_map, mercator_centre
from .layout_items import add_text, font_of, place, shrunk, width_mm
from .layout_scale import add_graticule, add_scale_bar
from .loaded import by_file, kind_of, row_of, source_path
from .styling import has_few_storms


class _Plan(NamedTuple):
    """In millimetres on a page of 297 by 210."""

    map: QRectF
    legend: QRectF
    most_columns: int  # of the legend


_BESIDE = _Plan(QRectF(19, 26, 200, 164), QRectF(224, 26, 65, 144), 1)
_BELOW = _Plan(QRectF(19, 26, 268, 122), QRectF(19, 155, 200, 39), 4)
# For a table above the legend, or for the long legend of storms with launches.
_HALVED = _Plan(QRectF(19, 26, 140, 164), QRectF(164, 26, 123, 149), 3)
_TITLE, _SUBTITLE = QRectF(19, 8, 268, 10), QRectF(19, 18, 268, 7)
_CREDIT = QRectF(19, 195, 268, 11)
_CREDIT_LINES = 2.9  # three, less what wrapping leaves empty
_NOTE_PT, _NOTE_LINE_MM = 8.5, 4.5
_WIDE = 2.2  # the width to height from which the legend goes below the map
_INSIDE_EDGE_M = view.MERCATOR_EDGE_M - 100_000  # or the graticule breaks up


@messages.reporting()
def open_new() -> None:
    """Add a layout to the project, and open it in the designer."""
    project, shown = QgsProject.instance(), utils.iface.mapCanvas().layers()
    if not any(kind_of(each) or raster_legend.is_own_grid(each) for each in shown):
        raise TaifuError(phrase("Open a best track first, and tick its layers."))
    analysis = _analysis_in_view(shown)
    layers = [layout_layers.copy_of(each) for each in shown if not _distracts(each, analysis)]
    if analysis is not None and len(layers) < len(shown):
        text = tr(
            "The page is about {layer}, without swaths or a crowd of storms. Untick it for those.",
            layer=analysis.name(),
        )
        messages.inform(text)
    analysis = _analysis_in_view(layers)
    page = QgsPrintLayout(project)
    page.initializeDefaults()  # A4, landscape
    title = _compose(page, layers, analysis)
    names = itertools.chain([title], (f"{title} ({number})" for number in itertools.count(2)))
    page.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    page.undoStack().stack().clear()
    layout_layers.keep(layers, page)
    project.layoutManager().addLayout(page)
    utils.iface.openLayoutDesigner(page)


def _analysis_in_view(layers: list[QgsMapLayer]) -> QgsMapLayer | None:
    """The topmost, which the page is then about. A GeoTIFF lies below all others."""
    settings = utils.iface.mapCanvas().mapSettings()
    analyses = (each for each in layers if kind_of(each) and not row_of(each).is_data)
    seen = (each for each in analyses if legend.is_on_map(each, settings))
    return next(seen, raster_legend.in_view(layers, settings))


def _distracts(layer: QgsMapLayer, analysis: QgsMapLayer | None) -> bool:
    """Many storms would bury an analysis, and swaths would compete with its colours."""
    if analysis is None or kind_of(layer) not in data_layers(STORMS):
        return False
    return not has_few_storms(layer) or kind_of(layer) == "swaths"


def _compose(page: QgsPrintLayout, layers: list[QgsMapLayer], analysis: QgsMapLayer | None) -> str:
    """Returns the title."""
    ours = [layer for layer in layers if kind_of(layer)]
    extent, has_table = _extent(ours), kind_of(analysis) == "summary"
    plan = _HALVED if has_table else _plan_for(ours, extent)
    notes = _forecast_notes(ours, analysis)
    plan = _lowered(plan, len(notes) * _NOTE_LINE_MM)
    if (kind := kind_of(analysis)) and not style_of(kind).is_backdrop:
        _give_way([layer for layer in ours if kind_of(layer) in data_layers(STORMS)])
    frame = _add_map(page, layers, extent, plan.map)
    title, subtitle = titles.of_map(ours, legend.settings_of(frame), analysis)
    add_text(page, "title", title, _TITLE, shrunk(font_of(18, True), title, _TITLE.width()), INK)
    more_mm = _add_subtitle(page, subtitle, notes)
    if more_mm:  # the map gives up a strip, and keeps its scale
        plan = _lowered(plan, more_mm)
        frame.attemptResize(QgsLayoutSize(plan.map.width(), plan.map.height()))
        frame.attemptMoveBy(0, more_mm)
    settings, legend_box = legend.settings_of(frame), QRectF(plan.legend)
    if has_table:
        # Sites of several geometry types are a layer each.
        summaries = (layer for layer in ours if kind_of(layer) == "summary")
        sites = [layer for layer in summaries if source_path(layer) == source_path(analysis)]
        legend_box.setTop(layout_table.add(page, sites, settings, plan.legend))
    key = QgsLayoutItemLegend(page)
    place(key, "legend", legend_box)
    legend.fill(key, frame, analysis if kind else None)
    legend.fit(key, font_of(), legend_box.size(), plan.most_columns)
    add_scale_bar(frame, ours)
    grids = filter(raster_legend.is_own_grid, layers)
    credits = [*credit_lines(ours), *(raster_legend.words_of(each)[0] for each in grids)]
    credits += [tr("Coasts and borders: Natural Earth.")] * any(map(is_world_map, layers))
    credit = " ".join(dict.fromkeys(credits))
    add_text(
        page,
        "credit",
        credit,
        _CREDIT,
        shrunk(font_of(6.5), credit, _CREDIT_LINES * _CREDIT.width()),
    )
    return title


def _add_subtitle(page: QgsPrintLayout, subtitle: str, notes: list[str]) -> float:
    """With the notes below it. Returns the millimetres that its further lines take."""
    room_mm = _SUBTITLE.width()
    lines = math.ceil(width_mm(subtitle, font_of(_NOTE_PT)) / (0.95 * room_mm))
    more_mm = max(lines - 1, 0) * _NOTE_LINE_MM
    font = font_of(_NOTE_PT) if more_mm else shrunk(font_of(9.5), subtitle, room_mm)
    box = _SUBTITLE.adjusted(0, 0, 0, more_mm)
    add_text(page, "dates", subtitle, box, font, INK)
    if notes:
        box = QRectF(box.x(), box.bottom() - 0.5, room_mm, len(notes) * _NOTE_LINE_MM)
        font = shrunk(font_of(_NOTE_PT), max(notes, key=len), room_mm)
        add_text(page, "notes", "\n".join(notes), box, font, INK)
    return more_mm


def _forecast_notes(ours: list[QgsVectorLayer], analysis: QgsMapLayer | None) -> list[str]:
    """The circle is often taken for the storm's size, and all outside the red line for unharmed."""
    standing = bulletins.standing(ours, utils.iface.mapCanvas().mapSettings())
    if not (bulletins.has_forecast(standing) or kind_of(analysis) == "outlook"):
        return []
    lines = [[CIRCLE_NOTE], [WARNING_AREA_NOTE, OUTSIDE_NOTE]]
    return [" ".join(presentation().say(sentence(each), JMA) for each in line) for line in lines]


def _lowered(plan: _Plan, by_mm: float) -> _Plan:
    """With room above the map, and above a legend that is beside it."""
    legend_mm = by_mm * (plan.legend.top() == plan.map.top())
    return plan._replace(
        map=plan.map.adjusted(0, by_mm, 0, 0), legend=plan.legend.adjusted(0, legend_mm, 0, 0)
    )


def _plan_for(ours: list[QgsVectorLayer], extent: QgsRectangle) -> _Plan:
    settings = utils.iface.mapCanvas().mapSettings()
    is_world = view.spans_world(extent, settings.destinationCrs())
    if is_world or extent.width() > _WIDE * extent.height():
        return _BELOW
    launches = (layer for layer in ours if kind_of(layer) == "launches")
    has_launches = any(legend.is_on_map(layer, settings) for layer in launches)
    return _HALVED if has_launches and "segments" in map(kind_of, ours) else _BESIDE


def _give_way(storm_layers: list[QgsVectorLayer]) -> None:
    """Their labels get the room that the sites' names leave."""
    for labeling in filter(None, (layer.labeling() for layer in storm_layers)):
        for provider in labeling.subProviders():
            settings = labeling.settings(provider)
            settings.priority = 0
            settings.dataDefinedProperties().setProperty(
                QgsPalLayerSettings.Property.Priority, QgsProperty()
            )
            labeling.setSettings(settings, provider)


def _add_map(
    page: QgsPrintLayout, layers: list[QgsMapLayer], extent: QgsRectangle, box: QRectF
) -> QgsLayoutItemMap:
    canvas, frame = utils.iface.mapCanvas(), QgsLayoutItemMap(page)
    place(frame, "map", box)
    frame.setCrs(canvas.mapSettings().destinationCrs())
    frame.setLayers(layers)
    frame.setKeepLayerSet(True)
    frame.setExtent(_fitted(extent, box))
    frame.attemptResize(QgsLayoutSize(box.width(), box.height()))
    frame.setBackgroundColor(canvas.canvasColor())
    frame.setMapFlags(QgsLayoutItemMap.MapItemFlag(0))  # no labels cut by the frame
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    if canvas.mapSettings().isTemporal():
        frame.setIsTemporal(True)
        frame.setTemporalRange(canvas.temporalRange())
    add_graticule(frame)
    return frame


def _extent(ours: list[QgsVectorLayer]) -> QgsRectangle:
    """The view. If it just frames an import, then without the margins of the window's shape."""
    seen = utils.iface.mapCanvas().extent()
    imports = list(filter(None, map(view.extent_of, by_file(ours).values())))
    for framed in imports:
        share = max(framed.width() / seen.width(), framed.height() / seen.height())
        if 0.85 < share < 1.15 and seen.scaled(1.15).contains(framed):
            for other in filter(seen.scaled(1.15).contains, imports):
                framed.combineExtentWith(other)  # such as the launches beside a storm
            return framed
    return seen


def _fitted(extent: QgsRectangle, box: QRectF) -> QgsRectangle:
    """Grown to the box's shape; then shrunk and moved until a Mercator map's edges do not show."""
    crs = utils.iface.mapCanvas().mapSettings().destinationCrs()
    units_a_mm = max(extent.width() / box.width(), extent.height() / box.height())
    middle = extent.center()
    if mercator_centre(crs) is not None:
        units_a_mm = min(units_a_mm, 2 * _INSIDE_EDGE_M / box.width())
        limit = _INSIDE_EDGE_M - units_a_mm * box.width() / 2
        middle.setX(max(-limit, min(limit, middle.x())))
    size = box.size() * units_a_mm
    fitted = QgsRectangle.fromCenterAndSize(middle, size.width(), size.height())
    return view.whole_world(fitted) if view.spans_world(fitted, crs) else fitted
