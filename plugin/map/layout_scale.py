"""The scale bar and the graticule of a print layout."""

from __future__ import annotations

import math
import statistics

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsDistanceArea,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLineSymbol,
    QgsPointXY,
    QgsProject,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ...geocore.model.kinds import STORMS
from ...geocore.present.qml import style_of
from .. import messages
from ..resources import tr
from . import layout_items, legend, view
from .base_map import mercator_centre
from .layout_items import add_text, font_of, text_format
from .loaded import by_file, first_of, kind_of, top_down
from .styling import has_few_storms

_BAR, _BAR_NOTE = QRectF(224, 178, 65, 7), QRectF(224, 186, 65, 4)
_Grid = QgsLayoutItemMapGrid
_STEPS_DEG = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60)
_MOST_LINES, _WORLD_STEP_DEG = 12, 30
_LONGEST_BAR_MM, _BAR_SEGMENTS = 50, 2
_DEGREES = (
    "with_variable('n', round(if(@grid_axis = 'x', (@degrees + 540) % 360 - 180, "
    "@degrees), 2), abs(@n) || '°' || CASE WHEN abs(@n) IN (0, 180) THEN '' "
    "WHEN @grid_axis = 'x' THEN if(@n > 0, 'E', 'W') ELSE if(@n > 0, 'N', 'S') END)"
)


def add_scale_bar(frame: QgsLayoutItemMap, ours: list[QgsVectorLayer]) -> None:
    try:
        place = _middle_of_storms(frame, ours)
        bar = _scale_bar(frame, place)
    except QgsCsException:
        messages.inform(tr("The layout has no scale bar, since its middle is off the globe."))
        return
    layout_items.place(bar, "scale bar", _BAR)
    bar.resizeToMinimumWidth()
    latitude = f"{abs(place.y()):g}°{'S' if place.y() < 0 else 'N'}"
    note = tr("Scale true at {latitude}", latitude=latitude)
    add_text(frame.layout(), "scale note", note, _BAR_NOTE, font_of(7))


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
    points = list(filter(frame.extent().contains, points)) or [frame.extent().center()]
    x, y = map(statistics.median, zip(*((each.x(), each.y()) for each in points)))
    place = view.to_degrees(frame.crs()).transform(x, y)
    return QgsPointXY(place.x(), round(place.y()))


def add_graticule(frame: QgsLayoutItemMap) -> None:
    if view.spans_world(frame.extent(), frame.crs()):
        _add_world_graticule(frame)
    else:
        west, south, east, north = view.box_in_degrees(frame.extent(), frame.crs())
        span = max((east - west) % 360 or 360, north - south)
        step = next(each for each in _STEPS_DEG if span / each <= _MOST_LINES)
        _add_grid(frame, step, step, "@grid_number").setCrs(
            QgsCoordinateReferenceSystem(view.WGS84)
        )
    frame.updateBoundingRect()


def _add_world_graticule(frame: QgsLayoutItemMap) -> None:
    """In the map's metres, since QGIS's lines in degrees break up near a Mercator map's edges.

    Its parallels are unevenly spaced, so each is a grid of its own.
    """
    degrees = QgsCoordinateReferenceSystem(view.WGS84)
    to_map = QgsCoordinateTransform(degrees, frame.crs(), QgsProject.instance())
    metres_a_degree, centre = view.MERCATOR_EDGE_M / 180, mercator_centre(frame.crs())
    step, never = _WORLD_STEP_DEG * metres_a_degree, 10 * view.MERCATOR_EDGE_M
    for lat in range(-60, 61, _WORLD_STEP_DEG):
        number = f"if(@grid_axis = 'x', round(@grid_number / {metres_a_degree}) + {centre}, {lat})"
        grid, greenwich = (
            _add_grid(frame, never if lat else step, never, number),
            to_map.transform(0, lat),
        )
        grid.setOffsetX(never / 2 if lat else greenwich.x() % step)
        grid.setOffsetY(greenwich.y())


def _add_grid(
    frame: QgsLayoutItemMap, step_x: float, step_y: float, degrees: str
) -> QgsLayoutItemMapGrid:
    """``degrees`` is an expression of a line's longitude or latitude."""
    grid = _Grid(tr("Graticule"), frame)
    frame.grids().addGrid(grid)
    grid.setIntervalX(step_x)
    grid.setIntervalY(step_y)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "90,105,120,70", "width": "0.1"}))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(_Grid.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression(f"with_variable('degrees', {degrees}, {_DEGREES})")
    grid.setAnnotationTextFormat(text_format(font_of(7)))
    grid.setAnnotationFrameDistance(1.2)
    sides, modes = _Grid.BorderSide, _Grid.DisplayMode
    grid.setAnnotationDisplay(modes.LatitudeOnly, sides.Left)
    grid.setAnnotationDisplay(modes.LongitudeOnly, sides.Bottom)
    grid.setAnnotationDisplay(modes.HideAll, sides.Right)
    grid.setAnnotationDisplay(modes.HideAll, sides.Top)
    return grid


def _scale_bar(frame: QgsLayoutItemMap, place: QgsPointXY) -> QgsLayoutItemScaleBar:
    """True along the parallel through ``place``, which is in degrees.

    It counts in map units, since QGIS would measure kilometres along the map's lower edge, where
    a Mercator map's scale is far from the storm's.
    """
    # A project keeps only six digits of this and of a segment's length, whose ratio is printed.
    units_a_km = float(f"{_map_units_a_km(frame.crs(), place):.4g}")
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
    bar.setTextFormat(text_format(font_of(7)))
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
