"""Makes a print layout as a user does, and reads it."""

from qgis import utils
from qgis.core import QgsLayoutExporter

from tools import user

from .qgis_checks import pixels


def make():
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


def exported(page):
    return pixels(QgsLayoutExporter(page).renderPageToImage(0, dpi=96))
