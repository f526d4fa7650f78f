"""Finds Taifu's layers in a project, and the storms and launches that they show."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsDataProvider,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...geocore.layers import LAYERS, data_layers
from ...geocore.layers.table import LayerRow
from ...geocore.model.kinds import SOUNDINGS, STORMS

# A layer's custom property, saved with the project, that holds its name in the GeoPackage.
KIND = "taifu/layer"
TIME_FIELDS = ("time", "t_start", "t_end")
MOST_FEATURES, _SAMPLE_SIZE = 10_000, 2000
Layers = dict[str, QgsVectorLayer]  # of one file, by their names in it


def kind_of(layer: QgsMapLayer | None) -> str | None:
    kind = layer.customProperty(KIND) if layer is not None and layer.isValid() else None
    return kind if kind and kind in LAYERS else None


def row_of(layer: QgsVectorLayer) -> LayerRow:
    return LAYERS[layer.customProperty(KIND)]


def taifu_layers(kinds: Collection[str] = ()) -> list[QgsVectorLayer]:
    """Those of these kinds, or else all data layers."""
    kinds, layers = kinds or data_layers(), QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if kind_of(layer) in kinds]


def storm_layers() -> list[QgsVectorLayer]:
    return taifu_layers(data_layers(STORMS))


def sounding_layers() -> list[QgsVectorLayer]:
    return taifu_layers(data_layers(SOUNDINGS))


def is_of_soundings(layer: QgsMapLayer | None) -> bool:
    return kind_of(layer) in data_layers(SOUNDINGS)


def is_area(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry)


def is_scratch(layer: QgsMapLayer) -> bool:
    """Not QGIS's ``isTemporary``, which is also true of any file in a temporary folder."""
    return bool(layer.providerType() == "memory")


def source_path(layer: QgsMapLayer) -> Path | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Path(parts["path"]) if parts.get("path") else None


def set_source(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(
        source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
    )


def by_file(layers: Iterable[QgsVectorLayer]) -> dict[Path, Layers]:
    files: dict[Path, Layers] = {}
    for layer in layers:
        path, kind = source_path(layer), kind_of(layer)
        if path and kind:
            files.setdefault(path, {})[kind] = layer
    return files


def top_down(layers: Collection[str], kind: str | None = None) -> list[str]:
    """These names as a map stacks them; with a kind of record, only those of its data layers."""
    names = (name for name in layers if kind is None or name in data_layers(kind))
    return sorted(names, key=lambda name: -LAYERS[name].z_order)


def first_of(layers: Layers, kinds: Iterable[str]) -> list[QgsVectorLayer]:
    """The first of these kinds that is there, as a list of one or none."""
    return [layers[kind] for kind in kinds if kind in layers][:1]


def storms_in(layers: Layers) -> list[QgsVectorLayer]:
    """The layer that best stands for a file's storms, as a list of one or none."""
    return first_of(layers, data_layers(STORMS))


def launches_in(layers: Layers) -> list[QgsVectorLayer]:
    return first_of(layers, data_layers(SOUNDINGS))


def latest(layer: QgsVectorLayer) -> str:
    """A condition for the bulletins that still stand. It is empty for a layer of anything else."""
    return '"latest"' if "latest" in layer.fields().names() else ""


def variable(layer: QgsVectorLayer, name: str) -> str:
    """Empty if it is not set."""
    return str(QgsExpressionContextUtils.layerScope(layer).variable(name) or "")


def ids_in(layer: QgsVectorLayer, name: str) -> set[str]:
    """The storms that a variable lists."""
    return set(variable(layer, name).split(",")) - {""}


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


def attributes_only(layer: QgsVectorLayer, *fields: str) -> QgsFeatureRequest:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    return request.setSubsetOfAttributes(list(fields), layer.fields())


def boxes_of(layer: QgsVectorLayer, request: QgsFeatureRequest) -> list[QgsRectangle]:
    """Of each part of each feature; of a very large layer, enough to tell where it lies."""
    if request.filterExpression() is None and layer.featureCount() > MOST_FEATURES:
        ids = layer.allFeatureIds()
        request.setFilterFids(ids[:: len(ids) // _SAMPLE_SIZE])
    shapes = (feature.geometry() for feature in layer.getFeatures(request.setNoAttributes()))
    return [part.boundingBox() for shape in shapes for part in shape.asGeometryCollection()]


def shown_ids(layer: QgsVectorLayer) -> set[str]:
    """The storms or launches that pass the layer's filter."""
    return set(layer.uniqueValues(layer.fields().indexOf(row_of(layer).key)))


def selected_ids(layer: QgsVectorLayer, most: int = -1) -> list[str]:
    if not layer.selectedFeatureCount():
        return []
    field = row_of(layer).key
    features = layer.getSelectedFeatures(attributes_only(layer, field).setLimit(most))
    return list(dict.fromkeys(feature[field] for feature in features))
