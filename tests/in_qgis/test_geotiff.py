"""A grid as a GeoTIFF: what GDAL reads of it, and how QGIS draws it."""

import os

import numpy as np
import processing
import pytest
from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QSize

from support import invented
from support.data import SAMPLE_TRACKS
from support.qgis_checks import pixels
from tools import user

pytestmark = pytest.mark.maps


def run(job, output, source=SAMPLE_TRACKS, **more):
    given = {"INPUT": [str(source)], "CELL": 0.5, "OUTPUT": str(output), "LOAD": False}
    return processing.run(f"taifu:{job}", {**given, **more})


def drawn(layer, crs, extent):
    settings = core.QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(core.QgsCoordinateReferenceSystem(crs))
    settings.setOutputSize(QSize(900, 600))
    settings.setExtent(core.QgsRectangle(*extent))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return pixels(job.renderedImage())


@pytest.mark.parametrize("job", ["footprint", "climate"])
def test_across_180_it_is_drawn_as_its_polygons_are(job, tmp_path):
    fixes = [
        invented.Fix(6 * i, 174 + 2 * i, 20 + i / 2, wind=90, r50=(9, 90, 90), r30=(9, 200, 200))
        for i in range(7)
    ]
    (source := tmp_path / "bst.txt").write_text(invented.storm(fixes))
    for name in ("band.tif", "cells.fgb"):
        run(job, tmp_path / name, source, CELL=1)
    raster = core.QgsRasterLayer(str(tmp_path / "band.tif"))
    polygons = core.QgsVectorLayer(str(tmp_path / "cells.fgb"))
    core.QgsExpressionContextUtils.setLayerVariable(polygons, "taifu_local", "yes")
    views = [
        ("EPSG:4326", (168, 16, 180, 27)),
        ("EPSG:4326", (-180, 16, -168, 27)),
        ("EPSG:3832", (2.2e6, 1.7e6, 4.5e6, 3.1e6)),  # Pacific-centred, with 180° in the middle
    ]
    for view in views:
        picture, expected = drawn(raster, *view), drawn(polygons, *view)
        is_painted = (expected != 255).any(axis=-1)
        assert is_painted.mean() > 0.03
        # They differ only along the cells' edges.
        assert (picture == expected).all(axis=-1)[is_painted].mean() > 0.85, view
        assert (picture[~is_painted] != 255).any(axis=-1).mean() < 0.01, view
    assert all(half.mean() > 0.02 for half in np.hsplit((picture != 255).any(axis=-1), 2))


def test_gdal_reads_named_bands_in_the_extent(tmp_path):
    extent = "133,135,32,33.5 [EPSG:4326]"
    for name in ("band.tif", "cells.fgb"):
        run("footprint", tmp_path / name, GRID_EXTENT=extent)
    info = gdal.Info(str(tmp_path / "band.tif"), format="json")
    assert (info["size"], info["geoTransform"]) == ([4, 3], [133, 0.5, 0, 33.5, 0, -0.5])
    bands = [(each["description"], each["unit"], each["noDataValue"]) for each in info["bands"]]
    assert bands == [("peak_ms", "m/s", -9999), ("low_hpa", "hPa", -9999)]
    assert info["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
    layer = core.QgsRasterLayer(str(tmp_path / "band.tif"))
    assert layer.crs().authid() == "EPSG:4326"
    assert "Japan Meteorological Agency" in info["metadata"][""]["CREDIT"]
    cells = list(core.QgsVectorLayer(str(tmp_path / "cells.fgb")).getFeatures())
    assert len(cells) == 12
    for cell in cells:
        centre = cell.geometry().centroid().asPoint()
        values = [layer.dataProvider().sample(centre, band)[0] for band in (1, 2)]
        assert values == pytest.approx([cell["peak_ms"], cell["low_hpa"]])


def test_processing_loads_it_with_its_style_and_then_does_not_replace_it(tmp_path):
    given = {"INPUT": [str(SAMPLE_TRACKS)], "CELL": 1, "OUTPUT": str(tmp_path / "wind.tif")}
    user.import_storms([SAMPLE_TRACKS], "hayate")
    processing.runAndLoadResults("taifu:footprint", dict(given))
    user.settle()
    layers = core.QgsProject.instance().mapLayers().values()
    (layer,) = (each for each in layers if isinstance(each, core.QgsRasterLayer))
    assert "30–40 kt" in [label for label, _ in layer.legendSymbologyItems()]
    order = core.QgsProject.instance().layerTreeRoot().layerOrder()
    assert order.index(user.layer("segments")) < order.index(layer) < len(order) - 1
    with pytest.raises(core.QgsProcessingException, match="is open in this project"):
        run("footprint", tmp_path / "wind.tif", OVERWRITE=True)


def test_processing_loads_a_shapefile_with_its_style_too(tmp_path):
    given = {"INPUT": [str(SAMPLE_TRACKS)], "CELL": 5, "OUTPUT": str(tmp_path / "cells.shp")}
    processing.runAndLoadResults("taifu:climate", given)
    (layer,) = core.QgsProject.instance().mapLayers().values()
    assert layer.renderer().type() == "graduatedSymbol"


def test_other_jobs_refuse_it(tmp_path):
    with pytest.raises(core.QgsProcessingException, match="holds only a grid"):
        run("import", tmp_path / "out.tif")


def test_one_that_is_cut_short_is_noticed(tmp_path, monkeypatch):
    from taifu.plugin import importing  # only now, since other tests reload the plugin

    engine = importing.OGR

    def cutting(path, raster):
        engine.write_raster(path, raster)
        os.truncate(path, path.stat().st_size // 2)

    monkeypatch.setattr(importing, "OGR", engine._replace(write_raster=cutting))
    with pytest.raises(core.QgsProcessingException, match="came out incomplete"):
        run("footprint", tmp_path / "out.tif")
    assert not list(tmp_path.glob("out*"))
