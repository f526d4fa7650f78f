"""The tables, frames and layers that sites come in."""

import csv
import datetime
import io
import shutil
import subprocess
import sys

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import geocore
from geocore.sites import from_features, is_table
from support.data import ROOT, SAMPLE_TRACKS, real
from support.sites import POINT, read, rows


@pytest.fixture
def table(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "sites.csv").write_bytes(text.encode(encoding))
        return tmp_path / "sites.csv"

    return save


@pytest.mark.parametrize(
    "content",
    [
        "name,lon,lat\n神戸,135.2,34.7\n".encode(),
        "Ports\n\nLatitude (°N),LONGITUDE, Port Name\n34.7°N,135.2 E,神戸\n".encode("utf-8-sig"),
        "地点名,緯度,経度\r\n神戸,３４.７,135.2\r\n".encode("cp932"),
        "Name\tX\tY\n神戸\t135.2\t34.7\n".encode("utf-16"),
        "name;lng;lat\n神戸;135,2;34,7\n;;\n".encode(),
        'id,name,lon,lat\n1,神戸,"135,2","34,7"\n'.encode(),
    ],
)
def test_site_tables_as_people_save_them(sample, tmp_path, content):
    (tmp_path / "sites.csv").write_bytes(content)
    expected = sample.exposure({"神戸": (135.2, 34.7)})
    pd.testing.assert_frame_equal(
        sample.exposure(tmp_path / "sites.csv")[expected.columns], expected
    )


def test_western_names_are_not_taken_for_japanese(sample, tmp_path):
    (tmp_path / "sites.csv").write_bytes("name,lon,lat\nZürich,135.2,34.7\n".encode("cp1252"))
    with pytest.warns(UserWarning, match="read as Western"):
        assert sample.exposure(tmp_path / "sites.csv").site[0] == "Zürich"


def test_a_heading_may_name_the_hemisphere(sample, tmp_path):
    (tmp_path / "sites.csv").write_text("name,lon (°W),lat (S)\nApia,171.76,13.83\n")
    assert sample.exposure(tmp_path / "sites.csv", 4000).geometry[0].coords[0] == (-171.76, -13.83)


def test_a_doubtful_code_page_is_not_guessed_in_silence(sample, tmp_path):
    (tmp_path / "sites.csv").write_bytes("name,lon,lat\n부산,135.2,34.7\n".encode("cp949"))
    with pytest.warns(UserWarning, match="If names look wrong"):
        sample.exposure(tmp_path / "sites.csv")


def test_frames_and_layers_in_any_crs(sample, tmp_path):
    frame = gpd.GeoDataFrame(
        {"名称": ["神戸"]}, geometry=[shapely.Point(135.2, 34.7)], crs=4326
    ).to_crs(6673)
    frame.to_file(tmp_path / "sites.gpkg")
    expected = sample.exposure({"神戸": (135.2, 34.7)})
    for sites in (
        frame,
        tmp_path / "sites.gpkg",
        pd.DataFrame({"lon": [135.2], "lat": [34.7]}, ["神戸"]),
        pd.Series({"lat": 34.7, "lon": 135.2}, name="神戸"),
        pd.Series({"name": "神戸", "lat": 34.7, "lon": 135.2}, name=7),
    ):
        pd.testing.assert_frame_equal(sample.exposure(sites)[expected.columns], expected)


@pytest.mark.parametrize(
    ("sites", "words"),
    [
        ("name,lon,lat\nKobe,34.7,135.2\n", "line 2.*swapped"),
        ("name,lon,lat\nKobe,84000,-144000\n", "impossible"),
        ("name,lon,lat\nKobe,,34\n", "line 2, column 2, lon"),
        ("name,lon,lat\nKobe,135,2,34,7\n", "more cells than headings"),
        ("Kobe,135.2,34.7\n", "no longitude and latitude headings"),
        ("name,lon,lat\n", "no sites"),
        ("name,lon,lat,,\nKobe,135,21,34,68\n", "more cells than headings"),
        ('name,lon,lat\n"Kobe,135,34\nNaha,127,26\n"Kure",132,34\n', "quote is not closed"),
        (pd.Series({"east": 135, "north": 34}), "no lon and lat columns"),
        (gpd.GeoDataFrame(geometry=[shapely.Point(135, 34)]), "no CRS"),
        ((135, 34, 0), r"sites are \(lon, lat\)"),
    ],
)
def test_bad_sites_name_the_cause(sample, tmp_path, sites, words):
    if isinstance(sites, str):
        (tmp_path / "sites.csv").write_text(sites)
        sites = tmp_path / "sites.csv"
    with pytest.raises(geocore.TaifuError, match=words):
        sample.exposure(sites)


IN_SEVERAL_COLUMNS = [
    "名称,緯度(度),緯度(分),経度(度),経度(分)\n乙,33,15,132,45",
    "名称,緯度（度）,緯度（分）,経度（度）,経度（分）\n乙,３３,１５,１３２,４５",
    "名称,緯度,,経度,,水深\n乙,33,15,132,45,9",
    "名称,緯度,,経度,\n乙,33,15,132,45",
    "名称,緯度,緯度,経度,経度\n乙,33,15,132,45",
    "名称,緯度,分,経度,分,水深\n乙,33,15,132,45,9",
    "名称,北緯,分,秒,東経,分,秒\n乙,33,15,0,132,45,0",
    "名称,緯度,緯分,経度,経分\n乙,33度,15分,132度,45分",
    "名称,緯度,,経度,\n,度,分,度,分\n乙,33,15,132,45",
    "名称,緯度,,,経度,,\n,(度),(分),(秒),(度),(分),(秒)\n乙,33,15,0,132,45,",
    "name,lat,lat,lon,lon\n,deg,min,deg,min\n乙,33,15,132,45",
    "name,lat,lon\n,degrees_north,degrees_east\n乙,33.25,132.75",
    "name,lat_deg,lat_m,lon_deg,lon_m\n乙,33,15,132,45",
    "name,LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n乙,33,15,0,N,132,45,0,E",
    "name,lat_deg,lon_deg,lat_min,lon_min\n乙,33.0,132.0,15,45",
    "name,Latitude Degrees,Latitude Minutes,Longitude Degrees,Longitude Minutes\n乙,33,15,132,45",
    "name,depot_lat,depot_lat_min,depot_lon,depot_lon_min\n乙,33,15,132,45",
    "経度(分),経度(度),緯度(分),緯度(度),名称\n45,132,15,33,乙",
    # Decimal columns win, and a bounding box holds no minutes.
    "name,緯度(度),緯度(分),経度(度),経度(分),lat,lon\n乙,33,0,132,0,33.25,132.75",
    "name,lat,lon,lat_deg,lat_min,lon_deg,lon_min\n乙,33.25,132.75,33,0,132,0",
    "name,lat,lon,lat_min,lat_max\n乙,33.25,132.75,33,34",
    "name,X,Y,緯度,分,経度,分\n乙,-5000,8000,33,15,132,45",
]


@pytest.mark.parametrize("text", IN_SEVERAL_COLUMNS)
def test_positions_in_several_columns(table, text):
    assert rows(read(table(text))) == [("乙", 132.75, 33.25)]
    assert rows(read(pd.read_csv(io.StringIO(text)))) == [("乙", 132.75, 33.25)]


@pytest.mark.parametrize(
    "text",
    [
        "名称,緯度,,経度\n乙,33,15,132,45",
        '"name,lat,lon"\n"乙,33.25,132.75"',
        "港の一覧\n名称,位置,\n,緯度,経度\n乙,33.25,132.75",
        '名称,"緯度\n(度)","緯度\n(分)","経度\n(度)","経度\n(分)"\n乙,33,15,132,45',
        "Ports by latitude, and by longitude\nname,lat,lon\n乙,33.25,132.75",
        'name  lat  lon\n  "乙"  33.25   132.75 ',
    ],
)
def test_headings_as_spreadsheets_save_them(table, text):
    assert rows(read(table(text))) == [("乙", 132.75, 33.25)]


def test_a_frame_with_two_levels_of_headings():
    frame = pd.read_csv(
        io.StringIO("名称,緯度,,経度,\n,度,分,度,分\n乙,33,15,132,45"), header=[0, 1]
    )
    sites = read(frame)
    assert rows(sites) == [("乙", 132.75, 33.25)]
    assert list(sites.columns) == ["名称", "緯度 (度)", "緯度 (分)", "経度 (度)", "経度 (分)"]


@pytest.mark.parametrize(
    ("cell", "degrees"),
    [
        *(
            (cell, 33.25)
            for cell in ("33°15′N", "北緯33度15分", "N33.25", "Ｎ３３°１５′", "33 15 N")
        ),
        *((cell, 33.25) for cell in ("33-15N", "33:15:00", "33º15’00”", "3.325E+01", "'33.25")),
        *(
            (cell, -33.25)
            for cell in ("33°15′S", "南緯３３度１５分", "-33°15′", "−33.25", "s 33.25")
        ),
        ("33°15'36\"N", 33.26),
        ("33°15′.6N", 33.26),
        ("33度15分36秒", 33.26),
        ("-0°30′", -0.5),
    ],
)
def test_a_latitude_in_one_cell(table, cell, degrees):
    assert read(table(f"name,lat,lon\nA,{cell},132")).lat.tolist() == [degrees]


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lat_min,lon,lon_min\nA,-0,30,-171,45",
        "name,lat,lat_min,lon,lon_min\nA,0,-30,-171,-45",
        "name,lat,lat_min,lon,lon_min\nA,0,30S,W171,45",
        "name,南緯,分,西経,分\nA,0,30,171,45",
        "name,lat,,,lon,,\nA,0,30,S,171,45,W",
        "name,lat,N/S,lon,E/W\nA,0.5,S,171.75,W",
        "name,lat,lon,lat_dir,lon_dir\nA,0.5,171.75,S,W",
        "name,lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\nA,-0,30,0,-171,45,0",
    ],
)
def test_south_and_west_carry_to_the_minutes(table, text):
    assert rows(read(table(text))) == [("A", -171.75, -0.5)]


@pytest.mark.parametrize(
    "headings",
    [
        "lat (south is negative),lon (+E -W),depth",
        "緯度(南緯は負),経度(西経は負),水深",
        "lat (Smith's survey),lon (from W. Smith),depth",
        "lat,lon,m",
    ],
)
def test_a_remark_in_a_heading_changes_no_position(table, headings):
    assert rows(read(table(f"name,{headings}\nA,33,132,9"))) == [("A", 132, 33)]


def test_minus_zero_in_a_frame():
    frame = pd.DataFrame({"lat": [-0.0], "lat_min": [30], "lon": [10], "lon_min": [0]})
    assert read(frame).lat.tolist() == [-0.5]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lat,lat_min,lon,lon_min\n33,60,132,0", "lat_min: found 60 minutes, expected less than"),
        ("lat,lat_min,lon,lon_min\n33.25,15,132,0", "15 minutes beside 33.25 degrees"),
        ("lat,,lon,\n33.25,15,132.75,45", "15 minutes beside 33.25 degrees"),
        ("lat,lat_min,lon,lon_min\n33,,132,0", "minutes are missing"),
        ("lat,lat_min,lon,lon_min\n33,-15,132,0", "sign on the degrees"),
        ("lat,lat_min,lon,lon_min\n33°15′,15,132,0", "each unit once"),
        ("lat,lat_sec,lon\n33,15,132", "'lat_sec' holds seconds"),
        ("lat,,lon,name\n33,15,132,A", "column 2 has no heading"),
        ("lat,lon\n33°15′61″,132", "61 seconds"),
        ("lat,lon\n132°E,33°N", "swapped"),
        ("lat,lon\n-33N,132", "both hemispheres"),
        ("lat,NS,lon\n33,S,132\n34,?,132", "expected N or S"),
        ("緯度(度分),経度(度分)\n33.15,132.45", "under a heading of degrees and minutes"),
        ("from_lat,from_lon,to_lat,to_lon\n1,2,3,4", "could each be the longitude"),
    ],
)
def test_doubtful_positions_are_refused(table, text, words):
    for given in (table(text), pd.read_csv(io.StringIO(text))):
        with pytest.raises(geocore.FormatError, match=words):
            read(given)


@pytest.mark.parametrize(("a", "b"), [("a", "b"), ("lat_part", "lon_part")])
def test_possible_minutes_under_unknown_headings_are_pointed_out(table, a, b):
    path = table(f"name,lat,{a},lon,{b}\nA,33,15,132,45")
    assert rows(read(path, warns=[f"'{b}', '{a}' hold their minutes"])) == [("A", 132, 33)]


def test_minutes_before_their_degrees_are_pointed_out(table):
    read(table("name,分,経度,分,緯度\nA,45,132,15,33"), warns=["If '分' hold their minutes"])


@pytest.mark.parametrize(
    "headings",
    [
        "lat,X,lon,X.1",
        "lat,Unnamed: 2,lon,Unnamed: 4",
        "lat,...3,lon,...5",
        "lat,Column3,lon,Column5",
        "lat,field_3,lon,field_5",
        "緯度,緯度.1,経度,経度.1",
        "lat...2,lat...3,lon...4,lon...5",
        "lat,lat_mn,lon,lon_mn",
    ],
)
def test_minutes_under_headings_that_a_program_made_up(table, headings):
    assert rows(read(table(f"name,{headings}\nA,33,15,132,45"))) == [("A", 132.75, 33.25)]


def test_projected_coordinates_beside_whole_degrees_are_no_minutes(table):
    assert rows(read(table("name,lon,lat,X,Y\nA,132,33,220000,3650000"))) == [("A", 132, 33)]


def test_two_pairs_of_positions_are_pointed_out(table):
    path = table("name,lat (new),lon (new),lat (old),lon (old)\nA,1.5,2.5,3.5,4.5")
    assert rows(read(path, warns=["The first was taken"] * 2)) == [("A", 2.5, 1.5)]


@pytest.mark.parametrize(
    ("headings", "cells", "taken", "warns"),
    [
        ("OID_,Main Port Name", ["7.0,East", "8.0,West"], ["East", "West"], None),
        ("支庁,観測所番号,観測所名", ["丙,1,東崎", "丁,2,西崎"], ["東崎", "西崎"], "観測所名"),
        ("都道府県名,施設名", ["丙県,東崎", "丁県,西崎"], ["東崎", "西崎"], "施設名"),
        ("pref,prefkana,capital", ["丙県,へい,甲", "丁県,てい,乙"], ["丙県", "丁県"], "pref"),
        ("cityyomi,berth", ["ひがし,東崎", "にし,西崎"], ["東崎", "西崎"], "berth"),
        ("フリガナ,県", ["ヘイ,丙県", "テイ,丁県"], ["丙県", "丁県"], "県"),
        ("region,berth", ["N,East", "S,West"], ["East", "West"], "berth"),
        ("city,plant_name", ["C,East", "D,West"], ["East", "West"], "plant_name"),
        ("key,name_alt,NAME", ["J-1,e,East", "J-2,w,West"], ["East", "West"], None),
        ("site,station_name", ["1,East", "2,West"], ["East", "West"], None),
        ("id,depth", ["27.0,3.5", "28.0,4.5"], ["27", "28"], None),
        ("name", ["1.1", "1.10"], ["1.1", "1.10"], None),
        ("id,name", ["1,", "2,"], ["1", "2"], "id"),
        ("depth", ["3.5", "4.5"], ["Site 1", "Site 2"], None),
    ],
)
def test_the_name_column_is_the_one_a_person_would_take(table, headings, cells, taken, warns):
    path = table(f"{headings},lon,lat\n" + "".join(f"{row},132.5,33.5\n" for row in cells))
    expected = [f"column {warns!r}. Choose another with --name-field"] if warns else []
    assert read(path, warns=expected).names.tolist() == taken


def test_the_case_of_readings_beside_names():
    sites = read(real("cases/sites_reading_beside_name.csv"), warns=["'pref'"])
    assert sites.names.tolist() == ["北岬県", "南岬県"]


def test_the_command_names_sites_as_they_were_typed(taifu):
    typed = ["--site", "135.23456,34.40", "--site", "135.23457, 34.4"]
    printed = taifu("summary", SAMPLE_TRACKS, *typed, "-o", "-").stdout
    names = {row["site"] for row in csv.DictReader(printed.splitlines())}
    assert names == {"135.23456, 34.40", "135.23457, 34.4"}


def test_a_name_field_decides(table):
    path = table("Code,name,lon,lat\n007,East,132.5,33.5")
    assert read(path, "code").names.tolist() == ["007"]
    with pytest.raises(geocore.FormatError, match=r"no column 'port'.*'Code', 'name', 'lon'"):
        read(path, "port")
    with pytest.raises(geocore.FormatError, match="have no columns"):
        read((132, 33), "port")


def test_repeated_names_are_told_apart_with_one_warning(table):
    lines = ["1,丙県,本町", "2,丁県,本町", "3,丙県,新町", "4,丙県,新町", ",,港", ",,港", ",,港 (1)"]
    path = table("code,pref,name,lon,lat\n" + "".join(f"{line},132.5,33.5\n" for line in lines))
    assert read(path, warns=["3 names are repeated"]).names.tolist() == [
        *("本町 (丙県)", "本町 (丁県)", "新町 (3)", "新町 (4)", "港 (2)", "港 (3)", "港 (1)")
    ]


@pytest.mark.parametrize(
    "text",
    [
        'name,lon,lat\n"Pier ""4"" , north" ,132,33',
        'name;lon;lat\nPier "4" , north;132;33',
        'name\tlon\tlat\n "Pier ""4"" , north"\t132\t33',
    ],
)
def test_quotes_in_a_name_keep_their_spaces(table, text):
    assert read(table(text)).names.tolist() == ['Pier "4" , north']


def test_a_japanese_list_with_half_width_kana_is_in_no_doubt(table):
    sites = read(table("名称,ｶﾅ,緯度,経度\n東崎,ﾋｶﾞｼｻﾞｷ,33.5,132.5", "cp932"))
    assert sites.columns["ｶﾅ"].tolist() == ["ﾋｶﾞｼｻﾞｷ"]


def test_a_total_and_rules_are_no_sites(table):
    path = table("name,lon,lat\n---,---,---\nA,10,20\nB,11,21\nTotal,21,41")
    assert read(path, warns=["line 5: the last row, 'Total'"]).names.tolist() == ["A", "B"]


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "sites.csv").write_bytes("名称,経度,緯度\n東崎,1,2\n".encode() + b"S\xe8te,3,4")
    sites = read(tmp_path / "sites.csv", warns=["line 3: a character is damaged"])
    assert sites.names.tolist() == ["東崎", "S\ufffdte"]


def kinds_and_values(sites):
    return {
        heading: (column.dtype.kind, [None if each != each else each for each in column.tolist()])
        for heading, column in sites.columns.items()
    }


def test_a_tables_own_columns_keep_their_order_and_types(table):
    text = "name;lon;lat;code;berths;depth;;note;Note;\nA;1,5;2;01;3;4,5;x;a;b;\nB;1;2;12;;NA;;;;"
    sites = read(table(text))
    assert list(kinds_and_values(sites).items()) == [
        ("name", ("O", ["A", "B"])),
        ("lon", ("f", [1.5, 1])),
        ("lat", ("i", [2, 2])),
        ("code", ("O", ["01", "12"])),
        ("berths", ("i", [3, None])),
        ("depth", ("f", [4.5, None])),
        ("column_7", ("O", ["x", None])),
        ("note", ("O", ["a", None])),
        ("Note_2", ("O", ["b", None])),
    ]
    assert np.ma.isMaskedArray(sites.columns["lat"])


def test_a_layers_own_columns_keep_their_types(tmp_path):
    columns = {
        "name": ["A", "B"],
        "code": ["12", None],
        "berths": pd.array([3, None], "Int64"),
        "depth": np.array([0.1, np.nan], "float32"),
        "open": [True, False],
    }
    frame = gpd.GeoDataFrame(columns, geometry=[POINT] * 2, crs=4326)
    frame.to_file(tmp_path / "sites.gpkg")
    for given in (frame, tmp_path / "sites.gpkg"):
        assert kinds_and_values(read(given)) == {
            "name": ("O", ["A", "B"]),
            "code": ("O", ["12", None]),
            "berths": ("i", [3, None]),
            "depth": ("f", [0.1, None]),
            "open": ("b", [True, False]),
        }


def test_features_take_plain_values():
    columns = {"id": [27.0], "built": [datetime.date(2001, 2, 3)], "": [None], "big": [2**70]}
    warnings = []
    sites = from_features([POINT.wkb], columns, warnings, "id")
    assert (rows(sites), warnings) == ([("27", 135, 34)], [])
    assert kinds_and_values(sites) == {
        "id": ("f", [27]),
        "built": ("M", [datetime.date(2001, 2, 3)]),
        "column_3": ("O", [None]),
        "big": ("O", [str(2**70)]),
    }


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize(
    ("encoding", "heading", "name", "warns"),
    [
        ("cp932", "港湾名", "能代表港", []),
        ("utf-8", "港名", "東崎港", []),
        ("cp1252", "name", "Sète", ["read as Western"]),
    ],
)
def test_a_shapefile_without_cpg(tmp_path, encoding, heading, name, warns, zipped):
    path = tmp_path / "layer" / "sites.shp"
    path.parent.mkdir()
    gpd.GeoDataFrame({heading: [name]}, geometry=[POINT], crs=4326).to_file(path, encoding=encoding)
    path.with_suffix(".cpg").unlink()
    if zipped:
        path = shutil.make_archive(tmp_path / "sites", "zip", path.parent)
    sites = read(path, warns=warns)
    assert (sites.names.tolist(), list(sites.columns)) == ([name], [heading])


@pytest.mark.parametrize("stem", ["!sites", "a;b", "no#1", "!作業/sites"])
@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".geojson"])
def test_layers_with_odd_file_names(tmp_path, stem, suffix):
    gpd.GeoDataFrame({"name": ["A"]}, geometry=[POINT], crs=4326).to_file(tmp_path / f"x{suffix}")
    (tmp_path / stem).parent.mkdir(exist_ok=True)
    for part in list(tmp_path.glob("x.*")):
        part.rename(tmp_path / f"{stem}{part.suffix}")
    sites = read(tmp_path / f"{stem}{suffix}")
    assert (rows(sites), sites.path) == ([("A", 135, 34)], tmp_path / f"{stem}{suffix}")


def test_one_of_several_layers_is_named_as_in_qgis(tmp_path):
    path = tmp_path / "sites.gpkg"
    for layer in ("ports", "plants"):
        gpd.GeoDataFrame({"name": [layer]}, geometry=[POINT], crs=4326).to_file(path, layer=layer)
    with pytest.raises(geocore.FormatError, match=r"'ports', 'plants'.*gpkg\|layername=ports"):
        read(path)
    with pytest.raises(geocore.FormatError, match="no layer 'piers'"):
        read(f"{path}|layername=piers")
    sites = read(f"{path}|layername=plants")
    assert (sites.names.tolist(), sites.path) == (["plants"], path)


def test_which_paths_are_tables():
    paths = ["a.CSV", "a.txt", "a", "a.gpkg", "a.shp", "a.gpkg|layername=b.csv"]
    assert [is_table(path) for path in paths] == [True] * 3 + [False] * 3


def test_sites_are_returned_as_they_are():
    sites = read([(200, 20), POINT])
    assert rows(sites) == [("Site 1", -160, 20), ("Site 2", 135, 34)]
    assert read(sites) is sites


def test_tables_and_features_need_no_data_frames(table):
    script = f"""
import sys
from geocore.sites import from_features, to_sites
assert not {{"shapely", "pyproj", "pandas", "pyogrio"}} & set(sys.modules)
to_sites(sys.argv[1], [])
from_features([{POINT.wkb}], {{}}, [])
assert not {{"pandas", "pyogrio"}} & set(sys.modules)
"""
    command = [sys.executable, "-c", script, table("lon,lat\n1,2")]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def test_jmas_list_of_stations_reads_as_it_is():
    sites = read(real("places/amedas_stations.csv"), warns=["'観測所名'", "names are repeated"])
    assert len(set(sites.names)) == 1324
    assert rows(sites)[0] == ("宗谷岬", 141.935, 45.52)
