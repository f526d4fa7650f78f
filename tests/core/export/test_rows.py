"""A layer is written, recognised and overwritten by its row alone, within its format's limits."""

import numpy as np
import pyogrio
import pytest

import geocore
from geocore.export.drivers import Output, drivers_for
from geocore.export.engines import engine_named
from geocore.export.outputs import Plan, write
from geocore.geometry import wkb
from geocore.layers.layer import Layer
from geocore.layers.schema import POINT, REAL, Field
from geocore.layers.table import LAYERS, LayerRow, schema_of
from geocore.progress import silent
from support.frames import messages

FIELDS = [Field("wave_height_m", REAL, "Wave height", since=3)]


@pytest.fixture
def buoys(monkeypatch):
    row = LayerRow("Buoys", POINT, "buoy", lambda agencies: FIELDS, None, 1, kinds=("buoys",))
    monkeypatch.setitem(LAYERS, "buoys", row)
    monkeypatch.setattr("geocore.export.outputs.styles_of", lambda *_: {"Taifu": "<qgis/>"})
    geometries = wkb.points(np.array([135.0]), np.array([30.0]))
    return Layer(schema_of("buoys"), {"wave_height_m": np.array([4.5])}, geometries)


def written(sample, path, buoys):
    plan = Plan({"buoys": lambda progress: buoys}, ["buoys"], is_data=True)
    return write(sample._catalog, plan, Output(path, True, engine_named("pyogrio")), silent)


@pytest.mark.parametrize("suffix", drivers_for(is_grid=False))
def test_an_invented_layer_is_replaced_and_then_removed_as_stale(sample, buoys, tmp_path, suffix):
    path = tmp_path / f"out{suffix}"
    for _ in range(2):
        result = written(sample, path, buoys)
    assert len(pyogrio.read_dataframe(*result.files, layer=0)) == 1
    assert not [each for each in result.problems if "went with it" in str(each)]
    (tracks,) = sample.to_file(path, layers="tracks", overwrite=True)
    assert not list(tmp_path.glob("*buoys*"))
    assert "buoys" not in pyogrio.list_layers(tracks)[:, 0]


def test_a_geopackage_with_a_kind_that_has_no_reader_opens_and_says_so(sample, buoys, tmp_path):
    (path,) = sample.to_file(tmp_path / "out.gpkg", layers="tracks,fixes")
    written(sample, path, buoys)
    again = geocore.read(path)
    assert len(again.storms) == 4
    assert "the layer buoys cannot be read back" in messages(again)
