"""Processing offers only the pictures that it can draw with what QGIS has."""

import processing
import pytest
from qgis.core import QgsApplication, QgsProcessingException

from support.data import SAMPLE_TRACKS


def footprint(**given):
    values = {"INPUT": [str(SAMPLE_TRACKS)], "CELL": 1, "LOAD": False, **given}
    return processing.run("taifu:footprint", values)


def test_only_the_bar_chart_is_offered():
    algorithms = QgsApplication.processingRegistry().providerById("taifu").algorithms()
    assert [each.name() for each in algorithms if each.parameterDefinition("CHART")] == ["counts"]


def test_a_map_that_a_script_asks_for_ends_in_no_traceback(tmp_path):
    results = footprint(OUTPUT=str(tmp_path / "wind.gpkg"), CHART=str(tmp_path / "wind.png"))
    assert "CHART" not in results and [each.name for each in tmp_path.iterdir()] == ["wind.gpkg"]


def test_a_picture_is_refused_as_the_output(tmp_path):
    with pytest.raises(QgsProcessingException, match=r"cannot tell the format|not supported"):
        footprint(OUTPUT=str(tmp_path / "wind.png"))
