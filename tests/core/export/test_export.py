"""Every value comes back from every format and engine."""

import contextlib
import csv
import json
import sqlite3
from xml.etree import ElementTree

import pandas as pd
import pyogrio
import pytest
import shapely

import geocore
from geocore.layers import schema_of
from geocore.layers.schema import DATE, TEXT, TIME
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.frames import LAYERS, read
from support.invented import Fix
from support.outputs import ENGINES, SUFFIXES


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """The sample, and what tests a format: NULL shapes and values, odd times and odd text."""
    path = tmp_path_factory.mktemp("input") / "台風.txt"
    still = [Fix(0, 130, 20, wind=None), Fix(1, 130, 20, r30=(0, 90, 120))]
    path.write_text(
        invented.storm(still, "5901", 'A"<B>&', invented.START.replace(year=1959), tc="")
        + invented.storm(still[:1], "4009", "", revised="")
    )
    return geocore.read(SAMPLE_TRACKS, SAMPLE_LAUNCHES, path)


def read_back(path, name):
    if path.suffix == ".gpkg":
        return pyogrio.read_dataframe(path, layer=name)
    return pyogrio.read_dataframe(path.with_name(f"{path.stem}_{name}{path.suffix}"))


def assert_same_layer(found, expected, name):
    assert [each for each in found.columns if each not in ("geometry", "WKT")] == list(
        expected.columns[:-1]
    )
    for field in (each for each in schema_of(name).fields if not each.is_optional):
        ours, theirs = found[field.name].replace("", None), expected[field.name]
        assert ours.isna().tolist() == theirs.isna().tolist(), field.name
        ours, theirs = ours.dropna(), theirs.dropna()
        if field.type in (TIME, DATE):
            ours = pd.to_datetime(ours)
        elif field.type != TEXT:
            ours, theirs = ours.astype(float).round(9), theirs.astype(float)
        assert ours.tolist() == theirs.tolist(), field.name
    assert found.geometry.isna().tolist() == expected.geometry.isna().tolist()
    pairs = [
        shapely.get_parts(shapely.normalize(each.geometry.values)) for each in (found, expected)
    ]
    assert shapely.equals_exact(*pairs, 1e-9).all()


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_every_value_reads_back(awkward, tmp_path, suffix, engine):
    path = tmp_path / f"出力{suffix}"
    files = awkward.to_file(path, engine=engine)
    assert len(files) == (1 if suffix == ".gpkg" else 8)
    for name in LAYERS:
        assert_same_layer(read_back(path, name), getattr(awkward, name), name)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_the_whole_archive_reads_back(archive, tmp_path, suffix):
    archive.to_file(tmp_path / f"all{suffix}")
    for name in LAYERS:
        assert_same_layer(read_back(tmp_path / f"all{suffix}", name), getattr(archive, name), name)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_geopackage_has_types_indexes_styles_and_metadata(awkward, tmp_path, engine):
    (path,) = awkward.to_file(tmp_path / "out.gpkg", engine=engine)
    for name in LAYERS:
        info = pyogrio.read_info(path, layer=name)
        assert info["geometry_type"] == schema_of(name).geometry
        assert (info["crs"], info["capabilities"]["fast_spatial_filter"]) == ("EPSG:4326", True)
    metadata = info["dataset_metadata"]
    assert "Japan Meteorological Agency" in metadata["CREDIT"]
    assert (metadata["TAIFU_FORMAT_VERSION"], metadata["TAIFU_VERSION"]) == (
        "3",
        geocore.__version__,
    )
    assert "台風.txt" in metadata["SOURCES"]
    with contextlib.closing(sqlite3.connect(path)) as db:
        types = {row[1]: row[2] for row in db.execute("PRAGMA table_info(fixes)")}
        assert [types[name] for name in ("time", "wind_kt", "landfall", "lat")] == [
            "DATETIME",
            "MEDIUMINT",
            "BOOLEAN",
            "REAL",
        ]
        assert db.execute("SELECT time FROM launches").fetchone() == ("2040-08-28T11:30:00.000Z",)
        styles = dict(
            db.execute("SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault")
        )
        assert db.execute("PRAGMA foreign_key_check").fetchall() == []
    assert set(styles) == set(LAYERS)
    assert all(
        ElementTree.fromstring(qml).find("renderer-v2") is not None for qml in styles.values()
    )


def test_an_older_gdal_without_arrow_writes_the_same(awkward, tmp_path, monkeypatch):
    monkeypatch.setattr(pyogrio, "__gdal_version__", (3, 7, 3))
    (path,) = awkward.to_file(tmp_path / "out.gpkg")
    for name in LAYERS:
        assert_same_layer(read_back(path, name), getattr(awkward, name), name)


def test_geojson_follows_rfc_7946(tmp_path):
    circuit = [(130, 20), (134, 20), (134, 24), (130, 24), (130, 20)]
    data = read(invented.storm([Fix(6 * i, *at, r30=(9, 40, 40)) for i, at in enumerate(circuit)]))
    for path in data.to_file(tmp_path / "out.geojson", layers="swaths,wind_areas"):
        content = json.loads(path.read_text("utf-8"))
        assert "crs" not in content
        for feature in content["features"]:
            (rings,) = feature["geometry"]["coordinates"]
            holes = [False] * ("swaths" in path.name)
            assert [shapely.LinearRing(ring).is_ccw for ring in rings] == [True, *holes]
    with pytest.warns(UserWarning, match="-180 to 180"):
        data.to_file(tmp_path / "east.geojson", longitudes=360)


def test_shapefiles_have_their_sidecars_iso_times_and_integers(sample, tmp_path):
    sample.to_file(tmp_path / "out.shp", layers="launches")
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        f"out_launches.{end}" for end in ("cpg", "dbf", "prj", "qml", "shp", "shx")
    ]
    assert (tmp_path / "out_launches.cpg").read_text() == "UTF-8"
    assert b"2040-08-28T11:30:00Z" in (tmp_path / "out_launches.dbf").read_bytes()
    assert read_back(tmp_path / "out.shp", "launches").n_levels.dtype.kind == "i"


def test_only_layers_with_features_are_written(tmp_path):
    data = read(invented.storm([Fix(0, 130, 20), Fix(6, 190, 20)]))
    (path,) = data.to_file(tmp_path / "out.gpkg", longitudes=360)
    assert pyogrio.list_layers(path)[:, 0].tolist() == [
        "tracks",
        "segments",
        "fixes",
        "layer_styles",
    ]
    assert pyogrio.read_info(path, layer="tracks")["total_bounds"][2] == 190
    with pytest.warns(UserWarning, match="swaths has no features"):
        data.to_file(tmp_path / "two.gpkg", layers=["tracks", "swaths"])


@pytest.mark.parametrize("name", ["=CMD()", "+A", "-A", "@SUM(A1)"])
def test_csv_is_marked_as_utf8_and_formulas_stay_text(tmp_path, name):
    (path,) = read(invented.storm([Fix(0, -170, 20)], name=name)).to_file(
        tmp_path / "out.csv", layers="fixes"
    )
    assert path.read_bytes().startswith(b"\xef\xbb\xbfstorm_id,")
    (row,) = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert (row["name"], row["lon"], row["time"]) == (f"'{name}", "-170.0", "2040-08-01T00:00:00Z")


@pytest.mark.slow
def test_a_control_character_in_a_name_leaves_every_xml_whole(taifu, tmp_path):
    (source := tmp_path / "bst\x02.txt").write_text(invented.simple_storm())
    (tmp_path / "sites.csv").write_text("name,lon,lat\nC\x08D,136,21\n")
    assert taifu("counts", source, "--sites", "sites.csv", "-o", "counts.svg").exit_code == 0
    data = geocore.read(source).select(storm=4001)
    data._catalog.storms.columns["name"][0] = "A\x01B"
    data.map().savefig("map.svg")
    data.plot().savefig("plot.svg")
    for output in ("out.shp", "out.gpkg"):
        data.footprint(cell_deg=1, output=output)
    with contextlib.closing(sqlite3.connect(tmp_path / "out.gpkg")) as db:
        stored = "SELECT styleQML FROM layer_styles UNION SELECT metadata FROM gpkg_metadata"
        documents = [xml for (xml,) in db.execute(stored)]
    documents += [path.read_text("utf-8") for path in tmp_path.glob("*.[sq][vm][gl]")]
    for document in documents:
        ElementTree.fromstring(document)
    for replaced, count in (("A?B", 5), ("C?D", 1), ("bst?.txt", 1)):
        assert sum(replaced in document for document in documents) == count
