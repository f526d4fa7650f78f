"""``taifu:import``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext, QgsProcessingParameterEnum

from ...geocore.catalog import Catalog
from ...geocore.layers.fields import DATA_LAYERS, SCHEMAS
from ...geocore.progress import Progress
from ..resources import tr
from .base import Parameters, TaifuAlgorithm

if TYPE_CHECKING:
    from ...geocore.export.outputs import Output, Written


class ImportAlgorithm(TaifuAlgorithm):
    def name(self) -> str:
        return "import"

    def displayName(self) -> str:
        return tr("Import JMA files")

    def shortHelpString(self) -> str:
        return tr(
            "Turns JMA best tracks, position tables and aerological files into styled layers in a "
            "GeoPackage. Files are known by their content, also inside .zip and .gz. A filter "
            "keeps whole storms; seasons and extent filter launches too."
        )

    def add_own_parameters(self) -> None:
        titles = [tr(SCHEMAS[name].title) for name in DATA_LAYERS]
        text = tr("Layers (all, if none is chosen)")
        self.addParameter(
            QgsProcessingParameterEnum("LAYERS", text, titles, allowMultiple=True, optional=True)
        )

    def prepare_own(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        # QGIS reads a choice that was left out as the first one.
        given = parameters.get("LAYERS") not in (None, "")
        chosen = self.parameterAsEnums(parameters, "LAYERS", context) if given else []
        self._layers = [DATA_LAYERS[index] for index in chosen] or None

    def write(
        self, catalog: Catalog, output: Output, longitudes: int, progress: Progress
    ) -> Written:
        from ...geocore.export.outputs import write_data

        return write_data(catalog, output, self._layers, longitudes, progress)
