"""Holds a swath against the moving circle that it stands for."""

import numpy as np
import shapely

from . import brute


def outline_points(shape):
    """Vertices and the middles of edges, without those that only a cut at the map's edge made."""
    points = []
    for ring in shapely.get_rings(shapely.get_parts(shape)):
        xy = shapely.get_coordinates(ring)
        points += [xy, (xy[1:] + xy[:-1]) / 2]
    points = np.vstack(points)
    return points[(points[:, 0] % 180 != 0) & (np.abs(points[:, 1]) < 90)]


def assert_swaths_are_true(data, step_s=60, samples=150):
    """For one storm: the outline lies on the true one, and nothing that was covered is missing."""
    random = np.random.default_rng(0)
    assert len(data.swaths)
    for swath in data.swaths.itertuples():
        circles = brute.states(data.fixes, swath.isotach_kt, step_s)
        outline = outline_points(swath.geometry)
        beyond, tolerance = brute.beyond_edge(*random.permutation(outline)[:samples].T, circles)
        assert (np.abs(beyond) <= tolerance).all(), np.abs(beyond).max()

        _, lon, lat, radius, _ = circles[random.integers(len(circles), size=3000)].T
        reach = np.maximum(radius - np.maximum(2, 0.005 * radius), 0) * np.minimum(
            random.uniform(0, 2, 3000), 1
        )
        lon, lat, _ = brute.GEOD.fwd(lon, lat, random.uniform(0, 360, 3000), reach * 1000)
        assert (
            shapely.intersects_xy(swath.geometry, lon, lat)
            | shapely.intersects_xy(swath.geometry, lon + 360, lat)
        ).all()
