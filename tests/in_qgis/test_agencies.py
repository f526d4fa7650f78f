"""Other agencies' storms in QGIS: opening them, their view, and one cyclone side by side."""

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsFeedback,
    QgsLocatorContext,
    QgsProcessingException,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import Qt

from geocore.model.agencies import CMA, JTWC
from geocore.present.symbology import agency_colour
from support import invented, other_formats
from support.data import real
from support.other_formats import WRITERS, ibtracs, ibtracs_rows, track
from support.qgis_checks import (
    around,
    evaluate,
    labels_on_map,
    near,
    picture,
    pixel_of,
    search,
    shown,
    yellow,
)
from support.qgis_layouts import legend, make, text
from tools import user


def written(path, content):
    path.write_text(content)
    return path


def find(storm_id):
    from taifu.plugin.ui.locator import StormFilter

    finder, results = StormFilter(), []
    finder.resultFetched.connect(lambda result: results.append(type(result)(result)))
    finder.fetchResults("alpha", QgsLocatorContext(), QgsFeedback())
    finder.triggerResult(next(each for each in results if each.displayString.startswith(storm_id)))
    return len(results)


@pytest.fixture
def three_tracks(tmp_path):
    """Of one cyclone, a degree apart, each in its agency's format."""
    return [
        written(tmp_path / "jma.txt", other_formats.jma(track(count=12))),
        written(tmp_path / "jtwc.dat", other_formats.atcf(track(136, count=12))),
        written(tmp_path / "cma.txt", other_formats.cma(track(134, count=12))),
    ]


@pytest.mark.parametrize("name", WRITERS)
def test_each_format_is_listed_in_the_browser_and_opens_by_a_drop(tmp_path, name):
    path = written(tmp_path / name, WRITERS[name](track()))
    providers = QgsApplication.dataItemProviderRegistry().providers()
    (browser,) = (each for each in providers if each.name() == "Taifu")
    assert browser.createDataItem(str(path), None).name() == name
    user.drop(path)
    assert user.layer("fixes").featureCount() == 4
    assert "JMA" not in user.layer("tracks").metadata().rights()[0]


@pytest.mark.parametrize(
    ("starts", "centre"),
    [
        ([(135, 20)], 150),
        ([(-178, -20)], 150),
        ([(-80, 20)], 0),
        ([(-29, 20), (-110, 15)], 0),
        ([(-29, 20), (-179, 15), (60, -15)], -160),
    ],
)
def test_an_empty_project_has_its_edge_where_no_storm_is(tmp_path, starts, centre):
    storms = (ibtracs_rows(track(*start, count=8)) for start in starts)
    user.drop(written(tmp_path / "storms.csv", ibtracs(*storms)))
    assert user.on_map(centre, 0).x() == pytest.approx(0, abs=1)
    extent = utils.iface.mapCanvas().extent()
    assert all(extent.contains(user.on_map(*start)) for start in starts)
    assert abs(make().itemById("map").extent().xMinimum()) < 20_037_508


def test_a_southern_storms_quadrants_are_drawn_on_their_own_sides(tmp_path):
    only_north_east = [fix._replace(radii=(150,) + (0,) * 11) for fix in track(160, -20)]
    user.drop(written(tmp_path / "deck.dat", other_formats.atcf(only_north_east, "SH01")))
    drawn = yellow(picture())
    assert drawn[pixel_of(161.2, -18.8)]
    assert not drawn[pixel_of(158.6, -21)]


def test_the_legend_has_the_agencys_scale_and_period(tmp_path):
    user.drop(written(tmp_path / "hurdat2.txt", other_formats.hurdat2(track(-80))))
    page = make()
    assert legend(page)["Saffir–Simpson scale, 1-minute mean"] == ["Category 1 ≥ 64 kt"]
    assert "(NHC)" in text(page, "credit")


@pytest.mark.parametrize(
    ("wind_kt", "label"),
    [
        ("30", "No class, under 34 kt"),
        ("63", "Tropical storm ≥ 34 kt"),
        ("64", "Category 1 ≥ 64 kt"),
        (" ", "Unknown class"),
    ],
)
def test_a_fix_without_a_class_is_drawn_by_its_wind(tmp_path, wind_kt, label):
    storm = ibtracs_rows(track(), USA_STATUS=" ", USA_WIND=wind_kt)
    user.drop(written(tmp_path / "storms.csv", ibtracs(storm)))
    assert legend(make())["Saffir–Simpson scale, 1-minute mean"] == [label]


@pytest.mark.parametrize("together", [True, False])
def test_one_cyclones_tracks_are_told_apart_and_plotted_together(three_tracks, together):
    for paths in [three_tracks] if together else [[path] for path in three_tracks]:
        user.drop(*paths)
    assert find("204001") == 3
    assert (len(shown("tracks")), shown("fixes")) == (3, {"204001"})
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(124, 17), user.on_map(140, 29)))
    drawn = picture()
    for agency, lon in ((JTWC, 136), (CMA, 134)):
        assert near(around(drawn, lon - 2, 22, 14), agency_colour(agency)).any()
    assert {"Alpha 2040 (JMA)", "JTWC", "CMA"} <= set(labels_on_map())

    user.action("Plot").trigger()
    user.settle()
    figure = user.window().plot_panel.figure
    lines = [line.get_label() for line in figure.axes[0].lines]
    for words in ("JMA (10-minute mean)", "JTWC (1-minute mean)", "CMA (2-minute mean)"):
        assert any(line.startswith(words) for line in lines)

    page = make()
    assert text(page, "title") == "Alpha 2040 (JMA, JTWC, CMA)"
    assert text(page, "credit").count("Converted by Taifu") == 1
    user.action("All").trigger()
    assert len(shown("fixes")) == 3
    tracks = user.layer("tracks")
    assert not evaluate(tracks, next(tracks.getFeatures()), "[% @taifu_leading %]")


def test_a_file_of_one_cyclone_opens_side_by_side_and_says_so(three_tracks):
    user.drop(*three_tracks)
    assert (len(shown("tracks")), shown("segments")) == (3, {"204001"})
    assert any("204001 is shown in full" in each for each in user.messages())


def test_the_panel_counts_a_cyclone_once_by_the_chosen_agency(three_tracks):
    user.drop(*three_tracks)
    user.action("Exposure").trigger()
    panel = user.window().exposure_panel
    panel.tool.canvasClicked.emit(user.on_map(134, 22), Qt.MouseButton.LeftButton)
    user.settle()
    assert [row["storm_id"] for row in panel.table.rows] == ["204001"]
    panel.agency.setCurrentText("JTWC")
    user.settle()
    assert [row["storm_id"] for row in panel.table.rows] == ["WP012040"]


@pytest.fixture
def two_agencies(tmp_path):
    storm = ibtracs_rows(track(), of=("USA", "TOKYO"), wmo="tokyo")
    return written(tmp_path / "ibtracs.csv", ibtracs(storm))


def test_the_dialog_offers_agencies_only_for_ibtracs(dialog, two_agencies, three_tracks):
    def listed():
        user.settle()
        return sorted(row["agency"] for row in dialog.contents.storms.rows)

    dialog.read([str(two_agencies)])
    assert listed() == ["JMA"]
    dialog.agency.setCurrentText("Every agency's track")
    assert listed() == ["JMA", "JTWC"]
    assert dialog.import_button.text() == "Import (tracks: 2)"
    dialog.agency.setCurrentText("JTWC")
    assert listed() == ["JTWC"]
    dialog.read([str(three_tracks[0])])
    assert listed() == ["JMA"]
    assert dialog.agency.isHidden()


def test_processing_takes_the_agency_from_ibtracs(two_agencies):
    processing.run("taifu:import", {"INPUT": str(two_agencies), "AGENCY": "jtwc"})
    assert [each["agency"] for each in user.layer("tracks").getFeatures()] == ["JTWC"]
    assert QgsProject.instance().crs().authid() == "EPSG:3832"
    with pytest.raises(QgsProcessingException, match="several agencies"):
        processing.run("taifu:counts", {"INPUT": str(two_agencies), "AGENCY": "all"})


@pytest.mark.parametrize(
    ("files", "typed", "expected"),
    [
        (("cma/CH2018BST.txt", "../jma/table2001-2023.csv"), "201821", {"201821", "CMA201825"}),
        (
            ("hurdat2/atlantic-2017-2022.txt.gz", "../jma/table2001-2023.csv"),
            "ida 2021",
            {"AL092021"},
        ),
    ],
)
def test_exact_matches_win_in_the_dialog_and_the_locator(dialog, tmp_path, files, typed, expected):
    paths = [str(real(f"agencies/{name}")) for name in files]
    dialog.read(paths)
    user.settle()
    dialog.contents.search.setText(typed)
    assert {row["storm_id"] for row in dialog.contents.storms.rows} == expected
    assert dialog.contents.landfall.text() == "Landfall or passage (JMA: Japan)"
    dialog.contents.search.clear()
    output = tmp_path / "out.gpkg"
    given = {"INPUT": paths, "SEASON": "2018-2021", "LAYERS": [0], "LOAD": False}
    processing.run("taifu:import", {**given, "OUTPUT": str(output)})
    user.drop(output)
    assert {found.split()[0] for found in search(typed)} == expected


def test_preliminary_tracks_say_so(dialog, tmp_path):
    dialog.read([str(written(tmp_path / "bst.txt", invented.seasons(2040, 2040)))])
    user.settle()
    storms = dialog.contents.lists.catalog.storms
    storms.columns["prelim"] = storms.ids == "204002"
    dialog.contents.present()
    model = dialog.contents.storms.model()
    assert [model.index(row, 3).data() for row in range(2)] == ["preliminary", ""]
    dialog.import_button.click()
    user.settle()
    assert {"Storma 2040", "Stormb 2040 (preliminary)"} <= set(labels_on_map())
    for layer in map(user.layer, ("tracks", "segments", "fixes", "wind_areas", "swaths")):
        for feature in layer.getFeatures():
            tip = evaluate(layer, feature, layer.mapTipTemplate())
            assert ("(preliminary)" in tip) == (feature["storm_id"] == "204002")
    assert "Preliminary tracks: 1" in text(make(), "dates")
