"""Puts a layer's legend, field labels and map tip into the language of QGIS."""

from __future__ import annotations

from qgis.core import QgsEditorWidgetSetup, QgsExpression, QgsVectorLayer

from ...geocore.export.styles import alias
from ...geocore.formats.jma.codes import GRADES
from ...geocore.layers.fields import Schema
from ..resources import tr


def translate_layer(layer: QgsVectorLayer, schema: Schema) -> None:
    for field in schema.fields:
        index = layer.fields().indexOf(field.name)
        setup = layer.editorWidgetSetup(index)
        if layer.attributeAlias(index) == alias(field.label, field.unit):
            layer.setFieldAlias(index, alias(tr(field.label), field.unit))
        if setup.type() == "ValueMap" and isinstance(entries := setup.config().get("map"), list):
            words = [{tr(word): code for word, code in entry.items()} for entry in entries]
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": words}))
    layer.updateFields()  # QGIS 3.22 hides a field's widget from a new alias until this

    tip = layer.mapTipTemplate()
    for word in GRADES.values():
        tip = tip.replace(QgsExpression.quotedString(word), QgsExpression.quotedString(tr(word)))
    layer.setMapTipTemplate(tip)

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
