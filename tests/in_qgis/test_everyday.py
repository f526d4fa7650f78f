"""Handing a project over, and working in a small window."""

import dataclasses
import shutil
from pathlib import Path

import pytest
from qgis import utils
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProject,
    QgsSettings,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QScrollArea

from support.data import SAMPLE_TRACKS
from support.qgis_checks import file_of, start_editing
from support.qgis_layouts import offers
from tools import user

pytestmark = pytest.mark.maps
COPY = "Copy them beside the project"


def save_from_profile(folder):
    QgsSettings().remove("taifu/output_folder")
    user.drop(SAMPLE_TRACKS)
    folder.mkdir()
    assert QgsProject.instance().write(str(folder / "storms.qgz"))
    return Path(file_of(user.layer("tracks")))


def test_a_saved_project_can_take_its_layers_along(tmp_path):
    first = save_from_profile(tmp_path / "work")
    (tmp_path / "work" / first.name).write_text("mine")
    user.layer("tracks").selectByExpression("name = 'HAYATE'")
    user.action("Alone").trigger()
    (button,) = offers(COPY)
    button.click()
    assert (tmp_path / "work" / first.name).read_text() == "mine"
    user.new_project()
    first.unlink()
    shutil.move(tmp_path / "work", tmp_path / "theirs")
    assert utils.iface.addProject(str(tmp_path / "theirs" / "storms.qgz"))
    assert user.layer("fixes").featureCount() == 46
    assert "Strong typhoon ≥ 64 kt" in [
        each.label() for each in user.layer("segments").renderer().categories()
    ]
    assert QgsProject.instance().write()
    assert not offers(COPY)


def test_handing_over_names_the_users_own_files_and_copies_them_on_request(tmp_path):
    (tmp_path / "mine").mkdir()
    path = tmp_path / "mine" / "港 1.csv"
    path.write_bytes("name;x;y\n高知;133.5;33.5\n神戸;135.2;34.7\n".encode("cp932"))
    options = "?encoding=Shift_JIS&delimiter=;&xField=x&yField=y&crs=EPSG:4326"
    ports = QgsVectorLayer(path.as_uri() + options, "Ports", "delimitedtext")
    shapes = str(tmp_path / "mine" / "offices.shp")
    QgsVectorFileWriter.writeAsVectorFormat(ports, shapes, "UTF-8", ports.crs(), "ESRI Shapefile")
    offices, scratch = QgsVectorLayer(shapes, "Offices"), QgsVectorLayer("Point", "Notes", "memory")
    save_from_profile(tmp_path / "work")
    for layer in (ports, offices):
        layer.setSubsetString("x > 134")
    project = QgsProject.instance()
    project.addMapLayers([ports, offices, scratch])
    (tmp_path / "work" / "offices.dbf").write_text("mine")
    offers(COPY)[0].click()
    assert "It still lacks offices.shp, 港 1.csv, Notes." in " ".join(user.messages())
    project.removeMapLayer(scratch)
    offers("Copy these files too")[0].click()
    assert any(text.startswith("The project and its files are now") for text in user.messages())
    assert (tmp_path / "work" / "offices.dbf").read_text() == "mine"
    user.new_project()
    shutil.rmtree(tmp_path / "mine")
    shutil.move(tmp_path / "work", tmp_path / "theirs")
    assert utils.iface.addProject(str(tmp_path / "theirs" / "storms.qgz"))
    for name in ("Ports", "Offices"):
        assert [each["name"] for each in project.mapLayersByName(name)[0].getFeatures()] == ["神戸"]


def test_a_layer_that_is_being_edited_is_not_copied(tmp_path):
    first = save_from_profile(tmp_path / "work")
    start_editing(user.layer("tracks"))
    offers(COPY)[0].click()
    assert any("being edited" in text for text in user.messages())
    assert Path(file_of(user.layer("fixes"))) == first
    user.layer("tracks").rollBack()


def test_the_panels_are_tabs_and_all_fits_a_small_screen(sample, dialog):
    main, window = utils.iface.mainWindow(), user.window()
    for name in ("Exposure", "Plot", "Play"):
        user.action(name).trigger()
    window.exposure_panel.tool.canvasClicked.emit(
        user.on_map(133.9, 33.4), Qt.MouseButton.LeftButton
    )
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    assert window.plot_panel in main.tabifiedDockWidgets(window.exposure_panel)
    # What 1366 by 768 leaves beside a task bar and a title bar.
    for size in (main.minimumSizeHint(), dialog.size(), window.export_dialog.sizeHint()):
        assert size.width() <= 1366
        assert size.height() <= 690


def test_leaving_the_timeline_closes_only_a_panel_that_taifu_opened(sample):
    panel = utils.iface.mainWindow().findChild(QDockWidget, "Temporal Controller")
    for was_open in (True, False):
        panel.setVisible(was_open)
        user.action("Play").trigger()
        assert panel.isVisible()
        user.action("Play").trigger()
        assert panel.isVisible() == was_open


def test_tab_leaves_a_table(dialog):
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    table = dialog.contents.storms
    table.setFocus()
    QTest.keyClick(table, Qt.Key.Key_Tab)
    assert dialog.focusWidget() is not table


def test_a_tracks_form_needs_no_scrolling_sideways(sample):
    tracks = user.layer("tracks")
    form = utils.iface.getFeatureForm(tracks, tracks.getFeature(1))
    form.resize(600, 600)
    form.show()
    user.pause(0.3)
    areas = [each for each in form.findChildren(QScrollArea) if each.isVisible()]
    overflows = [each.horizontalScrollBar().maximum() for each in areas]
    width = form.width()
    form.close()
    assert (width, set(overflows)) == (600, {0})


def logged_by(action):
    logged = []
    log = QgsApplication.messageLog().messageReceived["QString", "QString", "Qgis::MessageLevel"]
    link = log.connect(lambda text, tag, level: logged.append(f"{tag}: {text}"))
    action()
    user.pause(0.3)
    log.disconnect(link)
    return logged


def test_opening_the_table_of_fixes_logs_no_missing_relation(sample):
    tables = []
    logged = logged_by(lambda: tables.append(utils.iface.showAttributeTable(user.layer("fixes"))))
    tables[0].close()
    assert not [text for text in logged if "relation" in text.lower()]


def test_known_oddities_go_to_the_log_only():
    from taifu.geocore.errors import Problem
    from taifu.plugin import messages

    oddity = Problem("odd radii", _is_known_oddity=True)
    assert "Taifu: odd radii" in logged_by(lambda: messages.warn([oddity]))
    assert not user.messages()
    messages.warn([oddity, dataclasses.replace(oddity, message="new", _is_known_oddity=False)])
    (item,) = utils.iface.messageBar().items()
    assert (item.text(), item.level()) == ("new", Qgis.MessageLevel.Warning)
