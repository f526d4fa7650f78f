"""What Taifu keeps in a GeoPackage beside the features: metadata, styles, and whose a layer is.

This is plain SQLite, so every engine gives the same. Layers are Taifu's own only if their
metadata say so; all else in a file belongs to its user.
"""

from __future__ import annotations

import contextlib
import re
import shutil
import sqlite3
from collections.abc import Collection, Iterator, Mapping
from html import escape, unescape
from pathlib import Path

from ..about import GEOPACKAGE_FORMAT
from ..errors import TaifuError
from ..layers.fields import SCHEMAS
from .staging import IN_USE

FORMAT_KEY = "TAIFU_FORMAT_VERSION"
_STYLE_NAME = "Taifu"
_OURS = f'%<MDI key="{FORMAT_KEY}">%'
_TABLES = """
CREATE TABLE IF NOT EXISTS gpkg_extensions (
  table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,
  scope TEXT NOT NULL, CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name));
CREATE TABLE IF NOT EXISTS gpkg_metadata (
  id INTEGER CONSTRAINT m_pk PRIMARY KEY ASC NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset',
  md_standard_uri TEXT NOT NULL, mime_type TEXT NOT NULL DEFAULT 'text/xml',
  metadata TEXT NOT NULL DEFAULT '');
CREATE TABLE IF NOT EXISTS gpkg_metadata_reference (
  reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER,
  timestamp DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  md_file_id INTEGER NOT NULL, md_parent_id INTEGER,
  CONSTRAINT crmr_mfi_fk FOREIGN KEY (md_file_id) REFERENCES gpkg_metadata(id),
  CONSTRAINT crmr_mpi_fk FOREIGN KEY (md_parent_id) REFERENCES gpkg_metadata(id));
INSERT INTO gpkg_extensions
  SELECT column1, NULL, 'gpkg_metadata', 'http://www.geopackage.org/spec120/#extension_metadata',
    'read-write'
  FROM (VALUES ('gpkg_metadata'), ('gpkg_metadata_reference'))
  WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = column1);
CREATE TABLE IF NOT EXISTS layer_styles (
  id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256),
  f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column TEXT(256),
  styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
  owner TEXT(30), ui TEXT(30),
  update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id)
  VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
"""
# What refers to a layer by its name. Its styles go separately, since a user's own ones stay.
_FORGET = {
    "gpkg_data_columns": "DELETE FROM gpkg_data_columns WHERE table_name = ?",
    "gpkg_metadata_reference": "DELETE FROM gpkg_metadata_reference WHERE table_name = ?",
    "gpkg_extensions": "DELETE FROM gpkg_extensions WHERE table_name = ?",
    "gpkg_ogr_contents": "DELETE FROM gpkg_ogr_contents WHERE table_name = ?",
    "gpkg_geometry_columns": "DELETE FROM gpkg_geometry_columns WHERE table_name = ?",
    "gpkg_contents": "DELETE FROM gpkg_contents WHERE table_name = ?",
}


@contextlib.contextmanager
def connected(path: Path, read_only: bool = False) -> Iterator[sqlite3.Connection]:
    # A URI with a host is refused by SQLite, so a network path is kept whole in the path part.
    uri = re.sub("^file://(?!/)", "file:////", path.absolute().as_uri())
    mode = "ro" if read_only else "rw"
    with contextlib.closing(sqlite3.connect(f"{uri}?mode={mode}", 1, uri=True)) as db, db:
        yield db


def is_database(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(15) == b"SQLite format 3"
    except OSError:
        return False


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
        (_OURS,),
    )
    return {
        name: {key: unescape(text) for key, text in re.findall(r'<MDI key="(\w+)">([^<]*)', xml)}
        for name, xml in rows
        if name in SCHEMAS and name in tables
    }


def layers_in(path: Path) -> dict[str, dict[str, str]]:
    """Taifu's layers in any file; none if it is no GeoPackage of Taifu's."""
    # Only SQLite opens the file: closing a plain handle would release QGIS's locks on it.
    try:
        with connected(path, read_only=True) as db:
            return own_layers(db)
    except sqlite3.Error:
        return {}


def require_known_format(path: Path, layers: Mapping[str, Mapping[str, str]]) -> None:
    if any(items[FORMAT_KEY] != str(GEOPACKAGE_FORMAT) for items in layers.values()):
        raise TaifuError(f"{path}: a newer Taifu wrote it. Update Taifu, or use another file")


def refuse_if_open(path: Path) -> None:
    """Replacing a file under a program's write-ahead log would corrupt it."""
    with connected(path) as db:
        # This also settles and removes a log that a crashed program left behind.
        db.execute("BEGIN EXCLUSIVE")
        db.rollback()
    if Path(f"{path}-wal").exists():
        raise TaifuError(f"{path}: {IN_USE}")


def remove_orphaned_logs(path: Path) -> None:
    """SQLite would replay the log of a deleted file into a new one of the same name."""
    for ending in ("-wal", "-shm", "-journal"):
        Path(f"{path}{ending}").unlink(missing_ok=True)


def copy_without(path: Path, copy: Path, family: Collection[str]) -> tuple[set[str], list[str]]:
    """Copy a GeoPackage without Taifu's layers of this family. Returns what stays and what went."""
    try:
        refuse_if_open(path)
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.OperationalError):
            raise
        raise TaifuError(
            f"{path}: it is damaged ({error}). Remove it, or use another name"
        ) from None
    shutil.copy(path, copy)
    with connected(copy) as db:
        db.execute("PRAGMA journal_mode = DELETE")
        if "gpkg_contents" not in table_names(db):
            raise TaifuError(f"{path}: it is a database but no GeoPackage. Use another name")
        ours = own_layers(db)
        require_known_format(path, ours)
        dropped = [name for name in family if name in ours]
        for name in dropped:
            _drop(db, name)
        db.commit()
        db.execute("VACUUM")
        return table_names(db), dropped


def _drop(db: sqlite3.Connection, name: str) -> None:
    tables = table_names(db)
    db.execute(f'DROP TABLE IF EXISTS "rtree_{name}_geom"')
    db.execute(f'DROP TABLE "{name}"')
    _forget_metadata(db, name)
    for table, statement in _FORGET.items():
        if table in tables:
            db.execute(statement, (name,))
    if "layer_styles" in tables:
        _forget_style(db, name)


def _forget_style(db: sqlite3.Connection, name: str) -> None:
    db.execute(
        "DELETE FROM layer_styles WHERE f_table_name = ? AND styleName = ?", (name, _STYLE_NAME)
    )


def _forget_metadata(db: sqlite3.Connection, name: str | None) -> None:
    ours = db.execute(
        "SELECT id FROM gpkg_metadata JOIN gpkg_metadata_reference ON id = md_file_id "
        "WHERE table_name IS ? AND metadata LIKE ?",
        (name, _OURS),
    ).fetchall()
    db.executemany("DELETE FROM gpkg_metadata_reference WHERE md_file_id = ?", ours)
    db.executemany("DELETE FROM gpkg_metadata WHERE id = ?", ours)


def describe(path: Path, styles: Mapping[str, str], metadata: Mapping[str, str]) -> None:
    """Store the styles of the layers just written, and the metadata for them and for the file."""
    items = {FORMAT_KEY: str(GEOPACKAGE_FORMAT), **metadata}
    xml = "".join(f'<MDI key="{key}">{escape(text, False)}</MDI>' for key, text in items.items())
    xml = f"<GDALMultiDomainMetadata><Metadata>{xml}</Metadata></GDALMultiDomainMetadata>"
    with connected(path) as db:
        db.executescript(_TABLES)
        for name in (None, *styles):
            _forget_metadata(db, name)
            row = db.execute(
                "INSERT INTO gpkg_metadata (md_standard_uri, metadata) VALUES (?, ?)",
                ("http://gdal.org", xml),
            )
            db.execute(
                "INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id) "
                "VALUES (?, ?, ?)",
                ("table" if name else "geopackage", name, row.lastrowid),
            )
        for name, qml in styles.items():
            _forget_style(db, name)
            # A default style that the user saved for this layer stays the default.
            db.execute(
                "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, "
                "f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description) "
                "SELECT '', '', :name, 'geom', :style, :qml, '', NOT EXISTS "
                "(SELECT 1 FROM layer_styles WHERE f_table_name = :name AND useAsDefault), :style",
                {"name": name, "style": _STYLE_NAME, "qml": qml},
            )
