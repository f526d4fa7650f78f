"""Puts a layer's legend, field labels and map tip into the language of QGIS."""

from __future__ import annotations

import re

from qgis.core import QgsEditorWidgetSetup, QgsExpression, QgsVectorLayer

from ..resources import tr

_QUOTED = re.compile(r"'((?:[^']|'')*)'")  # a text in an expression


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
    if layer.renderer() is not None:
        _translate_legend(layer)


def _translated(quoted: re.Match[str]) -> str:
    text = quoted[1].replace("''", "'")
    return quoted[0] if tr(text) == text else str(QgsExpression.quotedString(tr(text)))


def _translate_legend(layer: QgsVectorLayer) -> None:
    renderer = layer.renderer()
    if renderer.type() == "RuleRenderer":
        for rule in renderer.rootRule().children():
            rule.setLabel(tr(rule.label()))
    elif renderer.type() == "categorizedSymbol":
        for index, category in enumerate(renderer.categories()):
            renderer.updateCategoryLabel(index, tr(category.label()))
    elif renderer.type() == "graduatedSymbol":
        for index, step in enumerate(renderer.ranges()):
            renderer.updateRangeLabel(index, tr(step.label()))
