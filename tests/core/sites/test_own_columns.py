"""The sites' own columns reach every output with their values and types."""

import csv
import datetime as dt
import json
import warnings

import fiona
import geopandas as gpd
import pandas as pd
import pytest
import shapely

import geocore
from support.data import SAMPLE_TRACKS
from support.outputs import SUFFIXES
from support.sites import read

LONG_ID = 2**53 + 1  # the first integer that a float cannot hold
OWN = {
    "policy": ["007", "010"],
    "key": pd.array([LONG_ID, None], "Int64"),
    "yen": [12_000_000_000, 5],
    "share": [1234567890123.25, None],
    "renewal": [dt.date(2041, 4, 1), None],
    "seen": pd.to_datetime(["2040-01-02T09:30+09:00", None]),
    "insured": pd.array([True, None], "boolean"),
}


def portfolio(**columns):
    points = [shapely.Point(133.9, 33.4), shapely.Point(135.2, 34.7)]
    return gpd.GeoDataFrame({"name": ["A", "B"], **columns}, geometry=points, crs=4326)


@pytest.mark.parametrize("job", ["exposure", "summary"])
@pytest.mark.parametrize("through_file", [False, True])
def test_a_frame_has_them_last_in_their_types(sample, tmp_path, job, through_file):
    sites = portfolio(**OWN)
    if through_file:
        sample.summary(sites, output=tmp_path / "first.gpkg")
        with fiona.open(tmp_path / "first.gpkg", layer="summary") as first:
            kept = {name: first.schema["properties"][name] for name in ["name", *OWN]}
            sites, schema = tmp_path / "sites.gpkg", {"geometry": "Point", "properties": kept}
            with fiona.open(sites, "w", "GPKG", schema, first.crs) as file:
                for each in first:
                    own = {name: each.properties[name] for name in kept}
                    file.write({"geometry": each.geometry, "properties": own})
    frame = getattr(sample, job)(sites).drop_duplicates("site")
    assert frame.columns.tolist()[-8:-1] == list(OWN)
    assert frame[list(OWN)].iloc[0].tolist() == [
        *("007", LONG_ID, 12_000_000_000, 1234567890123.25),
        *(pd.Timestamp("2041-04-01"), pd.Timestamp("2040-01-02T00:30Z"), True),
    ]
    assert frame[list(OWN)].iloc[1].notna().tolist() == [True, False, True, *[False] * 4]
    assert (frame.key.dtype, frame.insured.dtype) == ("Int64", "boolean")


@pytest.mark.parametrize("suffix", SUFFIXES)
# An older GDAL says so when it cuts only zeros after the point, in a Shapefile.
@pytest.mark.filterwarnings("ignore:Value .* not successfully written")
def test_every_format_of_an_exposure_has_them(sample, tmp_path, suffix):
    path = tmp_path / f"out{suffix}"
    sample.exposure(portfolio(**OWN), output=path)
    if suffix == ".csv":
        row = next(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    elif suffix == ".geojson":
        row = json.loads(path.read_text("utf-8"))["features"][0]["properties"]
    else:
        with fiona.open(path, layer="exposure" if suffix == ".gpkg" else None) as file:
            row = dict(next(iter(file)).properties)
    expected = ["007", LONG_ID, 12_000_000_000, 1234567890123.25, "2041-04-01"]
    found = [row[name] for name in list(OWN)[:5]]
    assert found == (list(map(str, expected)) if suffix == ".csv" else expected)
    assert (pd.Timestamp(row["seen"]), int(row["insured"])) == (
        pd.Timestamp("2040-01-02T00:30Z"),
        1,
    )


def test_a_taken_name_yields_and_no_other_column_does(sample):
    sites = portfolio(Season=["dry", "wet"], season_2=[1, 2], storm=["x", "y"], ms_10yr=["a", "b"])
    with pytest.warns(UserWarning, match="exposure has the sites' columns Season as Season_3, as"):
        row = sample.exposure(sites).iloc[0]
    assert row[["season", "Season_3", "season_2", "storm"]].tolist() == [2040, "dry", 1, "x"]
    assert (row["site"], row["name"], "name_2" in row) == ("A", "HAYATE", False)


def test_the_command_keeps_those_of_a_table(taifu, tmp_path):
    (tmp_path / "sites.csv").write_text(
        'id,name,lon,lat,value,from,ms_10yr\n007,Pier,133.9,33.4,"1,200,000",2041/4/1,high\n'
    )
    asked = "exposure", SAMPLE_TRACKS, "--sites", tmp_path / "sites.csv"
    row = next(csv.DictReader(taifu(*asked, "-o", "-").stdout.splitlines()))
    assert [row[name] for name in ("id", "value", "from")] == ["007", "1200000", "2041-04-01"]
    assert "HAYATE" in taifu(*asked).stdout


@pytest.mark.parametrize(
    "cells", [("01/02/2024", "03/04/2024"), ("2024-13-01", "2024-01-01"), ("1,2", "1,200")]
)
def test_doubtful_cells_stay_text(tmp_path, cells):
    lines = [f'{name},1.5,2.5,"{cell}"' for name, cell in zip("AB", cells)]
    (tmp_path / "sites.csv").write_text("\n".join(["name,lon,lat,own", *lines]))
    assert read(tmp_path / "sites.csv").columns["own"].tolist() == list(cells)


@pytest.mark.parametrize(
    ("lon", "value"),
    [("1.5", "1,200,000.5"), ("1,5", "1.200.000,5"), ("1,5", "1\xa0200\xa0000,5")],
)
def test_thousands_are_read_by_the_decimal_mark_of_the_positions(tmp_path, lon, value):
    (tmp_path / "sites.csv").write_text(f"name;lon;lat;value\nA;{lon};2;{value}", "utf-8")
    assert read(tmp_path / "sites.csv").columns["value"].tolist() == [1_200_000.5]


def test_a_time_without_a_zone_is_not_taken_for_utc():
    sites = read(portfolio(opens=pd.to_datetime(["2040-01-02 09:30", None])))
    assert sites.columns["opens"].tolist() == ["2040-01-02T09:30:00", None]


@pytest.mark.parametrize("job", ["exposure", "summary", "outlook"])
def test_a_result_given_as_sites_keeps_its_sites_names(job):
    sample = geocore.read(SAMPLE_TRACKS.parent)  # with its bulletin
    twins = pd.DataFrame({"name": "Port", "id": ["a", "b"], "lon": [135.2, 135.3], "lat": 34.7})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the names and headings that repeat
        result = getattr(sample.select(name="hayate"), job)(twins)
        assert sorted(sample.summary(result).site) == ["Port (a)", "Port (b)"]
