"""The climate grid against a plain overlay, and what its rates divide by."""

import collections
import datetime as dt

import numpy as np
import pytest
import shapely

import geocore
from support import brute, invented
from support.data import real
from support.frames import assert_sound_geometry, messages, read
from support.invented import Fix


@pytest.fixture(scope="module", params=["invented", "real"])
def two_seasons(request):
    if request.param == "real":
        return geocore.read(real("jma/bst_all.zip"), longitudes=360).select(season=(2014, 2015))
    return read(invented.seasons(2031, 2032, 5), longitudes=360)


@pytest.mark.slow
@pytest.mark.parametrize("cell_deg", [1, 2.5, 7])
def test_the_grid_agrees_with_a_plain_overlay(two_seasons, cell_deg):
    data = two_seasons
    west, south = (
        each.ravel()
        for each in np.meshgrid(np.arange(0, 250, cell_deg), np.arange(-70, 70, cell_deg))
    )
    cells = shapely.box(west, south, west + cell_deg, south + cell_deg)
    tracks, swaths = data.tracks.geometry.values, data.swaths
    counts = [shapely.STRtree(tracks).query(cells, "dwithin", 1e-9)[0]]
    for kt in (30, 50):
        counts.append(
            shapely.STRtree(swaths[swaths.isotach_kt == kt].geometry.values).query(
                shapely.centroid(cells), "within"
            )[0]
        )
    counts = np.array([np.bincount(each, minlength=len(cells)) for each in counts]).T
    expected = {(x, y): tuple(row) for x, y, row in zip(west, south, counts) if row.any()}
    grid = data.climate(cell_deg)
    assert {
        row.geometry.bounds[:2]: (row.storms, row.hits30, row.hits50) for row in grid.itertuples()
    } == expected
    assert grid.hits30_yr.tolist() == (grid.hits30 / 2).tolist()


@pytest.mark.parametrize("cell_deg", [1, 7])
def test_there_is_no_seam_at_180(cell_deg):
    fixes = [Fix(6 * i, lon, 10.5, r30=(9, 30, 30)) for i, lon in enumerate(np.arange(170.5, 188))]
    grid = read(invented.storm(fixes)).climate(cell_deg)
    assert_sound_geometry(grid)
    assert (grid.storms == grid.hits30).all()
    assert shapely.area(grid.geometry.values).tolist() == [cell_deg**2] * (
        18 if cell_deg == 1 else 3
    )


@pytest.mark.slow
def test_storm_passages_agree_with_the_centre_minute_by_minute(two_seasons):
    # A cell size that no fix lies on the edge of.
    size, expected = 1.0137, collections.Counter()
    for _, fixes in two_seasons.fixes.groupby("storm_id"):
        if fixes.grade.isin((3, 4, 5, 9)).any():
            lon, lat = brute.storm_stage(fixes)[:, 1:3].T
            expected.update(set(zip((lon % 360 // size).astype(int), (lat // size).astype(int))))
    grid = two_seasons.climate(size).query("ts > 0")
    found = collections.Counter(
        {
            tuple(round(x / size) for x in row.geometry.bounds[:2]): row.ts
            for row in grid.itertuples()
        }
    )
    # A line may stray 1 km from the geodesic, and so cut another corner.
    assert sum(((found - expected) + (expected - found)).values()) <= 0.015 * sum(expected.values())
    assert grid.ts_yr.tolist() == (grid.ts / 2).tolist()


@pytest.mark.parametrize(
    ("track", "cells"),
    [
        ([(135, 20.5), (135, 21.5)], {(135, 20), (135, 21)}),
        ([(135.2, 0), (136.8, 0)], {(135, 0), (136, 0)}),
        ([(135.5, 20.5), (135, 20)], {(135, 20)}),
        ([(135, 20), (135, 20)], {(135, 20)}),
    ],
)
def test_a_passage_along_an_edge_counts_for_one_side(track, cells):
    grid = read(invented.storm([Fix(6 * i, *place) for i, place in enumerate(track)])).climate(1)
    assert {each.bounds[:2] for each in grid.query("ts == 1").geometry} == cells
    assert len(grid) > len(cells)


def yearly(data):
    grid = data.climate(1)
    return grid.storms_yr.max(), grid.hits30_yr.max()


def test_a_season_without_a_matching_storm_still_counts():
    data = read(
        *(
            invented.simple_storm(f"{year}01", lon=lon)
            for year, lon in ((31, 135), (32, 150), (34, 165))
        )
    )
    first = data.select(bbox=(130, 0, 140, 50))
    assert yearly(data) == yearly(first) == (0.3333, 0.3333)
    assert yearly(first.select(season=(2031, 2032))) == (0.5, 0.5)
    asked = data.select(season=(2031, 2036))
    assert yearly(asked) == (0.25, 0.25)
    assert "does not reach 2035-2036" in messages(asked)


@pytest.mark.slow
@pytest.mark.parametrize("source", ["invented", "real"])
def test_hits_divide_by_the_seasons_with_radii(request, source):
    if source == "real":
        archive = request.getfixturevalue("archive")
    else:
        unmeasured = [Fix(0, 130, 20, 9, wind=None), Fix(6, 131, 21, 9, wind=None)]
        archive = read(
            *(
                invented.storm(unmeasured, f"{year - 1900}01", start=dt.datetime(year, 8, 1))
                for year in range(1960, 1977)
            ),
            invented.seasons(1977, 1980),
        )
    grid = archive.select(season=(1971, 1980)).climate(5)
    assert grid.storms_yr.tolist() == (grid.storms / 10).tolist()
    assert grid.hits50_yr.tolist() == (grid.hits50 / 4).tolist()
    strong = archive.select(season=(1971, 1980), min_wind=100).climate(5)
    assert strong.storms_yr.tolist() == (strong.storms / 4).tolist()
    assert archive.select(season=1960).climate(5)[["hits30", "hits30_yr"]].isna().all(axis=None)


@pytest.mark.parametrize("cell_deg", [1e-9, 0, -1, 0.02, float("nan")])
def test_an_absurd_cell_is_refused(sample, cell_deg):
    with pytest.raises(geocore.TaifuError, match="too small"):
        sample.climate(cell_deg)
