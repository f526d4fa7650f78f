"""What an algorithm is given as storms: files, or Taifu's layers in the project."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsVectorLayer,
)

from ...geocore.errors import TaifuError
from ...geocore.geopackage.contents import layers_in
from ...geocore.layers import LAYERS, data_layers
from ...geocore.text.messages import phrase
from ..map.project_layers import kind_of, shown_ids, source_path


class Inputs:
    """Made on the main thread, where layers may be asked; read in the background."""

    def __init__(self, given: Any, context: QgsProcessingContext) -> None:
        # For each file the ids that its layers' filters leave, or None for all that it holds.
        self.files: dict[str, set[str] | None] = {}
        self._context = context
        for each in self._flattened(given):
            self._add(each)
        if not self.files and context.project() is not None:
            loaded = context.project().mapLayers().values()
            paths = (source_path(layer) for layer in loaded if kind_of(layer) in data_layers())
            self.files = dict.fromkeys(map(str, paths))
        if not self.files:
            raise TaifuError(phrase("Choose files, or open a best track first."))

    def _flattened(self, given: Any) -> list[Any]:
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            given = given.source
        if isinstance(given, QgsProperty):
            given = given.value(self._context.expressionContext())[0]
        if isinstance(given, (list, tuple)):
            return [each for item in given for each in self._flattened(item)]
        return [given] if isinstance(given, QgsMapLayer) or given else []

    def _add(self, given: Any) -> None:
        layer = given if isinstance(given, QgsMapLayer) else self._layer_named(str(given))
        if layer is None:
            # The source of a layer, as an earlier step of a model gives it, stands for its file.
            self.files[str(given).partition("|layername=")[0]] = None
            return
        path = source_path(layer)
        if path is None or not path.is_file():
            message = phrase(
                "The layer {layer} holds no storms. Choose one of Taifu's layers, or a file.",
                layer=layer.name(),
            )
            raise TaifuError(message)
        earlier = self.files.get(str(path), set())
        if earlier is not None and _is_filtered(layer, path):
            self.files[str(path)] = earlier | shown_ids(layer)
        else:
            self.files[str(path)] = None

    def _layer_named(self, text: str) -> QgsMapLayer | None:
        project = self._context.project()
        if project is None or Path(text).is_file():
            return None
        layers = project.mapLayers().values()
        return next(
            (each for each in layers if text in (each.id(), each.source(), each.name())), None
        )

    @property
    def whole(self) -> list[str]:
        return [file for file, ids in self.files.items() if ids is None]

    @property
    def picked(self) -> dict[Path, set[str]]:
        return {Path(file): ids for file, ids in self.files.items() if ids is not None}


def _is_filtered(layer: QgsMapLayer, path: Path) -> bool:
    if not (isinstance(layer, QgsVectorLayer) and layer.subsetString() and layers_in(path)):
        return False
    return any(row.key in layer.fields().names() for row in LAYERS.values())
