"""Japanese designations, and the setting for local time, m/s and km."""

import datetime as dt
import json
import time

import processing
import pytest
from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt

from support import invented
from support.data import SAMPLE_TRACKS, real, stored_format_1, stored_format_2
from support.qgis_checks import (
    REFERENCE,
    assert_same_geopackage,
    evaluate,
    file_of,
    labels_on_map,
    legend_nodes,
    search,
    start_editing,
)
from support.qgis_layouts import make, text
from tools import user


def switch():
    user.action("Local").trigger()
    user.settle()


def tip(kind, condition):
    layer = user.layer(kind)
    return evaluate(layer, next(layer.getFeatures(condition)), layer.mapTipTemplate())


def legend(kind):
    return [node.data(0) for node in legend_nodes(user.layer(kind))]


def first_row(table):
    model = table.model()
    return {
        model.headerData(column, Qt.Orientation.Horizontal): model.index(0, column).data()
        for column in range(model.columnCount())
    }


@pytest.mark.parametrize("text", ["2040年台風第3号", "令和２２年台風３号", "T4003", "3号"])
def test_dialog_and_locator_find_a_designation(sample, dialog, text):
    assert search(text) == ["204003 HAYATE"]
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    dialog.contents.search.setText(text)
    assert [row["name"] for row in dialog.contents.storms.rows] == ["HAYATE"]


def test_a_number_alone_lists_every_seasons(tmp_path, dialog):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2040))
    user.import_storms([tmp_path / "bst.txt"])
    expected = [f"{season}02" for season in range(2040, 2000, -1)]
    assert [found.split()[0] for found in search("2号")] == expected
    dialog.contents.search.setText("2号")
    assert [row["storm_id"] for row in dialog.contents.storms.rows] == expected


def test_the_dialog_finds_a_storm_by_its_disaster(dialog):
    dialog.read([str(real("jma/bst_all.zip"))])
    user.settle()
    dialog.contents.search.setText("伊勢湾台風")
    assert [row["name"] for row in dialog.contents.storms.rows] == ["VERA"]


@pytest.mark.clock
def test_the_setting_changes_loaded_layers_and_changes_them_back():
    user.import_storms([SAMPLE_TRACKS], "hayate")
    before = tip("fixes", "landfall"), legend("swaths"), legend("fixes"), legend("segments")
    switch()
    for part in ("2040-08-31 05:00 JST", "40 m/s (10-minute mean)"):
        assert part in tip("fixes", "landfall")
    area = next(user.layer("wind_areas").getFeatures("isotach_kt = 50"))
    size = f"25 m/s: {round(area['short_nm'] * 1.852)} – {round(area['long_nm'] * 1.852)} km"
    assert size in tip("wind_areas", "isotach_kt = 50")
    assert "31 Aug 05:00 JST\n950 hPa, 40 m/s\nStrong typhoon" in labels_on_map()
    assert legend("swaths")[:2] == ["15 m/s or more (gale)", "25 m/s or more (storm)"]
    assert "Position at 09:00 JST" in legend("fixes")
    switch()
    assert (
        tip("fixes", "landfall"),
        legend("swaths"),
        legend("fixes"),
        legend("segments"),
    ) == before


@pytest.mark.parametrize("steps_done", [0, 1, 2])
def test_the_setting_reaches_a_map_that_is_being_drawn(steps_done):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    user.drawn_map()
    user.pause(0.5)
    canvas = utils.iface.mapCanvas()
    canvas.clearCache()
    canvas.refresh()
    for _ in range(100_000):
        if canvas.isDrawing():
            break
        QgsApplication.processEvents()
    # Each step of the drawing ends in the background, and waits for the window to hear of it.
    for _ in range(steps_done):
        time.sleep(0.6)
        QgsApplication.processEvents()
    time.sleep(0.6)
    switch()
    user.drawn_map()
    assert "31 Aug 05:00 JST\n950 hPa, 40 m/s\nStrong typhoon" in labels_on_map()


@pytest.mark.clock
def test_local_time_ignores_the_computers_summer_time(tmp_path):
    # New York's clocks go back at 06:00 UTC on 4 November 2040.
    hours = (dt.datetime(2040, 11, 4) - invented.START).total_seconds() // 3600
    fixes = [invented.Fix(hours + 6 * step, 140, 20 + step) for step in range(2)]
    (tmp_path / "late.txt").write_text(invented.storm(fixes))
    switch()
    user.drop(tmp_path / "late.txt")
    assert "2040-11-04 09:00 JST" in tip("fixes", "fid = 1")


def test_the_setting_reaches_every_style(sample):
    processing.run("taifu:climate", {"CELL": 5})
    switch()
    assert legend("climate")[0] == "Storms of 17 m/s or more, a year"
    user.drawn_map()  # QGIS can crash if a style is replaced just as a drawing starts on it
    user.layer("climate").styleManager().setCurrentStyle("50 kt hits")
    assert user.layer("climate").renderer().ranges()[0].label() == "25 m/s hits, a year"
    assert "Barb: feather 5 m/s, flag 25 m/s" in legend("levels")
    assert "JST" in tip("launches", "true")


def test_a_project_opens_in_the_readers_setting(sample, tmp_path):
    switch()
    QgsProject.instance().write(str(tmp_path / "local.qgz"))
    user.new_project()
    switch()
    utils.iface.addProject(str(tmp_path / "local.qgz"))
    assert legend("swaths")[0] == "30 kt or more (gale)"
    assert "20:00 UTC" in tip("fixes", "landfall")


def test_a_label_that_the_user_typed_stays(sample):
    user.layer("swaths").renderer().rootRule().children()[0].setLabel("Gales of 30 kt")
    switch()
    assert legend("swaths")[:2] == ["Gales of 30 kt", "25 m/s or more (storm)"]


@pytest.mark.parametrize("stored", [stored_format_1, stored_format_2])
def test_the_setting_reaches_released_files(tmp_path, stored):
    user.drop(stored(tmp_path))
    switch()
    assert legend("swaths")[0] == "15 m/s or more (gale)"
    assert any(each.startswith("Barb: feather 5 m/s") for each in legend("levels"))
    switch()
    assert legend("swaths")[0] == "30 kt or more (gale)"


def test_a_project_that_a_release_saved_in_japanese_follows_the_setting(tmp_path):
    switch()
    user.drop(stored_format_1(tmp_path))
    swaths, local, plain = user.layer("swaths"), "強風域 (15 m/s 以上)", "強風域 (30 kt 以上)"
    swaths.renderer().rootRule().children()[0].setLabel(local)
    swaths.setCustomProperty("taifu/replaced_labels", json.dumps({local: plain}))
    QgsProject.instance().write(str(tmp_path / "released.qgz"))
    user.new_project()
    switch()
    utils.iface.addProject(str(tmp_path / "released.qgz"))
    assert legend("swaths")[0] == plain


@pytest.mark.japanese
def test_a_project_opens_in_the_readers_language(tmp_path, monkeypatch):
    from taifu.plugin import presenting

    with monkeypatch.context() as patched:
        patched.setattr(presenting, "language", lambda: "en")
        user.import_storms([SAMPLE_TRACKS], "hayate")
        assert legend("swaths")[0] == "15 m/s or more (gale)"
        assert "(10-minute mean)" in tip("fixes", "landfall")
        QgsProject.instance().write(str(tmp_path / "english.qgz"))
    user.new_project()
    utils.iface.addProject(str(tmp_path / "english.qgz"))
    assert legend("swaths")[0] == "強風域 (15 m/s 以上)"
    assert "(10 分間平均)" in tip("fixes", "landfall")
    assert user.layer("fixes").attributeAliases()["wind_kt"] == "最大風速 (kt)"


@pytest.mark.clock
def test_the_setting_changes_the_dialog_the_panel_and_the_plot(sample, dialog):
    dialog.read([str(SAMPLE_TRACKS)])
    window = user.window()
    user.action("Exposure").trigger()
    window.exposure_panel.tool.canvasClicked.emit(
        user.on_map(133.9, 33.4), Qt.MouseButton.LeftButton
    )
    user.action("Plot").trigger()
    user.layer("tracks").selectByExpression("name = 'HAYATE'")
    user.settle()
    dialog.contents.search.setText("kasane")
    assert first_row(dialog.contents.storms)["Start\n(UTC)"] == "2040-07-09 00:00"
    assert first_row(dialog.contents.storms)["Wind\n(kt)"] == "75"
    switch()
    row = first_row(dialog.contents.storms)
    assert (row["Start\n(JST)"], row["Wind\n(m/s)"]) == ("2040-07-09 09:00", "40")
    row = first_row(window.exposure_panel.table)
    assert row["Time\n(JST)"][:12] == "2040-08-31 0"
    assert "15 m/s\n(h)" in row
    assert " kt" not in window.exposure_panel.findings.text()
    axes = window.plot_panel.figure.axes
    assert any("JST" in each.get_xlabel() for each in axes)
    assert any("m/s" in each.get_ylabel() for each in axes)


@pytest.mark.japanese
def test_a_japanese_qgis_shows_jst_and_stores_the_same(sample):
    assert user.action("Local").isChecked()
    assert_same_geopackage(file_of(user.layer("tracks")), REFERENCE / "sample.gpkg")
    assert "台風第3号" in tip("fixes", "landfall")
    labels = labels_on_map()
    assert "令和22年台風第3号" in labels
    assert "8月31日 05:00 JST\n950 hPa, 40 m/s\n強い" in labels
    assert "非常に強い" in tip("fixes", "wind_kt >= 85 AND wind_kt < 105")


@pytest.mark.japanese
def test_an_error_about_a_file_is_in_japanese(tmp_path, dialog):
    dialog.read([str(tmp_path / "absent.txt")])
    user.settle()
    assert "absent.txt" in dialog.status.label.text()
    assert not dialog.status.label.text().isascii()


def test_jmas_winds_are_those_that_it_prints(tmp_path, dialog):
    printed = {35: 18, 40: 20, 45: 23, 50: 25, 55: 30, 80: 40, 105: 55}
    fixes = [invented.Fix(6 * i, 140, 20 + i, wind=kt) for i, kt in enumerate(printed)]
    (tmp_path / "bst.txt").write_text(invented.storm(fixes))
    switch()
    user.import_storms([tmp_path / "bst.txt"])
    assert first_row(dialog.contents.storms)["Wind\n(m/s)"] == "55"
    for kt, ms in printed.items():
        assert f" {ms} m/s" in tip("fixes", f"wind_kt = {kt}")
    assert " 55 m/s" in tip("tracks", "true")
    assert "Highest wind 55 m/s" in text(make(), "dates")
    start_editing(user.layer("fixes"))
    user.layer("fixes").changeAttributeValue(7, user.layer("fixes").fields().indexOf("agency"), "X")
    assert " 54 m/s" in tip("fixes", "wind_kt = 105")
    user.layer("fixes").rollBack()
