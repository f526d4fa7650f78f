"""What a page says agrees with what it draws, in one language and one unit, in legible type."""

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsProject,
    QgsRasterLayer,
)

from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.qgis_checks import evaluate, near
from support.qgis_layouts import exported, labels, legend, make, text
from tools import user

pytestmark = pytest.mark.maps


def test_a_launchs_label_leaves_the_year_and_the_level_to_the_page():
    user.drop(SAMPLE_LAUNCHES)
    page = make()
    found = labels(page)
    assert any("Ryofu Maru" in each for each in found)
    assert not any("hPa" in each or "2040" in each for each in found)
    assert "2040" in text(page, "dates")
    assert "Wind at 850 hPa" in str(legend(page))


@pytest.mark.japanese
def test_a_ship_has_its_japanese_name_on_the_map():
    user.drop(SAMPLE_LAUNCHES)
    found = " ".join(labels(make()))
    assert "凌風丸" in found
    assert "Maru" not in found


def test_the_legend_has_balloon_paths_only_where_they_can_be_seen():
    user.drop(SAMPLE_LAUNCHES)
    canvas, launch = utils.iface.mapCanvas(), next(user.layer("launches").getFeatures())
    canvas.setCenter(user.on_map(launch["lon"], launch["lat"]))
    for scale, is_listed in ((1e6, True), (6e7, False)):
        canvas.zoomScale(scale)
        assert ("0–2 km" in str(legend(make()))) == is_listed


def test_a_site_has_the_class_of_the_number_in_its_label():
    given = {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "SITE": "133.9,33.4"}
    processing.run("taifu:summary", given)
    sites = user.layer("summary")
    site, class_value = next(sites.getFeatures()), sites.renderer().classAttribute()
    label = sites.labeling().settings().fieldName
    # Each wind in m/s, as it is read, and the lower limit in m/s of the class that holds that.
    in_knots = [(35.6, "69 kt", 30), (35.8, "70 kt", 35)]
    in_ms = [(34.4, "34 m/s", 30), (34.5, "35 m/s", 35), (39.5, "40 m/s", 40)]
    for cases in (in_knots, in_ms):
        for site["peak_ms"], read, lower in cases:
            assert evaluate(sites, site, f"[% {label} %]").endswith(read)
            classed = evaluate(sites, site, f"[% {class_value} %]")
            assert lower <= float(classed) < lower + 5
        user.action("Local").trigger()


def test_a_geotiff_is_in_the_pages_unit(tmp_path):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    given = {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "CELL": 0.5, "LOAD": False}
    processing.run("taifu:footprint", {**given, "OUTPUT": str(tmp_path / "wind.tif")})
    QgsProject.instance().addMapLayer(QgsRasterLayer(str(tmp_path / "wind.tif"), "Wind"))
    for label, upper_ms in (("30–40 kt", 40 * 1852 / 3600), ("15–20 m/s", 20)):
        page = make()
        layers = page.itemById("map").layers()
        (copy,) = (each for each in layers if isinstance(each, QgsRasterLayer))
        lowest = copy.renderer().shader().rasterShaderFunction().colorRampItemList()[1]
        assert (lowest.label, lowest.value) == (label, pytest.approx(upper_ms, abs=1e-3))
        assert near(exported(page)[100:715, 75:825], lowest.color.name(), 1).sum() > 300
        assert [entries[-1] for entries in legend(page).values()].count(label) == 1
        user.action("Local").trigger()


@pytest.mark.parametrize("with_storms", [True, False])
def test_a_geotiffs_page_is_about_it(tmp_path, with_storms):
    given = {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "CELL": 0.5, "LOAD": False}
    processing.run("taifu:footprint", {**given, "OUTPUT": str(tmp_path / "wind.tif")})
    if with_storms:
        user.import_storms([SAMPLE_TRACKS], "hayate")
    QgsProject.instance().addMapLayer(QgsRasterLayer(str(tmp_path / "wind.tif"), "Wind"))
    page = make()
    assert text(page, "title") == "Peak wind"
    assert "over open sea" in text(page, "dates")
    assert "204003 HAYATE" in text(page, "dates")
    assert text(page, "credit").count("Invented sample") == 1
    assert not any("swath" in each.name().lower() for each in page.itemById("map").layers())


def test_a_long_subtitle_takes_more_lines_and_stays_legible():
    user.drop(SAMPLE_TRACKS.with_name("invented_400829_VPTW60.xml"))
    processing.run("taifu:similar", {"INPUT": str(SAMPLE_TRACKS), "LIKE": "204003"})
    page = make()
    subtitle, notes, frame = map(page.itemById, ("dates", "notes", "map"))
    assert len(subtitle.currentText()) > 200
    assert subtitle.font().pointSizeF() >= 8
    assert subtitle.pos().y() + 9 < notes.pos().y() < frame.pos().y() - 9
    assert frame.pos().y() + frame.rect().height() == pytest.approx(190)
