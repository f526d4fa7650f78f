"""Quadrant radii the slow and obvious way, sharing no code with geocore."""

from typing import NamedTuple

import numpy as np

from .brute import GEOD, rough_km

ISOTACHS = (34, 50, 64)


class States(NamedTuple):
    """A storm at many moments. Its radii are NaN while it lacks them."""

    seconds: np.ndarray
    weight_s: np.ndarray
    lon: np.ndarray
    lat: np.ndarray
    radii_km: np.ndarray  # by moment, isotach and quadrant

    def having(self, isotach):
        chosen = ~np.isnan(self.radii_km[:, ISOTACHS.index(isotach), 0])
        return States(*(each[chosen] for each in self))


def columns_of(isotach):
    return [f"r{isotach}_{quadrant}" for quadrant in ("ne", "se", "sw", "nw")]


def _bridged(seconds, values):
    values = np.array(values, float)
    given = [i for i, value in enumerate(values) if not np.isnan(value).all()]
    for before, after in zip(given, given[1:]):
        ends = np.nan_to_num(values[[before, after]])
        if seconds[after] - seconds[before] <= 6 * 3600 and ends[0].any() and ends[1].any():
            for i in range(before + 1, after):
                fraction = (seconds[i] - seconds[before]) / (seconds[after] - seconds[before])
                values[i] = (1 - fraction) * ends[0] + fraction * ends[1]
    return values


def states(fixes, step_s=60):
    seconds = np.array([time.timestamp() for time in fixes.time])

    def column(names):
        return _bridged(seconds, fixes[names].astype(float).to_numpy())

    radii = np.nan_to_num(np.stack([column(columns_of(kt)) for kt in ISOTACHS], axis=1)) * 1.852
    radii[~radii.any(axis=2)] = np.nan
    lon, lat, found = fixes.lon.tolist(), fixes.lat.tolist(), []
    for i in range(len(fixes) - 1):
        duration = seconds[i + 1] - seconds[i]
        count = max(round(duration / step_s), 1)
        fraction = np.array([0, *(np.arange(count) + 0.5) / count, 1])
        weight = np.array([0, *[duration / count] * count, 0])
        azimuth, _, metres = GEOD.inv(lon[i], lat[i], lon[i + 1], lat[i + 1])
        one = np.ones(len(fraction))
        *centre, _ = GEOD.fwd(lon[i] * one, lat[i] * one, azimuth * one, metres * fraction)

        def linear(values, i=i, fraction=fraction):
            between = values[i] + np.multiply.outer(fraction, values[i + 1] - values[i])
            between[[0, -1]] = values[[i, i + 1]]
            return between

        found.append((linear(seconds), weight, *centre, linear(radii)))
    return States(*map(np.concatenate, zip(*found)))


def _near_areas(lon, lat, states, isotach, margin_km=0):
    """Each place and moment in which the area may come so close; the azimuth, km and radii then."""
    lon, lat = np.asarray(lon), np.asarray(lat)
    radii_km = states.radii_km[:, ISOTACHS.index(isotach)]
    at_least_km = 0.994 * rough_km(lon, lat, states.lon, states.lat)
    place, moment = np.nonzero(at_least_km <= radii_km.max(axis=1) + margin_km)
    azimuth, _, metres = GEOD.inv(states.lon[moment], states.lat[moment], lon[place], lat[place])
    return place, moment, azimuth % 360, metres / 1000, radii_km[moment]


def inside(lon, lat, states, isotach):
    """Whether each place is in the area at each moment."""
    place, moment, azimuth, km, radii_km = _near_areas(lon, lat, states, isotach)
    is_inside = np.zeros((len(lon), len(states.lon)), bool)
    is_inside[place, moment] = km <= radii_km[np.arange(len(km)), (azimuth // 90).astype(int) % 4]
    return is_inside


def beyond_edge_km(lon, lat, states, isotach):
    """How far each place lies from the nearest sector of any moment: 0 inside, inf if far."""
    place, _, azimuth, km, radii_km = _near_areas(lon, lat, states, isotach, margin_km=20)
    least = np.full(len(lon), np.inf)
    for quadrant, radius in enumerate(radii_km.T):
        aside = np.abs((azimuth - 90 * quadrant - 45 + 180) % 360 - 180) - 45
        aside = np.radians(np.maximum(aside, 0))
        along, across = km * np.cos(aside), km * np.sin(aside)
        np.minimum.at(least, place, np.hypot(along - np.clip(along, 0, radius), across))
    return least
