"""The part of the world that a map shows, in Mercator's projection on a sphere.

x is the longitude, which runs on past 180° or 360°, so that no track is ever cut.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
import shapely

from ....errors import TaifuError
from ....text.messages import phrase

Extent = tuple[float, float, float, float]  # west, south, east and north; east is the greater

_HIGHEST_LATITUDE = 85
_CUT_OF_THE_WORLD = 20  # through Africa, which cyclones do not cross
_LEAST_SPAN = 16  # degrees, so that a short track has a coast to be placed by
_CLOSE_SPAN = 12
_SLIVER = 6  # the longer side over the shorter
_MARGIN = 0.06  # of the longer side
_FLATTEST, _TALLEST = 0.36, 1.0  # height over width


def mercator(lat: Any) -> Any:
    """y, in degrees of longitude."""
    lat = np.clip(lat, -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE)
    return np.degrees(np.arcsinh(np.tan(np.radians(lat))))


def latitude(y: Any) -> Any:
    return np.degrees(np.arctan(np.sinh(np.radians(y))))


def projected(lon_lat: np.ndarray) -> np.ndarray:
    return np.column_stack([lon_lat[:, 0], mercator(lon_lat[:, 1])])


def _emptiest_meridian(lon: np.ndarray) -> float:
    taken = np.unique(np.floor(lon) % 360)
    gaps = np.diff(taken, append=taken[0] + 360)
    widest = gaps.argmax()
    return taken[widest] + gaps[widest] / 2 - 360 if gaps[widest] > 10 else _CUT_OF_THE_WORLD


class View(NamedTuple):
    west: float
    east: float
    bottom: float
    top: float

    @classmethod
    def of(cls, extent: Extent) -> View:
        """Exactly, unless it is a sliver, which would have no room for a label."""
        west, south, east, north = extent
        if mercator(south) == mercator(north):
            raise TaifuError(phrase("a map reaches to 85° of latitude. Give an extent within that"))
        bottom, top = mercator(south), mercator(north)
        wider = max((top - bottom) / _SLIVER - (east - west), 0) / 2
        taller = max((east - west) / _SLIVER - (top - bottom), 0) / 2
        return cls(west - wider, east + wider, bottom - taller, top + taller)

    @classmethod
    def around(cls, lon_lat: np.ndarray) -> View:
        """With a margin, and in a shape that suits a page."""
        xy, cut = projected(lon_lat), _emptiest_meridian(lon_lat[:, 0])
        xy[:, 0] = cut + (xy[:, 0] - cut) % 360
        low, high = xy.min(axis=0), xy.max(axis=0)
        width, height = np.maximum(high - low + 2 * _MARGIN * (high - low).max(), _LEAST_SPAN)
        width = min(max(width, height / _TALLEST), 360)
        height = max(height, width * _FLATTEST)
        x, y = (low + high) / 2
        return cls(x - width / 2, x + width / 2, y - height / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.east - self.west

    @property
    def aspect(self) -> float:
        return (self.top - self.bottom) / self.width

    @property
    def is_close(self) -> bool:
        """Whether it shows a few prefectures or states, and hours of a storm rather than days."""
        return self.width <= _CLOSE_SPAN

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """In Shapely's order."""
        return self.west, self.bottom, self.east, self.top

    def placed(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        """x and y of points, each in the turn of the globe that is nearest to the view."""
        turns = np.round((lon - (self.west + self.east) / 2) / 360)
        return np.column_stack([lon - 360 * turns, mercator(lat)])

    def holds(self, xy: np.ndarray) -> Any:
        """Of one point, or of each."""
        return ((xy >= self.bounds[:2]) & (xy <= self.bounds[2:])).all(axis=-1)

    def shifts(self, west: float, east: float) -> list[np.ndarray]:
        """What moves these longitudes into view. A map of the world may show them at both ends."""
        turns = range(math.ceil((self.west - east) / 360), math.floor((self.east - west) / 360) + 1)
        return [np.array([360 * turn, 0]) for turn in turns]

    def clipped(self, line: np.ndarray) -> list[np.ndarray]:
        """The parts in view of a line of x and y, in whichever turn of the globe it is given."""
        parts = []
        for shift in self.shifts(line[:, 0].min(), line[:, 0].max()):
            if self.holds(moved := line + shift).all():
                parts.append(moved)
            elif len(line) > 1:
                inside = shapely.clip_by_rect(shapely.linestrings(moved), *self.bounds)
                parts += map(shapely.get_coordinates, shapely.get_parts(inside))
        return parts
