"""Puts a layer's legend, field labels and map tip into its reader's language, zone and units."""

from __future__ import annotations

import json
from typing import Callable

from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

from ...geocore.layers import LAYERS
from ...geocore.present.qml import Wording, keys
from ..presenting import agency_of, presentation
from .project_layers import redraw, set_variable, taifu_layers, variable

# A layer's custom property: the words as stored, by the words that replaced them.
_REPLACED = "taifu/replaced_labels"


def wording_of(layer: QgsVectorLayer) -> Wording:
    return Wording(layer.customProperty(keys.MESSAGES), presentation(), agency_of([layer]))


def present_all() -> None:
    """Bring every layer of Taifu's, in each of its styles, to the reader's language and setting."""
    for layer in taifu_layers(LAYERS):
        if all(variable(layer, key) == value for key, value in wording_of(layer).variables.items()):
            continue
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
