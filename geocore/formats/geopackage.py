"""Taifu's own GeoPackages, of every format: the records back from their layers."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Mapping
from pathlib import Path

import numpy as np

from ..agencies import AGENCIES, IGRA, JMA, agencies_named
from ..catalog import Catalog
from ..coverage import Coverage
from ..errors import FormatError, Problem
from ..geopackage import FORMAT_KEY, column_names, connected, layers_in, require_known_format
from ..layers import schema as types
from ..layers.fields import DATA_LAYERS, SOUNDING_LAYERS, STORM_LAYERS, schema_of
from ..provenance import coverage_of, sources_of
from ..records import DATE, NUMBER, TEXT, TIME, Columns, R, Soundings, Storms, take
from .assembly import completed
from .jma.codes import BASIN
from .jma.storms import statuses

# Fields that are computed from the records, and so are no part of them.
_COMPUTED = {"peak_grade", "note", "t_until", "interp"}
_FEW_IDS = 100


def holds(path: Path) -> bool:
    return not set(DATA_LAYERS).isdisjoint(layers_in(path))


def load(path: Path, ids: Collection[str] | None = None) -> Catalog:
    """The storms and launches of a file, or only those with these ids."""
    layers = {name: items for name, items in layers_in(path).items() if name in DATA_LAYERS}
    if not layers:
        raise _unusable(path, "it is gone, or holds no storms or launches written by Taifu")
    require_known_format(path, layers)
    for family, needed in (
        (STORM_LAYERS, {"tracks", "fixes"}),
        (SOUNDING_LAYERS, {"launches", "levels"}),
    ):
        if set(family) & set(layers) and (lacking := " and ".join(sorted(needed - set(layers)))):
            raise _unusable(path, f"this needs the layer {lacking}. Import the files again with it")
    metadata = layers.get("tracks") or layers["launches"]
    storms, soundings, coverage = Storms.empty(), Soundings.empty(), Coverage({})
    try:
        with connected(path, read_only=True) as db:
            if "tracks" in layers:
                storms = _storms(db, path, metadata[FORMAT_KEY], ids)
                coverage = coverage_of(metadata, storms)
            if "launches" in layers:
                soundings = _soundings(db, ids)
    except (sqlite3.Error, ValueError, LookupError) as error:
        raise _unusable(
            path, f"its layers cannot be read ({error}). Import the files again"
        ) from None
    for records in (storms, soundings):
        records.columns["file"][:] = str(path)
    return Catalog(storms, soundings, coverage, [], sources_of(metadata), [path.absolute()])


def storm_names(path: Path) -> list[tuple[str, str | None]]:
    """The id and name of each storm in a file, latest first."""
    layers = layers_in(path)
    table = next((name for name in STORM_LAYERS if name in layers), None)
    if table is None:
        return []
    with connected(path, read_only=True) as db:
        return db.execute(f"SELECT DISTINCT storm_id, name FROM {table} ORDER BY 1 DESC").fetchall()  # nosec B608


def storm_periods(path: Path) -> dict[str, tuple[str, str]]:
    """The first and last time of each storm that ``load`` can give, as text that sorts."""
    if not {"tracks", "fixes"} <= set(layers_in(path)):
        return {}
    with connected(path, read_only=True) as db:
        rows = db.execute(
            "SELECT storm_id, substr(t_start, 1, 19), substr(t_end, 1, 19) FROM tracks"
        )
        return {key: (start, end) for key, start, end in rows if start and end}


def launches_between(path: Path, first: np.datetime64, last: np.datetime64) -> Soundings:
    """Empty if the file lacks a layer that launches need."""
    if not {"launches", "levels"} <= set(layers_in(path)):
        return Soundings.empty()
    with connected(path, read_only=True) as db:
        query = "SELECT launch_id FROM launches WHERE substr(time, 1, 19) BETWEEN ? AND ?"
        ids = [key for (key,) in db.execute(query, (str(first), str(last)))]
    # A few at a time, which are looked up without reading all levels.
    batches = (ids[start : start + _FEW_IDS - 1] for start in range(0, len(ids), _FEW_IDS - 1))
    return Soundings.join(load(path, batch).soundings for batch in batches)


def _unusable(path: Path, reason: str) -> FormatError:
    return FormatError([Problem(reason, str(path))])


def _storms(
    db: sqlite3.Connection, path: Path, version: str, ids: Collection[str] | None
) -> Storms:
    is_format_1 = version == "1"
    rows = [(JMA.code,)] if is_format_1 else db.execute("SELECT DISTINCT agency FROM tracks")
    codes = {code for (code,) in rows}
    if unknown := codes - set(AGENCIES):
        raise _unusable(path, f"it has storms of an unknown agency, {unknown.pop()}. Update Taifu")
    tracks, fixes = (schema_of(name, agencies_named(codes)).fields for name in ("tracks", "fixes"))
    storm_types = {**Storms.TYPES, **_types([field for field in tracks if field.agency])}
    fix_types = _types([field for field in fixes if field.name not in Storms.TYPES])
    given = {} if "revised" in column_names(db, "tracks") else {"revised": "NULL"}
    if is_format_1:
        given = {"agency": f"'{JMA.code}'", "basin": f"'{BASIN}'", "system": "storm_id"}
        members = _table(db, "fixes", _types_of_format_1(fix_types), Storms.ID, ids)
        members = completed(JMA, {**members, "status": statuses(members["grade"])})
    else:
        members = _table(db, "fixes", {**fix_types, "interp": NUMBER}, Storms.ID, ids)
        members = take(members, members.pop("interp") != 1)
    storms = _records(Storms, _table(db, "tracks", storm_types, Storms.ID, ids, given), members)
    return storms.take(storms.counts > 0)


def _soundings(db: sqlite3.Connection, ids: Collection[str] | None) -> Soundings:
    """A launch is IGRA's if it has a station."""
    launch_types, level_types = dict(Soundings.TYPES), dict(Soundings.MEMBER_TYPES)
    given, present = {"agency": f"'{JMA.code}'"}, column_names(db, "launches")
    if "station_id" in present:
        launch_types.update(station_id=TEXT, station=TEXT, t_nominal=TIME)
        level_types.update(surface=NUMBER, elapsed_s=NUMBER, dewpt_c=NUMBER)
        given = {name: "NULL" for name in ("aero_code", "serial") if name not in present}
        given["agency"] = f"CASE WHEN station_id IS NULL THEN '{JMA.code}' ELSE '{IGRA.code}' END"
        given["t_nominal"] = "substr(t_nominal, 1, 19)"
    launches = _table(db, "launches", launch_types, Soundings.ID, ids, given)
    # A dew point of JMA's was computed, and is computed again without its rounding.
    recorded = {"dewpt_c": "CASE WHEN surface IS NOT NULL THEN dewpt_c END"}
    levels = _table(db, "levels", level_types, Soundings.ID, ids, recorded)
    return _records(Soundings, launches, levels)


def _types(fields: list[types.Field]) -> dict[str, str]:
    return {field.name: field.column_type for field in fields if field.name not in _COMPUTED}


def _types_of_format_1(fix_types: Mapping[str, str]) -> dict[str, str]:
    fields = schema_of("fixes")
    return {name: kind for name, kind in fix_types.items() if fields.field(name).since == 1}


def _table(
    db: sqlite3.Connection,
    table: str,
    column_types: Mapping[str, str],
    id_name: str,
    ids: Collection[str] | None,
    given: Mapping[str, str] | None = None,
) -> Columns:
    """Some columns of a layer, and its id. ``given`` has SQL for those that the layer lacks."""
    column_types = {id_name: TEXT, **column_types}
    stand_ins = {"file": "NULL", "line": "fid", "time": "substr(time, 1, 19)", **(given or {})}
    # Only declared names enter the query; ids are bound. More than a few are filtered after.
    few = list(ids) if ids is not None and len(ids) < _FEW_IDS else []
    where = f"WHERE {id_name} IN ({', '.join('?' * len(few))})" if few else ""
    selected = ", ".join(stand_ins.get(name, name) for name in column_types)
    rows = db.execute(f"SELECT {selected} FROM {table} {where} ORDER BY fid", few).fetchall()  # nosec B608
    values = zip(*rows) if rows else [()] * len(column_types)
    columns = {
        name: np.array([each or "NaT" for each in column] if kind in (TIME, DATE) else column, kind)
        for (name, kind), column in zip(column_types.items(), values)
    }
    if ids is None:
        return columns
    return take(columns, np.array([key in ids for key in columns[id_name]], bool))


def _records(kind: type[R], columns: Columns, members: Columns) -> R:
    """Members whose storm or launch was deleted are left out."""
    place = {key: index for index, key in enumerate(columns[kind.ID])}
    record = np.array([place.get(key, -1) for key in members.pop(kind.ID)], int)
    order = np.argsort(record, kind="stable")[np.count_nonzero(record < 0) :]
    counts = np.bincount(record[order], minlength=len(columns[kind.ID]))
    return kind(columns, take(members, order), counts)
