"""Puts a layer's legend, field labels and map tip into its reader's language, zone and units."""

from __future__ import annotations

import json
import re
from typing import Callable

from qgis.core import (
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsExpressionContextUtils,
    QgsProject,
    QgsVectorLayer,
)

from ...geocore.present.qml import variables_for
from ..presenting import agency_of, in_units, presentation
from ..resources import tr
from .project_layers import kind_of, redraw

_QUOTED = re.compile(r"'((?:[^']|'')*)'")  # a text in an expression
# A layer's custom property: the legend's words as stored, by the words that replaced them.
_REPLACED = "taifu/replaced_labels"


def translate_layer(layer: QgsVectorLayer) -> None:
    for index in layer.attributeList():
        setup = layer.editorWidgetSetup(index)
        if alias := layer.attributeAlias(index):
            layer.setFieldAlias(index, tr(alias))
        if setup.type() == "ValueMap" and isinstance(entries := setup.config().get("map"), list):
            words = [{tr(word): code for word, code in entry.items()} for entry in entries]
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": words}))
    layer.updateFields()  # QGIS 3.22 hides a field's widget from a new alias until this
    layer.setMapTipTemplate(_QUOTED.sub(_translated, layer.mapTipTemplate()))
    _relabel(layer, tr)


def _translated(quoted: re.Match[str]) -> str:
    text = quoted[1].replace("''", "'")
    return quoted[0] if tr(text) == text else str(QgsExpression.quotedString(tr(text)))


def present_all() -> None:
    """Bring every layer of Taifu's, in each of its styles, to the setting for zone and units."""
    for layer in filter(kind_of, QgsProject.instance().mapLayers().values()):
        styles = layer.styleManager()
        current, scope = styles.currentStyle(), QgsExpressionContextUtils.layerScope(layer)
        if all(scope.variable(name) == value for name, value in _variables(layer).items()):
            continue
        for name in sorted(styles.styles(), key=lambda each: each == current):
            styles.setCurrentStyle(name)
            present(layer)
        redraw(layer)


def _variables(layer: QgsVectorLayer) -> dict[str, str]:
    return variables_for(presentation(), agency_of([layer]))


def present(layer: QgsVectorLayer) -> None:
    """Labels and map tips follow variables. A legend cannot, so its words are replaced."""
    for name, value in _variables(layer).items():
        QgsExpressionContextUtils.setLayerVariable(layer, name, value)
    if kind_of(layer) == "levels":
        return  # a barb's feathers count knots everywhere
    stored, replaced = json.loads(layer.customProperty(_REPLACED) or "{}"), {}

    def in_setting(label: str) -> str:
        plain = stored.get(label, label)
        shown = in_units(plain, agency_of([layer]))
        if shown != plain:
            replaced[shown] = plain
        return shown

    _relabel(layer, in_setting)
    layer.setCustomProperty(_REPLACED, json.dumps(replaced))


def _relabel(layer: QgsVectorLayer, changed: Callable[[str], str]) -> None:
    renderer = layer.renderer()
    kind = None if renderer is None else renderer.type()
    if kind == "RuleRenderer":
        for rule in renderer.rootRule().descendants():
            rule.setLabel(changed(rule.label()))
    elif kind == "categorizedSymbol":
        for index, category in enumerate(renderer.categories()):
            renderer.updateCategoryLabel(index, changed(category.label()))
    elif kind == "graduatedSymbol":
        for index, step in enumerate(renderer.ranges()):
            renderer.updateRangeLabel(index, changed(step.label()))
