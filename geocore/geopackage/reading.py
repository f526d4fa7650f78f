"""Taifu's own GeoPackages, of every format: the records back from their layers.

A user may have edited the values, so they are checked as those of any other input.
"""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import FormatError, Message, Problem
from ..layers.schema import Field
from ..layers.table import LAYERS, data_layers, schema_of
from ..model.agencies import AGENCIES, IGRA, JMA, agencies_named
from ..model.assembly import check_times, described_sources, statuses_of_grades
from ..model.catalog import Catalog
from ..model.coverage import Coverage
from ..model.forecasts import ANALYSIS, Forecasts, merge_forecasts
from ..model.kinds import FORECASTS, SOUNDINGS, STORMS
from ..model.records import DATE, NUMBER, TEXT, TIME, Columns, R, Records, Soundings, Storms, take
from ..model.report import Report
from ..progress import silent
from ..text.limits import FIRST_YEAR, LAST_YEAR
from ..text.lines import Fault
from ..text.messages import listed, phrase
from . import released
from .contents import (
    FORMAT_KEY,
    column_names,
    connected,
    layers_in,
    own_layers,
    require_known_format,
)
from .provenance import coverage_in, own_sources_stored

# Fields that are computed from the records, and so are no part of them.
_COMPUTED = {"peak_grade", "note", "t_until", "interp", "strength", "sshs"}
_FEW_IDS = 100
_PLACE = phrase("layer {layer}, feature {number}, {field}")
_ADVICE = phrase(
    "Correct the value, or import the original files again. To read the rest without these "
    'features, use --skip-bad (Python: skip_bad=True; QGIS: "Skip damaged lines").'
)
# Each is as wide as the most tolerant reader's.
_STORM_LIMITS = {
    "lat": (-90, 90),
    "lon": (-360, 360),
    "season": (FIRST_YEAR, LAST_YEAR),
    "pres_hpa": (800, 1100),
    "wind_kt": (0, 300),
    "wind_ms": (0, 150),
    r"r\d\d_dir": (0, 9),
    r"r\d\d_\w+|rmw_nm": (0, 3000),
}
_STORM_REQUIRED = ("storm_id", "season", "agency", "basin", "time", "lat", "lon")
_LAUNCH_LIMITS = {
    "lat": (-90, 90),
    "lon": (-360, 360),
    "pres_hpa": (0.01, 1150),
    "height_m": (-1500, 70_000),
    "temp_c": (-130, 70),
    "dewpt_c": (-250, 70),
    "rh_pct": (0, 110),
    "wind_dir": (0, 360),
    "wind_ms": (0, 200),
}
_POINT_LIMITS = {**_STORM_LIMITS, r"prob_nm|warn_\w+": (0, 3000)}
_POINT_REQUIRED = ("storm_id", "fcst_id", "t_issued", "kind", "time", "lat", "lon")
_EXPECTED = {
    TEXT: phrase("a text"),
    NUMBER: phrase("a number"),
    TIME: phrase("a time"),
    DATE: phrase("a date"),
}


class Reader(NamedTuple):
    """How one kind of record is read back."""

    layers: tuple[str, ...]  # those that it needs; the metadata are the first one's
    read: Callable[[Tables], Records]
    limits: Mapping[str, tuple[float, float]]  # by a pattern for the names of fields
    required: tuple[str, ...]


def holds(path: Path) -> bool:
    return not set(data_layers()).isdisjoint(layers_in(path))


def load(path: Path, ids: Collection[str] | None = None, skip_bad: bool = False) -> Catalog:
    """The records of a file, or only those with these ids."""
    layers = {name: items for name, items in layers_in(path).items() if LAYERS[name].is_data}
    require_known_format(path, layers)
    report = Report(skip_bad, silent)
    report.file = str(path)
    readers = _readers_for(layers, report)
    metadata = {kind: layers[reader.layers[0]] for kind, reader in readers.items()}
    records, coverage = {}, Coverage({})
    try:
        with connected(path, read_only=True) as db:
            for kind, reader in readers.items():
                version = int(metadata[kind][FORMAT_KEY])
                records[kind] = reader.read(Tables(db, version, ids, reader, report))
                records[kind].columns["file"][:] = str(path)
                records[kind].columns["line"][:] = 0  # a GeoPackage has none
        if isinstance(storms := records.get(STORMS), Storms):
            coverage = coverage_in(metadata[STORMS], storms)
    except (sqlite3.Error, ValueError, LookupError) as error:
        reason = phrase(
            "its layers cannot be read ({cause}). Import the files again", cause=str(error)
        )
        raise _unusable(report, reason) from None
    sources = next(iter(metadata.values())).get("SOURCES", "").split("; ")
    return Catalog(records, coverage, report.warnings, sources, [path.absolute()]).issued_by(None)


def _readers_for(layers: Collection[str], report: Report) -> dict[str, Reader]:
    kinds = {name: LAYERS[name].kinds[0] for name in layers}
    readers = {kind: reader for kind, reader in READERS.items() if kind in kinds.values()}
    if not readers:
        reason = phrase("it is gone, or holds no storms or launches written by Taifu")
        raise _unusable(report, reason)
    for reader in readers.values():
        if lacking := sorted(set(reader.layers).difference(layers)):
            named = reduce(lambda a, b: phrase("{first} and {last}", first=a, last=b), lacking)
            reason = phrase(
                "this needs the layer {layer}. Import the files again with it", layer=named
            )
            raise _unusable(report, reason)
    for name in (name for name in layers if kinds[name] not in readers):
        message = phrase("the layer {layer} cannot be read back, and is left out", layer=name)
        report.warn(None, message)
    return readers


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


def _unusable(report: Report, reason: Message) -> FormatError:
    return FormatError([Problem(reason, report.file)])


def _storms(tables: Tables) -> Storms:
    version, present = tables.version, column_names(tables.db, "tracks")
    given = released.stand_ins(version) | ({} if "revised" in present else {"revised": "NULL"})
    query = f"SELECT DISTINCT {given.get('agency', 'agency')} FROM tracks"  # nosec B608
    codes = {code for (code,) in tables.db.execute(query)} - {None}
    own = {each.code: each for each in own_sources_stored(own_layers(tables.db)["tracks"])}
    if unknown := codes - {*AGENCIES, *own}:
        reason = phrase(
            "it has storms of an unknown agency, {agency}. Update Taifu", agency=unknown.pop()
        )
        raise _unusable(tables.report, reason)
    agencies = agencies_named(codes, own.values())
    tracks, fixes = (schema_of(name, agencies).fields for name in ("tracks", "fixes"))

    of_storms = {*Storms.TYPES, *(field.name for field in tracks if field.is_optional)}
    fix_types = _types(f for f in fixes if f.name not in of_storms and f.since <= version)
    members = tables.read("fixes", {**fix_types, "interp": NUMBER}, Storms.ID, given)
    members = released.completed_fixes(take(members, members.pop("interp") != 1), version)
    optional = [f for f in tracks if f.is_optional and f.since <= version and f.name in present]
    storm_types = {**Storms.TYPES, **_types([field for field in tracks if field.agency] + optional)}
    columns = tables.read("tracks", storm_types, Storms.ID, given)
    columns.update({field.name: columns[field.name] == 1 for field in optional})
    if own:
        columns.update(described_sources([own.get(c) or AGENCIES[c] for c in columns["agency"]]))

    storms = tables.joined(Storms, columns, members, "fixes")
    for index in np.flatnonzero(storms.counts == 0).tolist():
        message = phrase("storm {storm} has no fixes, and is left out", storm=storms.title(index))
        tables.report.warn(None, message)
    storms = storms.take(storms.counts > 0)
    storms.fixes.pop("line")
    is_untidy = JMA not in storms.agencies
    check_times(storms, np.zeros(len(storms.storm_index)), tables.report, is_untidy)
    released.correct_stages(storms, version)
    _warn_of_odd_classes(storms, tables.report)
    return storms


def _warn_of_odd_classes(storms: Storms, report: Report) -> None:
    """A user who edits JMA's grade may not know that the figures go by two other fields."""
    if "grade" in storms.fixes:
        grades = storms.fixes["grade"]
        is_odd = ~np.isnan(grades) & (statuses_of_grades(grades) != storms.fixes["status"])
        for index in np.flatnonzero(storms.any_fix(is_odd)).tolist():
            message = phrase("a fix's grade does not fit its status; status and stage are used")
            report.warn_of_storm(take(storms.columns, index), 0, message)


def _soundings(tables: Tables) -> Soundings:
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


def _forecasts(tables: Tables) -> Forecasts:
    """Every point repeats what is known of its bulletin, since hourly ones have no line."""
    given = {"track_id": "NULL", "t_base": _as_sql("time", TIME), "agency": f"'{JMA.code}'"}
    types = {**Forecasts.TYPES, **Forecasts.MEMBER_TYPES}
    rows = tables.read("forecast_points", types, Storms.ID, given)
    rows = take(rows, np.lexsort((rows["time"], rows["kind"] != ANALYSIS)))
    analyses = take({name: rows[name] for name in Forecasts.TYPES}, rows["kind"] == ANALYSIS)
    points = {name: rows[name] for name in (Forecasts.ID, *Forecasts.MEMBER_TYPES)}
    bulletins = tables.joined(Forecasts, analyses, points, "forecast_points")
    return merge_forecasts([bulletins.take(bulletins.counts > 0)], tables.report.warnings)


def _types(fields: Iterable[Field]) -> dict[str, str]:
    return {field.name: field.column_type for field in fields if field.name not in _COMPUTED}


# The layers of a kind without a row are written and drawn, but are no input.
READERS = {
    STORMS: Reader(("tracks", "fixes"), _storms, _STORM_LIMITS, _STORM_REQUIRED),
    SOUNDINGS: Reader(("launches", "levels"), _soundings, _LAUNCH_LIMITS, ("launch_id", "time")),
    FORECASTS: Reader(("forecast_points",), _forecasts, _POINT_LIMITS, _POINT_REQUIRED),
}


class Tables(NamedTuple):
    """Reads layers, or only the features of some storms and launches."""

    db: sqlite3.Connection
    version: int  # of their format
    ids: Collection[str] | None
    reader: Reader
    report: Report

    def read(
        self, layer: str, column_types: Mapping[str, str], id_name: str, given: Mapping[str, str]
    ) -> Columns:
        """Some columns, the id, and the feature's number as ``line``.

        ``given`` has SQL for the columns that the layer lacks.
        """
        kinds = {id_name: TEXT, "line": NUMBER, **column_types}
        stand_ins = {"file": "NULL", "line": "fid", **given}
        # Only declared names enter the query; ids are bound. More than a few are filtered after.
        few = list(self.ids) if self.ids is not None and len(self.ids) < _FEW_IDS else []
        where = f"WHERE {id_name} IN ({', '.join('?' * len(few))})" if few else ""
        selected = ", ".join(stand_ins.get(name) or _as_sql(name, kinds[name]) for name in kinds)
        query = f"SELECT {selected} FROM {layer} {where} ORDER BY fid"  # nosec B608
        rows = self.db.execute(query, few).fetchall()
        if self.ids is not None:
            rows = [row for row in rows if row[0] in self.ids]
        columns, is_usable, faults = {}, np.ones(len(rows), bool), []
        for (name, kind), stored in zip(kinds.items(), zip(*rows) if rows else [()] * len(kinds)):
            columns[name], is_bad, expected = _checked(name, kind, stored, self.reader)
            is_usable &= ~is_bad
            for row in np.flatnonzero(is_bad):
                found = "" if stored[row] is None else str(stored[row])
                place = phrase(_PLACE.template, layer=layer, number=rows[row][1], field=name)
                faults.append(Fault(0, place, found, expected))
        file = self.report.file
        if faults and not self.report.skip_bad:
            problems = [Problem(fault.message, file, field=fault.field) for fault in faults[:10]]
            raise FormatError(problems, _ADVICE)
        for fault in faults:
            message = phrase("{fault}; the feature is left out", fault=fault.message)
            self.report.warnings.append(Problem(message, file, field=fault.field))
        return take(columns, is_usable) if faults else columns

    def joined(self, kind: type[R], columns: Columns, members: Columns, layer: str) -> R:
        """Members whose storm or launch was deleted are left out."""
        place = {key: index for index, key in enumerate(columns[kind.ID])}
        keys = members.pop(kind.ID)
        record = np.array([place.get(key, -1) for key in keys], int)
        if strays := sorted(set(keys[record < 0])):
            message = phrase(
                "the {layer} of {ids} are left out, since no feature has that {field}",
                layer=layer,
                ids=listed(strays, 3),
                field=kind.ID,
            )
            self.report.warn(None, message)
        order = np.argsort(record, kind="stable")[np.count_nonzero(record < 0) :]
        counts = np.bincount(record[order], minlength=len(columns[kind.ID]))
        return kind(columns, take(members, order), counts)


def _as_sql(name: str, kind: str) -> str:
    """A time as seconds since 1970, whatever its offset from UTC; as it stands if it is none."""
    if kind not in (TIME, DATE):
        return name
    is_dated = f"substr({name}, 1, 4) BETWEEN '{FIRST_YEAR}' AND '{LAST_YEAR}'"
    is_dated += f" AND typeof({name}) = 'text'"  # SQLite takes a number for a Julian day
    seconds = f"CASE WHEN {is_dated} THEN CAST(strftime('%s', {name}) AS INTEGER) END"
    return f"coalesce({seconds}, CAST({name} AS TEXT))"


def _checked(
    name: str, kind: str, stored: Sequence[Any], reader: Reader
) -> tuple[np.ndarray, np.ndarray, Message]:
    """A field as an array, which of its values cannot be used, and what is expected of them."""
    expected = _EXPECTED[kind]
    allowed = {type(None), str} if kind == TEXT else {type(None), int, float}
    is_bad = np.zeros(len(stored), bool)
    if not set(map(type, stored)) <= allowed:  # SQLite takes any value in any column
        is_bad = np.array([type(each) not in allowed for each in stored])
        stored = [None if bad else each for each, bad in zip(stored, is_bad)]
    values = np.array(stored, TEXT if kind == TEXT else NUMBER)
    is_null = np.equal(values, np.array(None)) if kind == TEXT else np.isnan(values)
    if name in reader.required:
        is_bad |= is_null
    if kind in (TIME, DATE):
        values = np.where(is_null, 0, values).astype(np.int64).astype(TIME).astype(kind)
        values[is_null] = np.datetime64("NaT")
    limits = (each for pattern, each in reader.limits.items() if re.fullmatch(pattern, name))
    if limit := next(limits, None):
        is_bad |= (values < limit[0]) | (values > limit[1])
        expected = phrase("a number from {low} to {high}", low=limit[0], high=limit[1])
    return values, is_bad, expected
