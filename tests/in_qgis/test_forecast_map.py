"""A forecast on the map, on the timeline and on a page, and the outlook for sites."""

import datetime as dt

import processing
import pytest
from qgis import utils
from qgis.core import QgsApplication, QgsDateTimeRange, QgsProject, QgsRenderContext
from qgis.core import QgsExpressionContextUtils as Scopes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime
from qgis.PyQt.QtWidgets import QTabWidget

from geocore.present import forecast_symbology as pens
from support import qgis_layouts as layouts
from support.bulletins import COURSE, Point, bulletin, life, moved, saved
from support.data import SAMPLE_TRACKS
from support.qgis_checks import (
    around,
    evaluate,
    labels_on_map,
    near,
    picture,
    yellow,
)
from tools import user

pytestmark = pytest.mark.maps
NO_WARNING = "This relays a forecast and is no warning"
SITES = "name,lon,lat\nFar,120,20\nLate,140,33.5\nGale,137.5,26\nSoon,134.5,28\nNow,135,26.2\n"


def drop(folder, texts, *others):
    user.drop(*sorted(saved(folder / "in", texts).iterdir()), *others)


def drawn(kind):
    """The features that the layer's style draws on the map as it is."""
    from taifu.plugin.map.legend import features_on_map

    layer, settings = user.layer(kind), utils.iface.mapCanvas().mapSettings()
    context, renderer = QgsRenderContext.fromMapSettings(settings), layer.renderer().clone()
    context.expressionContext().appendScope(Scopes.mapSettingsScope(settings))
    context.expressionContext().appendScope(Scopes.layerScope(layer))
    renderer.startRender(context, layer.fields())
    found = []
    for feature in features_on_map(layer, settings):
        context.expressionContext().setFeature(feature)
        found += [feature] * renderer.willRenderFeature(feature, context)
    renderer.stopRender(context)
    return found


def at(hour, minute=0):
    return QDateTime(QDate(2040, 8, 1), QTime(hour, minute), Qt.TimeSpec.UTC)


def show_moment(hour, minute=0):
    """A frame of ten minutes that ends then."""
    controller = utils.iface.mapCanvas().temporalController()
    if controller.navigationMode() == controller.NavigationMode.NavigationOff:
        user.action("Play").trigger()
    controller.pause()
    end = at(hour, minute)
    utils.iface.mapCanvas().setTemporalRange(QgsDateTimeRange(end.addSecs(-600), end, True, False))


def look_at(lon, lat, scale):
    utils.iface.mapCanvas().setCenter(user.on_map(lon, lat))
    utils.iface.mapCanvas().zoomScale(scale)


def is_ticked(kind):
    return QgsProject.instance().layerTreeRoot().findLayer(user.layer(kind)).isVisible()


def outlook(folder):
    (folder / "sites.csv").write_text(SITES)
    processing.run("taifu:outlook", {"SITES": str(folder / "sites.csv")})
    user.settle()


def test_the_latest_forecast_is_drawn_as_jma_draws_it(tmp_path):
    drop(tmp_path, life()[:4])
    assert {each["fcst_id"] for each in drawn("forecast_areas")} == {"TC4007-4"}
    assert {each["kind"] for each in drawn("forecast_areas")} == {
        *("gale", "storm", "probability", "probability_sweep", "warning_sweep")
    }
    labels = labels_on_map()
    assert "Test\n1 Aug 06:00 UTC\n960 hPa, 80 kt" in labels
    assert {"2 Aug 06:00", "3 Aug 06:00", "4 Aug 06:00"} < set(labels)
    assert not any("preliminary" in each for each in labels)

    seen = picture()
    red, green, blue = around(seen, 137.5, 26.5, 0)[0, 0]  # in the gale area
    assert min(red, green) > 230 > 160 > blue
    assert near(around(seen, 135.8, 26, 0), "#ff8ca3", 3).all()  # the storm area, as its swatch
    # The last warning circle has 140 nm around 34°N, and a minute of latitude is a mile.
    assert near(around(seen, 139, 34 + 140 / 60), pens.WARNING_AREA.colour, 60).any()
    assert near(around(seen, 146, 38 + 140 / 60), pens.CIRCLE.colour, 70).any()
    assert near(around(seen, 135, 26), pens.CENTRE.outline, 20).any()


def test_swaths_make_way_for_a_forecast_also_when_its_storm_is_shown_alone(tmp_path):
    drop(tmp_path, life()[:4])
    assert not is_ticked("swaths")
    user.layer("tracks").selectAll()
    user.action("Alone").trigger()
    assert not is_ticked("swaths")
    assert drawn("forecast_areas")


def test_the_first_view_frames_the_forecast_and_not_the_long_way_there(tmp_path):
    far = [Point(0, 165.0, 8.0)]
    drop(tmp_path, [bulletin(far, 1, 0), bulletin(COURSE, 2, 12)])
    extent = utils.iface.mapCanvas().extent()
    assert all(extent.contains(user.on_map(*each)) for each in ((135, 22.5), (148.5, 39)))
    assert not extent.contains(user.on_map(165, 8))
    layouts.offers("Play")[0].click()
    assert utils.iface.mapCanvas().extent().contains(user.on_map(165, 8))


def test_the_first_view_is_as_close_when_the_welcome_page_hid_the_map(tmp_path):
    drop(tmp_path, [bulletin()])
    canvas = utils.iface.mapCanvas()
    scale, least, most = canvas.scale(), canvas.minimumSize(), canvas.maximumSize()
    user.new_project()
    canvas.setFixedSize(200, 30)
    user.drop(*(tmp_path / "in").iterdir())
    canvas.setMinimumSize(least)
    canvas.setMaximumSize(most)
    user.pause(0.5)
    assert canvas.scale() == pytest.approx(scale, rel=0.1)


def test_more_of_the_first_days_circles_are_drawn_when_zoomed_in(tmp_path):
    ahead = [Point(h, 135, 25 + h / 24, 15 + h, 80 + h) for h in (*range(3, 25, 3), 45)]
    drop(tmp_path, [bulletin([COURSE[0], *ahead])])
    expected = {2e7: [24, 45], 8e6: [12, 24, 45], 4e6: [6, 12, 18, 24, 45]}
    expected[2.4e6] = [each.lead for each in ahead]
    for scale, leads in expected.items():
        look_at(135, 26, scale)
        circles = (each for each in drawn("forecast_areas") if each["kind"] == "probability")
        assert [each["lead_h"] for each in circles] == leads
        assert [each["lead_h"] for each in drawn("forecast_points")] == [0, *leads]


def test_a_forecast_across_180_is_framed_whole_and_has_no_line_there(tmp_path):
    drop(tmp_path, [bulletin(moved(COURSE, east=43))])
    extent = utils.iface.mapCanvas().extent()
    assert all(extent.contains(user.on_map(*each)) for each in ((178, 25), (-171, 37)))
    assert extent.width() < 6e6
    assert not near(around(picture(), 180, 31.5), pens.WARNING_AREA.colour, 60).any()


@pytest.mark.clock
@pytest.mark.japanese
def test_labels_tips_and_legend_follow_the_language_and_the_units(tmp_path):
    drop(tmp_path, life()[:4])
    if not user.action("Local").isChecked():
        user.action("Local").trigger()
    points, areas = user.layer("forecast_points"), user.layer("forecast_areas")
    ahead = next(points.getFeatures('"latest" AND "lead_h" = 24'))
    tip = evaluate(points, ahead, points.mapTipTemplate())
    assert all(each in tip for each in ("2040-08-02 15:00 JST", "40 m/s", "93 km", "15:45 JST"))
    legend = [each.label() for each in areas.renderer().legendSymbolItems()]
    if QgsApplication.locale().startswith("ja"):
        assert {"2日15時", "台風第1号\n8月1日 15:00 JST\n960 hPa, 40 m/s"} < set(labels_on_map())
        assert "暴風域（25 m/s以上）" in legend
    else:
        assert "2 Aug 15:00" in labels_on_map()
        assert "Storm area, 25 m/s or more" in legend
        assert NO_WARNING in tip
    for layer in (areas, user.layer("forecasts")):
        assert "JST" in evaluate(layer, next(layer.getFeatures()), layer.mapTipTemplate())


@pytest.mark.clock
def test_the_timeline_shows_only_what_had_been_issued(tmp_path):
    drop(tmp_path, life())
    look_at(138, 30, 2e7)
    # The moment, the serials of its analysis and its forecast, and the segments of the track.
    for moment, analysis, forecast, segment_count in (
        ((0, 40), [], [], 0),
        ((0, 50), [1], [1], 0),
        ((3, 40), [1], [1], 0),
        ((3, 50), [2], [2], 1),
        ((4, 50), [3], [2], 2),
        ((6, 40), [3], [2], 2),
        ((6, 50), [4], [4], 3),
        ((9, 50), [5], [], 4),
    ):
        show_moment(*moment)
        centres = (each for each in drawn("forecast_points") if each["kind"] == "analysis")
        assert [each["serial"] for each in centres] == analysis, moment
        assert [each["serial"] for each in drawn("forecasts")] == forecast, moment
        assert len(drawn("segments")) == segment_count, moment
        assert drawn("fixes") == drawn("wind_areas") == []
    show_moment(0, 50)
    assert any(each.startswith("Tropical depression\n") for each in labels_on_map())
    assert not any("Test" in each for each in labels_on_map())


def test_without_its_bulletins_the_preliminary_track_plays_as_any_other(tmp_path):
    drop(tmp_path, life())
    node = QgsProject.instance().layerTreeRoot().findLayer(user.layer("forecast_points"))
    node.setItemVisibilityChecked(False)
    user.pause(0.1)
    show_moment(3, 50)
    assert len(drawn("fixes")) == 1


def test_beside_a_best_track_the_replay_steps_by_bulletin_and_shows_each_error(tmp_path):
    user.drop(SAMPLE_TRACKS)
    fixes = user.layer("fixes").getFeatures("\"storm_id\" = '204003'")
    truth = {each["time"].toPyDateTime(): (each["lon"], each["lat"]) for each in fixes}
    start = dt.datetime(2040, 8, 28)
    (lon, lat), (lon_then, lat_then) = truth[start], truth[start + dt.timedelta(days=1)]
    points = [Point(0, lon, lat), Point(24, lon_then, lat_then + 1, 60)]
    told = {"number": "4003", "name": "HAYATE", "start": start}
    user.new_project()
    drop(tmp_path, [bulletin(points, **told), bulletin(points[:1], 2, 1, **told)], SAMPLE_TRACKS)
    assert "29 Aug 00:00\n111 km off" in labels_on_map()  # a degree of latitude
    assert utils.iface.mapCanvas().temporalController().frameDuration().hours() == 1


def test_an_ended_series_shows_its_track_and_says_why_it_has_no_forecast(tmp_path):
    drop(tmp_path, life())
    said = "no forecast stands, as JMA ended its bulletins at 2040-08-01 09:45 UTC"
    assert said in user.messages()[0]
    assert drawn("forecast_areas") == []
    assert "Test\n1 Aug 09:00 UTC\nJMA's last bulletin: no forecast" in labels_on_map()
    assert yellow(picture()).any()
    page = layouts.make()
    assert said in layouts.text(page, "dates")
    assert page.itemById("notes") is None


@pytest.mark.clock
def test_a_page_names_its_bulletins_explains_the_circle_and_is_no_warning(tmp_path):
    drop(tmp_path, life()[:4])
    page = layouts.make()
    assert "204001 TEST: bulletin of 2040-08-01 06:45 UTC" in layouts.text(page, "dates")
    assert NO_WARNING in layouts.text(page, "dates")
    assert "inside a circle with a probability of 70 %" in layouts.text(page, "notes")
    assert "Storm warning area" in layouts.legend(page)["JMA's forecast (no warning)"]
    assert not any("preliminary" in each for each in layouts.labels(page))
    edge = layouts.around(page, layouts.without_labels(page), 139, 34 + 140 / 60)
    assert near(edge, pens.WARNING_AREA.colour, 60).any()

    show_moment(4, 50)
    both = (
        "forecast from the bulletin of 2040-08-01 03:45 UTC, analysis from that of 2040-08-01 04:45"
    )
    assert both in layouts.text(layouts.make(), "dates")


@pytest.mark.clock
def test_an_outlook_is_a_table_at_once_and_a_layer_by_how_soon(tmp_path):
    drop(tmp_path, life()[:4])
    outlook(tmp_path)
    panel = user.window().outlook_panel
    assert panel.isVisible()
    assert "bulletin of 2040-08-01 06:45 UTC" in panel.bulletins.text()
    assert NO_WARNING in panel.bulletins.text()

    def cells(row):
        return [panel.table.model().index(row, column).data() for column in range(5)]

    assert [cells(row)[0] for row in range(5)] == ["Now", "Soon", "Late", "Gale", "Far"]
    assert cells(1) == ["Soon", "inside", "2040-08-01 06:00", "2040-08-01 18:00", "30"]
    assert cells(4) == ["Far", "outside", "", "", ""]
    user.action("Local").trigger()
    assert cells(1)[2:] == ["2040-08-01 15:00", "2040-08-02 03:00", "15"]
    assert "bulletin of 2040-08-01 15:45 JST" in panel.bulletins.text()

    look_at(131, 27, 2.5e7)
    seen = picture()
    for place, expected in {
        (135, 26.2): pens.IN_STORM_AREA,
        (134.5, 28): pens.REACHED_WITHIN_H[12],
        (140, 33.5): pens.REACHED_WITHIN_H[36],
        (137.5, 26): pens.IN_GALE_AREA,
        (120, 20): pens.OUTSIDE,
    }.items():
        assert near(around(seen, *place, 2), expected.colour).any(), place
    look_at(135, 26, 2e6)
    panel.table.clicked.emit(panel.table.model().index(4, 0))
    assert utils.iface.mapCanvas().extent().contains(user.on_map(120, 20))
    QgsProject.instance().removeMapLayer(user.layer("outlook"))
    assert not panel.isVisible()


def test_an_outlooks_page_says_all_that_also_without_the_forecast(tmp_path):
    folder = saved(tmp_path / "in", life()[:4])
    sites = tmp_path / "sites.geojson"
    shapes = (
        '{"type": "Point", "coordinates": [120, 20]}',
        '{"type": "LineString", "coordinates": [[130, 28], [140, 28]]}',
    )
    features = ",".join(f'{{"type": "Feature", "geometry": {each}}}' for each in shapes)
    sites.write_text(f'{{"type": "FeatureCollection", "features": [{features}]}}')
    processing.run("taifu:outlook", {"INPUT": str(folder), "SITES": str(sites)})
    assert [row["warned"] for row in user.window().outlook_panel.table.rows] == [
        "inside",
        "outside",
    ]
    page = layouts.make()
    assert layouts.text(page, "title").endswith("Outlook for sites")
    assert "bulletin of 2040-08-01 06:45 UTC" in layouts.text(page, "dates")
    assert NO_WARNING in layouts.text(page, "dates")
    assert "probability of 70 %" in layouts.text(page, "notes")
    assert "can do harm outside it too" in layouts.text(page, "notes")


@pytest.mark.clock
def test_the_dialog_lists_bulletins_and_goes_back_in_time_only_with_them(dialog, tmp_path):
    contents = dialog.contents
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    assert not contents.issued.isVisible()
    assert contents.findChild(QTabWidget).count() == 1
    assert contents.isAncestorOf(contents.bulletins)

    later = bulletin(moved(COURSE, east=20), 1, 8, event="TC4008", number="4002")
    dialog.read([str(saved(tmp_path / "in", [*life(), later]))])
    user.settle()
    assert (len(contents.storms.rows), len(contents.bulletins.rows)) == (2, 6)
    contents.issued.tick.click()
    contents.issued.time.setDateTime(at(5))
    user.action("Local").trigger()
    assert contents.issued.words() == "Bulletins issued by (JST) 2040-08-01 14:00"
    assert [row["serial"] for row in contents.bulletins.rows] == [3, 2, 1]
    assert len(contents.storms.rows) == 1
    dialog.import_button.click()
    user.settle()
    assert [each["serial"] for each in drawn("forecasts")] == [2]
    assert user.layer("fixes").featureCount() == 3
