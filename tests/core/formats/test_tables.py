"""Tables of tracks are read by their headings."""

import datetime as dt

import pandas as pd
import pytest

import geocore
from support import invented
from support.data import real
from support.frames import assert_same_records, messages, read
from support.invented import Fix

# One storm of two fixes in JMA's columns. A single value stands for both rows.
JMA = {
    "年": 2040,
    "月": 8,
    "日": 1,
    "時（UTC）": (0, 18),
    "台風番号": 4007,
    "台風名": "TEST",
    "階級": 5,
    "緯度": (20.5, 22.0),
    "経度": (135.0, 134.2),
    "中心気圧": 955,
    "最大風速": (80, 105),
    "50KT長径方向": 9,
    "50KT長径": 60,
    "50KT短径": 60,
    "30KT長径方向": 1,
    "30KT長径": 200,
    "30KT短径": 150,
    "上陸": (0, 1),
}
TIME = ("年", "月", "日", "時（UTC）")
RADII = tuple(heading for heading in JMA if "KT" in heading)
ISO = ("2040-08-01 00:00", "2040-08-01 18:00")
ENGLISH = (
    "Year,Month,Day,Hour,Number,Name,Class,Lat,Lon,Pressure,Wind,"
    "50KT_dir,50KT_long,50KT_short,30KT_dir,30KT_long,30KT_short,Landfall"
)
DESCRIPTIONS = (
    "year,month,day,hour,International number ID,Name of the storm,grade,Latitude of the center,"
    "Longitude of the center,Central pressure,Maximum sustained wind speed,"
    + "".join(
        f"{part} radius of {knots}kt winds or greater,"
        for knots in (50, 30)
        for part in ("Direction of the longest", "The longeast", "The shortest")
    )
    + "Indicator of landfall or passage"
)


def table(without=(), added=None):
    """The storm without some of JMA's columns, and with others in front."""
    without = [without] if isinstance(without, str) else without
    kept = {heading: values for heading, values in JMA.items() if heading not in without}
    columns = [
        (heading, *(values if isinstance(values, tuple) else (values, values)))
        for heading, values in [*(added or {}).items(), *kept.items()]
    ]
    return "".join(",".join(map(str, row)) + "\n" for row in zip(*columns))


HEADER, _, ROWS = table().partition("\n")


def understood(text):
    """The one warning of a table, which must give the storm."""
    data = read(text)
    assert_same_records(data, read(table()))
    assert len(data.problems) == 1, messages(data)
    return messages(data)


def refusal(text):
    with pytest.raises(geocore.FormatError) as caught:
        read(text)
    return caught.value


def test_jmas_own_table_gives_its_values_and_no_warning():
    data = read(table())
    last = data.fixes.iloc[1]
    assert (last.storm_id, last["name"], f"{last.time:%F %H}") == (
        "204007",
        "TEST",
        "2040-08-01 18",
    )
    assert (last.lat, last.lon, last.wind_kt, last.r30_long, last.landfall) == (
        22,
        134.2,
        105,
        200,
        1,
    )
    assert data.problems == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "header",
    [
        ENGLISH,
        ENGLISH.upper(),
        DESCRIPTIONS,
        DESCRIPTIONS.replace(" ", "."),
        "yr,mo,dy,hr_utc,intlNo,stormName,grade,latitude,long,mslp,maxWindKt,"
        "dir50,long50,short50,r30_dir,r30_long_nm,r30_short_nm,landfall",
        "年,月,日,時刻(世界時),国際番号,名前,階級,北緯(度),東経(度),気圧[mb],風速(ノット),"
        "暴風域方向,暴風域長径,暴風域短径,強風域方向,強風域長径(海里),強風域短径,上陸",
    ],
)
@pytest.mark.parametrize("step", [1, -1], ids=["in order", "reversed"])
@pytest.mark.parametrize("separator", ",;\t")
def test_headings_in_either_language_and_any_order(header, step, separator):
    lines = (separator.join(line.split(",")[::step]) for line in f"{header}\n{ROWS}".splitlines())
    warning = understood("Typhoons of 2040\n\n" + "\n".join(lines))
    assert "line 3: the table was read by its headings" in warning
    assert "by its place" not in warning


@pytest.mark.parametrize("separator", ",\t ")
@pytest.mark.parametrize("index", [None, "", '""', "Unnamed: 0", "No"])
def test_a_row_index_and_the_names_that_r_makes(index, separator):
    headings = HEADER.replace("（UTC）", ".UTC.").replace(",50", ",X50").replace(",30", ",X30")
    first = [] if index is None else [f'"{index}"' if " " in index else index]
    lines = [[*first, *(f'"{each}"' for each in headings.split(","))]]
    lines += [[f'"{count}"', *row.split(",")] for count, row in enumerate(ROWS.split(), 1)]
    assert "ignored" in understood("\n".join(separator.join(line) for line in lines))


@pytest.mark.slow
@pytest.mark.parametrize(
    "columns",
    [
        {"日時（UTC）": ("2040-08-01 00:00:00", "2040-08-01 18:00:00")},
        {"time": ("2040-08-01", "2040-08-01 18:00:00")},
        {"time": ("2040-08-01T00:00:00Z", "2040-08-01T18:00:00.000Z")},
        {"time": ("2040-08-01 09:00+09:00", "2040-08-02 02:00+0800")},
        {"time_jst": ("2040/8/1 9:00", "2040/8/2 3:00")},
        {"Time (UTC+8)": ("2040/8/1 8:00", "2040/8/2 2:00")},
        {"time (+09:00)": (2040080109, 2040080203)},
        {"Time of analysis": (40080100, 40080118)},
        {"YYYYMMDDHH": (2040080100, 2040080118)},
        {"datetime": (204008010000, 204008011800)},
        {"日時(日本時間)": ("2040年8月1日9時", "2040年08月02日 03時00分")},
        {"time (dd/mm/yyyy)": ("1/8/2040 0:00", "1/8/2040 18:00")},
        {"time (m/d/yyyy)": ("8/1/2040 12:00 AM", "8/1/2040 6:00 PM")},
        {"time": ("01-Aug-2040 00:00", "01-Aug-2040 18:00")},
        {"date": "2040-08-01", "hour": (0, 18)},
        {"year": '"2,040"', "month": 8, "day": 1, "hour": (0, 18)},
        {"Date": 20400801, "Time": ("0000", "1800")},
        {"日付": ("2040/8/1", "2040/8/2"), "時刻(JST)": ("9:00", "3:00")},
        {"年": 2040, "月": 8, "日": (1, 2), "時（JST）": (9, 3)},
        {"time (JST)": ("2040-08-01 10:00", "2040-08-01 11:00"), "time (UTC)": ISO},
        {"年": 2040, "月": 8, "日": (1, 2), "時(JST)": (9, 3), "UTC": ISO},
        {"Year": 2040, "Month": "Aug", "Day": 1, "Hour": (0, 18), "Date": "8/1/40 0:00"},
    ],
    ids=str,
)
def test_times(columns):
    assert "times are from" in understood(table(TIME, columns))


def test_a_day_after_the_twelfth_shows_the_order_of_a_date():
    data = read(table(TIME, {"time": ("12/8/2040 18:00", "13/8/2040 0:00")}))
    assert [f"{time:%m-%d}" for time in data.fixes.time] == ["08-12", "08-13"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("without", "added", "said"),
    [
        ("最大風速", {"最大風速(m/s)": (41, 54)}, "winds are in m/s, converted to whole kt"),
        ("最大風速", {"最大風速.m.s.": (41.2, 54.0)}, "winds are in m/s"),
        ("最大風速", {"wind_kmh": (148, 194)}, "winds are in km/h"),
        ("最大風速", {"wind": (80, 105)}, "winds are in kt (assumed)"),
        ("最大風速", {"wind_ms": (40, 55), "wind_kt": (80, 105)}, "ignored: 'wind_ms'"),
        (RADII[4:], {"30KT長径(km)": 370, "30KT短径(km)": 278}, "radii are in km"),
        (("緯度", "経度"), {"lat": (205, 220), "lon": (1350, 1342)}, "tenths of a degree"),
        (("緯度", "経度"), {"lat (0.1°)": (205, 220), "lon_x10": (1350, 1342)}, "tenths"),
        (("緯度", "経度"), {"lat": ("20.5N", "22N"), "lon": ("135°E", "134.2E")}, "other names"),
        ("階級", {"grade": ("Typhoon (TY)", "ty")}, "other names"),
        ("階級", {"Category": "Typhoon"}, "'Category' is the grade"),
        (RADII[::3], {"r50_dir": "(symmetric circle)", "r30_dir": ("NE", "北東")}, "other names"),
        ("上陸", {"landfall": ("", "#")}, "other names"),
        ("上陸", {"landfall": ("NA", "#")}, "other names"),
        ("上陸", {"landfall": ("FALSE", "True")}, "other names"),
        ("台風番号", {"storm_id": (204007, "T4007")}, "other names"),
        ("台風番号", {"No": 7}, "'No' numbers the storms within their year"),
        ("台風番号", {"International number": 4007, "Tropical cyclone number": 9}, "ignored"),
        ("中心気圧", {"Pressure (h Pa)": "9.55e+02"}, "other names"),
        ((), {"memo": '"two\nlines"'}, "ignored: 'memo'"),
        ("最大風速", {'"最大風速\n(m/s)"': (41, 54)}, "winds are in m/s"),
        ((), {"memo": "seen from a ship", "lat": 1}, "ignored: 'memo', 'lat'"),
    ],
    ids=str,
)
def test_units_words_and_extra_columns(without, added, said):
    assert said in understood(table(without, added))


@pytest.mark.parametrize(
    ("word", "grade"),
    [
        ("熱帯低気圧", 2),
        ("Tropical Storm", 3),
        ("台風(STS)", 4),
        ("Extra-tropical Cyclone", 6),
        ("L", 6),
        ("Just entering into the responsible area of RSMC Tokyo-Typhoon Center", 7),
        ("Tropical Cyclone of TS intensity or higher", 9),
        ("台風", 9),
    ],
)
def test_grades_in_words(word, grade):
    assert read(table(("階級", "最大風速"), {"grade": word})).fixes.grade.tolist() == [grade] * 2


def test_a_row_of_units_belongs_to_the_headings():
    header, _, rows = table("最大風速", {"wind": (41, 54)}).partition("\n")
    assert "winds are in m/s" in understood(f"{header}\nm/s,,,,UTC\n{rows}")


def test_a_first_row_that_begins_with_words_is_no_title():
    assert len(read(table(("台風名", "階級"), {"name": "Test", "grade": "TY"})).fixes) == 2


def test_missing_columns_and_values_are_null():
    data = read(table(("中心気圧", "最大風速", *RADII), {"pressure": ("NA", "nan")}))
    assert data.fixes[["pres_hpa", "wind_kt", "r50_long", "r30_dir"]].isna().all(axis=None)
    assert "missing, so NULL: maximum wind, 50 kt radii, 30 kt radii" in messages(data)


def test_unknown_headings_among_jmas_columns_are_read_by_their_place():
    header = ENGLISH.partition("50KT")[0] + "dir,long,short,dir,long,short,mark"
    assert "'mark' is the landfall mark, by its place" in understood(f"{header}\n{ROWS}")


def test_each_part_of_a_merged_table_has_its_own_header():
    other = table(("台風番号", "最大風速"), {"storm number": 4008, "wind (m/s)": (41, 54)})
    data = read(table() + other + other.replace("4008", "4009"))
    assert data.tracks.storm_id.tolist() == ["204007", "204008", "204009"]
    assert data.fixes.wind_kt.tolist() == [80, 105] * 3
    assert [problem.line for problem in data.problems] == [4]


@pytest.mark.parametrize(("serial", "storm_id"), [(1, "204101"), (25, "204025")])
def test_a_serial_number_keeps_its_season_across_the_new_year(serial, storm_id):
    added = {"time": ("2040-12-31 18:00", "2041-01-01 00:00"), "号": serial}
    assert read(table((*TIME, "台風番号"), added)).tracks.storm_id.tolist() == [storm_id]


def test_storms_without_numbers_are_told_apart_by_name_and_time():
    text = table("台風番号")
    rows = text.partition("\n")[2]
    other = rows.replace("TEST", "OTHER").replace(",8,1,", ",8,2,")
    data = read(text + other + rows.replace("2040", "2046"))
    assert data.tracks.storm_id.tolist() == ["2040-0801-00", "2040-0802-00", "2046-0801-00"]
    assert data.tracks.name.tolist() == ["TEST", "OTHER", "TEST"]
    assert "told apart by name and time" in messages(data)


@pytest.mark.parametrize("change", [(",8,1,", ",8,9,"), ("135.0", "150.0")])
def test_storms_that_name_and_time_do_not_tell_apart_are_an_error(change):
    text = table(("台風番号", "台風名"))
    error = refusal(text + text.partition("\n")[2].replace(*change))
    assert "line 4: no heading names the storms' numbers" in str(error)
    assert "name their source in a column 'agency'" in str(error)


def test_taifus_own_fixes_read_back(tmp_path):
    fixes = [
        Fix(0, 179, 20, grade=2, wind=0),
        Fix(6, 181, 21, r50=(0, 0, 0), r30=(2, 200, 100), landfall=True),
        Fix(12, 182, 22, grade=9, wind=None),
    ]
    data = read(invented.storm(fixes))
    data.to_file(tmp_path / "out.csv")
    again = geocore.read(tmp_path / "out_fixes.csv")
    pd.testing.assert_frame_equal(again.fixes.to_wkb(), data.fixes.to_wkb())


@pytest.mark.parametrize(
    ("without", "added", "said"),
    [
        ("最大風速", {"wind": 80, "vmax": 85}, "'wind' (column 1) and 'vmax' (column 2) both"),
        ("最大風速", {"wind (mph)": 90}, "'wind (mph)' states the unit 'mph'"),
        ("最大風速", {"wind (Beaufort)": 12}, "states the unit 'beaufort'"),
        ("最大風速", {"最大風速(m/s)": (80, 105)}, "'最大風速(m/s)' says m/s, but a wind of 105"),
        ("最大風速", {"wind (km/h)": (65, 80)}, "'wind (km/h)' says km/h"),
        ("最大風速", {"最大風速": (41, 44)}, "'最大風速' states no unit, but a wind of 41 kt"),
        (RADII, {"長径(km)": 370}, "'長径(km)' does not say of which wind"),
        (RADII[3], {"r30_dir (deg)": 45}, "'r30_dir (deg)' states the unit"),
        (TIME[3], {"時（UTC）": (9, 15)}, "'時(UTC)' says UTC, but its hours are mostly 9, 15"),
        (TIME[3], {"hour": (3, 21)}, "'hour' states no time zone"),
        (TIME[3], {"時（JST）": (0, 18)}, "Write (UTC) in the heading"),
        (TIME[3], {"hour (local)": (0, 18)}, "'hour (local)' states the time zone 'local'"),
        (TIME[3], {}, "no headings give a date and an hour"),
        (TIME, {"date": "2040-08-01"}, "'date' has dates without hours"),
        (TIME, {"time": ("8/1/2040 0:00", "8/1/2040 6:00")}, "do not show the order of day"),
        (TIME, {"time (JST)": "2040-08-01T00:00Z"}, "'time (JST)' is in JST, but has"),
        (TIME, {"time": ISO, "datetime": ISO[::-1]}, "give different times"),
        (TIME, {"date (JST)": "2040-08-01", "hour (UTC)": 0}, "in different time zones"),
        (("緯度", "経度"), {"緯度": 135.0, "経度": 20.5}, "seem to be swapped"),
        (("緯度", "経度"), {"緯度": 1350, "経度": 205}, "seem to be swapped"),
        (("緯度", "経度"), {"lat (deg)": 205, "lon (deg)": 1350}, "seem to be tenths"),
        (("緯度", "経度"), {"lat (0.1 deg)": 20, "lon": 135}, "seem to be degrees"),
        ("緯度", {}, "no heading names the latitude"),
        ("台風番号", {"storm id": 1234}, "'storm id' has 1234 for a storm of 2040"),
    ],
    ids=str,
)
def test_an_ambiguous_or_contradicted_heading_is_an_error(without, added, said):
    error = refusal("A title\n" + table(without, added))
    assert said in str(error)
    assert (error.line, len(error.problems)) == (2, 1)


def test_kilometres_under_a_heading_without_a_unit_are_an_error():
    fixes = [Fix(6 * i, 135, 20, r30=(9, km, km)) for i, km in enumerate((278, 296, 333))]
    assert "Write (km)" in str(refusal(invented.TABLE_HEADER + invented.table(fixes)))


def test_a_date_beside_two_hours_must_be_that_of_the_one_in_utc():
    header = "年,月,日,時(JST),時(UTC),台風番号,緯度,経度\n"
    hours = [(15, 6), (21, 12), (3, 18), (9, 0)]

    def dated(*days):
        rows = (f"2040,8,{day},{jst},{utc},4007,20,135\n" for day, (jst, utc) in zip(days, hours))
        return header + "".join(rows)

    assert read(dated(1, 1, 1, 2)).fixes.time.dt.day.tolist() == [1, 1, 1, 2]
    assert "the dates do not go with '時(UTC)'" in str(refusal(dated(1, 1, 2, 2)))


@pytest.mark.parametrize(
    "header", [HEADER.replace("緯度,経", ""), DESCRIPTIONS.replace(",", " "), "Year, lat and lon"]
)
def test_jmas_rows_under_a_header_that_does_not_fit_are_read_by_position(header):
    assert_same_records(read(f"{header}\n{ROWS}"), read(table()))


def test_a_garbled_header_that_states_another_unit_is_an_error():
    header = HEADER.replace("UTC", "JST").encode("ascii", "replace").decode()
    assert "the header cannot be read, but has 'JST'" in str(refusal(f"{header}\n{ROWS}"))


def test_hours_between_the_main_ones_are_no_contradiction():
    fixes = [Fix(3 + 3 * i, 135, 20) for i in range(17)]
    data = read(invented.TABLE_HEADER + invented.table(fixes))
    assert data.fixes.time[0].replace(tzinfo=None) == invented.START + dt.timedelta(hours=3)


def test_a_damaged_row_costs_only_itself():
    text = table(TIME, {"time": (ISO[0], "2040-08-32 18:00")})
    assert (refusal(text).line, refusal(text).field) == (3, "time")
    assert len(read(text, skip_bad=True).fixes) == 1


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon\nNaha,26.2,127.7\n",
        "time,latitude,longitude,depth,mag,id\n2040-08-01T00:00Z,35.1,140.2,10,4.5,4001\n",
        "name,time,lat,lon,wind,pressure,temp\nNaha,2040-08-01 00:00,26.2,127.7,40,990,28\n",
        "station,storm_id,time,lat,lon,wind\nNaha,204007,2040-08-01 00:00,26.2,127.7,40\n",
        "agency,id,time,lat,lon\nCity buses,17,2040-08-01 00:00,26.2,127.7\n",
        "track_id,time,lat,lon,ele\n17,2040-08-01 00:00,26.2,127.7,40\n",
        "fcst_id,storm_id,time,lat,lon,wind_kt\nF1,204007,2040-08-01 00:00,26.2,127.7,40\n",
    ],
)
def test_other_tables_are_not_taken_for_tracks(text):
    assert "this is not a" in str(refusal(text))


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    ["english_extra_column", "from_r", "jst", "km", "metres_a_second", "one_time_column"],
)
def test_the_collected_cases_give_the_clean_table(case):
    data = geocore.read(real(f"cases/table_{case}.csv"))
    assert_same_records(data, geocore.read(real("cases/table_clean.csv")))
    assert len(data.problems) == 1


@pytest.mark.parametrize(
    "position",
    [
        {"緯度(度)": 20, "緯度(分)": 30, "経度(度)": 135, "経度(分)": 12},
        {"lat": 20, "lon": 135, "lat_min": 30, "lon_min": 12},
        {"lat": 20, "X": 30, "lon": 135, "X.1": 12},
    ],
)
def test_minutes_of_a_position_are_never_dropped(position):
    data = read(table(("緯度", "経度"), position))
    assert data.fixes[["lat", "lon"]].values.tolist() == [[20.5, 135.2]] * 2
    assert "the latitude is from" in messages(data)


@pytest.mark.parametrize(
    ("position", "said"),
    [
        ({"lat": 20, "a": 30, "lon": 135, "b": 12}, "'a' seems to hold the minutes of a position"),
        (
            {"lat": 20, "lat_min": 60, "lon": 135, "lon_min": 0},
            "line 2, column 4.*found 60 minutes",
        ),
        ({"lat": 95, "lat_min": 30, "lon": 135, "lon_min": 0}, "latitude: found '95'"),
        ({"from_lat": 20.5, "to_lat": 21.5, "lon": 135.5}, "could each be the latitude"),
    ],
)
def test_a_doubtful_position_is_refused(position, said):
    with pytest.raises(geocore.FormatError, match=said):
        read(table(("緯度", "経度"), position))


@pytest.mark.parametrize(
    "position",
    [
        {"lat": 20.5, "lon": 135.2, "direction": "W"},
        {"lat": 205, "N/S": "N", "lon": 1352, "E/W": "E"},
        {"lat": 205, "lon": 1352, "": 12},
        {"y": 205, "x": 1352},
    ],
)
def test_what_stands_beside_a_position_does_not_move_it(position):
    data = read(table(("緯度", "経度"), position))
    assert data.fixes[["lat", "lon"]].values.tolist() == [[20.5, 135.2]] * 2


def test_whole_degrees_beside_other_small_numbers_are_read():
    data = read(table(("緯度", "経度"), {"lat": 20, "lon": 135, "speed": 12, "rank": 3}))
    assert data.fixes[["lat", "lon"]].values.tolist() == [[20, 135]] * 2


def test_positions_between_fixes_are_not_read_back_as_fixes(taifu):
    text = invented.simple_storm()
    written = taifu("convert", "-", "--step", "1h", "--layers", "fixes", "-o", "-", input=text)
    data, expected = read(written.stdout), read(text)
    assert written.stdout.count("\n") > 2 * len(expected.fixes)
    assert "rows marked in 'interp' are no fixes" in messages(data)
    assert data.fixes.time.tolist() == expected.fixes.time.tolist()
    assert data.swaths.area_km2.tolist() == expected.swaths.area_km2.tolist()


@pytest.mark.parametrize("heading", ["intp", "interpolated", "is_interp", "補間"])
def test_rows_marked_as_interpolated_are_left_out(heading):
    rows = [f"2040,8,1,{hour},3,20.{hour},130.0,990,40,{int(hour % 6 > 0)}\n" for hour in range(7)]
    data = read(f"year,month,day,hour,grade,lat,lng,pressure,wind,{heading}\n" + "".join(rows))
    assert data.fixes.lat.tolist() == [20, 20.6]
    assert f"rows marked in '{heading}' are no fixes" in messages(data)
