"""Looks at what QGIS has drawn and written."""

import contextlib
import sqlite3

import numpy as np
import shapely.wkb
from qgis import utils
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeedback,
    QgsLocatorContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QImage

from geocore.present.symbology import wind_area
from tools.user import drawn_map, layers, on_map

from .data import ROOT

REFERENCE = ROOT / "build" / "reference"


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.sizeInBytes())
    return (
        np.frombuffer(data, np.uint8).reshape(image.height(), image.width(), 4)[..., :3].astype(int)
    )


def picture():
    """The map's pixels without its labels, which QGIS places differently from run to run."""
    loaded = QgsProject.instance().mapLayers().values()
    labelled = [
        each for each in loaded if isinstance(each, QgsVectorLayer) and each.labelsEnabled()
    ]
    for layer in labelled:
        layer.setLabelsEnabled(False)
    drawn = pixels(drawn_map())
    for layer in labelled:
        layer.setLabelsEnabled(True)
    return drawn


def near(drawn, colour, tolerance=12):
    wanted = [int(colour[i : i + 2], 16) for i in (1, 3, 5)]
    return (np.abs(drawn - wanted) <= tolerance).all(axis=-1)


def yellow(drawn):
    return near(drawn, wind_area(30).colour)


def red(drawn):
    return near(drawn, wind_area(50).colour)


def pixel_of(lon, lat):
    """Row and column."""
    point = utils.iface.mapCanvas().getCoordinateTransform().transform(on_map(lon, lat))
    return round(point.y()), round(point.x())


def around(drawn, lon, lat, reach=4):
    row, column = pixel_of(lon, lat)
    return drawn[row - reach : row + reach + 1, column - reach : column + reach + 1]


def evaluate(layer, feature, text):
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    context.setFeature(feature)
    return QgsExpression.replaceExpressionText(text, context)


def labels_on_map():
    """The texts that found room, without the spaces that keep them apart."""
    drawn_map()
    canvas = utils.iface.mapCanvas()
    placed = canvas.labelingResults().labelsWithinRect(canvas.extent())
    return ["\n".join(map(str.strip, each.labelText.split("\n"))) for each in placed]


def legend_nodes(layer):
    """As the Layers panel has them."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    return utils.iface.layerTreeView().layerTreeModel().layerLegendNodes(node)


def search(text):
    from taifu.plugin.ui.locator import StormFilter

    finder, results = StormFilter(), []
    finder.resultFetched.connect(lambda result: results.append(result.displayString))
    finder.fetchResults(text, QgsLocatorContext(), QgsFeedback())
    return results


def shown(kind):
    """The storms that pass the filters of the layers of this kind."""
    return {each["storm_id"] for layer in layers(kind) for each in layer.getFeatures()}


def start_editing(layer):
    """On a map that is drawn, since it opens the file for writing as ``user.set_filter`` does."""
    drawn_map()
    assert layer.startEditing()


def file_of(layer):
    return layer.source().split("|")[0]


def assert_same_geopackage(path, reference):
    with (
        contextlib.closing(sqlite3.connect(path)) as ours,
        contextlib.closing(sqlite3.connect(reference)) as theirs,
    ):
        listing = (
            "SELECT table_name, geometry_type_name, srs_id FROM gpkg_geometry_columns ORDER BY 1"
        )
        tables = theirs.execute(listing).fetchall()
        assert ours.execute(listing).fetchall() == tables
        for name, *_ in tables:
            for query in (f"PRAGMA table_info({name})", f"SELECT count(*) FROM rtree_{name}_geom"):
                assert ours.execute(query).fetchall() == theirs.execute(query).fetchall()
            rows = (
                db.execute(f"SELECT * FROM {name} ORDER BY fid").fetchall() for db in (ours, theirs)
            )
            for row, expected in zip(*rows, strict=True):
                assert row[2:] == expected[2:]
                if name == "ascents":  # two versions of NumPy may differ in a sine's last bit
                    assert row[1][:8] == expected[1][:8]
                    shape, other = (shapely.wkb.loads(each[1][56:]) for each in (row, expected))
                    assert shape.equals_exact(other, 1e-9)
                elif row[1] != expected[1]:  # two of GEOS may begin a ring at different vertices
                    shape, other = (shapely.wkb.loads(each[1][40:]) for each in (row, expected))
                    assert shape.is_valid
                    assert shape.symmetric_difference(other).area < 1e-6 * other.area
        styles = "SELECT f_table_name, styleQML FROM layer_styles ORDER BY 1"
        assert ours.execute(styles).fetchall() == theirs.execute(styles).fetchall()
