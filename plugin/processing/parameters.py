"""The options of jobs and filters as Processing parameters, and their values."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ...geocore.errors import TaifuError
from ...geocore.jobs import options
from ...geocore.layers import LAYERS, data_layers
from ...geocore.sites import is_table
from ...geocore.text.messages import phrase
from ..layer_sites import LayerSites
from ..map.project_layers import source_path
from ..map.view import WGS84
from ..resources import tr
from ..storage import refuse_if_unloadable

Parameters = dict[str, Any]


def parameters_of(option: options.Option) -> Iterator[QgsProcessingParameterDefinition]:
    key, label = option.parameter, tr(option.label)
    if option.kind == options.SITES:
        kinds = [QgsProcessing.SourceType.TypeVector]
        yield QgsProcessingParameterFeatureSource(key, label, kinds, optional=True)
        yield QgsProcessingParameterPoint("SITE", tr("Or one site"), optional=True)
    elif option.kind == options.FIELD:
        yield QgsProcessingParameterField(key, label, None, "SITES", optional=True)
    elif option.kind == options.LAYERS:
        titles = [tr(LAYERS[name].title) for name in data_layers()]
        yield QgsProcessingParameterEnum(key, label, titles, allowMultiple=True, optional=True)
    elif option.kind == options.NUMBER:
        double, optional = QgsProcessingParameterNumber.Type.Double, option.default is None
        yield QgsProcessingParameterNumber(key, label, double, option.default, optional, minValue=0)
    elif option.kind == options.SWITCH:
        yield QgsProcessingParameterBoolean(key, label, option.default, optional=True)
    else:
        yield QgsProcessingParameterString(key, label, optional=True)


def advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def value_of(
    option: options.Option,
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    context: QgsProcessingContext,
) -> Any:
    """As the library takes it, but for a layer of sites, which is a ``LayerSites``."""
    asked = parameters, option.parameter, context
    if option.kind == options.SITES:
        return _sites(algorithm, parameters, context)
    if option.kind == options.LAYERS:
        # QGIS reads a choice that was left out as the first one.
        is_given = parameters.get(option.parameter) not in (None, "")
        chosen = algorithm.parameterAsEnums(*asked) if is_given else []
        return [data_layers()[index] for index in chosen] or None
    if option.kind == options.NUMBER:
        number = algorithm.parameterAsDouble(*asked)
        return number or None if option.default is None else number
    if option.kind == options.SWITCH:
        return algorithm.parameterAsBoolean(*asked)
    return algorithm.parameterAsString(*asked).strip() or None


def _sites(
    algorithm: QgsProcessingAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> Any:
    given = parameters.get("SITES")
    has_layer = given is not None and (hasattr(given, "source") or bool(given))
    if has_layer and parameters.get("SITE"):
        raise TaifuError(phrase("Give either a layer of sites or one site."))
    if parameters.get("SITE"):
        degrees = QgsCoordinateReferenceSystem(WGS84)
        point = algorithm.parameterAsPoint(parameters, "SITE", context, degrees)
        return point.x(), point.y()
    if not has_layer:
        return None
    if isinstance(given, str) and Path(given).is_file():
        if is_table(given):
            return given
        refuse_if_unloadable(Path(given))
    source = algorithm.parameterAsSource(parameters, "SITES", context)
    layer = algorithm.parameterAsVectorLayer(parameters, "SITES", context)
    path = source_path(layer) if layer is not None else None
    if source is not None and source.wkbType() != QgsWkbTypes.Type.NoGeometry:
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        features = source.getFeatures(QgsFeatureRequest(), unchecked)
        return LayerSites(features, source.sourceCrs(), source.sourceName(), path)
    # A table is read as the command reads it: QGIS knows fewer encodings and decimal marks.
    if path is None or not is_table(path):
        raise TaifuError(
            phrase("Sites are a layer with geometry, or a CSV file with longitudes and latitudes.")
        )
    return path
