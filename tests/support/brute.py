"""The design's rules computed the slow and obvious way, sharing no code with geocore."""

import numpy as np
import pandas as pd
from pyproj import Geod

GEOD = Geod(ellps="WGS84")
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


KT = 1852 / 3600


def wind_and_pressure(fixes, lon, lat, step_s=120):
    """The highest wind in m/s and the lowest pressure at each place, with plain trigonometry."""
    lon, lat = np.c_[lon], np.c_[lat]
    peak, low = np.full((2, len(lon)), np.nan)
    fixes = list(fixes.itertuples())
    pairs = [*zip(fixes, fixes[1:], fixes, fixes[1:]), *zip(fixes, fixes, fixes, fixes[1:])]
    for start, end, moving_from, moving_to in pairs:
        duration = (end.time - start.time).total_seconds()
        fraction = np.linspace(0, 1, round(duration / step_s) + 1)
        azimuth, _, metres = GEOD.inv(
            moving_from.lon, moving_from.lat, moving_to.lon, moving_to.lat
        )
        speed = metres / (moving_to.time - moving_from.time).total_seconds()
        origin = np.broadcast_arrays(start.lon, start.lat, azimuth, metres * fraction)
        *centre, back = (np.array(each) for each in GEOD.fwd(*(each.tolist() for each in origin)))
        places = np.broadcast_arrays(*centre, lon, lat)
        bearing, _, r = (
            np.reshape(x, places[0].shape) for x in GEOD.inv(*(p.ravel().tolist() for p in places))
        )
        theta, r = np.radians(bearing), np.maximum(r, 1)

        def linear(first, last, fraction=fraction):
            return first + fraction * (last - first)

        central = linear(start.pres_hpa, end.pres_hpa)
        rm = 94_890 * np.exp((central - 967) / 61.5)
        edges = {kt: _edge(start, end, kt, theta, linear) for kt in (30, 50)}
        if edges[30] is not None and pd.notna(start.wind_kt) and pd.notna(end.wind_kt):
            v = linear(start.wind_kt, end.wind_kt) * KT
            f = 2 * 7.292e-5 * np.abs(np.sin(np.radians(centre[1])))
            r34 = linear(circle(start, 30)[2], circle(end, 30)[2]) * 1000 * (30 / 34) ** 2
            m34 = r34 * 17.49 + f * r34**2 / 2
            mm = 0.699 * m34 * np.exp(-(v - 17.49) * (0.00618 + 0.00210 * f * r34 / 2))
            f = np.maximum(f, 1e-9)
            rm = v / f * (np.sqrt(1 + 2 * f * mm / v**2) - 1)
            side = np.sin(theta - np.radians(back + 180)) * np.where(centre[1] < 0, -1, 1)
            wind = _wind(r, rm, v - 0.5 * speed * (1 - side), edges)
            peak = np.fmax(peak, wind.max(axis=1))
        pressure = central + (1010 - central) * np.exp(-rm / r)
        low = np.fmin(low, np.minimum(pressure, 1010).min(axis=1))
    return peak, low


def _edge(start, end, isotach, theta, linear):
    if circle(start, isotach) is None or circle(end, isotach) is None:
        return None
    offsets = []
    for fix in (start, end):
        direction, longest, shortest = (
            getattr(fix, f"r{isotach}_{x}") for x in ("dir", "long", "short")
        )
        size = (longest - shortest) / 2 * 1852 * (direction in AZIMUTHS)
        offsets.append(size * np.exp(1j * np.radians(AZIMUTHS.get(direction, 0))))
    offset, radius = (
        linear(*offsets),
        linear(circle(start, isotach)[2], circle(end, isotach)[2]) * 1000,
    )
    e, angle = np.abs(offset), theta - np.angle(offset)
    return e * np.cos(angle) + np.sqrt(radius**2 - (e * np.sin(angle)) ** 2)


def _wind(r, rm, peak, edges):
    r30 = np.maximum(edges[30], 10_000)
    nodes = [(r30, 30 * KT)]
    if edges[50] is not None:
        nodes.insert(0, (np.clip(edges[50], 5000, 0.95 * r30), 50 * KT))
    nodes.insert(0, (np.minimum(rm, 0.8 * nodes[0][0]), np.maximum(peak, nodes[0][1])))
    wind = nodes[0][1] * r / nodes[0][0]
    for (inner, stronger), (outer, weaker) in zip(nodes, nodes[1:]):
        exponent = np.log(stronger / weaker) / np.log(outer / inner)
        wind = np.where(r > inner, stronger * (inner / np.maximum(r, inner)) ** exponent, wind)
    return np.where(r > r30, 30 * KT * (r30 / r) ** np.clip(exponent, 0.5, 1), wind)
