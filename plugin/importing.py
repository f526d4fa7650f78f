"""From files to layers on the map, whichever way the files came."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Callable

from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QAction

from ..geocore.export.drivers import Output
from ..geocore.jobs.running import Result, run
from ..geocore.jobs.table import CONVERT
from ..geocore.model.agencies import JMA
from ..geocore.model.catalog import Catalog
from ..geocore.progress import Progress
from ..geocore.text.messages import sentence
from . import jobs, messages, storage
from .map import bulletins, timeline, view
from .map.launches import shown_launches
from .map.loaded import Layers, by_file, taifu_layers
from .map.loading import load_geopackage
from .ogr_engine import OGR
from .presenting import presentation
from .resources import tr


def output(path: Path, overwrite: bool) -> Output:
    return Output(path, overwrite, OGR)


def convert(catalog: Catalog, path: Path, choices: Mapping[str, Any], progress: Progress) -> Result:
    """``choices`` has the job's options, and perhaps ``overwrite`` and ``longitudes``."""
    target = output(path, choices.get("overwrite", False))
    return run(CONVERT, catalog, choices, target, choices.get("longitudes", 180), progress)


def tell_removed(result: Result, say: Callable[[str], None]) -> None:
    if removed := result.written.removed:
        say(tr("Removed from the earlier output: {layers}", layers=", ".join(removed)))


@messages.reporting()
def import_catalog(catalog: Catalog, path: Path, choices: Mapping[str, Any]) -> None:
    """Write a GeoPackage in the background, then show it."""
    storage.refuse_if_unloadable(path)
    storage.refuse_if_loaded(path, QgsProject.instance())

    def done(result: Result) -> None:
        tell_removed(result, messages.inform)
        open_geopackage(path)
        messages.warn(result.warnings)

    title = tr("Importing {file}", file=path.name)
    jobs.start(title, lambda progress: convert(catalog, path, choices, progress), done)


def open_geopackage(path: Path) -> None:
    layers = load_geopackage(path, QgsProject.instance())

    def play() -> None:
        # By the file, since the layers may be gone when the button is pressed.
        present = by_file(taifu_layers()).get(path, {})
        for layer in present.values():
            utils.iface.setActiveLayer(layer)
        if bulletins.is_about_forecasts(present):  # a replay begins outside the forecast
            view.zoom_to(present, whole=True)
        timeline.play()

    def step() -> None:
        utils.iface.mainWindow().findChild(QAction, "TaifuPlot").trigger()

    button = (tr("Play"), play) if timeline.can_play(layers) else None
    if "tracks" not in layers and "launches" in layers and shown_launches(layers["launches"]):
        button = tr("Step through the launches"), step
    kept = tr("The layers are kept in {file}", file=path)
    messages.inform(" ".join([*bulletins_said(layers), kept]), button)


def bulletins_said(layers: Layers) -> list[str]:
    """A sentence for each storm: when its forecast was issued, or why it has none."""
    states = bulletins.states(bulletins.standing(layers.values()))
    return [presentation().say(sentence(each), JMA) for each in states]
