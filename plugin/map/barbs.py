"""The pressure at which the levels' wind barbs are drawn."""

from __future__ import annotations

from qgis.core import QgsExpressionContextUtils, QgsVectorLayer

from ...geocore.present.qml import BARB_PRESSURE, FIRST_BARB_HPA
from ..resources import tr
from .project_layers import redraw, taifu_layers

STANDARD_HPA = (1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10)


def pressure() -> float:
    for layer in taifu_layers(["levels"]):
        return float(
            QgsExpressionContextUtils.layerScope(layer).variable(BARB_PRESSURE) or FIRST_BARB_HPA
        )
    return FIRST_BARB_HPA


def set_pressure(pres_hpa: int) -> None:
    for layer in taifu_layers(["levels"]):
        QgsExpressionContextUtils.setLayerVariable(layer, BARB_PRESSURE, pres_hpa)
        _relabel(layer, pres_hpa)
        redraw(layer)


def _relabel(layer: QgsVectorLayer, pres_hpa: int) -> None:
    """The legend's line that names the pressure."""
    renderer = layer.renderer()
    if renderer is not None and renderer.type() == "RuleRenderer":
        for rule in renderer.rootRule().children():
            if rule.children() and BARB_PRESSURE in rule.filterExpression():
                rule.setLabel(tr("Wind at {hpa} hPa").format(hpa=pres_hpa))
