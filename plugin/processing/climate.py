"""``taifu:climate``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext, QgsProcessingParameterNumber

from ...geocore.catalog import Catalog
from ...geocore.progress import Progress
from ..resources import tr
from .base import DOUBLE, Parameters, TaifuAlgorithm

if TYPE_CHECKING:
    from ...geocore.export.outputs import Output, Written


class ClimateAlgorithm(TaifuAlgorithm):
    only_layer = "climate"

    def name(self) -> str:
        return "climate"

    def displayName(self) -> str:
        return tr("Climate grid")

    def shortHelpString(self) -> str:
        return tr(
            "Counts for each cell the storms whose track touched it, and those whose 30 and 50 kt "
            "swaths covered its centre, in total and per year. A season without a matching storm "
            "still counts as a season. Wind hits are per season with radii, which begin in 1977."
        )

    def add_own_parameters(self) -> None:
        self.addParameter(
            QgsProcessingParameterNumber("CELL", tr("Cell size") + " (°)", DOUBLE, 1, minValue=0)
        )

    def prepare_own(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._cell_deg = self.parameterAsDouble(parameters, "CELL", context)

    def write(
        self, catalog: Catalog, output: Output, longitudes: int, progress: Progress
    ) -> Written:
        from ...geocore.export.outputs import write_climate

        return write_climate(catalog, output, self._cell_deg, longitudes, progress)
