"""The import dialog, and downloading in it."""

import shutil
from pathlib import Path

import pytest
from qgis import utils
from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsRectangle, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractButton, QAbstractSpinBox, QComboBox, QPushButton

from geocore.downloads.addresses import IBTRACS_SETS
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, real
from support.qgis_checks import REFERENCE, file_of
from support.server import FAILURES, SHORTER, jma_server
from tools import user


def press(dialog, name):
    dialog.findChild(QPushButton, name).click()
    user.settle()


def listed(dialog):
    return [row["name"] for row in dialog.contents.storms.rows]


def test_the_sample_is_listed_searched_and_sorted(dialog):
    assert not dialog.import_button.isEnabled()
    press(dialog, "sample")
    assert "invented" in dialog.status.label.text()
    assert len(dialog.contents.launches.rows) == 4
    dialog.contents.storms.sortByColumn(6, Qt.SortOrder.DescendingOrder)
    assert listed(dialog) == ["HAYATE", "WATARI", "KASANE", None]
    dialog.contents.search.setText("ｗata")
    assert listed(dialog) == ["WATARI"]


def test_filters_layers_and_output_decide_the_import_and_are_remembered(dialog, tmp_path):
    dialog.read([str(real("jma/bst_all.zip"))])
    user.settle()
    contents = dialog.contents
    contents.seasons.tick.setChecked(True)
    contents.seasons.first.setValue(2018)
    contents.seasons.last.setValue(2018)
    assert len(listed(dialog)) == 29
    contents.landfall.setChecked(True)
    contents.strength.setCurrentIndex(contents.strength.findData(105))
    assert listed(dialog) == ["TRAMI", "JEBI"]
    dialog.output.layer_boxes["wind_areas"].setChecked(False)
    dialog.output.file.setFilePath(str(tmp_path / "二つ"))
    dialog.import_button.click()
    user.settle()
    assert [each["name"] for each in user.layer("tracks").getFeatures()] == ["JEBI", "TRAMI"]
    assert not user.layers("wind_areas")
    assert Path(file_of(user.layer("tracks"))) == tmp_path / "二つ.gpkg"

    user.window().opener.release()
    again = user.window().opener.dialog
    assert again is not dialog
    assert again.contents.seasons.first.value() == 2018
    assert again.contents.strength.currentData() == 105
    assert again.contents.landfall.isChecked()
    assert not again.output.layer_boxes["wind_areas"].isChecked()


def read(dialog, *paths):
    dialog.read(list(map(str, paths)))
    user.settle()


def reopened(**stored):
    user.window().opener.release()
    for key, value in stored.items():
        QgsSettings().setValue(f"taifu/{key}", value)
    user.action("Open").trigger()
    return user.window().opener.dialog


def offered(dialog):
    """The words on the buttons, tick boxes and choices that can be seen."""
    buttons = [each.text() for each in dialog.findChildren(QAbstractButton) if each.isVisible()]
    choices = [each.currentText() for each in dialog.findChildren(QComboBox) if each.isVisible()]
    return {words.replace("&", "") for words in (*buttons, *choices) if words}


def unfold(dialog):
    for fold in (dialog.contents.more, dialog.output.fold):
        fold.heading.setChecked(True)


def test_only_the_usual_controls_show_until_the_rest_is_unfolded(dialog):
    always = {"Files…", "Sample", "Download…", "Close"}
    assert offered(dialog) == {*always, "Import"}
    read(dialog, real("jma/bst_all.zip"))
    usual = {"Seasons", "Any strength", "More filters", "Output options", "Import (storms: 1784)"}
    assert offered(dialog) == always | usual
    assert sum(each.isVisible() for each in dialog.findChildren(QAbstractSpinBox)) == 2
    unfold(dialog)
    assert {"Days (UTC)", "Any month", "Any pressure", "Wind swaths"} <= offered(dialog)
    pressure = dialog.contents.pressure
    pressure.setCurrentIndex(pressure.findData(880))
    assert {row["min_hpa"] <= 880 for row in dialog.contents.storms.rows} == {True}
    assert "TIP" in listed(dialog)


def test_what_the_input_lacks_is_hidden(dialog):
    of_storms = {"Any strength", "Any pressure", "Tracks", "Recorded fixes only"}
    of_launches = {"Launches", "Balloon paths"}
    unfold(dialog)
    read(dialog, SAMPLE_LAUNCHES)
    assert offered(dialog) & (of_storms | of_launches | {"Near a storm or not"}) == of_launches
    read(dialog, SAMPLE_TRACKS)
    assert offered(dialog) & (of_storms | of_launches | {"Seasons"}) == of_storms
    read(dialog, SAMPLE_TRACKS, SAMPLE_LAUNCHES)
    assert of_storms | of_launches | {"Near a storm or not"} <= offered(dialog)
    read(dialog, real("agencies/cma/CH2018BST.txt"))
    assert not offered(dialog) & {"Wind areas", "Wind swaths", dialog.contents.landfall.text()}


def test_a_remembered_filter_that_is_hidden_filters_nothing_and_is_kept():
    dialog = reopened(landfall_only=True, by_season=True, first_season=1991, last_season=2000)
    read(dialog, real("agencies/cma/CH2018BST.txt"))
    assert len(listed(dialog)) == 34
    dialog.import_button.click()
    user.settle()
    assert user.layer("tracks").featureCount() == 34
    assert not any("no features" in text for text in user.messages())
    assert reopened().contents.landfall.isChecked()


def test_the_folds_name_what_is_in_use():
    dialog = reopened(landfall_only=True, step="1h", layers="tracks,segments,fixes,wind_areas,")
    read(dialog, SAMPLE_TRACKS)
    assert dialog.contents.more.in_use.text() == "· Landfall or passage, Japan"
    assert dialog.output.fold.in_use.text() == "· Without: Wind swaths  · Positions every hour"


@pytest.mark.parametrize(
    ("stored", "unticked"),
    [
        ("tracks,segments,fixes,wind_areas,swaths,launches,levels", set()),  # by Taifu 1.0
        ("tracks,segments,fixes,wind_areas,swaths,launches,levels,", {"ascents"}),
        ("tracks,segments,fixes,wind_areas,swaths,launches,levels,ascents,", set()),
        (
            "tracks,-segments,fixes,wind_areas,swaths,launches,levels,ascents,-forecasts",
            {"segments", "forecasts"},
        ),
    ],
)
def test_stored_choices_of_layers_are_kept_and_new_layers_start_ticked(stored, unticked):
    QgsSettings().setValue("taifu/layers", stored)
    for _ in range(2):  # and as they are stored again
        output = reopened().output
        assert {name for name, box in output.layer_boxes.items() if not box.isChecked()} == unticked
        output.remember(None)


def test_the_dialog_says_which_remembered_filter_hides_a_searched_storm():
    dialog = reopened(by_season=True, first_season=1950, last_season=2010, min_wind_kt=64)
    read(dialog, real("jma/bst_all.zip"))
    contents = dialog.contents
    assert not contents.why_hidden.isVisible()
    contents.search.setText("伊勢湾台風")
    assert "hides 195915 VERA" in contents.why_hidden.text()
    assert "JMA gives none before 1977" in contents.why_hidden.text()
    contents.search.setText("jebi 2018")
    assert contents.why_hidden.text() == "The filter “Seasons 1950–2010” hides 201821 JEBI."
    contents.unhide_button.click()
    assert (listed(dialog), contents.strength.currentData()) == (["JEBI"], 64)
    assert not contents.why_hidden.isVisible()


def test_the_map_extent_filter_works_across_180(sample, dialog):
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(178, 12), user.on_map(-176, 18)))
    press(dialog, "sample")
    dialog.contents.in_extent.setChecked(True)
    assert listed(dialog) == ["WATARI"]
    assert not dialog.contents.launches.rows


def test_selected_rows_are_all_that_is_imported(dialog):
    press(dialog, "sample")
    dialog.contents.storms.selectRow(listed(dialog).index("HAYATE"))
    dialog.import_button.click()
    user.settle()
    assert [each["name"] for each in user.layer("tracks").getFeatures()] == ["HAYATE"]
    assert not user.layers("launches")


def test_damage_is_shown_and_can_be_skipped(dialog, tmp_path):
    (tmp_path / "bad.txt").write_text(invented.simple_storm().replace(" 210 ", " 2x0 "))
    dialog.read([str(tmp_path / "bad.txt")])
    user.settle()
    assert "line 3" in dialog.status.label.text()
    assert dialog.skip_bad.isVisible()
    dialog.skip_bad.setChecked(True)
    user.settle()
    assert dialog.contents.storms.rows[0]["n_fixes"] == 3


def test_importing_into_a_loaded_file_is_refused(sample, dialog):
    path = Path(file_of(user.layer("tracks")))
    before = path.read_bytes()
    press(dialog, "sample")
    dialog.output.file.setFilePath(str(path))
    dialog.output.overwrite.setChecked(True)
    dialog.import_button.click()
    user.settle()
    assert any("is open in this project" in text for text in user.messages())
    assert path.read_bytes() == before


def test_importing_over_an_earlier_output_says_what_it_removed(dialog, tmp_path):
    path = shutil.copy(REFERENCE / "sample.gpkg", tmp_path)
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    dialog.output.file.setFilePath(path)
    dialog.output.overwrite.setChecked(True)
    dialog.import_button.click()
    user.settle()
    assert "Removed from the earlier output: launches, levels, ascents" in user.messages()


def test_cancelling_an_import_leaves_no_layer_and_no_file(dialog, tmp_path):
    from taifu.plugin import jobs

    dialog.read([str(real("jma/bst_all.zip"))])
    user.settle()
    dialog.import_button.click()
    (job,) = jobs._running

    def cancel_midway(percent):
        if percent > 20:
            job.cancel()

    # In the job's own thread, so that it cannot end before the window has heard of its progress.
    job.progressChanged.connect(cancel_midway, Qt.ConnectionType.DirectConnection)
    user.settle()
    assert not user.layers("tracks")
    assert not list(tmp_path.iterdir())
    assert not any("wrong" in text for text in user.messages())


@pytest.fixture(scope="module")
def server():
    with jma_server() as address:
        yield address


def download(dialog, url, season=0):
    dialog.findChild(QPushButton, "download").click()
    choice = dialog.download_dialog
    choice.url.setText(url)
    choice.season.addItem("2040", 2040)
    choice.season.setCurrentIndex(choice.season.findData(season))
    choice.accept()


@pytest.mark.parametrize(("season", "name"), [(0, "bst_all.zip"), (2040, "bst2040.txt")])
def test_a_download_is_listed(dialog, server, season, name):
    download(dialog, f"{server}/good", season)
    user.settle()
    assert dialog.files.text() == name
    assert len(listed(dialog)) == 4


@pytest.mark.parametrize(
    ("behaviour", "words"),
    [
        *FAILURES,
        ("silent", "no answer"),
    ],
)
def test_a_failed_download_says_why_and_keeps_the_earlier_copy(dialog, server, behaviour, words):
    earlier = Path(QgsApplication.qgisSettingsDirPath(), "taifu", "bst2040.txt")
    earlier.parent.mkdir(exist_ok=True)
    earlier.write_bytes(SAMPLE_TRACKS.read_bytes())
    usual = QgsNetworkAccessManager.timeout()
    if behaviour == "silent":  # only then, since a busy machine can take as long to answer
        QgsNetworkAccessManager.setTimeout(1000)
    download(dialog, f"{server}/{behaviour}", 2040)
    user.settle()
    QgsNetworkAccessManager.setTimeout(usual)
    assert words in dialog.status.label.text()
    assert earlier.read_bytes() == SAMPLE_TRACKS.read_bytes()


@pytest.mark.parametrize(("behaviour", "has_shrunk"), SHORTER)
def test_a_shorter_download_must_be_known_to_be_whole(dialog, server, behaviour, has_shrunk):
    for each in ("good", behaviour):
        download(dialog, f"{server}/{each}", 2040)
        user.settle()
    kept = Path(QgsApplication.qgisSettingsDirPath(), "taifu", "bst2040.txt").read_bytes()
    assert (kept != SAMPLE_TRACKS.read_bytes()) == has_shrunk
    assert ("cut short" not in dialog.status.label.text()) == has_shrunk


@pytest.mark.parametrize("behaviour", ["good", "compressed"])
def test_a_set_of_ibtracs_is_downloaded_from_its_own_address(dialog, server, behaviour):
    choice = dialog.download_dialog
    choice.source.setCurrentIndex(choice.source.findData("WP"))
    assert "ibtracs" in choice.url.text()
    download(dialog, f"{server}/{behaviour}", 2040)
    user.settle()
    assert dialog.files.text() == "ibtracs.WP.list.v04r01.csv"
    assert listed(dialog) == ["ALPHA"]
    choice.source.setCurrentIndex(0)
    assert "jma.go.jp" in choice.url.text()


def test_every_set_of_ibtracs_is_offered(dialog):
    source = dialog.download_dialog.source
    assert {source.itemData(row) for row in range(2, source.count() - 1)} == set(IBTRACS_SETS)


def test_a_download_from_a_silent_server_can_be_cancelled(dialog, server):
    download(dialog, f"{server}/silent")
    user.pause(0.3)
    dialog.status.cancel_button.click()
    user.wait_until(lambda: not QgsApplication.taskManager().count(), 20)
    assert dialog.status.label.text() == "Cancelled."
