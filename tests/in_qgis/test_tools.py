"""The locator, showing one storm, exporting, and the two panels."""

import sys

import pytest
from qgis import utils
from qgis.core import QgsDataProvider, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QLineEdit, QToolBar, QTreeView, QWidget

from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.qgis_checks import (
    REFERENCE,
    assert_same_geopackage,
    file_of,
    search,
    shown,
    start_editing,
)
from tools import user

pytestmark = pytest.mark.maps

STORM_KINDS = ("tracks", "segments", "fixes", "wind_areas", "swaths")


@pytest.mark.parametrize("text", ["watari", "Wata", "204004", "4004", "2040 watari"])
def test_a_storm_is_found_by_name_or_number(sample, text):
    assert search(text) == ["204004 WATARI"]


def test_typing_in_the_locator_bar_zooms_to_the_storm(sample):
    window = utils.iface.mainWindow()
    utils.iface.locatorSearch("storm watari")
    (bar,) = (
        each
        for each in window.findChildren(QWidget)
        if each.metaObject().className() == "QgsLocatorWidget"
    )
    (results,) = (
        each
        for each in window.findChildren(QTreeView)
        if "Locator" in each.metaObject().className()
    )
    user.wait_until(lambda: results.model().rowCount() > 1 and results.currentIndex().isValid(), 20)
    QTest.keyClick(bar.findChild(QLineEdit), Qt.Key.Key_Return)
    extent = utils.iface.mapCanvas().extent()
    assert extent.contains(user.on_map(-177, 15))
    assert extent.contains(user.on_map(167, 30))
    assert not extent.contains(user.on_map(120, 20))
    assert [each["name"] for each in user.layer("tracks").selectedFeatures()] == ["WATARI"]


def test_one_storm_is_shown_alone_and_then_all_again(sample):
    fixes = user.layer("fixes")
    own_filter = f'{fixes.source()}|subset="pres_hpa" < 1000'
    fixes.setDataSource(own_filter, fixes.name(), "ogr", QgsDataProvider.ProviderOptions())
    user.layer("swaths").selectByExpression("name = 'KASANE'")
    user.action("Alone").trigger()
    assert [shown(kind) for kind in STORM_KINDS] == [{"204001"}] * 5
    assert user.layer("launches").featureCount() == user.layer("levels").featureCount() == 0
    assert utils.iface.mapCanvas().temporalController().temporalExtents().end().date().month() == 7
    assert search("hayate") == ["204003 HAYATE"]
    user.action("All").trigger()
    assert len(shown("tracks")) == 4
    relations = QgsProject.instance().relationManager().relations().values()
    assert [each.isValid() for each in relations] == [True] * 5
    assert fixes.attributeAlias(fixes.fields().indexOf("wind_kt")) == "Maximum wind (kt)"
    assert user.layer("levels").featureCount() == 100
    assert user.layer("fixes").subsetString() == '"pres_hpa" < 1000'


def on_toolbar():
    actions = utils.iface.mainWindow().findChild(QToolBar, "TaifuToolbar").actions()
    return [each.objectName().removeprefix("Taifu") for each in actions]


def test_the_toolbar_has_seven_icons_and_the_barbs_only_with_launches():
    usual = ["Open", "Current", "Play", "Alone", "Plot", "Exposure", "Layout"]
    assert on_toolbar() == usual
    for name in (*usual, "All", "Barbs", "Analyse", "Export", "Local"):
        assert user.action(name).isEnabled(), name
    user.drop(SAMPLE_LAUNCHES)
    assert on_toolbar() == [*usual, "Barbs"]
    user.new_project()
    assert on_toolbar() == usual


def test_one_switch_shows_every_selected_storm_alone_and_then_all(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2015))
    user.drop(tmp_path / "bst.txt")
    switch, everything = user.action("Alone"), shown("tracks")
    switch.trigger()
    assert not switch.isChecked()  # nothing was selected
    chosen = set(sorted(everything)[:21])
    user.layer("segments").selectByExpression(f"storm_id <= '{max(chosen)}'")
    switch.trigger()
    assert [shown(kind) for kind in STORM_KINDS] == [chosen] * 5
    assert not QgsProject.instance().layerTreeRoot().findLayer(user.layer("swaths")).isVisible()
    assert utils.iface.mapCanvas().extent().contains(user.on_map(135, 21))

    QgsProject.instance().write(str(tmp_path / "alone.qgz"))
    user.new_project()
    assert not switch.isChecked()
    utils.iface.addProject(str(tmp_path / "alone.qgz"))
    assert switch.isChecked()
    switch.trigger()
    assert (shown("fixes"), switch.isChecked()) == (everything, False)


def test_the_switch_follows_the_locator_and_a_later_import(sample):
    from taifu.plugin.map import focus

    switch = user.action("Alone")
    focus.show_alone("204001")
    assert switch.isChecked()
    focus.go_to("204003")
    assert shown("fixes") == {"204003"}
    user.action("All").trigger()
    assert not switch.isChecked()

    user.new_project()
    for name, storm_id in (("hayate", "204003"), ("watari", "204004")):
        user.import_storms([SAMPLE_TRACKS], name)
        assert not switch.isChecked()
        user.layer("segments").selectAll()
        switch.trigger()
        fixes = (each for layer in user.layers("fixes") for each in layer.getFeatures())
        assert {each["storm_id"] for each in fixes} == {storm_id}


def test_a_layer_that_was_being_edited_is_shown_whole_afterwards(sample):
    tracks = user.layer("tracks")
    tracks.selectByIds([1])
    user.action("Alone").trigger()
    start_editing(tracks)
    user.action("All").trigger()
    assert any("being edited" in text for text in user.messages())
    tracks.rollBack()
    user.action("All").trigger()
    assert [len(shown(kind)) for kind in STORM_KINDS] == [4, 4, 4, 3, 3]
    assert user.layer("launches").featureCount() == 4


def export(path, overwrite=False):
    user.action("Export").trigger()
    dialog = user.window().export_dialog
    dialog.output.file.setFilePath(str(path))
    dialog.output.overwrite.setChecked(overwrite)
    dialog.export_button.click()
    user.settle()
    return dialog.status.label.text()


@pytest.mark.clock
def test_exporting_all_gives_the_commands_geopackage(sample, tmp_path):
    export(tmp_path / "out.gpkg")
    assert_same_geopackage(tmp_path / "out.gpkg", REFERENCE / "sample.gpkg")


@pytest.mark.clock
def test_exporting_all_gives_the_commands_shapefiles(sample, tmp_path):
    export(tmp_path / "sample.shp")
    names = sorted(path.name for path in REFERENCE.glob("sample_*"))
    assert sorted(path.name for path in tmp_path.glob("sample_*")) == names
    for name in (name for name in names if name.endswith(".shp")):
        ours, theirs = (QgsVectorLayer(str(folder / name)) for folder in (tmp_path, REFERENCE))
        for feature, expected in zip(ours.getFeatures(), theirs.getFeatures(), strict=True):
            assert feature.attributes() == expected.attributes()
            assert feature.geometry().length() == pytest.approx(expected.geometry().length())


def test_exporting_the_selection_takes_whole_storms_and_launches(sample, tmp_path):
    user.layer("fixes").selectByExpression("landfall")
    user.layer("launches").selectByIds([1])
    export(tmp_path / "some.gpkg")
    counts = [
        QgsVectorLayer(f"{tmp_path}/some.gpkg|layername={kind}").featureCount()
        for kind in ("tracks", "fixes", "levels")
    ]
    assert counts == [1, 46, 25]


def test_export_replaces_a_file_only_when_told_and_never_a_loaded_one(sample, tmp_path):
    export(tmp_path / "out.gpkg")
    assert "exists already" in export(tmp_path / "out.gpkg")
    assert export(tmp_path / "out.gpkg", overwrite=True) == ""
    assert "open in this project" in export(file_of(user.layer("tracks")), overwrite=True)


def is_fitted(panel):
    """A panel whose size has changed draws again only a moment later."""
    return panel.picture.image.size() == panel.picture.size()


def test_the_plot_follows_the_selection_and_is_saved(sample, tmp_path):
    user.action("Plot").trigger()
    panel = user.window().plot_panel
    for kind, condition, title in (
        ("fixes", "landfall", "HAYATE 2040 (204003)"),
        ("launches", "$id = 2", "Keifu Maru"),
    ):
        user.layer(kind).selectByExpression(condition)
        user.settle()
        user.wait_until(lambda: is_fitted(panel))
        assert panel.figure.texts[0].get_text() == title
    panel.save(tmp_path / "sounding.pdf")
    user.settle()
    assert (tmp_path / "sounding.pdf").read_bytes().startswith(b"%PDF")


def test_the_only_storm_is_plotted_without_a_selection(sample):
    panel = user.window().plot_panel
    user.action("Plot").trigger()
    user.settle()
    assert panel.figure is None
    user.set_filter(user.layer("tracks"), "name = 'WATARI'")
    user.settle()
    assert "WATARI" in panel.figure.texts[0].get_text()
    user.new_project()
    panel.hide()
    user.import_storms([SAMPLE_TRACKS], "hayate")
    user.action("Plot").trigger()
    user.settle()
    assert "HAYATE" in panel.figure.texts[0].get_text()
    assert not user.layer("tracks").selectedFeatureCount()


@pytest.mark.parametrize("width", [420, 760])
def test_the_skew_t_fills_its_panel_in_legible_type(sample, width):
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    panel = user.window().plot_panel
    user.layer("launches").selectByIds([1])
    user.action("Plot").trigger()
    user.settle()
    utils.iface.mainWindow().resizeDocks([panel], [width], Qt.Orientation.Horizontal)
    user.pause(0.1)
    user.wait_until(lambda: is_fitted(panel))
    figure, renderer = panel.figure, FigureCanvasAgg(panel.figure).get_renderer()
    pixels_a_point = panel.picture.width() / figure.get_figwidth() / 72
    assert min(text.get_fontsize() for text in figure.texts) * pixels_a_point >= 9.9
    boxes = [text.get_window_extent(renderer) for text in figure.texts]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)
    assert all(box.x0 >= 0 and box.x1 <= figure.bbox.x1 for box in boxes)
    diagram = figure.axes[0].get_position()
    assert diagram.width * diagram.height > 0.4


def test_without_matplotlib_the_panel_says_so_and_the_rest_works(sample, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    user.action("Plot").trigger()
    assert "python3-matplotlib" in user.window().plot_panel.status.label.text()
    assert export(tmp_path / "out.gpkg") == ""
    assert (tmp_path / "out.gpkg").exists()


def test_the_exposure_panel_gives_estimated_winds_in_the_unit_of_the_others(sample):
    user.action("Exposure").trigger()
    panel = user.window().exposure_panel
    panel.tool.canvasClicked.emit(user.on_map(133.9, 33.4), Qt.MouseButton.LeftButton)
    user.settle()
    worst_ms = panel.table.rows[0]["peak_ms"]
    for wind in (f"{worst_ms * 3600 / 1852:.0f} kt", f"{worst_ms:.0f} m/s"):
        unit = panel.table.model().headerData(2, Qt.Orientation.Horizontal).split("(")[1][:-1]
        assert f"{panel.table.model().index(0, 2).data()} {unit}" == wind
        assert f", {wind} (estimated" in panel.findings.text()
        user.action("Local").trigger()
