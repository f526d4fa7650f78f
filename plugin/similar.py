"""Finds the loaded storms that are like a forecast, a selected storm or a drawn line."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QAction

from ..geocore.errors import TaifuError
from ..geocore.jobs.running import Result, run
from ..geocore.jobs.stored import Stored
from ..geocore.jobs.table import SIMILAR
from ..geocore.layers import data_layers
from ..geocore.model.catalog import Catalog
from ..geocore.model.kinds import FORECASTS
from ..geocore.present.qml import keys
from ..geocore.progress import Progress
from ..geocore.text.messages import phrase
from . import importing, jobs, messages, storage
from .layer_sites import LayerSites
from .map import focus, loaded
from .map.loading import load_geopackage
from .resources import tr


@messages.reporting()
def like_storm() -> None:
    """The selected storm; or else the only one with a forecast, or the only one shown."""
    of_bulletins = loaded.taifu_layers(data_layers(FORECASTS))
    selected = {key for layer in of_bulletins for key in loaded.selected_ids(layer)}
    forecast = {key for layer in of_bulletins for key in loaded.ids_in(layer, keys.FORECAST_IDS)}
    shown = focus.shown_storms()
    ids = focus.selected_storms() or selected or forecast & shown or shown
    if len(ids) != 1:
        messages.inform(tr("Select one storm first, or type its name in the locator bar."))
    elif has_past_storms(ids):
        _start(lambda catalog: {"like": catalog.pick(ids)})


@messages.reporting()
def like_line(line: LayerSites) -> None:
    _start(lambda catalog: {"course_file": line.checked([])})


def has_past_storms(besides: set[str] | None = None) -> bool:
    """If not, the user is told how to get some."""
    for tracks in loaded.storm_layers():
        left_out = loaded.ids_in(tracks, keys.REPLAYED_IDS) | (besides or set())
        if tracks.subsetString() or loaded.shown_ids(tracks) - left_out:
            return True
    opening = utils.iface.mainWindow().findChild(QAction, "TaifuOpen")
    text = tr("Open the past storms to compare with first, such as JMA's archive.")
    messages.inform(text, (tr("Open…"), opening.trigger), seconds=30)
    return False


def _start(course_in: Callable[[Catalog], dict[str, Any]]) -> None:
    """Among all storms of the loaded files, also those that a filter hides."""
    stored = Stored(loaded.by_file(loaded.taifu_layers()))
    path = storage.new_geopackage(SIMILAR.name)
    storage.refuse_if_unloadable(path)

    def work(progress: Progress) -> Result:
        catalog = stored.load()
        return run(
            SIMILAR, catalog, course_in(catalog), importing.output(path, False), 180, progress
        )

    def done(result: Result) -> None:
        if not len(result.layer):
            raise TaifuError(phrase("None of the loaded storms went this way. Open more seasons."))
        load_geopackage(path, QgsProject.instance())
        messages.warn(result.warnings)

    jobs.start(tr("Finding similar storms"), work, done)
