"""A spelling that one reader of tables takes works in all that have such a column."""

import datetime as dt
import math

import pytest

from geocore.selection import values
from geocore.sites import to_sites
from support.frames import read

USUAL = {"time": "2018-09-24 06:00", "lat": "31.9", "lon": "135.2", "pressure": "1004"}


def lines(cells, separator):
    return f"{separator.join(cells)}\n{separator.join(cells.values())}\n"


@pytest.fixture
def reader(request, tmp_path):
    """Reads a table of one row with these cells, and gives its values."""

    def tracks(cells, separator):
        return read(lines({"storm_id": "1821", **cells}, separator)).fixes.iloc[0]

    def ibtracs(cells, separator):
        headings = ("ISO_TIME", "USA_LAT", "USA_LON", "USA_PRES")
        cells = {"SID": "2018267N32135", **dict(zip(headings, cells.values()))}
        return read(lines(cells, separator)).fixes.iloc[0]

    def sites(cells, separator):
        # A column of numbers needs one to show that it is.
        other = separator.join({**cells, "pressure": "1"}.values())
        (tmp_path / "sites.csv").write_text(lines(cells, separator) + other, "utf-8")
        found = to_sites(tmp_path / "sites.csv", [])
        pressure = found.columns["pressure"].tolist()[0] or math.nan
        return {"lat": found.lat[0], "lon": found.lon[0], "pres_hpa": pressure}

    chosen = {"tracks": tracks, "ibtracs": ibtracs, "sites": sites}[request.param]
    return lambda cells, separator=";": chosen(cells, separator)


def in_readers(*names):
    return pytest.mark.parametrize("reader", names, indirect=True)


@in_readers("tracks", "ibtracs", "sites")
@pytest.mark.parametrize(
    "cell",
    [
        *("31,9", "+31.9", "3.19e+01", "３１.９", "'31.9", "31.9N", "N 31.9", "31.9°", "31.9度"),
        *("31°54′N", "31º54’00”", "31°54′.0N", "31 54 N", "31-54N", "31:54:00", "北緯31度54分"),
    ],
)
def test_angles(reader, cell):
    assert reader({**USUAL, "lat": cell})["lat"] == 31.9


@in_readers("tracks", "ibtracs", "sites")
def test_the_west_is_negative(reader):
    assert reader({**USUAL, "lon": "179°30′W"})["lon"] % 360 == 180.5


@in_readers("tracks", "ibtracs")
@pytest.mark.parametrize(
    "cell",
    [
        *("43367.25", "43367,25", "2018092406", "18092406", "201809240600", "2.018092406e+09"),
        *("2018/9/24 6:00", "9/24/2018 6:00 AM", "24.09.2018 06:00:00.0", "24-Sep-2018 06:00"),
        *("2018-09-24T06:00:00Z", "2018-09-24 15:00+09:00", "2018年9月24日6時"),
    ],
)
def test_times(reader, cell):
    assert f"{reader({**USUAL, 'time': cell})['time']:%F %T}" == "2018-09-24 06:00:00"


@pytest.mark.parametrize("heading", ["hour", "time"])
def test_a_spreadsheets_days_beside_hours(heading):
    # 43012 could also be noon on 2000-04-30, or 4:30:12.
    rows = "1721,43012,18,20,135.5\n1721,43013,0,21,135.5\n"
    fixes = read(f"storm_id,date,{heading},lat,lon\n{rows}").fixes
    assert [f"{time:%F %H}" for time in fixes.time] == ["2017-10-04 18", "2017-10-05 00"]


def test_times_of_2000_without_their_zeros_are_no_spreadsheets_days():
    fixes = read("storm_id,time,lat,lon\n0001,50518,20,135.5\n0001,50600,21,135.5\n").fixes
    assert [f"{time:%F %H}" for time in fixes.time] == ["2000-05-05 18", "2000-05-06 00"]


@pytest.mark.parametrize(
    "text", ["2018-09-24", "2018/9/24", "2018.9.24", "2018年9月24日", "20180924"]
)
def test_the_day_of_a_filter(text):
    assert values.day(text) == dt.date(2018, 9, 24)


@in_readers("tracks", "ibtracs", "sites")
@pytest.mark.parametrize(
    "cell", ["", "NA", "n/a", "#N/A", "<NA>", "NaN", "null", "None", "-", "---", "欠測"]
)
def test_missing_values(reader, cell):
    pressure = reader({**USUAL, "pressure": cell})["pres_hpa"]
    assert str(pressure) in ("nan", "<NA>")


@in_readers("tracks", "ibtracs")
@pytest.mark.parametrize("cell", ["1004.0", "1004,0", "1,004", "1 004", "1.004e+03", "1004 hPa"])
def test_quantities(reader, cell):
    assert reader({**USUAL, "pressure": cell})["pres_hpa"] == 1004


@in_readers("tracks", "ibtracs", "sites")
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("cell", ["31.9", " 31.9 ", '"31.9"', ' "31,9" '])
def test_cells(reader, separator, cell):
    assert reader({**USUAL, "lat": cell}, separator)["lat"] == 31.9


@in_readers("tracks", "sites")
@pytest.mark.parametrize(
    "position",
    [
        {"clat": "31.9", "clon": "135.2"},
        {"Y": "31.9", "X": "135.2"},
        {"中心緯度": "31.9", "中心経度": "135.2"},
        {"eye_lat": "31.9", "eye_lon": "135.2"},
        {"緯度【度】": "31.9", "経度【度】": "135.2"},
        {"lat": "31.9", "N/S": "N", "lon": "135.2", "E/W": "E"},
        {"緯度": "31", "分": "54", "経度": "135", "(分)": "12"},
        {"LatD": "31", "LatM": "54", "LatS": "0", "LonD": "135", "LonM": "12", "LonS": "0"},
    ],
    ids=lambda position: " ".join(position),
)
def test_headings_of_a_position(reader, position):
    found = reader({"time": USUAL["time"], **position, "pressure": "1004"})
    assert (found["lat"], found["lon"]) == (31.9, 135.2)


@in_readers("tracks", "sites")
@pytest.mark.parametrize(
    "west", [{"西経": "179.5"}, {"lon (°W)": "179.5"}, {"lon": "179.5", "E/W": "W"}]
)
def test_a_heading_or_a_column_may_say_west(reader, west):
    found = reader({"time": USUAL["time"], "lat": "31.9", **west, "pressure": "1004"})
    assert found["lon"] % 360 == 180.5
