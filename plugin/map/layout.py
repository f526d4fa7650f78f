"""Makes an A4 print layout of what the map shows, from ordinary items that stay editable."""

from __future__ import annotations

import itertools
import statistics
from typing import NamedTuple

from qgis import utils
from qgis.core import (
    QgsCsException,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPointXY,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsTextFormat,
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
from ..resources import language, tr
from . import graticule, legend, titles, view
from .base_map import is_world_map
from .density import has_few_storms
from .launches import marks_only
from .project_layers import by_file, first_of, kind_of, top_down


class _Plan(NamedTuple):
    """In millimetres on a page of 297 by 210."""

    map: QRectF
    legend: QRectF
    legend_columns: int


_BESIDE = _Plan(QRectF(19, 26, 200, 164), QRectF(224, 26, 65, 144), 1)
_BELOW = _Plan(QRectF(19, 26, 268, 114), QRectF(19, 147, 200, 47), 4)
_WIDE = 2.2  # the width to height from which the legend goes below the map
_MERCATOR_EDGE_M = 20_030_000  # a little inside it, or the graticule breaks up
_TITLE, _SUBTITLE = QRectF(19, 8, 268, 10), QRectF(19, 18, 268, 6)
_BAR, _BAR_NOTE = QRectF(224, 178, 65, 7), QRectF(224, 186, 65, 4)
_CREDIT = QRectF(19, 196, 268, 8)
_GREY = "#55555a"
_FAMILIES = ("Arial", "Helvetica", "Liberation Sans")
_JAPANESE_FAMILIES = ("Yu Gothic", "Hiragino Sans", "Noto Sans CJK JP", "Meiryo")


def open_new() -> None:
    try:
        utils.iface.openLayoutDesigner(make())
    except TaifuError as error:
        messages.fail(tr(error))


def make() -> QgsPrintLayout:
    """A new layout in the project."""
    project, shown = QgsProject.instance(), utils.iface.mapCanvas().layers()
    ours = [layer for layer in shown if kind_of(layer)]
    if not ours:
        raise TaifuError(phrase("Open a best track first, and tick its layers."))
    page = QgsPrintLayout(project)
    page.initializeDefaults()  # A4, landscape
    extent = _extent(ours)
    plan = _BELOW if extent.width() > _WIDE * extent.height() else _BESIDE
    frame = _add_map(page, extent, plan.map)
    title, subtitle = titles.of_map(ours, legend.settings_of(frame))
    _add_text(page, "title", title, _TITLE, 18, symbology.INK, bold=True)
    _add_text(page, "dates", subtitle, _SUBTITLE, 9.5, symbology.INK)
    _add_legend(page, frame, plan)
    _add_scale_bar(page, frame, ours)
    credits = titles.credit_lines(ours)
    credits += [tr("Coasts and borders: Natural Earth.")] * any(map(is_world_map, shown))
    _add_text(page, "credit", " ".join(dict.fromkeys(credits)), _CREDIT, 6.5, _GREY)
    names = itertools.chain([title], (f"{title} ({number})" for number in itertools.count(2)))
    page.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    page.undoStack().stack().clear()
    project.layoutManager().addLayout(page)
    return page


def _place(page: QgsPrintLayout, item: QgsLayoutItem, name: str, box: QRectF) -> None:
    item.setId(name)
    page.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(box.x(), box.y()))
    item.attemptResize(QgsLayoutSize(box.width(), box.height()))


def _add_map(page: QgsPrintLayout, extent: QgsRectangle, box: QRectF) -> QgsLayoutItemMap:
    canvas, frame = utils.iface.mapCanvas(), QgsLayoutItemMap(page)
    _place(page, frame, "map", box)
    frame.setExtent(_within_the_world(_in_proportion(extent, box)))
    frame.attemptResize(QgsLayoutSize(box.width(), box.height()))
    frame.setBackgroundColor(canvas.canvasColor())
    frame.setMapFlags(QgsLayoutItemMap.MapItemFlag(0))  # no labels cut by the frame
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    if canvas.mapSettings().isTemporal():
        frame.setIsTemporal(True)
        frame.setTemporalRange(canvas.temporalRange())
    graticule.add_graticule(frame, _text_format(7))
    return frame


def _extent(ours: list[QgsVectorLayer]) -> QgsRectangle:
    """The view without the empty margins that the window's shape gave it."""
    seen, filled = utils.iface.mapCanvas().extent(), QgsRectangle()
    for extent in filter(None, map(view.extent_of, by_file(ours).values())):
        filled.combineExtentWith(extent)
    common = seen.intersect(filled)
    return seen if common.isEmpty() else common


def _in_proportion(extent: QgsRectangle, box: QRectF) -> QgsRectangle:
    units_a_mm = max(extent.width() / box.width(), extent.height() / box.height())
    return QgsRectangle.fromCenterAndSize(
        extent.center(), units_a_mm * box.width(), units_a_mm * box.height()
    )


def _within_the_world(extent: QgsRectangle) -> QgsRectangle:
    """Shrunk and moved until a Mercator map's edges do not show."""
    if "+proj=merc " not in QgsProject.instance().crs().toProj():
        return extent
    fraction = min(1, 2 * _MERCATOR_EDGE_M / extent.width())
    width, height, middle = fraction * extent.width(), fraction * extent.height(), extent.center()
    limit = _MERCATOR_EDGE_M - width / 2
    middle.setX(max(-limit, min(limit, middle.x())))
    return QgsRectangle.fromCenterAndSize(middle, width, height)


def _add_legend(page: QgsPrintLayout, frame: QgsLayoutItemMap, plan: _Plan) -> None:
    item = QgsLayoutItemLegend(page)
    _place(page, item, "legend", plan.legend)
    item.setColumnCount(plan.legend_columns)
    item.setSplitLayer(True)
    legend.fill(item, frame)
    legend.fit(item, _font(), plan.legend.size())


def _add_scale_bar(
    page: QgsPrintLayout, frame: QgsLayoutItemMap, ours: list[QgsVectorLayer]
) -> None:
    try:
        place = _middle_of_storms(frame, ours)
        bar = graticule.scale_bar(frame, place, _text_format(7))
    except QgsCsException:
        messages.inform(tr("The layout has no scale bar, since its middle is off the globe."))
        return
    _place(page, bar, "scale bar", _BAR)
    bar.resizeToMinimumWidth()
    latitude = f"{abs(place.y()):g}°{'S' if place.y() < 0 else 'N'}"
    note = tr("Scale true at {latitude}").format(latitude=latitude)
    _add_text(page, "scale note", note, _BAR_NOTE, 7, _GREY)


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
            features = list(legend.features_on_map(layer, settings, marks_only(layer, settings)))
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


def _text_format(size_pt: float, colour: str = _GREY, bold: bool = False) -> QgsTextFormat:
    text = QgsTextFormat.fromQFont(_font(size_pt, bold))
    text.setColor(QColor(colour))
    return text


def _add_text(
    page: QgsPrintLayout,
    name: str,
    text: str,
    box: QRectF,
    size_pt: float,
    colour: str,
    bold: bool = False,
) -> None:
    label = QgsLayoutItemLabel(page)
    # QGIS would run what stands between [% and %], also in a name from a file.
    label.setText(text.replace("[%", "[\N{WORD JOINER}%"))
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(_text_format(size_pt, colour, bold))
    else:
        label.setFont(_font(size_pt, bold))
        label.setFontColor(QColor(colour))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    _place(page, label, name, box)
