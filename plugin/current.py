"""The button that fetches the typhoons under way, and keeps their group up to date.

Each update is a new GeoPackage. Windows cannot replace a file that is open, and a print layout or
a saved project may still draw the last one. Those that neither can need are deleted.
"""

from __future__ import annotations

import contextlib
import json
import time
from pathlib import Path
from typing import NamedTuple

from qgis import utils
from qgis.core import QgsLayerTreeLayer, QgsProject

from ..geocore.downloads.addresses import Request, request
from ..geocore.errors import Problem, TaifuError
from ..geocore.formats.reading import read
from ..geocore.jobs.current import FOLDER
from ..geocore.jobs.table import OUTLOOK
from ..geocore.layers import LAYERS
from ..geocore.model.catalog import Catalog
from ..geocore.model.forecasts import NO_WARNING
from ..geocore.progress import Progress, part
from ..geocore.text.messages import phrase, sentence
from . import importing, jobs, messages, settings, storage
from .download import update_bulletins
from .map import loading, timeline, titles, view
from .map.loaded import KIND, Layers, source_path
from .map.relations import relate
from .processing.provider import open_algorithm
from .resources import tr

# A layer's custom property, saved with the project: a `_Shown` as JSON.
_CURRENT = "taifu/current"
# The feed holds a week, and a storm can last longer. Files fetched before this are not read.
_LONGEST_LIFE_S = 40 * 86400
_updates: list[jobs.Job] = []
# The GeoPackages written since QGIS started, but for those that a saved project names.
_unsaved: set[Path] = set()


class _Shown(NamedTuple):
    storm_ids: list[str]
    bulletins: str  # their number and the last one's time, which change with every new one
    title: str = ""  # that Taifu gave the group


class _Fetched(NamedTuple):
    problems: list[Problem]
    shown: _Shown | None = None  # None if there is no storm
    path: Path | None = None  # None if the map has these bulletins already


@messages.reporting()
def update() -> None:
    if any(map(jobs.is_running, _updates)):
        return
    feed, before = request(current=True, url=settings.FEED_URL.get()), _shown(_nodes())
    folder = storage.own_folder()
    storage.refuse_if_unloadable(folder)
    job = jobs.start(
        tr("Fetching JMA's typhoon bulletins"),
        lambda progress: _fetch(feed, folder, before, progress),
        _show,
    )
    _updates[:] = [job] if job else []


def _fetch(feed: Request, folder: Path, before: _Shown | None, progress: Progress) -> _Fetched:
    fetched = update_bulletins(feed, folder / FOLDER, part(progress, 0, 0.7))
    if not len(fetched.standing):
        return _Fetched(fetched.problems)
    catalog = _under_way(fetched.folder, set(fetched.standing.columns["storm_id"]))
    latest = str(catalog.forecasts.columns["t_issued"].max())[:16]
    shown = _Shown(sorted(catalog.storms.ids), f"{len(catalog.forecasts)} {latest}")
    if before and before[:2] == shown[:2]:
        return _Fetched(fetched.problems, shown)
    path = storage.new_geopackage(f"current-{latest.replace(':', '')}Z", folder)
    result = importing.convert(catalog, path, {}, part(progress, 0.7, 1))
    return _Fetched(fetched.problems + result.warnings, shown, path)


def _under_way(folder: Path, storm_ids: set[str]) -> Catalog:
    since = time.time() - _LONGEST_LIFE_S
    recent = [path for path in sorted(folder.glob("*.xml")) if path.stat().st_mtime > since]
    return read(recent, skip_bad=True).pick(storm_ids)


def _nodes() -> list[QgsLayerTreeLayer]:
    """From the top down. Also of layers whose file is gone, which an update then mends."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return [each for each in nodes if each.layer() is not None and _mark_of(each)]


def _mark_of(node: QgsLayerTreeLayer) -> str:
    return str(node.layer().customProperty(_CURRENT) or "")


def _shown(nodes: list[QgsLayerTreeLayer]) -> _Shown | None:
    if not nodes:
        return None
    shown = _Shown(*json.loads(_mark_of(nodes[0])))
    is_whole = {"tracks", "forecast_points", "forecast_areas"} <= {
        each.layer().customProperty(KIND) for each in nodes if each.layer().isValid()
    }
    return shown if is_whole else shown._replace(bulletins="")


def _show(fetched: _Fetched) -> None:
    nodes = _nodes()
    if fetched.path:
        _unsaved.add(fetched.path)
    for layer in (node.layer() for node in nodes if node.layer().isEditable()):
        text = phrase("{layer} cannot be updated while it is being edited.", layer=layer.name())
        raise TaifuError(text)
    if fetched.shown and fetched.path:
        _tell(_load(fetched.path, fetched.shown, nodes))
    elif fetched.shown:
        layers = {node.layer().customProperty(KIND): node.layer() for node in nodes}
        _tell(layers, tr("There is no newer bulletin."))
    elif not fetched.problems:
        _remove(nodes)
        messages.inform(tr("JMA is forecasting no typhoon now."), seconds=30)
    if fetched.problems and not fetched.shown:
        messages.fail(tr("Some bulletins are missing, so see JMA's own pages for the latest."))
    messages.warn(fetched.problems)
    _delete_unused()


def keep_files() -> None:
    """For when a project is saved, which may name them."""
    _unsaved.intersection_update(_unused())


def _unused() -> set[Path]:
    """Resolved, since QGIS may spell a layer's path in another way."""
    paths = map(source_path, QgsProject.instance().mapLayers().values())
    used = {path.resolve() for path in paths if path}
    return {path for path in _unsaved if path.resolve() not in used}


def _delete_unused() -> None:
    for path in _unused():
        # On Windows QGIS may hold it open for a while yet. The next update then tries again.
        with contextlib.suppress(OSError):
            for ending in ("", "-wal", "-shm", ".aux.xml"):
                Path(f"{path}{ending}").unlink(missing_ok=True)
            _unsaved.remove(path)


def _tell(layers: Layers, *first: str) -> None:
    text = " ".join([*first, *importing.bulletins_said(layers), tr(sentence(NO_WARNING))])
    button = f"{tr(OUTLOOK.title)}…", lambda: open_algorithm(f"taifu:{OUTLOOK.algorithm}")
    messages.inform(text, button, seconds=30)


def _load(path: Path, shown: _Shown, nodes: list[QgsLayerTreeLayer]) -> Layers:
    project, before = QgsProject.instance(), _shown(nodes)
    layers = loading.open_layers(path) if before else loading.load_geopackage(path, project)
    title = titles.of_group(layers, ())
    for layer in layers.values():
        layer.setCustomProperty(_CURRENT, json.dumps(shown._replace(title=title)))
    if before:
        for group in dict.fromkeys(node.parent() for node in nodes):
            group.setName(group.name().replace(before.title, title))
        _put_beside(nodes, layers)
        _remove(nodes)
        relate(layers, project)
        timeline.offer(layers)
        if not set(shown.storm_ids) <= set(before.storm_ids):
            view.zoom_to(layers)
    return layers


def _put_beside(nodes: list[QgsLayerTreeLayer], layers: Layers) -> None:
    """Each takes the place and the tick of the layer that it replaces, or lies by the likest."""
    old = {node.layer().customProperty(KIND): node for node in nodes}
    for kind, layer in layers.items():
        likest = min(old, key=lambda each: abs(LAYERS[each].z_order - LAYERS[kind].z_order))
        node, is_below = old[likest], LAYERS[kind].z_order < LAYERS[likest].z_order
        place = node.parent().children().index(node) + is_below
        QgsProject.instance().addMapLayer(layer, False)
        added = node.parent().insertLayer(place, layer)
        is_new = likest != kind
        is_shown = not loading.is_clutter(kind, layers) if is_new else node.itemVisibilityChecked()
        added.setItemVisibilityChecked(is_shown)
        added.setExpanded(not is_new and node.isExpanded())
        old.setdefault(kind, added)


def _remove(nodes: list[QgsLayerTreeLayer]) -> None:
    """With the groups that this leaves empty."""
    groups = dict.fromkeys(node.parent() for node in nodes)
    QgsProject.instance().removeMapLayers([node.layerId() for node in nodes])
    for group in groups:
        if not group.children() and group.parent() is not None:
            group.parent().removeChildNode(group)
    utils.iface.mapCanvas().refresh()
