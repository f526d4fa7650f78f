"""A row for each output format. All other code asks the row, and never which format it is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from ..errors import Message, Problem
from ..layers.layer import Layer
from ..layers.schema import BOOLEAN, DATE, INTEGER, TEXT, TIME
from ..progress import Progress
from ..text.messages import phrase
from . import text_files, verify
from .staging import refusal


class Driver(NamedTuple):
    title: str
    # A writer of its own, which may return warnings. Without one, the engine has GDAL write it.
    write: Callable[[Path, Layer], list[Problem] | None] | None = None
    # The fields of an earlier output, by which it is recognised. Without this, the engine looks.
    fields_in: Callable[[Path], list[str]] | None = None
    # Checks a file just written, for what reading its features back does not show.
    is_complete: Callable[[Path, Layer], bool] = lambda path, layer: True
    gdal_name: str = ""
    file_options: Mapping[str, str] = {}
    layer_options: Mapping[str, str] = {}

    # Taifu's own file holds all layers, with styles and origin. Other formats have a file for each.
    is_container: bool = False
    sidecars: tuple[str, ...] = ()
    has_style_file: bool = True  # a .qml beside it

    holds_tables: bool = False  # layers without geometry
    mixes_geometry: bool = True
    retyped: Mapping[str, str] = {}  # field types that the format lacks, and their stand-ins
    name_bytes: int | None = None
    text_bytes: int | None = None
    warning_for_0_to_360: Message | None = None


DRIVERS = {
    ".gpkg": Driver(
        "GeoPackage",
        gdal_name="GPKG",
        # The GDAL of QGIS 3.22 warns about 1.4, the newer default.
        file_options={"VERSION": "1.2"},
        layer_options={"GEOMETRY_NAME": "geom"},
        is_complete=verify.has_all_rows,
        is_container=True,
        has_style_file=False,
        holds_tables=True,
    ),
    ".shp": Driver(
        "Shapefile",
        gdal_name="ESRI Shapefile",
        layer_options={"RESIZE": "YES", "ENCODING": "UTF-8"},
        is_complete=verify.has_crs_and_encoding,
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
}


class Engine(NamedTuple):
    """A way to GDAL. It only ever gets plain paths, and may raise any exception."""

    write: Callable[[Path, Driver, Layer, Progress], None]  # a new file, or into a container
    fields_in: Callable[[Path], list[str]]
    # Reads every feature, since a header may promise more, and tells whether each has a geometry.
    read_back: Callable[[Path], list[bool]]


class Output(NamedTuple):
    path: Path
    overwrite: bool
    engine: Engine


class Written(NamedTuple):
    files: list[Path]
    counts: dict[str, int]  # of features, by layer
    problems: list[Problem]
    removed: list[str]  # stale layers of an earlier output


def driver_for(path: Path) -> Driver:
    if path.suffix.lower() not in DRIVERS:
        reason = phrase(
            "cannot tell the format. End the name with one of {suffixes}",
            suffixes=", ".join(DRIVERS),
        )
        raise refusal(path, reason)
    return DRIVERS[path.suffix.lower()]


def table_suffixes() -> list[str]:
    return sorted(suffix for suffix, driver in DRIVERS.items() if driver.holds_tables)


def is_container(path: Path) -> bool:
    return path.suffix.lower() in DRIVERS and driver_for(path).is_container
