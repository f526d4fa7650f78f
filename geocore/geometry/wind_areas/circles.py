"""JMA's kind of wind area: a circle set off from the storm's centre, towards the longest radius."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...model.agencies import KM_PER_NM
from ...model.circle_radii import circle_radii, contradictions
from ...model.records import Columns, Storms
from ...progress import Progress
from ..approaches import ApproachSolver
from ..geodesy import forward
from ..interpolation import lerp
from ..moves import Moves, moves_between
from .base import Radii, Swath, WindAreas, outlines_in_batches, swaths_in_batches
from .circle_shapes import circle_polygons, swept_by_circles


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
        return outlines_in_batches(circle_polygons, self._circles, west, progress)

    def outlines_between(
        self, moves: Moves, fraction: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        circles = *moves.position(fraction)[:2], moves.radius_km(fraction)
        return outlines_in_batches(circle_polygons, circles, west, progress)

    def swaths(self, progress: Progress) -> Iterator[Swath]:
        return swaths_in_batches(swept_by_circles, self.moves, progress)

    def approach_solver(self) -> ApproachSolver:
        return ApproachSolver(self.moves)

    @cached_property
    def _east_north_radius_km(self) -> np.ndarray:
        azimuth = np.radians(self._offset_azimuth)
        offsets = self._offset_km * [np.sin(azimuth), np.cos(azimuth)]
        return np.array([*offsets, self.radii.mean_km], np.float32)

    def outline_km(
        self, end_fixes: np.ndarray, fraction: np.ndarray, east: np.ndarray, north: np.ndarray
    ) -> np.ndarray:
        off_east, off_north, radius = (
            lerp(values[end_fixes], fraction) for values in self._east_north_radius_km
        )
        along, across = off_east * east + off_north * north, off_east * north - off_north * east
        return along + np.sqrt(np.maximum(radius**2 - across**2, 0))
