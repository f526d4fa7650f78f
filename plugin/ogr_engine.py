"""Writes layers with the GDAL that every QGIS has, where the command uses pyogrio."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from ..geocore.export.drivers import Driver, Engine
from ..geocore.layers import Layer, schema
from ..geocore.progress import Progress
from .geopackage_rows import insert_rows

_GEOMETRY_TYPES = {
    schema.POINT: ogr.wkbPoint,
    schema.POINTS: ogr.wkbMultiPoint,
    schema.LINE: ogr.wkbMultiLineString,
    schema.LINE_Z: ogr.wkbMultiLineString25D,
    schema.POLYGON: ogr.wkbMultiPolygon,
    schema.ANY: ogr.wkbUnknown,
    schema.TABLE: ogr.wkbNone,
}
_FIELD_TYPES = {
    schema.TEXT: ogr.OFTString,
    schema.INTEGER: ogr.OFTInteger,
    schema.LONG: ogr.OFTInteger64,
    schema.BOOLEAN: ogr.OFTInteger,
    schema.REAL: ogr.OFTReal,
    schema.TIME: ogr.OFTDateTime,
    schema.DATE: ogr.OFTDate,
}
_BATCH = 2000


def _write(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    if driver.is_container:
        _write_geopackage(path, driver, layer, progress)
        return
    with _opened(path, driver) as file:
        table = _create_table(file, driver, layer)
        table.StartTransaction()
        for start in range(0, len(layer), _BATCH):
            progress(start / len(layer))
            _add_features(table, layer.take(slice(start, start + _BATCH)))
        _check(table.CommitTransaction() == ogr.OGRERR_NONE)


def _write_geopackage(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    """GDAL makes the table, and after the rows are in it, its extent and spatial index."""
    name = layer.schema.name
    unindexed = driver._replace(layer_options={**driver.layer_options, "SPATIAL_INDEX": "NO"})
    with _opened(path, driver) as file:
        _check(_create_table(file, unindexed, layer).SyncToDisk() == ogr.OGRERR_NONE)
    insert_rows(path, layer, progress)
    with _opened(path, driver) as file:
        if layer.schema.geometry != schema.TABLE:
            file.ReleaseResultSet(file.ExecuteSQL(f"SELECT CreateSpatialIndex('{name}', 'geom')"))
            file.ExecuteSQL(f"RECOMPUTE EXTENT ON {name}")


def _fields_in(path: Path) -> list[str]:
    with _closing(ogr.Open(str(path))) as file:
        return [field.GetName() for field in file.GetLayer(0).schema]


def _read_back(path: Path) -> list[bool]:
    with _closing(ogr.Open(str(path))) as file:
        table = file.GetLayer(0)
        table.SetIgnoredFields([field.GetName() for field in table.schema])
        return [feature.GetGeometryRef() is not None for feature in table]


OGR = Engine(_write, _fields_in, _read_back)


def _opened(path: Path, driver: Driver) -> contextlib.AbstractContextManager[Any]:
    if path.exists():
        return _closing(ogr.Open(str(path), update=1))
    gdal_driver = ogr.GetDriverByName(driver.gdal_name)
    return _closing(gdal_driver.CreateDataSource(str(path), _listed(driver.file_options)))


def _listed(options: Mapping[str, str]) -> list[str]:
    return [f"{key}={value}" for key, value in options.items()]


@contextlib.contextmanager
def _closing(file: Any) -> Iterator[Any]:
    _check(file is not None)
    try:
        yield file
    finally:
        # Closed here and not when collected: Windows cannot move or remove an open file.
        file.Close() if hasattr(file, "Close") else file.Destroy()


def _check(succeeded: bool) -> None:
    # GDAL's exceptions are a switch for all of QGIS, so it is left alone and results are checked.
    if not succeeded:
        raise OSError(gdal.GetLastErrorMsg() or "GDAL failed")


def _create_table(file: Any, driver: Driver, layer: Layer) -> Any:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    geometry_type = _GEOMETRY_TYPES[layer.schema.geometry]
    table = file.CreateLayer(layer.schema.name, crs, geometry_type, _listed(driver.layer_options))
    _check(table is not None)
    for field in layer.schema.fields:
        definition = ogr.FieldDefn(field.name, _FIELD_TYPES[field.type])
        if field.type == schema.BOOLEAN:
            definition.SetSubType(ogr.OFSTBoolean)
        _check(table.CreateField(definition) == ogr.OGRERR_NONE)
    return table


def _add_features(table: Any, layer: Layer) -> None:
    definition = table.GetLayerDefn()
    feature = ogr.Feature(definition)
    setters = [
        feature.SetFieldInteger64
        if field.type in (schema.INTEGER, schema.LONG, schema.BOOLEAN)
        else feature.SetField
        if field.type == schema.REAL
        else feature.SetFieldString
        for field in layer.schema.fields
    ]
    before: tuple[Any, ...] = (object(),) * len(setters)
    for wkb, row in zip(layer.geometries, zip(*layer.python_columns())):
        # Calls into GDAL are the cost, and most values repeat those of the feature before.
        for index, (value, old) in enumerate(zip(row, before)):
            if value != old:
                feature.SetFieldNull(index) if value is None else setters[index](index, value)
        before = row
        feature.SetFID(ogr.NullFID)
        if layer.schema.geometry != schema.TABLE:
            feature.SetGeometryDirectly(wkb and ogr.CreateGeometryFromWkb(wkb))
        _check(table.CreateFeature(feature) == ogr.OGRERR_NONE)
