"""The pressure at which the levels' wind barbs are drawn."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...geocore.present.qml import keys
from ...geocore.text.messages import phrase
from .project_layers import redraw, set_variable, taifu_layers, variable
from .wording import present

STANDARD_HPA = keys.STANDARD_HPA


def pressure() -> float:
    chosen = (variable(layer, keys.BARB_PRESSURE) for layer in taifu_layers(["levels"]))
    return float(next(chosen, "") or keys.FIRST_BARB_HPA)


def set_pressure(pres_hpa: int) -> None:
    for layer in taifu_layers(["levels"]):
        set_variable(layer, keys.BARB_PRESSURE, pres_hpa)
        _relabel(layer, pres_hpa)
        present(layer)
        redraw(layer)


def _relabel(layer: QgsVectorLayer, pres_hpa: int) -> None:
    """The legend's line that names the pressure."""
    renderer = layer.renderer()
    if renderer is not None and renderer.type() == "RuleRenderer":
        for rule in renderer.rootRule().children():
            if rule.children() and keys.BARB_PRESSURE in rule.filterExpression():
                rule.setLabel(str(phrase("Wind at {hpa} hPa", hpa=pres_hpa)))
