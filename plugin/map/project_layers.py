"""Finds Taifu's layers in a project, and the storms and launches that they show."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...geocore.layers import LAYERS, data_layers
from ...geocore.layers.table import LayerRow

# A layer's custom property, saved with the project, that holds its name in the GeoPackage.
KIND = "taifu/layer"
TIME_FIELDS = ("time", "t_start", "t_end")
_MOST_FEATURES, _SAMPLE_SIZE = 10_000, 2000


def kind_of(layer: QgsMapLayer | None) -> str | None:
    kind = layer.customProperty(KIND) if layer is not None and layer.isValid() else None
    return kind if kind and kind in LAYERS else None


def row_of(layer: QgsVectorLayer) -> LayerRow:
    return LAYERS[layer.customProperty(KIND)]


def taifu_layers(kinds: Collection[str] = ()) -> list[QgsVectorLayer]:
    """Those of these kinds, or else all data layers."""
    kinds = kinds or data_layers()
    return [
        layer for layer in QgsProject.instance().mapLayers().values() if kind_of(layer) in kinds
    ]


def source_path(layer: QgsMapLayer) -> Path | None:
    path = (
        QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    )
    return Path(path) if path else None


def by_file(layers: Iterable[QgsVectorLayer]) -> dict[Path, dict[str, QgsVectorLayer]]:
    files: dict[Path, dict[str, QgsVectorLayer]] = {}
    for layer in layers:
        path, kind = source_path(layer), kind_of(layer)
        if path and kind:
            files.setdefault(path, {})[kind] = layer
    return files


def top_down(layers: Collection[str], kind: str | None = None) -> list[str]:
    """These names as a map stacks them; with a kind of record, only those of its data layers."""
    names = (name for name in layers if kind is None or name in data_layers(kind))
    return sorted(names, key=lambda name: -LAYERS[name].z_order)


def first_of(layers: dict[str, QgsVectorLayer], kinds: Iterable[str]) -> list[QgsVectorLayer]:
    """The first of these kinds that is there, as a list of one or none."""
    return [layers[kind] for kind in kinds if kind in layers][:1]


def variable(layer: QgsVectorLayer, name: str) -> str:
    """Empty if it is not set."""
    return str(QgsExpressionContextUtils.layerScope(layer).variable(name) or "")


def set_variable(layer: QgsVectorLayer, name: str, value: object) -> None:
    QgsExpressionContextUtils.setLayerVariable(layer, name, value)


def redraw(layer: QgsVectorLayer) -> None:
    """On the map and in legends, whose swatches QGIS keeps when only a variable changes."""
    layer.legend().itemsChanged.emit()
    repaint(layer)


def repaint(layer: QgsVectorLayer) -> None:
    """A drawing that is under way can put the old look back into QGIS's cache when it ends."""
    canvas = utils.iface.mapCanvas()

    def again() -> None:
        canvas.mapCanvasRefreshed.disconnect(again)
        if not sip.isdeleted(layer):
            layer.triggerRepaint()

    if canvas.isDrawing():
        canvas.mapCanvasRefreshed.connect(again)
    layer.triggerRepaint()


def id_field(layer: QgsVectorLayer) -> str:
    return row_of(layer).key


def attributes_only(layer: QgsVectorLayer, *fields: str) -> QgsFeatureRequest:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    return request.setSubsetOfAttributes(list(fields), layer.fields())


def sampled(layer: QgsVectorLayer, request: QgsFeatureRequest) -> QgsFeatureRequest:
    """Of a very large layer, enough features to tell where it lies."""
    if layer.featureCount() > _MOST_FEATURES:
        ids = layer.allFeatureIds()
        request.setFilterFids(ids[:: len(ids) // _SAMPLE_SIZE])
    return request


def shown_ids(layer: QgsVectorLayer) -> set[str]:
    """The storms or launches that pass the layer's filter."""
    return set(layer.uniqueValues(layer.fields().indexOf(id_field(layer))))


def selected_ids(layer: QgsVectorLayer, most: int = -1) -> list[str]:
    if not layer.selectedFeatureCount():
        return []
    field = id_field(layer)
    features = layer.getSelectedFeatures(attributes_only(layer, field).setLimit(most))
    return list(dict.fromkeys(feature[field] for feature in features))
