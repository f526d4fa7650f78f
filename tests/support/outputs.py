"""The output formats and engines, and a look into a GeoPackage."""

import contextlib
import importlib.util
import sqlite3

import pytest

SUFFIXES = [".gpkg", ".shp", ".geojson", ".fgb", ".csv"]
_needs_fiona = pytest.mark.skipif(
    not importlib.util.find_spec("fiona"), reason="Fiona has no wheel for this Python"
)
ENGINES = ["pyogrio", pytest.param("fiona", marks=_needs_fiona)]


def query(path, statement):
    """Runs a statement of SQL, keeps what it changes, and gives its rows."""
    with contextlib.closing(sqlite3.connect(path)) as db, db:
        # GDAL's triggers on a layer name these.
        for name in ("IsEmpty", "MinX", "MaxX", "MinY", "MaxY"):
            db.create_function(f"ST_{name}", 1, lambda geometry: 0)
        return db.execute(statement).fetchall()
