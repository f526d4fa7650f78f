"""NHC's and JTWC's kind of wind area: four sectors about the centre, each with its own radius.

Radii have the shape (n, 4), clockwise from the northeast, and 0 is an empty sector.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely.wkb
from shapely.ops import unary_union

from ...model.agencies import KM_PER_NM
from ...model.quadrant_radii import QUADRANT_NAMES, oddities, quadrant_radii_nm
from ...model.records import Columns, Storms, ragged_range
from ...progress import Progress
from ..antimeridian import area_wkb, fit_area, fit_areas, fit_rings, ring_area
from ..approaches import ApproachSolver, Intervals, Pairs, Parabola
from ..arrays import fill_short_gaps, lerp
from ..compat import FILLS_BY_AREA, convex_hulls, polygons_from
from ..geodesy import EARTH_RADIUS_KM, direction, forward, offset, tangent, wrap
from ..moves import Moves, moves_between
from ..paths import Paths, densified, rounded, unwrapped
from ..silhouette import swept_by_ring
from .base import (
    CIRCLE_SIDES,
    POLAR_LAT,
    Radii,
    WindAreas,
    farthest_lat,
    is_long,
    outlines_in_batches,
)

# The vertices of each sector's arc, in degrees clockwise from north.
_ARC_AZIMUTHS = 90 * np.arange(4)[:, None] + np.linspace(0, 90, CIRCLE_SIDES // 4 + 1)
# A step from one radius to another is bent on the map, if it lies due east or west.
_STEP_PIECES = 4

_MIN_RADIUS_KM = 0.01  # a smaller sector would collapse when its vertices are rounded
_MAX_MOVE_KM, _MIN_MOVE_KM = 300, 0.5
_MAX_SWING_KM = 3
_MAX_WAY_BEND_KM, _MAX_EDGE_BEND_KM = 0.5, 1.5
# Sectors overlap by more than their edges' tolerance, or cracks would open between neighbours.
_OVERLAP_KM, _TOLERANCE_KM = 0.25, 0.2
# Whether each sector lies towards an azimuth, east or north, or away from it.
_SIGNS = {90: np.array([1, 1, -1, -1]), 0: np.array([1, -1, -1, 1])}
_ON_OUTLINE_KM = 1e-4  # a place on a side is inside, whatever rounding does


class Quadrants(WindAreas):
    has_sectors = True

    def __init__(self, storms: Storms, isotach_kt: int) -> None:
        super().__init__(storms, isotach_kt)
        self._recorded_nm = quadrant_radii_nm(storms.fixes, isotach_kt)
        not_given = np.isnan(self._recorded_nm).all(axis=1)
        km = np.fmax(self._recorded_nm, 0) * KM_PER_NM  # a sector that alone is not given is empty
        km[not_given] = np.nan
        # Only a gap between two fixes that both have the area is bridged.
        has_area = fill_short_gaps(storms, np.sign(km.sum(axis=1))) == 1
        self._km = km = np.column_stack([fill_short_gaps(storms, radius_km) for radius_km in km.T])
        km[~has_area] = np.nan
        self.is_bridged = has_area & not_given
        mean_km = km.sum(axis=1) / np.maximum((km > 0).sum(axis=1), 1)  # of those not empty
        self.radii = Radii(km.min(axis=1), mean_km, km.max(axis=1))

    @cached_property
    def moves(self) -> Moves:
        fix, fixes = self.fixes, self.storms.fixes
        lon, lat = fixes["lon"][fix], fixes["lat"][fix]
        return moves_between(self.storms, fix, lon, lat, self.radii.max_km[fix])

    def _sectors(self, moves: Moves) -> SectorMoves:
        return SectorMoves(moves, self._km[moves.first_fix], self._km[moves.last_fix])

    def recorded(self) -> Columns:
        radii_nm = self._recorded_nm[self.fixes].T
        return {f"{quadrant}_nm": nm for quadrant, nm in zip(QUADRANT_NAMES, radii_nm)}

    def notes(self) -> Mapping[int, str]:
        weaker_kt = {64: 50, 50: 34}.get(self.isotach_kt)
        return oddities(self.storms.fixes, self.isotach_kt, weaker_kt)

    def outlines(self, west: float, progress: Progress) -> np.ndarray:
        fix, fixes = self.fixes, self.storms.fixes
        columns = fixes["lon"][fix], fixes["lat"][fix], self._km[fix]
        return outlines_in_batches(_polygons, columns, west, progress)

    def outlines_between(
        self, moves: Moves, fraction: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        columns = *moves.position(fraction)[:2], self._sectors(moves).radii_km(fraction)
        return outlines_in_batches(_polygons, columns, west, progress)

    def _sweep(self, moves: Moves) -> dict[int, Any]:
        sectors = self._sectors(moves).shortened()
        moves = sectors.moves
        is_hard = (farthest_lat(moves) > POLAR_LAT) | is_long(moves) | (not FILLS_BY_AREA)
        is_hard |= _bend_km(moves, moves.max_radius_km / _STEP_PIECES) > _MAX_EDGE_BEND_KM
        is_hard = np.isin(moves.storm, moves.storm[is_hard])
        swaths = {}
        for sweep, chosen in ((_silhouettes, ~is_hard), (_united_hulls, is_hard)):
            if chosen.any():
                swaths.update(sweep(sectors.take(chosen)))
        return dict(sorted(swaths.items()))

    def approach_solver(self) -> ApproachSolver:
        return QuadrantSolver(self._sectors(self.moves))

    def ray_km(self, fix: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        is_western = east < 0
        return self._km[fix, 2 * is_western + (is_western != (north < 0))]


class SectorMoves(NamedTuple):
    """The moves of a centre, and the radii at the start and the end of each."""

    moves: Moves
    start_km: np.ndarray
    end_km: np.ndarray

    def take(self, index: Any) -> SectorMoves:
        return SectorMoves(self.moves.take(index), self.start_km[index], self.end_km[index])

    def radii_km(self, fraction: np.ndarray) -> np.ndarray:
        return self.start_km + fraction[:, None] * (self.end_km - self.start_km)

    def shortened(self) -> SectorMoves:
        """The same motion in moves so short that the sectors hardly turn.

        They keep facing north, so they turn against the track as the meridians converge. That
        swings their tips aside, and most of all where a move passes a pole.
        """
        shorter = self
        for _ in range(3):
            moves = shorter.moves
            turn = np.radians(np.abs(wrap(moves.position(1)[2] - moves.azimuth)))
            swing_km = turn * moves.max_radius_km
            pieces = np.maximum(moves.km / _MAX_MOVE_KM, swing_km / _MAX_SWING_KM)
            pieces = np.minimum(pieces, moves.km / _MIN_MOVE_KM)
            if (pieces <= 1).all():
                break
            shorter = shorter._divide(np.maximum(np.ceil(pieces), 1).astype(int))
        return shorter

    def straight_on_map(self) -> SectorMoves:
        """The same motion in moves so short that no vertex's way is much bent on the map."""
        way_km = self.moves.km + np.abs(self.end_km - self.start_km).max(axis=1)
        return self._divide(
            np.sqrt(_bend_km(self.moves, way_km) / _MAX_WAY_BEND_KM).astype(int) + 1
        )

    def _divide(self, pieces: np.ndarray) -> SectorMoves:
        move, place = ragged_range(pieces)
        whole = self.take(move)
        ends_km = (whole.radii_km((place + end) / pieces[move]) for end in (0, 1))
        return SectorMoves(self.moves.divide(pieces), *ends_km)


def _bend_km(moves: Moves, length_km: np.ndarray) -> np.ndarray:
    """How far a geodesic of this length, in each move's area, can be from straight on the map."""
    return length_km**2 * np.tan(np.radians(farthest_lat(moves))) / (8 * EARTH_RADIUS_KM)


def _polygons(lon: np.ndarray, lat: np.ndarray, radii_km: np.ndarray, west: float) -> np.ndarray:
    """The area of each centre's sectors, as WKB. At least one of them is not empty."""
    filled = radii_km >= _MIN_RADIUS_KM
    radii_km = radii_km * filled
    # Two opposite sectors meet only at the centre, where one ring would touch itself.
    opposite = np.flatnonzero((filled != np.roll(filled, 1, axis=1)).all(axis=1))
    western_km = radii_km[opposite] * [0, 0, 1, 1]
    radii_km[opposite] -= western_km
    polygons = _as_rings(lon, lat, radii_km, west)
    western = _as_rings(lon[opposite], lat[opposite], western_km, west)
    for row, other in zip(opposite, western):
        halves = [shapely.wkb.loads(half) for half in (polygons[row], other)]
        polygons[row] = area_wkb(unary_union(halves))
    return polygons


def _as_rings(lon: np.ndarray, lat: np.ndarray, radii_km: np.ndarray, west: float) -> np.ndarray:
    """Anticlockwise along the four arcs. The arc of an empty sector shrinks to the centre."""
    closed = np.arange(_ARC_AZIMUTHS.size, -1, -1) % _ARC_AZIMUTHS.size
    azimuth, quadrant = _ARC_AZIMUTHS.ravel()[closed], closed // _ARC_AZIMUTHS.shape[1]
    east, ring_lat = offset(lat[:, None], radii_km[:, quadrant] * direction(azimuth))
    path = np.arange(len(lon)).repeat(len(closed))
    return fit_rings(densified((lon[:, None] + east).ravel(), ring_lat.ravel(), path), west)


def _silhouettes(sectors: SectorMoves) -> dict[int, Any]:
    """The swath of each storm, from the whole outline at the ends of its moves."""
    sectors = sectors.straight_on_map()
    moves = sectors.moves
    begins = np.append(True, moves.first_fix[1:] > moves.last_fix[:-1])
    # The step between two sectors turns round where their radii become equal: a state of its own.
    step, end_step = (km - np.roll(km, 1, axis=1) for km in (sectors.start_km, sectors.end_km))
    turns = step * end_step < 0
    turns_at = np.where(turns, step, np.nan) / np.where(turns, step - end_step, 1)
    fractions = np.sort(np.c_[np.where(begins, 0, np.nan), turns_at, np.ones(len(begins))])
    move, place = np.nonzero(~np.isnan(fractions))
    states, fraction = sectors.take(move), fractions[move, place]
    lon, lat, _ = states.moves.position(fraction)
    storms, group = np.unique(states.moves.storm, return_inverse=True)
    lon = unwrapped(Paths(lon % 360, lat, group)).lon
    east, lat = offset(lat[:, None], _whole_outlines(states.radii_km(fraction)))
    swept = swept_by_ring(rounded(lon[:, None] + east), rounded(lat), fraction == 0, group)
    return dict(zip(storms.tolist(), fit_areas(swept, 0)))


def _whole_outlines(radii_km: np.ndarray) -> np.ndarray:
    """Anticlockwise along the four arcs, as km north (the real part) and east of the centre."""
    arcs = radii_km[:, :, None] * direction(_ARC_AZIMUTHS)
    # At each step the larger sector overlaps the smaller one.
    aside_km = np.clip(np.roll(radii_km, 1, axis=1) - radii_km, -_OVERLAP_KM, _OVERLAP_KM)
    aside = aside_km * direction(_ARC_AZIMUTHS[:, 0] + 90)
    arcs[:, :, 0] += aside
    arcs[:, :, -1] += np.roll(aside, -1, axis=1)
    ne, se, sw, nw = arcs.transpose(1, 0, 2)
    along = np.arange(1, _STEP_PIECES) / _STEP_PIECES
    east, west = (lerp(np.array([a[:, -1:], b[:, :1]]), along) for a, b in ((ne, se), (sw, nw)))
    return np.hstack([ne, east, se, sw, west, nw])[:, ::-1]


def _united_hulls(sectors: SectorMoves) -> dict[int, Any]:
    """A sector is convex, so over a short move it sweeps the convex hull of its two ends.

    The swath is the union of such hulls, each taken in a gnomonic projection, in which
    geodesics are straight. This is several times slower than a silhouette, but holds anywhere.
    """
    move, quadrant = np.nonzero(sectors.start_km + sectors.end_km > 0)
    rings = _hulls(sectors.take(move), quadrant)
    hulls, offsets, xy = polygons_from(rings.xy, rings.path), rings.offsets, rings.xy
    # A ring round a pole has no inside on the map until it is closed along the map's edge.
    polar = np.maximum.reduceat(np.abs(rings.lat), offsets[:-1]) > POLAR_LAT
    polar |= np.abs(rings.lon[offsets[1:] - 1] - rings.lon[offsets[:-1]]) > 180
    for ring in np.flatnonzero(polar):
        hulls[ring] = ring_area(xy[offsets[ring] : offsets[ring + 1]], 0)
    storms, firsts = np.unique(sectors.moves.storm[move], return_index=True)
    return {
        storm: fit_area(unary_union(hulls[first:end]), 0)
        for storm, first, end in zip(storms.tolist(), firsts, [*firsts[1:], None])
    }


def _hulls(sectors: SectorMoves, quadrant: np.ndarray) -> Paths:
    """For each move, a ring around one of its sectors at the start and at the end."""
    moves, row = sectors.moves._replace(lon=sectors.moves.lon % 360), np.arange(len(quadrant))
    start = _vertices(moves.lon, moves.lat, quadrant, sectors.start_km[row, quadrant])
    end = _vertices(*moves.position(1)[:2], quadrant, sectors.end_km[row, quadrant])
    lon, lat = np.concatenate([start, end], axis=2)
    xy, ring = convex_hulls(_gnomonic(lon - moves.lon[:, None], lat, moves.lat[:, None]))
    east, lat = _from_gnomonic(xy, moves.lat[ring])
    return densified(moves.lon[ring] + east, lat, ring, _TOLERANCE_KM)


def _vertices(
    lon: np.ndarray, lat: np.ndarray, quadrant: np.ndarray, radius_km: np.ndarray
) -> np.ndarray:
    """Longitudes and latitudes of each sector's arc and apex, shape (2, n, vertices)."""
    # As for the northeast, and then turned.
    arc = radius_km[:, None] * direction(_ARC_AZIMUTHS[0])
    corners = np.column_stack([arc, np.zeros(len(arc))])
    corners[:, [0, -2, -1]] -= _OVERLAP_KM * np.array([1j, 1, 1 + 1j])
    azimuth = np.angle(corners, deg=True) + 90 * quadrant[:, None]
    return np.array(forward(lon[:, None], lat[:, None], azimuth, np.abs(corners))[:2])


def _gnomonic(east: np.ndarray, lat: np.ndarray, centre_lat: np.ndarray) -> np.ndarray:
    """Plane coordinates, along a new last axis, of places so many degrees east of a centre."""
    east, lat, centre_lat = np.radians(east), np.radians(lat), np.radians(centre_lat)
    outward, polewards = np.cos(lat) * np.cos(east), np.sin(lat)
    up = outward * np.cos(centre_lat) + polewards * np.sin(centre_lat)
    north = polewards * np.cos(centre_lat) - outward * np.sin(centre_lat)
    return np.stack([np.cos(lat) * np.sin(east) / up, north / up], axis=-1)


def _from_gnomonic(xy: np.ndarray, centre_lat: np.ndarray) -> np.ndarray:
    """Degrees east of the centre, and latitudes."""
    (x, y), sin, cos = xy.T, np.sin(np.radians(centre_lat)), np.cos(np.radians(centre_lat))
    outward, polewards = cos - y * sin, sin + y * cos
    return np.degrees([np.arctan2(x, outward), np.arctan2(polewards, np.hypot(x, outward))])


class QuadrantSolver(ApproachSolver):
    """When four moving sectors cover a place.

    How far a place lies east and north of the moving centre are parabolas in time, like its squared
    distance. So all moments at which it can cross a side or an arc follow in closed form, and
    between two of them it is inside or outside throughout.
    """

    def __init__(self, sectors: SectorMoves) -> None:
        self._sectors = sectors.shortened()
        # These moves are too short to be split again, so both lists stay the same.
        super().__init__(self._sectors.moves)
        positions = [self.moves.position(fraction)[:2] for fraction in (0, 0.5, 1)]
        self._axes = {to: [tangent(lon, lat, to) for lon, lat in positions] for to in _SIGNS}

    def intervals_inside(self, places: np.ndarray, pairs: Pairs, margin_km: Any = 0) -> Intervals:
        """A margin widens each sector with square corners, so there it errs on the large side."""
        margin_km = np.broadcast_to(margin_km + _ON_OUTLINE_KM, pairs.move.shape)
        in_circle = super().intervals_inside(places, pairs, margin_km).pair
        pairs = Pairs(pairs.place[in_circle], pairs.move[in_circle])
        pair, entry_at, exit_at = self._fractions_inside(places, pairs, margin_km[in_circle, None])
        moves = self.moves.take(pairs.move[pair])
        return Intervals(in_circle[pair], moves.time_s(entry_at), moves.time_s(exit_at))

    def _fractions_inside(
        self, places: np.ndarray, pairs: Pairs, margin_km: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each interval's pair, and the fractions of its move at which it begins and ends."""
        start_km, end_km = self._sectors.start_km[pairs.move], self._sectors.end_km[pairs.move]
        squared = Parabola(*(term[:, None] for term in self._squared_distance(places, pairs)))
        # Each has a column for each sector, and is positive beyond one part of its outline.
        limits = (
            squared.minus_radius_squared(start_km + margin_km, end_km - start_km),
            *(self._beyond_side(places, pairs, azimuth, margin_km) for azimuth in _SIGNS),
        )
        crossings = [root for limit in limits for root in limit.roots()]
        ends = np.broadcast_to([0.0, 1.0], (len(start_km), 2))
        cuts = np.sort(np.clip(np.nan_to_num(np.hstack([ends, *crossings])), 0, 1), axis=1)
        pair, piece = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
        start, end = cuts[pair, piece], cuts[pair, piece + 1]

        middle = (start + end)[:, None] / 2
        in_sector = (start_km + end_km > 0)[pair]
        for a, b, c in limits:
            in_sector &= (a[pair] * middle + b[pair]) * middle + c[pair] <= 0
        inside = in_sector.any(axis=1)
        continues = np.zeros(len(pair), bool)
        continues[:-1] = inside[:-1] & inside[1:] & (pair[:-1] == pair[1:])
        enters = inside & ~np.roll(continues, 1)
        return pair[enters], start[enters], end[inside & ~continues]

    def _beyond_side(
        self, places: np.ndarray, pairs: Pairs, azimuth: int, margin_km: np.ndarray
    ) -> Parabola:
        here = places.take(pairs.place, axis=1)
        along_km = (
            np.einsum("ip,ip->p", here - centres[:, pairs.move], axis[:, pairs.move])
            for centres, axis in zip(self._start_middle_end, self._axes[azimuth])
        )
        return Parabola.through(*(-_SIGNS[azimuth] * km[:, None] - margin_km for km in along_km))
