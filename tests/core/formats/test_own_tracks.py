"""Tables of anyone's tracks, from files and frames, and whose they are taken to be."""

import io
import subprocess
import sys

import geopandas as gpd
import pandas as pd
import pytest

import geocore
from geocore.model.agencies import AGENCIES
from support import bulletins, invented
from support.data import ROOT, real
from support.figures import texts
from support.frames import assert_same_records, listed, messages, read, three_agencies
from support.outputs import query

RUN = "O'Neil's <run> $1 & $2 {a} [+10%]"
QUADRANTS = {"r34_ne": 60, "r34_se": 50, "r34_sw": 40, "r34_nw": 30}
CIRCLE = {"r30_dir": 9, "r30_long": 100, "r30_short": 100}


def track(storm="A", start="2040-08-01", lon=135.0, lat=20.0, **columns):
    """Three fixes that move north."""
    return pd.DataFrame(
        {
            "storm_id": storm,
            "time": pd.date_range(start, periods=3, freq="6h"),
            "lat": [lat, lat + 1, lat + 2],
            "lon": lon,
            "wind_kt": [40, 70, 100],
            "pres_hpa": [995, 970, 940],
            **columns,
        }
    )


def two_seasons(**columns):
    """Of each season's two storms, one passes over 135 E, 21 N."""
    starts = {"2085-08-01": 135, "2085-09-01": 160, "2086-08-01": 135, "2086-09-01": 160}
    tracks = (track(f"S{n}", *start, **columns) for n, start in enumerate(starts.items()))
    return pd.concat(tracks, ignore_index=True)


def read_file(frame, folder):
    frame.to_csv(folder / "mine.csv", index=False)
    return geocore.read(folder / "mine.csv")


def refusal(*sources):
    with pytest.raises(geocore.TaifuError) as caught:
        geocore.read(*sources)
    return str(caught.value)


@pytest.mark.parametrize(
    ("frame", "agency", "avg_min", "storm_id", "basin"),
    [
        (track(4007), "JMA", 10, "204007", "WP"),
        (track(4007, avg_min=10), "JMA", 10, "204007", "WP"),
        (track(4007, agency=""), "JMA", 10, "204007", "WP"),
        (track(4007, agency="気象庁"), "JMA", 10, "204007", "WP"),
        (track(4007, status="final", rmw=-1), "JMA", 10, "204007", "WP"),
        (track(agency="jtwc"), "JTWC", 1, "A", "WP"),
        (track(agency="Hong Kong Observatory", lon=99), "HKO", 10, "A", "WP"),
        (track("WP072040"), "JTWC", 1, "WP072040", "WP"),
        (track("AL092040", lon=-80), "NHC", 1, "AL092040", "NA"),
        (track("SH022041", lat=-20, lon=60), "JTWC", 1, "SH022041", "SI"),
        (track("AL092040", lon=-80, agency=RUN), RUN, None, "AL092040", "NA"),
        (track(204007, agency=RUN, avg_min=2), RUN, 2, "2040-204007", "WP"),
        (track(4007, lon=-60), "mine.csv", None, "2040-4007", "NA"),
        (track(7, lon=300), "mine.csv", None, "2040-7", "NA"),
        (track(7, lat=-15, lon=170), "mine.csv", None, "2041-7", "SP"),
        (track(7, lat=-15, lon=170, season=2040), "mine.csv", None, "2040-7", "SP"),
        (track(8507, "2085-08-01"), "mine.csv", None, "2085-8507", "WP"),
        (track(7, "1885-08-01"), "mine.csv", None, "1885-7", "WP"),
        (track("A"), "mine.csv", None, "A", "WP"),
        (track(4007, avg_min=1), "mine.csv", 1, "2040-4007", "WP"),
        (track(4007, **QUADRANTS), "mine.csv", None, "2040-4007", "WP"),
        (track(4007, status=["TS", "TY", "ST"]), "mine.csv", None, "2040-4007", "WP"),
    ],
)
def test_whose_a_table_is(frame, agency, avg_min, storm_id, basin, tmp_path):
    data = read_file(frame, tmp_path)
    found = data.tracks[["agency", "avg_min", "storm_id", "basin"]]
    assert [listed(row) for row in found.values] == [[agency, avg_min, storm_id, basin]]
    assert data.fixes.wind_kt.tolist() == [40, 70, 100]
    assert data.fixes.time.dt.tz_localize(None).tolist() == frame.time.tolist()


def test_the_warning_says_whose_a_table_counts_as_and_how_to_say_otherwise(tmp_path):
    way_out = "(a column 'agency' says otherwise)"
    assert f"as JMA's, with 10-minute winds {way_out}" in messages(geocore.read(track(4007)))
    assert f"credited to 'mine.csv' {way_out}" in messages(read_file(track(lon=-60), tmp_path))
    assert "the storms are of JTWC" in messages(geocore.read(track("WP072040")))
    assert "no source" not in messages(geocore.read(track(agency="JTWC")))


def test_one_storm_elsewhere_shows_that_a_table_is_not_jmas():
    storms = [track(4000 + n, f"2040-08-{n:02d}") for n in range(1, 29)] + [track(4029, lon=-60)]
    assert set(geocore.read(pd.concat(storms)).tracks.agency) == {"DataFrame"}


def test_jmas_own_columns_with_a_late_century_are_not_jmas():
    fixes = [invented.Fix(6 * i, 135, 20 + i, r30=(9, 100, 100)) for i in range(3)]
    text = invented.TABLE_HEADER + invented.table(fixes)
    jmas, own = read(text), read(text.replace(f"{invented.START:%Y},", "2085,"))
    assert (own.tracks.agency[0], own.tracks.season[0]) == ("<stream>", 2085)
    assert own.fixes.status.tolist() == jmas.fixes.status.tolist()
    assert own.swaths.area_km2.tolist() == jmas.swaths.area_km2.tolist()


@pytest.mark.parametrize(
    ("frame", "said"),
    [
        (track(4007, agency="JMA", avg_min=1), "found '1', expected 10, as JMA's winds have"),
        (track(8507, "2085-08-01", agency="JMA"), "expected a year from 1950 to 2051"),
        (track("A", agency="JMA"), "expected a number such as 1821"),
        (track(agency=["Run", None, None]), "line 3, column"),
        (track(["A", "A", None], agency="Run"), "expected the storm's id"),
        (track(agency="Run", avg_min=[1, 1, 10]), "line 4: the tracks of 'Run' differ"),
        (track(agency="Run", **CIRCLE, **QUADRANTS), "in the kind of their radii"),
        (track(agency="NHC", status="HU", wind_kt=40), "a wind of 40 kt is far below its class"),
        (track(agency="Run", vmax_kt=50), "both name the maximum wind"),
        (track(17, wind_kt=41).assign(storm_id=1234), "name their source in a column 'agency'"),
        (track(time="2300-01-01 06:00"), "which is no date from 1800 to 2200"),
        (track().drop(columns="time"), "Head a table of your own tracks storm_id, time, lat"),
    ],
)
def test_what_leaves_doubt_is_refused_with_the_way_out(frame, said):
    assert said in refusal(frame)


def test_one_name_cannot_have_two_periods_in_two_tables():
    tables = (track(storm, agency="Run", avg_min=n) for storm, n in (("A", 1), ("B", 10)))
    assert "the tracks of 'Run' differ" in refusal(*tables)


def test_a_source_belongs_to_its_reading():
    first, second = (geocore.read(track(agency="Run", avg_min=n)) for n in (1, 10))
    assert (first.tracks.avg_min[0], second.tracks.avg_min[0]) == (1, 10)
    assert "Run" not in AGENCIES


def test_radii_that_an_agency_does_not_have_are_not_dropped_in_silence():
    data = geocore.read(track(agency="CMA", **QUADRANTS))
    assert "no such values for CMA, so they are left out: 34 kt radius, northeast" in messages(data)


@pytest.mark.parametrize(
    "pattern", ["r34_{}", "{}34", "extent_34_{}", "34kt {} (nm)", "Low Wind {}"]
)
def test_headings_of_quadrant_radii(pattern):
    radii = {pattern.format(name[-2:].upper()): nm for name, nm in QUADRANTS.items()}
    fixes = geocore.read(track(**radii)).fixes
    assert fixes[list(QUADRANTS)].iloc[0].to_dict() == QUADRANTS


def test_units_of_an_own_source():
    frame = track(agency="Run", r34_ne_km=185, wind_ms=[20.3, 0, 50]).drop(columns="wind_kt")
    fixes = geocore.read(frame).fixes
    assert (listed(fixes.wind_kt), listed(fixes.wind_ms)) == ([39, None, 97], [20.3, None, 50])
    assert fixes.r34_ne.tolist() == [100] * 3


def test_the_wind_decides_the_stage_of_an_own_sources_unknown_class():
    data = geocore.read(track(agency="Run", status=["gale", "C1", "ET"]))
    assert data.fixes.stage.tolist() == ["storm", "storm", "extratropical"]
    assert "unknown class GALE, kept as it is" in messages(data)


def test_a_number_that_comes_back_in_another_season_is_another_storm():
    frame = pd.concat([track(1, "2085-12-31 12:00"), track(1, "2086-08-01")])
    tracks = geocore.read(frame.rename(columns={"storm_id": "track_id"})).tracks
    assert tracks[["storm_id", "n_fixes"]].values.tolist() == [["2085-1", 3], ["2086-1", 3]]


def test_a_trackers_number_is_not_taken_for_jmas():
    tracks = geocore.read(track(7).rename(columns={"storm_id": "track_id"})).tracks
    assert tracks[["agency", "storm_id"]].values.tolist() == [["JMA", "2040-0801-00"]]


def test_sources_that_share_an_id_share_a_cyclone_only_if_their_tracks_do():
    places = {"NHC": -80, "Near": -80.5, "Far": -40}
    frame = pd.concat(track("AL092040", agency=name, lon=lon) for name, lon in places.items())
    data = geocore.read(frame)
    assert data.tracks.set_index("storm_id").system.to_dict() == {
        "AL092040": "AL092040",
        "AL092040-Near": "AL092040",
        "AL092040-Far": "AL092040-Far",
    }
    assert data.select(agency="near").tracks.agency.tolist() == ["Near"]
    with pytest.raises(geocore.TaifuError, match=r"no agency 'NAER'.*Near"):
        data.select(agency="naer")


def test_a_flat_copy_of_hurdat2_equals_the_original():
    lines = [
        "18700901, 1800,  , TS, 50.0N, 1.0W, 45, -999, 60, 50, 40, 30" + ", 0" * 8,
        "18700902, 0000,  , HU, 51.0N, 0.5W, 70, 980" + ", -999" * 12,
        "18700902, 0015, L, HU, 51.1N, 0.4W, 70, 980" + ", 20" * 12,
        "18700902, 0600,  , EX, 52.0N, 359.1W, -99, 990" + ", 0" * 12,
    ]
    winds, sides = ("Low", "Moderate", "High"), ("NE", "SE", "SW", "NW")
    header = "ID,Name,Date,Time,Event,Status,Latitude,Longitude,Maximum Wind,Minimum Pressure,"
    header += ",".join(f"{wind} Wind {side}" for wind in winds for side in sides)
    flat = header + "".join(f"\nAL011870,  UNNAMED,{line}" for line in lines) + "\n"
    original = read("AL011870, UNNAMED, 4,\n" + ",\n".join(lines) + ",\n")
    assert_same_records(read(flat), original)
    # Through pandas, the time 0015 becomes 15.
    frame = pd.read_csv(io.StringIO(flat))
    assert_same_records(geocore.read(frame), original)
    assert_same_records(geocore.read(frame.astype({"Date": float, "Time": float})), original)


def test_the_collected_flat_copy():
    fixes = geocore.read(real("cases/table_flat_hurdat.csv")).fixes
    assert set(zip(fixes.storm_id, fixes.agency)) == {("AL012031", "NHC")}
    assert fixes.time.dt.hour.tolist() == [0, 6, 12]
    assert fixes[list(QUADRANTS)].iloc[0].to_dict() == QUADRANTS


def test_the_columns_of_rs_storms():
    data = read(
        "name,year,month,day,hour,lat,long,status,category,wind,pressure,hurricane_force_diameter\n"
        "Arbor,2031,9,1,0,20,-60,other low,NA,25,1008,NA\n"
        "Arbor,2031,9,5,0,25,-70,tropical storm,NA,45,998,0\n"
        "Arbor,2031,9,5,0,25.2,-70.1,hurricane,1,65,990,20\n"
        "Arbor,2031,9,5,6,27,-70,extratropical,NA,50,990,0\n"
        "Arbor,2037,9,5,6,27,-70,subtropical depression,NA,30,1005,0\n"
    )
    assert data.tracks.n_fixes.tolist() == [4, 1]
    assert data.fixes.status.tolist() == ["LO", "TS", "HU", "EX", "SD"]


def assert_reads_back(data, folder):
    data.to_file(folder / "out.csv", layers=["fixes"])
    for source in (folder / "out_fixes.csv", data.fixes):
        again = geocore.read(source)
        pd.testing.assert_frame_equal(again.fixes.to_wkb(), data.fixes.to_wkb())
        shared = ["storm_id", "agency", "season", "system", "ace", "landfalls"]
        pd.testing.assert_frame_equal(again.tracks[shared], data.tracks[shared])


def test_the_fixes_of_several_agencies_read_back(tmp_path):
    assert_reads_back(three_agencies(), tmp_path)


@pytest.mark.parametrize("name", [RUN, "=1+1"])
def test_the_fixes_of_an_own_source_read_back(name, tmp_path):
    assert_reads_back(geocore.read(two_seasons(agency=name, **QUADRANTS)), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "ibtracs/2021-2022_from_netcdf.csv.gz",
        "ibtracs/1842-2025_from_shapefile.csv.gz",
        "cma/CH1982BST.txt",
        "atcf/bwp2015.zip",
        "atcf/bsh2016.zip",
        "atcf/ida2021-bdeck.dat",
    ],
)
def test_real_fixes_of_any_agency_read_back(name, tmp_path):
    assert_reads_back(geocore.read(real(f"agencies/{name}"), agency="all"), tmp_path)


def test_changed_knots_overrule_the_old_metres_a_second():
    fixes = three_agencies().select(agency="CMA").fixes
    stronger = geocore.read(fixes.assign(agency="Stronger", wind_kt=100)).fixes
    assert set(stronger.wind_ms) == {51.4}


def test_a_frames_index_points_and_zone_are_read():
    frame = track(agency="Run")
    points = gpd.points_from_xy(frame.lon, frame.lat, crs=4326).to_crs(3857)
    in_tokyo = frame.time.dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo")
    other = gpd.GeoDataFrame(frame.drop(columns=["lon", "lat"]), geometry=points)
    fixes = geocore.read(other.assign(time=in_tokyo).set_index(["storm_id", "time"])).fixes
    assert fixes.lat.tolist() == pytest.approx([20, 21, 22])
    assert (set(fixes.storm_id), fixes.time.dt.hour.tolist()) == ({"A"}, [0, 6, 12])


def test_a_spreadsheets_days_of_a_late_year():
    times = geocore.read(track(time=[67828, 67828.25, 67828.5])).fixes.time
    assert f"{times[1]:%F %H}" == "2085-09-13 06"


def test_a_frame_of_midnights_has_hours():
    frame = track(agency="Run", time=pd.date_range("2085-08-01", periods=3))
    assert geocore.read(frame).fixes.time.dt.day.tolist() == [1, 2, 3]


@pytest.mark.parametrize(("radii", "kt"), [(QUADRANTS, 34), (CIRCLE, 30)])
def test_rates_of_an_own_source(radii, kt):
    data = geocore.read(two_seasons(agency=RUN, **radii))
    summary = data.summary({"Here": (135, 21)}).iloc[0]
    assert (summary.seasons, summary.appr_yr, summary[f"hits{kt}_yr"]) == (2, 1, 1)
    assert data.counts().total.to_dict() == {2085: 2, 2086: 2}
    assert "rates assume that it holds every storm of its seasons" in messages(data)


def test_a_runs_seasons_without_a_storm_count_once_they_are_named():
    frame = two_seasons()
    frame.loc[6:, "time"] += pd.DateOffset(years=2)
    data = geocore.read(frame)
    summaries = (
        each.summary({"Here": (135, 21)}) for each in (data, data.select(season="2085-2088"))
    )
    assert [each.appr_yr[0] for each in summaries] == [1, 0.5]


@pytest.mark.parametrize(
    "frame",
    [
        track(agency="Run"),
        pd.concat([track(agency="Run"), track("B", "2047-08-01", agency="Run")]),
        pd.concat([track("WP092040"), track("WP212040", "2040-10-01")]),
    ],
)
def test_a_choice_of_storms_has_no_rates(frame):
    with pytest.warns(UserWarning, match="A rate needs whole seasons"):
        summary = geocore.read(frame).summary({"Here": (135, 21)}).iloc[0]
    assert summary.approaches == frame.storm_id.nunique()
    assert pd.isna(summary.appr_yr)


@pytest.mark.slow
@pytest.mark.parametrize(("radii", "avg_min"), [(QUADRANTS, 1), (CIRCLE, None), ({}, None)])
def test_a_geopackage_keeps_an_own_source_for_a_new_process(radii, avg_min, tmp_path):
    data = geocore.read(two_seasons(agency=RUN, avg_min=avg_min, **radii))
    data.to_file(tmp_path / "first.gpkg")
    words = ["convert", str(tmp_path / "first.gpkg"), "-o", str(tmp_path / "second.gpkg")]
    subprocess.run([sys.executable, "-m", "geocore", *words], check=True, cwd=ROOT)
    again = geocore.read(tmp_path / "second.gpkg")
    assert_same_records(again, data)
    assert again.swaths.area_km2.tolist() == data.swaths.area_km2.tolist()
    assert again.summary({"Here": (135, 21)}).appr_yr.tolist() == [1]
    stored = str(query(tmp_path / "second.gpkg", "SELECT metadata FROM gpkg_metadata"))
    assert "Source: O" in stored
    assert "JMA" not in stored


@pytest.mark.slow
@pytest.mark.parametrize("draw", ["map", "plot"])
def test_figures_credit_an_own_source(draw):
    figure = getattr(geocore.read(track(agency=RUN, **QUADRANTS)), draw)()
    words = texts(figure).replace("\\$", "$")
    assert f"Data: {RUN}." in words
    assert [word for word in ("JMA", "Japan", "None", "minute", "best") if word in words] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        "info",
        "counts",
        "exposure --site 135,21",
        "summary --site 135,21",
        "climate -o out.gpkg",
        "footprint --storm S0 -o out.gpkg",
        "convert --agency mine.csv -o out.shp",
    ],
)
def test_the_command_never_calls_an_own_source_jmas_or_a_best_track(words, taifu, tmp_path):
    two_seasons(**QUADRANTS).to_csv(tmp_path / "mine.csv", index=False)
    job, *options = words.split()
    result = taifu(job, "mine.csv", *options)
    said = result.stdout + result.stderr
    assert result.exit_code == 0, said
    assert [word for word in ("JMA", "None", "10-minute", "best track") if word in said] == []


@pytest.mark.parametrize(
    "columns",
    [
        {"status": "checked", "storm status": "final"},
        {"status": "TY", "storm status": "TS"},
        {"rmw (mi)": 20},
        {"rmw": 20, "RMW": 30},
        {"r34_ne (mi)": 0},
        {"event": "L", "record": "P"},
        {"prelim": "until May"},
    ],
)
def test_doubt_about_a_column_that_jma_lacks_does_not_refuse_its_table(columns, tmp_path):
    data = read_file(track(4007, **columns), tmp_path)
    assert_same_records(data, read_file(track(4007), tmp_path))
    assert f"ignored: {', '.join(map(repr, columns))}" in messages(data)


def test_that_doubt_refuses_another_sources_table():
    with pytest.raises(geocore.FormatError, match="states the unit 'mi'"):
        geocore.read(track(4007, **QUADRANTS, **{"rmw (mi)": 20}))


@pytest.mark.parametrize(
    ("columns", "storm_id"),
    [({"id": 4007, "track_id": 3}, "204007"), ({"id": "a", "no": "b"}, "2040-0801-00")],
)
def test_other_ids_beside_jmas_are_ignored(columns, storm_id):
    frame = track(name="TEST", **columns).drop(columns="storm_id")
    assert geocore.read(frame).tracks.storm_id.tolist() == [storm_id]


def test_a_status_gives_way_to_any_grade():
    data = geocore.read(track(4007, category=["TS", "TY", "TY"], status="TS"))
    assert data.fixes.status.tolist() == ["TS", "TY", "TY"]


def test_rsmc_tokyo_is_jma():
    assert geocore.read(track(4007, agency="RSMC Tokyo")).tracks.agency.tolist() == ["JMA"]


def test_a_table_of_a_known_agency_says_what_its_rates_assume():
    assert "every storm of its seasons" in messages(geocore.read(two_seasons(agency="JTWC")))


def test_a_track_marked_as_preliminary_counts_in_no_rate():
    early, late = track(4001, prelim=0), track(4101, "2041-08-01", prelim=1)
    data = geocore.read(pd.concat([early, late], ignore_index=True))
    assert data.tracks.prelim.tolist() == [False, True]
    with pytest.warns(UserWarning, match="leave out what bulletins gave"):
        assert data.counts().total.to_dict() == {2040: 1}


def test_a_best_track_replaces_a_track_marked_as_preliminary():
    data = geocore.read(track(4001, wind_kt=45), track(4001, prelim=1))
    assert data.tracks.max_kt.tolist() == [45]


@pytest.mark.parametrize(
    ("source", "kt"), [({"agency": "JTWC", **QUADRANTS}, 34), ({"agency": "JMA", **CIRCLE}, 30)]
)
def test_the_printed_summary_goes_by_the_tracks_that_it_counts(source, kt, taifu, tmp_path):
    tracks = [track(4001, **source), track(4002, "2040-09-01", **source)]
    pd.concat(tracks).to_csv(tmp_path / "mine.csv", index=False)
    later = bulletins.bulletin(number="4109", start=pd.Timestamp("2041-08-01"))
    sent = bulletins.saved(tmp_path / "sent", [later])
    alone, both = (
        taifu("exposure", "mine.csv", *more, "--site", "135,22").stdout for more in ([], [sent])
    )
    overview = alone.partition("Sites, the")[2].partition(" m/s.")[0]
    assert overview in both
    assert f"{kt} kt = {kt * 1852 / 3600:.1f} m/s" in overview


@pytest.mark.parametrize("count", [1, 5], ids=["without a number", "whole"])
def test_the_fixes_of_a_track_from_bulletins_read_back_as_preliminary(count, tmp_path):
    data = geocore.read(bulletins.saved(tmp_path / "sent", bulletins.life()[:count]))
    data.to_file(tmp_path / "out.csv", layers=["fixes"])
    data.to_file(tmp_path / "out.gpkg")
    for source in (tmp_path / "out_fixes.csv", data.fixes, tmp_path / "out.gpkg"):
        again = geocore.read(source)
        assert again.tracks.storm_id.tolist() == data.tracks.storm_id.tolist()
        assert again.tracks.prelim.all()
        with pytest.warns(UserWarning, match="no rates"):
            assert again.summary((135, 25)).appr_yr.isna().all()
