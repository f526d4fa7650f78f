"""What each filter keeps, and what it says."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import geocore
from support import invented
from support.data import real
from support.frames import messages, read, three_agencies
from support.invented import Fix


@pytest.mark.parametrize(
    ("filters", "serials", "launches"),
    [
        ({"season": (2001, 2040)}, "1234", 4),
        ({"name": "hayate"}, "3", 4),
        ({"name": ["Kasane", "ＷＡＴＡＲＩ"]}, "14", 4),
        ({"storm": 4002}, "2", 4),
        ({"storm": "204001,4004"}, "14", 4),
        ({"min_wind": 90}, "34", 4),
        ({"bbox": (178, 10, -170, 20)}, "4", 0),
        ({"bbox": "181,10,190,20"}, "4", 0),
        ({"bbox": (124, 23, 133, 28), "season": "2040"}, "3", 2),
        ({"bbox": (-180, -90, 180, 90)}, "1234", 4),
        ({"landfall": True}, "3", 4),
        ({"landfall": False, "agency": "jma", "basin": "wp"}, "1234", 4),
        ({"start": "2040-08-28", "end": "2040-08-31"}, "3", 4),
        ({"end": "2040-07-31"}, "1", 0),
        ({"month": 7}, "1", 0),
    ],
)
def test_filters_keep_whole_storms(sample, filters, serials, launches):
    data = sample.select(**filters)
    assert "".join(key[-1] for key in data.tracks.storm_id) == serials
    assert len(data.fixes) == data.tracks.n_fixes.sum()
    assert len(data.launches) == launches


def test_a_box_between_two_fixes_catches_the_track():
    data = read(invented.storm([Fix(0, 130, 20), Fix(6, 136, 20)], name="KEN/LOLA"))
    assert len(data.select(bbox=(132, 19, 133, 21), name="lola").tracks) == 1


def test_a_filter_that_matches_nothing_says_so_and_suggests(sample):
    with pytest.warns(UserWarning, match="Did you mean HAYATE"):
        data = sample.select(name="hayato")
    assert data.tracks.empty
    assert "storms of 2040" in messages(data)


def test_the_wind_filter_says_that_it_drops_storms_without_winds(archive):
    assert "wind filter leaves out 25 storms" in messages(
        archive.select(season=(1976, 1977), min_wind=64)
    )


def test_the_pressure_filter_keeps_its_rates(archive):
    seasons = archive.select(season=(1951, 1960))
    deep = seasons.select(max_pressure=930)
    tracks = seasons.tracks
    assert list(deep.storms) == tracks.storm_id[tracks.min_hpa <= 930].tolist()
    assert 0 < len(deep) < len(seasons) == len(tracks)
    naha = deep.summary((127.68, 26.21)).iloc[0]
    assert naha.appr_yr == pytest.approx(naha.approaches / 10)


def test_a_pressure_filter_that_keeps_every_storm_changes_no_figure(sample):
    kobe, kept = (135.2, 34.7), sample.select(max_pressure=1020)
    assert kept.summary(kobe).hits30_yr[0] > 0
    pd.testing.assert_frame_equal(kept.summary(kobe), sample.summary(kobe))
    assert kept.select(min_wind=64).summary(kobe).appr_yr[0] > 0


def test_a_season_without_pressures_is_not_one_without_deep_storms():
    folder = real("agencies/atcf")
    both = geocore.read(folder / "bwp1953.zip", folder / "bwp2015.zip")
    deep = both.select(max_pressure=950)
    assert "pressure filter leaves out 23 storms" in messages(deep)
    assert deep.counts().index.tolist() == [2015]


def test_a_dataset_of_launches_alone_is_still_true(sample):
    with pytest.warns(UserWarning, match="No storm matches"):
        launches = sample.select(max_pressure=800)
    assert len(launches) == 0
    assert launches


@pytest.mark.parametrize(
    "filters",
    [
        {"season": "18"},
        {"season": (2010, 2001)},
        {"bbox": (1, 2, 3)},
        {"bbox": (30, 120, 40, 150)},
        {"min_wind": "x"},
        {"max_pressure": 93},
        {"season": []},
        {"month": 13},
        {"start": "31/08/2018"},
        {"landfall": "no"},
    ],
)
def test_a_senseless_filter_is_an_error(sample, filters):
    with pytest.raises(geocore.TaifuError, match=r"such as|four numbers"):
        sample.select(**filters)


@pytest.fixture(scope="module")
def five_seasons():
    return read(invented.seasons(2016, 2020, 1))


@pytest.mark.parametrize(
    ("season", "years"),
    [
        ("2017,2019", [2017, 2019]),
        ({2019, 2017}, [2017, 2019]),
        ([2016, 2017, 2020], [2016, 2017, 2020]),
        ("2016-2017, 2020", [2016, 2017, 2020]),
        (range(2016, 2021, 4), [2016, 2020]),
        ((2017, 2019), [2017, 2018, 2019]),
        (np.int64(2018), [2018]),
    ],
)
def test_seasons_may_be_a_set(five_seasons, season, years):
    data = five_seasons.select(season=season)
    assert data.tracks.season.tolist() == data.counts().index.tolist() == years


def test_a_list_of_two_seasons_stays_a_range_with_a_warning(five_seasons):
    with pytest.warns(UserWarning, match=r"range 2017-2019.*\{2017, 2019\}"):
        assert len(five_seasons.select(season=[2017, 2019]).storms) == 3


@pytest.mark.parametrize(
    ("filters", "kept"),
    [
        ({"start": "2040-01-01"}, True),
        ({"start": "2040/1/2"}, False),
        ({"end": dt.date(2039, 12, 31)}, True),
        ({"end": "2039-12-30"}, False),
        ({"end": pd.Timestamp("2039-12-31 08:00", tz="Asia/Tokyo")}, False),
        ({"month": "dec"}, True),
        ({"month": "1月"}, True),
        ({"month": (2, 11)}, False),
        ({"month": "11-2"}, True),
    ],
)
@pytest.mark.filterwarnings("ignore:No storm matches")
def test_days_and_months_are_in_utc_and_include_their_ends(filters, kept):
    fixes = [Fix(0, 130, 20), Fix(1, 130, 21)]
    data = read(invented.storm(fixes, start=dt.datetime(2039, 12, 31, 23)))
    assert len(data.select(**filters).fixes) == 2 * kept


def test_the_landfall_filter_says_that_it_drops_storms_from_before_the_marks():
    unmarked = invented.storm([Fix(0, 130, 20)], "9001", start=dt.datetime(1990, 8, 1))
    data = read(unmarked, invented.seasons(1991, 1991)).select(landfall=True)
    assert "leaves out 1 storm without recorded landfalls; JMA gives none before 1991" in messages(
        data
    )
    assert data.counts().index.tolist() == [1991]


def test_storms_are_counted_looped_over_and_looked_up(sample):
    assert (len(sample.storms), list(sample.storms)) == (4, sample.tracks.storm_id.tolist())
    assert [len(storm.fixes) for storm in sample.storms.values()] == sample.tracks.n_fixes.tolist()
    assert sample.storms[204003].tracks.name.tolist() == ["HAYATE"]
    assert list(sample.storms["4003"].storms) == ["204003"]
    assert "204009" not in sample.storms
    assert "204003 HAYATE" in repr(sample.storms)


@pytest.mark.parametrize("choice", [{"name": "test"}, {"storm": "T4001"}, {"storm": "WP072040"}])
def test_one_agencys_name_or_number_reaches_every_track_of_the_cyclone(choice):
    data = three_agencies()
    assert sorted(data.select(**choice).tracks.agency) == ["CMA", "JMA", "JTWC"]
    assert data.select(**choice, agency="jtwc").tracks.storm_id.tolist() == ["WP072040"]
    assert len(data.select(**choice, agency="all").storms) == 3
