"""The map tool for drawing a course: a click for each point, and a right click at the end."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ...geocore.present.forecast_symbology import GIVEN_COURSE
from .. import messages, similar
from ..layer_sites import LayerSites
from ..resources import tr


class CourseTool(QgsMapTool):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._points: list[QgsPointXY] = []
        self._before: QgsMapTool | None = None
        self._band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
        self._band.setColor(QColor(GIVEN_COURSE.colour))
        self._band.setWidth(3)

    def begin(self) -> None:
        if not similar.has_past_storms():
            return
        if not self.isActive():
            self._before = self.canvas().mapTool()
            self.canvas().setMapTool(self)
        self.canvas().setFocus()
        messages.inform(tr("Click along the course from its start, and right-click to finish."))

    def release(self) -> None:
        self.canvas().unsetMapTool(self)
        sip.delete(self._band)

    def deactivate(self) -> None:
        self._points = []
        self._band.reset(QgsWkbTypes.GeometryType.LineGeometry)
        super().deactivate()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._points:
            self._band.setToGeometry(QgsGeometry.fromPolylineXY([*self._points, event.mapPoint()]))

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._points.append(event.mapPoint())
        elif event.button() == Qt.MouseButton.RightButton:
            self._finish()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()

    @messages.reporting()
    def _finish(self) -> None:
        points, line = self._points, QgsFeature()
        self._leave()
        if len(points) < 2:
            messages.inform(tr("A course needs two points or more."))
            return
        line.setGeometry(QgsGeometry.fromPolylineXY(points))
        crs = self.canvas().mapSettings().destinationCrs()
        similar.like_line(LayerSites([line], crs, tr(GIVEN_COURSE.label)))

    def _leave(self) -> None:
        self.canvas().unsetMapTool(self)
        if self._before is not None and not sip.isdeleted(self._before):
            self.canvas().setMapTool(self._before)
