"""A layout's graticule, and a scale bar that is true at a chosen place."""

from __future__ import annotations

import math

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLineSymbol,
    QgsPointXY,
    QgsProject,
    QgsTextFormat,
    QgsUnitTypes,
)

from . import view

_Grid = QgsLayoutItemMapGrid
_STEPS_DEG = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60)
_MOST_LINES = 12
_LONGEST_BAR_MM, _BAR_SEGMENTS = 50, 2
_DEGREES = (
    "with_variable('n', round(if(@grid_axis = 'x', (@grid_number + 540) % 360 - 180, "
    "@grid_number), 2), abs(@n) || '°' || CASE WHEN abs(@n) IN (0, 180) THEN '' "
    "WHEN @grid_axis = 'x' THEN if(@n > 0, 'E', 'W') ELSE if(@n > 0, 'N', 'S') END)"
)


def add_graticule(frame: QgsLayoutItemMap, text: QgsTextFormat) -> None:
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
    grid.setAnnotationTextFormat(text)
    grid.setAnnotationFrameDistance(1.2)
    for side, shown in (
        (_Grid.BorderSide.Left, _Grid.DisplayMode.LatitudeOnly),
        (_Grid.BorderSide.Bottom, _Grid.DisplayMode.LongitudeOnly),
        (_Grid.BorderSide.Right, _Grid.DisplayMode.HideAll),
        (_Grid.BorderSide.Top, _Grid.DisplayMode.HideAll),
    ):
        grid.setAnnotationDisplay(shown, side)
    frame.updateBoundingRect()


def scale_bar(
    frame: QgsLayoutItemMap, place: QgsPointXY, text: QgsTextFormat
) -> QgsLayoutItemScaleBar:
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
    bar.setTextFormat(text)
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
