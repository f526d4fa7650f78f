"""Similar storms: from the menu, from a drawn line and from the toolbox, and at a place."""

import processing
import pytest
from qgis import utils
from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

from geocore.present import forecast_symbology as pens
from support import qgis_layouts as layouts
from support.bulletins import COURSE, bulletin, saved
from support.qgis_checks import evaluate, labels_on_map, near, picture, pixel_of, shown
from tools import user

pytestmark = pytest.mark.maps
# Storms that run north along these meridians, from 20°N to 35°N.
MERIDIANS = {"203001": 130, "203002": 133, "203003": 137, "203004": 150, "203005": 179}
FROM_134 = ["203002", "203003", "203001", "203004", "203005"]


@pytest.fixture
def past(tmp_path):
    rows = [
        f"{key},S{key[-1]},2030-0{4 + place}-0{1 + step} 00:00,{20 + 5 * step},{lon},950,80"
        for place, (key, lon) in enumerate(MERIDIANS.items())
        for step in range(4)
    ]
    path = tmp_path / "past.csv"
    path.write_text("\n".join(["storm_id,name,time,lat,lon,pres_hpa,wind_kt", *rows, ""]))
    return path


def ranked():
    return [each["storm_id"] for each in user.layer("similar").getFeatures()]


def click(lon, lat, button=Qt.MouseButton.LeftButton):
    row, column = pixel_of(lon, lat)
    QTest.mouseClick(utils.iface.mapCanvas().viewport(), button, pos=QPoint(column, row))


def draw(*places):
    user.action("Draw").trigger()
    for place in places:
        click(*place)
    click(*places[-1], Qt.MouseButton.RightButton)
    user.settle()


def like():
    user.action("Like").trigger()
    user.settle()


@pytest.mark.parametrize("given", ["LIKE", "COURSE", "COURSE_FILE"])
def test_the_algorithm_takes_each_kind_of_course(past, given):
    line = QgsVectorLayer("LineString?crs=EPSG:3857", "Mine", "memory")
    feature = QgsFeature()
    ends = [user.in_crs(134, lat, "EPSG:3857") for lat in (22, 33)]
    feature.setGeometry(QgsGeometry.fromPolylineXY(ends))
    line.dataProvider().addFeatures([feature])
    course = {"LIKE": "203002", "COURSE": "134,22 134,33", "COURSE_FILE": line}[given]
    processing.run("taifu:similar", {"INPUT": str(past), given: course, "COUNT": 3})
    assert ranked() == (["203001", "203003", "203004"] if given == "LIKE" else FROM_134[:3])


def test_a_drawn_line_gives_ranked_storms_with_the_course_and_without_the_others(past):
    user.drop(past)
    tool = utils.iface.mapCanvas().mapTool()
    draw((134, 22), (134, 33))
    assert ranked() == FROM_134
    assert utils.iface.mapCanvas().mapTool() == tool
    assert shown("segments") == set()
    assert {"1. S2 2030", "2. S3 2030"} < set(labels_on_map())
    assert not utils.iface.mapCanvas().extent().contains(user.on_map(179, 28))
    layer = user.layer("similar")
    assert "Rank: 1" in evaluate(layer, next(layer.getFeatures()), layer.mapTipTemplate())
    drawn = picture()
    for lon, pen in {
        133: pens.similar_pen(1),
        137: pens.similar_pen(2),
        134: pens.GIVEN_COURSE,
    }.items():
        row, column = pixel_of(lon, 27)
        assert near(drawn[row - 12 : row + 12, column - 4 : column + 5], pen.colour).any(), lon
    page = layouts.make()
    assert layouts.text(page, "title") == "Similar storms"
    assert "Similar tracks are no forecast" in layouts.text(page, "dates")
    user.action("Alone").trigger()
    assert shown("segments") == set(MERIDIANS)


def test_a_line_may_cross_180_and_must_have_a_length_and_a_storms_direction(past):
    user.drop(past)
    draw((134, 22))
    assert user.messages()[0] == "A course needs two points or more."
    draw((134, 33), (134, 22))
    assert user.messages()[0].startswith("None of the loaded storms went this way")
    utils.iface.mapCanvas().setCenter(user.on_map(179, 27))
    draw((177, 22), (-178, 33))
    assert ranked()[0] == "203005"
    assert next(user.layer("similar").getFeatures())["mean_km"] < 200
    assert utils.iface.mapCanvas().extent().width() < 1e7


def test_a_selected_storm_stays_on_the_map_and_a_second_search_replaces_the_first(past):
    user.drop(past)
    like()
    assert user.messages()[0].startswith("Select one storm first")
    user.layer("segments").selectByExpression("\"storm_id\" = '203002'")
    like()
    assert ranked()[:2] == ["203001", "203003"]
    assert shown("segments") == {"203002"}
    draw((134, 22), (134, 33))
    assert ranked() == FROM_134
    ticked = QgsProject.instance().layerTreeRoot().checkedLayers()
    assert [layer in ticked for layer in user.layers("similar")] == [True, False]


def test_the_panel_tells_what_storms_like_the_forecast_did_without_rates(past, tmp_path):
    user.drop(*saved(tmp_path / "in", [bulletin(COURSE[:4])]).iterdir())
    like()
    assert user.messages()[0].startswith("Open the past storms to compare with first")
    user.drop(past)
    like()
    assert ranked()[:2] == ["203002", "203003"]
    assert shown("forecasts") == shown("tracks") == {"204001"}

    layouts.offers("What did they do at my place?")[0].click()
    user.pause(0.1)
    click(135, 27)
    user.settle()
    panel = user.window().exposure_panel
    assert panel.only_chosen.text() == "Only the similar storms (5)"
    assert {row["storm_id"] for row in panel.table.rows} == {"203002", "203003"}
    assert "Approaches: 2 in all" in panel.findings.text()
    assert "a year" not in panel.findings.text()
    assert "Similar tracks are no forecast" in panel.findings.text()

    panel.table.clicked.emit(panel.table.model().index(0, 0))
    user.settle()
    (selected,) = user.layer("similar").selectedFeatures()
    assert selected["storm_id"] == panel.table.rows[0]["storm_id"]
    assert (len(panel.table.rows), shown("forecasts")) == (2, {"204001"})


def test_the_panel_does_not_count_similar_storms_that_are_not_loaded(past, sample):
    processing.run("taifu:similar", {"INPUT": str(past), "COURSE": "134,22 134,33"})
    user.action("Exposure").trigger()
    user.pause(0.1)
    click(135, 27)
    user.settle()
    said = user.window().exposure_panel.status.label.text()
    assert said == "Open the best track that the similar storms are from."
