"""A station's record from NOAA's IGRA 2: for each launch a header, then its levels."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterable

import numpy as np

from ...analysis.soundings.thermodynamics import COLDEST_C, dew_point_c, relative_humidity_pct
from ...errors import Message
from ...model.agencies import IGRA
from ...model.agencies.jma_codes import STANDARD_LEVEL_CODE, TROPOPAUSE_CODE
from ...model.records import TEXT, TIME, Columns, Soundings, missing, runs_of, take
from ...model.report import Report, impossible_value
from ...model.stations import JMA_SHIPS, LIST_NAME, listed_in
from ...text.dates import DAY_S
from ...text.lines import Fault, Slot
from ...text.messages import phrase, plural
from ..pieces import Piece
from . import layout
from .layout import LEVEL, NO_POSITION, NOT_REPORTED, REMOVED, STATION_ID, UNKNOWN_HOUR

_HEADER = re.compile(rf"#? ?{STATION_ID.pattern} \d{{4}}( \d\d?){{3}} \d{{1,4}} \d")
_LEVEL = re.compile(r"[0-3][0-2]( -?\d+){2}([AB ]+-?\d+){3}( -?\d+){3}$")
_SHIP_PREFIX = "ZZV"  # the call sign follows it
_LAUNCHES_NAMED = 10  # in warnings of one kind; a record has tens of thousands
_DIVISORS = {"pres_hpa": 100, "temp_c": 10, "rh_pct": 10, "depression_c": 10, "wind_ms": 10}
_LEVELS_AT_ONCE = 50_000
_MAJOR, _MINOR = np.divmod(np.arange(40), 10)  # the digits of each type of level
_IS_SURFACE = (_MINOR == layout.SURFACE).astype(float)
_LEVEL_CODE = np.where(_MAJOR == layout.STANDARD_PRESSURE, STANDARD_LEVEL_CODE, np.nan)
_LEVEL_CODE[_MINOR == layout.TROPOPAUSE] = TROPOPAUSE_CODE


def recognises(line: str, cells: str) -> bool:
    return bool(_HEADER.match(cells) or (_LEVEL.match(cells) and "-9999" in cells))


def parse(pieces: Iterable[Piece], report: Report) -> Soundings:
    headers, tables, damage = layout.scan(pieces, report)
    if not tables:
        return Soundings.empty()
    lines = np.concatenate([table["line"] for table in tables])
    is_launch, lengths = _runs_of_levels(lines, headers, damage, report)
    counts = lengths[is_launch]
    kept = slice(None) if counts.sum() == len(lines) else is_launch.repeat(lengths)
    levels = _levels(tables, kept, lines[kept], report)
    soundings = Soundings(_launches(headers, report), levels, counts)
    surface_m = np.where(levels["surface"] == 1, levels["height_m"], np.nan)
    soundings.columns["height_m"] = soundings.reduce(np.fmin, surface_m)
    _check_counts(soundings, headers["count"], report)
    return soundings


def _runs_of_levels(
    lines: np.ndarray, headers: Columns, damage: dict[int, bool], report: Report
) -> tuple[np.ndarray, np.ndarray]:
    """Whether each run of levels has a valid header, and its length. The others are reported."""
    # A damaged line was a header if it looks like one, or if the launch before it is complete.
    damaged, is_header = np.array(list(damage), int), np.array(list(damage.values()), bool)
    launch = np.searchsorted(headers["line"], damaged)
    start, stated = (np.append(0, headers[name])[launch] for name in ("line", "count"))
    seen = sum(each.searchsorted(damaged) - each.searchsorted(start) for each in (lines, damaged))
    starts = np.concatenate([[0], headers["line"], damaged[is_header | (seen == stated)]])
    order = np.argsort(starts)
    is_launch = (order > 0) & (order <= len(headers["line"]))
    bounds = np.append(np.searchsorted(lines, starts[order].astype(lines.dtype)), len(lines))
    for place in np.flatnonzero(~is_launch & (np.diff(bounds) > 0)):
        first, last = int(lines[bounds[place]]), int(lines[bounds[place + 1] - 1])
        if place == 0:
            expected = phrase("a header that begins with #")
            report.reject(first, Fault(1, phrase("header"), phrase("a level"), expected))
        report.leave_out(first, last, phrase("they follow a damaged or missing header"))
    return is_launch, np.diff(bounds)


def _check_counts(soundings: Soundings, stated: np.ndarray, report: Report) -> None:
    def message(launch: int) -> Message:
        count = int(soundings.counts[launch])
        doubt = phrase("has another launch lost its header?")
        return phrase(
            "its header states {stated} levels, but it has {count}; {doubt}",
            stated=int(stated[launch]),
            count=count,
            doubt=phrase("it may be cut") if count < stated[launch] else doubt,
        )

    _warn_of(soundings.columns, soundings.counts != stated, message, report)


def _launches(headers: Columns, report: Report) -> Columns:
    count = len(headers["line"])
    columns = {name: missing(count, kind) for name, kind in Soundings.TYPES.items()}
    for name, value in {"agency": IGRA.code, **report.origin(0)}.items():
        columns[name][:] = value
    columns["line"] = headers["line"].astype(float)
    columns["time"], columns["t_nominal"] = _release_and_nominal_times(headers)
    unplaced = (headers["lat"] == NO_POSITION["lat"]) | (headers["lon"] == NO_POSITION["lon"])
    for axis in ("lat", "lon"):
        columns[axis] = np.where(unplaced, np.nan, headers[axis] / 10_000)
    columns.update(_stations(headers["station_id"], report))
    columns["launch_id"] = _ids(columns)

    untimed = (headers["hour"] == UNKNOWN_HOUR) & (headers["release"] // 100 == UNKNOWN_HOUR)
    no_hour = phrase("it has no hour, so it is put at 00:00 UTC")
    _warn_of(columns, untimed, lambda _: no_hour, report)
    no_point = phrase("it has no position, so it has no point on the map")
    _warn_of(columns, unplaced, lambda _: no_point, report)
    return columns


def _warn_of(
    launches: Columns, which: np.ndarray, message: Callable[[int], Message], report: Report
) -> None:
    """A warning for each of the first few launches, and one that counts the others."""
    found = np.flatnonzero(which).tolist()
    for launch in found[:_LAUNCHES_NAMED]:
        key = launches["launch_id"][launch]
        report.warn_of_launch(key, int(launches["line"][launch]), message(launch))
    if others := found[_LAUNCHES_NAMED:]:
        text = phrase(
            "likewise {launches} from here on, of which the first: {message}",
            launches=plural(len(others), "more launch", "more launches"),
            message=message(others[0]),
        )
        report.warn(int(launches["line"][others[0]]), text)


def _release_and_nominal_times(headers: Columns) -> tuple[np.ndarray, np.ndarray]:
    """The header's date is that of the nominal hour: 23:02 may stand under the next day's 00."""
    hour, minute = np.divmod(headers["release"].astype(np.int64), 100)
    has_nominal, has_release = headers["hour"] != UNKNOWN_HOUR, hour != UNKNOWN_HOUR
    release_s = 3600 * hour + 60 * np.where(minute == UNKNOWN_HOUR, 0, minute)
    nominal_s = np.where(has_nominal, 3600 * headers["hour"], np.where(has_release, release_s, 0))
    release_s -= DAY_S * np.round((release_s - nominal_s) / DAY_S).astype(np.int64)
    day_s = layout.days_of(headers).astype(TIME).astype(np.int64)
    nominal = (day_s + nominal_s).astype(TIME)
    time = np.where(has_release, (day_s + release_s).astype(TIME), nominal)
    nominal[~has_nominal] = None
    return time, nominal


def _stations(ids: np.ndarray, report: Report) -> Columns:
    """A record has only the id. NOAA's list gives the name, if it is in the record's folder."""
    runs = runs_of(ids)
    keys = [key.decode() for key in runs.values]
    ships, names = {ship.station_id: ship.name for ship in JMA_SHIPS}, {}
    if report.path and (path := report.path.with_name(LIST_NAME)).is_file():
        with contextlib.suppress(OSError):
            names = {each.station_id: each.name for each in listed_in(path, set(keys))}
    rows = []
    for key in keys:
        call_sign = key[3:].lstrip("0") if key.startswith(_SHIP_PREFIX) else None
        rows.append((key, ships.get(key) or names.get(key) or key, ships.get(key), call_sign))
    columns = np.array(rows, TEXT).reshape(-1, 4).T.repeat(runs.lengths, axis=1)
    return dict(zip(("station_id", "station", "ship", "call_sign"), columns))


def _ids(launches: Columns) -> np.ndarray:
    """Station and time. Two launches may state one release under different nominal hours."""
    stamps = "\n".join(np.datetime_as_string(launches["time"], "m").tolist())
    compact = stamps.replace("-", "").replace(":", "").split()
    ids = [f"{key}-{stamp}" for key, stamp in zip(launches["station_id"].tolist(), compact)]
    if len(set(ids)) < len(ids):
        hours: dict[str, dict[object, int]] = {}
        for launch, hour in enumerate(launches["t_nominal"].tolist()):
            seen = hours.setdefault(ids[launch], {})
            if (place := seen.setdefault(hour, len(seen) + 1)) > 1:
                ids[launch] += f"-{place}"
    return np.array(ids, TEXT)


def _levels(
    tables: list[Columns], kept: np.ndarray | slice, lines: np.ndarray, report: Report
) -> Columns:
    """The ``kept`` rows of the tables, which are emptied on the way to save memory."""

    def numbers(slot: Slot) -> np.ndarray:
        report.progress(1)
        return np.concatenate([table.pop(slot.name) for table in tables])[kept]

    kind = numbers(LEVEL[0])
    levels = {"level_code": _LEVEL_CODE[kind], "surface": _IS_SURFACE[kind]}
    for slot in LEVEL[1:]:
        levels[slot.name] = _quantity(numbers(slot), slot, lines, report)
    levels["dewpt_c"] = levels.pop("depression_c")
    for start in range(0, len(kind), _LEVELS_AT_ONCE):
        _complete_humidity(take(levels, slice(start, start + _LEVELS_AT_ONCE)))
    return levels


def _quantity(numbers: np.ndarray, slot: Slot, lines: np.ndarray, report: Report) -> np.ndarray:
    possible = (numbers >= slot.low) & (numbers <= slot.high)
    values = numbers
    if slot.name == "elapsed_s":
        minutes = numbers // 100
        possible &= numbers - 100 * minutes < 60
        values = numbers - 40 * minutes
    impossible = np.flatnonzero(~possible & (numbers != NOT_REPORTED) & (numbers != REMOVED))
    if len(impossible):
        first, others = impossible[0], len(impossible) - 1
        report.warn(int(lines[first]), impossible_value(slot, int(numbers[first]), others))
    quantity = values / _DIVISORS.get(slot.name, 1)
    np.putmask(quantity, ~possible, np.nan)
    return quantity


def _complete_humidity(levels: Columns) -> None:
    """Turns the depressions in ``dewpt_c`` into dew points, in place.

    Each of percentage and dew point then fills the other's gaps, rounded as a file will hold it.
    """
    temp_c, dewpt_c, rh_pct = (levels[name] for name in ("temp_c", "dewpt_c", "rh_pct"))
    dewpt_c[:] = np.round(np.maximum(temp_c - dewpt_c, COLDEST_C), 1)
    no_dewpt, no_rh = np.isnan(dewpt_c), np.isnan(rh_pct)
    at = np.flatnonzero(no_dewpt & ~no_rh)
    dewpt_c[at] = np.round(dew_point_c(temp_c[at], rh_pct[at]), 2)
    at = np.flatnonzero(no_rh & ~no_dewpt)
    rh_pct[at] = np.round(relative_humidity_pct(temp_c[at], dewpt_c[at]), 1)
