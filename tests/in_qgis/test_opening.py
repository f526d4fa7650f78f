"""Dropping files, the Browser panel, and what arrives in the project."""

import shutil
import zipfile
from pathlib import Path

import processing
import pytest
from qgis import utils
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMimeDataUtils,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, real, stored_format_1
from support.qgis_checks import REFERENCE, assert_same_geopackage, file_of
from tools import user

ORDER = ["launches", "levels", "ascents", "fixes", "segments", "tracks", "wind_areas", "swaths"]


def kinds_in_groups():
    """Of an import into an empty project: its lines and points, and below the coasts its areas."""
    thin, coasts, areas = QgsProject.instance().layerTreeRoot().findGroups()
    assert coasts.name() == "Coasts and borders"
    nodes = thin.findLayers() + areas.findLayers()
    return [node.layer().customProperty("taifu/layer") for node in nodes]


@pytest.mark.clock
def test_dropping_both_kinds_of_file_gives_one_import_equal_to_the_commands_output(sample):
    assert kinds_in_groups() == ORDER
    assert_same_geopackage(file_of(user.layer("tracks")), REFERENCE / "sample.gpkg")


def test_dropping_the_archive_opens_the_dialog_and_imports_what_the_command_writes():
    user.drop(real("jma/bst_all.zip"), real("aero/200827.AER"))
    dialog = user.window().opener.dialog
    assert dialog.isVisible()
    assert "bst_all.zip" in dialog.files.text()
    assert not user.layers("tracks")
    dialog.import_button.click()
    user.settle()
    assert user.layer("fixes").featureCount() == 65275
    assert_same_geopackage(file_of(user.layer("tracks")), REFERENCE / "archive.gpkg")
    assert not QgsProject.instance().layerTreeRoot().findLayer(user.layer("swaths")).isVisible()
    levels = [item.level() for item in utils.iface.messageBar().items()]
    assert set(levels) == {Qgis.MessageLevel.Info}


def test_three_background_imports_in_a_row_leave_each_other_alone():
    for _ in range(3):
        user.drop(SAMPLE_TRACKS, SAMPLE_LAUNCHES)
    files = {file_of(layer) for layer in user.layers("tracks")}
    assert len(files) == 3
    for path in files:
        assert_same_geopackage(path, REFERENCE / "sample.gpkg")


@pytest.mark.parametrize("name", ["places.csv", "notes.txt", "places.zip"])
def test_other_files_are_left_to_qgis(tmp_path, name):
    text = "name,lon,lat\nKobe,135.2,34.7\n"
    if name.endswith(".zip"):
        with zipfile.ZipFile(tmp_path / name, "w") as archive:
            archive.writestr("places.csv", text)
    else:
        (tmp_path / name).write_text(text)
    from taifu.plugin.ui.opener import DropHandler

    assert not DropHandler(user.window().opener).handleFileDrop(str(tmp_path / name))


def test_an_ordinary_csv_still_becomes_a_qgis_layer(tmp_path):
    (tmp_path / "places.csv").write_text("name,lon,lat\nKobe,135.2,34.7\n")
    user.drop(tmp_path / "places.csv")
    assert [layer.name() for layer in QgsProject.instance().mapLayers().values()] == ["places"]


def test_a_damaged_file_is_named_in_the_message_bar(tmp_path):
    path = tmp_path / "台風.txt"
    path.write_text(invented.simple_storm().replace(" 210 ", " <b> "))
    user.drop(path)
    (message,) = user.messages()
    assert "台風.txt, line 3, column 16, latitude: found '&lt;b&gt;'" in message
    assert "Skip damaged lines" in message
    assert not list(tmp_path.glob("*.gpkg"))


def test_warnings_reach_the_bar_and_the_log(tmp_path):
    logged = []
    log = QgsApplication.messageLog().messageReceived["QString", "QString", "Qgis::MessageLevel"]
    link = log.connect(lambda text, tag, level: logged.append((tag, text)))
    (tmp_path / "short.txt").write_text(invented.simple_storm(count=9))
    user.drop(tmp_path / "short.txt")
    log.disconnect(link)
    assert any("says 9 data lines" in text for text in user.messages())
    assert any(tag == "Taifu" and "says 9 data lines" in text for tag, text in logged)


@pytest.mark.clock
def test_the_commands_geopackage_opens_with_group_relations_and_timeline(tmp_path):
    user.drop(shutil.copy(REFERENCE / "sample.gpkg", tmp_path))
    assert kinds_in_groups() == ORDER
    assert len(QgsProject.instance().relationManager().relations()) == 5
    start = utils.iface.mapCanvas().temporalController().temporalExtents().begin()
    assert start.toUTC().toString("yyyy-MM-dd HH:mm") == "2040-07-09 00:00"


def test_a_project_in_use_keeps_its_crs_and_layers():
    project = QgsProject.instance()
    own = project.addMapLayer(QgsVectorLayer("Point?crs=EPSG:6668", "mine", "memory"))
    user.settle()
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:6677"))
    user.drop(SAMPLE_TRACKS)
    assert project.crs().authid() == "EPSG:6677"
    others = (
        each for each in project.mapLayers().values() if not each.customProperty("taifu/layer")
    )
    assert {each.name() for each in others} == {own.name(), "Countries", "Prefectures and states"}


@pytest.fixture
def browser_items(tmp_path):
    folder = tmp_path / "folder"
    folder.mkdir()
    shutil.copy(SAMPLE_TRACKS, folder / "bst2040.txt")
    shutil.copy(SAMPLE_LAUNCHES, folder / "400828.AER")
    with zipfile.ZipFile(folder / "bst_all.zip", "w") as archive:
        archive.write(SAMPLE_TRACKS, "bst_all.txt")
    (folder / "notes.txt").write_text("Nothing about storms.\n")
    model = utils.iface.browserModel()
    model.addFavoriteDirectory(str(folder))
    favourites = model.findPath("favorites:", Qt.MatchFlag.MatchExactly)
    model.fetchMore(favourites)
    user.wait_until(lambda: model.rowCount(favourites))
    listing = model.index(0, 0, favourites)
    model.fetchMore(listing)
    user.wait_until(lambda: model.rowCount(listing))

    def items():
        rows = (
            model.dataItem(model.index(row, 0, listing)) for row in range(model.rowCount(listing))
        )
        return {item.name(): item for item in rows if item.providerKey() == "taifu"}

    yield items
    model.removeFavorite(listing)


def test_the_browser_lists_taifus_files_and_loads_them(browser_items):
    items = browser_items()
    assert set(items) == {"bst2040.txt", "400828.AER", "bst_all.zip"}
    assert items["bst_all.zip"].handleDoubleClick()
    user.settle()
    assert user.layer("tracks").featureCount() == 4
    user.drop_data(QgsMimeDataUtils.encodeUriList(items["400828.AER"].mimeUris()))
    user.pause(0.3)
    user.settle()
    assert Path(file_of(user.layer("launches"))).name == "400828.gpkg"


def test_the_browser_forgets_taifus_files_when_the_plugin_is_unloaded(browser_items):
    assert browser_items()
    utils.unloadPlugin("taifu")
    user.pause(0.2)
    left = browser_items()
    utils.loadPlugin("taifu")
    utils.startPlugin("taifu")
    assert not left


def test_a_geopackage_of_format_1_still_opens(tmp_path):
    user.drop(stored_format_1(tmp_path))
    assert kinds_in_groups() == [kind for kind in ORDER if kind != "ascents"]
    assert user.layer("fixes").featureCount() == 46


def test_a_project_of_format_1_is_analysed_and_its_file_overwritten(tmp_path):
    path = stored_format_1(tmp_path)
    user.drop(path)
    QgsProject.instance().write(str(tmp_path / "old.qgz"))
    user.new_project()
    utils.iface.addProject(str(tmp_path / "old.qgz"))
    processing.run("taifu:exposure", {"SITE": "133.9,33.4 [EPSG:4326]"})
    assert [row["name"] for row in user.layer("exposure").getFeatures()] == ["HAYATE"]
    user.new_project()
    processing.run(
        "taifu:import", {"INPUT": str(SAMPLE_TRACKS), "OUTPUT": str(path), "OVERWRITE": True}
    )
    assert user.layer("tracks").featureCount() == 4


@pytest.mark.parametrize("name", ["!作業", "a;b #1 100%?", "data.zip", "it's [x]"])
def test_odd_folders_and_names_work(tmp_path, name):
    folder = tmp_path / name
    folder.mkdir()
    QgsSettings().setValue("taifu/output_folder", str(folder))
    user.drop(shutil.copy(SAMPLE_TRACKS, folder / f"{name}.txt"))
    assert user.layer("tracks").featureCount() == 4
    assert Path(file_of(user.layer("tracks"))).parent == folder


@pytest.mark.parametrize("sign", ["|", "%20"])
def test_a_path_that_qgis_misreads_is_refused_before_anything_is_written(tmp_path, sign):
    folder = tmp_path / f"a{sign}b"
    folder.mkdir()
    shutil.copy(REFERENCE / "sample.gpkg", tmp_path / "a")
    QgsSettings().setValue("taifu/output_folder", str(folder))
    user.drop(SAMPLE_TRACKS)
    assert not list(folder.iterdir())
    user.drop(shutil.copy(REFERENCE / "sample.gpkg", folder))
    assert [(f"its path has {sign}" in text) for text in user.messages()] == [True, True]
    assert not QgsProject.instance().mapLayers()
    processing.run(
        "taifu:counts",
        {"INPUT": str(folder / "sample.gpkg"), "OUTPUT": str(folder / "n.csv"), "LOAD": False},
    )
    assert (folder / "n.csv").exists()
