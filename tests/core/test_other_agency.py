"""An agency and a format that only add their rows get all that JMA's have, in their own terms."""

import contextlib
import datetime as dt
import sqlite3

import pandas as pd
import pyogrio
import pytest

import geocore
from geocore.formats import registry
from geocore.formats.sources import looks_like_ours
from support import brute, invented, other_formats, utopia
from support.figures import texts
from support.frames import LAYERS, read

SITE = (-62, 22)


@pytest.fixture
def data():
    with utopia.registered():
        yield read(utopia.TEXT)


def test_layers_have_its_fields_and_none_of_jmas(data):
    assert data.tracks[["agency", "basin", "avg_min", "life_h"]].values.tolist() == [
        ["UMO", "NA", 1, 12],
        ["UMO", "NA", 1, 6],
    ]
    assert data.tracks.landfalls.isna().all()
    assert data.fixes.stage.tolist()[:2] == ["depression", "storm"]
    assert data.fixes.wind_kt[0] == 30
    assert {"r34_long", "r64_long"} <= set(data.fixes)
    jma_only = {"grade", "peak_grade", "intl_no", "below_34kt", "r30_long", "r50_long", "end_flag"}
    assert not any(jma_only & set(getattr(data, name)) for name in LAYERS)
    assert data.wind_areas.isotach_kt.tolist() == [34] * 5 + [64] * 2
    assert data.swaths.isotach_kt.tolist() == [34, 34, 64]


def test_exposure_follows_its_isotachs(data):
    row = data.exposure(SITE).iloc[0]
    fixes = data.storms["U1"].fixes
    true = brute.exposure(
        *SITE, brute.states(fixes, None), {kt: brute.states(fixes, kt) for kt in (34, 64)}
    )
    assert [row.hours34, row.hours64] == pytest.approx([true["hours34"], true["hours64"]], abs=0.05)
    on_outline = brute.GEOD.fwd(-63, 23, 315, 150 * 1852)[:2]
    assert data.exposure(on_outline).peak_ms[0] == pytest.approx(34 * brute.KT, abs=0.1)


def test_credit_and_labels_are_its_own(data, tmp_path):
    (path,) = data.to_file(tmp_path / "out.gpkg")
    data.summary(SITE, output=path, overwrite=True)
    assert (
        "Utopian Met Office" in pyogrio.read_info(path, layer="tracks")["layer_metadata"]["CREDIT"]
    )
    with contextlib.closing(sqlite3.connect(path)) as db:
        styles = " ".join(qml for (qml,) in db.execute("SELECT styleQML FROM layer_styles"))
        metadata = " ".join(xml for (xml,) in db.execute("SELECT metadata FROM gpkg_metadata"))
    for words in ("Howler", "34 kt or more (gale)", "64 kt area", "1-minute mean"):
        assert words in styles
    for words in ("JMA", "Japan", "Typhoon", "10-minute", "50 kt"):
        assert words not in styles + metadata


def test_its_plot(data):
    said = texts(data.plot(storm="U1"))
    for words in (
        "highest 1-minute wind 100 kt",
        "Category 3",
        "64 kt, shortest",
        "Data: Utopian Met Office",
    ):
        assert words in said
    assert "Japan" not in said


def test_its_months_are_in_its_zone(data):
    assert data.counts()[["aug", "sep", "oct"]].values.tolist() == [[1, 0, 0], [0, 1, 0]]


def test_its_rates_stay_when_seasons_of_another_basin_are_added(data):
    both = read(utopia.TEXT, invented.seasons(2001, 2003))
    rows = both.summary({"here": SITE, "there": (135, 20)})
    alone = data.summary(SITE).iloc[0]
    assert (alone.seasons, alone.appr_yr, alone.hits34_yr, alone.hits64_yr) == (2, 1, 1, 0.5)
    for name in ("seasons", "appr_yr", "hits34_yr", "hits64_yr", "peak_ms"):
        assert rows[name][0] == alone[name]
    assert (rows.seasons[1], rows.appr_yr[1]) == (3, round(rows.approaches[1] / 3, 4))
    grid = both.climate(2)
    assert grid.cx[-70:-50, :].ts_yr.tolist() == data.climate(2).ts_yr.tolist()
    assert len(both.select(agency="umo").storms) == len(both.select(basin="NA").storms) == 2
    assert "r30_long" not in both.select(agency="umo").fixes


def test_its_track_of_a_storm_that_another_agency_has_is_not_counted_too(data):
    start = dt.datetime(2030, 9, 1)
    both = read(utopia.TEXT, other_formats.hurdat2(other_formats.track(-60, 20, start), "AL012030"))
    with pytest.raises(geocore.TaifuError, match="Choose one with --agency"):
        both.counts()
    assert both.select(agency="NHC").counts().total.tolist() == [1]


@pytest.mark.parametrize("beside", ["", invented.simple_storm()], ids=["alone", "beside JMA"])
def test_it_comes_back_from_a_geopackage(data, tmp_path, beside):
    data = read(utopia.TEXT, beside) if beside else data
    again = geocore.read(*data.to_file(tmp_path / "out.gpkg"))
    for name in LAYERS:
        pd.testing.assert_frame_equal(getattr(again, name), getattr(data, name))
    pd.testing.assert_frame_equal(again.summary(SITE), data.summary(SITE))


def test_its_row_drives_recognition_dialogs_and_help(data, taifu, tmp_path):
    (tmp_path / "tracks.utl").write_text(utopia.TEXT)
    assert looks_like_ours("tracks.utl")
    assert ".utl" in registry.suffixes()
    assert utopia.FORMAT in " ".join(taifu("--help").stdout.split())
    assert "H: Howler" in taifu("info", "tracks.utl").stdout
