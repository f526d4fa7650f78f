"""Finds which tracks, of several agencies or sources, are of one cyclone."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from .agencies import agency_order
from .basins import basin_at
from .records import SID, Storms

SAME_CYCLONE_KM = 200
_TRACK_COLUMNS = ("time", "lon", "lat", "wind_kt")
_FAR_DEG = 10  # of latitude. Any distance beyond the limit gives the same verdict.


def twins_in(storms: Storms) -> Iterator[list[int]]:
    """Each group of one agency's identical tracks, led by that of the basin of their first fix.

    A storm that crosses Central America stands whole in both files of HURDAT2, under two ids.
    """
    columns, fixes = storms.columns, storms.fixes
    alike: dict[tuple[str, str, str], list[int]] = {}
    first_times = fixes["time"][storms.starts]
    _, start, sharing = np.unique(first_times, return_inverse=True, return_counts=True)
    for index in np.flatnonzero(sharing[start] > 1).tolist():  # only these can have a twin
        if not SID.match(storms.ids[index]):
            own = slice(storms.starts[index], storms.starts[index] + storms.counts[index])
            track = repr([fixes[name][own].tolist() for name in _TRACK_COLUMNS])
            key = columns["agency"][index], columns["name"][index], track
            alike.setdefault(key, []).append(index)
    for twins in (each for each in alike.values() if len(each) > 1):
        origins = set(zip(columns["source"][twins], columns["basin"][twins]))
        if len(origins) == 1 and len(set(columns["system"][twins])) > 1:
            continue  # the agency's own file tells them apart
        first = storms.starts[twins[0]]
        is_elsewhere = columns["basin"] != basin_at(fixes["lon"][first], fixes["lat"][first])
        has_other_id = columns["system"] != storms.ids  # once they are joined
        yield sorted(twins, key=lambda each: (is_elsewhere[each], has_other_id[each]))


def join_twins(storms: Storms) -> None:
    """Twins are one system, which formed in one basin."""
    for twins in list(twins_in(storms)):
        for name in ("system", "basin"):
            storms.columns[name][twins] = storms.columns[name][twins[0]]


def systems_of(storms: Storms) -> np.ndarray:
    """Each track's ``system``: its SID if any track of it has one, else the first agency's id.

    Tracks match when their centres at common times are a median of under 200 km apart. A match
    never joins two SIDs, nor two storms that an agency's own file tells apart.
    """
    agencies, given = storms.columns["agency"], storms.columns["system"]
    # What may stand only once in a system.
    record = np.where(storms.from_ibtracs, "SID", agencies)
    if len(set(record)) < 2:
        return given
    members: dict[str, list[int]] = {}
    for index, system in enumerate(given):
        members.setdefault(system, []).append(index)
    systems = given.copy()

    def records_in(system: str) -> set[str]:
        return {*record[members[system]], *(["SID"] if SID.match(system) else [])}

    def precedence(system: str) -> tuple[bool, tuple[int, str]]:
        return not SID.match(system), min(map(agency_order, agencies[members[system]]))

    for first, second in matches(storms, np.unique(record, return_inverse=True)[1]):
        one, other = systems[first], systems[second]
        if one != other and records_in(one).isdisjoint(records_in(other)):
            kept, joined = sorted((one, other), key=precedence)
            systems[members[joined]] = kept
            members[kept] += members.pop(joined)
    return systems


def matches(storms: Storms, record: np.ndarray) -> list[tuple[int, int]]:
    """Pairs of tracks of different records, those with the most common times first."""
    from pyproj import Geod

    time, lon, lat = (storms.fixes[name] for name in ("time", "lon", "lat"))
    order = np.argsort(time, kind="stable")
    pairs, place = [np.empty((2, 0), int)], np.arange(len(order))
    for offset in itertools.count(1):
        place = place[place + offset < len(order)]
        place = place[time[order[place]] == time[order[place + offset]]]
        if not len(place):
            break
        fixes = order[np.array([place, place + offset])]
        pairs.append(fixes[:, np.not_equal(*record[storms.storm_index[fixes]])])
    one, other = np.hstack(pairs)
    km = np.full(len(one), 100.0 * _FAR_DEG)
    near = np.flatnonzero(abs(lat[one] - lat[other]) < _FAR_DEG)
    if len(near):
        ends = (axis[fix[near]].tolist() for fix in (one, other) for axis in (lon, lat))
        km[near] = np.array(Geod(ellps="WGS84").inv(*ends)[2]) / 1000

    pair = storms.storm_index[one] * len(storms) + storms.storm_index[other]
    order = np.lexsort((km, pair))
    pair, first, count = np.unique(pair[order], return_index=True, return_counts=True)
    median_km = (km[order[first + (count - 1) // 2]] + km[order[first + count // 2]]) / 2
    best = np.lexsort((median_km, -count))
    matched = pair[best[median_km[best] < SAME_CYCLONE_KM]]
    return [divmod(each, len(storms)) for each in matched.tolist()]
