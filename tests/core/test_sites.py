"""The forms that sites come in."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import geocore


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
    pd.testing.assert_frame_equal(
        sample.exposure(tmp_path / "sites.csv"), sample.exposure({"神戸": (135.2, 34.7)})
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
    ):
        pd.testing.assert_frame_equal(sample.exposure(sites), expected)


@pytest.mark.parametrize(
    ("sites", "words"),
    [
        ("name,lon,lat\nKobe,34.7,135.2\n", "line 2.*swapped"),
        ("name,lon,lat\nKobe,84000,-144000\n", "impossible"),
        ("name,lon,lat\nKobe,135,34\nKobe,136,34\n", "line 3.*'Kobe' is repeated"),
        ("name,lon,lat\nKobe,,34\n", "line 2, column 2, lon"),
        ("name,lon,lat\nKobe,135,2,34,7\n", "more cells than headings"),
        ("Kobe,135.2,34.7\n", "no longitude and latitude headings"),
        ("name,lon,lat\n", "no sites"),
        ("地点名,緯度(度),緯度(分),経度(度),経度(分)\n神戸,34,41.8,135,12.7\n", "minutes of arc"),
        ("name,lat_deg,lat_min,lon_deg,lon_min\nKobe,34,41.8,135,12.7\n", "minutes of arc"),
        ("name,lon,lat,,\nKobe,135,21,34,68\n", "more cells than headings"),
        ('name,lon,lat\n"Kobe,135,34\nNaha,127,26\n"Kure",132,34\n', "quote is not closed"),
        (pd.Series({"lon": 135, "lat": 34}), "sites are"),
        (gpd.GeoDataFrame(geometry=[shapely.Point(135, 34)]), "no CRS"),
        (gpd.GeoDataFrame(geometry=[shapely.box(0, 0, 1, 1)], crs=4326), "not one point"),
        ((135, 34, 0), r"sites are \(lon, lat\)"),
    ],
)
def test_bad_sites_name_the_cause(sample, tmp_path, sites, words):
    if isinstance(sites, str):
        (tmp_path / "sites.csv").write_text(sites)
        sites = tmp_path / "sites.csv"
    with pytest.raises(geocore.TaifuError, match=words):
        sample.exposure(sites)
