"""The design's rules computed the slow and obvious way, sharing no code with geocore."""

import numpy as np
import pandas as pd
from pyproj import Geod

GEOD = Geod(ellps="WGS84")
AZIMUTHS = {1: 45, 2: 90, 3: 135, 4: 180, 5: 225, 6: 270, 7: 315, 8: 0}


def km(lon, lat, other_lon, other_lat):
    arrays = (each.astype(float) for each in np.broadcast_arrays(lon, lat, other_lon, other_lat))
    return np.asarray(GEOD.inv(*arrays)[2]) / 1000


def circle(fix, isotach):
    """Longitude, latitude and radius in km; None if the fix has no such area."""
    if isotach is None:
        return fix.lon, fix.lat, 0
    direction, longest, shortest = (
        getattr(fix, f"r{isotach}_{end}") for end in ("dir", "long", "short")
    )
    if pd.isna(longest) or longest + shortest == 0:
        return None
    lon, lat = fix.lon, fix.lat
    if direction in AZIMUTHS:
        lon, lat, _ = GEOD.fwd(lon, lat, AZIMUTHS[direction], (longest - shortest) / 2 * 1852)
    return lon, lat, (longest + shortest) / 2 * 1.852


def states(fixes, isotach, step_s=60):
    """Rows of time, longitude, latitude, radius and weight in seconds of the moving circle."""
    fixes = list(fixes.itertuples())
    circles = [circle(fix, isotach) for fix in fixes]
    found = [
        np.array([[fix.time.timestamp(), *each, 0]]) for fix, each in zip(fixes, circles) if each
    ]
    for fix, after, start, end in zip(fixes, fixes[1:], circles, circles[1:]):
        if start and end:
            duration = (after.time - fix.time).total_seconds()
            count = max(round(duration / step_s), 1)
            share, one = (np.arange(count) + 0.5) / count, np.ones(count)
            azimuth, _, metres = GEOD.inv(*start[:2], *end[:2])
            lon, lat, _ = GEOD.fwd(
                *((value * one).tolist() for value in (*start[:2], azimuth)),
                (metres * share).tolist(),
            )
            radius = start[2] + share * (end[2] - start[2])
            found.append(
                np.column_stack(
                    [
                        fix.time.timestamp() + share * duration,
                        lon,
                        lat,
                        radius,
                        one * duration / count,
                    ]
                )
            )
    return np.vstack(found) if found else np.empty((0, 5))


def beyond_edge(lon, lat, circles):
    """For each point: km outside the swath (negative inside a circle), and the tolerance there."""
    beyond = km(np.c_[lon], np.c_[lat], circles[:, 1], circles[:, 2]) - circles[:, 3]
    return beyond.min(axis=1), np.maximum(2, 0.005 * circles[beyond.argmin(axis=1), 3])


def exposure(lon, lat, centre, winds):
    distance = km(lon, lat, centre[:, 1], centre[:, 2])
    row = {
        "min_km": distance.min(),
        "t_closest": centre[distance <= distance.min() + 1e-6, 0].min(),
    }
    for isotach, circles in winds.items():
        inside = circles[km(lon, lat, circles[:, 1], circles[:, 2]) <= circles[:, 3]]
        row[f"hours{isotach}"] = inside[:, 4].sum() / 3600
        row[f"t_in{isotach}"] = inside[:, 0].min() if len(inside) else None
        row[f"t_out{isotach}"] = inside[:, 0].max() if len(inside) else None
    return row
