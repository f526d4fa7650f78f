"""A row for each output format. All other code asks the row, and never which format it is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import Message, Problem, TaifuError
from ..geopackage.contents import has_all_rows
from ..layers.layer import Layer, iso_text
from ..layers.schema import ANY, BOOLEAN, DATE, INTEGER, TABLE, TEXT, TIME, free_name
from ..progress import Progress
from ..text.messages import either, joined, phrase
from . import text_files
from .staging import refusal

if TYPE_CHECKING:
    import numpy as np

    from ..layers.grid_layer import Raster


class Driver(NamedTuple):
    title: str
    # A writer of its own, which may return warnings. Without one, the engine has GDAL write it.
    write: Callable[[Path, Layer], list[Problem] | None] | None = None
    # The fields of an earlier output, by which it is recognised. Without this, the engine looks.
    fields_in: Callable[[Path], list[str]] | None = None
    # On a full disk GDAL does not always fail. This checks what reading the features back cannot.
    is_complete: Callable[[Path, Layer], bool] = lambda path, layer: True
    gdal_name: str = ""
    file_options: Mapping[str, str] = {}
    layer_options: Mapping[str, str] = {}

    # Taifu's own file holds all layers, with styles and origin. Other formats have a file for each.
    is_container: bool = False
    sidecars: tuple[str, ...] = ()
    has_style_file: bool = True  # a .qml beside it

    is_raster: bool = False  # it holds only a grid, as bands
    holds_tables: bool = False  # layers without geometry
    mixes_geometry: bool = True
    retyped: Mapping[str, str] = {}  # field types that the format lacks, and their stand-ins
    name_bytes: int | None = None
    text_bytes: int | None = None
    warning_for_0_to_360: Message | None = None

    def stored_names(self, names: list[str]) -> dict[str, str]:
        """What the format calls each field. Those that are short enough keep their names."""
        stored = dict(zip(names, names))
        for name in names:
            if self.name_bytes and len(name.encode()) > self.name_bytes:
                stored[name] = free_name(name, stored.values(), self.name_bytes)
        return stored

    def fitted(self, layer: Layer, path: Path, warnings: list[Problem]) -> Layer:
        """With only the field types and names that the format has. Raises if it would lose data."""
        schema = layer.schema
        if schema.geometry == TABLE and not self.holds_tables:
            reason = phrase(
                "{layer} is a table. End the name with {suffixes}",
                layer=schema.name,
                suffixes=either(table_suffixes()),
            )
            raise refusal(path, reason)
        if schema.geometry == ANY and not self.mixes_geometry:
            reason = phrase(
                "a {format} cannot mix points, lines and polygons. Write a GeoPackage",
                format=self.title,
            )
            raise refusal(path, reason)
        names = self.stored_names(schema.names)
        if renamed := [phrase("{old} as {new}", old=a, new=b) for a, b in names.items() if a != b]:
            message = phrase(
                "A {format} has short names, so it has {renamed}.",
                format=self.title,
                renamed=joined(", ", renamed),
            )
            warnings.append(Problem(message))
        fields, columns = [], {}
        for field in schema.fields:
            name, kind = names[field.name], self.retyped.get(field.type, field.type)
            values = layer.columns[field.name]
            if field.type == TEXT and self.text_bytes:
                self._require_short(field.name, set(values), self.text_bytes)
            columns[name] = iso_text(values) if kind == TEXT and field.type != TEXT else values
            fields.append(field._replace(name=name, type=kind, decimals=None))
        return Layer(schema._replace(fields=tuple(fields)), columns, layer.geometries)

    def _require_short(self, field: str, texts: set[str | None], most_bytes: int) -> None:
        if too_long := [text for text in texts if text and len(text.encode()) > most_bytes]:
            message = phrase(
                "a {format} would cut the {field} {found}… at {count} bytes. Shorten it, or write "
                "a GeoPackage",
                format=self.title,
                field=field,
                found=repr(too_long[0][:30]),
                count=most_bytes,
            )
            raise TaifuError(message)


def _has_crs_and_encoding(shapefile: Path, layer: Layer) -> bool:
    crs, encoding = (shapefile.with_suffix(suffix).read_bytes() for suffix in (".prj", ".cpg"))
    return crs.endswith(b"]]") and encoding.startswith(b"UTF-8")


DRIVERS = {
    ".gpkg": Driver(
        "GeoPackage",
        gdal_name="GPKG",
        # The GDAL of QGIS 3.22 warns about 1.4, the newer default.
        file_options={"VERSION": "1.2"},
        layer_options={"GEOMETRY_NAME": "geom"},
        is_complete=has_all_rows,
        is_container=True,
        has_style_file=False,
        holds_tables=True,
    ),
    ".shp": Driver(
        "Shapefile",
        gdal_name="ESRI Shapefile",
        layer_options={"RESIZE": "YES", "ENCODING": "UTF-8"},
        is_complete=_has_crs_and_encoding,
        sidecars=(".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx"),
        mixes_geometry=False,
        # A .dbf has no time of day, and only a recent GDAL reads its logical fields as such.
        retyped={TIME: TEXT, BOOLEAN: INTEGER},
        name_bytes=10,
        text_bytes=254,
    ),
    ".geojson": Driver(
        "GeoJSON",
        text_files.write_geojson,
        text_files.geojson_fields,
        warning_for_0_to_360=phrase(
            "GeoJSON has longitudes from -180 to 180, so some programs misread 0…360"
        ),
    ),
    ".fgb": Driver(
        "FlatGeobuf",
        gdal_name="FlatGeobuf",
        # Its index would reorder the features, and drop those without a geometry.
        layer_options={"SPATIAL_INDEX": "NO"},
        retyped={DATE: TEXT},
    ),
    ".csv": Driver(
        "CSV", text_files.write_csv, text_files.csv_fields, has_style_file=False, holds_tables=True
    ),
    # QGIS's statistics and overviews of an earlier output would be stale.
    ".tif": Driver("GeoTIFF", is_raster=True, sidecars=(".tif.aux.xml", ".tif.ovr")),
}


class Engine(NamedTuple):
    """A way to GDAL. It only ever gets plain paths, and may raise any exception."""

    write: Callable[[Path, Driver, Layer, Progress], None]  # a new file, or into a container
    fields_in: Callable[[Path], list[str]]
    # Reads every feature, since a header may promise more, and tells whether each has a geometry.
    read_back: Callable[[Path], list[bool]]
    write_raster: Callable[[Path, Raster], None]  # a GeoTIFF
    read_raster: Callable[[Path], np.ndarray]


class Output(NamedTuple):
    path: Path
    overwrite: bool
    engine: Engine
    may_fork: bool = False  # only a process that is nothing but the command may copy itself


class Written(NamedTuple):
    files: list[Path]
    counts: dict[str, int]  # of features, by layer
    problems: list[Problem]
    removed: list[str]  # stale layers of an earlier output


def drivers_for(is_grid: bool) -> dict[str, Driver]:
    """Those that can hold a grid, or any other layer."""
    return {suffix: each for suffix, each in DRIVERS.items() if is_grid or not each.is_raster}


def driver_for(path: Path, is_grid: bool = True) -> Driver:
    suffix, drivers = path.suffix.lower(), drivers_for(is_grid)
    if suffix in drivers:
        return drivers[suffix]
    reason = phrase(
        "cannot tell the format. End the name with one of {suffixes}", suffixes=", ".join(drivers)
    )
    if suffix in DRIVERS:
        reason = phrase(
            "a {format} holds only a grid, as of footprint and climate. End the name with one of "
            "{suffixes}",
            format=DRIVERS[suffix].title,
            suffixes=", ".join(drivers),
        )
    raise refusal(path, reason)


def table_suffixes() -> list[str]:
    return sorted(suffix for suffix, driver in DRIVERS.items() if driver.holds_tables)


def is_container(path: Path) -> bool:
    return path.suffix.lower() in DRIVERS and driver_for(path).is_container
