"""Writes what Taifu keeps in a GeoPackage beside the features: metadata and styles.

This is plain SQLite, so every engine gives the same.
"""

from __future__ import annotations

import shutil
import sqlite3
from collections.abc import Collection, Mapping
from html import escape
from pathlib import Path

from ..about import GEOPACKAGE_FORMAT
from ..errors import TaifuError
from ..layers.table import LAYERS
from ..text.display import fit_for_xml
from ..text.messages import phrase
from . import contents
from .contents import FORMAT_KEY, OURS, STYLE_OWNER, connected, table_names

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
_REFERRING = (
    *("gpkg_data_columns", "gpkg_metadata_reference", "gpkg_extensions"),
    *("gpkg_ogr_contents", "gpkg_geometry_columns", "gpkg_contents"),
)
# The fields that a frame of the timeline asks for. Without an index, it reads the whole layer.
_TIMED = {"segments": "t_until, t_end", "fixes": "t_until, time", "wind_areas": "t_until, time"}


def is_database(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(15) == b"SQLite format 3"
    except OSError:
        return False


def is_open(path: Path) -> bool:
    """Replacing a file under a program's write-ahead log would corrupt it."""
    try:
        with connected(path) as db:
            # This also settles and removes a log that a crashed program left behind.
            db.execute("BEGIN EXCLUSIVE")
            db.rollback()
    except sqlite3.OperationalError:
        raise  # such as a lock, which is no damage
    except sqlite3.DatabaseError as error:
        message = phrase(
            "{file}: it is damaged ({cause}). Remove it, or use another name",
            file=path,
            cause=str(error),
        )
        raise TaifuError(message) from None
    return Path(f"{path}-wal").exists()


def remove_orphaned_logs(path: Path) -> None:
    """SQLite would replay the log of a deleted file into a new one of the same name."""
    for ending in ("-wal", "-shm", "-journal"):
        Path(f"{path}{ending}").unlink(missing_ok=True)


def copy_without(
    path: Path, copy: Path, family: Collection[str]
) -> tuple[set[str], dict[str, list[str]]]:
    """Copy a GeoPackage without Taifu's layers of this family.

    Returns the tables that are kept, and the dropped layers with the columns that a user added.
    """
    shutil.copy(path, copy)
    with connected(copy) as db:
        db.execute("PRAGMA journal_mode = DELETE")
        if "gpkg_contents" not in table_names(db):
            raise TaifuError(
                phrase("{file}: it is a database but no GeoPackage. Use another name", file=path)
            )
        ours = contents.own_layers(db)
        contents.require_known_format(path, ours)
        dropped = {}
        for name in (name for name in family if name in ours):
            columns, version = contents.column_names(db, name), int(ours[name][FORMAT_KEY])
            dropped[name] = contents.added_columns(name, columns, version)
            _drop(db, name)
        db.commit()
        db.execute("VACUUM")
        return table_names(db), dropped


def _drop(db: sqlite3.Connection, name: str) -> None:
    tables = table_names(db)
    db.execute(f'DROP TABLE IF EXISTS "rtree_{name}_geom"')
    db.execute(f'DROP TABLE "{name}"')
    _forget_metadata(db, name)
    for table in _REFERRING:
        if table in tables:
            db.execute(f"DELETE FROM {table} WHERE table_name = ?", (name,))  # nosec B608
    if "layer_styles" in tables:
        _forget_styles(db, name)


def _forget_styles(db: sqlite3.Connection, name: str) -> None:
    db.execute(
        "DELETE FROM layer_styles WHERE f_table_name = ? AND ? IN (styleName, description)",
        (name, STYLE_OWNER),
    )


def _forget_metadata(db: sqlite3.Connection, name: str | None) -> None:
    ours = db.execute(
        "SELECT id FROM gpkg_metadata JOIN gpkg_metadata_reference ON id = md_file_id "
        "WHERE table_name IS ? AND metadata LIKE ?",
        (name, OURS),
    ).fetchall()
    db.executemany("DELETE FROM gpkg_metadata_reference WHERE md_file_id = ?", ours)
    db.executemany("DELETE FROM gpkg_metadata WHERE id = ?", ours)


def describe(
    path: Path, styles: Mapping[str, Mapping[str, str]], metadata: Mapping[str, str]
) -> None:
    """Store the styles of the layers just written, and the metadata for them and for the file."""
    items = {FORMAT_KEY: str(GEOPACKAGE_FORMAT), **metadata}
    xml = "".join(f'<MDI key="{key}">{escape(text, False)}</MDI>' for key, text in items.items())
    xml = fit_for_xml(
        f"<GDALMultiDomainMetadata><Metadata>{xml}</Metadata></GDALMultiDomainMetadata>"
    )
    with connected(path) as db:
        db.execute("PRAGMA synchronous = OFF")  # it is a draft, which is synced when it is finished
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
        for name, named_styles in styles.items():
            if LAYERS[name].has_index:
                key = LAYERS[name].key
                index = f"taifu_{name}_{key.removesuffix('_id')}"
                db.execute(f'CREATE INDEX IF NOT EXISTS {index} ON "{name}" ({key})')
            if times := _TIMED.get(name):
                db.execute(f'CREATE INDEX IF NOT EXISTS taifu_{name}_time ON "{name}" ({times})')
            _forget_styles(db, name)
            # The first becomes the default, unless the user has saved one for this layer.
            db.executemany(
                "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, "
                "f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description) "
                "SELECT '', '', :name, coalesce((SELECT column_name FROM gpkg_geometry_columns "
                "WHERE table_name = :name), ''), :style, :qml, '', NOT EXISTS "
                "(SELECT 1 FROM layer_styles WHERE f_table_name = :name AND useAsDefault), :owner",
                [
                    {"name": name, "style": style, "qml": qml, "owner": STYLE_OWNER}
                    for style, qml in named_styles.items()
                ],
            )
