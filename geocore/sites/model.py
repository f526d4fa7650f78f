"""The places whose exposure is wanted, checked once however they came."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import Message
from ..model.records import Columns, take
from ..text.messages import phrase
from .names import unique_names
from .source import Source, refuse

NO_SITES = phrase("there are no sites in it")


class Sites(NamedTuple):
    """Points, lines and polygons in degrees on WGS 84, with longitudes from -180 to 180."""

    names: np.ndarray  # unique
    lon: np.ndarray  # the point itself, or a point on the largest part of the geometry
    lat: np.ndarray
    # None for a single point. Else little-endian 2D WKB of a valid MultiPolygon, MultiLineString
    # or MultiPoint, cut at 180°.
    shapes: np.ndarray
    columns: Columns  # all columns of the source, in its order
    path: Path | None = None  # the file that they came from, which no output may replace

    def take(self, index: Any) -> Sites:
        places = self.lon[index], self.lat[index], self.shapes[index]
        return Sites(self.names[index], *places, take(self.columns, index), self.path)


class Place(NamedTuple):
    """Where one site is. ``fault`` completes the sentence "site 'A' …" if it cannot be used."""

    lon: float = math.nan
    lat: float = math.nan
    shape: bytes | None = None
    fault: Message | None = None


def build_sites(
    names: Sequence[str | None], places: Sequence[Place], columns: Columns, source: Source
) -> Sites:
    """Raises FormatError for impossible positions. Unnamed sites get numbers."""
    if not places:
        raise source.error(NO_SITES)
    filled = [(name or "").strip() or _default_name(at, places) for at, name in enumerate(names)]
    problems = [
        source.problem(phrase("site {name} {fault}", name=repr(filled[index]), fault=fault), index)
        for index, place in enumerate(places)
        if (fault := place.fault or position_fault(place.lon, place.lat))
    ]
    refuse(problems)
    shapes = np.array([place.shape for place in places], object)
    lon, lat = np.array([(place.lon, place.lat) for place in places], float).T
    lon = np.where(lon > 180, lon - 360, lon)
    # Rounding would move the point of a line off that line.
    is_point = np.array([shape is None for shape in shapes])
    lon, lat = np.where(is_point, np.round([lon, lat], 7), [lon, lat])
    return Sites(np.array(unique_names(filled, columns, source), object), lon, lat, shapes, columns)


def _default_name(index: int, places: Sequence[Place]) -> str:
    lon, lat, shape, _ = places[index]
    if len(places) == 1 and shape is None and math.isfinite(lon + lat):
        return f"{lon:g}, {lat:g}"
    return f"Site {index + 1}"


def position_fault(lon: float, lat: float) -> Message | None:
    if math.isnan(lon) or math.isnan(lat):
        return phrase("has no position. Give it one, or remove it")
    if abs(lat) <= 90 and -180 <= lon <= 360:
        return None
    at = phrase("longitude {lon} and latitude {lat}", lon=f"{lon:g}", lat=f"{lat:g}")
    if abs(lon) <= 90 and -180 <= lat <= 360:
        return phrase("has {at}: they seem swapped. Longitude (x) comes first", at=at)
    return phrase(
        "has {at}, which is impossible. Give degrees, or a layer with its true CRS", at=at
    )
