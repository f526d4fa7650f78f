"""Tells QGIS that the map's scale and time are constant while it draws storms.

QGIS would work them out anew for every feature, and read a whole archive's fixes and wind areas
only to draw none. With constants, it settles those conditions once. The styles draw the same
without this, only slower, and nothing of it stays in the project.
"""

from __future__ import annotations

import contextlib

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsExpressionContextUtils,
    QgsRuleBasedLabeling,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QDateTime, QEvent, QObject, Qt, QTimer

from ...geocore.present.qml.when import STILL
from .loaded import storm_layers
from .styling import rules_of

_VARIABLES = ("map_scale", "map_start_time")
_NEVER = QgsDateTimeRange(*[QDateTime(1, 1, 1, 0, 0)] * 2)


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
        for layer in storm_layers():
            if settings.isTemporal():
                self._skip_still_parts(layer)
            else:
                self._drop_captions(layer)

    def _skip_still_parts(self, layer: QgsVectorLayer) -> None:
        """For each frame, QGIS would query the tracks and prepare every label, to draw nothing."""
        rules, times, labels = rules_of(layer), layer.temporalProperties(), layer.labeling()
        if rules and all(map(_is_still, rules)):
            self._undo.callback(times.setMode, times.mode())
            self._undo.callback(times.setFixedTemporalRange, times.fixedTemporalRange())
            times.setMode(Qgis.VectorTemporalMode.FixedTemporalRange)
            times.setFixedTemporalRange(_NEVER)
        elif isinstance(labels, QgsRuleBasedLabeling):
            for rule in filter(_is_still, labels.rootRule().children()):
                if (label := rule.settings()) is not None:
                    self._undo.callback(setattr, label, "drawLabels", label.drawLabels)
                    label.drawLabels = False

    def _drop_captions(self, layer: QgsVectorLayer) -> None:
        """A caption keeps the rules out of QGIS's query, which only the timeline needs."""
        for rule in rules_of(layer):
            if rule.active() and not (rule.symbol() or rule.children()):
                rule.setActive(False)
                self._undo.callback(rule.setActive, True)

    def release(self) -> None:
        """By now the drawing has its own layers, variables and rules."""
        self._undo.close()


def _is_still(rule: QgsRuleBasedRenderer.Rule | QgsRuleBasedLabeling.Rule) -> bool:
    return bool(rule.filterExpression().startswith(f"{STILL} AND "))
