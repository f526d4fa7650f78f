"""JMA's bulletins: reading, merging, the preliminary track, and the way back from a GeoPackage."""

import datetime as dt
import gzip
import io
import json
import shutil
import zipfile

import geopandas as gpd
import pandas as pd
import pytest

import geocore
from geocore.formats.sources import looks_like_ours
from support import invented, other_formats
from support.bulletins import COURSE, START, Point, bulletin, life, moved, saved
from support.data import SAMPLE_TRACKS, real
from support.frames import read
from support.invented import Fix
from support.outputs import query

LAYERS = ("forecasts", "forecast_points", "forecast_areas")
BEST = invented.storm([Fix(6 * step, 135, 24 + step) for step in range(6)])


def said(data):
    return [str(problem.message) for problem in data.problems]


def clock(times):
    return [f"{time:%d %H:%M}" for time in times]


def assert_same(one, other, layers=(*LAYERS, "tracks", "fixes", "swaths")):
    for name in layers:
        frames = (
            getattr(each, name).drop(columns="source", errors="ignore") for each in (one, other)
        )
        pd.testing.assert_frame_equal(*frames)


def test_a_bulletin_gives_its_values():
    data = read(bulletin())
    points, line = data.forecast_points, data.forecasts.iloc[0]
    assert (line.fcst_id, line.storm_id, line["name"], line.serial) == (
        *("TC4007-1", "204001", "TEST", 1),
    )
    assert clock([line.t_base, line.t_issued, line.t_until]) == ["01 00:00", "01 00:45", "04 00:00"]
    assert list(points.kind) == ["analysis", "estimate", *["forecast"] * 4]
    assert list(zip(points.lead_h, points.lon, points.lat)) == [each[:3] for each in COURSE]
    assert list(points.status) == ["TY"] * 4 + ["STS", "L"]
    assert list(points.wind_kt.fillna(-1)) == [80, 80, 80, 80, 60, -1]
    assert list(points.gust_kt.fillna(-1)) == [120, 120, 120, 120, 90, -1]
    assert list(points.prob_nm.fillna(-1)) == [-1, -1, 30, 50, 90, 140]
    assert list(points.warn_nm.fillna(-1)) == [-1, -1, 90, 115, 140, -1]
    assert data.forecast_areas.kind.value_counts().to_dict() == {
        **{"gale": 2, "storm": 2, "probability": 4, "warning": 3},
        **{"probability_sweep": 1, "warning_sweep": 1},
    }
    fix = data.fixes.iloc[0]
    assert (fix.grade, fix.r30_dir, fix.r30_long, fix.r30_short, fix.r50_dir) == (5, 1, 240, 160, 9)
    assert data.tracks.prelim.all() and not data.problems


def test_an_hourly_bulletin_leaves_the_forecast_standing_and_the_last_ends_it():
    data = read(*reversed(life()))
    assert list(data.forecasts.serial) == [1, 2, 4]
    assert clock(data.forecasts.t_until) == ["01 03:45", "01 06:45", "01 09:45"]
    analyses = data.forecast_points.query("kind == 'analysis'")
    assert clock(analyses.t_until[:4]) == ["01 03:45", "01 04:45", "01 06:45", "01 09:45"]
    assert set(analyses.storm_id) == {"204001"} and set(analyses["name"]) == {"TEST"}
    assert list(data.forecast_points.query("latest").serial) == [5]
    assert list(data.fixes.wind_kt.fillna(-1)) == [-1, 80, 80, 80, -1]

    known = data.select(issued="2040-08-01T05:00Z")
    latest = known.forecast_areas.query("latest")
    assert set(latest.query("kind in ('gale', 'storm')").fcst_id) == {"TC4007-3"}
    assert set(latest.query("kind not in ('gale', 'storm')").fcst_id) == {"TC4007-2"}
    assert len(known.fixes) == 3


@pytest.mark.parametrize(
    ("issued", "count"),
    [
        ("2040-08-01T03:45Z", 2),
        ("2040-08-01 03:44:59", 1),
        ("2040-08-01 13:45 JST", 3),
        ("2040-08-01", 5),
        (dt.datetime(2040, 8, 1, 15, 45, tzinfo=dt.timezone(dt.timedelta(hours=9))), 4),
        (pd.Timestamp("2040-08-01 04:00").to_datetime64(), 2),
    ],
)
def test_issued_keeps_what_was_sent_by_then(issued, count):
    assert len(read(*life()).select(issued=issued).fixes) == count


def test_issued_says_why_it_finds_nothing(taifu, tmp_path):
    folder = saved(tmp_path / "in", life())
    early = taifu("info", folder, "--issued", "2040-07-31")
    assert early.exit_code and "The first is of 2040-08-01 00:45" in early.stderr
    assert "a time is such as" in taifu("info", folder, "--issued", "noon").stderr
    assert "the input has none" in taifu("info", SAMPLE_TRACKS, "--issued", "2040-08-01").stderr


def test_a_correction_replaces_its_bulletin_in_any_order():
    correction = bulletin(moved(COURSE, east=1), delay_min=60, info_type="訂正")
    for texts in ((bulletin(), correction), (correction, bulletin())):
        data = read(*texts)
        assert list(data.fixes.lon) == [136] and len(data.forecasts) == 1
        assert said(data) == ["bulletin TC4007-1 is replaced by JMA's correction"]


def test_a_correction_that_comes_after_the_next_bulletin_never_stands():
    late = bulletin(delay_min=300, info_type="訂正")
    lines = read(late, bulletin(serial=2, hour=3)).forecasts
    assert list(lines.latest) == [False, True] and lines.t_until[0] == lines.t_issued[0]


def test_a_cancellation_removes_its_bulletin_also_from_a_geopackage(tmp_path):
    read(*life()[:4]).to_file(tmp_path / "old.gpkg")
    cancellation = bulletin([], 4, 6, delay_min=70, info_type="取消")
    data = geocore.read(tmp_path / "old.gpkg", io.BytesIO(cancellation.encode()))
    assert_same(data, read(*life()[:3]))
    assert said(data) == ["JMA cancelled bulletin TC4007-4, so it is left out"]


@pytest.mark.parametrize("status", ["訓練", "試験"])
def test_drills_and_tests_are_left_out(status):
    drill = bulletin(serial=2, hour=3, status=status)
    data = read(bulletin(), drill)
    assert len(data.forecasts) == 1
    assert said(data) == ["this bulletin is a drill or a test, and is left out"]
    with pytest.raises(geocore.FormatError, match="a drill or a test"):
        read(drill)


def test_a_depression_that_never_forms_is_known_by_its_event():
    unlikely = bulletin(
        [Point(0, 135.6, 24.5, wind=30, kind="熱帯低気圧(TD)")],
        *(2, 3, "TC4007", "", "", "台風発生の可能性が小さくなった"),
    )
    data = read(life()[0], unlikely)
    assert (data.tracks.storm_id[0], data.tracks.season[0]) == ("TC4007", 2040)
    assert not data.forecasts.latest.any() and data.swaths.empty
    assert len(data.select(storm="TC4007").forecasts) == 1


def test_its_event_still_finds_a_storm_that_has_a_number():
    found = read(bulletin(), bulletin(event="TC4008", number="4002")).select(storm="tc4007")
    assert (list(found.storms), list(found.forecasts.fcst_id)) == (["204001"], ["TC4007-1"])


def test_the_older_series_count_their_own_serials_and_share_a_track():
    extended = [*COURSE, Point(96, 155.0, 42.0, 200, wind=None)]
    data = read(bulletin(series=40), bulletin(extended, series=50, delay_min=75))
    assert list(data.forecasts.fcst_id) == ["TC4007-1-VPTW40", "TC4007-1-VPTW50"]
    last = data.forecast_points.iloc[-1]
    assert last.prob_nm == 200 and pd.isna([last.wind_kt, last.status, last.warn_nm]).all()
    assert len(data.fixes) == 1 and not data.problems


@pytest.mark.parametrize("longitudes", [180, 360])
def test_a_storm_across_180_degrees(longitudes):
    texts = [bulletin(moved(COURSE, 44 + step), step, 3 * step) for step in (0, 2)]
    data, plain = read(*texts, longitudes=longitudes), read(bulletin())
    assert list(data.fixes.lon) == [179, 181] and data.tracks.length_km[0] < 250
    areas = data.forecast_areas.query("fcst_id == 'TC4007-0'")
    west, _, east, _ = areas.total_bounds
    assert areas.is_valid.all() and longitudes - 360 <= west < east <= longitudes
    assert [each.area for each in areas.geometry] == pytest.approx(
        [each.area for each in plain.forecast_areas.geometry], rel=1e-3
    )
    assert data.forecasts.geometry[0].length == pytest.approx(plain.forecasts.geometry[0].length)


def test_a_gap_in_a_series_is_named():
    data = read(bulletin(), bulletin(moved(COURSE, north=5), 20, 48))
    assert "bulletins are missing after 2040-08-01 00:00 UTC" in said(data)[0]


def test_folders_and_archives_skip_other_bulletins_and_the_feed(tmp_path):
    feed = '<?xml version="1.0"?><feed><subtitle>JMAXML publishing feed</subtitle></feed>'
    folder = saved(tmp_path / "in", [*life(), bulletin([], series="気象警報・注意報"), feed])
    archive = shutil.make_archive(str(tmp_path / "in"), "zip", folder)
    for source in (folder, archive):
        data = geocore.read(source)
        assert_same(data, read(*life()))
        other, listing = sorted(said(data))
        assert "no typhoon analysis" in other and "download --current" in listing
    assert [looks_like_ours(str(each), 1024) for each in sorted(folder.iterdir())] == [
        *[True] * 5,
        *[False] * 2,
    ]
    with pytest.raises(geocore.FormatError, match="no typhoon analysis"):
        geocore.read(folder / "005.xml")


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "").encode(),
        lambda text: text.replace(">", ">\r\n  ").replace("\n", "\n\t").encode("utf-8-sig"),
        lambda text: text.replace("jmx_eb", "ns2").encode("cp932"),
        lambda text: ("\n \n" + text).encode("utf-16"),
        lambda text: gzip.compress(text.partition("\n")[2].encode()),
    ],
)
def test_a_bulletin_may_be_saved_otherwise(resave):
    data = geocore.read(io.BytesIO(resave(bulletin())))
    assert_same(data, read(bulletin()))
    assert not data.problems


def test_a_doctype_is_refused():
    text = bulletin(name="&n;").replace("<Report", '<!DOCTYPE Report [<!ENTITY n "X">]>\n<Report')
    with pytest.raises(geocore.FormatError, match="line 2: this XML has a DOCTYPE"):
        read(text)


@pytest.mark.parametrize(
    ("good", "bad", "words"),
    [
        ("+27.0+134.5/", "+97.0+134.5/", "BasePoint: found '+97.0+134.5/', expected a position"),
        (">960<", ">96<", "Pressure: found '96', expected a number from 800 to 1100"),
        ('"海里">90<', '"海里">9O<', "Radius: found '9O'"),
        ('"海里">90<', '"海里"><', "Radius: found nothing"),
        (">北東<", ">北北東<", "Direction: found '北北東'"),
        ("08-01T21:00:00+09:00", "08-01T21:00:00", "DateTime: found"),
        ("08-01T21:00:00", "08-32T21:00:00", "expected a time such as"),
        ("08-01T21:00:00", "08-01T08:00:00", "expected a time after the one before"),
        ("<Serial>2<", "<Serial>two<", "Serial: found 'two'"),
        (">通常<", "><", "Status: found nothing"),
        ("</Serial>", "</Serail>", "the XML is broken or incomplete (mismatched tag)"),
    ],
)
def test_damage_is_named_and_loses_only_its_bulletin(tmp_path, good, bad, words):
    text = bulletin(serial=2)
    folder = saved(tmp_path / "in", [bulletin(hour=-3), text.replace(good, bad, 1)])
    with pytest.raises(geocore.FormatError) as caught:
        geocore.read(folder)
    line = text[: text.index(good)].count("\n") + 1
    assert words in str(caught.value)
    assert (caught.value.file, caught.value.line) == (str(folder / "001.xml"), line)
    data = geocore.read(folder, skip_bad=True)
    assert list(data.forecasts.serial) == [1] and "left out" in said(data)[0]


def test_a_bulletin_that_is_cut_anywhere_is_refused():
    whole = bulletin().encode().rstrip()
    for length in range(1, len(whole), 97):
        with pytest.raises(geocore.FormatError):
            geocore.read(io.BytesIO(whole[:length]))


def test_a_bulletin_needs_its_analysis():
    with pytest.raises(geocore.FormatError, match="expected one analysis"):
        read(bulletin(COURSE[2:]))


@pytest.mark.parametrize("texts", [life(), life()[:1], [*life(), BEST]])
@pytest.mark.parametrize("layers", [None, "tracks,fixes,forecast_points"])
def test_a_geopackage_reads_back_whole(tmp_path, texts, layers):
    data = read(*texts)
    data.to_file(tmp_path / "out.gpkg", layers=layers, step="1h")
    again = geocore.read(tmp_path / "out.gpkg")
    assert_same(again, data)
    assert not again.problems


@pytest.mark.parametrize("stored", [1, 3])
def test_a_geopackage_merges_with_later_bulletins(tmp_path, stored):
    read(*life()[:stored]).to_file(tmp_path / "old.gpkg")
    data = geocore.read(tmp_path / "old.gpkg", saved(tmp_path / "new", life()[stored - 1 :]))
    assert_same(data, read(*life()))
    assert said(data) == [f"the input repeats 1 bulletin (TC4007-{stored}); kept the later input"]


def test_a_track_stored_without_its_bulletins_stays_preliminary(tmp_path):
    read(*life()).to_file(path := tmp_path / "track.gpkg", layers="tracks,fixes")
    assert_same(geocore.read(path), read(*life()), ["tracks", "fixes"])
    assert len(geocore.read(io.StringIO(BEST), path).fixes) == 6
    assert "appears twice" in said(geocore.read(path, io.StringIO(life()[-1])))[0]


def test_an_edited_geopackage_is_checked(tmp_path):
    read(*life()).to_file(path := tmp_path / "out.gpkg")
    query(path, "UPDATE forecast_points SET lat = 95 WHERE fid = 1")
    with pytest.raises(geocore.FormatError, match="layer forecast_points, feature 1, lat"):
        geocore.read(path)
    assert list(geocore.read(path, skip_bad=True).forecasts.serial) == [2, 4]


@pytest.mark.parametrize("suffix", [".shp", ".geojson", ".fgb", ".csv"])
def test_every_output_format_has_the_layers(tmp_path, suffix):
    data = read(*life())
    data.to_file(tmp_path / f"out{suffix}")
    for name in LAYERS:
        written, frame = gpd.read_file(tmp_path / f"out_{name}{suffix}"), getattr(data, name)
        assert sorted(written.fcst_id) == sorted(frame.fcst_id)
        assert set(frame.columns) - {"geometry"} <= set(written.columns)
    assert data.to_file(tmp_path / f"out{suffix}", overwrite=True)


def test_the_preliminary_track_yields_to_the_best_track_which_gives_the_errors():
    for texts in (life(), life()[:1]):  # by its number, or else by its positions
        data = read(*texts, BEST)
        assert_same(data, read(BEST), ["tracks", "fixes"])
        assert len(data.select(storm="4001").forecasts) == len(read(*texts).forecasts)
    errors = read(bulletin(), BEST).forecast_points.error_km
    assert errors[0] == pytest.approx(110.8, abs=0.1)  # a degree of latitude
    assert errors[1] == pytest.approx(110.8 * (1.2 - 1 / 6), abs=0.2)
    assert list(errors.isna()) == [False] * 4 + [True] * 2
    assert read(*life()).forecast_points.error_km.isna().all()


def test_it_yields_to_jmas_track_in_ibtracs_and_stands_beside_another_agencys():
    fixes = other_formats.track(135, 25, START)
    rows = other_formats.ibtracs_rows(fixes, of=("TOKYO",), wmo="tokyo")
    data = read(bulletin(), other_formats.ibtracs(rows))
    assert list(data.tracks.n_fixes) == [4] and data.forecast_points.error_km[0] == 0

    data = read(bulletin(), other_formats.atcf(fixes))
    assert list(data.tracks.agency) == ["JTWC", "JMA"] and data.tracks.system.nunique() == 1
    assert data.forecast_points.error_km.isna().all()
    assert data.select(agency="JTWC").forecasts.empty


def test_the_samples_bulletin_is_marked_as_invented(taifu):
    taifu("demo")
    answer = json.loads(taifu("outlook", "demo.gpkg", "--site", "135.2,34.7", "--json").stdout)
    assert "The sample's bulletin is invented, and is not JMA's" in answer["basis"]
    assert answer["credit"].startswith("Invented") and "Source" not in answer["credit"]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("season", [2040, 2041])
@pytest.mark.parametrize("filters", [{}, {"season": "2040-2041"}, {"bbox": "135,25,136,26"}])
def test_bulletins_change_no_count_or_rate(tmp_path, season, filters):
    options = {"number": f"{season % 100}09", "start": dt.datetime(season, 10, 1)}
    texts = [bulletin(moved(COURSE, north=step), step, 3 * step, **options) for step in range(3)]
    folder, site = saved(tmp_path / "in", texts), (135, 26)
    geocore.read(SAMPLE_TRACKS, folder).to_file(tmp_path / "both.gpkg")
    geocore.read(folder).to_file(tmp_path / "own.gpkg")
    plain = geocore.read(SAMPLE_TRACKS).select(**filters)
    inputs = (
        [folder, SAMPLE_TRACKS],
        [tmp_path / "both.gpkg"],
        [SAMPLE_TRACKS, tmp_path / "own.gpkg"],
    )
    for sources in inputs:
        both = geocore.read(sources).select(**filters)
        for job, arguments in (("counts", ()), ("summary", (site,)), ("climate", (5,))):
            frames = (getattr(each, job)(*arguments) for each in (both, plain))
            pd.testing.assert_frame_equal(*frames)
        assert f"{season}09" in set(both.exposure(site).storm_id)


def test_exposure_lists_a_preliminary_track_and_its_overview_leaves_it_out(taifu, tmp_path):
    folder = saved(tmp_path / "in", [bulletin(number="4109", start=dt.datetime(2041, 8, 1))])
    both, plain = (
        taifu("exposure", SAMPLE_TRACKS, *more, "--site", "135,25") for more in ([folder], [])
    )
    assert "204109 TEST†" in both.stdout and "leave out what bulletins gave" in both.stderr
    overviews = [each.stdout.partition("Sites, the")[2].split("*")[-2] for each in (both, plain)]
    assert overviews[0] == overviews[1]
    alone = taifu("exposure", SAMPLE_TRACKS, folder, "--site", "135,25", "--season", "2041")
    assert "204109 TEST†" in alone.stdout and "picked from bulletins" in alone.stdout


def test_bulletins_alone_give_no_rates():
    with pytest.warns(UserWarning, match="picked from bulletins, so there are no rates"):
        row = read(*life()).summary((135, 25.5)).iloc[0]
    assert row.hits50 == 1 and pd.isna([row.seasons, row.appr_yr, row.hits50_yr]).all()


@pytest.mark.parametrize(
    "filters",
    [
        *({"name": "other"}, {"storm": "T4102"}, {"season": 2041}, {"month": 9}),
        *({"start": "2041-01-01"}, {"bbox": "150,20,160,30"}, {"min_wind": 90}),
    ],
)
def test_bulletins_go_with_their_storm(filters):
    points = [each._replace(wind=100) for each in moved(COURSE, 20)]
    other = bulletin(points, 1, 0, "TC4103", "4102", "OTHER", start=dt.datetime(2041, 9, 1))
    data = read(*life(), other)
    assert_same(data.select(**filters), read(other))
    assert_same(data.storms["204102"], read(other))


def test_info_and_the_notebook_list_the_bulletins(taifu, tmp_path):
    folder = saved(tmp_path / "in", life()[:3])
    words = " ".join(taifu("info", folder).stdout.split())
    assert "204001 TEST 3 2 2040-08-01 04:45 2040-08-01 03:45" in words and "no warning" in words
    assert json.loads(taifu("info", folder, "--json").stdout)["counts"]["forecasts"] == 3
    data = geocore.read(folder)
    assert "3 bulletins" in repr(data)
    assert "2040-08-01 03:45" in data._repr_html_() and "no warning" in data._repr_html_()


def test_a_best_track_alone_shows_nothing_of_bulletins(taifu):
    data = geocore.read(SAMPLE_TRACKS)
    shown = [repr(data), data._repr_html_()]
    for words in (["info"], ["info", "--json"], ["convert", "-o", "out.gpkg"]):
        shown.append(taifu(*words, SAMPLE_TRACKS).output)
    assert not [text for text in shown if "forecast" in text.lower() or "bulletin" in text.lower()]
    assert all(getattr(data, name).empty for name in LAYERS)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("2024_TC2410_Jongdari", "2024_TC2412_Shanshan", "2024_TC2415_Leepi"),
        *("2024_TC2416_depression", "2024_TC2419_depression", "2024_TC2421_Cimaron"),
        *("2024_TC2422_Jebi", "specimens_VPTW"),
    ],
)
def test_real_bulletins_give_what_a_count_of_their_tags_gives(name, tmp_path):
    data = geocore.read(path := real(f"forecasts/{name}.zip"))
    data.to_file(tmp_path / "out.gpkg")
    assert_same(geocore.read(tmp_path / "out.gpkg"), data)
    sources = {source.partition("/")[2] for source in data.forecast_points.source}
    with zipfile.ZipFile(path) as archive:
        texts = [archive.read(each).decode() for each in sources]
        replaced = len(archive.namelist()) - len(texts)
    assert replaced == {"2024_TC2412_Shanshan": 1, "specimens_VPTW": 4}.get(name, 0)
    assert len(data.forecast_points) == sum(text.count("<MeteorologicalInfo>") for text in texts)
    circles = [text.count("<ProbabilityCircle") for text in texts]
    assert (data.forecast_areas.kind == "probability").sum() == sum(circles)
    assert len(data.forecasts) == sum(map(bool, circles))
    assert data.forecast_areas.is_valid.all()


def test_a_script_that_looks_a_storm_up_by_its_event_works_before_and_after_its_number():
    other = bulletin(event="TC4008", number="4002")
    for texts, storm_id in ((life()[:1], "TC4007"), (life(), "204001")):
        storms = read(*texts, other).storms
        assert list(storms["TC4007"].tracks.storm_id) == [storm_id]
        assert "TC4009" not in storms
