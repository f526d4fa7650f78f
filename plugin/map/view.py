"""The map canvas: zooming to storms, and reading its extent in degrees."""

from __future__ import annotations

import contextlib
import itertools

from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)

from ...geocore.layers import LAYERS, data_layers
from ...geocore.model.agencies.model import DEPRESSION, STORM, SUBTROPICAL
from ...geocore.model.kinds import STORMS
from ...geocore.present import symbology
from ...geocore.present.qml import keys, style_of
from . import bulletins
from .base_map import mercator_centre
from .loaded import (
    MOST_FEATURES,
    Layers,
    boxes_of,
    first_of,
    latest,
    launches_in,
    top_down,
    variable,
)

WGS84 = "EPSG:4326"
MERCATOR_EDGE_M = 20_037_508.34
_OVERSHOOT_M = 100_000  # more than a pixel of a page, to which an export rounds its map
_MARGIN = 1.1
_LEAST_SPAN_DEG, _LEAST_LOCAL_SPAN_DEG = 12, 1  # of storms, and of sites or balloons
_WIND_REACH_DEG, _GALE_REACH_DEG = 8, 2  # beyond a track, and beyond its storm-force winds
_STORM_FORCE = '"peak_ms" >= 25'
_WIDEST_GAP_DEG = 200
_TROPICAL = f"\"stage\" IN ('{DEPRESSION}', '{STORM}', '{SUBTROPICAL}')"
_TROPICAL_IN_FORMAT_1 = '"grade" != 6'


def zoom_to(layers: Layers, condition: str | None = None, whole: bool = False) -> None:
    """Zoom to a file's layers, or to the storm that the condition picks from them."""
    if (extent := extent_of(layers, condition, whole)) is not None:
        canvas = utils.iface.mapCanvas()
        canvas.setExtent(extent)
        if spans_world(canvas.extent(), canvas.mapSettings().destinationCrs()):
            canvas.setExtent(whole_world(canvas.extent()))
        canvas.refresh()


def spans_world(extent: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether it ends near both edges of a Mercator map."""
    gaps = abs(extent.xMinimum() + MERCATOR_EDGE_M), abs(extent.xMaximum() - MERCATOR_EDGE_M)
    return mercator_centre(crs) is not None and max(gaps) < 0.21 * extent.width()


def whole_world(extent: QgsRectangle) -> QgsRectangle:
    """Of the same shape, from just inside a Mercator map's western edge to just past its eastern.

    Across 180°, QGIS 3.44 takes a view for the strip of longitudes that it leaves out. It notices
    this, and reads all features, unless that strip holds the map's edge and the view ends within
    a fifth of its width from both edges. With both ends east of the edge, the strip never does.
    """
    west, east = 2 * _OVERSHOOT_M - MERCATOR_EDGE_M, _OVERSHOOT_M + MERCATOR_EDGE_M
    middle, half = extent.center().y(), (east - west) * extent.height() / extent.width() / 2
    return QgsRectangle(west, middle - half, east, middle + half)


def extent_of(
    layers: Layers, condition: str | None = None, whole: bool = False
) -> QgsRectangle | None:
    """With a margin, in the map's CRS. None if there are no features.

    A storm under way is framed by its forecast, unless its ``whole`` life is asked for.
    """
    crs = utils.iface.mapCanvas().mapSettings().destinationCrs()
    units_a_degree = 1 if crs.isGeographic() else 111_000
    analyses = [kind for kind in top_down(layers) if not LAYERS[kind].is_data]
    backdrops = [kind for kind in analyses if style_of(kind).is_backdrop]
    forecast = [
        box
        for layer in first_of(layers, ("forecast_areas", "forecasts"))
        for box in _boxes(layer, condition, latest(layer))
    ]
    boxes = forecast if not whole and bulletins.is_about_forecasts(layers) else []
    boxes = boxes or _course(layers, _WIND_REACH_DEG / 2 * units_a_degree)
    boxes = boxes or _tropical_lives(layers, condition, _WIND_REACH_DEG * units_a_degree)
    boxes = boxes or _storm_force_cells(layers, _GALE_REACH_DEG * units_a_degree)
    is_exact = bool(boxes)
    framed = [] if boxes else first_of(layers, (*data_layers(STORMS), *backdrops))
    sites = first_of(layers, (kind for kind in analyses if kind not in (*backdrops, "similar")))
    is_local = not (boxes or framed) and bool(sites or "ascents" in layers)
    if not condition:
        framed += launches_in(layers) + first_of(layers, ["ascents"]) + sites
    else:
        near = first_of(layers, ["launches"])
        framed += [each for each in near if "storm_id" in each.fields().names()]
    boxes = [*boxes, *forecast, *(box for layer in framed for box in _boxes(layer, condition))]
    if not boxes:
        return None
    boxes = _on_one_side(boxes, _WIDEST_GAP_DEG * units_a_degree)
    # Of many features the few outermost are left to the margin, or they would shrink all the rest.
    skipped = 0 if is_exact or sites else len(boxes) // 100
    extent = QgsRectangle(
        sorted(box.xMinimum() for box in boxes)[skipped],
        sorted(box.yMinimum() for box in boxes)[skipped],
        sorted(box.xMaximum() for box in boxes)[-1 - skipped],
        sorted(box.yMaximum() for box in boxes)[-1 - skipped],
    )
    least = (_LEAST_LOCAL_SPAN_DEG if is_local else _LEAST_SPAN_DEG) * units_a_degree
    growth = max(least - max(extent.width(), extent.height()), least / 4)
    extent = extent.buffered(growth / 2)
    extent.scale(_MARGIN)
    return extent


def _boxes(layer: QgsVectorLayer, *conditions: str | None) -> list[QgsRectangle]:
    """Feature by feature, since a layer's own extent is the whole world once it crosses 180°."""
    crs = utils.iface.mapCanvas().mapSettings().destinationCrs()
    request = QgsFeatureRequest().setDestinationCrs(crs, QgsProject.instance().transformContext())
    if any(conditions):
        request.setFilterExpression(" AND ".join(f"({each})" for each in conditions if each))
    return boxes_of(layer, request)


def _tropical_lives(layers: Layers, condition: str | None, reach: float) -> list[QgsRectangle]:
    """Boxes of the storms' tropical stages, and of a few storms' swaths within ``reach`` of those.

    There are none for an archive, which is too large to read, and for storms without such stages.
    """
    boxes = []
    for layer in first_of(layers, ("segments", "fixes")):
        if condition or layer.featureCount() <= MOST_FEATURES:
            has_stages = "stage" in layer.fields().names()
            boxes = _boxes(layer, condition, _TROPICAL if has_stages else _TROPICAL_IN_FORMAT_1)
    few_swaths = 3 * symbology.FEW_STORMS
    if (
        boxes
        and "swaths" in layers
        and (condition or layers["swaths"].featureCount() <= few_swaths)
    ):
        # A swath may go on along the extratropical track.
        near = [box.buffered(reach) for box in boxes]
        swaths = _boxes(layers["swaths"], condition)
        boxes += [swath.intersect(box) for swath in swaths for box in near if swath.intersects(box)]
    return boxes


def _course(layers: Layers, reach: float) -> list[QgsRectangle]:
    """Around what similar storms were compared with, since their own tracks go far beyond it."""
    crs = utils.iface.mapCanvas().mapSettings().destinationCrs()
    to_map = QgsCoordinateTransform(QgsCoordinateReferenceSystem(WGS84), crs, QgsProject.instance())
    lines = (
        QgsGeometry.fromWkt(variable(each, keys.COURSE)) for each in first_of(layers, ["similar"])
    )
    points = (
        to_map.transform(each) for line in lines if not line.isNull() for each in line.asPolyline()
    )
    return [QgsRectangle(point, point).buffered(reach) for point in points]


def _storm_force_cells(layers: Layers, reach: float) -> list[QgsRectangle]:
    """A footprint has no stages, but these leave out most of one storm's extratropical gales."""
    grids = (each for each in first_of(layers, ["footprint"]) if variable(each, keys.ONLY_STORM))
    return [box.buffered(reach) for grid in grids for box in _boxes(grid, _STORM_FORCE)]


def _on_one_side(boxes: list[QgsRectangle], widest_gap: float) -> list[QgsRectangle]:
    """Where the map's edge cuts storms in two, the boxes of the wider part; otherwise all."""
    boxes = sorted(boxes, key=QgsRectangle.xMinimum)
    reaches = list(itertools.accumulate((box.xMaximum() for box in boxes), max))
    for place, (reach, box) in enumerate(zip(reaches, boxes[1:]), 1):
        if box.xMinimum() - reach > widest_gap:
            is_left_wider = reach - boxes[0].xMinimum() > reaches[-1] - box.xMinimum()
            return boxes[:place] if is_left_wider else boxes[place:]
    return boxes


def to_degrees(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform:
    return QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem(WGS84), QgsProject.instance())


def box_in_degrees(
    extent: QgsRectangle, crs: QgsCoordinateReferenceSystem
) -> tuple[float, float, float, float]:
    """West, south, east and north. West exceeds east where the box crosses 180°."""
    transform, steps = to_degrees(crs), [step / 20 for step in range(21)]
    points = []
    for x in (extent.xMinimum() + step * extent.width() for step in steps):
        for y in (extent.yMinimum() + step * extent.height() for step in steps):
            with contextlib.suppress(QgsCsException):  # off the globe
                points.append(transform.transform(x, y))
    if not points:
        return -180, -90, 180, 90
    south, north = (max(-90, min(90, limit(point.y() for point in points))) for limit in (min, max))
    # The box is all but the widest stretch of longitudes in which no point fell.
    lons = sorted((point.x() + 180) % 360 - 180 for point in points)
    gap, east, west = max(
        (after - lon, lon, after) for lon, after in zip(lons, [*lons[1:], lons[0] + 360])
    )
    return (-180, south, 180, north) if gap < 30 else ((west + 180) % 360 - 180, south, east, north)
