"""What is drawn has the colour of its swatch in the legend, and the words of its value."""

import numpy as np
import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsRectangle,
    QgsRenderContext,
    QgsSymbolLayerUtils,
)
from qgis.PyQt.QtCore import QSize

from geocore.model.agencies import JMA, NHC
from geocore.present.presentation import Presentation
from geocore.present.qml import keys, words
from geocore.present.symbology import class_of_fixes, drawn_classes
from support import invented, other_formats
from support.data import real
from support.invented import Fix
from support.qgis_checks import around, evaluate, near, picture, pixel_of
from tools import user

pytestmark = pytest.mark.maps

KNOT_MS = 1852 / 3600
# Both lie in the 50 kt swath, and both in the 30 kt one only; the first of each pair on land.
INNER, OUTER = ((139.2, 36.6), (139.2, 33.4)), ((140.4, 37.3), (140.9, 33.4))


@pytest.fixture
def over_honshu(tmp_path):
    radii = {"r50": (9, 90, 90), "r30": (9, 200, 200)}
    fixes = [Fix(6 * i, 138.2, 31 + 2 * i, wind=90, **radii) for i in range(5)]
    (tmp_path / "bst.txt").write_text(invented.storm(fixes))
    return tmp_path / "bst.txt"


def honshu():
    utils.iface.mapCanvas().setExtent(QgsRectangle(user.on_map(134, 32), user.on_map(143, 39)))
    return picture()


def swatch(kind, label):
    items = user.layer(kind).renderer().legendSymbolItems()
    symbols = {each.label(): each.symbol() for each in items}
    assert label in list(symbols)
    image = QgsSymbolLayerUtils.symbolPreviewPixmap(symbols[label], QSize(20, 20)).toImage()
    assert image.pixelColor(10, 10).alpha() == 255
    return image.pixelColor(10, 10).name()


def has_colour(drawn, point, colour):
    """Most of the pixels around it, since a border may pass there."""
    return near(around(drawn, *point, 3), colour, 1).mean() > 0.5


def test_swaths_have_the_colours_of_their_swatches_also_where_they_overlap(over_honshu):
    user.drop(over_honshu)
    user.drop(over_honshu)
    drawn = honshu()
    for points, label in ((INNER, "50 kt or more (storm)"), (OUTER, "30 kt or more (gale)")):
        assert all(has_colour(drawn, point, swatch("swaths", label)) for point in points)


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize("jobs", [("import", "footprint"), ("footprint", "import")], ids="-".join)
def test_a_footprint_has_the_colours_of_its_swatches_with_the_swaths_on(over_honshu, jobs, local):
    if local:
        user.action("Local").trigger()
    for job in jobs:
        cell = {"CELL": 0.5} if job == "footprint" else {}
        processing.run(f"taifu:{job}", {"INPUT": str(over_honshu), **cell})
    user.settle()
    drawn, seen = honshu(), set()
    step, unit, unit_ms = (5, "m/s", 1) if local else (10, "kt", KNOT_MS)
    footprint = user.layer("footprint")
    for cell in footprint.getFeatures(QgsRectangle(138.8, 32.6, 140.8, 33.4)):  # clear of coasts
        wind, centre = round(cell["peak_ms"] / unit_ms, 6), cell.geometry().centroid().asPoint()
        low = int(wind // step * step)
        seen.add(label := f"{low}–{low + step} {unit}")
        assert has_colour(drawn, (centre.x(), centre.y()), swatch("footprint", label)), label
        assert f" {int(wind + 0.5)} {unit}" in evaluate(footprint, cell, footprint.mapTipTemplate())
    assert len(seen) >= 3


@pytest.mark.parametrize(
    ("agency", "write", "strengths"),
    [
        (JMA, other_formats.jma, {65: "Strong", 85: "Very strong", 105: "Violent"}),
        (NHC, other_formats.hurdat2, {65: "y 1", 85: "y 2", 100: "y 3", 115: "y 4", 140: "y 5"}),
    ],
    ids=["JMA", "NHC"],
)
def test_each_strength_has_its_row_its_colour_and_its_word(tmp_path, agency, write, strengths):
    winds = [*strengths, 65]
    fixes = other_formats.track(count=len(winds))
    fixes = [fix._replace(lon=135 + i, lat=33, wind=winds[i]) for i, fix in enumerate(fixes)]
    (tmp_path / "storm.txt").write_text(write(fixes))
    user.drop(tmp_path / "storm.txt")
    drawn, segments, tracks = honshu(), user.layer("segments"), user.layer("tracks")
    for place, (segment, word) in enumerate(zip(segments.getFeatures(), strengths.values())):
        (row,) = (each for each in drawn_classes([agency]) if word in each.label)
        assert swatch("segments", row.label) == row.colour
        assert near(drawn, row.colour, 1)[pixel_of(135.5 + place, 33)]
        assert word in evaluate(segments, segment, segments.mapTipTemplate())
    assert word in evaluate(tracks, next(tracks.getFeatures()), tracks.mapTipTemplate())


def test_qgis_classes_every_real_segment_as_matplotlib_does():
    path = real("agencies/ibtracs/1842-2025_from_shapefile.csv.gz")
    processing.run("taifu:import", {"INPUT": str(path), "LAYERS": [1]})
    segments, context = user.layer("segments"), QgsRenderContext()
    features = list(segments.getFeatures())
    fixes = {
        "wind_kt": np.array([each["wind_kt"] or np.nan for each in features]),
        **{
            name: np.array([each[name] or None for each in features], object)
            for name in ("stage", "status")
        },
    }
    classes = drawn_classes([JMA, NHC])
    expected = [classes[place].colour for place in class_of_fixes(fixes, classes)]
    renderer, found = segments.renderer().clone(), []
    renderer.startRender(context, segments.fields())
    for feature in features:
        context.expressionContext().setFeature(feature)
        found.append(renderer.symbolForFeature(feature, context).color().name())
    renderer.stopRender(context)
    assert found == expected
    assert len(set(found)) >= 9


def test_labels_name_a_storms_era_as_titles_do():
    variables = f"with_variable('{keys.LANGUAGE}', 'ja', {{}})"
    for storm_id in ("195915", "198831", "198901", "201902", "201903", "202010", "AL092021"):
        named = QgsExpression(variables.format(words.storm_name(f"'{storm_id}'", "NULL")))
        assert named.evaluate(QgsExpressionContext()) == Presentation("ja").storm_name(
            storm_id, None
        )
