"""What the map, the legend and the attribute tables show."""

import contextlib
import shutil
import sqlite3

import numpy as np
import pytest
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsExpressionContextUtils,
    QgsLineSymbol,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QDateTimeEdit

from geocore.model.agencies import JMA
from geocore.present.symbology import drawn_classes
from support import invented
from support.data import SAMPLE_TRACKS
from support.qgis_checks import (
    REFERENCE,
    around,
    evaluate,
    file_of,
    labels_on_map,
    near,
    picture,
    pixel_of,
    red,
    yellow,
)
from tools import user

pytestmark = pytest.mark.maps

SEA, LAND, INK = "#eaf2f8", "#e9e7de", "#26262b"


def first(kind, condition="true"):
    return next(user.layer(kind).getFeatures(condition))


def shown_value(layer, feature, name):
    index = layer.fields().indexOf(name)
    setup = layer.editorWidgetSetup(index)
    formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    return formatter.representValue(layer, index, setup.config(), None, feature[name])


def test_the_map_shows_tracks_by_grade_over_yellow_and_red_swaths(sample):
    drawn = picture()
    for each in drawn_classes([JMA]):
        assert each.least_kt not in (34, 48, 64, 85) or near(drawn, each.colour).sum() > 20
    assert red(drawn)[pixel_of(133.6, 25)]
    assert yellow(drawn)[pixel_of(135.8, 25)]
    assert near(drawn, SEA, 2)[pixel_of(160, 10)]


def test_an_empty_project_shows_180_whole_and_no_land_is_smeared(sample):
    assert QgsProject.instance().crs().authid() == "EPSG:3832"
    drawn = picture()
    row, column = pixel_of(180, 17.5)
    assert yellow(drawn)[row, column - 4 : column + 5].all()
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(100, 55), user.on_map(-120, 84)))
    drawn = picture()
    for lon, lat in ((170, 80), (-160, 76), (170, 74)):
        assert near(drawn, SEA, 2)[pixel_of(lon, lat)]
    assert near(drawn, LAND, 2)[pixel_of(120, 62)]


@pytest.mark.parametrize("name", ["sample.gpkg|layername=segments", "sample_segments.shp"])
def test_the_commands_files_open_styled_without_the_plugin(tmp_path, name):
    shutil.copytree(REFERENCE, tmp_path / "copy", ignore=shutil.ignore_patterns("archive*"))
    layer = QgsVectorLayer(f"{tmp_path}/copy/{name}", "segments")
    assert shown_value(layer, layer.getFeature(1), "grade") == "Tropical depression"
    assert "Strong typhoon ≥ 64 kt" in [
        item.label() for item in layer.renderer().legendSymbolItems()
    ]
    assert layer.attributeDisplayName(layer.fields().indexOf("wind_kt")) == "Maximum wind (kt)"


@pytest.mark.clock
def test_tables_forms_and_map_tips_give_words_units_and_utc(sample):
    fixes, landfall = user.layer("fixes"), first("fixes", "landfall")
    assert (
        fixes.attributeDisplayName(fixes.fields().indexOf("pres_hpa")) == "Central pressure (hPa)"
    )
    assert "Japan Meteorological Agency" in fixes.metadata().rights()[0]
    assert shown_value(fixes, landfall, "grade") == "Typhoon"
    assert shown_value(fixes, landfall, "r30_dir") == "Southeast"
    assert shown_value(fixes, landfall, "time") == "2040-08-30 20:00"
    tip = evaluate(fixes, landfall, fixes.mapTipTemplate())
    for part in ("HAYATE", "2040-08-30 20:00 UTC", "Typhoon", "950 hPa", "80 kt"):
        assert part in tip
    form = utils.iface.getFeatureForm(fixes, landfall)
    assert "2040-08-30 20:00" in [box.text() for box in form.findChildren(QDateTimeEdit)]
    form.deleteLater()


@pytest.mark.parametrize(
    "kind", ["tracks", "segments", "wind_areas", "swaths", "launches", "levels"]
)
def test_every_map_tip_has_a_time(sample, kind):
    tip = evaluate(user.layer(kind), first(kind), user.layer(kind).mapTipTemplate())
    assert "2040-" in tip
    assert "[%" not in tip


def test_a_name_stays_text_in_map_tips_and_filters(tmp_path):
    (tmp_path / "odd.txt").write_text(invented.simple_storm(name="<I>O'X\"[%1%]&"))
    user.drop(tmp_path / "odd.txt")
    tracks = user.layer("tracks")
    assert "&lt;I&gt;O'X\"[%1%]&amp;" in evaluate(tracks, first("tracks"), tracks.mapTipTemplate())
    for rule in tracks.labeling().rootRule().children():
        assert not rule.settings().format().allowHtmlFormatting()
    tracks.selectAll()
    user.action("Alone").trigger()
    assert user.layer("fixes").featureCount() == 4


def test_relations_lead_from_a_track_and_a_launch_to_their_parts(sample):
    manager = QgsProject.instance().relationManager()

    def children(kind, feature):
        relations = manager.referencedRelations(user.layer(kind))
        return {each.name(): len(list(each.getRelatedFeatures(feature))) for each in relations}

    found = children("tracks", first("tracks", "name = 'HAYATE'"))
    assert set(found) == {"Fixes", "Wind areas", "Wind swaths"}
    assert (found["Fixes"], found["Wind swaths"]) == (46, 2)
    assert children("launches", first("launches")) == {"Winds aloft": 25, "Balloon paths": 1}


def ink_around(lon, lat):
    """Dark pixels within 60 of a point, which is at [60, 60]."""
    marks = QgsProject.instance().layerTreeRoot().findLayer(user.layer("launches"))
    marks.setItemVisibilityChecked(False)
    return near(around(picture(), lon, lat, 60), INK, 90)


@pytest.mark.parametrize("lat", [20, -20])
def test_barbs_point_upwind_with_feathers_towards_low_pressure(tmp_path, lat):
    levels = [(2, 8500, 1500, 188, 78, 270, 154), (2, 5000, 5880, -44, 52, 360, 334)]
    (tmp_path / "one.AER").write_text(invented.launch(levels, lat=lat, lon=165))
    user.drop(tmp_path / "one.AER")
    # A west wind has low pressure on its poleward side.
    ink = ink_around(165, lat)
    poleward, other = (ink[:57], ink[64:]) if lat > 0 else (ink[64:], ink[:57])
    assert ink[59:62, 22:58].any(axis=0).all()
    assert not ink[:, 65:].any()
    assert poleward.sum() > 30
    assert not other.any()

    next(
        each for each in user.action("Barbs").menu().actions() if each.text() == "500 hPa"
    ).trigger()
    flagged = ink_around(165, lat)
    assert not flagged[65:].any()
    assert np.sign(np.nonzero(flagged)[1].mean() - 60) == np.sign(lat)
    # Only a flag is thick enough to hold a square of four pixels by four.
    squares = (np.lib.stride_tricks.sliding_window_view(each, (4, 4)) for each in (ink, flagged))
    assert [each.all(axis=(2, 3)).any() for each in squares] == [False, True]


def test_lines_thin_out_as_on_matplotlibs_map(sample):
    from taifu.geocore.present.symbology import track_pen

    segments = user.layer("segments")
    (category,) = (each for each in segments.renderer().categories() if each.value() == "48")
    line = category.symbol()
    expressions = [
        properties.property(key).expressionString().replace("@map_scale", "1e7")
        for properties in (line[0].dataDefinedProperties(), line.dataDefinedProperties())
        for key in properties.propertyKeys()
    ]
    for count in (1, 4, 5, 60, 61, 300, 1900):
        QgsExpressionContextUtils.setLayerVariable(segments, "taifu_storms", count)
        width, percent = (
            float(evaluate(segments, segments.getFeature(1), f"[% {each} %]"))
            for each in expressions
        )
        assert (width, percent / 100) == pytest.approx(track_pen(count))


def test_a_layer_without_a_style_is_drawn_plainly(monkeypatch):
    from taifu.geocore.present.qml import STYLES

    monkeypatch.delitem(STYLES, "swaths")
    user.import_storms([SAMPLE_TRACKS], "hayate")
    assert user.layer("swaths").renderer().type() == "singleSymbol"
    assert near(picture(), "#7fa8d6", 2).mean() > 0.01


def test_scale_and_time_are_constants_only_for_the_drawing(sample):
    canvas = utils.iface.mapCanvas()
    for _ in ("still", "playing"):
        canvas.zoomByFactor(0.8)
        user.drawn_map()
        context = canvas.mapSettings().expressionContext()
        assert context.variable("map_scale") == canvas.scale()
        assert bool(context.variable("map_start_time")) == canvas.mapSettings().isTemporal()
        for name in ("map_scale", "map_start_time"):
            assert context.activeScopeForVariable(name).isStatic(name)
        # A project would store these.
        assert not canvas.expressionContextScope().variableNames()
        assert user.layer("fixes").renderer().rootRule().children()[0].active()
        user.action("Play").trigger()
        canvas.temporalController().pause()


def test_a_frame_skips_only_what_it_would_not_draw(sample):
    canvas, tracks, fixes = utils.iface.mapCanvas(), user.layer("tracks"), user.layer("fixes")

    def settings():
        times, labels = tracks.temporalProperties(), fixes.labeling().rootRule().children()
        drawn = [rule.settings().drawLabels for rule in labels]
        return times.mode(), times.fixedTemporalRange().isInfinite(), drawn

    stored, at_start = settings(), []
    user.action("Play").trigger()
    controller = canvas.temporalController()
    controller.pause()
    controller.setCurrentFrameNumber(round(48 / controller.frameDuration().hours()))
    link = canvas.renderStarting.connect(lambda: at_start.append(settings()))
    assert any("Kasane" in label for label in labels_on_map())
    canvas.renderStarting.disconnect(link)
    assert at_start[-1][1:] == (False, [True, False, False, False])
    assert settings() == stored

    own = tracks.renderer().rootRule().children()[0]
    own.setFilterExpression("")
    own.setSymbol(QgsLineSymbol.createSimple({"color": "#00ff00", "width": "2"}))
    assert near(picture(), "#00ff00").sum() > 100


@pytest.mark.parametrize("kind", ["segments", "fixes", "wind_areas"])
def test_a_frame_finds_its_features_by_an_index(sample, kind):
    layer = user.layer(kind)
    times = layer.temporalProperties()
    start, end = times.startField(), times.endField()
    frame = f"({start} < '2041' OR {start} IS NULL) AND ({end} > '2040' OR {end} IS NULL)"
    with contextlib.closing(sqlite3.connect(file_of(layer))) as db:
        plan = str(db.execute(f"EXPLAIN QUERY PLAN SELECT * FROM {kind} WHERE {frame}").fetchall())
    assert f"USING INDEX taifu_{kind}_time" in plan
