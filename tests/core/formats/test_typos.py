"""A typo in a file as NHC, JTWC or CMA serve it costs at most that value or that fix."""

import datetime as dt
import re

import numpy as np
import pytest

import geocore
from support.data import real
from support.frames import messages, read
from support.other_formats import atcf, cma, hurdat2, track


def one_line_a_fix(fixes, key="WP07"):
    return "".join(atcf(fixes, key).splitlines(True)[::3])


each_writer = pytest.mark.parametrize("write", [hurdat2, one_line_a_fix, cma])


def mistyped(text, line, old, new):
    lines = text.splitlines(True)
    assert old in lines[line]
    lines[line] = lines[line].replace(old, new, 1)
    return "".join(lines)


def in_file(folder, name, text):
    (folder / name).write_text(text)
    return geocore.read(folder / name)


@each_writer
@pytest.mark.parametrize("typo", ["9?0", "-10042", "9700"])
def test_a_mistyped_value_is_null(write, typo):
    data = read(mistyped(write(track()), -2, "970", typo))
    pressures = data.fixes.pres_hpa.to_numpy(float, na_value=np.nan)
    np.testing.assert_equal(pressures, [970, 970, np.nan, 970])
    (problem,) = data.problems
    assert (problem.line, problem.field) == (write(track()).count("\n") - 1, "pressure")
    assert problem.message.endswith("it is NULL")


@each_writer
def test_one_warning_covers_a_value_that_is_mistyped_in_many_lines(write):
    data = read(write(track()).replace("970", "9700"))
    assert (len(data.fixes), len(data.problems)) == (4, 1)
    assert "as are others like it up to line" in messages(data)


@each_writer
@pytest.mark.parametrize("line", [-4, -2, -1])
def test_an_impossible_date_costs_its_fix(write, line):
    data = read(mistyped(write(track()), line, "20400801", "20400800"))
    assert data.fixes.lat.tolist() == np.delete([20, 20.5, 21, 21.5], line).tolist()
    assert "the line is left out" in messages(data)
    assert "again" not in messages(data)


@pytest.mark.parametrize(
    ("write", "old", "new"),
    [
        (hurdat2, "21.0N", "21.03"),
        (hurdat2, "  80,", " 8,0,"),
        (one_line_a_fix, "120,", "120 "),
        (cma, "1340", "13 40"),
        (cma, "1340", "13 00"),
    ],
)
def test_values_never_move_into_other_columns(write, old, new):
    assert read(mistyped(write(track()), -2, old, new)).fixes.lat.tolist() == [20, 20.5, 21.5]


def test_hurdat2s_position_without_its_comma_is_read():
    data = read(mistyped(hurdat2(track(2.5, 53)), 3, "N,", "N "))
    assert data.fixes[["lon", "lat", "wind_kt"]].values.tolist()[2] == [1.5, 54, 80]
    assert "line 4: no comma" in messages(data)


@each_writer
def test_a_file_that_is_mostly_damaged_is_an_error(write):
    with pytest.raises(geocore.FormatError, match="--skip-bad"):
        read(write(track(count=6)).replace("20400801", "20400800"))


@pytest.mark.parametrize(
    ("write", "old", "new"), [(hurdat2, " 4,", "4x,"), (cma, " 4 ", "4x "), (cma, "0417", "1417")]
)
def test_a_typo_in_a_headers_count_or_date_keeps_the_storm(write, old, new):
    data = read(mistyped(write(track()), 0, old, new))
    assert data.tracks[["name", "n_fixes"]].values.tolist() == [["ALPHA", 4]]
    assert [each.line for each in data.problems] == [1]


@pytest.mark.parametrize("write", [hurdat2, cma])
def test_a_mistyped_year_under_a_header_costs_its_fix(write):
    data = read(mistyped(write(track()), 1, "2040", "2004"))
    assert data.tracks[["season", "n_fixes"]].values.tolist() == [[2040, 3]]
    assert "line 2 is left out" in messages(data)


@pytest.mark.parametrize("wrong", [slice(6, None), slice(0, 10), slice(3, 13), slice(15, None)])
def test_any_number_of_mistyped_years_in_a_b_deck_make_no_second_storm(wrong, tmp_path):
    fixes = track(count=16)
    typed = list(fixes)
    typed[wrong] = [fix._replace(time=fix.time.replace(year=2042)) for fix in fixes[wrong]]
    data = in_file(tmp_path, "bwp072040.dat", atcf(typed, "WP07"))
    assert data.tracks.storm_id.tolist() == ["WP072040"]
    assert [each.to_pydatetime().replace(tzinfo=None) for each in data.fixes.time] == [
        fix.time for fix in fixes
    ]
    assert "is read as 2040" in messages(data)


def test_storms_of_one_number_and_date_in_two_years_stay_apart():
    data = read(atcf(track()) + atcf(track(138, start=dt.datetime(2041, 8, 1))))
    assert (data.tracks.storm_id.tolist(), messages(data)) == (["WP012040", "WP012041"], "")


@pytest.mark.parametrize(("old", "new"), [("204008", "204003"), ("WP, 07", "WP, 01")])
def test_a_stray_line_in_one_storms_file_is_no_storm(old, new, tmp_path):
    data = in_file(tmp_path, "bwp072040.dat", mistyped(one_line_a_fix(track()), 2, old, new))
    assert data.tracks[["storm_id", "n_fixes"]].values.tolist() == [["WP072040", 3]]
    assert "line 3 is left out" in messages(data)


def test_cmas_second_number_is_no_part_of_the_name():
    data = read(cma(track()).replace(" 4001 ", " 4001,4002 "))
    assert (data.tracks.name.tolist(), messages(data)) == (["ALPHA"], "")


def test_no_real_cma_name_has_a_digit():
    names = geocore.read(real("agencies/cma")).tracks.name.dropna()
    assert len(names) > 100
    assert not any(re.search(r"\d", name) for name in names)
