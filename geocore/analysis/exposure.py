"""When sites were near storms and inside their wind areas.

During one move, the squared distance from a site to the centre is a parabola in time, to within
metres, and so is the squared radius. Three distances give the parabola, and the closest approach,
entry and exit follow from it in closed form, so even the briefest graze is found.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..errors import TaifuError
from ..formats.jma.codes import ISOTACHS_KT
from ..geometry.compat import parallel_map
from ..geometry.geodesy import EARTH_RADIUS_KM, KM_PER_NM, cartesian, inverse
from ..geometry.moves import Moves, centre_moves
from ..geometry.wind_areas import wind_moves
from ..progress import Progress
from ..records import TIME, Columns, Storms, measured_wind, radii
from ..sites.model import Sites

_LONGEST_MOVE_KM = 400
_PAIRS_A_BATCH = 1_500_000


class _Pairs(NamedTuple):
    """Sites and moves that may meet, with the squared distance a·u² + b·u + c at share u."""

    key: np.ndarray  # site × storms + storm, rising
    move: np.ndarray
    a: np.ndarray
    b: np.ndarray
    c: np.ndarray


class _Finder:
    """Finds the moves that come within their reach of a site."""

    def __init__(self, moves: Moves, storm_count: int, storm_reach_km: np.ndarray) -> None:
        self.moves = moves = moves.split(_LONGEST_MOVE_KM)
        self._storm_count = storm_count
        self._stations = [cartesian(*moves.position(share)[:2]) for share in (0, 0.5, 1)]
        reach_km = np.maximum(moves.start_radius_km, moves.end_radius_km)
        reach_km = np.maximum(reach_km, storm_reach_km[moves.storm]) + moves.km / 2
        # The margin covers the flattening of the Earth and single precision.
        angle = np.minimum((1.01 * reach_km + 10) / EARTH_RADIUS_KM, np.pi)
        self._least_cosine = (np.cos(angle) - 1e-6).astype(np.float32)
        self._middles = _unit(self._stations[1])

    def near(self, sites: np.ndarray) -> _Pairs:
        # einsum, because a matrix product would start BLAS threads inside ours.
        cosine = np.einsum("is,im->sm", _unit(sites), self._middles)
        site, move = np.divmod(np.flatnonzero(cosine >= self._least_cosine), cosine.shape[1] or 1)
        places = sites.take(site, axis=1)
        start, middle, end = (
            _squared_km(places - station.take(move, axis=1)) for station in self._stations
        )
        a = 2 * (start + end) - 4 * middle
        return _Pairs(
            site * self._storm_count + self.moves.storm[move], move, a, end - start - a, start
        )


def _unit(vectors: np.ndarray) -> np.ndarray:
    return (vectors / np.linalg.norm(vectors, axis=0)).astype(np.float32)


def _squared_km(chords: np.ndarray) -> np.ndarray:
    """Along the surface; within 10 m of the geodesic at 1,000 km."""
    half_sine = np.sqrt(np.einsum("ip,ip->p", chords, chords)) / (2 * EARTH_RADIUS_KM)
    return (2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(half_sine, 1))) ** 2


def encounters(storms: Storms, sites: Sites, within_km: float, progress: Progress) -> Columns:
    """A row for each site and storm that met, with indexes in ``site`` and ``storm``."""
    if not (isinstance(within_km, (int, float, np.number)) and 0 <= within_km < math.inf):
        raise TaifuError(f"the distance must be 0 km or more, not {within_km!r}")
    count, none = len(storms), np.zeros(len(storms))
    longest_nm = np.fmax.reduce([size for kt in ISOTACHS_KT for size in radii(storms.rows, kt)[1:]])
    reach_km = np.fmax(storms.reduce(np.fmax, longest_nm) * KM_PER_NM, within_km)
    centre = _Finder(centre_moves(storms), count, reach_km)
    winds = {kt: _Finder(wind_moves(storms, kt), count, none) for kt in ISOTACHS_KT}
    has_radii = {kt: storms.has(f"r{kt}_long") for kt in ISOTACHS_KT}
    places = cartesian(sites.lon, sites.lat)
    size = max(_PAIRS_A_BATCH // max(len(centre.moves.km), 1), 1)

    def batch(first: int) -> Columns:
        here = places[:, first : first + size]
        stays = {kt: _stays(finder, here) for kt, finder in winds.items()}
        key, move, share, rough_km = _closest(centre, here)
        covered = np.isin(key, np.concatenate([stay[0] for stay in stays.values()]))
        near = np.flatnonzero(covered | (rough_km <= 1.001 * within_km + 1))
        key, covered, share, moves = (
            key[near],
            covered[near],
            share[near],
            centre.moves.take(move[near]),
        )
        site = first + key // max(count, 1)
        km = inverse(sites.lon[site], sites.lat[site], *moves.position(share)[:2])[1]
        rows = {"site": site, "storm": moves.storm, "min_km": km}
        rows.update(_strength(storms, moves, moves.time_s(share)))
        for kt, (stay_key, *stay) in stays.items():
            entry, leaving, hours = np.full((3, len(key)), np.nan)
            hours[has_radii[kt][moves.storm]] = 0
            row = np.searchsorted(key, stay_key)
            entry[row], leaving[row], hours[row] = stay
            rows.update({f"t_in{kt}": _minutes(entry), f"t_out{kt}": _minutes(leaving)})
            rows[f"hours{kt}"] = hours
        return {name: values[covered | (km <= within_km + 1e-6)] for name, values in rows.items()}

    batches: list[Columns] = []
    for rows in parallel_map(batch, range(0, len(sites.lon), size)):
        progress(len(batches) * size / len(sites.lon))
        batches.append(rows)
    return {name: np.concatenate([rows[name] for rows in batches]) for name in batches[0]}


def _groups(key: np.ndarray) -> np.ndarray:
    return np.flatnonzero(np.diff(key, prepend=-1))


def _closest(finder: _Finder, sites: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each site and storm: the key, the move, the share of it, and the distance."""
    key, move, a, b, c = finder.near(sites)
    share = np.where(a > 1e-6, np.clip(-b / (2 * np.maximum(a, 1e-6)), 0, 1), a + b < -1e-6)
    squared = (a * share + b) * share + c
    starts = _groups(key)
    least = np.repeat(np.minimum.reduceat(squared, starts), np.diff(starts, append=len(key)))
    # A storm that stands still is closest when it first gets there.
    ties = np.flatnonzero(squared <= least + 1e-5)
    best = ties[_groups(key[ties])]
    return key[best], move[best], share[best], np.sqrt(np.maximum(squared[best], 0))


def _stays(finder: _Finder, sites: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each site and storm that covered it: the key, first entry, last exit and hours."""
    key, move, a, b, c = finder.near(sites)
    moves = finder.moves
    radius = moves.start_radius_km[move]
    growth = moves.end_radius_km[move] - radius
    a, b, c = a - growth**2, b - 2 * radius * growth, c - radius**2
    # Distance less radius is convex, so the site is inside for one stretch, bounded by roots.
    inside_first, inside_last = c <= 0, a + b + c <= 0
    with np.errstate(divide="ignore", invalid="ignore"):
        root = np.sqrt(b * b - 4 * a * c)
        # Each root in the form that does not cancel, which holds for a = 0 too.
        falling = np.where(b <= 0, 2 * c / (root - b), -(b + root) / (2 * a))
        rising = np.where(b >= 0, -2 * c / (root + b), (root - b) / (2 * a))
    grazes = (a > 0) & (falling > 0) & (rising < 1)
    hit = np.flatnonzero(inside_first | inside_last | grazes)
    entry = np.where(inside_first, 0, np.clip(np.nan_to_num(falling, nan=1), 0, 1))[hit]
    leaving = np.where(inside_last, 1, np.clip(np.nan_to_num(rising), 0, 1))[hit]
    key, start_s = key[hit], moves.start_s[move[hit]]
    duration_s = moves.end_s[move[hit]] - start_s
    starts = _groups(key)
    return (
        key[starts],
        np.minimum.reduceat(start_s + entry * duration_s, starts),
        np.maximum.reduceat(start_s + leaving * duration_s, starts),
        np.add.reduceat((leaving - entry) * duration_s, starts) / 3600,
    )


def _strength(storms: Storms, moves: Moves, seconds: np.ndarray) -> Columns:
    """Pressure and wind between two fixes; the nearer fix's where one of them has none."""
    ends = np.array([moves.first_fix, moves.last_fix])
    start_s, end_s = storms.rows["time"][ends].astype(np.int64)
    share = (seconds - start_s) / np.maximum(end_s - start_s, 1)
    rows = {"t_closest": _minutes(seconds)}
    recorded = {name: storms.rows[name][ends] for name in ("pres_hpa", "wind_kt")}
    recorded["wind_kt"] = measured_wind(recorded)
    for name, (before, after) in recorded.items():
        between = before + share * (after - before)
        rows[name] = np.round(
            np.where(np.isnan(between), np.where(share <= 0.5, before, after), between)
        )
    return rows


def _minutes(seconds: np.ndarray) -> np.ndarray:
    times = (np.round(np.nan_to_num(seconds) / 60) * 60).astype(np.int64).astype(TIME)
    times[np.isnan(seconds)] = np.datetime64("NaT", "s")
    return times
