"""The pressure at which the levels' wind barbs are drawn."""

from __future__ import annotations

from qgis.core import QgsExpressionContextUtils

from ...geocore.styles import BARB_PRESSURE, FIRST_BARB_HPA
from .project_layers import taifu_layers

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
        layer.triggerRepaint()
