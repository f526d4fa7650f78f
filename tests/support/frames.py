"""Reading text, and comparing what comes of it."""

import datetime as dt
import functools
import io

import numpy as np
import pandas as pd
import shapely

import geocore
from geocore.formats import reading

from . import invented
from .data import real

LAYERS = ("tracks", "segments", "fixes", "wind_areas", "swaths", "launches", "levels", "ascents")


def _streams(contents):
    return [io.BytesIO(each.encode() if isinstance(each, str) else each) for each in contents]


def read(*contents, **options):
    return geocore.read(*_streams(contents), **options)


def read_catalog(*contents, **options):
    return reading.read(_streams(contents), **options)


def listed(values):
    return [None if pd.isna(value) else value for value in values]


def messages(data):
    return "\n".join(map(str, data.problems))


def assert_same_records(data, expected, ignore=("source",)):
    for name in ("tracks", "fixes", "launches", "levels"):
        frames = (
            pd.DataFrame(getattr(each, name).to_wkb()).drop(columns=list(ignore), errors="ignore")
            for each in (data, expected)
        )
        pd.testing.assert_frame_equal(*frames)


def assert_sound_geometry(frame, west=-180, longest_edge=30):
    """Valid, inside the window, and without an edge that streaks across the map."""
    shapes = frame.geometry.dropna().values
    assert shapely.is_valid(shapes).all()
    assert not shapely.is_empty(shapes).any()
    parts = shapely.get_parts(shapes)
    lines = shapely.get_rings(parts) if (shapely.get_dimensions(parts) == 2).any() else parts
    xy, line = shapely.get_coordinates(lines, return_index=True)
    assert ((xy[:, 0] >= west) & (xy[:, 0] <= west + 360) & (np.abs(xy[:, 1]) <= 90)).all()
    away_from_poles = (np.diff(line) == 0) & (np.abs(xy[1:, 1]) < 89)
    assert (np.abs(np.diff(xy[:, 0]))[away_from_poles] < longest_edge).all()


# Real storms where their file is at hand, and invented ones always.
REAL_STORMS = ["199119", "201517", "198614", "199713", "195915", "201812"]
INVENTED_STORMS = {"north": (1, 135, 20), "across 180": (2, 178, 25), "south": (3, 160, -5)}


@functools.cache
def one_storm(name):
    if name in INVENTED_STORMS:
        return read(invented.storm(invented.wandering_fixes(*INVENTED_STORMS[name])))
    return _archive().select(storm=name)


@functools.cache
def _archive():
    return geocore.read(real("jma/bst_all.zip"))


def sites_around(data, count, spread_deg):
    chance = np.random.default_rng(len(data.fixes))
    centres = data.fixes.sample(count, replace=True, random_state=1)[["lon", "lat"]].to_numpy()
    around = centres + chance.normal(0, spread_deg, (count, 2))
    return {str(index): ((lon + 180) % 360 - 180, lat) for index, (lon, lat) in enumerate(around)}


def three_agencies():
    """JMA gives it 80 kt, JTWC 100 kt and no name, and CMA 45 m/s. JMA has another storm too."""
    times = [f"{invented.START + dt.timedelta(hours=6 * i):%Y%m%d%H}" for i in range(4)]
    places = [(time, 200 + 10 * i, 1352 + 10 * i) for i, time in enumerate(times)]
    jtwc = (f"WP, 07, {t},   , BEST,   0, {y}N, {x}E, 100,  960, TY,\n" for t, y, x in places)
    cma = (f"{t} 5 {y + 2} {x}  955      45\n" for t, y, x in places)
    header = "66666 4001    4 0003 4001 0 6 TEST                               20410101\n"
    jma = invented.simple_storm() + invented.simple_storm("4002", "OTHER", lon=160)
    return read(jma, "".join(jtwc), header + "".join(cma))
