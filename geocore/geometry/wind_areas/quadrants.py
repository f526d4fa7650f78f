"""NHC's and JTWC's kind of wind area: four sectors about the centre, each with its own radius."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from ...model.agencies import KM_PER_NM
from ...model.quadrant_radii import QUADRANT_NAMES, oddities, quadrant_radii_nm
from ...model.records import Columns, Storms
from ...progress import Progress
from ..approaches import ApproachSolver
from ..interpolation import fill_short_gaps, lerp
from ..moves import Moves, moves_between
from .base import Radii, Swath, WindAreas, outlines_in_batches, swaths_in_batches
from .quadrant_approaches import QuadrantSolver
from .quadrant_shapes import SectorMoves, sector_polygons, swept_by_sectors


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
        return outlines_in_batches(sector_polygons, columns, west, progress)

    def outlines_between(
        self, moves: Moves, fraction: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        columns = *moves.position(fraction)[:2], self._sectors(moves).radii_km(fraction)
        return outlines_in_batches(sector_polygons, columns, west, progress)

    def swaths(self, progress: Progress) -> Iterator[Swath]:
        return swaths_in_batches(
            lambda moves: swept_by_sectors(self._sectors(moves)), self.moves, progress
        )

    def approach_solver(self) -> ApproachSolver:
        return QuadrantSolver(self._sectors(self.moves))

    @cached_property
    def _flat_km(self) -> np.ndarray:
        return self._km.astype(np.float32).ravel()

    def outline_km(
        self, end_fixes: np.ndarray, fraction: np.ndarray, east: np.ndarray, north: np.ndarray
    ) -> np.ndarray:
        is_western = east < 0
        quadrant = 2 * is_western + (is_western != (north < 0))
        return lerp(self._flat_km.take(4 * end_fixes + quadrant), fraction)
