"""A map tells when, where, which way and how strong, for any storms anywhere."""

import datetime as dt
import io
import sys

import numpy as np
import pyproj
import pytest
from matplotlib.colors import to_rgba
from matplotlib.path import Path

import geocore
from geocore.model.agencies import JMA, averaging_of
from geocore.present.symbology import ONE_SEASON, drawn_classes
from support import invented, other_formats, utopia
from support.data import SAMPLE_TRACKS
from support.figures import assert_readable, drawn, labels, legend_of, texts
from support.frames import read, three_agencies
from support.invented import Fix

SPHERE = pyproj.Proj(proj="merc", R=180 / np.pi)


def eastbound(lon, lat):
    fixes = [
        Fix(6 * i, (lon + 2 * i) % 360, lat, pres=990 - 5 * i, wind=65 + i, r30=(9, 150, 150))
        for i in range(9)
    ]
    fixes[5] = fixes[5]._replace(landfall=True)
    return read(invented.storm(fixes))


def test_a_storm_has_its_dates_peak_landfall_and_only_its_own_legend():
    figure = eastbound(130, 30).map()
    assert figure.texts[0].get_text() == "TEST 2040 (204001)"
    assert labels(figure) == [
        "2 Aug 06:00 UTC\n965 hPa, 70 kt",
        "3 Aug 00:00 UTC\n950 hPa, 73 kt",
        "1 Aug\n990 hPa",
        "2 Aug\n970 hPa",
        "1 Aug 12:00 UTC\n980 hPa",
        "2 Aug 12:00 UTC\n960 hPa",
    ]
    legend = legend_of(figure)
    assert all(
        words in legend for words in ("10-minute mean", "Strong typhoon", "30 kt", "Landfall")
    )
    assert not any(words in legend for words in ("50 kt", "depression", "Extratropical"))
    assert all(words in texts(figure) for words in ("Japan Meteorological Agency", "GSHHG"))


@pytest.mark.usefixtures("japanese_font")
def test_in_japanese_with_local_times_and_units():
    figure = eastbound(130, 30).map(language="ja", local=True)
    assert figure.texts[0].get_text() == "令和22年台風第1号 TEST"
    assert labels(figure)[0] == "8月2日 15:00 JST\n965 hPa, 35 m/s 強い"
    assert "強風域 (15 m/s 以上)" in legend_of(figure)
    assert "UTC" not in texts(figure)


@pytest.mark.slow
@pytest.mark.parametrize(("lon", "lat"), [(172, 25), (172, -25), (352, 45), (352, -15)])
def test_a_track_and_its_swath_are_whole_and_in_place_across_180_and_0(lon, lat):
    figure = eastbound(lon, lat).map()
    (axes,), (track,) = figure.axes, drawn(figure, "64")
    (line,), (swath,) = track.get_segments(), drawn(figure, "area")
    assert (line[0, 0] % 360, np.ptp(line[:, 0])) == pytest.approx((lon, 16))
    assert line[0, 1] == pytest.approx(SPHERE(0, lat)[1], abs=1e-3)
    (outline,) = swath.get_path().to_polygons()
    assert Path(outline).contains_points(line).all()
    west, east = axes.get_xlim()
    assert west < outline[:, 0].min() < outline[:, 0].max() < east < west + 40
    (strong,) = (each for each in drawn_classes([JMA]) if each.least_kt == 64)
    assert tuple(track.get_color()[0]) == to_rgba(strong.colour)
    assert {"180°", "0°"} & {each.get_text() for each in axes.get_xticklabels()}


def test_arrows_point_the_way_that_the_storm_went():
    fixes = [Fix(6 * i, 150 - i, 20) for i in range(20)]
    arrows = drawn(read(invented.storm(fixes)).map(), "arrow")
    tips = [each._marker.get_transform().transform([1, 0]) for each in arrows]
    assert len(tips) > 2
    assert all(east < 0 and abs(north) < 1e-9 for east, north in tips)


def test_the_scale_bar_is_true_at_its_latitude():
    figure = eastbound(130, 40).map()
    (bar,), (west, east) = drawn(figure, "scale"), figure.axes[0].get_xlim()
    degrees = np.ptp(bar.get_xdata()) * (east - west)
    assert pyproj.Geod(ellps="WGS84").inv(0, 40, degrees, 40)[2] == pytest.approx(2e5, rel=0.005)
    assert "200 km at 40°N" in texts(figure)


def test_land_lies_where_it_is_on_both_sides_of_180():
    fixes = [Fix(0, 135, 30), Fix(6, 170, 30), Fix(12, 210, 30), Fix(18, 250, 30)]
    (axes,) = read(invented.storm(fixes)).map().axes

    def is_land(lon, lat):
        point = axes.get_xlim()[0] + (lon - axes.get_xlim()[0]) % 360, SPHERE(0, lat)[1]
        return drawn(axes.figure, "land")[0].get_path().contains_point(point)

    honshu, hawaii, nevada, sea = (138, 36), (-155.5, 19.6), (-116, 39), (180, 30)
    assert [is_land(*place) for place in (honshu, hawaii, nevada, sea)] == [True] * 3 + [False]


@pytest.mark.slow
def test_a_season_has_numbers_and_a_list_and_an_archive_has_neither():
    season = read(invented.seasons(2040, 2040, 5)).map()
    assert sorted(labels(season)) == sorted("12345" * 2)
    assert all(f"Storm{letter}" in texts(season) for letter in "abcde")
    assert sorted(labels(read(invented.seasons(2040, 2042)).map())) == sorted("ABCDEF" * 2)
    assert len(set(labels(read(invented.seasons(2011, 2040)).map()))) == ONE_SEASON
    archive = read(invented.seasons(2001, 2031)).select(min_wind=40).map()
    assert (labels(archive), drawn(archive, "area")) == ([], [])
    assert all(words in texts(archive) for words in ("2001–2031", "62 tropical", "reached 40 kt"))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_nothing_overlaps_on_wandering_storms(seed):
    assert_readable(read(invented.seasons(2030 + seed, 2030 + seed, 1 + 2 * seed)).map())


@pytest.mark.slow
@pytest.mark.parametrize("choice", [{"storm": "1821"}, {"storm": "1517"}, {"season": 2004}])
def test_nothing_overlaps_on_real_storms(archive, choice):
    assert_readable(archive.select(**choice).map())


def test_an_old_storm_says_what_was_not_recorded():
    fixes = [Fix(0, 130, 20, 9, wind=None)]
    old = invented.storm(fixes, "6001", r"$\X$", dt.datetime(1960, 8, 1))
    words = texts(read(old).map())
    assert all(each in words for each in ("no winds before 1977", "no landfall marks before 1991"))


def test_another_agency_has_its_own_words_and_zone():
    with utopia.registered():
        words = texts(read(utopia.TEXT).select(storm="U1").map(local=True))
    assert all(each in words for each in ("Category", "1-minute mean", "33 m/s or", "05:00 UMT"))
    assert not any(each in words for each in ("JMA", "Japan", "JST", "30 kt"))


def test_agencies_tracks_of_one_cyclone_differ_in_colour():
    figure = three_agencies().select(storm="T4001").map()
    colours = {tuple(drawn(figure, code)[0].get_color()[0]) for code in ("JMA", "JTWC", "CMA")}
    assert len(colours) == 3
    assert "JTWC (1-minute mean): 960 hPa, 100 kt" in legend_of(figure)
    assert "Dates and values are those of JMA" in texts(figure)
    assert_readable(figure)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
@pytest.mark.usefixtures("japanese_font")
def test_the_command_writes_each_format(taifu, tmp_path, suffix, start):
    words = ("map", SAMPLE_TRACKS, "--storm", 4003, "--language", "ja", "-o", f"out.{suffix}")
    result = taifu(*words)
    assert (result.exit_code, result.stderr) == (0, "")
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_what_a_map_lacks_is_named(sample, monkeypatch):
    with pytest.raises(geocore.TaifuError, match="no storms to map"), pytest.warns(UserWarning):
        sample.select(start="2040-01-01", end="2040-01-02").map()
    monkeypatch.setitem(sys.modules, "mpl_toolkits.basemap_data", None)
    with pytest.raises(geocore.TaifuError, match="pip install basemap-data"):
        sample.map()


def test_fixes_without_a_class_are_drawn_by_their_wind():
    rows = other_formats.ibtracs_rows(other_formats.track(), USA_STATUS=" ", USA_WIND=64)
    rows[0]["USA_WIND"] = 33
    legend = legend_of(geocore.read(io.StringIO(other_formats.ibtracs(rows))).map())
    assert all(words in legend for words in ("No class, under 34 kt", "Category 1"))
    assert not any(words in legend for words in ("Unknown", "Tropical storm"))


@pytest.mark.slow
def test_no_agency_gets_the_credit_for_the_sample(tmp_path):
    geocore.read(SAMPLE_TRACKS).to_file(tmp_path / "sample.gpkg")
    stored = geocore.read(tmp_path / "sample.gpkg")
    for figure in (stored.map(), stored.plot(storm="204001")):
        assert "invented sample" in texts(figure)
        assert "Japan Meteorological Agency" not in texts(figure)


def test_a_storm_of_a_record_without_landfall_marks_says_so():
    figure = read(other_formats.atcf(other_formats.track())).map()
    assert "no landfall marks in this record" in " ".join(texts(figure).split())


def test_a_list_of_several_agencies_storms_says_whose_each_wind_is():
    jma = (invented.simple_storm(f"400{n}", lon=100 + 10 * n) for n in (1, 2, 3, 4))
    words = texts(read(*jma, other_formats.atcf(other_formats.track(170))).map())
    assert (words.count("80 kt JMA"), words.count("85 kt JTWC")) == (4, 1)


def test_mixed_agencies_name_every_averaging_period():
    assert averaging_of(three_agencies()._catalog.storm_agencies) == "1, 2 or 10-minute mean"


@pytest.mark.slow
def test_maps_and_plots_say_that_a_track_is_preliminary():
    data = read(invented.seasons(2040, 2040, 5))
    data._catalog.storms.columns["prelim"] = data._catalog.storms.ids == "204005"
    assert all(words in texts(data.map()) for words in ("Preliminary tracks: 1", "Storme†"))
    assert "Stormd†" not in texts(data.map())
    assert "Preliminary tracks: 1" in data._repr_html_()
    for number, is_said in ((4005, True), (4004, False)):
        storm = data.select(storm=number)
        for figure in (storm.map(), storm.plot()):
            assert ("Preliminary track" in texts(figure)) == is_said
    rivals = three_agencies()
    rivals._catalog.storms.columns["prelim"] = rivals._catalog.storms.columns["agency"] == "JTWC"
    words = texts(rivals.plot(storm="204001"))
    assert ("JTWC (1-minute mean), preliminary" in words, words.count("preliminary")) == (True, 1)


def test_the_peak_is_marked_while_tropical_although_a_later_low_was_stronger():
    *lines, last = other_formats.hurdat2(other_formats.track(-60, 30)).splitlines()
    text = "\n".join([*lines, last.replace("HU", "LO"), ""])
    figure = geocore.read(io.StringIO(text)).map()
    assert "wind 80 kt" in texts(figure)
    assert [words[-5:] for words in labels(figure) if words.endswith("kt")] == ["80 kt"]
