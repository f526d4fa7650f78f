"""Makes longitudes continuous along a line or ring, however it crosses 180°."""

from __future__ import annotations

import numpy as np

# World maps and transformations overshoot 180° and the poles by rounding errors.
_SNAP_DEGREES = 1e-7
# The short way round is beyond doubt for an edge such as 170 to -170, but not for -100 to 100.
_DOUBTFUL_SPAN = 270
_NARROW_DEGREES = 2


def snapped(xy: np.ndarray) -> np.ndarray:
    limits = np.copysign((180.0, 90.0), xy)
    return np.where(np.abs(xy - limits) <= _SNAP_DEGREES, limits, xy)


def without_repeats(xy: np.ndarray) -> np.ndarray:
    moves = (xy[1:] != xy[:-1]).any(axis=1)
    return xy if moves.all() else xy[np.r_[True, moves]]


def unwrapped(xy: np.ndarray) -> np.ndarray:
    """The path with each edge going the short way round. A ring round a pole ends 360° away."""
    jumps = _jumps(xy)
    if not jumps.any():
        return xy
    lon = xy[:, 0] - 360 * np.r_[0, np.cumsum(jumps)]
    return without_repeats(np.column_stack([lon, xy[:, 1]]))


def has_doubtful_edge(xy: np.ndarray) -> bool:
    """Whether an edge that goes the short way round may well have been meant the long way."""
    spans = np.abs(np.diff(xy[:, 0]))[_jumps(xy) != 0]
    if not len(spans):
        return False
    # A box from -179.9 to 179.9 is more often the world than a narrow strip.
    is_box = len(np.unique(xy[:, 0])) == 2
    is_strip = is_box and 360 - spans.min() <= max(_NARROW_DEGREES, np.ptp(xy[:, 1]) / 2)
    return bool(is_strip or spans.min() < _DOUBTFUL_SPAN)


def _jumps(xy: np.ndarray) -> np.ndarray:
    """The whole turns by which each edge jumps. The path has no repeated vertices."""
    lon = xy[:, 0]
    step = np.diff(lon)
    span = np.abs(step)
    if not (span > 180).any():
        return np.zeros(len(step))
    # Whoever writes 100 to 300 means the Pacific.
    is_over_180 = (np.maximum(np.abs(lon[:-1]), np.abs(lon[1:])) > 180) & (span < _DOUBTFUL_SPAN)
    # An edge from -180 to 180 between two along that meridian is the side of a belt or of a polar
    # cap. Anywhere else it is the jump of a path that has a vertex on each side of the cut.
    is_upright = step == 0
    before, after = np.roll(is_upright, 1), np.roll(is_upright, -1)
    if (xy[0] != xy[-1]).any():
        before[0] = after[-1] = len(step) == 1
    goes_right_round = (span == 360) & before & after
    return np.where((span > 180) & ~is_over_180 & ~goes_right_round, np.round(step / 360), 0)


def _closed_over_pole(ring: np.ndarray) -> np.ndarray:
    """An unwrapped ring that goes round a pole, closed by way of that pole. Others stay."""
    if abs(ring[-1, 0] - ring[0, 0]) < 180:
        return ring
    mean_latitude = np.average(ring[1:, 1], weights=np.abs(np.diff(ring[:, 0])))
    pole = np.copysign(90, mean_latitude)
    # Starting at the vertex nearest the pole keeps the way there from crossing the ring.
    start = int(np.argmax(ring[:-1, 1] * pole))
    turn = 360 * np.round((ring[-1, 0] - ring[0, 0]) / 360)
    ring = np.vstack([ring[start:-1], ring[: start + 1] + np.array([turn, 0])])
    return without_repeats(np.vstack([ring, [(ring[-1, 0], pole), (ring[0, 0], pole)], ring[:1]]))


def unwrapped_polygon(rings: list[np.ndarray]) -> list[np.ndarray]:
    """Moved by whole turns: the exterior's middle nearest 0°, and each hole's nearest that."""
    rings = [_closed_over_pole(unwrapped(ring)) for ring in rings]
    middles = [float(ring[:, 0].min() + ring[:, 0].max()) / 2 for ring in rings]
    centre = middles[0] - 360 * round(middles[0] / 360)
    turns = [round((middle - centre) / 360) for middle in middles]
    return [ring - (360 * turn, 0) for ring, turn in zip(rings, turns)]
