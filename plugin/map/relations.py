"""Leads from a track or a launch to its parts, in forms and tables."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsAttributeEditorRelation,
    QgsEditFormConfig,
    QgsEditorWidgetSetup,
    QgsProject,
    QgsRelation,
    QgsRelationContext,
    QgsVectorLayer,
)

from ...geocore.layers import LAYERS
from ..resources import tr
from .loaded import Layers, row_of


def relate(layers: Layers, project: QgsProject) -> None:
    for name, parent in layers.items():
        parts = (layers[part] for part in LAYERS if part in layers and LAYERS[part].parent == name)
        if relations := [_link(parent, each, project) for each in parts]:
            _use_tabs(parent, relations)


def _link(parent: QgsVectorLayer, child: QgsVectorLayer, project: QgsProject) -> QgsRelation:
    # Left to itself, QGIS gives the id a widget for a relation that it does not name.
    key = row_of(child).key
    child.setEditorWidgetSetup(child.fields().indexOf(key), QgsEditorWidgetSetup("TextEdit", {}))
    relation = QgsRelation(QgsRelationContext(project))
    relation.setId(f"taifu_{child.id()}")
    relation.setName(child.name())
    relation.setReferencedLayer(parent.id())
    relation.setReferencingLayer(child.id())
    relation.addFieldPair(key, key)
    project.relationManager().addRelation(relation)
    return relation


def _use_tabs(parent: QgsVectorLayer, relations: list[QgsRelation]) -> None:
    """On one page, the wide tables of the parts would push the values out of sight."""
    form = parent.editFormConfig()
    form.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    form.clearTabs()
    root = form.invisibleRootContainer()
    values = QgsAttributeEditorContainer(tr("Values"), root)
    for index, name in enumerate(parent.fields().names()):
        values.addChildElement(QgsAttributeEditorField(name, index, values))
        form.setLabelOnTop(index, True)  # beside its value, a long label needs a wide window
        # A spin box has its number at the far right.
        may_spin = parent.editorWidgetSetup(index).type() in ("", "Range")
        if may_spin and parent.fields()[index].isNumeric():
            parent.setEditorWidgetSetup(index, QgsEditorWidgetSetup("TextEdit", {}))
    tabs = [values]
    for relation in relations:
        tabs.append(QgsAttributeEditorContainer(relation.name(), root))
        table = QgsAttributeEditorRelation(relation, tabs[-1])
        table.setRelationWidgetTypeId("relation_editor")
        tabs[-1].addChildElement(table)
    for tab in tabs:
        if hasattr(tab, "setType"):  # from QGIS 3.32
            tab.setType(Qgis.AttributeEditorContainerType.Tab)
        else:
            tab.setIsGroupBox(False)
        form.addTab(tab)
    parent.setEditFormConfig(form)
