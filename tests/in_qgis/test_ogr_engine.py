"""QGIS's own GDAL notices a file that is cut short, and knows an earlier output by its fields."""

import os

import processing
import pytest
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from support.data import SAMPLE_TRACKS


def convert(output, feedback=None, **more):
    given = {"INPUT": [str(SAMPLE_TRACKS)], "STORM": "4003", "OUTPUT": str(output), **more}
    processing.run("taifu:import", given, feedback=feedback)


@pytest.mark.parametrize("part", [".shp", ".shx", ".dbf", ".fgb"])
def test_a_file_that_is_cut_short_is_noticed(tmp_path, monkeypatch, part):
    from taifu.plugin import importing  # only now, since other tests reload the plugin

    engine = importing.OGR

    def cutting(path, *rest):
        engine.write(path, *rest)
        os.truncate(path.with_suffix(part), path.with_suffix(part).stat().st_size - 3)

    monkeypatch.setattr(importing, "OGR", engine._replace(write=cutting))
    with pytest.raises(QgsProcessingException, match="came out incomplete"):
        convert(tmp_path / ("out.fgb" if part == ".fgb" else "out.shp"))
    assert not list(tmp_path.glob("out*"))


def test_a_column_that_was_added_to_a_shapefile_is_named(tmp_path):
    convert(tmp_path / "out.shp")
    file = ogr.Open(str(tmp_path / "out_tracks.shp"), update=1)
    file.GetLayer(0).CreateField(ogr.FieldDefn("damage", ogr.OFTString))
    del file
    feedback = QgsProcessingFeedback()
    convert(tmp_path / "out.shp", feedback, OVERWRITE=True)
    assert "tracks went with it: damage" in feedback.textLog()
