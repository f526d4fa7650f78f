"""Taifu's own GeoPackages, of every format: the records back from their layers."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import FormatError, Problem
from ..formats.jma.storms import statuses
from ..layers import schema as types
from ..layers.table import data_layers, schema_of
from ..model.agencies import AGENCIES, IGRA, JMA, agencies_named
from ..model.agencies.jma_codes import BASIN
from ..model.assembly import check_times, completed
from ..model.catalog import Catalog
from ..model.coverage import Coverage
from ..model.kinds import SOUNDINGS, STORMS
from ..model.records import NUMBER, TEXT, TIME, Columns, R, Soundings, Storms, take
from ..model.report import Report
from ..progress import silent
from ..text.lines import Fault
from .contents import FORMAT_KEY, column_names, connected, layers_in, require_known_format
from .provenance import coverage_of, sources_of
from .stored_values import as_sql, checked

# Fields that are computed from the records, and so are no part of them.
_COMPUTED = {"peak_grade", "note", "t_until", "interp"}
_FEW_IDS = 100
_ADVICE = (
    "Correct the value, or import the original files again. To read the rest without these "
    'features, use --skip-bad (Python: skip_bad=True; QGIS: "Skip damaged lines").'
)


def holds(path: Path) -> bool:
    return not set(data_layers()).isdisjoint(layers_in(path))


def load(path: Path, ids: Collection[str] | None = None, skip_bad: bool = False) -> Catalog:
    """The storms and launches of a file, or only those with these ids."""
    layers = {name: items for name, items in layers_in(path).items() if name in data_layers()}
    if not layers:
        raise _unusable(path, "it is gone, or holds no storms or launches written by Taifu")
    require_known_format(path, layers)
    for family, needed in (
        (data_layers(STORMS), {"tracks", "fixes"}),
        (data_layers(SOUNDINGS), {"launches", "levels"}),
    ):
        if set(family) & set(layers) and (lacking := " and ".join(sorted(needed - set(layers)))):
            raise _unusable(path, f"this needs the layer {lacking}. Import the files again with it")
    metadata = layers.get("tracks") or layers["launches"]
    storms, soundings, coverage = Storms.empty(), Soundings.empty(), Coverage({})
    report = Report(skip_bad, silent)
    report.file = str(path)
    try:
        with connected(path, read_only=True) as db:
            tables = _Tables(db, ids, report)
            if "tracks" in layers:
                storms = _storms(tables, path, int(metadata[FORMAT_KEY]))
                coverage = coverage_of(metadata, storms)
            if "launches" in layers:
                soundings = _soundings(tables)
    except (sqlite3.Error, ValueError, LookupError) as error:
        raise _unusable(
            path, f"its layers cannot be read ({error}). Import the files again"
        ) from None
    for records in (storms, soundings):
        records.columns["file"][:] = str(path)
    sources = sources_of(metadata)
    return Catalog(
        {STORMS: storms, SOUNDINGS: soundings},
        coverage,
        report.warnings,
        sources,
        [path.absolute()],
    )


def storm_periods(path: Path) -> dict[str, tuple[str, str]]:
    """The first and last time of each storm that ``load`` can give, as text that sorts."""
    if not {"tracks", "fixes"} <= set(layers_in(path)):
        return {}
    with connected(path, read_only=True) as db:
        rows = db.execute("SELECT storm_id, datetime(t_start), datetime(t_end) FROM tracks")
        return {key: (start, end) for key, start, end in rows if start and end}


def launches_between(path: Path, first: np.datetime64, last: np.datetime64) -> Soundings:
    """Empty if the file lacks a layer that launches need."""
    if not {"launches", "levels"} <= set(layers_in(path)):
        return Soundings.empty()
    with connected(path, read_only=True) as db:
        during = "datetime(time) BETWEEN datetime(?) AND datetime(?)"
        query = f"SELECT launch_id FROM launches WHERE {during}"  # nosec B608
        ids = [key for (key,) in db.execute(query, (str(first), str(last)))]
    # A few at a time, which are looked up without reading all levels.
    batches = (ids[start : start + _FEW_IDS - 1] for start in range(0, len(ids), _FEW_IDS - 1))
    return Soundings.join(load(path, batch).soundings for batch in batches)


def _unusable(path: Path, reason: str) -> FormatError:
    return FormatError([Problem(reason, str(path))])


def _storms(tables: _Tables, path: Path, version: int) -> Storms:
    db, query = tables.db, "SELECT DISTINCT agency FROM tracks WHERE agency IS NOT NULL"
    codes = {JMA.code} if version == 1 else {code for (code,) in db.execute(query)}
    if unknown := codes - set(AGENCIES):
        raise _unusable(path, f"it has storms of an unknown agency, {unknown.pop()}. Update Taifu")
    tracks, fixes = (schema_of(name, agencies_named(codes)).fields for name in ("tracks", "fixes"))
    present = column_names(db, "tracks")
    optional = [f for f in tracks if f.is_optional and f.since <= version and f.name in present]
    storm_types = {**Storms.TYPES, **_types([field for field in tracks if field.agency] + optional)}
    fix_types = _types([field for field in fixes if field.name not in Storms.TYPES])
    given = {} if "revised" in present else {"revised": "NULL"}
    if version == 1:
        given = {"agency": f"'{JMA.code}'", "basin": f"'{BASIN}'", "system": "storm_id"}
        members = tables.read("fixes", _types_of_format_1(fix_types), Storms.ID)
        members = completed(JMA, {**members, "status": statuses(members["grade"])})
    else:
        members = tables.read("fixes", {**fix_types, "interp": NUMBER}, Storms.ID)
        members = take(members, members.pop("interp") != 1)
    columns = tables.read("tracks", storm_types, Storms.ID, given)
    columns.update({field.name: columns[field.name] == 1 for field in optional})
    storms = tables.joined(Storms, columns, members, "fixes")
    for index in np.flatnonzero(storms.counts == 0).tolist():
        tables.report.warn(None, f"storm {storms.title(index)} has no fixes, and is left out")
    storms = storms.take(storms.counts > 0)
    storms.fixes.pop("line")
    check_times(storms, np.zeros(len(storms.storm_index)), tables.report)
    if version == 2:  # it had wrong stages for some of BoM's classes
        for agency in storms.agencies:
            own = (storms.columns["agency"] == agency.code)[storms.storm_index]
            storms.fixes["stage"][own] = completed(agency, take(storms.fixes, own))["stage"]
    return storms


def _soundings(tables: _Tables) -> Soundings:
    """A launch is IGRA's if it has a station."""
    launch_types, level_types = dict(Soundings.TYPES), dict(Soundings.MEMBER_TYPES)
    given, present = {"agency": f"'{JMA.code}'"}, column_names(tables.db, "launches")
    if "station_id" in present:
        launch_types.update(station_id=TEXT, station=TEXT, t_nominal=TIME)
        level_types.update(surface=NUMBER, elapsed_s=NUMBER, dewpt_c=NUMBER)
        given = {name: "NULL" for name in ("aero_code", "serial") if name not in present}
        given["agency"] = f"CASE WHEN station_id IS NULL THEN '{JMA.code}' ELSE '{IGRA.code}' END"
    launches = tables.read("launches", launch_types, Soundings.ID, given)
    # A dew point of JMA's was computed, and is computed again without its rounding.
    recorded = {"dewpt_c": "CASE WHEN surface IS NOT NULL THEN dewpt_c END"}
    levels = tables.read("levels", level_types, Soundings.ID, recorded)
    del levels["line"]
    return tables.joined(Soundings, launches, levels, "levels")


def _types(fields: list[types.Field]) -> dict[str, str]:
    return {field.name: field.column_type for field in fields if field.name not in _COMPUTED}


def _types_of_format_1(fix_types: Mapping[str, str]) -> dict[str, str]:
    fields = schema_of("fixes")
    return {name: kind for name, kind in fix_types.items() if fields.field(name).since == 1}


class _Tables(NamedTuple):
    """Reads layers, or only the features of some storms and launches."""

    db: sqlite3.Connection
    ids: Collection[str] | None
    report: Report

    def read(
        self,
        layer: str,
        column_types: Mapping[str, str],
        id_name: str,
        given: Mapping[str, str] | None = None,
    ) -> Columns:
        """Some columns, the id, and the feature's number as ``line``.

        ``given`` has SQL for the columns that the layer lacks.
        """
        kinds = {id_name: TEXT, "line": NUMBER, **column_types}
        stand_ins = {"file": "NULL", "line": "fid", **(given or {})}
        # Only declared names enter the query; ids are bound. More than a few are filtered after.
        few = list(self.ids) if self.ids is not None and len(self.ids) < _FEW_IDS else []
        where = f"WHERE {id_name} IN ({', '.join('?' * len(few))})" if few else ""
        selected = ", ".join(stand_ins.get(name) or as_sql(name, kinds[name]) for name in kinds)
        query = f"SELECT {selected} FROM {layer} {where} ORDER BY fid"  # nosec B608
        rows = self.db.execute(query, few).fetchall()
        if self.ids is not None:
            rows = [row for row in rows if row[0] in self.ids]
        columns, is_usable, faults = {}, np.ones(len(rows), bool), []
        for (name, kind), stored in zip(kinds.items(), zip(*rows) if rows else [()] * len(kinds)):
            columns[name], is_bad, expected = checked(layer, name, kind, stored)
            is_usable &= ~is_bad
            for row in np.flatnonzero(is_bad):
                found = "" if stored[row] is None else str(stored[row])
                place = f"layer {layer}, feature {rows[row][1]}, {name}"
                faults.append(Fault(0, place, found, expected))
        self._reject(faults)
        return take(columns, is_usable) if faults else columns

    def _reject(self, faults: list[Fault]) -> None:
        outcome = "; the feature is left out" if self.report.skip_bad else ""
        problems = [
            Problem(f"{each}{outcome}", self.report.file, field=each.field) for each in faults
        ]
        if problems and not self.report.skip_bad:
            raise FormatError(problems[:10], _ADVICE)
        self.report.warnings += problems

    def joined(self, kind: type[R], columns: Columns, members: Columns, layer: str) -> R:
        """Members whose storm or launch was deleted are left out."""
        place = {key: index for index, key in enumerate(columns[kind.ID])}
        keys = members.pop(kind.ID)
        record = np.array([place.get(key, -1) for key in keys], int)
        if strays := sorted(set(keys[record < 0])):
            message = f"the {layer} of {', '.join(strays[:3])}{', …' * (len(strays) > 3)}"
            self.report.warn(None, f"{message} are left out, since no feature has that {kind.ID}")
        order = np.argsort(record, kind="stable")[np.count_nonzero(record < 0) :]
        counts = np.bincount(record[order], minlength=len(columns[kind.ID]))
        return kind(columns, take(members, order), counts)
