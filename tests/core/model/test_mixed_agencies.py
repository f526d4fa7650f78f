"""Analyses of agencies with other radii or none, and of several agencies and basins at once."""

import numpy as np
import pandas as pd
import pytest
import shapely

from geocore import TaifuError
from support import brute, invented
from support import quadrant_storms as made
from support.frames import read
from support.quadrant_storms import catalog, dataset, fix

WIDE, NARROW = (150, 120, 90, 100), (60, 50, 0, 40)
TOKYO, MIAMI = (139.7, 35.7), (-80.2, 25.8)


@pytest.fixture(autouse=True)
def agencies():
    with made.registered():
        yield


def passing(lon, lat, *radii, **others):
    return [fix(6 * i, lon - 0.4, lat - 2 + i, *radii, **others) for i in range(5)]


def circling(lon, lat, azimuth=90):
    radii = {"r30_long": 200, "r30_short": 100, "r50_long": 80, "r50_short": 60}
    return passing(lon, lat, r30_deg=azimuth, r50_deg=azimuth, **radii)


def test_a_circle_is_set_off_towards_an_azimuth_in_degrees():
    data = made.storm(circling(130, 30, 22), made.DEGREES)
    area = data.wind_areas.iloc[0]
    assert (area.long_deg, area.long_nm, area.short_nm) == (22, 200, 100)
    assert not {"direction", "ne_nm"} & set(data.wind_areas)
    assert not {"r30_dir", "r34_ne", "rmw_nm"} & set(data.fixes)
    centre = brute.GEOD.fwd(129.6, 28, 22, 50 * 1852)[:2]
    outline = shapely.get_coordinates(area.geometry)
    assert brute.km(*centre, *outline.T) == pytest.approx(150 * 1.852, abs=1)


def test_a_note_says_what_a_circle_in_degrees_lacks():
    fixes = circling(130, 30)[:3]
    fixes[0]["r30_deg"] = fixes[1]["r50_short"] = np.nan
    assert made.storm(fixes, made.DEGREES).fixes.note.dropna().tolist() == [
        "30 kt: no azimuth, so drawn about the centre",
        "50 kt: no shortest radius, so not drawn",
    ]


@pytest.mark.slow
def test_each_storm_gives_the_same_beside_another_kind_of_area_as_alone():
    jma = read(invented.storm(invented.wandering_fixes(1)))._catalog
    others = catalog(made.wandering(1, 135, 20)), catalog(circling(136, 22), made.DEGREES, 2041)
    sites = {"point": shapely.Point(135.6, 21.2), "region": shapely.box(135, 20.5, 137, 22)}
    together = dataset(jma, *others)
    rows = together.exposure(sites).set_index(["storm_id", "site"])
    assert (rows.pct50.dropna() > 0).sum() == 3
    for each in (jma, *others):
        alone = dataset(each).exposure(sites).set_index(["storm_id", "site"])
        pd.testing.assert_frame_equal(rows.loc[alone.index, alone.columns], alone, atol=0.11)
        assert rows.loc[alone.index].drop(columns=alone.columns).isna().all(axis=None)
        swaths = together.swaths[together.swaths.storm_id == each.storms.ids[0]]
        assert swaths.area_km2.tolist() == dataset(each).swaths.area_km2.tolist()


@pytest.fixture
def two_basins():
    """Four Atlantic seasons, of which two have radii, and three Pacific ones without any."""
    atlantic = [
        catalog(passing(*MIAMI, *radii), season=season)
        for season, radii in {1990: (), 1991: (), 2010: (WIDE, NARROW), 2011: (WIDE,)}.items()
    ]
    pacific = [catalog(passing(*TOKYO), made.NO_RADII, year, "WP") for year in (2010, 2011, 2012)]
    return dataset(*atlantic, *pacific)


def test_a_site_has_the_seasons_and_rates_of_its_own_basin(two_basins):
    sites = {"Miami": MIAMI, "Azores": (-28, 38), "Tokyo": TOKYO, "Guam": (145, 13)}
    summary = two_basins.summary(sites)
    assert summary.seasons.tolist() == [4, 4, 3, 3]
    assert summary.appr_yr.tolist() == [1, 0, 1, 0]
    hits = summary[["hits34", "hits34_yr", "hits50_yr", "hits64_yr"]]
    # Only one season has 50 kt radii, and none has those of 64 kt, although its storm is stronger.
    assert hits.iloc[:2, :3].to_numpy().tolist() == [[2, 1, 1], [0, 0, 0]]
    assert hits.hits64_yr.isna().all()
    assert hits[2:].isna().all(axis=None)
    assert summary.peak_ms.notna().tolist() == [True, False, False, False]
    assert summary.low_hpa.notna().tolist() == [True, False, True, False]


def test_a_cell_has_hits_only_in_a_basin_with_radii(two_basins):
    cells = two_basins.climate(1)
    miami, tokyo = (cells[cells.contains(shapely.Point(place))].iloc[0] for place in (MIAMI, TOKYO))
    assert (miami.storms, miami.storms_yr, miami.hits34, miami.hits34_yr) == (4, 1, 2, 1)
    assert (tokyo.storms, tokyo.storms_yr) == (3, 1)
    assert pd.isna([tokyo.hits34, tokyo.hits34_yr]).all()


def test_an_agency_without_radii_has_pressures_and_no_fields_of_wind_areas():
    data = made.storm(passing(*TOKYO), made.NO_RADII)
    for frame in (
        data.exposure(TOKYO),
        data.summary(shapely.box(139, 35, 140, 36)),
        data.footprint(),
    ):
        assert frame.peak_ms.isna().all()
        assert 960 <= frame.low_hpa.min() < 970
        assert not [name for name in frame if name.startswith(("hours", "hits"))]
    assert data.counts(TOKYO).total.tolist() == [1]
    assert data.climate(1).ts.max() == 1


def test_a_pressure_recorded_far_from_a_site_says_nothing_of_it():
    fixes = passing(*MIAMI, pres_hpa=np.nan)
    fixes[1]["pres_hpa"] = 940
    rows = made.storm(fixes).exposure([(each["lon"], each["lat"]) for each in fixes])
    assert rows.low_hpa.isna().tolist() == [True, False, True, True, True]
    assert rows.low_hpa[1] == 940


@pytest.mark.slow
@pytest.mark.parametrize("place", ["south", "across 180", "across 0"])
def test_a_footprint_of_quadrants_is_the_exposure_of_its_cells_centres(place):
    data = made.storm(made.wandering(*made.PLACES[place]))
    cells = data.footprint(0.5)
    centres = shapely.get_coordinates(shapely.centroid(cells.geometry.values))
    rows = data.exposure(centres.tolist(), 1000)
    assert len(rows) == len(cells) > 300
    strong = rows.peak_ms > 17
    assert cells.peak_ms[strong].to_numpy() == pytest.approx(rows.peak_ms[strong], abs=0.11)
    world = np.mgrid[-179.75:180:0.5, -89.75:90:0.5].reshape(2, -1).T
    in_swath = world[shapely.contains_xy(data.swaths.geometry[0], *world.T)]
    assert set(map(tuple, in_swath)) <= set(map(tuple, centres.round(2)))


@pytest.mark.slow
def test_the_limit_on_cells_counts_those_near_storms_and_not_the_world_between():
    places = [(0, 60), (120, -60), (-120, 0), (179.9, 88)]
    world = dataset(
        *(catalog([fix(0, *place, NARROW)], serial=n) for n, place in enumerate(places))
    )
    cells = world.footprint(0.2)
    for lon, lat in places:
        centres = shapely.get_coordinates(shapely.centroid(cells.geometry.values))
        grid = np.mgrid[-179.9:180:0.2, lat - 3.1 : min(lat + 3.2, 90) : 0.2].reshape(2, -1)
        expected = (brute.km(lon, lat, *grid) < 300).sum()
        assert (brute.km(lon, lat, *centres.T) < 310).sum() == pytest.approx(expected, rel=0.02)
    assert len(world.climate(0.05))
    with pytest.raises(TaifuError, match=r"too small.*Use 0\.0[2-4]° or more"):
        world.footprint(0.01)
