"""Wind circles and exposure the slow and obvious way, sharing no code with geocore."""

import numpy as np
import pandas as pd
from pyproj import Geod

GEOD = Geod(ellps="WGS84")
KT = 1852 / 3600
AZIMUTHS = {1: 45, 2: 90, 3: 135, 4: 180, 5: 225, 6: 270, 7: 315, 8: 0}


def km(lon, lat, other_lon, other_lat):
    arrays = (each.astype(float) for each in np.broadcast_arrays(lon, lat, other_lon, other_lat))
    return np.asarray(GEOD.inv(*arrays)[2]) / 1000


def rough_km(lon, lat, other_lon, other_lat):
    """On a sphere, from each place to each other place. It is within 0.6 % and 1 m of ``km``."""

    def unit(lon, lat):
        lon, lat = np.radians(np.array([lon, lat], float))
        return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    cosine = np.einsum("ip,iq->pq", unit(lon, lat), unit(other_lon, other_lat))
    return 6371 * np.arccos(np.clip(cosine, -1, 1))


def nearest(lon, lat, other_lon, other_lat, radius_km=0):
    """For each place: the least ``km`` to another place less its radius, and which one that is.

    Geodesics are slow, so they are left out where the sphere shows that they cannot be the least.
    """
    lon, lat, other_lon, other_lat = map(np.asarray, (lon, lat, other_lon, other_lat))
    rough = rough_km(lon, lat, other_lon, other_lat)
    at_most = (1.006 * rough - radius_km).min(axis=1, keepdims=True) + 0.002
    place, other = np.nonzero(0.994 * rough - radius_km <= at_most)
    exact = np.full(rough.shape, np.inf)
    exact[place, other] = km(lon[place], lat[place], other_lon[other], other_lat[other])
    exact -= radius_km
    return exact.min(axis=1), exact.argmin(axis=1)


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
    return _states(list(fixes.itertuples()), isotach, step_s)


def _states(fixes, isotach, step_s):
    circles = [circle(fix, isotach) for fix in fixes]
    found = [
        np.array([[fix.time.timestamp(), *each, 0]]) for fix, each in zip(fixes, circles) if each
    ]
    for fix, after, start, end in zip(fixes, fixes[1:], circles, circles[1:]):
        if start and end:
            duration = (after.time - fix.time).total_seconds()
            count = max(round(duration / step_s), 1)
            fraction, one = (np.arange(count) + 0.5) / count, np.ones(count)
            azimuth, _, metres = GEOD.inv(*start[:2], *end[:2])
            lon, lat, _ = GEOD.fwd(
                *((value * one).tolist() for value in (*start[:2], azimuth)),
                (metres * fraction).tolist(),
            )
            radius = start[2] + fraction * (end[2] - start[2])
            found.append(
                np.column_stack(
                    [
                        fix.time.timestamp() + fraction * duration,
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
    beyond, nearest_circle = nearest(lon, lat, *circles[:, 1:4].T)
    return beyond, np.maximum(2, 0.005 * circles[nearest_circle, 3])


def exposure(lon, lat, centre, winds):
    # As in `nearest`, only the moments that the sphere leaves in question need a geodesic.
    rough = rough_km([lon], [lat], centre[:, 1], centre[:, 2])[0]
    centre = centre[0.994 * rough <= 1.006 * rough.min() + 0.002]
    distance = km(lon, lat, centre[:, 1], centre[:, 2])
    row = {
        "min_km": distance.min(),
        "t_closest": centre[distance <= distance.min() + 1e-6, 0].min(),
    }
    for isotach, circles in winds.items():
        circles = circles[0.994 * rough_km([lon], [lat], *circles[:, 1:3].T)[0] <= circles[:, 3]]
        inside = circles[km(lon, lat, circles[:, 1], circles[:, 2]) <= circles[:, 3]]
        row[f"hours{isotach}"] = inside[:, 4].sum() / 3600
        row[f"t_in{isotach}"] = inside[:, 0].min() if len(inside) else None
        row[f"t_out{isotach}"] = inside[:, 0].max() if len(inside) else None
    return row


def strength_while(fixes, seconds):
    """The highest wind and the lowest pressure at these times; NaN without any."""
    fix_s = np.array([time.timestamp() for time in fixes.time])
    nearest_fix = np.abs(seconds[:, None] - fix_s).argmin(axis=1)
    found = []
    for name in ("wind_kt", "pres_hpa"):
        values = fixes[name].to_numpy(float, na_value=np.nan)
        linear = np.interp(seconds, fix_s, values)
        found.append(pd.Series(np.where(np.isnan(linear), values[nearest_fix], linear)))
    return [found[0].max(), found[1].min()]


def storm_stage(fixes):
    """As ``states`` of the centre, from each fix of grade 3, 4, 5 or 9 to the next fix."""
    fixes = list(fixes.itertuples())
    starts = (i for i, fix in enumerate(fixes) if pd.notna(fix.grade) and fix.grade in (3, 4, 5, 9))
    return np.vstack([_states(fixes[start : start + 2], None, 60) for start in starts])
