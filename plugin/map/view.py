"""The map canvas: zooming to storms, reading its extent in degrees, and marking a selection."""

from __future__ import annotations

import contextlib
import itertools

from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsHighlight
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ...geocore.layers import LAYERS, data_layers
from ...geocore.model.kinds import STORMS
from ...geocore.present import symbology
from ...geocore.present.qml import style_of
from .loaded import Layers, boxes_of, first_of, launches_in, top_down

WGS84 = "EPSG:4326"
_MARGIN = 1.1
_LEAST_SPAN_DEG, _LEAST_SPAN_OF_PATHS_DEG = 12, 1.5
_WIDEST_GAP_DEG = 200
# A casing and a line, with widths in pixels. No class of storm or wind area has this colour.
_PENS = (("#ffffff", 10), ("#ff1493", 4))
_undo = contextlib.ExitStack()


def zoom_to(layers: Layers, condition: str | None = None) -> None:
    """Zoom to a file's layers, or to the storm that the condition picks from them."""
    if (extent := extent_of(layers, condition)) is not None:
        utils.iface.mapCanvas().setExtent(extent)
        utils.iface.mapCanvas().refresh()


def extent_of(layers: Layers, condition: str | None = None) -> QgsRectangle | None:
    """With a margin, in the map's CRS. None if there are no features."""
    analyses = [kind for kind in top_down(layers) if not LAYERS[kind].is_data]
    backdrops = [kind for kind in analyses if style_of(kind).is_backdrop]
    framed = first_of(layers, (*data_layers(STORMS), *backdrops))
    few_swaths = 2 * symbology.FEW_STORMS
    if "swaths" in layers and (condition or layers["swaths"].featureCount() <= few_swaths):
        framed.append(layers["swaths"])
    least_deg: float = _LEAST_SPAN_DEG
    if not condition:
        if "ascents" in layers and not framed:
            least_deg = _LEAST_SPAN_OF_PATHS_DEG
        sites = [kind for kind in analyses if kind not in backdrops]
        framed += launches_in(layers) + first_of(layers, ["ascents"]) + first_of(layers, sites)
    canvas = utils.iface.mapCanvas()
    crs, context = canvas.mapSettings().destinationCrs(), QgsProject.instance().transformContext()
    # Feature by feature, since a layer's own extent is the whole world once it crosses 180°.
    boxes = []
    for layer in framed:
        request = QgsFeatureRequest().setDestinationCrs(crs, context)
        boxes += boxes_of(layer, request.setFilterExpression(condition) if condition else request)
    if not boxes:
        return None
    units_a_degree = 1 if crs.isGeographic() else 111_000
    boxes = _on_one_side(boxes, _WIDEST_GAP_DEG * units_a_degree)
    # Of many features the few outermost are left to the margin, or they would shrink all the rest.
    skipped = len(boxes) // 100
    extent = QgsRectangle(
        sorted(box.xMinimum() for box in boxes)[skipped],
        sorted(box.yMinimum() for box in boxes)[skipped],
        sorted(box.xMaximum() for box in boxes)[-1 - skipped],
        sorted(box.yMaximum() for box in boxes)[-1 - skipped],
    )
    least = least_deg * units_a_degree
    growth = max(least - max(extent.width(), extent.height()), least / 4)
    extent = extent.buffered(growth / 2)
    extent.scale(_MARGIN)
    return extent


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


def highlight(layer: QgsVectorLayer, features: list[QgsFeature] | None = None) -> None:
    """Draw the layer's selection, or the features that belong to it, for as long as it lasts."""
    clear_highlight()
    features = layer.selectedFeatures() if features is None else features
    shape = QgsGeometry.collectGeometry([each.geometry() for each in features])
    for colour, width in _PENS:
        mark = QgsHighlight(utils.iface.mapCanvas(), shape, layer)
        mark.setColor(QColor(colour))
        mark.setWidth(width)
        _undo.callback(sip.delete, mark)
    for signal in (layer.selectionChanged, layer.willBeDeleted):
        _undo.callback(signal.disconnect, signal.connect(clear_highlight))


def clear_highlight() -> None:
    _undo.close()
