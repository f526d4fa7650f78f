"""The launches near a storm: the filter, what it says, and the marks in a storm's plot."""

import datetime as dt
import json
import random

import numpy as np
import pyproj
import pytest

import geocore
from geocore import TaifuError
from support import invented, invented_stations
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.figures import texts
from support.frames import read
from support.invented import START, Fix

GEOD = pyproj.Geod(ellps="WGS84")
# It moves north along 135°E, by a degree in six hours.
NORTHWARD = invented.storm([Fix(6 * i, 135, 20 + i) for i in range(9)], name="NORTH")
FAR = invented.storm([Fix(6 * i, 160, 20 + i) for i in range(9)], "4002", "FAR")
STATION = invented_stations.record(count=12, step_h=6, lon=135, lat=30)


def walked_km(fixes, launches):
    """Each launch's distance from the nearest centre, one pair of fixes at a time."""
    km = dict.fromkeys(launches.launch_id, np.inf)
    for _, track in fixes.groupby("storm_id"):
        rows = list(track.itertuples())
        during = launches[launches.time.between(rows[0].time, rows[-1].time)]
        for launch in during.itertuples():
            a, b = next((a, b) for a, b in zip(rows, rows[1:]) if launch.time <= b.time)
            azimuth, _, metres = GEOD.inv(a.lon, a.lat, b.lon, b.lat)
            share = (launch.time - a.time) / (b.time - a.time)
            centre = GEOD.fwd(a.lon, a.lat, azimuth, share * metres)[:2]
            distance = GEOD.inv(*centre, launch.lon, launch.lat)[2] / 1000
            km[launch.launch_id] = min(km[launch.launch_id], distance)
    return km


def assert_agrees_with_walking(data, km):
    walked = walked_km(data.fixes, data.launches)
    near = data.select(near_storm_km=km)
    expected = {key: distance for key, distance in walked.items() if distance <= km}
    assert 0 < len(expected) < len(walked)
    found = dict(zip(near.launches.launch_id, near.launches.storm_km))
    assert found == pytest.approx(expected, abs=0.06)
    assert len(near.tracks) == len(data.tracks)


@pytest.mark.parametrize("lon", [135, 178])
def test_the_filter_agrees_with_a_plain_walk_along_the_tracks(lon):
    chance = random.Random(lon)
    storms = "".join(
        invented.storm(invented.wandering_fixes(serial, lon), f"400{serial}")
        for serial in (1, 2, 3)
    )
    launches = "".join(
        invented.launch(
            lon=(lon + chance.uniform(-8, 8) + 180) % 360 - 180,
            lat=chance.uniform(12, 30),
            time=START + dt.timedelta(minutes=minute),
        )
        for minute in chance.sample(range(-600, 4200, 30), 80)
    )
    assert_agrees_with_walking(read(storms, launches), 500)


def test_only_the_selected_storm_counts_and_the_command_does_the_same(taifu, tmp_path):
    near = read(NORTHWARD + FAR, STATION).select(name="north", near_storm_km=500)
    # At 26°N, 36 hours on, it comes within 4° of the station; it ends at 48 hours.
    assert near.launches.time.dt.strftime("%d %H").tolist() == ["02 12", "02 18", "03 00"]
    (tmp_path / "bst.txt").write_text(NORTHWARD + FAR)
    (tmp_path / "station.txt").write_text(STATION)
    result = taifu("info", ".", "--name", "north", "--near-storm", 500, "--json")
    listed = [row["launch_id"] for row in json.loads(result.stdout)["launches"]]
    assert listed == near.launches.launch_id.tolist()


def test_a_launch_takes_the_season_of_its_storm():
    start = dt.datetime(2040, 12, 31)
    storm = invented.storm([Fix(6 * i, 135, 20) for i in range(9)], start=start)
    data = read(storm, invented_stations.record(count=4, start=start))
    assert len(data.select(season=2040).launches) == 2
    assert len(data.select(season=2040, near_storm_km=100).launches) == 4


@pytest.mark.parametrize(
    ("contents", "words"),
    [
        ([FAR, STATION], r"within 500 km of 204002 FAR. The nearest, \S+0803T0000, was 2,4\d\d km"),
        (
            [invented.simple_storm("3901"), STATION],
            "while 203901 TEST was active.*launches of 2040",
        ),
        ([STATION], "no storms for launches to be near"),
        ([NORTHWARD], "no launches to be near"),
    ],
)
def test_finding_nothing_says_why(taifu, tmp_path, contents, words):
    with pytest.warns(UserWarning, match=words) as caught:
        assert read(*contents).select(near_storm_km=500).launches.empty
    for place, text in enumerate(contents):
        (tmp_path / f"{place}.txt").write_text(text)
    result = taifu("info", ".", "--near-storm", 500)
    assert (result.exit_code, result.stderr) == (1, f"Error: {caught[0].message}\n")


@pytest.mark.parametrize("km", [0, -1, "far", float("nan"), True])
def test_a_distance_must_be_one(sample, km):
    with pytest.raises(TaifuError, match="kilometres above 0"):
        sample.select(near_storm_km=km)


def test_rates_do_not_change():
    data = geocore.read(SAMPLE_TRACKS, SAMPLE_LAUNCHES)
    assert data.select(near_storm_km=5000).climate(5).equals(data.climate(5))


@pytest.mark.slow
@pytest.mark.parametrize(("km", "count"), [(None, 8), (500, 3), (2000, 9)])
def test_a_storms_plot_marks_the_launches_at_their_distance(km, count):
    data = read(NORTHWARD, STATION).select(near_storm_km=km)
    figure = data.plot(local=True)
    (marks,) = figure.axes[-1].lines
    assert marks.get_ydata() == pytest.approx(data.launches.storm_km.dropna()[-count:], abs=0.06)
    assert f"Launches within {km or 1000:,} km" in texts(figure)
    assert "IGRA" in texts(figure)


def test_a_plot_has_no_panel_for_launches_that_are_far_away():
    assert "IGRA" not in texts(read(FAR, STATION).plot())


def test_a_comparison_of_agencies_marks_them_too():
    lines = (
        f"WP, 07, 204008010{h},   , BEST,   0, 2{h // 6}0N, 1350E, 100,  960, TY,\n" for h in (0, 6)
    )
    said = texts(read(NORTHWARD, "".join(lines), STATION).plot())
    assert "JTWC" in said
    assert f"{invented_stations.ISLAND} (8)" in said
