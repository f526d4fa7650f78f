"""The file formats, and what a writing engine is asked to do for each."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Callable, NamedTuple

from ..errors import Problem, TaifuError
from ..layers.layer import Layer, iso_text
from ..layers.schema import ANY, BOOLEAN, DATE, INTEGER, TABLE, TEXT, TIME, free_name
from ..model.records import Columns
from ..progress import Progress


class Driver(NamedTuple):
    name: str  # GDAL's
    file_options: Mapping[str, str] = {}
    layer_options: Mapping[str, str] = {}
    retyped: Mapping[str, str] = {}  # field types that the format lacks, and their stand-ins
    sidecars: tuple[str, ...] = ()


# Writes a layer to a new file, or adds it to a GeoPackage.
Engine = Callable[[Path, Driver, Layer, Progress], None]


class Output(NamedTuple):
    path: Path
    overwrite: bool
    engine: Engine


class Written(NamedTuple):
    files: list[Path]
    counts: dict[str, int]  # of features, by layer
    problems: list[Problem]
    removed: list[str]  # stale layers of an earlier output


# Version 1.2, because the GDAL of QGIS 3.22 warns about 1.4, the newer default.
GEOPACKAGE = Driver("GPKG", {"VERSION": "1.2"}, {"GEOMETRY_NAME": "geom"})
# A .dbf has no time of day, and only a recent GDAL reads its logical fields as such.
SHAPEFILE = Driver(
    "ESRI Shapefile",
    layer_options={"RESIZE": "YES"},
    retyped={TIME: TEXT, BOOLEAN: INTEGER},
    sidecars=(".shx", ".dbf", ".prj", ".cpg", ".qml", ".qix", ".sbn", ".sbx"),
)
GEOJSON = Driver("GeoJSON", sidecars=(".qml",))
# FlatGeobuf's index would reorder the features, and drop those without a geometry.
FLATGEOBUF = Driver(
    "FlatGeobuf", layer_options={"SPATIAL_INDEX": "NO"}, retyped={DATE: TEXT}, sidecars=(".qml",)
)
CSV = Driver("CSV")
DRIVERS = {
    ".gpkg": GEOPACKAGE,
    ".shp": SHAPEFILE,
    ".geojson": GEOJSON,
    ".fgb": FLATGEOBUF,
    ".csv": CSV,
}
_DBF_TEXT_BYTES, _DBF_NAME_BYTES = 254, 10


def driver_for(path: Path) -> Driver:
    try:
        return DRIVERS[path.suffix.lower()]
    except KeyError:
        raise TaifuError(
            f"{path}: cannot tell the format. End the name with one of {', '.join(DRIVERS)}"
        ) from None


def adapted(layer: Layer, driver: Driver, warnings: list[Problem]) -> Layer:
    """The layer with only the field types and names that the format has."""
    if driver is SHAPEFILE:
        _refuse_what_a_shapefile_would_lose(layer)
    fields = []
    columns: Columns = {}
    short = [name for name in layer.schema.names if len(name.encode()) <= _DBF_NAME_BYTES]
    renamed = []
    for field in layer.schema.fields:
        name, kind = field.name, driver.retyped.get(field.type, field.type)
        if driver is SHAPEFILE and name not in short:
            name = free_name(name, [*short, *columns], _DBF_NAME_BYTES)
            renamed.append(f"{field.name} as {name}")
        values = layer.columns[field.name]
        columns[name] = iso_text(values) if kind == TEXT and field.type != TEXT else values
        fields.append(field._replace(name=name, type=kind, decimals=None))
    if renamed:
        warnings.append(Problem(f"A Shapefile has short names, so it has {', '.join(renamed)}."))
    return Layer(layer.schema._replace(fields=tuple(fields)), columns, layer.geometries)


def require_fit(layer: Layer, driver: Driver, path: Path) -> None:
    if layer.schema.geometry == TABLE and driver not in (GEOPACKAGE, CSV):
        raise TaifuError(f"{path}: {layer.schema.name} is a table. End the name with .csv or .gpkg")
    if layer.schema.geometry == ANY and driver is SHAPEFILE:
        raise TaifuError(
            f"{path}: a Shapefile cannot mix points, lines and polygons. Write a GeoPackage"
        )


def _refuse_what_a_shapefile_would_lose(layer: Layer) -> None:
    for field in (field for field in layer.schema.fields if field.type == TEXT):
        for text in set(layer.columns[field.name]) - {None}:
            if len(text.encode()) > _DBF_TEXT_BYTES:
                raise TaifuError(
                    f"a Shapefile would cut the {field.name} {text[:30]!r}… at "
                    f"{_DBF_TEXT_BYTES} bytes. Shorten it, or write a GeoPackage"
                )
