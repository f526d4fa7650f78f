"""From files to layers on the map, whichever way the files came."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Callable

from qgis import utils
from qgis.core import QgsProject

from ..geocore.catalog import Catalog
from ..geocore.errors import TaifuError
from ..geocore.progress import Progress
from . import jobs, messages, storage
from .map import timeline
from .map.loaded import by_file, taifu_layers
from .map.loading import load_geopackage
from .resources import tr

if TYPE_CHECKING:
    from ..geocore.export.outputs import Output, Written


def output(path: Path, overwrite: bool) -> Output:
    # Writing needs Shapely, which the rest of the plugin must load without.
    from ..geocore.export.outputs import Output
    from .ogr_engine import write_with_ogr

    return Output(path, overwrite, write_with_ogr)


def write(
    catalog: Catalog,
    path: Path,
    overwrite: bool,
    layers: Sequence[str] | None,
    longitudes: int,
    progress: Progress,
) -> Written:
    from ..geocore.export.outputs import write_data

    return write_data(catalog, output(path, overwrite), layers, longitudes, progress)


def tell_removed(written: Written, say: Callable[[str], None]) -> None:
    if written.removed:
        text = tr("Removed from the earlier output: {layers}")
        say(text.format(layers=", ".join(written.removed)))


def import_catalog(
    catalog: Catalog,
    path: Path,
    overwrite: bool = False,
    layers: Sequence[str] | None = None,
    longitudes: int = 180,
) -> None:
    """Write a GeoPackage in the background, then show it."""
    try:
        storage.refuse_if_loaded(path, QgsProject.instance())
    except TaifuError as error:
        messages.fail(str(error))
        return

    def done(written: Written) -> None:
        tell_removed(written, messages.inform)
        open_geopackage(path)
        messages.warn(catalog.problems + written.problems)

    jobs.start(
        tr("Importing {file}").format(file=path.name),
        lambda progress: write(catalog, path, overwrite, layers, longitudes, progress),
        done,
    )


def open_geopackage(path: Path) -> None:
    layers = load_geopackage(path, QgsProject.instance())

    def play() -> None:
        # By the file, since the layers may be gone when the button is pressed.
        for layer in by_file(taifu_layers()).get(path, {}).values():
            utils.iface.setActiveLayer(layer)
        timeline.play()

    button = (tr("Play"), play) if timeline.can_play(layers) else None
    messages.inform(tr("The layers are kept in {file}").format(file=path), button)
