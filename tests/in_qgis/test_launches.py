"""A station's launches: their map, their paths, the panel that steps through them, the dialog."""

import datetime as dt

import numpy as np
import pytest
from qgis import utils
from qgis.core import QgsExpression, QgsExpressionContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate

from support import invented, invented_stations
from support.data import real
from support.figures import texts
from support.invented import START, Fix
from support.invented_stations import HILL, ISLAND
from support.qgis_checks import labels_on_map, near, pixel_of, pixels
from support.server import jma_server
from tools import user

HIGHLIGHT = "#ff1493"
TIMES = [START + dt.timedelta(days=day) for day in range(5)]


@pytest.fixture
def station(tmp_path):
    """Five days of westerly winds at 135°E 20°N, but an easterly on the second."""
    winds = [(270, 15), (90, 15), (270, 15), (270, 15), (270, 15)]
    launches = (invented_stations.launch(time=time, wind=wind) for time, wind in zip(TIMES, winds))
    (tmp_path / "record.txt").write_text("".join(launches))
    (tmp_path / "igra2-station-list.txt").write_text(invented_stations.STATION_LIST, "utf-8")
    user.drop(tmp_path / "record.txt")


@pytest.fixture
def panel(station):
    user.action("Plot").trigger()
    user.settle()
    return user.window().plot_panel


def days_labelled():
    return [text[:10] for text in labels_on_map() if "UTC" in text]


def day(index):
    return f"{TIMES[index]:%Y-%m-%d}"


def has_colour(colour, lon, lat):
    picture, (row, column) = pixels(user.drawn_map()), pixel_of(lon, lat)
    return near(picture[row - 3 : row + 4, column - 3 : column + 4], colour).any()


def test_a_station_is_labelled_once_with_its_latest_launch(station):
    assert labels_on_map().count("ŠIMA ISLAND") == 1
    assert days_labelled() == [day(4)]
    user.set_filter(user.layer("launches"), f"\"time\" < '{day(3)}'")
    assert days_labelled() == [day(2)]


@pytest.mark.parametrize(
    ("height_km", "colour"),
    [(3.5, "#3fb572"), (7.5, "#1f958b"), (12.5, "#31688e"), (16, "#443983")],
)
def test_a_path_has_the_colour_of_its_height(station, height_km, colour):
    east_km = height_km * 15 / 5  # it drifts at 15 m/s and rises at 5
    assert has_colour(colour, 135 + east_km / 104.6, 20)


def length_between(part, lower_m, upper_m):
    x, y, z = np.array([(point.x(), point.y(), point.z()) for point in part.vertices()]).T
    along = np.r_[0, np.hypot(np.diff(x), np.diff(y)).cumsum()]
    return np.interp(upper_m, z, along) - np.interp(lower_m, z, along)


@pytest.mark.parametrize("where", ["across 180°", "Dulles"])
def test_each_band_of_a_path_is_as_long_as_its_vertices_say(where, tmp_path):
    if where == "Dulles":
        user.drop(real("igra/USM00072403-data-beg2016.txt.zip"))
    else:
        (tmp_path / "record.txt").write_text(invented_stations.launch(lon=179.8))
        user.drop(tmp_path / "record.txt")
    layer = user.layer("ascents")
    paths = list(layer.getFeatures())[::10]
    assert paths[0].geometry().constGet().numGeometries() == (1 if where == "Dulles" else 2)
    bands = [rule for rule in layer.renderer().rootRule().descendants() if rule.symbol()][::-1]
    assert len(bands) >= 5
    limits_m = [-1000, 2000, 5000, 10_000, 15_000, 20_000, 99_000]
    context = QgsExpressionContext()
    for band, lower_m, upper_m in zip(bands, limits_m, limits_m[1:]):
        stretch = QgsExpression(band.symbol().symbolLayer(1).geometryExpression())
        for path in paths:
            context.setFeature(path)
            whole = path.geometry()
            expected = sum(length_between(part, lower_m, upper_m) for part in whole.constParts())
            drawn = stretch.evaluate(context).length()
            assert drawn == pytest.approx(expected, abs=whole.length() / 200), path["launch_id"]


def test_paths_stand_at_their_heights_in_3d(station):
    from qgis._3d import QgsLine3DSymbol, QgsVectorLayer3DRenderer

    symbol = sip.cast(user.layer("ascents").renderer3D(), QgsVectorLayer3DRenderer).symbol()
    absolute = 0
    assert symbol.type() == "line"
    assert int(sip.cast(symbol, QgsLine3DSymbol).altitudeClamping()) == absolute


def test_the_skew_t_the_barb_and_the_path_follow_the_steps(panel):
    stepper = panel.stepper
    assert (stepper.place.text(), stepper.later.isEnabled()) == ("5 of 5", False)
    for step, index in (
        (stepper.earlier.click, 3),
        (lambda: stepper.slider.setValue(0), 0),
        (stepper.later.click, 1),
        (lambda: stepper.day.setDate(QDate(2099, 1, 1)), 4),
        (lambda: stepper.day.setDate(QDate(TIMES[1].date())), 1),
    ):
        step()
        user.settle()
        assert stepper.place.text() == f"{index + 1} of 5"
        assert day(index) in texts(panel.figure)
        assert days_labelled() == [day(index)]
        assert has_colour(HIGHLIGHT, 134.7, 20) == (index == 1)
        assert has_colour(HIGHLIGHT, 135.3, 20) == (index != 1)


def test_the_steps_skip_what_a_filter_hides(panel):
    user.set_filter(user.layer("launches"), f"\"time\" NOT LIKE '{day(3)}%'")
    panel.stepper.earlier.click()
    user.settle()
    assert panel.stepper.place.text().endswith("of 4")
    assert day(3) not in texts(panel.figure)


def test_a_launch_is_shown_alone_and_all_come_back(station):
    kinds = ("launches", "levels", "ascents")
    user.layer("ascents").selectByIds([2])
    user.action("Alone").trigger()
    assert [user.layer(kind).featureCount() for kind in kinds] == [1, 11, 1]
    assert days_labelled() == [day(1)]
    user.action("All").trigger()
    assert [user.layer(kind).featureCount() for kind in kinds] == [5, 55, 5]


def test_a_reopened_project_steps_on(station, tmp_path):
    QgsProject.instance().write(str(tmp_path / "station.qgz"))
    user.new_project()
    utils.iface.addProject(str(tmp_path / "station.qgz"))
    user.layer("launches").selectByIds([1])
    assert days_labelled() == [day(0)]


def test_one_choice_in_the_dialog_keeps_the_launches_near_a_storm(dialog, tmp_path):
    # NORTH moves a degree (111 km) towards the station between two of its launches.
    north = invented.storm([Fix(6 * i, 135, 20 + i) for i in range(9)], name="NORTH")
    far = invented.storm([Fix(6 * i, 160, 20 + i) for i in range(9)], "4002", "FAR")
    (tmp_path / "storms.txt").write_text(north + far)
    (tmp_path / "record.txt").write_text(invented_stations.record(count=12, step_h=6, lat=30))
    dialog.read([str(tmp_path / "storms.txt"), str(tmp_path / "record.txt")])
    user.settle()
    contents = dialog.contents
    contents.near_storm.setCurrentIndex(contents.near_storm.findData(500))
    contents.search.setText("far")
    assert "No launch was within 500 km" in contents.note.text()
    contents.search.setText("north")
    dialog.import_button.click()
    user.settle()
    distances = [each["storm_km"] for each in user.layer("launches").getFeatures()]
    assert distances == pytest.approx([443, 332, 222], abs=1)
    assert user.layer("tracks").featureCount() == 1

    user.layer("tracks").selectAll()
    user.action("Plot").trigger()
    user.settle()
    assert f"{ISLAND} (3)" in texts(user.window().plot_panel.figure)


@pytest.fixture
def download(dialog):
    choice = dialog.download_dialog
    choice.source.setCurrentIndex(choice.source.findData("IGRA"))

    def fetch(station):
        choice.station.setEditText(station)
        choice.accept()
        user.settle()

    with jma_server() as address:
        choice.url.setText(f"{address}/good")
        yield fetch


@pytest.mark.parametrize(("given", "station_id"), [("hill town", HILL), (ISLAND, ISLAND)])
def test_a_record_is_downloaded_by_name_or_id(dialog, download, given, station_id):
    download(given)
    assert dialog.files.text() == f"{station_id}-data.txt.zip"
    assert len(dialog.contents.launches.rows) == 8


def test_jmas_ships_are_offered_by_name(dialog, download):
    offered = dialog.download_dialog.station
    download(offered.itemText(0))
    assert {row["ship"] for row in dialog.contents.launches.rows} == {"Ryofu Maru"}
    assert offered.count() == 6


def test_a_name_of_several_stations_asks_which(dialog, download):
    download("port")
    choice = dialog.download_dialog
    assert (choice.isVisible(), choice.station.count()) == (True, 2)
    download(choice.station.itemText(1))
    assert dialog.files.text() == "ZZM00090005-data.txt.zip"
