"""Fits a layer's stored style to its reader, its number of storms and the barbs' pressure."""

from __future__ import annotations

import json
import re
from typing import Callable

from qgis.core import (
    QgsEditorWidgetSetup,
    QgsProject,
    QgsProperty,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument

from ...geocore.layers import LAYERS
from ...geocore.present import symbology
from ...geocore.present.qml import Wording, keys
from ...geocore.text.messages import phrase
from ..presenting import agency_of, presentation
from .loaded import redraw, set_variable, shown_ids, taifu_layers, variable

# A layer's custom property: the words as stored, by the words that replaced them.
_REPLACED = "taifu/replaced_labels"
_FALLBACK = re.compile(rf"(?<=coalesce\(@{keys.STORM_COUNT}, )\d+")
_LONGEST_START_MS = 30_000  # of a drawing, whose layers may have to wait for a free thread


def import_style(layer: QgsVectorLayer, qml: str) -> None:
    """Not by loadNamedStyle, which would prefer the style stored in the layer's own file."""
    document = QDomDocument()
    document.setContent(qml)
    layer.importNamedStyle(document)


def _keep_symbols(layer: QgsVectorLayer) -> None:
    """A drawing's threads share the symbols' expressions until they have copied them, and QGIS
    crashes if the layer lets go of one just then. A copy of the renderer keeps them for a while."""
    if layer.renderer() is not None:
        QTimer.singleShot(_LONGEST_START_MS, [layer.renderer().clone()].clear)


def prepare_removal(layer_ids: list[str]) -> None:
    for layer in map(QgsProject.instance().mapLayer, layer_ids):
        if isinstance(layer, QgsVectorLayer):
            _keep_symbols(layer)


def _renderer_type(layer: QgsVectorLayer) -> str:
    return "" if layer.renderer() is None else layer.renderer().type()


def rules_of(layer: QgsVectorLayer) -> list[QgsRuleBasedRenderer.Rule]:
    """Not by way of the legend's items, for which QGIS copies every symbol several times."""
    has_rules = _renderer_type(layer) == "RuleRenderer"
    return layer.renderer().rootRule().descendants() if has_rules else []


def wording_of(layer: QgsVectorLayer) -> Wording:
    return Wording(layer.customProperty(keys.MESSAGES), presentation(), agency_of([layer]))


def present_all() -> None:
    """Bring every layer of Taifu's, in each of its styles, to the reader's language and setting."""
    for layer in taifu_layers(LAYERS):
        if all(variable(layer, key) == value for key, value in wording_of(layer).variables.items()):
            continue
        _keep_symbols(layer)
        styles = layer.styleManager()
        current = styles.currentStyle()
        for name in sorted(styles.styles(), key=lambda each: each == current):
            styles.setCurrentStyle(name)
            present(layer)
        redraw(layer)


def present(layer: QgsVectorLayer) -> None:
    """Expressions follow variables. Other words cannot, so they are replaced."""
    wording = wording_of(layer)
    for name, value in wording.variables.items():
        set_variable(layer, name, value)
    stored, replaced = json.loads(layer.customProperty(_REPLACED) or "{}"), {}

    def reworded(text: str, field: str = "") -> str:
        """Apart for each field, since two texts may have one translation."""
        original = stored.get(field + text, text)
        shown = wording.label(original) if field else wording.legend(original)
        if shown != original:
            replaced[field + shown] = original
        return shown

    _relabel_legend(layer, reworded)
    _relabel_fields(layer, reworded)
    layer.setMapTipTemplate(wording.map_tip(layer.mapTipTemplate()))
    layer.setCustomProperty(_REPLACED, json.dumps(replaced))


def _relabel_fields(layer: QgsVectorLayer, changed: Callable[[str, str], str]) -> None:
    for index, name in enumerate(layer.fields().names()):
        setup = layer.editorWidgetSetup(index)
        if alias := layer.attributeAlias(index):
            layer.setFieldAlias(index, changed(alias, f"{name}:"))
        if setup.type() == "ValueMap" and isinstance(entries := setup.config().get("map"), list):
            words = [
                {changed(word, f"{name}={code}:"): code for word, code in entry.items()}
                for entry in entries
            ]
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": words}))
    layer.updateFields()  # QGIS 3.22 hides a field's widget from a new alias until this


def _relabel_legend(layer: QgsVectorLayer, changed: Callable[[str], str]) -> None:
    for rule in rules_of(layer):
        rule.setLabel(changed(rule.label()))
    renderer, kind = layer.renderer(), _renderer_type(layer)
    if kind == "categorizedSymbol":
        for index, category in enumerate(renderer.categories()):
            renderer.updateCategoryLabel(index, changed(category.label()))
    elif kind == "graduatedSymbol":
        for index, step in enumerate(renderer.ranges()):
            renderer.updateRangeLabel(index, changed(step.label()))


def storm_count(layer: QgsVectorLayer) -> int:
    """Of the storms that it shows, by which its style thins out."""
    return int(variable(layer, keys.STORM_COUNT) or 1)


def has_few_storms(layer: QgsVectorLayer) -> bool:
    return storm_count(layer) <= symbology.FEW_STORMS


def has_room_for_swaths(layer: QgsVectorLayer) -> bool:
    """They are opaque, and in the colours of a forecast's own areas."""
    forecast = variable(layer, keys.FORECAST_IDS).split(",")
    return has_few_storms(layer) and shown_ids(layer).isdisjoint(forecast)


def set_storm_count(layer: QgsVectorLayer, count: int) -> None:
    set_variable(layer, keys.STORM_COUNT, count)
    _keep_symbols(layer)
    if layer.renderer() is not None:
        for symbol in layer.renderer().symbols(QgsRenderContext()):
            _set_fallback(symbol, count)


def _set_fallback(symbol: QgsSymbol, count: int) -> None:
    """The Layers panel of QGIS 3.22 draws its swatches without the layer's variables."""
    for part in (symbol, *symbol.symbolLayers()):
        properties = part.dataDefinedProperties()
        for key in properties.propertyKeys():
            expression = properties.property(key).expressionString()
            if _FALLBACK.search(expression):
                changed = _FALLBACK.sub(str(count), expression)
                properties.setProperty(key, QgsProperty.fromExpression(changed))
        if part is not symbol and part.subSymbol() is not None:
            _set_fallback(part.subSymbol(), count)


def barb_pressure() -> float:
    chosen = (variable(layer, keys.BARB_PRESSURE) for layer in taifu_layers(["levels"]))
    return float(next(chosen, "") or keys.FIRST_BARB_HPA)


def set_barb_pressure(pres_hpa: int) -> None:
    for layer in taifu_layers(["levels"]):
        set_variable(layer, keys.BARB_PRESSURE, pres_hpa)
        for rule in rules_of(layer):
            if rule.children() and keys.BARB_PRESSURE in rule.filterExpression():
                rule.setLabel(str(phrase("Wind at {hpa} hPa", hpa=pres_hpa)))
        present(layer)
        redraw(layer)
