"""The file formats, and what a writing engine is asked to do for each."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Callable, NamedTuple

from ..errors import TaifuError
from ..layers.fields import BOOLEAN, DATE, INTEGER, TEXT, TIME
from ..layers.layer import Layer, iso_text
from ..progress import Progress


class Driver(NamedTuple):
    name: str  # GDAL's
    file_options: Mapping[str, str] = {}
    layer_options: Mapping[str, str] = {}
    retyped: Mapping[str, str] = {}  # field types that the format lacks, and their stand-ins
    sidecars: tuple[str, ...] = ()


# Writes a layer to a new file, or adds it to a GeoPackage.
Engine = Callable[[Path, Driver, Layer, Progress], None]

# Version 1.2, because the GDAL of QGIS 3.22 warns about 1.4, the newer default.
GEOPACKAGE = Driver("GPKG", {"VERSION": "1.2"}, {"GEOMETRY_NAME": "geom"})
# A .dbf has no time of day, and only a recent GDAL reads its logical fields as such.
SHAPEFILE = Driver(
    "ESRI Shapefile",
    layer_options={"RESIZE": "YES"},
    retyped={TIME: TEXT, BOOLEAN: INTEGER},
    sidecars=(".shx", ".dbf", ".prj", ".cpg", ".qml", ".qix", ".sbn", ".sbx"),
)
GEOJSON = Driver("GeoJSON", retyped={TIME: TEXT, DATE: TEXT}, sidecars=(".qml",))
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
_DBF_TEXT_BYTES = 254


def driver_for(path: Path) -> Driver:
    try:
        return DRIVERS[path.suffix.lower()]
    except KeyError:
        raise TaifuError(
            f"{path}: cannot tell the format. End the name with one of {', '.join(DRIVERS)}"
        ) from None


def adapted(layer: Layer, driver: Driver) -> Layer:
    """The layer with only the field types that the format has."""
    fields, columns = [], dict(layer.columns)
    for field in layer.schema.fields:
        kind = driver.retyped.get(field.type, field.type)
        if kind == TEXT and field.type != TEXT:
            columns[field.name] = iso_text(columns[field.name])
        elif kind == TEXT and driver is SHAPEFILE:
            for text in set(columns[field.name]) - {None}:
                if len(text.encode()) > _DBF_TEXT_BYTES:
                    raise TaifuError(
                        f"a Shapefile would cut the {field.name} {text[:30]!r}… at "
                        f"{_DBF_TEXT_BYTES} bytes. Shorten it, or write a GeoPackage"
                    )
        fields.append(field._replace(type=kind, decimals=None))
    return Layer(layer.schema._replace(fields=tuple(fields)), columns, layer.shapes)
