"""What every kind of wind area can tell, so that layers and analyses need not know its shape.

A new kind is a subclass of ``WindAreas``, a row in ``_kinds``, and its fields in ``layers.fields``.
"""

from __future__ import annotations

import abc
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..model.agencies import CIRCLES, QUADRANTS
from ..model.records import Columns, Storms
from ..progress import Progress
from .compat import areas, parallel_map
from .geodesy import equal_area
from .moves import Moves
from .passes import Passes

_STORMS_A_BATCH = 60


class Swath(NamedTuple):
    storm: int
    geometry: Any  # in longitudes 0…360
    area_km2: float


class Radii(NamedTuple):
    """The size of an area at each fix of the storms, in km; NaN where there is none."""

    least_km: np.ndarray  # from the storm's centre to the outline
    mean_km: np.ndarray
    most_km: np.ndarray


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
        return np.fmax(self.radii.least_km, self.radii.most_km)

    @property
    @abc.abstractmethod
    def moves(self) -> Moves:
        """From fix to fix, a circle that holds the area, and whose centre lies in it."""

    @abc.abstractmethod
    def recorded(self) -> Columns:
        """This kind's fields of the layer ``wind_areas``, for each of ``fixes``."""

    @abc.abstractmethod
    def notes(self) -> dict[int, str]:
        """What is wrong with the recorded radii, by the index of the fix."""

    @abc.abstractmethod
    def outlines(self, west: float, progress: Progress) -> np.ndarray:
        """The area at each of ``fixes``, as WKB."""

    @abc.abstractmethod
    def outlines_between(
        self, moves: Moves, share: np.ndarray, west: float, progress: Progress
    ) -> np.ndarray:
        """The area after a share of each of some of ``moves``, as WKB."""

    @abc.abstractmethod
    def swaths(self, progress: Progress) -> Iterator[Swath]:
        """All ground that the area covers, for each storm that has it."""

    @abc.abstractmethod
    def passes(self) -> Passes:
        """What finds the stays of places in the area."""

    @abc.abstractmethod
    def edge_km(
        self, ends: np.ndarray, share: np.ndarray, east: np.ndarray, north: np.ndarray
    ) -> np.ndarray:
        """How far the outline lies from the storm's centre along a unit vector; NaN without one.

        It is 0 in an empty sector.
        ``ends`` holds two fixes for each row, shape (2, n, 1), and ``share`` is how far the storm
        has come between them. It and the vector's components have the shape (n, samples).
        """


def wind_areas(storms: Storms) -> list[WindAreas]:
    """All areas that the storms' agencies record, weakest isotach first."""
    recorded = {
        (isotach_kt, agency.area_kind)
        for agency in storms.agencies
        if agency.area_kind
        for isotach_kt in agency.isotachs_kt
    }
    return [_kinds()[kind](storms, isotach_kt) for isotach_kt, kind in sorted(recorded)]


def swaths_in_batches(
    sweep: Callable[[Moves], dict[int, Any]], moves: Moves, progress: Progress
) -> Iterator[Swath]:
    """The swath of each storm that has moves. ``sweep`` gives the geometries of some storms."""

    def measured(batch: Moves) -> list[Swath]:
        swept = sweep(batch)
        return list(map(Swath, swept, swept.values(), areas(list(swept.values()), equal_area)))

    cuts = np.flatnonzero(np.diff(moves.storm, prepend=-1))[::_STORMS_A_BATCH].tolist()
    batches = [moves.take(slice(*ends)) for ends in zip(cuts, [*cuts[1:], None])]
    for done, batch in enumerate(parallel_map(measured, batches)):
        progress(done / len(batches))
        yield from batch


def _kinds() -> dict[str, type[WindAreas]]:
    from .circles import Circles
    from .quadrants import Quadrants

    return {CIRCLES: Circles, QUADRANTS: Quadrants}
