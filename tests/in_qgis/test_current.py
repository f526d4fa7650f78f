"""The button for the current typhoon, against a stand-in for JMA's feed."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from qgis import utils
from qgis.core import QgsApplication, QgsProject, QgsSettings, QgsVectorLayer

from support import qgis_layouts as layouts
from support.bulletins import COURSE, bulletin, life, moved
from support.feed import feed_server
from support.qgis_checks import file_of, start_editing
from tools import user

pytestmark = pytest.mark.maps
OTHER = bulletin(moved(COURSE, east=20), 1, 8, event="TC4008", number="4002", name="OTHER")


def bulletins_folder():
    return Path(QgsApplication.qgisSettingsDirPath(), "taifu", "bulletins")


@pytest.fixture
def feed():
    shutil.rmtree(bulletins_folder(), ignore_errors=True)
    with feed_server() as server:
        QgsSettings().setValue("taifu/feed_url", server.url)
        yield server
        user.settle()


def press():
    utils.iface.messageBar().clearWidgets()
    user.action("Current").trigger()
    user.settle()
    return " ".join(user.messages())


def tree():
    """Each group's layers, with their ticks."""
    groups = QgsProject.instance().layerTreeRoot().findGroups()
    return [[(node.name(), node.isVisible()) for node in each.findLayers()] for each in groups]


def standing():
    return [each["fcst_id"] for each in user.layer("forecasts").getFeatures('"latest"')]


def test_a_second_press_updates_the_same_group_from_a_new_file(feed):
    feed.publish(*life()[:2])
    said = press()
    assert "204001 TEST: bulletin of 2040-08-01 03:45 UTC." in said
    assert "is no warning" in said
    root = QgsProject.instance().layerTreeRoot()
    root.findLayer(user.layer("tracks")).setItemVisibilityChecked(False)
    group = root.findLayer(user.layer("forecasts")).parent()
    own = QgsVectorLayer("Point?crs=EPSG:4326", "Mine", "memory")
    group.addLayer(QgsProject.instance().addMapLayer(own, False))
    utils.iface.mapCanvas().zoomIn()
    before, extent = tree(), utils.iface.mapCanvas().extent()
    first = Path(file_of(user.layer("forecasts")))

    feed.publish(*life()[2:4])
    assert "bulletin of 2040-08-01 06:45 UTC" in press()
    assert standing() == ["TC4007-4"]
    assert (tree(), utils.iface.mapCanvas().extent()) == (before, extent)
    assert group.name() == "TEST 2040 (204001); bulletin of 2040-08-01 06:45 UTC"
    assert not list(first.parent.glob(f"{first.name}*"))
    assert file_of(user.layer("forecasts")) != str(first)
    assert len(QgsProject.instance().relationManager().relations()) == 3

    layer = user.layer("forecasts")
    assert "There is no newer bulletin." in press()
    assert user.layer("forecasts") is layer
    fetched = [path for path in feed.asked if path.startswith("/data")]
    assert len(fetched) == len(set(fetched)) == 4


def test_a_reopened_project_is_updated_and_its_page_stays_as_it_was(feed, tmp_path):
    feed.publish(*life()[:2])
    press()
    before, page = tree(), layouts.make()
    picture, words = layouts.without_labels(page), layouts.text(page, "dates")
    QgsProject.instance().write(str(tmp_path / "watch.qgz"))
    (page,) = layouts.reopened(tmp_path / "watch.qgz")
    feed.publish(*life()[2:4])
    press()
    assert (tree(), standing()) == (before, ["TC4007-4"])
    assert layouts.text(page, "dates") == words
    assert (np.abs(layouts.exported(page) - picture) > 40).mean() < 0.001


@pytest.mark.parametrize("needed_by", ["layout", "project"])
def test_an_earlier_file_that_is_still_needed_is_left_alone(feed, tmp_path, needed_by):
    feed.publish(*life()[:2])
    press()
    first = Path(file_of(user.layer("forecasts")))
    inode = first.stat().st_ino
    if needed_by == "layout":
        layouts.make()
    else:
        QgsProject.instance().write(str(tmp_path / "watch.qgz"))
        user.new_project()
    feed.publish(*life()[2:4])
    press()
    assert standing() == ["TC4007-4"]
    assert first.stat().st_ino == inode


def test_a_depression_gains_its_wind_areas_and_a_lost_file_is_made_again(feed, tmp_path):
    feed.publish(life()[0])
    press()
    assert not user.layers("swaths")
    feed.publish(*life()[1:4])
    press()
    grown = [[name for name, _ in group] for group in tree()]
    user.new_project()
    press()
    assert [[name for name, _ in group] for group in tree()] == grown

    lost, project = file_of(user.layer("forecasts")), QgsProject.instance()
    for layer in project.mapLayers().values():
        if file_of(layer) == lost:
            layer.setDataSource(str(tmp_path / "gone.gpkg"), layer.name(), "ogr")
    press()
    assert standing() == ["TC4007-4"]
    assert all(layer.isValid() for layer in project.mapLayers().values())


def test_storms_that_have_ended_leave_the_map(feed):
    assert press() == "JMA is forecasting no typhoon now."
    assert tree() == []
    feed.publish(*life()[:4])
    press()
    feed.publish(life()[4], OTHER)
    press()
    assert [each["name"] for each in user.layer("tracks").getFeatures()] == ["OTHER"]
    assert utils.iface.mapCanvas().extent().contains(user.on_map(166, 37))

    feed.links.clear()  # a week later, with its forecast still in the folder
    assert press() == "JMA is forecasting no typhoon now."
    assert not user.layers("forecasts")
    assert all(tree())


def test_the_track_reaches_back_before_the_feed_and_old_files_are_not_read(feed):
    feed.publish(*life()[:2])
    press()
    (old := bulletins_folder() / "old.xml").write_text("<Report")
    os.utime(old, (0, 0))
    feed.links.clear()
    feed.publish(*life()[2:4])
    press()
    assert len(user.messages()) == 1
    assert user.layer("fixes").featureCount() == 4


def test_a_feed_that_fails_leaves_the_map_and_does_not_say_that_there_is_no_storm(feed):
    feed.publish(*life()[:2])
    press()
    feed.links.clear()
    feed.publish(500)
    said = press()
    assert "Some bulletins are missing" in said
    feed.answers["/feed/extra_l.xml"] = 503
    said += press()
    assert "503" in said
    assert "no typhoon" not in said
    assert standing() == ["TC4007-2"]


def test_no_link_or_redirect_leaves_the_feeds_host(feed):
    with feed_server() as elsewhere:
        there = elsewhere.host + elsewhere.publish(bulletin())
        feed.publish((there,))
        feed.links.append(there)
        assert "Some bulletins are missing" in press()
        feed.answers["/feed/extra_l.xml"] = (elsewhere.url + "extra_l.xml",)
        assert "302" in press()
        assert elsewhere.asked == []
    assert tree() == []


def test_a_double_click_fetches_once_and_edits_are_not_thrown_away(feed):
    feed.publish(*life()[:2])
    user.action("Current").trigger()
    press()
    assert len(user.layers("forecasts")) == 1
    assert len(feed.asked) == 3
    start_editing(user.layer("forecasts"))
    feed.publish(life()[3])
    assert "cannot be updated while it is being edited" in press()
    user.layer("forecasts").rollBack()
    press()
    assert standing() == ["TC4007-4"]


def test_the_download_dialog_sets_the_feeds_address(feed, dialog):
    feed.publish(bulletin())
    QgsSettings().setValue("taifu/feed_url", f"{feed.host}/old/")
    asking = dialog.download_dialog
    asking.source.setCurrentIndex(asking.source.findData("current"))
    assert asking.url.text() == f"{feed.host}/old/"
    asking.url.setText(feed.url)
    asking.accept()
    user.settle()
    assert standing() == ["TC4007-1"]
    assert QgsSettings().value("taifu/feed_url") == feed.url
