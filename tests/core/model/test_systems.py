"""Several agencies' tracks of one cyclone: matching, statistics and credit."""

import datetime as dt
from collections import Counter

import pandas as pd
import pyogrio
import pytest

import geocore
from geocore.formats import reading
from geocore.model.agencies import AGENCIES
from support.data import real
from support.frames import LAYERS, messages, read, read_catalog
from support.other_formats import atcf, cma, hurdat2, ibtracs, jma, track
from support.other_formats import ibtracs_rows as rows

SID = "2040214N20135"
SEVERAL = ibtracs(rows(track(), ("USA", "TOKYO", "KMA", "BOM"), "tokyo"))


def systems(*texts, **options):
    return read_catalog(*texts, **options).storms.columns["system"].tolist()


def in_season(year, *position):
    return track(*position, start=dt.datetime(year, 8, 1))


@pytest.mark.parametrize(("north", "is_same"), [(1.7, True), (1.9, False)], ids=["188", "210"])
def test_tracks_match_under_200_km(north, is_same):
    found = systems(atcf(track(lat=20 + north)), jma(track()))
    assert found == ["204001" if is_same else "WP012040", "204001"]


def test_it_is_the_median_at_common_times_that_counts():
    strays = track()
    strays[0] = strays[0]._replace(lat=45)
    assert systems(jma(track()), cma(strays), atcf(track(start=dt.datetime(2040, 8, 5)))) == [
        *("204001", "204001", "WP012040")
    ]


def test_a_match_never_joins_two_storms_of_one_agency():
    two = jma(track(136)) + jma(track(), "4002")
    assert systems(two, atcf(track())) == ["204001", "204002", "204002"]


def test_tracks_match_across_180():
    assert systems(jma(track(181)), hurdat2(track(181), "CP012040")) == ["204001"] * 2


@pytest.mark.parametrize("order", [1, -1])
def test_an_agencys_own_file_comes_before_ibtracs(order):
    both = read_catalog(*[SEVERAL, jma(track())][::order], agency=["JMA", "JTWC"])
    assert sorted(both.storms.ids) == ["204001", f"{SID}-JTWC"]
    assert set(both.storms.columns["system"]) == {SID}
    assert "JMA's own file is used instead for 1 track" in str(both.problems)


@pytest.mark.parametrize("job", ["counts", "climate", "summary"])
def test_statistics_ask_for_an_agency_where_a_cyclone_has_several(job):
    data = read(jma(track()), atcf(track()), cma(track()))
    sites = [(135, 20)] if job == "summary" else []
    with pytest.raises(geocore.TaifuError, match=r"JMA, JTWC, CMA.*1 cyclone.*--agency"):
        getattr(data, job)(*sites)
    assert len(getattr(data.select(agency="cma"), job)(*sites))
    assert data.exposure((135, 20)).agency.tolist().count("JTWC") == 1


def test_a_secondary_centre_is_not_counted_again():
    data = read(cma(track()) + cma(track(136, count=2), name="Alpha(-)1"))
    with pytest.warns(UserWarning, match="1 secondary centre: CMA204001-1"):
        assert data.counts().total.tolist() == [1]


def test_one_track_a_storm_gives_rates_over_the_seasons_of_each_basin():
    data = read(
        ibtracs(
            rows(in_season(2038), ("TOKYO",), "tokyo"),
            rows(in_season(2039), ("USA",)),
            rows(in_season(2040), ("USA", "TOKYO"), "tokyo"),
            rows(in_season(2041, 160), ("TOKYO",), "tokyo"),
            rows(in_season(2039, -60), basin="NA"),
            rows(in_season(2041, -60), basin="NA"),
        )
    )
    summary = data.summary({"Pacific": (135, 20), "Atlantic": (-60, 20)})
    assert summary.seasons.tolist() == [4, 3]
    assert summary.appr_yr.tolist() == pytest.approx([3 / 4, 2 / 3], abs=1e-4)
    assert data.counts().total.tolist() == [1, 2, 1, 2]


def credit(data, path):
    data.to_file(path, layers="tracks,fixes")
    return pyogrio.read_info(path, layer="tracks")["layer_metadata"]["CREDIT"]


def test_an_output_credits_those_in_it_and_no_others(tmp_path):
    data = read(SEVERAL, cma(track()), hurdat2(track(-60)))
    again = geocore.read(*data.to_file(tmp_path / "all.gpkg"))
    asked = {
        "JMA": {"Japan", "Knapp"},
        "CMA": {"tcdata.typhoon.org.cn", "Ying"},
        "NHC": {"Hurricane"},
    }
    for code, words in asked.items():
        text = credit(again.select(agency=code), tmp_path / f"{code}.gpkg")
        assert {word for each in asked.values() for word in each if word in text} == words
    assert "IBTrACS" not in read_catalog(SEVERAL, jma(track())).credit


def test_every_kind_of_track_comes_back_from_a_geopackage(tmp_path):
    data = read(SEVERAL, cma(track()), hurdat2(track(-60)), agency="all")
    again = geocore.read(*data.to_file(tmp_path / "out.gpkg"))
    assert (len(again.tracks), messages(again)) == (6, "")
    for name in LAYERS:
        pd.testing.assert_frame_equal(getattr(again, name), getattr(data, name))


@pytest.mark.parametrize("agency", AGENCIES.values(), ids=AGENCIES)
def test_an_agencys_classes_have_distinct_codes_and_rise_with_the_wind(agency):
    assert len({each.status.upper() for each in agency.classes}) == len(agency.classes)
    winds = [
        each.least_kt for each in sorted(agency.classes, key=lambda c: c.rank) if each.least_kt
    ]
    assert winds == sorted(winds)
    assert bool(agency.area_kind) == bool(agency.isotachs_kt) == bool(agency.first_radii_season)


def test_jmas_real_storms_each_match_one_of_jtwc_and_one_of_cma():
    names = ("atcf/bwp2015.zip", "atcf/bwp2018.zip", "cma/CH2015BST.txt", "cma/CH2018BST.txt")
    paths = [real("jma/bst_all.zip"), *(real(f"agencies/{name}") for name in names)]
    tracks = pd.DataFrame(reading.read(paths).storms.columns).query("season in (2015, 2018)")
    members = tracks.groupby("system").agency.agg(" ".join)
    own = tracks.query("agency == 'JMA'")
    assert Counter(members[own.system]) == {"JMA JTWC CMA": 27 + 28, "JMA CMA": 1}
    assert tracks.query("name == 'JEBI'").system.tolist() == ["201821"] * 3
