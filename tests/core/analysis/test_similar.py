"""Similar storms, against the rule worked out point by point."""

import geopandas as gpd
import numpy as np
import pytest
from shapely.geometry import LineString, MultiLineString

import geocore
from support import brute, invented
from support.data import SAMPLE_TRACKS, real
from support.frames import read
from support.invented import Fix

TOWARDS_KINKI = [(135, 25), (133, 30), (136, 35)]


def along(points, step_km):
    """The geodesics through the points, in steps of at most this length."""
    line = [points[0]]
    for start, end in zip(points, points[1:]):
        count = int(brute.km(*start, *end) // step_km)
        line += [*(brute.GEOD.npts(*start, *end, count) if count else []), end]
    return np.array(line).T


def ranked(data, course):
    lon, lat = along(course, 0.2)
    km = np.append(0, np.cumsum(brute.km(lon[:-1], lat[:-1], lon[1:], lat[1:])))
    at = np.searchsorted(km, np.linspace(0, km[-1], 100))
    means = {}
    for key, fixes in data.fixes.groupby("storm_id"):
        km, index = brute.nearest(lon[at], lat[at], *along(list(zip(fixes.lon, fixes.lat)), 2))
        if index[0] <= index[-1]:
            means[key] = km.mean()
    return dict(sorted(means.items(), key=lambda item: item[1]))


@pytest.mark.parametrize(
    ("season", "course"),
    [
        (2004, TOWARDS_KINKI),
        (2015, [(-176, 20), (175, 24), (160, 28)]),
        (1986, [(115, 18), (125, 22)]),
    ],
)
def test_ranks_and_distances_agree_with_brute_force(archive, season, course):
    data = archive.select(season=season)
    expected = ranked(data, course)
    assert len(expected) < len(data)
    with pytest.warns(UserWarning, match=f"only {len(expected)} storms to compare"):
        found = data.similar(course, count=100)
    assert found.storm_id.tolist() == list(expected)
    assert found.mean_km.tolist() == pytest.approx(list(expected.values()), abs=0.5, rel=0.002)
    assert found["rank"].tolist() == list(range(1, len(expected) + 1))
    assert list(found.columns) == ["rank", "mean_km", *data.tracks.columns]


def test_a_storm_stands_for_its_storm_stage_and_is_left_out(archive):
    season = archive.select(season=2018)
    fixes = season.storms["201821"].fixes
    first, last = np.flatnonzero(fixes.stage == "storm")[[0, -1]]
    expected = ranked(season, list(zip(fixes.lon, fixes.lat))[first : last + 2])
    assert expected.pop("201821") < 1
    for course in ("201821", 1821, "平成30年台風第21号", season.storms["201821"]):
        found = season.similar(course, count=5)
        assert found.storm_id.tolist() == list(expected)[:5]
        assert found.mean_km.tolist() == pytest.approx(list(expected.values())[:5], abs=0.5)


def test_filters_need_not_keep_the_storm_that_is_asked_about(archive, taifu):
    found = archive.select(season=(1959, 1961)).select(max_pressure=900).similar("201821", 1)
    assert found.name.tolist() == ["VERA"]
    words = "--like", "201821", "--season", 1959, "--count", 1
    printed = " ".join(taifu("similar", real("jma/bst_all.zip"), *words).stdout.split())
    assert "1 195915 VERA" in printed
    assert "Seasons 1959. Ranked by mean distance from the track of 201821 JEBI" in printed
    assert "no forecast" in printed


def test_a_storm_with_a_forecast_stands_for_the_latest_that_was_issued(archive):
    both = geocore.read(real("jma/bst_all.zip"), real("forecasts/2024_TC2412_Shanshan.zip"))
    known = both.select(issued="2024-08-28T01:00Z")
    points = known.forecast_points
    centres = points[(points.fcst_id == "TC2412-81") & (points.kind != "estimate")]
    expected = ranked(archive.select(season=2005), list(zip(centres.lon, centres.lat)))
    found = known.select(season=2005).similar("202410", 3)
    assert found.storm_id.tolist() == list(expected)[:3]
    assert found.mean_km.tolist() == pytest.approx(list(expected.values())[:3], abs=0.5)
    assert "202410" not in known.similar("202410").storm_id.tolist()


def test_a_storm_that_went_the_other_way_is_left_out():
    north, south = [Fix(0, 135, 20), Fix(24, 135, 30)], [Fix(0, 136, 30), Fix(24, 136, 20)]
    data = read(invented.storm(north, "4001") + invented.storm(south, "4002", tc="0008"))
    assert data.similar([(136, 21), (136, 29)], 1).storm_id.tolist() == ["204001"]
    assert data.similar([(136, 29), (136, 21)], 1).storm_id.tolist() == ["204002"]


@pytest.mark.parametrize("points", [TOWARDS_KINKI, [(-175, 15), (175, 15), (170, 20)]])
def test_every_form_of_a_course_gives_the_same(sample, taifu, tmp_path, points):
    line = LineString([(lon % 360, lat) for lon, lat in points])
    gpd.GeoSeries([line], crs=4326).to_file(tmp_path / "line.gpkg")
    (tmp_path / "points.csv").write_text("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in points))
    expected = sample.similar(points, 1)
    results = [sample.similar(each, 1) for each in (line, tmp_path / "line.gpkg", "points.csv")]
    typed = [f"{lon},{lat}" for lon, lat in points]
    for words in (["--course", *typed], ["--course-file", "line.gpkg"]):
        taifu("similar", *words, SAMPLE_TRACKS, "--count", 1, "-o", "out.gpkg", "--overwrite")
        results.append(gpd.read_file("out.gpkg", layer="similar"))
    for found in results:
        assert found.storm_id.tolist() == expected.storm_id.tolist()
        assert found.mean_km[0] == pytest.approx(expected.mean_km[0], abs=3)


@pytest.mark.parametrize(
    ("course", "count", "reason"),
    [
        ([(135, 25)], 1, "has no length"),
        ([(25, 135), (30, 133)], 1, "seem swapped"),
        (MultiLineString([[(130, 20), (131, 21)], [(140, 20), (141, 21)]]), 1, "one unbroken line"),
        ("209901", 1, "No storm has the number 209901"),
        (None, 1, "Give one course"),
        (TOWARDS_KINKI, 0, "whole number from 1"),
        (TOWARDS_KINKI, 2.5, "whole number from 1"),
    ],
)
def test_what_is_no_course_is_refused(sample, course, count, reason):
    with pytest.raises(geocore.TaifuError, match=reason):
        sample.similar(course, count)


def test_the_file_of_a_course_is_never_overwritten(sample, tmp_path):
    path = tmp_path / "course.csv"
    path.write_text(points := "lon,lat\n135,25\n133,30\n")
    with pytest.raises(geocore.TaifuError, match="it is an input"):
        sample.similar(path, output=path, overwrite=True)
    assert path.read_text() == points
