"""Makes an A4 print layout of what the map shows, from ordinary items that stay editable."""

from __future__ import annotations

import itertools
import math
import statistics

from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsDistanceArea,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLineSymbol,
    QgsPointXY,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont

from ...geocore.errors import TaifuError
from ...geocore.model.kinds import STORMS
from ...geocore.present import symbology
from ...geocore.present.qml import style_of
from ...geocore.text.messages import phrase
from .. import messages
from ..presenting import credit_lines
from ..resources import language, tr
from . import legend, titles, view
from .base_map import is_world_map
from .loaded import by_file, first_of, kind_of, top_down
from .styling import has_few_storms

# In millimetres on a page of 297 by 210: the map, the legend, and the legend's number of columns.
_BESIDE = QRectF(19, 26, 200, 164), QRectF(224, 26, 65, 144), 1
_BELOW = QRectF(19, 26, 268, 114), QRectF(19, 147, 200, 47), 4
_WIDE = 2.2  # the width to height from which the legend goes below the map
_MERCATOR_EDGE_M = 20_030_000  # a little inside it, or the graticule breaks up
_TITLE, _SUBTITLE = QRectF(19, 8, 268, 10), QRectF(19, 18, 268, 6)
_BAR, _BAR_NOTE = QRectF(224, 178, 65, 7), QRectF(224, 186, 65, 4)
_CREDIT = QRectF(19, 196, 268, 8)
_GREY = "#55555a"
_FAMILIES = ("Arial", "Helvetica", "Liberation Sans")
_JAPANESE_FAMILIES = ("Yu Gothic", "Hiragino Sans", "Noto Sans CJK JP", "Meiryo")
_Grid = QgsLayoutItemMapGrid
_STEPS_DEG = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60)
_MOST_LINES = 12
_LONGEST_BAR_MM, _BAR_SEGMENTS = 50, 2
_DEGREES = (
    "with_variable('n', round(if(@grid_axis = 'x', (@grid_number + 540) % 360 - 180, "
    "@grid_number), 2), abs(@n) || '°' || CASE WHEN abs(@n) IN (0, 180) THEN '' "
    "WHEN @grid_axis = 'x' THEN if(@n > 0, 'E', 'W') ELSE if(@n > 0, 'N', 'S') END)"
)


@messages.reporting()
def open_new() -> None:
    """Add a layout to the project, and open it in the designer."""
    project, shown = QgsProject.instance(), utils.iface.mapCanvas().layers()
    ours = [layer for layer in shown if kind_of(layer)]
    if not ours:
        raise TaifuError(phrase("Open a best track first, and tick its layers."))
    page = QgsPrintLayout(project)
    page.initializeDefaults()  # A4, landscape
    extent = _extent(ours)
    is_wide = extent.width() > _WIDE * extent.height()
    map_box, legend_box, columns = _BELOW if is_wide else _BESIDE
    frame = _add_map(page, extent, map_box)
    title, subtitle = titles.of_map(ours, legend.settings_of(frame))
    _add_text(page, "title", title, _TITLE, _font(18, bold=True), symbology.INK)
    _add_text(page, "dates", subtitle, _SUBTITLE, _font(9.5), symbology.INK)
    key = QgsLayoutItemLegend(page)
    _place(key, "legend", legend_box)
    legend.fill(key, frame)
    legend.fit(key, _font(), legend_box.size(), columns)
    _add_scale_bar(frame, ours)
    credits = credit_lines(ours)
    credits += [tr("Coasts and borders: Natural Earth.")] * any(map(is_world_map, shown))
    _add_text(page, "credit", " ".join(dict.fromkeys(credits)), _CREDIT, _font(6.5))
    names = itertools.chain([title], (f"{title} ({number})" for number in itertools.count(2)))
    page.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    page.undoStack().stack().clear()
    project.layoutManager().addLayout(page)
    utils.iface.openLayoutDesigner(page)


def _place(item: QgsLayoutItem, name: str, box: QRectF) -> None:
    item.setId(name)
    item.layout().addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(box.x(), box.y()))
    item.attemptResize(QgsLayoutSize(box.width(), box.height()))


def _add_map(page: QgsPrintLayout, extent: QgsRectangle, box: QRectF) -> QgsLayoutItemMap:
    canvas, frame = utils.iface.mapCanvas(), QgsLayoutItemMap(page)
    _place(frame, "map", box)
    frame.setExtent(_fitted(extent, box))
    frame.attemptResize(QgsLayoutSize(box.width(), box.height()))
    frame.setBackgroundColor(canvas.canvasColor())
    frame.setMapFlags(QgsLayoutItemMap.MapItemFlag(0))  # no labels cut by the frame
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    if canvas.mapSettings().isTemporal():
        frame.setIsTemporal(True)
        frame.setTemporalRange(canvas.temporalRange())
    _add_graticule(frame)
    return frame


def _extent(ours: list[QgsVectorLayer]) -> QgsRectangle:
    """The view without the empty margins that the window's shape gave it."""
    seen, filled = utils.iface.mapCanvas().extent(), QgsRectangle()
    for extent in filter(None, map(view.extent_of, by_file(ours).values())):
        filled.combineExtentWith(extent)
    common = seen.intersect(filled)
    return seen if common.isEmpty() else common


def _fitted(extent: QgsRectangle, box: QRectF) -> QgsRectangle:
    """Grown to the box's shape; then shrunk and moved until a Mercator map's edges do not show."""
    units_a_mm = max(extent.width() / box.width(), extent.height() / box.height())
    middle = extent.center()
    if "+proj=merc " in QgsProject.instance().crs().toProj():
        units_a_mm = min(units_a_mm, 2 * _MERCATOR_EDGE_M / box.width())
        limit = _MERCATOR_EDGE_M - units_a_mm * box.width() / 2
        middle.setX(max(-limit, min(limit, middle.x())))
    size = box.size() * units_a_mm
    return QgsRectangle.fromCenterAndSize(middle, size.width(), size.height())


def _add_scale_bar(frame: QgsLayoutItemMap, ours: list[QgsVectorLayer]) -> None:
    try:
        place = _middle_of_storms(frame, ours)
        bar = _scale_bar(frame, place)
    except QgsCsException:
        messages.inform(tr("The layout has no scale bar, since its middle is off the globe."))
        return
    _place(bar, "scale bar", _BAR)
    bar.resizeToMinimumWidth()
    latitude = f"{abs(place.y()):g}°{'S' if place.y() < 0 else 'N'}"
    note = tr("Scale true at {latitude}", latitude=latitude)
    _add_text(frame.layout(), "scale note", note, _BAR_NOTE, _font(7))


def _middle_of_storms(frame: QgsLayoutItemMap, ours: list[QgsVectorLayer]) -> QgsPointXY:
    """In degrees: amid the landfalls of a single storm, else amid all that the map shows."""
    settings = legend.settings_of(frame)
    points: list[QgsPointXY] = []
    for layers in by_file(ours).values():
        kinds = top_down(layers, STORMS) or top_down(layers)
        kinds = [kind for kind in kinds if not style_of(kind).is_backdrop]
        if "tracks" in layers and not has_few_storms(layers["tracks"]):
            kinds = ["tracks"]  # far fewer to read
        for layer in first_of(layers, kinds):
            features = list(legend.features_on_map(layer, settings))
            if kind_of(layer) == "fixes" and len({each["storm_id"] for each in features}) == 1:
                features = [each for each in features if each["landfall"]] or features
            points += (each.geometry().centroid().asPoint() for each in features)
    points = points or [frame.extent().center()]
    x, y = map(statistics.median, zip(*((each.x(), each.y()) for each in points)))
    place = view.to_degrees(frame.crs()).transform(x, y)
    return QgsPointXY(place.x(), round(place.y()))


def _font(size_pt: float = 8, bold: bool = False) -> QFont:
    wanted = (_JAPANESE_FAMILIES if language() == "ja" else ()) + _FAMILIES
    font = next((each for each in map(QFont, wanted) if each.exactMatch()), QFont(wanted[-1]))
    font.setPointSizeF(size_pt)
    font.setBold(bold)
    return font


def _text_format(font: QFont, colour: str = _GREY) -> QgsTextFormat:
    text = QgsTextFormat.fromQFont(font)
    text.setColor(QColor(colour))
    return text


def _add_text(
    page: QgsPrintLayout, name: str, text: str, box: QRectF, font: QFont, colour: str = _GREY
) -> None:
    label = QgsLayoutItemLabel(page)
    # QGIS would run what stands between [% and %], also in a name from a file.
    label.setText(text.replace("[%", "[\N{WORD JOINER}%"))
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(_text_format(font, colour))
    else:
        label.setFont(font)
        label.setFontColor(QColor(colour))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    _place(label, name, box)


def _add_graticule(frame: QgsLayoutItemMap) -> None:
    west, south, east, north = view.box_in_degrees(frame.extent(), frame.crs())
    span = max((east - west) % 360 or 360, north - south)
    step = next(each for each in _STEPS_DEG if span / each <= _MOST_LINES)
    grid = frame.grid()
    grid.setEnabled(True)
    grid.setCrs(QgsCoordinateReferenceSystem(view.WGS84))
    grid.setIntervalX(step)
    grid.setIntervalY(step)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "90,105,120,70", "width": "0.1"}))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(_Grid.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression(_DEGREES)
    grid.setAnnotationTextFormat(_text_format(_font(7)))
    grid.setAnnotationFrameDistance(1.2)
    sides, modes = _Grid.BorderSide, _Grid.DisplayMode
    grid.setAnnotationDisplay(modes.LatitudeOnly, sides.Left)
    grid.setAnnotationDisplay(modes.LongitudeOnly, sides.Bottom)
    grid.setAnnotationDisplay(modes.HideAll, sides.Right)
    grid.setAnnotationDisplay(modes.HideAll, sides.Top)
    frame.updateBoundingRect()


def _scale_bar(frame: QgsLayoutItemMap, place: QgsPointXY) -> QgsLayoutItemScaleBar:
    """True along the parallel through ``place``, which is in degrees.

    It counts in map units, since QGIS would measure kilometres along the map's lower edge, where
    a Mercator map's scale is far from the storm's.
    """
    units_a_km = _map_units_a_km(frame.crs(), place)
    longest_km = _LONGEST_BAR_MM * frame.extent().width() / frame.rect().width() / units_a_km
    most_km = longest_km / _BAR_SEGMENTS
    power = 10.0 ** math.floor(math.log10(most_km))
    segment_km = max(power * factor for factor in (1, 2, 2.5, 5) if power * factor <= most_km)
    bar = QgsLayoutItemScaleBar(frame.layout())
    bar.setStyle("Single Box")
    bar.setLinkedMap(frame)
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceUnknownUnit)
    bar.setMapUnitsPerScaleBarUnit(units_a_km)
    bar.setUnitsPerSegment(segment_km * units_a_km)
    bar.setUnitLabel("km")
    bar.setNumberOfSegments(_BAR_SEGMENTS)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.4)
    bar.setLabelBarSpace(1)
    bar.setBoxContentSpace(0)
    bar.setTextFormat(_text_format(_font(7)))
    bar.setLineSymbol(QgsLineSymbol.createSimple({"color": "black", "width": "0.2"}))
    return bar


def _map_units_a_km(crs: QgsCoordinateReferenceSystem, place: QgsPointXY) -> float:
    # Towards Greenwich, so as not to cross 180°.
    beside = QgsPointXY(place.x() - math.copysign(0.01, place.x()), place.y())
    earth = QgsDistanceArea()
    earth.setEllipsoid("EPSG:7030")
    degrees = QgsCoordinateReferenceSystem(view.WGS84)
    to_map = QgsCoordinateTransform(degrees, crs, QgsProject.instance())
    here, there = map(to_map.transform, (place, beside))
    return float(1000 * here.distance(there) / earth.measureLine(place, beside))
