"""What an algorithm is given: storms as files or as Taifu's layers, filters and options."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis import core
from qgis.core import QgsProcessingAlgorithm as Algorithm
from qgis.core import QgsProcessingContext as Context

from ...geocore.errors import TaifuError
from ...geocore.geopackage.stored_file import StoredFile
from ...geocore.jobs import options
from ...geocore.layers import LAYERS, data_layers
from ...geocore.sites import is_table
from ...geocore.sites.layer_file import split_layer_name
from ...geocore.sites.workbook import is_workbook
from ...geocore.text.messages import phrase
from ..layer_sites import LayerSites, TableSites
from ..map.loaded import kind_of, shown_ids, source_path
from ..map.view import WGS84, box_in_degrees
from ..storage import refuse_if_unloadable

Parameters = dict[str, Any]


def storm_files(given: Any, context: Context) -> dict[str, set[str] | None]:
    """For each file the ids that its layers' filters leave, or None for all that it holds."""
    loaded = list(context.project().mapLayers().values()) if context.project() is not None else []
    files: dict[str, set[str] | None] = {}
    for each in _flattened(given, context):
        layer = each if isinstance(each, core.QgsMapLayer) else _layer_named(str(each), loaded)
        if layer is None:
            # The source of a layer, as an earlier step of a model gives it, stands for its file.
            files[str(each).partition("|layername=")[0]] = None
            continue
        path = source_path(layer)
        if path is None or not path.is_file():
            message = phrase(
                "The layer {layer} holds no storms. Choose one of Taifu's layers, or a file.",
                layer=layer.name(),
            )
            raise TaifuError(message)
        earlier = files.get(str(path), set())
        if earlier is not None and _is_filtered(layer, path):
            files[str(path)] = earlier | shown_ids(layer)
        else:
            files[str(path)] = None
    if not files:
        files = {str(source_path(each)): None for each in loaded if kind_of(each) in data_layers()}
    if not files:
        raise TaifuError(phrase("Choose files, or open a best track first."))
    return files


def _flattened(given: Any, context: Context) -> list[Any]:
    if isinstance(given, core.QgsProcessingFeatureSourceDefinition):
        given = given.source
    if isinstance(given, core.QgsProperty):
        given = given.value(context.expressionContext())[0]
    if isinstance(given, (list, tuple)):
        return [each for item in given for each in _flattened(item, context)]
    return [given] if isinstance(given, core.QgsMapLayer) or given else []


def _layer_named(text: str, layers: Iterable[core.QgsMapLayer]) -> core.QgsMapLayer | None:
    named = (each for each in layers if text in (each.id(), each.source(), each.name()))
    return None if Path(text).is_file() else next(named, None)


def _is_filtered(layer: core.QgsMapLayer, path: Path) -> bool:
    has_filter = isinstance(layer, core.QgsVectorLayer) and layer.subsetString()
    if not (has_filter and StoredFile(path).is_taifus):
        return False
    return any(row.key in layer.fields().names() for row in LAYERS.values())


def filters_of(algorithm: Algorithm, parameters: Parameters, context: Context) -> Parameters:
    typed = values_of(options.FILTERS, algorithm, parameters, context)
    if parameters.get("EXTENT"):
        if typed["bbox"]:
            raise TaifuError(phrase("Give an extent or a box, not both."))
        typed["bbox"] = _box(algorithm, parameters, "EXTENT", context)
    return typed


def _box(algorithm: Algorithm, parameters: Parameters, key: str, context: Context) -> Any:
    extent = algorithm.parameterAsExtent(parameters, key, context)
    return box_in_degrees(extent, algorithm.parameterAsExtentCrs(parameters, key, context))


def values_of(
    wanted: Iterable[options.Option], algorithm: Algorithm, parameters: Parameters, context: Context
) -> Parameters:
    """As the library takes them, but for sites that are a ``LayerSites`` or ``TableSites``."""

    def value_of(option: options.Option) -> Any:
        asked = parameters, option.parameter, context
        if option.kind == options.SITES:
            return _sites(algorithm, parameters, context)
        if option.kind == options.LINE:
            return _places(algorithm, *asked)
        if option.kind == options.BOX:
            return _box(algorithm, *asked) if parameters.get(option.parameter) else None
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

    return {option.name: value_of(option) for option in wanted}


def _sites(algorithm: Algorithm, parameters: Parameters, context: Context) -> Any:
    places = _places(algorithm, parameters, "SITES", context)
    if not parameters.get("SITE"):
        return places
    if places is not None:
        raise TaifuError(phrase("Give either a layer of sites or one site."))
    degrees = core.QgsCoordinateReferenceSystem(WGS84)
    point = algorithm.parameterAsPoint(parameters, "SITE", context, degrees)
    return point.x(), point.y()


def _places(algorithm: Algorithm, parameters: Parameters, key: str, context: Context) -> Any:
    given = parameters.get(key)
    if not (hasattr(given, "source") or given):
        return None
    if isinstance(given, str) and split_layer_name(Path(given))[0].is_file() and is_table(given):
        return TableSites(given)
    if isinstance(given, str) and Path(given).is_file():
        refuse_if_unloadable(Path(given))
    source = algorithm.parameterAsSource(parameters, key, context)
    layer = algorithm.parameterAsVectorLayer(parameters, key, context)
    path = source_path(layer) if layer is not None else None
    if source is not None and source.wkbType() != core.QgsWkbTypes.Type.NoGeometry:
        unchecked = core.QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        features = source.getFeatures(core.QgsFeatureRequest(), unchecked)
        return LayerSites(features, source.sourceCrs(), source.sourceName(), path)
    if path is None or not is_table(path):
        raise TaifuError(
            phrase("Sites are a layer with geometry, or a table with longitudes and latitudes.")
        )
    uri = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    sheet = uri.get("layerName") if is_workbook(path) else None
    return TableSites(f"{path}|layername={sheet}" if sheet else str(path))
