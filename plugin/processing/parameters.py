"""A job's options, the filters and the output as the parameters of an algorithm."""

from __future__ import annotations

from collections.abc import Iterator

from qgis import core
from qgis.core import QgsProcessingParameterBoolean as Switch
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...geocore.jobs import options
from ...geocore.jobs.table import Job
from ...geocore.layers import LAYERS, data_layers
from ..resources import tr

_VECTOR = core.QgsProcessing.SourceType.TypeVector


def parameters_of(job: Job) -> Iterator[Parameter]:
    label = tr("Storms: files or loaded layers")
    yield core.QgsProcessingParameterMultipleLayers("INPUT", label, _VECTOR, optional=True)
    for option in (*job.options, *options.FILTERS):
        yield from (_advanced(each) if option.is_advanced else each for each in _declared(option))
    label = tr("Storms that touch this extent")
    yield core.QgsProcessingParameterExtent("EXTENT", label, optional=True)
    label, windows = tr("Longitudes"), ["-180…180", "0…360"]
    yield _advanced(core.QgsProcessingParameterEnum("LONGITUDES", label, windows, defaultValue=0))
    yield _advanced(Switch("SKIP_BAD", tr("Skip damaged lines"), False))
    yield _advanced(Switch("LOAD", tr("Add the result to the project"), True))
    yield Switch("OVERWRITE", tr("Replace an existing output"), False)
    # Only for this kind of destination does QGIS say whether the user wants it loaded.
    default = core.QgsProcessing.TEMPORARY_OUTPUT
    yield core.QgsProcessingParameterVectorDestination("OUTPUT", tr("Output"), _VECTOR, default)
    if job.picture and job.picture.chart:
        label, kinds = tr(job.picture.chart), "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        yield core.QgsProcessingParameterFileDestination("CHART", label, kinds, None, True, False)


def _declared(option: options.Option) -> Iterator[Parameter]:
    key, label, default = option.parameter, tr(option.label), option.default
    if option.kind == options.SITES:
        yield core.QgsProcessingParameterFeatureSource(key, label, [_VECTOR], optional=True)
        yield core.QgsProcessingParameterPoint("SITE", tr("Or one site"), optional=True)
    elif option.kind == options.LINE:
        yield core.QgsProcessingParameterFeatureSource(key, label, [_VECTOR], optional=True)
    elif option.kind == options.BOX:
        yield core.QgsProcessingParameterExtent(key, label, optional=True)
    elif option.kind == options.FIELD:
        yield core.QgsProcessingParameterField(key, label, None, "SITES", optional=True)
    elif option.kind == options.LAYERS:
        titles = [tr(LAYERS[name].title) for name in data_layers()]
        yield core.QgsProcessingParameterEnum(key, label, titles, allowMultiple=True, optional=True)
    elif option.kind == options.NUMBER:
        double, optional = core.QgsProcessingParameterNumber.Type.Double, default is None
        yield core.QgsProcessingParameterNumber(key, label, double, default, optional, minValue=0)
    elif option.kind == options.SWITCH:
        yield Switch(key, label, default, optional=True)
    else:
        yield core.QgsProcessingParameterString(key, label, optional=True)


def _advanced(parameter: Parameter) -> Parameter:
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameter
