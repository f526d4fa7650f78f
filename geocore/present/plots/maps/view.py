"""The part of the world that a map shows, in Mercator's projection on a sphere.

x is the longitude, which runs on past 180° or 360°, so that no track is ever cut.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ....model.records import Storms

_HIGHEST_LATITUDE = 85
_CUT_OF_THE_WORLD = 20  # through Africa, which cyclones do not cross
_LEAST_SPAN = 16  # degrees, so that a short track has a coast to be placed by
_FLATTEST, _TALLEST = 0.36, 1.0  # height over width


def mercator(lat: Any) -> Any:
    """y, in degrees of longitude."""
    lat = np.clip(lat, -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE)
    return np.degrees(np.arcsinh(np.tan(np.radians(lat))))


def latitude(y: Any) -> Any:
    return np.degrees(np.arctan(np.sinh(np.radians(y))))


def projected(lon_lat: np.ndarray) -> np.ndarray:
    return np.column_stack([lon_lat[:, 0], mercator(lon_lat[:, 1])])


def side_by_side(storms: Storms) -> Storms:
    """The same storms with longitudes that never jump, and that keep all of them together."""
    lon, storm = storms.fixes["lon"], storms.storm_index
    running = np.unwrap(lon, period=360)
    middles = storms.reduce(np.add, running) / storms.counts
    turns = np.floor((middles - _emptiest_meridian(lon)) / 360)
    fixes = {**storms.fixes, "lon": running - 360 * turns[storm]}
    return Storms(storms.columns, fixes, storms.counts)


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
    def around(cls, xy: np.ndarray, margin: float) -> View:
        """With a margin, as a fraction of the longer side, and in a shape that suits a page."""
        low, high = xy.min(axis=0), xy.max(axis=0)
        width, height = np.maximum(high - low + 2 * margin * (high - low).max(), _LEAST_SPAN)
        width, height = max(width, height / _TALLEST), max(height, width * _FLATTEST)
        x, y = (low + high) / 2
        return cls(x - width / 2, x + width / 2, y - height / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.east - self.west

    @property
    def aspect(self) -> float:
        return (self.top - self.bottom) / self.width
