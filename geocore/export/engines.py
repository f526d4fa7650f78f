"""pyogrio and Fiona as writing engines. The plugin brings a third, from QGIS's own GDAL."""

from __future__ import annotations

import importlib.util
from pathlib import Path

import numpy as np

from ..errors import TaifuError
from ..layers.fields import BOOLEAN, DATE, INTEGER, REAL, TEXT, TIME
from ..layers.layer import Layer
from ..progress import Progress
from .drivers import SHAPEFILE, Driver, Engine

_GDAL_UTC = 100
_FIONA_TYPES = {
    TEXT: "str",
    INTEGER: "int32",
    REAL: "float",
    BOOLEAN: "bool",
    TIME: "datetime",
    DATE: "date",
}


def engine_named(name: str) -> Engine:
    engines = {"pyogrio": _write_with_pyogrio, "fiona": _write_with_fiona}
    if name not in engines:
        raise TaifuError(f"the engine is 'pyogrio' or 'fiona', not {name!r}")
    if importlib.util.find_spec(name) is None:
        raise TaifuError(
            f"{name} is not installed. Run 'pip install {name}', or use the other engine"
        )
    return engines[name]


def _write_with_pyogrio(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    from pyogrio import raw

    fields, columns, nulls = zip(*layer.typed())
    zones = np.full(len(layer), _GDAL_UTC)
    raw.write(
        str(path),
        layer.shapes,
        list(columns),
        [field.name for field in fields],
        field_mask=[null if null.any() else None for null in nulls],
        layer=layer.schema.name,
        driver=driver.name,
        geometry_type=layer.schema.geometry,
        crs="EPSG:4326",
        encoding="UTF-8",
        promote_to_multi=False,
        dataset_options=dict(driver.file_options),
        layer_options=dict(driver.layer_options),
        gdal_tz_offsets={field.name: zones for field in fields if field.type == TIME},
    )


def _write_with_fiona(path: Path, driver: Driver, layer: Layer, progress: Progress) -> None:
    import fiona
    import shapely

    types = {field.name: _FIONA_TYPES[field.type] for field in layer.schema.fields}
    shapes = shapely.from_wkb(layer.shapes)
    with fiona.open(
        path,
        "w",
        driver=driver.name,
        layer=None if driver is SHAPEFILE else layer.schema.name,
        schema={"geometry": layer.schema.geometry, "properties": types},
        crs="EPSG:4326",
        encoding="UTF-8",
        **driver.file_options,
        **driver.layer_options,
    ) as sink:
        sink.writerecords(
            {"geometry": shape and shape.__geo_interface__, "properties": dict(zip(types, row))}
            for shape, row in zip(shapes, zip(*layer.python_columns()))
        )
