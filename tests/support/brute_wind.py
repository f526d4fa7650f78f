"""The estimated wind and pressure the slow and obvious way, sharing no code with geocore.

Every moment is evaluated at every place, with geodesics and in double precision.
"""

import itertools
from typing import NamedTuple

import numpy as np

from .brute import GEOD, KT

NM = 1.852
QUADRANTS = ("ne", "se", "sw", "nw")


class Fix(NamedTuple):
    seconds: float
    lon: float
    lat: float
    wind_ms: float
    pres_hpa: float
    rmw_km: float
    areas: dict  # by isotach: four radii, or a circle's radius, offset and azimuth

    def radius_km(self, kt):
        area = self.areas[kt]
        return np.mean([km for km in area if km]) if len(area) == 4 else area[0]


def wind_and_pressure(frame, lon, lat, step_s=60):
    """The highest wind in m/s and the lowest pressure at each place, from a frame of fixes."""
    fixes = _fixes(frame)
    isotachs = sorted({kt for fix in fixes for kt in fix.areas})
    motions = _motions(fixes)
    peak, low = np.full((2, len(lon)), np.nan)
    for (start, end), ends_motions in zip(_pairs(fixes), _pairs(motions)):
        part = np.linspace(0, 1, round((end.seconds - start.seconds) / step_s) + 1)
        azimuth, _, metres = GEOD.inv(start.lon, start.lat, end.lon, end.lat)
        centre = GEOD.fwd(*_spread(start.lon, start.lat, azimuth, metres * part))[:2]
        bearing, _, apart = GEOD.inv(*_spread(*centre, np.c_[lon], np.c_[lat]))
        km = np.maximum(apart / 1000, 1e-3)

        first, last = (
            _wind_at_fix(fix, motion, isotachs, km, bearing)
            for fix, motion in zip((start, end), ends_motions)
        )
        if first is not None or last is not None:
            first, last = (
                0.6 * last if first is None else first,
                0.6 * first if last is None else last,
            )
            wind = _ended((1 - part) * first + part * last, start, end, metres / 1000, part)
            peak = np.fmax(peak, wind.max(axis=1))
        low = np.fmin(low, _pressure(start, end, part, centre[1], km).min(axis=1))
    for before, fix, after in zip([None, *fixes], fixes, [*fixes[1:], None]):
        beside = [each for each in (before, after) if each]
        lone_areas = set(fix.areas).difference(*(each.areas for each in beside))
        if lone_areas or np.isnan([each.pres_hpa for each in beside]).all():
            km = np.maximum(GEOD.inv(*_spread(fix.lon, fix.lat, lon, lat))[2] / 1000, 1e-3)
            low = np.fmin(low, _pressure(fix, fix, 0, fix.lat, km))
    return peak, low


def _pairs(items):
    return zip(items, items[1:])


def _spread(*values):
    return [np.array(each, float) for each in np.broadcast_arrays(*values)]


def _fixes(frame):
    seconds = np.array([time.timestamp() for time in frame.time])

    def column(*names):
        return frame.reindex(columns=names).astype(float).to_numpy()

    def bridged(*names):
        values = column(*names).copy()
        for before, after in _pairs(np.flatnonzero(~np.isnan(values).all(axis=1))):
            ends = np.nan_to_num(values[[before, after]])
            if seconds[after] - seconds[before] <= 6 * 3600 and ends.any(axis=1).all():
                for i in range(before + 1, after):
                    part = (seconds[i] - seconds[before]) / (seconds[after] - seconds[before])
                    values[i] = (1 - part) * ends[0] + part * ends[1]
        return values

    areas = [{} for _ in seconds]
    for kt in (30, 34, 50, 64):
        sectors = np.nan_to_num(bridged(*(f"r{kt}_{each}" for each in QUADRANTS))) * NM
        circles = column(f"r{kt}_dir", f"r{kt}_long", f"r{kt}_short")
        for own, radii, (code, longest, shortest) in zip(areas, sectors, circles):
            if radii.any():
                own[kt] = radii
            elif longest + shortest > 0:
                offset = (longest - shortest) / 2 * NM if 1 <= code <= 8 else 0
                own[kt] = (longest + shortest) / 2 * NM, offset, 45 * code
    wind, pres, rmw = (bridged(name)[:, 0] for name in ("wind_kt", "pres_hpa", "rmw_nm"))
    rmw = np.where(rmw > 0, rmw * NM, np.nan)
    return list(map(Fix, seconds, frame.lon, frame.lat, wind * KT, pres, rmw, areas))


def _motions(fixes):
    """At each fix, as a complex number whose angle is the course."""
    moves = [[] for _ in fixes]
    for i, (start, end) in enumerate(_pairs(fixes)):
        azimuth, back, metres = GEOD.inv(start.lon, start.lat, end.lon, end.lat)
        speed = metres / (end.seconds - start.seconds)
        moves[i].append(speed * np.exp(1j * np.radians(azimuth)))
        moves[i + 1].append(speed * np.exp(1j * np.radians(back + 180)))
    return [np.mean(each) for each in moves]


def _chavas_knaff_km(wind_ms, radius_km, kt, lat):
    f = np.maximum(2 * 7.292e-5 * np.abs(np.sin(np.radians(lat))), 1e-9)
    r34 = 1000 * radius_km * (kt / 34) ** 2
    m34 = r34 * 34 * KT + f * r34**2 / 2
    mm = 0.699 * m34 * np.exp(-(wind_ms - 34 * KT) * (0.00618 + 0.00210 * f * r34 / 2))
    return wind_ms / f * (np.sqrt(1 + 2 * f * mm / wind_ms**2) - 1) / 1000


def _wind_at_fix(fix, motion, isotachs, km, bearing):
    if not fix.areas or np.isnan(fix.wind_ms):
        return None
    weakest, rmw = min(fix.areas), fix.rmw_km
    if np.isnan(rmw):
        rmw = _chavas_knaff_km(fix.wind_ms, fix.radius_km(weakest), weakest, fix.lat)
    side = np.sin(np.radians(bearing) - np.angle(motion)) * (-1 if fix.lat < 0 else 1)
    loss = 0.5 * abs(motion) * (1 - side)
    if len(fix.areas[weakest]) == 3:
        edges = {}
        for kt, (radius, offset, azimuth) in fix.areas.items():
            angle = np.radians(bearing - azimuth)
            across = np.minimum(np.abs(offset * np.sin(angle)), radius)
            edges[kt] = offset * np.cos(angle) + np.sqrt(radius**2 - across**2)
        return _profile(km, rmw, fix.wind_ms, loss, edges, isotachs)
    rmw = min(rmw, 0.8 * max(5, *itertools.chain(*fix.areas.values())))
    wind = 0
    for quadrant in range(4):
        edges = {kt: radii[quadrant] for kt, radii in fix.areas.items() if radii[quadrant]}
        off_middle = np.abs((bearing - 45 - 90 * quadrant + 180) % 360 - 180)
        weight = np.maximum(1 - off_middle / 90, 0)
        wind = wind + weight * _profile(km, rmw, fix.wind_ms, loss, edges, isotachs)
    return wind


def _profile(km, rmw, wind_ms, loss, edges, isotachs):
    nodes = []  # innermost first
    for kt, radius in sorted(edges.items()):
        radius = np.maximum(radius, 5)
        nodes.insert(0, (np.minimum(radius, 0.95 * nodes[0][0]) if nodes else radius, kt * KT))
    low = nodes[0][1] if nodes else 0
    top = max(min([wind_ms, *(kt * KT for kt in isotachs if kt * KT > low)]), low)
    peak = low + (top - low) * np.exp(-loss / (top - low)) if top > low else low
    if nodes:
        rmw = np.minimum(rmw, min(0.8, low / top) * nodes[0][0])
    nodes.insert(0, (rmw, peak))
    wind, exponent = peak * km / rmw, 0
    for (inner, stronger), (outer, weaker) in _pairs(nodes):
        exponent = np.log(stronger / weaker) / np.log(outer / inner)
        wind = np.where(km > inner, stronger * (inner / np.maximum(km, inner)) ** exponent, wind)
    outer, weaker = nodes[-1]
    return np.where(km > outer, weaker * (outer / km) ** np.clip(exponent, 0.5, 1), wind)


def _ended(wind, start, end, move_km, part):
    ending = [kt for kt in set(start.areas) ^ set(end.areas) if kt > 34]
    if not ending:
        return wind
    kt = min(ending)
    fix, away_km = (start, part * move_km) if kt in start.areas else (end, (1 - part) * move_km)
    left = np.maximum(1 - away_km / (fix.radius_km(kt) / 4), 0)
    return np.where(wind > kt * KT, kt * KT + left * (wind - kt * KT), wind)


def _pressure(start, end, part, lat, km):
    def linear(first, last):
        return first + part * (last - first)

    central = linear(start.pres_hpa, end.pres_hpa)
    rmw = 94.89 * np.exp((central - 967) / 61.5)
    if (shared := set(start.areas) & set(end.areas)) and start.wind_ms + end.wind_ms > 0:
        size_km = linear(start.radius_km(min(shared)), end.radius_km(min(shared)))
        rmw = _chavas_knaff_km(linear(start.wind_ms, end.wind_ms), size_km, min(shared), lat)
    rmw = linear(*(rmw if np.isnan(fix.rmw_km) else fix.rmw_km for fix in (start, end)))
    return np.minimum(central + (1010 - central) * np.exp(-rmw / km), 1010)
