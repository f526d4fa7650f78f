"""Sites from layers, the analyses' maps, and the exposure panel."""

import csv
import json

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from support import invented
from support.data import SAMPLE_TRACKS, real
from support.qgis_checks import REFERENCE, near, picture, pixel_of
from tools import user

pytestmark = pytest.mark.maps


def run(name, **parameters):
    return processing.run(f"taifu:{name}", {"INPUT": str(SAMPLE_TRACKS), **parameters})


def sites(crs, *places, kind="Point"):
    layer = QgsVectorLayer(f"{kind}?crs={crs or 'EPSG:4326'}&field=名称:string", "sites", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    for name, wkt in places:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        layer.dataProvider().addFeature(feature)
    return layer


def legend(kind):
    return [item.label() for item in user.layer(kind).renderer().legendSymbolItems()]


def colour_of(kind, label):
    (step,) = (each for each in user.layer(kind).renderer().ranges() if each.label() == label)
    return step.symbol().color().name()


@pytest.mark.parametrize("form", ["layer", "csv", "point"])
def test_exposure_gives_the_reference_values_and_loads_styled(tmp_path, form):
    (tmp_path / "sites.csv").write_bytes("地点;経度;緯度\n関空;135,24;34,43\n".encode("cp932"))
    given = {
        "layer": {"SITES": sites("EPSG:3857", ("関空", "POINT(15054847.93 4086687.96)"))},
        "csv": {"SITES": str(tmp_path / "sites.csv")},
        "point": {"SITE": "135.24,34.43 [EPSG:4326]"},
    }[form]
    run("exposure", INPUT=str(real("jma/bst_all.zip")), STORM="201821", **given)
    (row,) = user.layer("exposure").getFeatures()
    assert row["site"] == ("135.24, 34.43" if form == "point" else "関空")
    values = [row[name] for name in ("min_km", "hours30", "hours50", "peak_ms")]
    assert values == pytest.approx([28.1, 19.8, 4.3, 39.3], abs=0.1)
    assert near(picture(), colour_of("exposure", "70–80 kt"))[pixel_of(135.24, 34.43)]


@pytest.mark.parametrize(
    ("crs", "wkt", "words"),
    [("", "POINT(135 34)", "no CRS"), ("EPSG:4326", "POINT(34 135)", "swapped")],
)
def test_what_is_wrong_with_the_sites_is_named(crs, wkt, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("exposure", SITES=sites(crs, ("a", wkt)))


def test_a_shift_jis_shapefile_without_cpg_keeps_its_names_and_repeated_ones_are_told_apart(
    tmp_path,
):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "ESRI Shapefile", "Shift_JIS"
    layer = sites("EPSG:4326", ("高知港", "POINT(133.9 33.4)"), ("高知港", "POINT(134 33)"))
    context = QgsProject.instance().transformContext()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(tmp_path / "ports.shp"), context, options)
    (tmp_path / "ports.cpg").unlink()
    run("summary", SITES=str(tmp_path / "ports.shp"))
    rows = list(user.layer("summary").getFeatures())
    assert [row["名称"] for row in rows] == ["高知港"] * 2
    assert len({row["site"] for row in rows}) == 2


def test_for_many_storms_the_summary_is_shown_first(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2024))
    places = [("near", "POINT(136 21)"), ("far", "POINT(141 24)"), ("unreached", "POINT(160 10)")]
    run("exposure", INPUT=str(tmp_path / "bst.txt"), SITES=sites("EPSG:4326", *places))
    root = QgsProject.instance().layerTreeRoot()
    assert [root.findLayer(user.layer(kind)).isVisible() for kind in ("summary", "exposure")] == [
        True,
        False,
    ]
    assert legend("summary")[:4] == [
        "Wind of one season in ten",
        "Estimated, over open sea",
        "10-minute mean",
        "Seasons 2001-2024",
    ]
    drawn = picture()
    assert near(drawn, colour_of("summary", legend("summary")[4]))[pixel_of(136, 21)]
    assert near(drawn, colour_of("summary", "< 30 kt, or no estimate"))[pixel_of(160, 10)]


def test_a_region_across_180_in_a_projected_crs_becomes_a_choropleth():
    corners = [
        user.in_crs(lon, lat, "EPSG:3832")
        for lon, lat in ((178, 15), (-178, 15), (-178, 19), (178, 19), (178, 15))
    ]
    wkt = QgsGeometry.fromPolygonXY([corners]).asWkt()
    run("summary", SITES=sites("EPSG:3832", ("sea", wkt), kind="Polygon"))
    (row,) = user.layer("summary").getFeatures()
    assert (row["peak_name"], row["hits50"], round(row.geometry().area())) == ("WATARI", 1, 16)
    drawn = picture()
    for lon in (178.5, -178.5):
        assert near(drawn, colour_of("summary", "70–80 kt"))[pixel_of(lon, 15.5)]


def test_sites_of_mixed_geometry_open_as_a_layer_for_each_type():
    user.drop(REFERENCE / "mixed.gpkg")
    assert sorted(layer.geometryType() for layer in user.layers("summary")) == [0, 1, 2]
    for layer in user.layers("summary"):
        caption = layer.renderer().ranges()[0]  # kept, since it owns its symbol
        assert (layer.featureCount(), int(caption.symbol().type())) == (1, layer.geometryType())


def test_climate_reads_a_geopackage_and_offers_the_hit_rates_as_styles():
    run("climate", INPUT=str(REFERENCE / "sample.gpkg"), CELL=2)
    layer = user.layer("climate")
    assert layer.renderer().classAttribute() == "ts_yr"
    assert legend("climate")[1:3] == ["In cells of 2°", "Seasons 2040"]
    drawn = picture()
    assert (drawn[..., 0] - drawn[..., 2] > 30).sum() > 5000
    assert layer.styleManager().setCurrentStyle("50 kt hits")
    assert (layer.renderer().classAttribute(), user.layer("climate")) == ("hits50_yr", layer)
    with pytest.raises(QgsProcessingException, match="too small"):
        run("climate", CELL=0.0001)


def test_a_footprint_is_drawn_in_round_classes():
    run("footprint", NAME="hayate", CELL=0.25)
    assert legend("footprint")[:6] == [
        "Peak wind",
        "In cells of 0.25°",
        "Estimated, over open sea",
        "10-minute mean",
        "204003 HAYATE",
        "100–110 kt",
    ]
    drawn = picture()
    assert (
        drawn[pixel_of(133.6, 25)].sum()
        < drawn[pixel_of(135.8, 25)].sum()
        < drawn[pixel_of(141, 25)].sum()
    )


def test_counts_are_a_table_and_a_chart(tmp_path):
    run("counts", CHART=str(tmp_path / "chart.png"))
    (row,) = user.layer("counts").getFeatures()
    assert (row["season"], row["total"]) == (2040, 4)
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")


def test_other_formats_are_written_too(tmp_path):
    results = run("summary", SITE="133.9,33.4 [EPSG:4326]", OUTPUT=str(tmp_path / "out.geojson"))
    assert results["SUMMARY"] == str(tmp_path / "out.geojson")
    assert (
        json.loads((tmp_path / "out.geojson").read_text())["features"][0]["properties"]["hits50"]
        == 1
    )


@pytest.fixture
def panel():
    user.action("Exposure").trigger()
    yield user.window().exposure_panel
    user.window().exposure_panel.clear()


def click(panel, lon, lat):
    panel.tool.canvasClicked.emit(user.on_map(lon, lat), Qt.MouseButton.LeftButton)
    user.settle()


@pytest.mark.clock
def test_a_click_on_the_map_lists_the_storms_and_a_row_leads_to_its_storm(sample, panel):
    user.drawn_map()
    row, column = pixel_of(133.9, 33.4)
    viewport = utils.iface.mapCanvas().viewport()
    QTest.mouseClick(viewport, Qt.MouseButton.LeftButton, pos=QPoint(column, row))
    user.settle()
    (hit,) = panel.table.rows
    assert hit["min_km"] < 25
    assert hit["hours30"] > hit["hours50"] > 0
    assert panel.table.model().index(0, 7).data()[:13] in ("2040-08-30 19", "2040-08-30 20")
    assert "Worst storm: 204003 HAYATE" in panel.findings.text()
    assert "estimated, over open sea" in panel.basis.text()
    cell = panel.table.visualRect(panel.table.model().index(0, 0)).center()
    QTest.mouseClick(panel.table.viewport(), Qt.MouseButton.LeftButton, pos=cell)
    assert [each["name"] for each in user.layer("tracks").selectedFeatures()] == ["HAYATE"]


def test_the_panel_has_the_worst_on_top_and_is_copied_and_saved_whole(tmp_path, panel):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2010))
    user.drop(tmp_path / "bst.txt")
    layer = QgsProject.instance().addMapLayer(
        sites("EPSG:4326", ("=Line", "LINESTRING(134 21, 137 22)"), kind="LineString")
    )
    utils.iface.setActiveLayer(layer)
    layer.selectAll()
    panel.selected_button.click()
    user.settle()
    winds = [row["peak_ms"] or 0 for row in panel.table.rows]
    assert (len(winds), winds) == (20, sorted(winds, reverse=True))
    assert "Seasons 2001-2010" in panel.basis.text()
    approaches = sum(row["ts_km"] is not None for row in panel.table.rows)
    assert f"Approaches: {approaches}, or {approaches / 10:.2f} a year" in panel.findings.text()
    panel.copy_button.click()
    panel.save(tmp_path / "line.csv")
    saved = list(csv.reader((tmp_path / "line.csv").read_text("utf-8-sig").splitlines()))
    assert saved == list(csv.reader(QApplication.clipboard().text().splitlines(), delimiter="\t"))
    assert (saved[0], sum(len(row) > 20 for row in saved)) == (["'=Line"], 21)
    assert "Japan Meteorological Agency" in saved[-1][0]


def test_after_picking_storms_the_panel_gives_no_rate(tmp_path, panel):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2010))
    user.import_storms([tmp_path / "bst.txt"], "2003")
    click(panel, 135, 21)
    assert "30 kt hits: 2 in all" in panel.findings.text()
    assert "a year" not in panel.findings.text()
    assert "A rate needs whole seasons" in panel.basis.text()


def listed(panel):
    user.settle()
    return {row["storm_id"] for row in panel.table.rows}


@pytest.fixture
def ten_seasons(tmp_path, panel):
    (tmp_path / "bst.txt").write_text(invented.seasons(2001, 2010))
    user.drop(tmp_path / "bst.txt")
    panel.within.setValue(300)
    click(panel, 135, 21)
    assert len(listed(panel)) == 20


def test_the_panel_lists_the_storms_within_the_distance_and_the_others_on_request(panel):
    user.import_storms([real("jma/bst2019.txt")])
    panel.within.setValue(100)
    click(panel, 139.69, 35.69)
    near = listed(panel)
    assert "201915" in near  # Faxai
    assert max(row["min_km"] for row in panel.table.rows) <= 100
    panel.farther.click()
    farther = listed(panel) - near
    assert farther == {row["storm_id"] for row in panel.table.rows if row["min_km"] > 100} != set()
    assert f"Storms within 100 km: {len(near)}, and {len(farther)} farther" in panel.findings.text()
    panel.within.setValue(300)


@pytest.mark.parametrize("how", ["selection", "filter", "alone"])
def test_the_panel_heeds_chosen_storms_says_so_and_gives_no_rate(ten_seasons, panel, how):
    segments, condition = user.layer("segments"), "storm_id < '2003'"
    if how == "filter":
        user.set_filter(segments, condition)
    else:
        segments.selectByExpression(condition)
    if how == "alone":
        user.action("Alone").trigger()
    chosen = listed(panel)
    assert chosen == {"200101", "200102", "200201", "200202"}
    words = "the selected storms" if how == "selection" else "the storms that the map shows"
    assert (panel.only_chosen.isVisible(), panel.only_chosen.text()) == (True, f"Only {words} (4)")
    assert "a year" not in panel.findings.text()
    assert "Only storms picked by hand" in panel.basis.text()
    for signal in (panel.table.clicked, panel.table.doubleClicked):
        signal.emit(panel.table.model().index(0, 0))
        assert listed(panel) == chosen
    panel.only_chosen.click()
    assert len(listed(panel)) == 20
    assert "a year" in panel.findings.text()


def test_going_to_a_rows_storm_is_no_choice_of_storms(ten_seasons, panel):
    panel.table.doubleClicked.emit(panel.table.model().index(0, 0))
    assert user.layer("tracks").featureCount() == 1
    click(panel, 135.1, 21)
    assert len(listed(panel)) == 20
    user.action("Alone").trigger()
    assert (len(listed(panel)), panel.only_chosen.isVisible()) == (20, False)


def test_the_panel_starts_with_an_agency_that_covers_the_place(panel):
    files = ("cma/CH2018BST.txt", "atcf/bwp2018.zip", "atcf/ida2021-bdeck.dat")
    user.drop(*(real(f"agencies/{name}") for name in files))
    for place, agency in (((135.2, 34.7), "JTWC"), ((-90.1, 30), "NHC")):
        click(panel, *place)
        assert (
            {row["agency"] for row in panel.table.rows} == {panel.agency.currentText()} == {agency}
        )
    assert panel.agency.findText("All agencies") == -1
