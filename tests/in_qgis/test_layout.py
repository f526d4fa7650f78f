"""The print layout that one action makes."""

import processing
import pyproj
import pytest
from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutItem,
    QgsLayoutItemPage,
    QgsProject,
    QgsRectangle,
)

from geocore.model.agencies import JMA
from geocore.present.symbology import drawn_classes
from support import igra, invented
from support.data import SAMPLE_TRACKS, stored_format_1
from support.qgis_checks import near, yellow
from support.qgis_layouts import exported, legend, make, text
from tools import user

pytestmark = pytest.mark.maps


@pytest.mark.clock
def test_a_storm_gets_title_dates_and_credit_on_a4():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    page = make()
    assert text(page, "title") == "HAYATE 2040 (204003)"
    (track,) = user.layer("tracks").getFeatures()
    for part in (
        f"{track['t_start'].date().day()} Aug 2040 – ",
        "(UTC)",
        f"{track['min_hpa']} hPa",
    ):
        assert part in text(page, "dates")
    assert text(page, "credit").startswith("Invented sample")
    drawn = exported(page)
    assert drawn.shape[:2] == (793, 1122)
    assert yellow(drawn).sum() > 5000
    assert near(drawn, drawn_classes([JMA])[1].colour).sum() > 100
    paper = page.pageCollection().page(0).rect()
    items = [each for each in page.items() if isinstance(each, QgsLayoutItem)]
    boxes = [
        each.mapRectToScene(each.rect())
        for each in items
        if not isinstance(each, QgsLayoutItemPage)
    ]
    for box in boxes:
        assert paper.contains(box)
        assert sum(box.intersects(other) for other in boxes) == 1
    make()
    names = [each.name() for each in QgsProject.instance().layoutManager().layouts()]
    assert names == ["HAYATE 2040 (204003)", "HAYATE 2040 (204003) (2)"]


def test_the_legend_has_only_what_is_drawn():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    whole = legend(make())
    assert list(whole) == ["Fixes", "JMA classes, 10-minute mean", "Tracks", "Wind swaths"]
    assert "Tropical depression" in whole["JMA classes, 10-minute mean"]
    assert "Unknown class" not in str(whole)
    assert "timeline" not in str(whole)
    QgsProject.instance().layerTreeRoot().findLayer(user.layer("swaths")).setItemVisibilityChecked(
        False
    )
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(132, 24), user.on_map(135, 26)))
    part = legend(make())
    assert part["JMA classes, 10-minute mean"] == ["Very strong typhoon ≥ 85 kt"]
    assert "Wind swaths" not in part
    assert "Landfall" in str(whole)
    assert "Landfall" not in str(part)


@pytest.mark.parametrize("crs", ["EPSG:3832", "EPSG:4326"])
def test_the_scale_bar_is_true_at_the_landfall(crs):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem(crs))
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(120, 10), user.on_map(160, 50)))
    page = make()
    assert text(page, "scale note") == "Scale true at 33°N"
    bar = page.itemById("scale bar")
    km_a_degree = pyproj.Geod(ellps="WGS84").inv(134, 33, 135, 33)[2] / 1000
    units_a_degree = user.on_map(135, 33).x() - user.on_map(134, 33).x()
    stated_km = bar.unitsPerSegment() / bar.mapUnitsPerScaleBarUnit()
    assert bar.unitsPerSegment() / units_a_degree * km_a_degree == pytest.approx(stated_km, 1e-3)
    assert round(stated_km, 6) in (250, 500, 1000)


def test_a_storm_across_180_keeps_its_legend():
    user.import_storms([SAMPLE_TRACKS], "watari")
    assert legend(make())["Wind swaths"] == ["30 kt or more (gale)", "50 kt or more (storm)"]


def test_an_analysis_has_its_captions_as_title_and_basis():
    processing.run("taifu:footprint", {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "CELL": 0.5})
    page = make()
    assert text(page, "title") == "HAYATE 2040 (204003): Peak wind"
    assert text(page, "dates") == "In cells of 0.5°  ·  Estimated, over open sea  ·  10-minute mean"
    assert all(line.endswith(" kt") for line in legend(page)["Peak wind"])


def test_a_frame_of_the_timeline_is_laid_out_with_its_time():
    user.import_storms([SAMPLE_TRACKS], "kasane")
    user.action("Play").trigger()
    controller = utils.iface.mapCanvas().temporalController()
    controller.pause()
    controller.setCurrentFrameNumber(round(48 / controller.frameDuration().hours()))
    page = make()
    assert text(page, "dates") == "2040-07-11 00:00 UTC"
    assert "Wind areas" in legend(page)
    assert "Wind swaths" not in legend(page)


def test_format_1_is_laid_out(tmp_path):
    user.drop(stored_format_1(tmp_path))
    page = make()
    assert "2040" in text(page, "title")
    assert "Japan Meteorological Agency" in text(page, "credit")
    assert "Typhoon" in legend(page)["Track segments"]
    red, green, blue = exported(page).transpose(2, 0, 1)
    assert ((red > 220) & (green > 205) & (blue < 185)).sum() > 1000  # its translucent yellow


@pytest.mark.japanese
def test_the_credit_of_format_1_is_japanese_also_in_a_released_project(tmp_path):
    user.drop(stored_format_1(tmp_path))
    for layer in QgsProject.instance().mapLayers().values():
        layer.removeCustomProperty("taifu/credit")
    assert text(make(), "credit").startswith("出典: 気象庁 (JMA)")


def test_a_name_stays_text_in_the_title(tmp_path):
    (tmp_path / "odd.txt").write_text(invented.simple_storm(name="[%6*7%]"))
    user.drop(tmp_path / "odd.txt")
    assert "6*7" in text(make(), "title")


def test_without_layers_it_says_what_to_do():
    user.action("Layout").trigger()
    assert "Open a best track first" in user.messages()[0]
    assert not QgsProject.instance().layoutManager().layouts()


@pytest.mark.japanese
def test_the_layout_is_in_japanese():
    user.import_storms([SAMPLE_TRACKS], "2040年台風3号")
    page = make()
    assert text(page, "title") == "令和22年台風第3号 HAYATE"
    assert "(JST)" in text(page, "dates")
    assert "気象庁" in text(page, "credit")
    assert legend(page)["風域の通過範囲"] == ["強風域 (15 m/s 以上)", "暴風域 (25 m/s 以上)"]


@pytest.mark.japanese
@pytest.mark.parametrize(
    ("names", "begins", "derived"),
    [
        (["igra.txt"], "出典: Integrated", "気球の経路"),
        (["storm.txt", "igra.txt"], "出典: 気象庁 (JMA); Integrated", "風域"),
    ],
)
def test_a_japanese_credit_keeps_names_and_citations(tmp_path, names, begins, derived):
    (tmp_path / "storm.txt").write_text(invented.simple_storm())
    (tmp_path / "igra.txt").write_text(igra.record())
    user.import_storms([tmp_path / name for name in names])
    credit = text(make(), "credit")
    assert credit.startswith(begins)
    assert "Archive of NOAA NCEI (IGRA), Durre et al. (2016), doi:10.7289/V5X63K0Q。" in credit
    assert derived in credit
    assert legend(make())["上空の風"][-1].startswith("矢羽根（長い羽根 5 m/s、")
