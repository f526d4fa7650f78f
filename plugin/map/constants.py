"""Tells QGIS that the map's scale and time are constant while it draws storms.

QGIS would work them out anew for every feature, and read a whole archive's fixes and wind areas
only to draw none. With constants, it settles those conditions once. The styles draw the same
without this, only slower, and nothing of it stays in the project.
"""

from __future__ import annotations

import contextlib

from qgis.core import QgsExpressionContextUtils
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QObject, Qt, QTimer

from .loaded import storm_layers
from .styling import rules_of

_VARIABLES = ("map_scale", "map_start_time")


class MapConstants(QObject):
    """No signal comes before a drawing, so this acts around the canvas's timer that starts one."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._undo = canvas, contextlib.ExitStack()
        own = Qt.FindChildOption.FindDirectChildrenOnly
        for timer in canvas.findChildren(QTimer, options=own):
            timer.installEventFilter(self)
            timer.timeout.connect(self.release)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Timer and storm_layers():
            self._declare()
        return False

    def _declare(self) -> None:
        settings, scope = self._canvas.mapSettings(), self._canvas.expressionContextScope()
        values = QgsExpressionContextUtils.mapSettingsScope(settings)
        for name in _VARIABLES:
            scope.setVariable(name, values.variable(name), isStatic=True)
            self._undo.callback(scope.removeVariable, name)
        if settings.isTemporal():
            return
        # A caption keeps the rules out of QGIS's query, which only the timeline needs.
        for rule in (rule for layer in storm_layers() for rule in rules_of(layer)):
            if rule.active() and not (rule.symbol() or rule.children()):
                rule.setActive(False)
                self._undo.callback(rule.setActive, True)

    def release(self) -> None:
        """By now the drawing has its own copies of the variables and the rules."""
        self._undo.close()
