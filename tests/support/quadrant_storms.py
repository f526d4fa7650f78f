"""Invented storms of invented agencies: with quadrants, with azimuths in degrees, without radii."""

import contextlib
from unittest import mock

import numpy as np
import pandas as pd

from geocore import Dataset
from geocore.model import agencies
from geocore.model.agencies import CIRCLES, QUADRANTS, Agency
from geocore.model.assembly import completed
from geocore.model.catalog import Catalog
from geocore.model.records import Storms, to_columns

from .brute import GEOD
from .brute_quadrants import ISOTACHS, columns_of

MEANS = "radii are means over each quadrant"
SECTORS = Agency(
    "QMO",
    "Quadrant Met Office",
    1,
    (),
    area_kind=QUADRANTS,
    isotachs_kt=ISOTACHS,
    records_rmw=True,
    first_radii_season=2000,
)
MEAN_SECTORS = SECTORS._replace(code="MMO", radii_note=MEANS)
DEGREES = Agency(
    "DMO", "Degree Met Office", 10, (), area_kind=CIRCLES, isotachs_kt=(30, 50)
)._replace(azimuths_in_degrees=True, first_radii_season=2000)
NO_RADII = Agency("PMO", "Plain Met Office", 2, ())

# Seed, longitude and latitude.
PLACES = {
    "north": (1, -70, 25),
    "south": (2, 60, -22),
    "across 180": (3, 179, -30),
    "across 0": (4, -1, 52),
    "equator": (5, 100, 0),
}


@contextlib.contextmanager
def registered():
    invented = (SECTORS, MEAN_SECTORS, DEGREES, NO_RADII)
    with mock.patch.dict(agencies.AGENCIES, {each.code: each for each in invented}):
        yield


def fix(hour, lon, lat, r34=None, r50=None, r64=None, **others):
    """Radii are in nm, clockwise from the northeast. Without any, they are not given."""
    row = {"hour": hour, "lon": lon, "lat": lat, "wind_kt": 90, "pres_hpa": 960, **others}
    for kt, radii in zip(ISOTACHS, (r34, r50, r64)):
        row.update(zip(columns_of(kt), radii or [np.nan if r34 is None else 0] * 4))
    return row


def catalog(fixes, agency=SECTORS, season=2040, basin="NA", serial=1):
    frame = pd.DataFrame(fixes)
    seconds = (frame.pop("hour").to_numpy() * 3600).round().astype("timedelta64[s]")
    columns = {name: np.array(frame[name], float) for name in frame}
    columns["time"] = np.datetime64(f"{season}-08-01", "s") + seconds
    key = f"{agency.code}{basin}{season}{serial}"
    header = {"storm_id": key, "system": key, "season": season, "basin": basin}
    header = to_columns([{**header, "agency": agency.code}], Storms.TYPES)
    storms = Storms(header, completed(agency, columns), np.array([len(frame)]))
    return Catalog.of(storms, "invented", None)


def dataset(*catalogs):
    return Dataset(Catalog.merged(catalogs), 180)


def storm(fixes, agency=SECTORS):
    return dataset(catalog(fixes, agency))


def wandering(seed, lon, lat, count=12):
    """It turns and stands still, its sectors come and go, and one landfall gives no radii."""
    chance, fixes, hour, heading = np.random.default_rng(seed), [], 0, 50.0 * seed
    for place in range(count):
        wind = 5 * chance.integers(8, 26)
        r34 = 10 * chance.integers(8, 25, 4) * (chance.random(4) > 0.25)
        r50 = np.round(r34 * chance.uniform(0.4, 0.7, 4)) * (chance.random(4) > 0.2) * (wind > 50)
        r64 = np.round(r50 * chance.uniform(0.4, 0.7, 4)) * (chance.random(4) > 0.2) * (wind > 64)
        radii = () if place == 4 else map(tuple, (r34, r50, r64))
        others = {"wind_kt": wind, "pres_hpa": 1015 - wind * 3 // 4}
        others["rmw_nm"] = chance.integers(10, 40) if place < 8 and place != 4 else np.nan
        fixes.append(fix(hour, round(lon, 1), round(lat, 1), *radii, **others))
        step_h = {3: 2.5, 4: 3.5}.get(place, 6)
        km = 0 if place == 7 else step_h * chance.uniform(8, 55)
        lon, lat, back = GEOD.fwd(lon, lat, heading, 1000 * km)
        hour, heading = hour + step_h, back + 180 + chance.uniform(-60, 60)
    return fixes
