"""The rules behind each field."""

import datetime as dt

import pandas as pd
import pyogrio
import pytest

import geocore
from geocore.layers.table import LAYERS as ALL_LAYERS
from geocore.layers.table import schema_of
from support import brute, invented, other_formats
from support.data import real, stored_format_1, stored_format_2
from support.frames import LAYERS, listed, messages, read
from support.invented import Fix


def test_layers_are_typed_frames_in_wgs84_also_when_empty(sample):
    with pytest.warns(UserWarning, match="matches"):
        nothing = sample.select(season=1999)
    for name in LAYERS:
        frame, empty = getattr(sample, name), getattr(nothing, name)
        assert frame.crs.to_epsg() == empty.crs.to_epsg() == 4326
        assert empty.empty
        assert frame.dtypes.equals(empty.dtypes)
    assert str(sample.fixes.wind_kt.dtype) == "Int64"
    assert str(sample.fixes.time.dt.tz) == "UTC"
    assert max(len(name) for layer in ALL_LAYERS for name in schema_of(layer).names) <= 10


def test_a_frame_is_the_callers_own(sample):
    tracks = sample.tracks
    tracks["name"] = "CHANGED"
    assert sample.tracks.name[0] == "KASANE"


@pytest.mark.parametrize(
    ("year", "number"), [(1951, "5101"), (1999, "9901"), (2000, "0001"), (2050, "5001")]
)
def test_two_digit_years(year, number):
    (track,) = read(
        invented.simple_storm(number, start=dt.datetime(year, 8, 1))
    ).tracks.itertuples()
    assert (track.storm_id, track.intl_no, track.t_start.year) == (f"{year}01", number, year)


@pytest.mark.parametrize(
    ("grades", "peak"),
    [((2, 3, 6), 3), ((3, 9, 7), 9), ((9, 4), 4), ((5, 4, 9), 5), ((6, 7), None)],
)
def test_peak_grade_ranks_the_codes(grades, peak):
    found = read(
        invented.storm([Fix(6 * i, 130, 20, grade) for i, grade in enumerate(grades)])
    ).tracks.peak_grade[0]
    assert pd.isna(found) if peak is None else found == peak


@pytest.mark.parametrize(
    ("year", "marks", "landfalls"),
    [(2040, (0, 1, 1), 2), (1991, (0, 0, 0), 0), (1990, (0, 0, 0), pd.NA), (1990, (1, 0, 0), 1)],
)
def test_landfalls_count_the_marks_and_are_null_before_there_were_any(year, marks, landfalls):
    fixes = [Fix(6 * i, 130, 20 + i, landfall=mark) for i, mark in enumerate(marks)]
    data = read(invented.storm(fixes, f"{year % 100}01", start=dt.datetime(year, 8, 1)))
    assert data.tracks.landfalls.tolist() == [landfalls]
    assert data.fixes.landfall.tolist() == list(map(bool, marks))


def test_stages_formation_and_lifetime():
    grades = (2, 3, 5, 2, 9, 6, 7, 8)
    data = read(
        invented.storm([Fix(h, 130, 20, g) for h, g in zip((0, 6, 12, 15, 18, 24, 30, 36), grades)])
    )
    assert " ".join(data.fixes.status) == "TD TS TY TD TS+ L IN 8"
    assert (
        " ".join(data.fixes.stage)
        == "depression storm storm depression storm extratropical other other"
    )
    assert data.segments.stage.tolist() == data.fixes.stage.tolist()[:-1]
    track = data.tracks.iloc[0]
    assert (track.t_formed.hour, track.life_h, data.fixes.wind_ms[0]) == (6, 6 + 3 + 6, 41.2)
    assert track[["agency", "basin", "system", "avg_min"]].tolist() == ["JMA", "WP", "204001", 10]


def test_winds_zero_blank_and_ace():
    fixes = [
        Fix(0, 130, 20, wind=0),
        Fix(6, 130, 21, wind=None),
        Fix(12, 130, 22, wind=50),
        Fix(15, 130, 23, wind=100),
    ]
    data = read(invented.storm(fixes))
    assert data.fixes.wind_kt.tolist() == [pd.NA, pd.NA, 50, 100]
    assert data.fixes.below_34kt.tolist() == [True, pd.NA, False, False]
    assert data.tracks.iloc[0][["max_kt", "ace"]].tolist() == [100, 0.25]


def test_segments_take_their_start_and_a_standstill_has_no_line():
    segments = read(
        invented.storm([Fix(0, 130, 0, 3, 990), Fix(6, 129, 0), Fix(12, 129, 0)])
    ).segments
    assert segments.iloc[0][["grade", "pres_hpa", "heading"]].tolist() == [3, 990, 270]
    assert segments.speed_kt.tolist() == pytest.approx(
        [brute.km(130, 0, 129, 0) / 1.852 / 6, 0], abs=0.005
    )
    assert segments.geometry[1] is None
    assert pd.isna(segments.heading[1])


def test_every_field_of_a_launch():
    data = read(
        invented.launch(
            ship="002", lat=-5.25, lon=-170.5, serial="0A1", time=dt.datetime(2040, 8, 1, 23, 30)
        )
    )
    names = [
        "launch_id",
        "lat",
        "lon",
        "ship",
        "call_sign",
        "aero_code",
        "height_m",
        "serial",
        "top_hpa",
        "top_m",
    ]
    expected = [
        "JDWH-20400801T2330",
        -5.25,
        -170.5,
        "Kofu Maru",
        "JDWH",
        "1 2 47 002",
        9,
        "0A1",
        200,
        12480,
    ]
    assert data.launches.iloc[0][names].tolist() == expected
    names = ["level_code", "pres_hpa", "height_m", "temp_c", "rh_pct", "wind_dir", "wind_ms"]
    assert data.levels.iloc[2][names].tolist() == [2, 500, 5880, -4.4, 52, 160, 7.2]
    assert data.levels.geometry[3].coords[0] == (-170.5, -5.25)


@pytest.mark.parametrize(
    ("level", "values"),
    [
        ((2, 9999, 9999, -9, 0, 0, 0), [999.9, 9999, -0.9, 0, 0, 0]),
        ((2, 8500, 99999, -9999, 999, 999, 9999), [850, None, None, None, None, None]),
        ((2, "/////", "-", -999, "///", "", "////"), [None] * 6),
        ((63, 1000, 16000), [100, 16000, None, None, None, None]),
    ],
)
def test_missing_values_in_levels(level, values):
    data = read(invented.launch([level], end=level[0] != 63).replace("AERO", "  AERO "))
    row = data.levels.iloc[0][["pres_hpa", "height_m", "temp_c", "rh_pct", "wind_dir", "wind_ms"]]
    assert listed(row) == values
    assert data.problems == []


@pytest.mark.parametrize("lon", [-9.99, -99.99])
def test_a_position_that_looks_like_a_filler_is_a_position(lon):
    assert read(invented.launch(lat=-9.99, lon=lon)).launches.geometry[0].coords[0] == (lon, -9.99)


def test_an_impossible_level_value_becomes_null_with_a_warning():
    data = read(invented.launch([(2, 8500, 1500, 188, 140, 90, 50)]))
    assert pd.isna(data.levels.rh_pct[0])
    assert "humidity 140 is impossible" in messages(data)


def test_aero_may_stand_once_and_years_may_have_two_digits():
    second = invented.launch(ship="000").replace("AERO\n", "").replace("2040", "  40")
    assert read(invented.launch() + second).launches.launch_id.tolist() == [
        "JGQH-20400801T0000",
        "JPBN-20400801T0000",
    ]


def test_jmas_strengths_begin_at_their_winds_and_only_while_tropical():
    winds = [63, 64, 84, 85, 104, 105]
    fixes = [Fix(6 * i, 140, 20 + i, wind=kt) for i, kt in enumerate(winds)]
    data = read(invented.storm([*fixes, Fix(36, 140, 27, grade=6, wind=110)]))
    expected = [None, "strong", "strong", "very strong", "very strong", "violent", None]
    assert listed(data.fixes.strength) == expected
    assert listed(data.segments.strength) == expected[:-1]
    assert listed(data.tracks.strength) == ["violent"]
    assert set(data.fixes.season) == {2040}
    assert "sshs" not in data.fixes
    stronger_later = [Fix(0, 140, 20, wind=70), Fix(6, 140, 21, grade=6, wind=110)]
    assert listed(read(invented.storm(stronger_later)).tracks.strength) == ["strong"]


def test_each_agency_has_only_its_own_scale():
    winds = [63, 64, 82, 83, 95, 96, 112, 113, 136, 137]
    fixes = [fix._replace(wind=kt) for fix, kt in zip(other_formats.track(count=10), winds)]
    data = read(other_formats.atcf(fixes), other_formats.jma(fixes), other_formats.cma(fixes))
    by_agency = dict(list(data.fixes.groupby("agency")))
    assert listed(by_agency["JTWC"].sshs) == [None, 1, 1, 2, 2, 3, 3, 4, 4, 5]
    peaks = {
        row.agency: tuple(listed([row.strength, row.sshs])) for row in data.tracks.itertuples()
    }
    assert peaks == {"JMA": ("violent", None), "JTWC": (None, 5), "CMA": (None, None)}
    for status in ("EX", "SS"):
        assert read(other_formats.atcf(fixes, status=status)).tracks.sshs.isna().all()


def test_a_position_between_fixes_has_the_strength_of_its_own_wind(tmp_path):
    data = read(invented.storm([Fix(0, 140, 20, wind=80), Fix(6, 140, 21, wind=110)]))
    (path,) = data.to_file(tmp_path / "steps.gpkg", step="2h")
    strengths = pyogrio.read_dataframe(path, layer="fixes").strength
    assert list(strengths) == ["strong", "very strong", "very strong", "violent"]


def test_ida_came_ashore_in_category_4():
    """As NHC's report has it, after category 1 in Cuba."""
    data = geocore.read(real("agencies/atcf/ida2021-bdeck.dat"))
    by_time = data.fixes.set_index("time").sshs
    times = pd.to_datetime(["2021-08-27 18:00", "2021-08-29 12:00"], utc=True)
    assert by_time[times].tolist() == [1, 4]
    assert list(data.tracks.sshs) == [4]


@pytest.mark.parametrize("stored", [stored_format_1, stored_format_2])
def test_a_released_file_gains_the_strengths_when_it_is_read(tmp_path, stored):
    fixes = geocore.read(stored(tmp_path)).fixes
    is_strong = (fixes.agency == "JMA") & (fixes.stage == "storm") & (fixes.wind_kt >= 64)
    assert is_strong.any()
    assert list(fixes.strength.notna()) == list(is_strong.fillna(False))
    assert fixes.season.notna().all()
