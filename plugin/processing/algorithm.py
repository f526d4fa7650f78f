"""A job as an algorithm: storms and filters in, styled layers out."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterVectorDestination,
    QgsProcessingUtils,
)
from qgis.PyQt.QtGui import QIcon

from ...geocore.errors import Problem, TaifuError
from ...geocore.export.drivers import is_container
from ...geocore.jobs.job import Job
from ...geocore.jobs.options import FILTERS
from ...geocore.jobs.running import Result, load, run
from ...geocore.layers import LAYERS
from ...geocore.present.symbology import FEW_STORMS
from ...geocore.progress import part
from ...geocore.text.messages import phrase
from .. import importing, storage
from ..jobs import DRAWING, Cancelled, progress_of
from ..layer_sites import LayerSites
from ..map.loading import load_geopackage
from ..map.view import box_in_degrees
from ..presenting import presentation
from ..requirements import PLOTS, require
from ..resources import icon, tr
from .inputs import Inputs
from .parameters import Parameters, advanced, parameters_of, value_of


class JobAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self._job = job
        self._layer_names = job.layer_names({})

    def createInstance(self) -> JobAlgorithm:
        return JobAlgorithm(self._job)

    def name(self) -> str:
        return self._job.algorithm

    def displayName(self) -> str:
        return tr(self._job.title)

    def shortHelpString(self) -> str:
        inputs = tr(
            "The input is files, or Taifu's layers. Without one, all loaded storms are used."
        )
        return "\n".join([*map(tr, self._job.about.split("\n\n")), inputs])

    def icon(self) -> QIcon:
        return icon("taifu")

    def tags(self) -> list[str]:
        return ["typhoon", "cyclone", "hurricane", "jma", "ibtracs", "best track", "台風"]

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        label, layers = tr("Storms: files or loaded layers"), QgsProcessing.SourceType.TypeVector
        self.addParameter(
            QgsProcessingParameterMultipleLayers("INPUT", label, layers, optional=True)
        )
        for option in (*self._job.options, *FILTERS):
            for each in parameters_of(option):
                self.addParameter(advanced(each) if option.is_advanced else each)
        extent, windows = tr("Storms that touch this extent"), ["-180…180", "0…360"]
        for parameter in (
            QgsProcessingParameterExtent("EXTENT", extent, optional=True),
            advanced(
                QgsProcessingParameterEnum("LONGITUDES", tr("Longitudes"), windows, defaultValue=0)
            ),
            advanced(QgsProcessingParameterBoolean("SKIP_BAD", tr("Skip damaged lines"), False)),
            advanced(
                QgsProcessingParameterBoolean("LOAD", tr("Add the result to the project"), True)
            ),
            QgsProcessingParameterBoolean("OVERWRITE", tr("Replace an existing output"), False),
            # Only for this kind of destination does QGIS say whether the user wants it loaded.
            QgsProcessingParameterVectorDestination(
                "OUTPUT", tr("Output"), layers, QgsProcessing.TEMPORARY_OUTPUT
            ),
        ):
            self.addParameter(parameter)
        if self._job.picture:
            pictures = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
            self.addParameter(
                QgsProcessingParameterFileDestination(
                    "CHART", tr(self._job.picture.title), pictures, None, True, False
                )
            )
        for name in self._layer_names:
            self.addOutput(QgsProcessingOutputVectorLayer(name.upper(), tr(LAYERS[name].title)))

    def checkParameterValues(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """QGIS would refuse a best track, and some tables of sites, since it cannot open them."""
        own = ("INPUT", "SITES", "NAME_FIELD")
        parameters = {"OUTPUT": QgsProcessing.TEMPORARY_OUTPUT, **parameters}
        return super().checkParameterValues(
            {k: v for k, v in parameters.items() if k not in own}, context
        )

    def validateInputCrs(self, parameters: Parameters, context: QgsProcessingContext) -> bool:
        return True

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where the project and its layers may be read."""
        self._refusal: TaifuError | None = None
        self._sources: dict[str, str] = {}
        try:
            require()
            self._inputs = Inputs(parameters.get("INPUT"), context)
            self._filters = self._read_filters(parameters, context)
            self._values = {
                o.name: value_of(o, self, parameters, context) for o in self._job.options
            }
            if self._job.needs_sites and self._values["sites"] is None:
                raise TaifuError(phrase("Give either a layer of sites or one site."))
            self._choose_output(parameters, context)
        except TaifuError as error:
            # Raised later, since a script would be told only "there were errors" from here.
            self._refusal = error
        return True

    def _read_filters(self, parameters: Parameters, context: QgsProcessingContext) -> Parameters:
        typed = {each.name: value_of(each, self, parameters, context) for each in FILTERS}
        if parameters.get("EXTENT"):
            if typed["bbox"]:
                raise TaifuError(phrase("Give an extent or a box, not both."))
            extent = self.parameterAsExtent(parameters, "EXTENT", context)
            crs = self.parameterAsExtentCrs(parameters, "EXTENT", context)
            typed["bbox"] = box_in_degrees(extent, crs)
        return typed

    def _choose_output(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """A dialog, batch or model says with the output whether to load it; a script not."""
        given, project = (
            parameters.get("OUTPUT") or QgsProcessing.TEMPORARY_OUTPUT,
            context.project(),
        )
        self._in_model = context.expressionContext().hasVariable("model_name")
        wanted = not self._in_model
        if isinstance(given, QgsProcessingOutputLayerDefinition):
            given, wanted = given.sink, given.destinationProject is not None
        self._load = wanted and project is not None
        self._load &= self.parameterAsBoolean(parameters, "LOAD", context)
        self._path = Path(
            self.parameterAsFileOutput({"OUTPUT": given}, "OUTPUT", context)
        ).absolute()
        if (
            self._load
            and utils.iface
            and Path(QgsProcessingUtils.tempFolder()) in self._path.parents
        ):
            # A saved project must find its layers the next day.
            stem = storage.stem_of(list(self._inputs.files))
            self._path = storage.new_geopackage(self._job.name if self._job.is_analysis else stem)
        if self._load or self._in_model:
            storage.refuse_if_unloadable(self._path)
        if project is not None:
            storage.refuse_if_loaded(self._path, project)

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        progress = progress_of(feedback)
        skip_bad, overwrite = (
            self.parameterAsBoolean(parameters, key, context) for key in ("SKIP_BAD", "OVERWRITE")
        )
        longitudes = (180, 360)[self.parameterAsEnum(parameters, "LONGITUDES", context)]
        site_problems: list[Problem] = []
        try:
            if self._refusal:
                raise self._refusal
            inputs, reading = self._inputs, part(progress, 0, 0.1)
            catalog = load(inputs.whole, skip_bad, reading, inputs.picked, **self._filters)
            result = run(
                self._job,
                catalog,
                self._with_checked_sites(site_problems),
                importing.output(self._path, overwrite),
                longitudes,
                part(progress, 0.1, 1),
                # Of many storms, a map can only show what they add up to.
                with_overview=self._load and len(catalog.storms) > FEW_STORMS,
            )
            results = {"OUTPUT": str(self._path)}
            if self._job.picture and parameters.get("CHART"):
                require(PLOTS)
                results["CHART"] = self.parameterAsFileOutput(parameters, "CHART", context)
                with DRAWING:
                    result.save_picture(Path(results["CHART"]), overwrite, presentation())
        except Cancelled:
            return {}
        except TaifuError as error:
            raise QgsProcessingException(tr(error)) from None
        result.problems[:0] = site_problems
        _report(result, feedback)
        self._sources = _sources(result, self._path)
        return {**results, **{name.upper(): self._sources.get(name) for name in self._layer_names}}

    def _with_checked_sites(self, problems: list[Problem]) -> dict[str, Any]:
        sites = self._values.get("sites")
        if not isinstance(sites, LayerSites):
            return self._values
        return {**self._values, "sites": sites.checked(problems, self._values["name_field"])}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        if not self._sources or not self._load:
            return {}
        if is_container(self._path) and not self._in_model:
            load_geopackage(self._path, context.project(), list(self._sources))
            return {}
        # A model may run in a thread that must not touch the project, so QGIS loads these later.
        for name, source in self._sources.items():
            title = tr(LAYERS[name].title)
            details = QgsProcessingContext.LayerDetails(title, context.project(), name.upper())
            details.forceName = True
            context.addLayerToLoadOnCompletion(source, details)
        return {}


def _sources(result: Result, path: Path) -> dict[str, str]:
    """How QGIS opens each layer that was written."""
    if is_container(path):
        return {name: f"{path}|layername={name}" for name in result.written.counts}
    return dict(zip(result.written.counts, map(str, result.written.files)))


def _report(result: Result, feedback: QgsProcessingFeedback) -> None:
    feedback.pushInfo(tr("Read {files}").format(files=", ".join(result.catalog.sources)))
    for problem in result.warnings:
        tell = feedback.pushInfo if problem._is_known_oddity else feedback.pushWarning
        tell(tr(problem))
    for line in result.basis:
        feedback.pushInfo(tr(line))
    for name, count in result.written.counts.items():
        feedback.pushInfo(f"{name}: {count}")
    importing.tell_removed(result, feedback.pushInfo)
