"""Writes layers with the GDAL that every QGIS has, where the command uses pyogrio."""

from __future__ import annotations

import contextlib
import sqlite3
import struct
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from osgeo import gdal, ogr, osr

from ..geocore.export.drivers import Driver, Engine
from ..geocore.layers import Layer, schema
from ..geocore.progress import Progress

if TYPE_CHECKING:
    from ..geocore.layers.grid_layer import Raster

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
# What stands before a geometry's WKB: "GP", the version, flags for little-endian numbers and for a
# bounding box of two or three axes, and the CRS.
_WITHOUT_BOX, _WITH_BOX, _WITH_BOX_Z = (
    struct.pack("<2sBBi", b"GP", 0, flags, 4326) for flags in (1, 3, 5)
)


def _write(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    if driver.is_container:
        _write_geopackage(path, driver, layer, progress)
        return
    with _opened(path, driver) as file:
        table = _create_table(file, driver.layer_options, layer)
        table.StartTransaction()
        for batch in _batches(layer, 2000, progress):
            _add_features(table, batch)
        _check(table.CommitTransaction() == ogr.OGRERR_NONE)


def _write_geopackage(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    """GDAL makes the table, and after the rows are in it, its extent and spatial index.

    SQLite fills it, since GDAL's bindings take a call for each value.
    """
    name, has_geometry = layer.schema.name, layer.schema.geometry != schema.TABLE
    with _opened(path, driver) as file:
        unindexed = {**driver.layer_options, "SPATIAL_INDEX": "NO"}
        _check(_create_table(file, unindexed, layer).SyncToDisk() == ogr.OGRERR_NONE)
    names = [*layer.schema.names, *["geom"] * has_geometry]
    quoted = ", ".join('"' + each.replace('"', '""') + '"' for each in names)
    insert = f'INSERT INTO "{name}" ({quoted}) VALUES ({", ".join("?" * len(names))})'  # nosec B608
    with contextlib.closing(sqlite3.connect(path)) as db, db:
        # The file is a draft, which is checked and flushed before it gets its name.
        db.execute("PRAGMA synchronous = OFF")
        for batch in _batches(layer, 20_000, progress):
            columns = [_stored(field.type, values, null) for field, values, null in batch.typed()]
            if has_geometry:
                columns.append(_stored_geometries(batch))
            db.executemany(insert, zip(*columns))
    with _opened(path, driver) as file:
        if has_geometry:
            file.ReleaseResultSet(file.ExecuteSQL(f"SELECT CreateSpatialIndex('{name}', 'geom')"))
            file.ExecuteSQL(f"RECOMPUTE EXTENT ON {name}")


def _batches(layer: Layer, size: int, progress: Progress) -> Iterator[Layer]:
    for start in range(0, len(layer), size):
        progress(start / len(layer))
        yield layer.take(slice(start, start + size))


def _fields_in(path: Path) -> list[str]:
    with _closing(ogr.Open(str(path))) as file:
        return [field.GetName() for field in file.GetLayer(0).schema]


def _read_back(path: Path) -> list[bool]:
    with _closing(ogr.Open(str(path))) as file:
        table = file.GetLayer(0)
        table.SetIgnoredFields([field.GetName() for field in table.schema])
        return [feature.GetGeometryRef() is not None for feature in table]


def _write_raster(path: Path, raster: Raster) -> None:
    count, height, width = raster.bands.shape
    options = ["COMPRESS=DEFLATE", "ZLEVEL=9", "INTERLEAVE=BAND", f"BLOCKYSIZE={min(height, 256)}"]
    driver = gdal.GetDriverByName("GTiff")
    file = driver.Create(str(path), width, height, count, gdal.GDT_Float32, options)
    _check(file is not None)
    try:
        file.SetGeoTransform((raster.west, raster.cell_deg, 0, raster.north, 0, -raster.cell_deg))
        file.SetSpatialRef(_wgs_84())
        file.SetMetadata({key: str(text) for key, text in raster.metadata.items()})
        for number, field in enumerate(raster.fields, 1):
            file.GetRasterBand(number).SetDescription(field.name)
            file.GetRasterBand(number).SetUnitType(field.unit)
            file.GetRasterBand(number).SetNoDataValue(raster.no_data)
        # As bytes, since GDAL's bridge to NumPy is broken in some installs.
        _check(file.WriteRaster(0, 0, width, height, raster.bands.tobytes()) == gdal.CE_None)
    except RuntimeError as error:  # if another plugin has switched GDAL's exceptions on
        raise OSError(str(error)) from error
    finally:
        del file  # the only way to close a raster before GDAL 3.8


def _read_raster(path: Path) -> np.ndarray:
    file = gdal.Open(str(path))
    shape = file.RasterCount, file.RasterYSize, file.RasterXSize
    return np.frombuffer(file.ReadRaster(), np.float32).reshape(shape)


OGR = Engine(_write, _fields_in, _read_back, _write_raster, _read_raster)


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


def _wgs_84() -> Any:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def _create_table(file: Any, options: Mapping[str, str], layer: Layer) -> Any:
    geometry_type = _GEOMETRY_TYPES[layer.schema.geometry]
    table = file.CreateLayer(layer.schema.name, _wgs_84(), geometry_type, _listed(options))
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
    by_type = dict.fromkeys(schema.NUMBERS, feature.SetFieldInteger64)
    by_type[schema.REAL] = feature.SetField
    setters = [by_type.get(field.type, feature.SetFieldString) for field in layer.schema.fields]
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


def _stored(field_type: str, values: np.ndarray, null: np.ndarray) -> list[Any]:
    if field_type in (schema.TIME, schema.DATE):
        times, place = np.unique(values[~null], return_inverse=True)
        unit: Any = "ms" if field_type == schema.TIME else "D"
        values = np.empty(len(null), object)
        values[~null] = np.datetime_as_string(times, unit, "UTC").astype(object)[place]
        return values.tolist()
    if field_type == schema.TEXT:
        return values.tolist()
    # SQLite stores NaN as NULL and a whole float as an integer, and takes floats the fastest.
    if field_type == schema.LONG:
        return np.where(null, np.array(None), values.astype(object)).tolist()
    return np.where(null, np.nan, values).tolist()


def _stored_geometries(layer: Layer) -> list[bytes | None]:
    if layer.schema.geometry == schema.POINT:
        return [wkb and _WITHOUT_BOX + wkb for wkb in layer.geometries.tolist()]
    head, box_of, box = _WITH_BOX, ogr.Geometry.GetEnvelope, struct.Struct("<4d")
    if layer.schema.geometry == schema.LINE_Z:
        head, box_of, box = _WITH_BOX_Z, ogr.Geometry.GetEnvelope3D, struct.Struct("<6d")
    return [
        wkb and head + box.pack(*box_of(ogr.CreateGeometryFromWkb(wkb))) + wkb
        for wkb in layer.geometries.tolist()
    ]
