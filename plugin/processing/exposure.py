"""``taifu:exposure``."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsWkbTypes,
)

from ...geocore.catalog import Catalog
from ...geocore.errors import Problem, TaifuError
from ...geocore.progress import Progress
from ...geocore.sites.given import TABLE_SUFFIXES, to_sites
from ...geocore.sites.headings import find_column
from ...geocore.sites.model import Site, Sites, checked_sites
from ...geocore.sites.names import NAME_HEADINGS
from ..map.loaded import source_path
from ..map.view import WGS84, to_degrees
from ..resources import tr
from .base import DOUBLE, Parameters, TaifuAlgorithm

if TYPE_CHECKING:
    from ...geocore.export.outputs import Output, Written


class ExposureAlgorithm(TaifuAlgorithm):
    only_layer = "exposure"

    def name(self) -> str:
        return "exposure"

    def displayName(self) -> str:
        return tr("Exposure of sites")

    def shortHelpString(self) -> str:
        return tr(
            "For each site and storm: the closest approach, the storm's strength then, and entry, "
            "exit and hours in the 30 and 50 kt areas, which move and grow between fixes. Sites "
            "are a point layer in any CRS, a CSV file such as name,lon,lat, or one point. A wind "
            "area is JMA's analysis of where such winds could blow, not a measurement at the site."
        )

    def add_own_parameters(self) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorPoint, QgsProcessing.SourceType.TypeVector]
        for parameter in (
            QgsProcessingParameterFeatureSource(
                "SITES", tr("Sites: a point layer or a CSV file"), kinds, optional=True
            ),
            QgsProcessingParameterField(
                "NAME_FIELD", tr("Field with the sites' names"), None, "SITES", optional=True
            ),
            QgsProcessingParameterPoint("SITE", tr("Or one site"), optional=True),
            QgsProcessingParameterNumber(
                "WITHIN", tr("Also list storms that came within") + " (km)", DOUBLE, 300, minValue=0
            ),
        ):
            self.addParameter(parameter)

    def prepare_own(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._within_km = self.parameterAsDouble(parameters, "WITHIN", context)
        self._problems: list[Problem] = []
        if bool(parameters.get("SITES")) == bool(parameters.get("SITE")):
            raise TaifuError(tr("Give either a layer of sites or one site."))
        if parameters.get("SITE"):
            point = self.parameterAsPoint(
                parameters, "SITE", context, QgsCoordinateReferenceSystem(WGS84)
            )
            self._sites = checked_sites([Site(None, point.x(), point.y())])
            return
        source = self.parameterAsSource(parameters, "SITES", context)
        layer = self.parameterAsVectorLayer(parameters, "SITES", context)
        file = source_path(layer) if layer is not None else None
        if source is not None and source.wkbType() != QgsWkbTypes.Type.NoGeometry:
            name_field = self.parameterAsString(parameters, "NAME_FIELD", context)
            self._sites = _layer_sites(source, name_field)._replace(path=file)
            return
        # A table is read as the command reads it: QGIS knows fewer encodings and decimal marks.
        path = file or Path(self.parameterAsString(parameters, "SITES", context))
        if path.suffix.lower() not in TABLE_SUFFIXES:
            raise TaifuError(
                tr("The sites must be points, or a CSV file with longitudes and latitudes.")
            )
        self._sites = to_sites(path, self._problems)

    def write(
        self, catalog: Catalog, output: Output, longitudes: int, progress: Progress
    ) -> Written:
        from ...geocore.export.outputs import write_exposure

        written = write_exposure(
            catalog, output, self._sites, self._within_km, longitudes, progress
        )
        return written._replace(problems=self._problems + written.problems)


def _layer_sites(source: QgsProcessingFeatureSource, name_field: str) -> Sites:
    if not source.sourceCrs().isValid():
        raise TaifuError(tr("The layer of sites has no CRS. Set it in the layer's properties."))
    fields = source.fields().names()
    column = (
        fields.index(name_field) if name_field in fields else find_column(fields, NAME_HEADINGS)
    )
    transform = to_degrees(source.sourceCrs())

    def site(feature: QgsFeature) -> Site:
        name = None if column is None or feature[column] in (None, NULL) else str(feature[column])
        points = list(feature.geometry().vertices())
        if len(points) > 1:
            raise TaifuError(tr("Each site must be one point. Use centroids or single parts."))
        try:
            place = transform.transform(points[0].x(), points[0].y())
        except (IndexError, QgsCsException):
            return Site(name, math.nan, math.nan)
        return Site(name, place.x(), place.y())

    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return checked_sites(
        map(site, source.getFeatures(QgsFeatureRequest(), unchecked)), source.sourceName()
    )
