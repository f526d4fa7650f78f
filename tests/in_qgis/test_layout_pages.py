"""Exported pages: they stay as they were made, and show a region, the world or an analysis."""

import datetime as dt
import shutil

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProject,
    QgsRectangle,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from geocore.present import symbology
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.invented import Fix
from support.other_formats import ibtracs, ibtracs_rows, track
from support.qgis_checks import evaluate, file_of, near, pixel_of, pixels
from support.qgis_layouts import (
    around,
    exported,
    exported_pdf,
    labels,
    legend,
    make,
    offers,
    reopened,
    table,
    text,
    without_labels,
)
from tools import user

pytestmark = pytest.mark.maps
GALE, STORM = (symbology.wind_area(kt).colour for kt in (30, 50))


def alone(storm_id):
    from taifu.plugin.map import focus

    focus.go_to(storm_id, alone=True)


def look_at(west, south, east, north):
    corners = user.on_map(west, south), user.on_map(east, north)
    utils.iface.mapCanvas().setExtent(QgsRectangle(*corners))


def shows(page, lon, lat):
    return page.itemById("map").extent().contains(user.on_map(lon, lat))


def assert_same(page, first):
    """But for the odd pixel, since a project rounds a map's extent."""
    assert (abs(without_labels(page) - first).max(axis=-1) > 60).sum() < 20


def test_a_page_stays_as_it_was_made(tmp_path):
    QgsSettings().remove("taifu/output_folder")
    user.drop(SAMPLE_TRACKS)
    in_profile = file_of(user.layer("tracks"))
    alone("204003")
    page = make()
    first = without_labels(page)
    assert near(around(page, first, 133.9, 33.4, 4), STORM, 2).any()

    alone("204001")
    second = without_labels(make())
    assert near(second, GALE, 2).sum() != near(first, GALE, 2).sum()
    user.drop(SAMPLE_LAUNCHES)
    user.action("Local").trigger()
    project = QgsProject.instance()
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    project.removeMapLayer(user.layer("swaths"))
    assert_same(page, first)

    (tmp_path / "work").mkdir()
    assert project.write(str(tmp_path / "work" / "storms.qgz"))
    offers("Copy them beside the project")[0].click()
    user.new_project()
    shutil.move(in_profile, tmp_path)
    shutil.move(tmp_path / "work", tmp_path / "theirs")
    pages = reopened(tmp_path / "theirs" / "storms.qgz")
    assert [text(each, "title")[:6] for each in pages] == ["HAYATE", "KASANE"]
    assert_same(pages[0], first)
    assert_same(pages[1], second)
    bar = pages[0].itemById("scale bar")
    assert round(bar.unitsPerSegment() / bar.mapUnitsPerScaleBarUnit(), 7) in (250, 500, 1000)


def test_a_users_own_layer_is_kept_too_and_listed_by_its_name(tmp_path):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    (tmp_path / "port.geojson").write_text('{"type": "Point", "coordinates": [140, 28]}')
    port = QgsProject.instance().addMapLayer(QgsVectorLayer(str(tmp_path / "port.geojson"), "Port"))
    port.renderer().symbol().setColor(QColor("#00ff00"))
    page = make()
    QgsProject.instance().removeMapLayer(port)
    assert near(around(page, without_labels(page), 140, 28), "#00ff00").any()
    model = page.itemById("legend").model()
    (node,) = (each for each in model.rootGroup().children() if each.name().startswith("Port"))
    assert model.data(model.node2index(node), 0) == "Port"


def test_a_page_of_the_timeline_keeps_its_moment(tmp_path):
    user.import_storms([SAMPLE_TRACKS], "kasane")
    whole = near(exported(make()), GALE, 2).sum()
    user.action("Play").trigger()
    controller = utils.iface.mapCanvas().temporalController()
    controller.pause()
    controller.setCurrentFrameNumber(round(48 / controller.frameDuration().hours()))
    page = make()
    first = without_labels(page)
    assert near(first, GALE, 2).sum() < whole / 2
    assert all(each.temporalProperties().isActive() for each in page.itemById("map").layers()[:3])
    user.action("Play").trigger()
    assert QgsProject.instance().write(str(tmp_path / "storms.qgz"))
    assert_same(reopened(tmp_path / "storms.qgz")[1], first)


def test_a_pages_file_is_not_overwritten_until_the_page_is_deleted(tmp_path):
    given = {"INPUT": str(SAMPLE_TRACKS), "OUTPUT": str(tmp_path / "out.gpkg"), "OVERWRITE": True}
    processing.run("taifu:import", {**given, "NAME": "hayate"})
    make()
    project, layouts = QgsProject.instance(), QgsProject.instance().layoutManager()
    layouts.duplicateLayout(layouts.layouts()[0], "Twin")
    project.removeMapLayers(project.layerTreeRoot().findLayerIds())
    layouts.removeLayout(layouts.layouts()[0])
    with pytest.raises(QgsProcessingException, match="The print layout Twin draws"):
        processing.run("taifu:import", {**given, "NAME": "kasane"})
    assert near(exported(layouts.layouts()[0]), GALE, 2).sum() > 5000
    layouts.removeLayout(layouts.layouts()[0])
    assert not project.mapLayers()
    processing.run("taifu:import", {**given, "NAME": "kasane"})


def test_a_project_of_an_earlier_release_keeps_its_page_and_gains_borders(tmp_path):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    project, frame = QgsProject.instance(), make().itemById("map")
    frame.setKeepLayerSet(False)
    frame.setLayers([])
    root = project.layerTreeRoot()
    root.removeChildNode(root.findGroup("Coasts and borders"))
    project.removeMapLayers(list(set(project.mapLayers()) - set(root.findLayerIds())))
    assert project.write(str(tmp_path / "old.qgz"))
    (page,) = reopened(tmp_path / "old.qgz")
    assert near(exported(page), GALE, 2).sum() > 5000
    user.import_storms([SAMPLE_TRACKS], "kasane")
    names = [node.name() for node in root.children()]
    assert names.index("Coasts and borders") < names.index("KASANE 2040 (204001): areas")


def test_the_world_exports_whole(tmp_path):
    starts = [(60, -15), (135, 15), (-179, 15), (-110, 15), (-29, 20)]
    storms = (ibtracs_rows(track(*start, count=8)) for start in starts)
    (tmp_path / "world.csv").write_text(ibtracs(*storms))
    user.drop(tmp_path / "world.csv")
    on_canvas = pixels(user.drawn_map())
    page = make()
    continents = [(100, 40), (135, -25), (-100, 40), (-55, -10)]
    assert all(near(on_canvas[pixel_of(*place)], symbology.LAND, 4) for place in continents)
    pictures = [exported(page, dpi) for dpi in (96, 150, 300)]
    for picture in (*pictures, exported_pdf(page, tmp_path / "world.pdf")):
        assert all(near(around(page, picture, *at), symbology.LAND, 4).any() for at in continents)
        assert all(around(page, picture, *at).sum(axis=-1).min() < 450 for at in starts)
    assert sum(map(len, legend(page).values())) < 12


def test_a_region_has_its_coasts_and_prefectures_above_the_fills(tmp_path):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    look_at(132, 32.3, 136, 35)
    for kind in ("fixes", "segments", "tracks"):
        QgsProject.instance().removeMapLayer(user.layer(kind))
    on_canvas, page = pixels(user.drawn_map()), make()
    assert [shows(page, *at) for at in ((132, 32.3), (136, 35), (134, 37))] == [True, True, False]
    picture = exported(page, 150)
    cape_muroto, three_prefectures, open_sea = (134.18, 33.25), (133.67, 33.88), (133.8, 33.1)
    for place in (cape_muroto, three_prefectures):
        row, column = pixel_of(*place)
        for drawn in (
            around(page, picture, *place, 3),
            on_canvas[row - 15 : row + 15, column - 15 : column + 15],
        ):
            assert near(drawn, STORM, 2).mean() > 0.4
            assert drawn[..., 0].min() < 205
    assert near(around(page, picture, *open_sea), STORM, 2).all()


def test_a_storm_is_framed_by_its_tropical_life(tmp_path):
    tropical = [Fix(6 * step, 135, 15 + 2 * step) for step in range(10)]
    tail = [Fix(60 + 6 * step, 140 + 5 * step, 38 + 3 * step, grade=6) for step in range(7)]
    (tmp_path / "bst.txt").write_text(invented.storm(tropical + tail))
    user.drop(tmp_path / "bst.txt")
    page = make()
    assert [shows(page, *at) for at in ((135, 15), (135, 33), (155, 47))] == [True, True, False]
    look_at(150, 40, 200, 62)
    assert shows(make(), 199, 61)


def test_launches_are_on_their_storms_page(sample):
    alone("204003")
    page = make()
    assert text(page, "title") == "HAYATE 2040 (204003), with radiosonde launches"
    assert "Ryofu Maru" in legend(page)["Launches"]
    picture = without_labels(page)
    for launch in user.layer("launches").getFeatures():
        assert shows(page, launch["lon"], launch["lat"])
        if launch["ship"] == "Ryofu Maru":
            assert near(around(page, picture, launch["lon"], launch["lat"]), "#d55e00").any()


def test_a_forecasts_page_names_its_bulletin_and_is_no_warning():
    user.drop(SAMPLE_TRACKS.with_name("invented_400829_VPTW60.xml"))
    page = make()
    assert "bulletin of 2040-08-29 " in text(page, "dates")
    assert "is no warning" in text(page, "dates")
    assert all(
        shows(page, at["lon"], at["lat"]) for at in user.layer("forecast_points").getFeatures()
    )


def summary_page(folder, places):
    """Over the tracks of its storms."""
    (folder / "bst.txt").write_text(invented.seasons(2001, 2024))
    lines = (f"{name},{lon},{lat}\n" for name, (lon, lat) in places.items())
    (folder / "sites.csv").write_text("name,lon,lat\n" + "".join(lines))
    user.drop(folder / "bst.txt")
    processing.run("taifu:summary", {"SITES": str(folder / "sites.csv"), "WITHIN": 100})
    return make()


PLACES = {"Far": (141, 24), "Unreached": (146, 19), "Near [%6*7%]": (136, 21)}


def test_a_summarys_page_is_about_its_sites(tmp_path):
    page = summary_page(tmp_path, PLACES)
    assert text(page, "title") == "Wind of one season in ten"
    assert text(page, "dates").endswith("10-minute mean  ·  Seasons 2001-2024")
    assert list(legend(page)) == ["Wind of one season in ten"]
    assert {label.split("\n")[0] for label in labels(page)} == set(PLACES)
    assert "within 100 km" in text(page, "table notes")
    headings, first, *others = table(page)
    assert headings[3:6] == ["Peak wind kt", "One season in ten kt", "Approaches per year"]
    assert [row[1] for row in (first, *others)] == ["Near [%6*7%]", "Far", "Unreached"]
    near_by = next(user.layer("summary").getFeatures("site LIKE 'Near%'"))
    winds_kt = [f"{near_by[field] * 3600 / 1852:.0f}" for field in ("peak_ms", "ms_10yr")]
    assert first[3:6] == [*winds_kt, f"{near_by['appr_yr']:.2f}"]
    assert "m/s" not in f"{table(page)} {legend(page)} {labels(page)}"

    first = without_labels(page)
    assert near(first[100:250, 630:1080], "#dfe3e8", 2).sum() > 5000  # the table's headings
    assert QgsProject.instance().write(str(tmp_path / "sites.qgz"))
    assert_same(reopened(tmp_path / "sites.qgz")[0], first)


def test_a_table_says_where_its_winds_rest_on_fewer_seasons(tmp_path):
    early = [Fix(6 * step, 136, 19 + step, grade=9, wind=None) for step in range(5)]
    without_radii = invented.storm(early, "7601", "EARLY", dt.datetime(1976, 8, 1))
    (tmp_path / "bst.txt").write_text(without_radii + invented.seasons(1977, 1979))
    processing.run("taifu:summary", {"INPUT": str(tmp_path / "bst.txt"), "SITE": "136,21"})
    assert "Seasons 1976-1979, winds and hits 1977-1979." in text(make(), "table notes")


def test_a_long_table_says_what_it_leaves_out(tmp_path):
    user.action("Local").trigger()
    page = summary_page(tmp_path, {f"Site {n}": (134 + n / 4, 21 + n % 3) for n in range(30)})
    assert text(page, "table caption") == "The 20 most exposed of 30 sites"
    winds = [int(row[4]) for row in table(page)[1:]]
    sites = user.layer("summary")
    in_labels = (int(evaluate(sites, each, "[% round(ms_10yr) %]")) for each in sites.getFeatures())
    assert winds == sorted(in_labels, reverse=True)[:20]
    box = page.itemById("table").sceneBoundingRect()
    last_row = exported(page)[round(box.bottom() * 96 / 25.4) - 22 :][:20, 630:1080]
    assert near(last_row, "#f3f4f6", 1).any()
    assert near(last_row, symbology.INK, 60).any()


@pytest.mark.japanese
def test_a_summarys_table_is_japanese(tmp_path):
    page = summary_page(tmp_path, PLACES)
    headings, first, *_ = table(page)
    assert headings[3] == "最大風速 m/s"
    assert first[2].startswith(("平成", "令和"))
    assert "kt" not in f"{table(page)} {legend(page)} {labels(page)} {text(page, 'table notes')}"


def test_a_footprint_has_the_colours_of_its_swatches_whatever_came_later():
    processing.run("taifu:footprint", {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "CELL": 0.5})
    user.import_storms([SAMPLE_TRACKS], "hayate")
    page = make()
    assert text(page, "title") == "HAYATE 2040 (204003): Peak wind"
    picture, listed = exported(page), legend(page)["Peak wind"]
    classes = user.layer("footprint").renderer().ranges()
    for colour in [each.symbol().color().name() for each in classes if each.label() in listed[2:]]:
        assert near(picture[100:715, 75:825], colour, 1).sum() > 30
    assert "Wind swaths" not in legend(page)
