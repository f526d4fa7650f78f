"""Dates and names on the map, the order of layers, and finding one storm among many."""

import processing
import pytest
from qgis import utils
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import Qt

from geocore.present.symbology import LAND
from support import invented
from support.data import SAMPLE_TRACKS, stored_format_1
from support.invented import Fix
from support.qgis_checks import around, labels_on_map, legend_nodes, near, picture, pixel_of, search
from tools import user

pytestmark = pytest.mark.maps


def top_level():
    return [node.name() for node in QgsProject.instance().layerTreeRoot().children()]


def go_to(storm_id):
    from taifu.plugin.map import focus

    focus.go_to(storm_id)


@pytest.mark.clock
def test_one_storm_has_its_year_dates_and_landfall_at_any_scale():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    labels = labels_on_map()
    assert "Hayate 2040" in labels
    assert "30 Aug 20:00 UTC\n950 hPa, 80 kt\nStrong typhoon" in labels
    assert {"27 Aug", "28 Aug", "29 Aug"} <= {label.split("\n")[0] for label in labels}
    canvas = utils.iface.mapCanvas()
    canvas.zoomScale(3e8)
    assert labels_on_map() == ["Hayate 2040"]
    canvas.setExtent(QgsRectangle(user.on_map(131, 23), user.on_map(136, 28)))
    labels = labels_on_map()
    assert "Hayate 2040" in labels
    assert any("12:00 UTC" in label for label in labels)


def test_one_storms_arrows_run_clear_of_its_fixes(tmp_path):
    northwards = [Fix(6 * step, 150, 15 + step) for step in range(12)]
    (tmp_path / "bst.txt").write_text(invented.storm(northwards))
    user.drop(tmp_path / "bst.txt")
    ink, (_, track) = near(picture(), "#26262b", 40), pixel_of(150, 20)
    assert ink[:, track - 16 : track - 7].sum() > 20
    assert not ink[:, track + 8 : track + 17].any()


def test_no_border_runs_through_chukotka_at_180(sample):
    corners = user.on_map(172, 66), user.on_map(188, 68.5)
    utils.iface.mapCanvas().setExtent(QgsRectangle(*corners))
    utils.iface.mapCanvas().zoomScale(1e7)
    drawn = picture()
    assert near(around(drawn, 179.9, 67.5, 10), LAND, 4).mean() > 0.5
    assert around(drawn, 179.9, 67.5, 10).min() > 200


def test_a_season_has_names_with_first_dates_and_no_others(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2005))
    user.drop(tmp_path / "bst.txt")
    utils.iface.mapCanvas().zoomScale(3e7)
    labels = labels_on_map()
    assert labels
    assert all("\n" in label and "hPa" not in label for label in labels)
    assert top_level()[0] == "10 storms of 2001–2005"


def test_a_found_storm_stands_out_until_the_selection_changes(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2040))
    user.drop(tmp_path / "bst.txt")

    def marked():
        return near(picture(), "#ff1493").sum()

    go_to("202001")
    assert marked() > 300
    user.layer("tracks").removeSelection()
    assert marked() == 0
    go_to("202001")
    user.new_project()
    user.drop(SAMPLE_TRACKS)
    assert marked() == 0


def test_swatches_follow_the_map_when_a_storm_is_shown_alone(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2040))
    user.drop(tmp_path / "bst.txt")

    def ink():
        user.pause(0.2)
        swatch = legend_nodes(user.layer("segments"))[1].data(Qt.ItemDataRole.DecorationRole)
        image = swatch.toImage()
        return sum(image.pixelColor(image.width() // 2, y).alpha() for y in range(image.height()))

    among_many = ink()
    user.layer("tracks").selectByIds([1])
    user.action("Alone").trigger()
    assert ink() > 1.5 * among_many
    user.action("All").trigger()
    assert ink() == among_many


def test_imports_go_below_own_points_and_their_areas_below_all_tracks():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    project = QgsProject.instance()
    offices = project.addMapLayer(QgsVectorLayer("Point?crs=EPSG:4326", "Offices", "memory"), False)
    project.layerTreeRoot().insertGroup(0, "Mine").addLayer(offices)
    user.import_storms([SAMPLE_TRACKS], "kasane")
    processing.run("taifu:footprint", {"INPUT": str(SAMPLE_TRACKS), "NAME": "hayate", "CELL": 1})
    assert top_level() == [
        "Mine",
        "KASANE 2040 (204001)",
        "HAYATE 2040 (204003)",
        "Coasts and borders",
        "Wind footprint, 204003",
        "KASANE 2040 (204001): areas",
        "HAYATE 2040 (204003): areas",
        "World map",
    ]


def test_an_import_stays_above_a_background_in_the_users_group():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    project = QgsProject.instance()
    root, (world,) = project.layerTreeRoot(), project.mapLayersByName("World map")
    group = root.insertGroup(0, "Mine")
    for layer in (QgsVectorLayer("LineString?crs=EPSG:4326", "Roads", "memory"), world.clone()):
        group.addLayer(project.addMapLayer(layer, False))
    user.import_storms([SAMPLE_TRACKS], "kasane")
    assert [node.name() for node in group.children()] == [
        "Roads",
        "KASANE 2040 (204001)",
        "World map",
    ]


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:4326"])
def test_a_storm_that_ends_beyond_180_is_zoomed_to_and_not_the_world(tmp_path, crs):
    fixes = [Fix(6 * step, 140 + 6 * step, 20 + 3 * step) for step in range(9)]
    (tmp_path / "far.txt").write_text(invented.storm(fixes))
    project = QgsProject.instance()
    project.addMapLayer(QgsVectorLayer("Point?crs=EPSG:4326", "mine", "memory"))
    user.settle()
    project.setCrs(QgsCoordinateReferenceSystem(crs))
    user.drop(tmp_path / "far.txt")
    extent = utils.iface.mapCanvas().extent()
    assert extent.contains(user.on_map(140, 20))
    assert extent.contains(user.on_map(176, 38))
    assert not extent.contains(user.on_map(100, 30))


def test_a_storm_of_format_1_is_found_by_its_designation(tmp_path):
    user.drop(stored_format_1(tmp_path))
    (track,) = user.layer("tracks").getFeatures()
    serial = int(track["storm_id"][4:])
    assert search(f"2040年台風第{serial}号") == [f"{track['storm_id']} {track['name']}"]
    go_to(track["storm_id"])
    assert user.layer("tracks").selectedFeatureCount() == 1
