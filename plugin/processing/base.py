"""What the three algorithms share: files and filters in, a styled GeoPackage out."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis import utils
from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingUtils,
)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QIcon

from ...geocore.catalog import Catalog
from ...geocore.errors import TaifuError
from ...geocore.export.geopackage import layers_in
from ...geocore.export.restore import restore
from ...geocore.progress import Progress, part
from ...geocore.selection import Filters
from .. import importing, storage
from ..jobs import Cancelled, progress_of
from ..map.loading import load_geopackage
from ..map.view import box_in_degrees
from ..requirements import require
from ..resources import icon, tr

if TYPE_CHECKING:
    from ...geocore.export.outputs import Output, Written

Parameters = dict[str, Any]
DOUBLE = QgsProcessingParameterNumber.Type.Double


class TaifuAlgorithm(QgsProcessingAlgorithm):
    """Subclasses add their own parameters, read them in ``prepare_own``, and ``write``."""

    only_layer: str | None = None  # the one to load, where a file may hold others

    def add_own_parameters(self) -> None:
        raise NotImplementedError

    def prepare_own(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        raise NotImplementedError

    def write(
        self, catalog: Catalog, output: Output, longitudes: int, progress: Progress
    ) -> Written:
        raise NotImplementedError

    def createInstance(self) -> TaifuAlgorithm:
        return type(self)()

    def icon(self) -> QIcon:
        return icon("taifu")

    def tags(self) -> list[str]:
        return ["typhoon", "cyclone", "jma", "best track", "台風"]

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        files = QgsProcessing.SourceType.TypeFile
        self.addParameter(QgsProcessingParameterMultipleLayers("INPUT", tr("JMA files"), files))
        self.add_own_parameters()
        for key, text in (
            ("SEASON", tr("Seasons, such as 2018 or 2001-2010")),
            ("NAME", tr("Storm names")),
            ("STORM", tr("Storm numbers, such as 201821 or 1821")),
        ):
            self.addParameter(QgsProcessingParameterString(key, text, optional=True))
        self.addParameter(
            QgsProcessingParameterNumber(
                "MIN_WIND", tr("Wind of at least") + " (kt)", DOUBLE, optional=True, minValue=0
            )
        )
        self.addParameter(
            QgsProcessingParameterExtent(
                "EXTENT", tr("Storms that touch this extent"), optional=True
            )
        )
        for parameter in (
            QgsProcessingParameterString(
                "BBOX", tr("Or this box: west,south,east,north"), optional=True
            ),
            QgsProcessingParameterEnum(
                "LONGITUDES", tr("Longitudes"), ["-180…180", "0…360"], defaultValue=0
            ),
            QgsProcessingParameterBoolean("SKIP_BAD", tr("Skip damaged lines"), False),
        ):
            parameter.setFlags(
                parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
            self.addParameter(parameter)
        self.addParameter(
            QgsProcessingParameterBoolean("OVERWRITE", tr("Replace an existing output"), False)
        )
        self.addParameter(
            QgsProcessingParameterBoolean("LOAD", tr("Add the result to the project"), True)
        )
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", "GeoPackage", "GeoPackage (*.gpkg)")
        )

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where the project and its layers may be read."""
        self._inputs = self.parameterAsFileList(parameters, "INPUT", context)
        self._load = (
            self.parameterAsBoolean(parameters, "LOAD", context) and context.project() is not None
        )
        self._path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        self._refusal: TaifuError | None = None
        try:
            require()
            self._filters = self._read_filters(parameters, context)
            self.prepare_own(parameters, context)
            if self._path.suffix.lower() != ".gpkg":
                raise TaifuError(tr("The output must be a GeoPackage (.gpkg)."))
            temporary = Path(QgsProcessingUtils.tempFolder()) in self._path.parents
            if self._load and temporary and utils.iface and self._inputs:
                # A saved project must find its layers the next day.
                self._path = storage.new_geopackage(
                    self.only_layer or storage.stem_of(self._inputs)
                )
            if context.project() is not None:
                storage.refuse_if_loaded(self._path, context.project())
        except TaifuError as error:
            # Raised later, since a script would be told only "there were errors" from here.
            self._refusal = error
        return True

    def _read_filters(self, parameters: Parameters, context: QgsProcessingContext) -> Filters:
        typed: dict[str, Any] = {
            key.lower(): self.parameterAsString(parameters, key, context).strip() or None
            for key in ("SEASON", "NAME", "STORM", "BBOX")
        }
        if parameters.get("EXTENT"):
            if typed["bbox"]:
                raise TaifuError(tr("Give an extent or a box, not both."))
            extent = self.parameterAsExtent(parameters, "EXTENT", context)
            typed["bbox"] = box_in_degrees(
                extent, self.parameterAsExtentCrs(parameters, "EXTENT", context)
            )
        return Filters.parse(
            **typed, min_wind=self.parameterAsDouble(parameters, "MIN_WIND", context) or None
        )

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        progress = progress_of(feedback)
        skip_bad, overwrite = (
            self.parameterAsBoolean(parameters, key, context) for key in ("SKIP_BAD", "OVERWRITE")
        )
        longitudes = (180, 360)[self.parameterAsEnum(parameters, "LONGITUDES", context)]
        try:
            if self._refusal:
                raise self._refusal
            catalog = _read(self._inputs, skip_bad, part(progress, 0, 0.1)).select(self._filters)
            output = importing.output(self._path, overwrite)
            written = self.write(catalog, output, longitudes, part(progress, 0.1, 1))
        except Cancelled:
            self._load = False
            return {}
        except TaifuError as error:
            raise QgsProcessingException(str(error)) from None
        for problem in catalog.problems + written.problems:
            feedback.pushWarning(str(problem))
        for name, count in written.counts.items():
            feedback.pushInfo(f"{name}: {count}")
        importing.tell_removed(written, feedback.pushInfo)
        return {"OUTPUT": str(self._path)}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        # In a model this runs in the model's thread, which must not touch the project.
        if self._load and QThread.currentThread() == context.project().thread():
            load_geopackage(self._path, context.project(), self.only_layer)
        return {}


def _read(inputs: list[str], skip_bad: bool, progress: Progress) -> Catalog:
    """JMA's files, and GeoPackages that Taifu made of such."""
    stored = [path for path in inputs if layers_in(Path(path))]
    parts = [restore(Path(path)) for path in stored]
    if len(stored) < len(inputs) or not inputs:
        parts.append(
            Catalog.read([path for path in inputs if path not in stored], skip_bad, progress)
        )
    return Catalog.merged(parts)
