"""Makes a print layout as a user does, and reads it."""

import tempfile

import numpy as np
from osgeo import gdal
from qgis import utils
from qgis.core import QgsLayoutExporter, QgsProject
from qgis.PyQt.QtWidgets import QPushButton

from tools import user

from .qgis_checks import pixels


def make():
    # The map hears of new layers and ticks only a moment later.
    utils.iface.layerTreeCanvasBridge().setCanvasLayers()
    user.action("Layout").trigger()
    (designer,) = utils.iface.openLayoutDesigners()
    page = designer.layout()
    designer.close()
    user.pause(0.1)
    return page


def text(page, name):
    return page.itemById(name).currentText()


def legend(page):
    """Each heading, with its notes and classes."""
    model, found = page.itemById("legend").model(), {}
    for group in model.rootGroup().findGroups():
        for node in group.findLayers():
            lines = found.setdefault(group.name(), [])
            lines += node.customProperty("legend/title-label", "").splitlines()
            lines += [each.data(0) for each in model.layerLegendNodes(node)]
    return found


def table(page):
    """Its rows, the headings first."""
    cells = page.itemById("table").multiFrame().tableContents()
    return [[" ".join(cell.content().split()) for cell in row] for row in cells]


def exported(page, dpi=96):
    return pixels(QgsLayoutExporter(page).renderPageToImage(0, dpi=dpi))


def exported_pdf(page, path):
    """As GDAL draws the file, at 96 dpi."""
    exporter = QgsLayoutExporter(page)
    assert exporter.exportToPdf(str(path), exporter.PdfExportSettings()) == exporter.Success
    drawn = gdal.OpenEx(str(path), gdal.OF_RASTER, open_options=["DPI=96"])
    return np.stack([band_of(drawn, number) for number in (1, 2, 3)], axis=-1).astype(int)


def band_of(raster, number):
    data = raster.GetRasterBand(number).ReadRaster()
    return np.frombuffer(data, np.uint8).reshape(raster.RasterYSize, raster.RasterXSize)


def around(page, picture, lon, lat, reach_mm=1.5):
    """The pixels of an exported page about a place."""
    frame, dots_a_mm = page.itemById("map"), picture.shape[1] / 297
    place = frame.mapToScene(frame.mapToItemCoords(user.in_crs(lon, lat, frame.crs()).toQPointF()))
    row, column, reach = (round(mm * dots_a_mm) for mm in (place.y(), place.x(), reach_mm))
    return picture[row - reach : row + reach + 1, column - reach : column + reach + 1]


def without_labels(page):
    """An export that can be compared, since QGIS places labels differently from run to run."""
    for layer in page.itemById("map").layers():
        layer.setLabelsEnabled(False)
    return exported(page)


def labels(page):
    """The texts that found room on the exported map."""
    exporter, frame = QgsLayoutExporter(page), page.itemById("map")
    with tempfile.TemporaryDirectory() as folder:
        settings = exporter.ImageExportSettings()
        settings.dpi = 96
        exporter.exportToImage(f"{folder}/page.png", settings)
    placed = exporter.labelingResults()[frame.uuid()].allLabels()
    return [each.labelText.strip() for each in placed if not each.isUnplaced]


def reopened(path):
    """The layouts of a saved project, in their order."""
    user.new_project()
    assert utils.iface.addProject(str(path))
    return QgsProject.instance().layoutManager().layouts()


def offers(words):
    """The buttons with these words in the message bar."""
    items = utils.iface.messageBar().items()
    buttons = (button for item in items for button in item.findChildren(QPushButton))
    return [button for button in buttons if button.text() == words]
