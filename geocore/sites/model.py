"""The places whose exposure is wanted, checked once however they came."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import FormatError, Problem


class Site(NamedTuple):
    name: str | None
    lon: float
    lat: float
    line: int | None = None


class Sites(NamedTuple):
    names: np.ndarray
    lon: np.ndarray
    lat: np.ndarray
    path: Path | None = None  # the file that they came from, which no output may replace


def checked_sites(sites: Iterable[Site], origin: str | None = None) -> Sites:
    """Raises FormatError for impossible positions and repeated names. Unnamed sites get numbers."""
    sites = list(sites)
    problems = [] if sites else [Problem("there are no sites in it", origin)]
    numbers: dict[str, int] = {}
    for number, site in enumerate(sites, 1):
        name = _name(site, number, sites)
        if name in numbers:
            message = f"the name {name!r} is repeated (sites {numbers[name]} and {number})"
            problems.append(Problem(f"{message}. Give each site its own name", origin, site.line))
        numbers.setdefault(name, number)
        if fault := _position_fault(site.lon, site.lat):
            problems.append(Problem(f"site {name!r} {fault}", origin, site.line))
    if problems:
        raise FormatError(problems[:10])
    lon, lat = np.round(np.array([(site.lon, site.lat) for site in sites], float).T, 7)
    return Sites(np.array(list(numbers), object), lon, lat)


def _name(site: Site, number: int, sites: Sequence[Site]) -> str:
    if site.name and site.name.strip():
        return site.name.strip()
    return f"{site.lon:g}, {site.lat:g}" if len(sites) == 1 else f"Site {number}"


def _position_fault(lon: float, lat: float) -> str | None:
    if not math.isfinite(lon + lat):
        return "has no position. Give it one, or remove it"
    if abs(lat) <= 90 and -180 <= lon <= 360:
        return None
    position = f"has longitude {lon:g} and latitude {lat:g}"
    if abs(lon) <= 90 and -180 <= lat <= 360:
        return f"{position}: they seem swapped. Longitude (x) comes first"
    return f"{position}, which is impossible. Give degrees, or a layer with its true CRS"
