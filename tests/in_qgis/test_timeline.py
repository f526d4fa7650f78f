"""Pressing play, and stepping through the frames."""

import datetime as dt

import numpy as np
import pytest
from qgis import utils
from qgis.core import (
    QgsExpressionContextUtils,
    QgsInterval,
    QgsProject,
    QgsRenderContext,
    QgsUnitTypes,
    QgsVectorLayerTemporalContext,
)
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QAbstractButton, QDialog, QDialogButtonBox, QDockWidget

from support import invented
from support.data import SAMPLE_TRACKS, real
from support.invented import START, Fix
from support.qgis_checks import picture, pixel_of, pixels, red, yellow
from tools import user

pytestmark = [pytest.mark.clock, pytest.mark.maps]
HOURS = [0, 6, 12, 15, 17, 18, 24]
LAUNCH = START + dt.timedelta(hours=11, minutes=30)


def controller():
    return utils.iface.mapCanvas().temporalController()


def drawn_in_frame(number):
    """The features of each layer that pass both the time filter and the style's rules."""
    controller().setCurrentFrameNumber(number)
    settings, drawn = utils.iface.mapCanvas().mapSettings(), {}
    for layer in (each for each in settings.layers() if each.customProperty("taifu/layer")):
        timing, context = (
            QgsVectorLayerTemporalContext(),
            QgsRenderContext.fromMapSettings(settings),
        )
        timing.setLayer(layer)
        context.expressionContext().appendScope(
            QgsExpressionContextUtils.mapSettingsScope(settings)
        )
        context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
        in_frame = layer.temporalProperties().createFilterString(timing, settings.temporalRange())
        renderer = layer.renderer().clone()
        renderer.startRender(context, layer.fields())
        for feature in layer.getFeatures(in_frame):
            context.expressionContext().setFeature(feature)
            if renderer.willRenderFeature(feature, context):
                drawn.setdefault(layer.name(), set()).add(feature.id())
        renderer.stopRender(context)
    return drawn


@pytest.fixture
def playing(tmp_path):
    fixes = [Fix(hour, 170 + hour / 1.5, 20, r50=(9, 60, 60), r30=(9, 150, 150)) for hour in HOURS]
    (tmp_path / "storm.txt").write_text(invented.storm(fixes))
    (tmp_path / "ship.AER").write_text(invented.launch(lon=175, lat=24, time=LAUNCH))
    user.drop(tmp_path / "storm.txt", tmp_path / "ship.AER")
    user.action("Play").trigger()
    assert controller().animationState() == controller().AnimationState.Forward
    controller().pause()


def test_range_and_step_are_set_in_utc(playing):
    span = controller().temporalExtents()
    assert span.begin().toSecsSinceEpoch() == START.replace(tzinfo=dt.timezone.utc).timestamp()
    assert span.begin().toString("dd HH:mm") == "01 00:00"
    assert span.begin().secsTo(span.end()) == 25 * 3600
    assert controller().frameDuration().hours() == 1


def test_each_frame_has_one_centre_two_areas_and_the_track_so_far(playing):
    for hour in range(25):
        latest = sum(each <= hour for each in HOURS)
        drawn = drawn_in_frame(hour)
        assert drawn["Fixes"] == {latest}, hour
        assert drawn["Wind areas"] == {latest, len(HOURS) + latest}, hour
        assert drawn.get("Track segments", set()) == set(range(1, latest)), hour
        assert not {"Tracks", "Wind swaths"} & set(drawn)
        assert ("Launches" in drawn) == ("Winds aloft" in drawn) == (11 <= hour <= 17), hour


def test_a_longer_step_doubles_nothing(playing):
    controller().setFrameDuration(QgsInterval(6, QgsUnitTypes.TemporalUnit.TemporalHours))
    assert [drawn_in_frame(frame)["Fixes"] for frame in range(4)] == [{1}, {2}, {5}, {6}]


def test_the_areas_move_on_the_canvas_and_the_still_map_returns(playing):
    utils.iface.messageBar().clearWidgets()
    places = []
    for frame in (0, 15, 24):
        controller().setCurrentFrameNumber(frame)
        drawn = picture()
        assert yellow(drawn).sum() > red(drawn).sum() > 100
        places.append(np.nonzero(red(drawn))[1].mean())
    assert places == pytest.approx([pixel_of(lon, 20)[1] for lon in (170, 180, -174)], abs=12)
    assert user.action("Play").isChecked()
    user.action("Play").trigger()
    assert not user.action("Play").isChecked()
    assert red(picture())[pixel_of(172, 19.4)]


def test_a_saved_project_opens_whole_without_the_plugin(playing, tmp_path):
    path = str(tmp_path / "saved.qgz")
    assert QgsProject.instance().write(path)
    user.new_project()
    utils.unloadPlugin("taifu")
    try:
        assert utils.iface.addProject(path)
        user.settle()
        assert len(list(user.layer("fixes").getFeatures())) == len(HOURS)
        relations = QgsProject.instance().relationManager().relations().values()
        assert [each.isValid() for each in relations] == [True] * 5
        controller().setNavigationMode(controller().NavigationMode.Animated)
        assert drawn_in_frame(16)["Fixes"] == {4}
    finally:
        utils.loadPlugin("taifu")
        utils.startPlugin("taifu")


def is_still():
    user.pause(0.4)
    return not utils.iface.mapCanvas().mapSettings().isTemporal()


def test_a_project_reopens_still_after_playing(playing, tmp_path):
    controller().setCurrentFrameNumber(20)
    controller().setNavigationMode(controller().NavigationMode.NavigationOff)
    path = str(tmp_path / "saved.qgz")
    QgsProject.instance().write(path)
    utils.iface.addProject(path)
    assert is_still()


def test_switching_the_controller_off_stops_the_animation(playing):
    controller().playForward()
    controller().setNavigationMode(controller().NavigationMode.NavigationOff)
    assert is_still()
    assert controller().animationState() == controller().AnimationState.Idle


def test_a_new_import_shows_still_and_play_is_for_it(playing):
    user.drop(SAMPLE_TRACKS)
    assert is_still()
    user.action("Play").trigger()
    controller().pause()
    assert controller().temporalExtents().begin().toString("MM-dd") == "07-09"

    from taifu.plugin.map import focus

    focus.go_to("204004")
    assert utils.iface.mapCanvas().temporalRange().begin().toString("MM-dd HH") == "09-14 12"


@pytest.mark.parametrize(("step", "minutes"), [("1h", 60), ("10min", 10)])
def test_with_a_step_the_centre_glides(dialog, step, minutes):
    dialog.output.step.setCurrentIndex(dialog.output.step.findData(step))
    user.import_storms([SAMPLE_TRACKS], "kasane")
    user.action("Play").trigger()
    frames = utils.iface.mapCanvas().temporalController()
    frames.pause()
    assert frames.frameDuration().minutes() == minutes
    places = []
    for hour in (49, 52):
        frames.setCurrentFrameNumber(hour * 60 // minutes)
        utils.iface.messageBar().clearWidgets()
        places.append(np.argwhere(yellow(picture())).mean(axis=0))
    assert 1 < np.hypot(*(places[1] - places[0])) < 30


@pytest.mark.parametrize(("step", "minutes"), [("", 60), ("1h", 60), ("10min", 10)])
def test_a_landfall_at_1655_makes_no_step_under_an_hour(dialog, step, minutes):
    dialog.output.step.setCurrentIndex(dialog.output.step.findData(step))
    user.import_storms([real("agencies/atcf/ida2021-bdeck.dat")])
    user.action("Play").trigger()
    controller().pause()
    assert controller().frameDuration().minutes() == minutes
    # From 26 August 12:00 to 4 September 18:00.
    assert controller().totalFrameCount() == 222 * 60 // minutes + 1
    (fid,) = drawn_in_frame((76 * 60 + 50) // minutes)["Fixes"]
    assert user.layer("fixes").getFeature(fid)["time"].toString("dd HH:mm") == "29 16:55"


@pytest.fixture
def small_screen():
    main = utils.iface.mainWindow()
    size, state = main.size(), main.saveState()
    main.resize(1366, 768)
    user.pause(0.3)
    yield main
    main.resize(size)
    main.restoreState(state)


def test_play_beside_a_wide_plot_panel_does_not_zoom_out(small_screen):
    user.import_storms([SAMPLE_TRACKS], "hayate")
    utils.iface.messageBar().clearWidgets()
    canvas, plot = utils.iface.mapCanvas(), user.window().plot_panel
    before = canvas.extent()
    user.action("Plot").trigger()
    for _ in range(3):
        small_screen.resizeDocks([plot], [1100], Qt.Orientation.Horizontal)
        user.pause(0.3)
        user.action("Play").trigger()
        user.pause(0.4)
        assert canvas.extent().contains(before.center())
        assert canvas.extent().height() < 1.1 * before.height()
        user.action("Play").trigger()


def test_the_controller_exports_the_frames_as_the_guide_says(playing, tmp_path):
    main = utils.iface.mainWindow()
    panel = main.findChild(QDockWidget, "Temporal Controller")
    panel.findChild(QAbstractButton, "mExportAnimationButton").click()
    (export,) = (
        each
        for each in main.findChildren(QDialog)
        if each.isVisible() and each.windowTitle() == "Export Map Animation"
    )
    export.findChild(QgsFileWidget).setFilePath(str(tmp_path))
    export.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Save).click()
    user.wait_until(lambda: len(list(tmp_path.glob("*.png"))) >= 25)
    user.settle()
    frames = sorted(tmp_path.glob("*.png"))
    places = [np.nonzero(red(pixels(QImage(str(frames[hour])))))[1].mean() for hour in (0, 12, 24)]
    assert places[0] + 50 < places[1] < places[2] - 50


@pytest.mark.parametrize("kind", ["fixes", "segments", "wind_areas", "launches", "ascents"])
def test_a_style_adds_no_condition_to_the_query_of_a_frame(sample, kind):
    """SQLite could not run one with variables, and every feature would be read for every frame."""
    layer = user.layer(kind)
    renderer = layer.renderer().clone()
    context = QgsRenderContext.fromMapSettings(utils.iface.mapCanvas().mapSettings())
    renderer.startRender(context, layer.fields())
    condition = renderer.filter(layer.fields())
    renderer.stopRender(context)
    assert condition in ("", "TRUE")
