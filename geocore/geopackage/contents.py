"""Looks into a GeoPackage with plain SQLite: which layers are Taifu's, and of which format.

Layers are Taifu's own only if their metadata say so; all else in a file belongs to its user.
"""

from __future__ import annotations

import contextlib
import re
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from html import unescape
from pathlib import Path

from ..about import GEOPACKAGE_FORMAT
from ..errors import TaifuError
from ..layers.layer import Layer
from ..layers.schema import TABLE
from ..layers.table import LAYERS, schema_of
from ..model.agencies import producers
from ..text.messages import phrase

FORMAT_KEY = "TAIFU_FORMAT_VERSION"
OURS = f'%<MDI key="{FORMAT_KEY}">%'  # how SQLite finds Taifu's metadata
STYLE_OWNER = "Taifu"  # the description of each style that Taifu stored
_NOT_FIELDS = ("fid", "geom", "wkt")


@contextlib.contextmanager
def connected(path: Path, read_only: bool = False) -> Iterator[sqlite3.Connection]:
    # A URI with a host is refused by SQLite, so a network path is kept whole in the path part.
    uri = re.sub("^file://(?!/)", "file:////", path.absolute().as_uri())
    mode = "ro" if read_only else "rw"
    with contextlib.closing(sqlite3.connect(f"{uri}?mode={mode}", timeout=1, uri=True)) as db, db:
        yield db


def table_names(db: sqlite3.Connection) -> set[str]:
    rows = db.execute("SELECT lower(name) FROM sqlite_master WHERE type IN ('table', 'view')")
    return {name for (name,) in rows}


def own_layers(db: sqlite3.Connection) -> dict[str, dict[str, str]]:
    """Taifu's layers in a file, with their metadata."""
    tables = table_names(db)
    if not {"gpkg_metadata", "gpkg_metadata_reference"} <= tables:
        return {}
    rows = db.execute(
        "SELECT table_name, metadata FROM gpkg_metadata_reference "
        "JOIN gpkg_metadata ON id = md_file_id WHERE metadata LIKE ?",
        (OURS,),
    )
    return {
        name: {key: unescape(text) for key, text in re.findall(r'<MDI key="(\w+)">([^<]*)', xml)}
        for name, xml in rows
        if name in LAYERS and name in tables
    }


def layers_in(path: Path) -> dict[str, dict[str, str]]:
    """Taifu's layers in any file; none if it is no GeoPackage of Taifu's."""
    # Only SQLite opens the file: closing a plain handle would release QGIS's locks on it.
    try:
        with connected(path, read_only=True) as db:
            return own_layers(db)
    except (sqlite3.Error, OSError, ValueError):
        return {}


def has_all_rows(path: Path, layer: Layer) -> bool:
    """In the layer's table, and in its spatial index. Raises if one of them is missing."""
    name = layer.schema.name
    expected = {name: len(layer)}
    if layer.schema.geometry != TABLE:
        expected[f"rtree_{name}_geom"] = len(layer) - layer.geometries.tolist().count(None)
    with connected(path) as db:
        return all(
            db.execute(f'SELECT count(*) FROM "{table}"').fetchone()[0] == count  # nosec B608
            for table, count in expected.items()
        )


def column_names(db: sqlite3.Connection, layer: str) -> list[str]:
    return [name for (name,) in db.execute("SELECT name FROM pragma_table_info(?)", (layer,))]


def has_own_fields(layer: str, columns: Iterable[str]) -> bool:
    """Whether a table has the fields that this layer has had from the start, for any agency."""
    schemas = [schema_of(layer, (agency,)) for agency in producers()]
    always = [f for f in schemas[0].fields if all(f.name in each.names for each in schemas)]
    first = min(field.since for field in always)
    return {f.name for f in always if f.since == first and not f.is_optional} <= set(columns)


def added_columns(
    layer: str, columns: Iterable[str], version: int = GEOPACKAGE_FORMAT
) -> list[str]:
    """Those that Taifu did not write in this format."""
    declared = schema_of(layer, producers()).fields
    own = {*_NOT_FIELDS, *(field.name for field in declared if field.since <= version)}
    return [name for name in columns if name and name.lower() not in own]


def require_known_format(path: Path, layers: Mapping[str, Mapping[str, str]]) -> None:
    known = [str(version) for version in range(1, GEOPACKAGE_FORMAT + 1)]
    if any(items[FORMAT_KEY] not in known for items in layers.values()):
        raise TaifuError(
            phrase("{file}: a newer Taifu wrote it. Update Taifu, or use another file", file=path)
        )
