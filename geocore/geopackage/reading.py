"""Taifu's own GeoPackages, of every format: the records back from their layers."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import reduce
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import FormatError, Message, Problem
from ..layers.schema import Field
from ..layers.table import LAYERS, data_layers, schema_of
from ..model.agencies import AGENCIES, IGRA, JMA, agencies_named
from ..model.assembly import check_times
from ..model.catalog import Catalog
from ..model.coverage import Coverage
from ..model.kinds import SOUNDINGS, STORMS
from ..model.records import NUMBER, TEXT, TIME, Columns, R, Records, Soundings, Storms, take
from ..model.report import Report
from ..progress import silent
from ..text.lines import Fault
from ..text.messages import phrase
from . import released
from .contents import FORMAT_KEY, column_names, connected, layers_in, require_known_format
from .provenance import coverage_in, sources_in
from .stored_values import OF_SOUNDINGS, OF_STORMS, Rules, as_sql, checked

# Fields that are computed from the records, and so are no part of them.
_COMPUTED = {"peak_grade", "note", "t_until", "interp"}
_FEW_IDS = 100
_ADVICE = phrase(
    "Correct the value, or import the original files again. To read the rest without these "
    'features, use --skip-bad (Python: skip_bad=True; QGIS: "Skip damaged lines").'
)


class Reader(NamedTuple):
    """How one kind of record is read back."""

    layers: tuple[str, ...]  # those that it needs; the metadata are the first one's
    read: Callable[[Tables], Records]
    rules: Rules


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
                records[kind] = reader.read(Tables(db, version, ids, reader.rules, report))
                records[kind].columns["file"][:] = str(path)
        if isinstance(storms := records.get(STORMS), Storms):
            coverage = coverage_in(metadata[STORMS], storms)
    except (sqlite3.Error, ValueError, LookupError) as error:
        reason = phrase(
            "its layers cannot be read ({cause}). Import the files again", cause=str(error)
        )
        raise _unusable(report, reason) from None
    sources = sources_in(next(iter(metadata.values())))
    return Catalog(records, coverage, report.warnings, sources, [path.absolute()])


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
        report.warn(
            None, phrase("the layer {layer} cannot be read back, and is left out", layer=name)
        )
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
    if unknown := codes - set(AGENCIES):
        reason = phrase(
            "it has storms of an unknown agency, {agency}. Update Taifu", agency=unknown.pop()
        )
        raise _unusable(tables.report, reason)
    tracks, fixes = (schema_of(name, agencies_named(codes)).fields for name in ("tracks", "fixes"))

    fix_types = _types(f for f in fixes if f.name not in Storms.TYPES and f.since <= version)
    members = tables.read("fixes", {**fix_types, "interp": NUMBER}, Storms.ID, given)
    members = released.completed_fixes(take(members, members.pop("interp") != 1), version)
    optional = [f for f in tracks if f.is_optional and f.since <= version and f.name in present]
    storm_types = {**Storms.TYPES, **_types([field for field in tracks if field.agency] + optional)}
    columns = tables.read("tracks", storm_types, Storms.ID, given)
    columns.update({field.name: columns[field.name] == 1 for field in optional})

    storms = tables.joined(Storms, columns, members, "fixes")
    for index in np.flatnonzero(storms.counts == 0).tolist():
        message = phrase("storm {storm} has no fixes, and is left out", storm=storms.title(index))
        tables.report.warn(None, message)
    storms = storms.take(storms.counts > 0)
    storms.fixes.pop("line")
    check_times(storms, np.zeros(len(storms.storm_index)), tables.report)
    released.correct_stages(storms, version)
    return storms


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


def _types(fields: Iterable[Field]) -> dict[str, str]:
    return {field.name: field.column_type for field in fields if field.name not in _COMPUTED}


# The layers of a kind without a row are written and drawn, but are no input.
READERS = {
    STORMS: Reader(("tracks", "fixes"), _storms, OF_STORMS),
    SOUNDINGS: Reader(("launches", "levels"), _soundings, OF_SOUNDINGS),
}


class Tables(NamedTuple):
    """Reads layers, or only the features of some storms and launches."""

    db: sqlite3.Connection
    version: int  # of their format
    ids: Collection[str] | None
    rules: Rules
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
            columns[name], is_bad, expected = checked(name, kind, stored, self.rules)
            is_usable &= ~is_bad
            for row in np.flatnonzero(is_bad):
                found = "" if stored[row] is None else str(stored[row])
                place = phrase(
                    "layer {layer}, feature {number}, {field}",
                    layer=layer,
                    number=rows[row][1],
                    field=name,
                )
                faults.append(Fault(0, place, found, expected))
        self._reject(faults)
        return take(columns, is_usable) if faults else columns

    def _reject(self, faults: list[Fault]) -> None:
        file = self.report.file
        if faults and not self.report.skip_bad:
            raise FormatError(
                [Problem(f.message, file, field=f.field) for f in faults[:10]], _ADVICE
            )
        for fault in faults:
            message = phrase("{fault}; the feature is left out", fault=fault.message)
            self.report.warnings.append(Problem(message, file, field=fault.field))

    def joined(self, kind: type[R], columns: Columns, members: Columns, layer: str) -> R:
        """Members whose storm or launch was deleted are left out."""
        place = {key: index for index, key in enumerate(columns[kind.ID])}
        keys = members.pop(kind.ID)
        record = np.array([place.get(key, -1) for key in keys], int)
        if strays := sorted(set(keys[record < 0])):
            message = phrase(
                "the {layer} of {ids} are left out, since no feature has that {field}",
                layer=layer,
                ids=", ".join(strays[:3]) + ", …" * (len(strays) > 3),
                field=kind.ID,
            )
            self.report.warn(None, message)
        order = np.argsort(record, kind="stable")[np.count_nonzero(record < 0) :]
        counts = np.bincount(record[order], minlength=len(columns[kind.ID]))
        return kind(columns, take(members, order), counts)
