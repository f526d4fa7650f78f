"""JMA's kind of wind area: a circle set off from the storm's centre, towards the longest radius."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry import MultiPolygon
from shapely.ops import unary_union

from ...model.agencies import KM_PER_NM
from ...model.circle_radii import circle_radii, contradictions
from ...model.records import Columns, Storms, ragged_range
from ...progress import Progress
from ..antimeridian import fit_areas, fit_rings, ring_area
from ..approaches import ApproachSolver
from ..compat import filled_rings, polygons_of
from ..geodesy import direction, forward, offset, wrap
from ..moves import Moves, moves_between
from ..paths import Paths, densified
from .base import (
    CIRCLE_SIDES,
    POLAR_LAT,
    Radii,
    WindAreas,
    farthest_lat,
    is_long,
    outlines_in_batches,
)

_MAX_MOVE_KM = 400  # over which the envelope is as good as a geodesic
_MOVES_PER_PIECE = 20
_SMALL_SIDES, _SMALL_KM = 32, 200  # small circles stay within 1 km with fewer sides


class Circles(WindAreas):
    def __init__(self, storms: Storms, isotach_kt: int) -> None:
        super().__init__(storms, isotach_kt)
        self._recorded = circle_radii(storms.fixes, isotach_kt)
        direction, longest, shortest, long_deg = self._recorded
        exists = np.where(longest + shortest > 0, 1, np.nan)
        self.radii = Radii(
            *(nm * KM_PER_NM * exists for nm in (shortest, (longest + shortest) / 2, longest))
        )
        # Codes 1 to 8 run clockwise from northeast; any other leaves the circle on the storm.
        azimuth = np.where((direction >= 1) & (direction <= 8), direction * 45, long_deg)
        self._is_offset = ~np.isnan(azimuth)
        self._offset_km = np.where(self._is_offset, (longest - shortest) / 2 * KM_PER_NM, 0)
        self._offset_azimuth = np.nan_to_num(azimuth)

    @cached_property
    def _circles(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Longitude, latitude and radius at each of ``fixes``."""
        fix = self.fixes
        lon, lat = self.storms.fixes["lon"][fix], self.storms.fixes["lat"][fix]
        off = self._is_offset[fix]
        lon[off], lat[off], _ = forward(
            lon[off], lat[off], self._offset_azimuth[fix[off]], self._offset_km[fix[off]]
        )
        return lon, lat, self.radii.mean_km[fix]

    @cached_property
    def moves(self) -> Moves:
        return moves_between(self.storms, self.fixes, *self._circles)

    def recorded(self) -> Columns:
        return {name: values[self.fixes] for name, values in self._recorded._asdict().items()}

    def notes(self) -> dict[int, str]:
        _, longest, shortest, long_deg = self._recorded
        in_degrees = self.storms.of_agencies("azimuths_in_degrees")[self.storms.storm_index] > 0
        gaps = {
            "no azimuth, so drawn about the centre": (longest > shortest) & np.isnan(long_deg),
            "no shortest radius, so not drawn": (longest > 0) & np.isnan(shortest),
        }
        notes = {
            int(fix): f"{self.isotach_kt} kt: {note}"
            for note, found in gaps.items()
            for fix in np.flatnonzero(found & in_degrees)
        }
        return {**notes, **contradictions(self.storms.fixes, self.isotach_kt)}

    def outlines(self, west: float, progress: Progress) -> np.ndarray:
        return outlines_in_batches(_polygons, self._circles, west, progress)

    def outlines_between(
        self, moves: Moves, fraction: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        circles = *moves.position(fraction)[:2], moves.radius_km(fraction)
        return outlines_in_batches(_polygons, circles, west, progress)

    def _sweep(self, moves: Moves) -> dict[int, Any]:
        return swept_by_circles(moves)

    def approach_solver(self) -> ApproachSolver:
        return ApproachSolver(self.moves)

    @cached_property
    def _east_north_radius_km(self) -> np.ndarray:
        azimuth = np.radians(self._offset_azimuth)
        offsets = self._offset_km * [np.sin(azimuth), np.cos(azimuth)]
        return np.array([*offsets, self.radii.mean_km], np.float32)

    def ray_km(self, fix: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        off_east, off_north, radius = self._east_north_radius_km.take(fix, axis=1)
        along, across = off_east * east + off_north * north, off_east * north - off_north * east
        return along + np.sqrt(np.maximum(radius**2 - across**2, 0))


def _circle_rings(lon: np.ndarray, lat: np.ndarray, radius_km: np.ndarray) -> Paths:
    """Closed rings, anticlockwise from north."""
    # A circle mirrors about its meridian, so only its western half is computed.
    is_small = radius_km <= _SMALL_KM
    east, ring_lat = np.empty((2, len(lon), CIRCLE_SIDES + 1))
    for rows, sides in ((is_small, _SMALL_SIDES), (~is_small, CIRCLE_SIDES)):
        km = radius_km[rows, None] * direction(np.linspace(0, -180, sides // 2 + 1))
        # The last vertex is repeated to fill the row, and ``densified`` drops the copies.
        mirrored = np.maximum(sides // 2 - np.abs(np.arange(CIRCLE_SIDES + 1) - sides // 2), 0)
        east[rows], ring_lat[rows] = offset(lat[rows, None], km)[:, :, mirrored]
        east[rows, sides // 2 + 1 :] *= -1
    circle = np.arange(len(lon)).repeat(CIRCLE_SIDES + 1)
    return densified((lon[:, None] + east).ravel(), ring_lat.ravel(), circle)


def _polygons(lon: np.ndarray, lat: np.ndarray, radius_km: np.ndarray, west: float) -> np.ndarray:
    """The WKB of each geodesic circle."""
    return fit_rings(_circle_rings(lon, lat, radius_km), west)


def swept_by_circles(moves: Moves) -> dict[int, Any]:
    """The swath of each storm that has moves, in longitudes 0…360.

    Instead of uniting thousands of overlapping polygons, each run of moves is drawn as one ring: up
    the left side of the moving circle's envelope, round the last circle, and back down the right
    side. The ring may cross itself, but it winds around a point once for each time that the circle
    passes over it. So the swath is where the winding number is not 0, and holes stay holes.
    """
    moves = moves.split(_MAX_MOVE_KM)
    polar, long = farthest_lat(moves) > POLAR_LAT, is_long(moves)
    geometries = dict.fromkeys(np.unique(moves.storm).tolist(), MultiPolygon())
    geometries.update(_filled_envelopes(moves.take(~polar & ~long)))
    for storm in np.unique(moves.storm[~polar & long]).tolist():
        geometries[storm] = _in_pieces(moves.take(~polar & (moves.storm == storm)))
    for storm in np.unique(moves.storm[polar]).tolist():
        circles = _polar_circles(moves.take(polar & (moves.storm == storm)))
        geometries[storm] = unary_union([geometries[storm], *circles])
    return geometries


def _filled_envelopes(moves: Moves) -> dict[int, Any]:
    """The swath of each storm, from moves that keep away from the poles."""
    if not len(moves.km):
        return {}
    rings, ring_storm = _envelopes(_without_nested_circles(moves))
    storms, group = np.unique(ring_storm, return_inverse=True)
    filled = filled_rings(rings.xy, rings.path, group)
    return dict(zip(storms.tolist(), fit_areas(filled, 0)))


def _in_pieces(moves: Moves) -> Any:
    """One storm's swath as a union: a ring that crosses itself a million times fills slowly."""
    starts = range(0, len(moves.km), _MOVES_PER_PIECE)
    pieces = (moves.take(slice(start, start + _MOVES_PER_PIECE)) for start in starts)
    united = unary_union([area for piece in pieces for area in _filled_envelopes(piece).values()])
    return MultiPolygon(polygons_of(united))


def _without_nested_circles(moves: Moves) -> Moves:
    """A circle that grows or shrinks faster than it moves has no sides: keep its largest state."""
    growth = moves.end_radius_km - moves.start_radius_km
    is_nested = np.abs(growth) >= 0.999 * moves.km
    # That state is often where the next move begins, or where the one before ends.
    goes_on, grows = np.append(moves.first_fix[1:] <= moves.last_fix[:-1], False), growth > 0
    goes_on[:-1] &= np.isclose(moves.start_radius_km[1:], moves.end_radius_km[:-1])
    is_in_next = is_nested & grows & goes_on
    kept = ~is_in_next & ~(is_nested & ~grows & np.roll(goes_on & ~is_in_next, 1))
    moves, is_nested, fraction = moves.take(kept), is_nested[kept], (is_nested & grows)[kept] * 1.0
    lon, lat, azimuth = moves.position(fraction)
    radius_km = moves.radius_km(fraction)
    return moves._replace(
        lon=lon,
        lat=lat,
        azimuth=azimuth,
        km=np.where(is_nested, 0, moves.km),
        start_radius_km=radius_km,
        end_radius_km=np.where(is_nested, radius_km, moves.end_radius_km),
    )


class _Arcs(NamedTuple):
    """Arcs of circles, which straight sides join into one ring for each run of moves."""

    run: np.ndarray
    lon: np.ndarray
    lat: np.ndarray
    radius_km: np.ndarray
    azimuth: np.ndarray  # where the arc begins
    sweep: np.ndarray  # degrees clockwise


def _envelopes(moves: Moves) -> tuple[Paths, np.ndarray]:
    """A moving circle's envelope: a clockwise ring for each run of moves, and its storm."""
    end_lon, end_lat, end_heading = moves.position(1)
    follows = _continues_previous(moves, end_lon, end_lat)
    begins = np.concatenate([[True], ~follows])
    run = np.cumsum(begins) - 1
    first, last = np.flatnonzero(begins), np.flatnonzero(np.append(~follows, True))
    joint = np.flatnonzero(follows) + 1  # the moves that go on from the one before

    growth = (moves.end_radius_km - moves.start_radius_km) / np.where(moves.km > 0, moves.km, 1)
    # The envelope touches the circle at this angle on either side of the heading.
    side = np.degrees(np.arccos(-growth))
    turn = wrap(moves.azimuth[joint] - end_heading[joint - 1])
    opening = side[joint] - side[joint - 1]

    def at_start(move: np.ndarray, azimuth: np.ndarray, sweep: np.ndarray) -> _Arcs:
        circle = moves.lon[move], moves.lat[move], moves.start_radius_km[move]
        return _Arcs(run[move], *circle, azimuth, sweep)

    side_km = moves.km * np.sin(np.radians(side))
    room_km = np.minimum(side_km[joint - 1], side_km[joint]) / 2

    tail = at_start(first, moves.azimuth[first] + side[first], 360 - 2 * side[first])
    left = _mitred(
        at_start(joint, end_heading[joint - 1] - side[joint - 1], turn - opening), room_km
    )
    last_circle = end_lon[last], end_lat[last], moves.end_radius_km[last]
    nose = _Arcs(run[last], *last_circle, end_heading[last] - side[last], 2 * side[last])
    right = _mitred(at_start(joint, moves.azimuth[joint] + side[joint], -turn - opening), room_km)
    closing = tail._replace(sweep=np.zeros(len(first)))
    arcs = np.hstack([tail, left, nose, np.array(right)[:, ::-1], closing])
    in_ring_order = _Arcs(*arcs[:, np.argsort(arcs[0], kind="stable")])
    return _as_chords(in_ring_order), moves.storm[first]


def _mitred(arcs: _Arcs, room_km: np.ndarray) -> _Arcs:
    """With the corner in which the sides cross instead of a backward arc, if that is near.

    Such an arc makes the ring cross itself, and each crossing is slow to resolve.
    """
    half = np.radians(np.minimum(np.abs(arcs.sweep) / 2, 89))
    is_corner = (arcs.sweep < 0) & (arcs.radius_km * np.tan(half) < room_km)
    return arcs._replace(
        radius_km=arcs.radius_km / np.cos(half * is_corner),
        azimuth=arcs.azimuth + arcs.sweep / 2 * is_corner,
        sweep=arcs.sweep * ~is_corner,
    )


def _continues_previous(moves: Moves, end_lon: np.ndarray, end_lat: np.ndarray) -> np.ndarray:
    """For each move but the first: whether it begins where the one before ends, and both move."""
    apart = np.abs(wrap(moves.lon[1:] - end_lon[:-1])) + np.abs(moves.lat[1:] - end_lat[:-1])
    moving = moves.km > 0
    return (moves.first_fix[1:] <= moves.last_fix[:-1]) & (apart < 1e-7) & moving[1:] & moving[:-1]


def _as_chords(arcs: _Arcs) -> Paths:
    backwards = arcs.sweep < 0
    chords = np.where(backwards, 2, np.ceil(arcs.sweep * CIRCLE_SIDES / 360)).astype(int)
    arc, place = ragged_range(chords + 1)
    azimuth = arcs.azimuth[arc] + arcs.sweep[arc] * place / np.maximum(chords[arc], 1)
    # An arc that runs backwards lies inside the swath, so any way through the circle will do. A
    # detour inwards keeps it clear of the sides, which it could otherwise cross and leave a sliver.
    detour = np.clip(np.cos(np.radians(arcs.sweep / 2)), 0.05, 0.95)
    radius_km = arcs.radius_km[arc] * np.where(backwards[arc] & (place == 1), detour[arc], 1)
    east, lat = offset(arcs.lat[arc], radius_km * direction(azimuth))
    return densified(arcs.lon[arc] + east, lat, arcs.run[arc].astype(int))


def _polar_circles(moves: Moves) -> list[Any]:
    """Near a pole a ring has no inside on the map, so circles are set too close for scallops."""
    smallest_km = np.minimum(moves.start_radius_km, moves.end_radius_km)
    moves = moves.split(np.minimum(smallest_km, np.sqrt(4 * smallest_km)))
    ends = np.flatnonzero(np.append(np.diff(moves.first_fix) != 0, True))
    moves = moves.take(np.concatenate([np.arange(len(moves.km)), ends]))
    fraction = (np.arange(len(moves.km)) >= len(moves.km) - len(ends)).astype(float)
    rings = _circle_rings(*moves.position(fraction)[:2], moves.radius_km(fraction))
    return [ring_area(xy, 0) for xy in np.split(rings.xy, rings.offsets[1:-1])]
