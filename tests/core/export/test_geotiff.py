"""Grids within an extent, and as GeoTIFF. QGIS's tests have GDAL read and draw the same."""

import os
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import shapely
import tifffile

from geocore import Dataset, TaifuError
from geocore.export import geotiff
from support import invented
from support.data import SAMPLE_TRACKS
from support.frames import one_storm, read


def stormy(lon, **options):
    tracks = (invented.wandering_fixes(seed, lon) for seed in (1, 2))
    return read(*(invented.storm(each, f"400{i}") for i, each in enumerate(tracks, 1)), **options)


def centres(cells):
    return shapely.get_coordinates(shapely.centroid(cells.geometry.values))


def opened(path):
    """The bands by name, the west, north and size of the first pixel, and the file's tags."""
    with tifffile.TiffFile(path) as file:
        tags = {tag.name: tag.value for tag in file.pages[0].tags}
        items = ElementTree.fromstring(tags["GDAL_METADATA"])
        names = [item.text for item in items if item.get("role") == "description"]
        place = *tags["ModelTiepointTag"][3:5], tags["ModelPixelScaleTag"][0]
        return dict(zip(names, file.asarray())), place, {**tags, **file.geotiff_metadata}


@pytest.mark.parametrize("job", [Dataset.footprint, Dataset.climate])
@pytest.mark.parametrize(
    ("lon", "extent"),
    [(135, (134.2, 20, 139, 24.1)), (178, (177, 20, -177, 25)), (359, "-2,20,3,25")],
)
def test_an_extent_gives_just_those_cells_of_the_whole_grid(job, lon, extent):
    data = stormy(lon)
    whole, part = job(data, 0.5), job(data, 0.5, extent)
    west, south, east, north = map(float, extent.split(",") if isinstance(extent, str) else extent)
    x, y = centres(whole).T
    overlaps = (x + 0.249 - west) % 360 < (east - west) % 360 + 0.498
    expected = whole[overlaps & (y + 0.249 > south) & (y - 0.249 < north)].reset_index(drop=True)
    assert len(part) > 50
    pd.testing.assert_frame_equal(part.to_wkb(), expected.to_wkb(), atol=0.11)


def test_a_city_can_have_cells_that_are_too_fine_for_the_whole(sample):
    with pytest.raises(TaifuError, match="or a smaller extent"):
        sample.footprint(0.01)
    assert len(sample.footprint(0.01, (133.5, 33.3, 134, 33.7))) == 50 * 40


@pytest.mark.parametrize("job", ["footprint", "climate"])
def test_an_extent_that_is_wrong_or_far_away_is_told(taifu, job):
    result = taifu(job, SAMPLE_TRACKS, "--extent", "134,33,134,36", "-o", "out.tif")
    assert "needs a width and a height" in result.stderr
    result = taifu(job, SAMPLE_TRACKS, "--extent", "10,30,12,33", "--cell", 1, "-o", "out.tif")
    assert "no storm came near the extent" in result.stderr
    bands, place, _ = opened("out.tif")
    assert place == (10, 33, 1)
    assert all(band.tolist() == [[-9999] * 2] * 3 for band in bands.values())


@pytest.mark.parametrize("job", [Dataset.footprint, Dataset.climate])
@pytest.mark.parametrize(
    ("lon", "longitudes", "is_worldwide"),
    [(135, 180, False), (178, 180, True), (178, 360, False), (359, 180, False), (359, 360, True)],
)
def test_each_pixel_has_the_values_of_its_cell(tmp_path, job, lon, longitudes, is_worldwide):
    cells = job(stormy(lon, longitudes=longitudes), 0.5, output=tmp_path / "out.tif")
    bands, (west, north, size), tags = opened(tmp_path / "out.tif")
    assert list(bands) == [name for name in cells if name not in ("storm_id", "geometry")]
    x, y = centres(cells).T
    pixel = ((north - y) / size).astype(int), ((x - west) / size).astype(int)
    for name, band in bands.items():
        expected = np.full(band.shape, -9999, np.float32)
        expected[pixel] = cells[name].astype(float).fillna(-9999)
        assert (band == expected).all()
    assert (size * band.shape[1] == 360) == is_worldwide
    assert longitudes - 360 <= west < west + size * band.shape[1] <= longitudes
    assert (tags["GeographicTypeGeoKey"], tags["GDAL_NODATA"]) == (4326, "-9999")
    assert "Japan Meteorological Agency" in tags["GDAL_METADATA"]


def test_jebi_is_under_100_kb(tmp_path):
    one_storm("201821").footprint(output=tmp_path / "jebi.tif")
    assert (tmp_path / "jebi.tif").stat().st_size < 100_000


def test_the_style_shows_the_pressure_where_there_is_no_wind(tmp_path):
    fixes = [invented.Fix(6 * i, 135, 20 + i, 9, 930, None) for i in range(3)]
    for data, band, label in (
        (stormy(135), 1, "15–20 m/s"),
        (read(invented.storm(fixes)), 2, "hPa"),
    ):
        data.footprint(0.5, output=tmp_path / "out.tif", overwrite=True)
        style = (tmp_path / "out.qml").read_text("utf-8")
        assert f'band="{band}"' in style
        assert label in style


def test_it_replaces_only_when_asked_and_takes_stale_statistics_away(sample, tmp_path):
    path = tmp_path / "out.tif"
    sample.climate(5, output=path)
    (tmp_path / "out.tif.aux.xml").write_text("<PAMDataset/>")
    with pytest.raises(TaifuError, match="exists already"):
        sample.footprint(1, output=path)
    assert "ts" in opened(path)[0]
    sample.footprint(1, output=path, overwrite=True)
    assert list(opened(path)[0]) == ["peak_ms", "low_hpa"]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["out.qml", "out.tif"]


def test_a_file_that_is_cut_short_leaves_the_earlier_one(sample, tmp_path, monkeypatch):
    sample.climate(5, output=tmp_path / "out.tif")
    before, write = {each: each.read_bytes() for each in tmp_path.iterdir()}, geotiff.write

    def cutting(path, raster):
        write(path, raster)
        os.truncate(path, path.stat().st_size - 9)

    monkeypatch.setattr(geotiff, "write", cutting)
    with pytest.raises(TaifuError, match="came out incomplete"):
        sample.footprint(1, output=tmp_path / "out.tif", overwrite=True)
    assert {each: each.read_bytes() for each in tmp_path.iterdir()} == before


@pytest.mark.parametrize("names", [("a.shp", "a.tif"), ("a.tif", "a.shp")])
def test_the_style_of_another_format_is_left_and_named(taifu, tmp_path, names):
    taifu("climate", SAMPLE_TRACKS, "--cell", 5, "-o", names[0])
    style = (tmp_path / "a.qml").read_bytes()
    result = taifu("climate", SAMPLE_TRACKS, "--cell", 5, "-o", names[1])
    assert "a.qml is another file's" in result.stderr
    assert (tmp_path / "a.qml").read_bytes() == style


def test_what_no_raster_can_hold_is_refused(tmp_path):
    data, path = stormy(178), tmp_path / "out.tif"
    with pytest.raises(TaifuError, match="a size that divides 90"):
        data.climate(0.7, output=path)
    with pytest.raises(TaifuError, match=re.escape("36,000 × 3,000 cells is too large")):
        data.climate(0.01, (179.9, 10, -179.9, 40), output=path)
    assert not list(tmp_path.iterdir())
    stormy(135).climate(0.7, output=path)
    assert opened(path)[1][2] == 0.7


def test_other_jobs_refuse_it(taifu, sample, tmp_path):
    for words in (["convert"], ["counts"], ["exposure", "--site", "135,34"]):
        assert "holds only a grid" in taifu(*words, SAMPLE_TRACKS, "-o", "out.tif").stderr
        assert ".tif" not in taifu(words[0], "--help").stdout
    assert ".tif" in taifu("climate", "--help").stdout
    with pytest.raises(TaifuError, match="holds only a grid"):
        sample.summary((135, 34), output=tmp_path / "out.tif")
    assert not list(tmp_path.iterdir())
