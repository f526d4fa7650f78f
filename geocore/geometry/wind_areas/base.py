"""What every kind of wind area can tell, so that layers and analyses need not know its shape."""

from __future__ import annotations

import abc
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...model.records import Columns, Storms
from ...progress import Progress
from ..approaches import ApproachSolver
from ..compat import areas, parallel_map
from ..geodesy import MIN_KM_PER_DEGREE, equal_area
from ..moves import Moves

# A chord of 7.5° falls short of its arc by 0.21 % of the radius: under 1 km up to 400 km, and
# under half of the 0.5 % allowed beyond.
CIRCLE_SIDES = 48
POLAR_LAT = 85  # beyond it a ring may go round a pole, and then has no inside on the map
_MAX_MOVES_PER_RING = 500  # above any real storm's
_STORMS_PER_BATCH, _OUTLINES_PER_BATCH = 60, 1000


class Swath(NamedTuple):
    storm: int
    geometry: Any  # in longitudes 0…360
    area_km2: float


class Radii(NamedTuple):
    """The size of an area at each fix of the storms, in km; NaN where there is none."""

    min_km: np.ndarray  # from the storm's centre to the outline
    mean_km: np.ndarray
    max_km: np.ndarray


class WindAreas(abc.ABC):
    """The areas of one isotach and one kind, for those of the storms that have such.

    Agencies of different kinds may share an isotach, but a storm has only its own agency's kind.
    """

    radii: Radii
    # Whether the outline jumps from one radius to another due north, east, south and west.
    has_sectors = False

    def __init__(self, storms: Storms, isotach_kt: int) -> None:
        self.storms, self.isotach_kt = storms, isotach_kt
        # The fixes that do not give the area, and take it from those around them.
        self.is_bridged = np.zeros(len(storms.storm_index), bool)

    @property
    def fixes(self) -> np.ndarray:
        """The fixes that have the area, recorded or bridged."""
        return np.flatnonzero(~np.isnan(self.radii.mean_km))

    @property
    def reach_km(self) -> np.ndarray:
        """The farthest that the area reaches from the centre, also where radii are swapped."""
        return np.fmax(self.radii.min_km, self.radii.max_km)

    def swaths(self, progress: Progress) -> Iterator[Swath]:
        """All ground that the area covers, for each storm that has it."""

        def measured(batch: Moves) -> list[Swath]:
            swept = self._sweep(batch)
            return list(map(Swath, swept, swept.values(), areas(list(swept.values()), equal_area)))

        cuts = np.flatnonzero(np.diff(self.moves.storm, prepend=-1))[::_STORMS_PER_BATCH].tolist()
        batches = [self.moves.take(slice(*ends)) for ends in zip(cuts, [*cuts[1:], None])]
        for done, batch in enumerate(parallel_map(measured, batches)):
            progress(done / len(batches))
            yield from batch

    @property
    @abc.abstractmethod
    def moves(self) -> Moves:
        """From fix to fix, a circle that holds the area, and whose centre lies in it."""

    @abc.abstractmethod
    def recorded(self) -> Columns:
        """This kind's fields of the layer ``wind_areas``, for each of ``fixes``."""

    @abc.abstractmethod
    def notes(self) -> Mapping[int, str]:
        """What is wrong with the recorded radii, by the index of the fix."""

    @abc.abstractmethod
    def outlines(self, west: float, progress: Progress) -> np.ndarray:
        """The area at each of ``fixes``, as WKB."""

    @abc.abstractmethod
    def outlines_between(
        self, moves: Moves, fraction: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        """The area after a fraction of each of some of ``moves``, as WKB."""

    @abc.abstractmethod
    def _sweep(self, moves: Moves) -> dict[int, Any]:
        """The swath of each storm among some of ``moves``, in longitudes 0…360."""

    @abc.abstractmethod
    def approach_solver(self) -> ApproachSolver:
        """What finds the times at which places are in the area."""

    @abc.abstractmethod
    def ray_km(self, fix: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """The distance at fixes from the storm's centre to the outline, along unit vectors.

        It is 0 in an empty sector, and NaN without an area. The arguments broadcast.
        """


def farthest_lat(moves: Moves) -> np.ndarray:
    """How far from the equator each move's area can reach."""
    return np.abs(moves.lat) + (moves.km + moves.max_radius_km) / MIN_KM_PER_DEGREE


def is_long(moves: Moves) -> np.ndarray:
    """Whether a move's storm has so many that its ring might cross itself a million times."""
    return np.bincount(moves.storm)[moves.storm] > _MAX_MOVES_PER_RING


def outlines_in_batches(
    draw: Callable[..., np.ndarray], columns: Sequence[np.ndarray], west: float, progress: Progress
) -> np.ndarray:
    """The polygons of ``draw(*columns, west)``, made some rows at a time.

    Not in threads: these would keep the polygons in new memory, and not in what reading freed.
    """
    polygons = np.empty(len(columns[0]), object)
    for start in range(0, len(polygons), _OUTLINES_PER_BATCH):
        rows = slice(start, start + _OUTLINES_PER_BATCH)
        polygons[rows] = draw(*(column[rows] for column in columns), west)
        progress(start / len(polygons))
    return polygons
