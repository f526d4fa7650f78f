"""The lines that storm centres draw."""

from __future__ import annotations

import numpy as np
import shapely.wkb
from shapely.geometry import box
from shapely.prepared import prep

from ..model.records import Storms
from .antimeridian import fit_lines
from .paths import Paths, densified

Box = tuple[float, float, float, float]


def track_paths(storms: Storms) -> Paths:
    return densified(storms.fixes["lon"], storms.fixes["lat"], storms.storm_index)


def segment_paths(storms: Storms, first_fix: np.ndarray, last_fix: np.ndarray) -> Paths:
    """A path along the geodesic for each pair of fixes."""
    ends = np.column_stack([first_fix, last_fix]).ravel()
    lon, lat = storms.fixes["lon"][ends], storms.fixes["lat"][ends]
    return densified(lon, lat, np.arange(len(ends)) // 2)


def box_width(bbox: Box) -> float:
    """Degrees from a box's west side eastwards to its east side."""
    width = bbox[2] - bbox[0]
    return min(width, 360) if width >= 0 else width % 360


def points_in_box(lon: np.ndarray, lat: np.ndarray, bbox: Box) -> np.ndarray:
    eastwards = np.round(lon - bbox[0], 9) % 360
    return (eastwards <= box_width(bbox) + 1e-9) & (lat >= bbox[1]) & (lat <= bbox[3])


def tracks_in_box(storms: Storms, bbox: Box) -> np.ndarray:
    """Which storms' tracks touch a box, also between fixes."""
    # In a window that begins at the box's west side, the box is never cut.
    west = bbox[0]
    inside = prep(box(west, bbox[1], west + box_width(bbox), bbox[3]))
    lines = fit_lines(track_paths(storms), west)
    crosses = [line is not None and inside.intersects(shapely.wkb.loads(line)) for line in lines]
    has_fix = storms.any_fix(points_in_box(storms.fixes["lon"], storms.fixes["lat"], bbox))
    return np.array(crosses, bool) | has_fix
