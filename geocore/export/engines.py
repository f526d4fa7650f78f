"""pyogrio and Fiona as engines. The plugin brings a third, from QGIS's own GDAL."""

from __future__ import annotations

import contextlib
import importlib.util
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from ..errors import TaifuError
from ..layers.layer import Layer
from ..layers.schema import BOOLEAN, DATE, INTEGER, LINE_Z, LONG, REAL, TABLE, TEXT, TIME
from ..progress import Progress
from ..text.messages import phrase
from . import geotiff
from .drivers import Driver, Engine

_FIRST_GDAL_WITH_ARROW = (3, 8, 0)
_GDAL_UTC = 100
# A draft that fails is discarded, and a finished one is synced once. Large pages take fewer writes.
_DRAFT_OPTIONS = {"OGR_SQLITE_PRAGMA": "page_size=16384,synchronous=OFF"}
_FIONA_TYPES = {
    TEXT: "str",
    INTEGER: "int32",
    LONG: "int64",
    REAL: "float",
    BOOLEAN: "bool",
    TIME: "datetime",
    DATE: "date",
}


def engine_named(name: str) -> Engine:
    engines = {
        "pyogrio": (_write_with_pyogrio, _fields_by_pyogrio, _read_back_with_pyogrio),
        "fiona": (_write_with_fiona, _fields_by_fiona, _read_back_with_fiona),
    }
    if name not in engines:
        raise TaifuError(phrase("the engine is 'pyogrio' or 'fiona', not {name}", name=repr(name)))
    if importlib.util.find_spec(name) is None:
        message = phrase(
            "{name} is not installed. Run 'pip install {name}', or use the other engine", name=name
        )
        raise TaifuError(message)
    return Engine(*engines[name], geotiff.write, geotiff.read_back)


def _write_with_pyogrio(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    import pyogrio.raw

    from .arrow import GEOMETRY_COLUMN, to_arrow

    is_table = layer.schema.geometry == TABLE
    settings = {
        "layer": layer.schema.name,
        "driver": driver.gdal_name,
        "geometry_type": None if is_table else layer.schema.geometry,
        "crs": None if is_table else "EPSG:4326",
        "dataset_options": dict(driver.file_options),
        "layer_options": dict(driver.layer_options),
    }
    if pyogrio.__gdal_version__ >= _FIRST_GDAL_WITH_ARROW:
        geometry_name = None if is_table else GEOMETRY_COLUMN
        stream = to_arrow(layer)
        with _gdal_options(_DRAFT_OPTIONS):
            pyogrio.raw.write_arrow(stream, str(path), geometry_name=geometry_name, **settings)
        return
    fields, columns, nulls = zip(*layer.typed())
    zones = np.full(len(layer), _GDAL_UTC)
    geometries = None if is_table else layer.geometries
    if layer.schema.geometry == LINE_Z:
        import shapely

        # pyogrio 0.10 misreads ISO's codes for heights, and Shapely writes the older ones.
        geometries = shapely.to_wkb(shapely.from_wkb(geometries))
    pyogrio.raw.write(
        str(path),
        geometries,
        list(columns),
        layer.schema.names,
        field_mask=[null if null.any() else None for null in nulls],
        promote_to_multi=False,
        gdal_tz_offsets={field.name: zones for field in fields if field.type == TIME},
        **settings,
    )


@contextlib.contextmanager
def _gdal_options(options: Mapping[str, str]) -> Iterator[None]:
    import pyogrio

    before = {name: pyogrio.get_gdal_config_option(name) for name in options}
    pyogrio.set_gdal_config_options(dict(options))
    try:
        yield
    finally:
        pyogrio.set_gdal_config_options(before)


def _fields_by_pyogrio(path: Path) -> list[str]:
    import pyogrio

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL's remarks on a file that is about to be replaced
        return list(pyogrio.read_info(str(path))["fields"])


def _read_back_with_pyogrio(path: Path) -> list[bool]:
    import pyogrio.raw

    _, _, geometries, _ = pyogrio.raw.read(str(path), columns=[])
    return [each is not None for each in geometries]


def _write_with_fiona(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    import fiona
    import shapely

    types = {field.name: _FIONA_TYPES[field.type] for field in layer.schema.fields}
    geometries = shapely.from_wkb(layer.geometries)
    kind = "3D MultiLineString" if layer.schema.geometry == LINE_Z else layer.schema.geometry
    schema = {"geometry": kind, "properties": types}
    options = {"layer": layer.schema.name, "crs": "EPSG:4326", "encoding": "UTF-8"}
    options |= {**driver.file_options, **driver.layer_options}
    with fiona.open(path, "w", driver.gdal_name, schema, **options) as sink:
        sink.writerecords(
            {"geometry": each and each.__geo_interface__, "properties": dict(zip(types, row))}
            for each, row in zip(geometries, zip(*layer.python_columns()))
        )


def _fields_by_fiona(path: Path) -> list[str]:
    import fiona

    with fiona.open(path) as source:
        return list(source.schema["properties"])


def _read_back_with_fiona(path: Path) -> list[bool]:
    import fiona

    with fiona.open(path, include_fields=[]) as source:
        return [feature["geometry"] is not None for feature in source]
