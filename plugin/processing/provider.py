"""Each job as an algorithm in the toolbox: storms and filters in, styled layers out."""

from __future__ import annotations

from pathlib import Path

from qgis import core, utils
from qgis.core import QgsProcessingContext as Context
from qgis.core import QgsProcessingFeedback as Feedback
from qgis.PyQt.QtGui import QIcon

from ...geocore.errors import Problem, TaifuError
from ...geocore.export.drivers import DRIVERS, driver_for, is_container
from ...geocore.jobs.running import Result, load, run
from ...geocore.jobs.table import JOBS, Job
from ...geocore.layers import LAYERS
from ...geocore.present.symbology import FEW_STORMS
from ...geocore.progress import part
from ...geocore.text.messages import phrase
from .. import importing, storage
from ..jobs import DRAWING, Cancelled, progress_of
from ..layer_sites import LayerSites, TableSites
from ..map.loading import load_geopackage
from ..presenting import presentation
from ..requirements import PLOTS, require
from ..resources import icon, tr
from .inputs import Parameters, filters_of, storm_files, values_of
from .parameters import parameters_of
from .styled import style_when_loaded

_TEMPORARY = core.QgsProcessing.TEMPORARY_OUTPUT


class TaifuProvider(core.QgsProcessingProvider):
    def id(self) -> str:
        return "taifu"

    def name(self) -> str:
        return "Taifu"

    def icon(self) -> QIcon:
        return icon("taifu")

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return [suffix[1:] for suffix in DRIVERS]

    def supportedOutputTableExtensions(self) -> list[str]:
        return self.supportedOutputVectorLayerExtensions()

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg"

    def loadAlgorithms(self) -> None:
        for job in JOBS.values():
            self.addAlgorithm(JobAlgorithm(job))


class JobAlgorithm(core.QgsProcessingAlgorithm):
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
        note = tr("The input is files, or Taifu's layers. Without one, all loaded storms are used.")
        return "\n".join([*map(tr, self._job.about.split("\n\n")), note])

    def icon(self) -> QIcon:
        return icon("taifu")

    def tags(self) -> list[str]:
        return ["typhoon", "cyclone", "hurricane", "jma", "ibtracs", "best track", "台風"]

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        for parameter in parameters_of(self._job):
            self.addParameter(parameter)
        for name in self._layer_names:
            title = tr(LAYERS[name].title)
            self.addOutput(core.QgsProcessingOutputVectorLayer(name.upper(), title))

    def checkParameterValues(self, parameters: Parameters, context: Context) -> tuple[bool, str]:
        """QGIS would refuse a best track, and some tables of sites, since it cannot open them."""
        own = ("INPUT", "SITES", "NAME_FIELD", "COURSE_FILE")
        others = {key: value for key, value in parameters.items() if key not in own}
        return super().checkParameterValues({"OUTPUT": _TEMPORARY, **others}, context)

    def validateInputCrs(self, parameters: Parameters, context: Context) -> bool:
        return True

    def prepareAlgorithm(
        self, parameters: Parameters, context: Context, feedback: Feedback
    ) -> bool:
        """On the main thread, where the project and its layers may be read."""
        self._refusal = ""
        self._sources: dict[str, str] = {}
        try:
            require()
            self._files = storm_files(parameters.get("INPUT"), context)
            self._filters = filters_of(self, parameters, context)
            self._values = values_of(self._job.options, self, parameters, context)
            if self._job.needs_sites and self._values["sites"] is None:
                raise TaifuError(phrase("Give either a layer of sites or one site."))
            self._choose_output(parameters, context)
        except TaifuError as error:
            # Raised later, since a script would be told only "there were errors" from here.
            # As text: its traceback would leave the context to Python's collector, in any thread.
            self._refusal = tr(error)
        return True

    def _choose_output(self, parameters: Parameters, context: Context) -> None:
        """A dialog, batch or model says with the output whether to load it; a script not."""
        given, project = parameters.get("OUTPUT") or _TEMPORARY, context.project()
        self._in_model = context.expressionContext().hasVariable("model_name")
        wanted = not self._in_model
        if isinstance(given, core.QgsProcessingOutputLayerDefinition):
            given, wanted = given.sink, given.destinationProject is not None
        self._load = wanted and project is not None
        self._load &= self.parameterAsBoolean(parameters, "LOAD", context)
        path = self.parameterAsFileOutput({"OUTPUT": given}, "OUTPUT", context)
        self._path = Path(path).absolute()
        is_temporary = Path(core.QgsProcessingUtils.tempFolder()) in self._path.parents
        if self._load and utils.iface and is_temporary:
            # A saved project must find its layers the next day.
            stem = storage.stem_of(list(self._files))
            self._path = storage.new_geopackage(self._job.name if self._job.is_analysis else stem)
        if self._load or self._in_model:
            storage.refuse_if_unloadable(self._path)
        if project is not None:
            storage.refuse_if_loaded(self._path, project)

    def processAlgorithm(
        self, parameters: Parameters, context: Context, feedback: Feedback
    ) -> Parameters:
        if self._refusal:
            raise core.QgsProcessingException(self._refusal)
        progress = progress_of(feedback)
        overwrite = self.parameterAsBoolean(parameters, "OVERWRITE", context)
        skip_bad = self.parameterAsBoolean(parameters, "SKIP_BAD", context)
        longitudes = (180, 360)[self.parameterAsEnum(parameters, "LONGITUDES", context)]
        site_problems: list[Problem] = []
        try:
            driver_for(self._path, self._job.makes_grid)  # or `run` would draw a picture
            whole = [file for file, ids in self._files.items() if ids is None]
            picked = {Path(file): ids for file, ids in self._files.items() if ids is not None}
            catalog = load(whole, skip_bad, part(progress, 0, 0.1), picked, **self._filters)
            values, output = dict(self._values), importing.output(self._path, overwrite)
            for name, value in self._values.items():
                if isinstance(value, (LayerSites, TableSites)):
                    values[name] = value.checked(site_problems, values.get("name_field"))
            # Of many storms, a map can only show what they add up to.
            with_overview = self._load and len(catalog.storms) > FEW_STORMS
            working = part(progress, 0.1, 1)
            result = run(self._job, catalog, values, output, longitudes, working, with_overview)
            results = {"OUTPUT": str(self._path)}
            if self.parameterDefinition("CHART") and parameters.get("CHART"):
                require(PLOTS)
                results["CHART"] = self.parameterAsFileOutput(parameters, "CHART", context)
                with DRAWING:
                    result.save_picture(Path(results["CHART"]), overwrite, presentation())
        except Cancelled:
            return {}
        except TaifuError as error:
            raise core.QgsProcessingException(tr(error)) from None
        result.problems[:0] = site_problems
        _report(result, feedback)
        self._sources = _sources(result, self._path)
        return {**results, **{name.upper(): self._sources.get(name) for name in self._layer_names}}

    def postProcessAlgorithm(self, context: Context, feedback: Feedback) -> Parameters:
        if not self._sources or not self._load:
            return {}
        if is_container(self._path) and not self._in_model:
            load_geopackage(self._path, context.project(), list(self._sources))
            return {}
        # A model may run in a thread that must not touch the project, so QGIS loads these later.
        for name, source in self._sources.items():
            title = tr(LAYERS[name].title)
            details = Context.LayerDetails(title, context.project(), name.upper())
            details.forceName = True
            style_when_loaded(details)
            context.addLayerToLoadOnCompletion(source, details)
        return {}


def open_algorithm(algorithm_id: str) -> None:
    import processing

    processing.execAlgorithmDialog(algorithm_id)


def _sources(result: Result, path: Path) -> dict[str, str]:
    """How QGIS opens each layer that was written."""
    if is_container(path):
        return {name: f"{path}|layername={name}" for name in result.written.counts}
    return dict(zip(result.written.counts, map(str, result.written.files)))


def _report(result: Result, feedback: Feedback) -> None:
    feedback.pushInfo(tr("Read {files}").format(files=", ".join(result.catalog.sources)))
    for problem in result.warnings:
        tell = feedback.pushInfo if problem._is_known_oddity else feedback.pushWarning
        tell(tr(problem))
    for line in result.basis:
        feedback.pushInfo(tr(line))
    for name, count in result.written.counts.items():
        feedback.pushInfo(f"{name}: {count}")
    importing.tell_removed(result, feedback.pushInfo)
