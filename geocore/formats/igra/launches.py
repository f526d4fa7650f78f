"""IGRA's headers become launches: their times, places, names and ids."""

from __future__ import annotations

import contextlib
from collections import Counter
from collections.abc import Callable

import numpy as np

from ...errors import Message
from ...model.agencies import IGRA
from ...model.records import TEXT, TIME, Columns, Soundings, missing
from ...model.report import Report
from ...model.stations import JMA_SHIPS, LIST_NAME, listed_in
from ...text.messages import phrase, plural
from .layout import NO_POSITION, UNKNOWN_HOUR
from .scan import days_of

_DAY_S = 86_400
_SHIP_PREFIX = "ZZV"  # the call sign follows it
_LAUNCHES_NAMED = 10  # in warnings of one kind; a record has tens of thousands


def launches_of(headers: Columns, report: Report) -> Columns:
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
    warn_of(columns, untimed, lambda _: no_hour, report)
    no_point = phrase("it has no position, so it has no point on the map")
    warn_of(columns, unplaced, lambda _: no_point, report)
    return columns


def warn_of(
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
    release_s -= _DAY_S * np.round((release_s - nominal_s) / _DAY_S).astype(np.int64)
    day_s = days_of(headers).astype(TIME).astype(np.int64)
    nominal = (day_s + nominal_s).astype(TIME)
    time = np.where(has_release, (day_s + release_s).astype(TIME), nominal)
    nominal[~has_nominal] = None
    return time, nominal


def _stations(ids: np.ndarray, report: Report) -> Columns:
    """A record has only the id. NOAA's list gives the name, if it is in the record's folder."""
    is_new = np.ones(len(ids), bool)
    is_new[1:] = ids[1:] != ids[:-1]
    runs = [key.decode() for key in ids[is_new]]
    ships, names = {ship.station_id: ship.name for ship in JMA_SHIPS}, {}
    if report.path and (path := report.path.with_name(LIST_NAME)).is_file():
        with contextlib.suppress(OSError):
            names = {each.station_id: each.name for each in listed_in(path, set(runs))}
    rows = []
    for key in runs:
        call_sign = key[3:].lstrip("0") if key.startswith(_SHIP_PREFIX) else None
        rows.append((key, ships.get(key) or names.get(key) or key, ships.get(key), call_sign))
    columns = np.array(rows, TEXT).reshape(-1, 4).T[:, np.cumsum(is_new) - 1]
    return dict(zip(("station_id", "station", "ship", "call_sign"), columns))


def _ids(launches: Columns) -> np.ndarray:
    """Station and time. Two launches may state one release under different nominal hours."""
    stamps = "\n".join(np.datetime_as_string(launches["time"], "m").tolist())
    compact = stamps.replace("-", "").replace(":", "").split()
    ids = [f"{key}-{stamp}" for key, stamp in zip(launches["station_id"].tolist(), compact)]
    if len(set(ids)) < len(ids):
        counts = Counter(ids)
        hours: dict[str, list[object]] = {}
        for launch, (key, hour) in enumerate(zip(ids, launches["t_nominal"].tolist())):
            if counts[key] > 1:
                seen = hours.setdefault(key, [])
                seen += [hour] * (hour not in seen)
                ids[launch] += f"-{seen.index(hour) + 1}" if seen.index(hour) else ""
    return np.array(ids, TEXT)
