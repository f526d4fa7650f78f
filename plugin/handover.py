"""Copies layers' files beside a saved project, so that it can be handed over."""

from __future__ import annotations

import itertools
import shutil
from pathlib import Path

from qgis.core import QgsFileUtils, QgsMapLayer, QgsProject, QgsProviderRegistry

from ..geocore.errors import TaifuError
from ..geocore.geopackage.stored_file import StoredFile
from ..geocore.text.messages import phrase
from . import messages, storage
from .map.base_map import is_world_map
from .map.loaded import is_scratch, set_source, source_path
from .resources import tr

_Files = dict[Path, list[QgsMapLayer]]
# Whole in one file and its sidecars. Others, such as a VRT, may point to files elsewhere.
_COPIED = {".gpkg", ".csv", ".tsv", ".txt", ".xlsx", ".geojson", ".json", ".kml", ".shp", ".tif"}


def _outside() -> _Files:
    """The layers whose files a saved project's folder lacks. Every QGIS has the world map."""
    folder = QgsProject.instance().absolutePath()
    files: _Files = {}
    for layer in QgsProject.instance().mapLayers().values() if folder else ():
        path = source_path(layer)
        is_file = path is not None and path.exists() and not is_world_map(layer)
        if path and is_file and Path(folder).resolve() not in path.resolve().parents:
            files.setdefault(path, []).append(layer)
    return files


def _in_profile() -> _Files:
    return {path: each for path, each in _outside().items() if path.parent == storage.own_folder()}


def _copyable() -> _Files:
    return {path: each for path, each in _outside().items() if path.suffix.lower() in _COPIED}


def offer() -> None:
    if _in_profile():
        text = tr("Taifu's layers lie in your QGIS profile, not in the project's folder.")
        button = tr("Copy them beside the project"), lambda: _copy_and_save(_in_profile())
        messages.inform(text, button, seconds=30)


@messages.reporting()
def _copy_and_save(files: _Files) -> None:
    project = QgsProject.instance()
    if not files:
        return
    for path, layers in files.items():
        _move_layers(layers, path, Path(project.absolutePath()))
    project.writeEntryBool("Paths", "/Absolute", False)
    if project.write():
        _tell_what_is_left(project)
    else:
        messages.fail(project.error())


def _tell_what_is_left(project: QgsProject) -> None:
    """A user's own files are only copied on request, since later edits would go to the copies."""
    folder, layers = project.absolutePath(), project.mapLayers().values()
    left = sorted(path.name for path in _outside())
    left += [each.name() for each in layers if is_scratch(each) or not each.isValid()]
    if not left:
        messages.inform(tr("The project and its files are now in {folder}", folder=folder))
        return
    text = tr("Copied to {folder}. It still lacks {files}.", folder=folder, files=", ".join(left))
    button = tr("Copy these files too"), lambda: _copy_and_save(_copyable())
    messages.inform(text, button if _copyable() else None, seconds=0)


def _move_layers(layers: list[QgsMapLayer], path: Path, folder: Path) -> None:
    """The first file stays, since other projects may use it."""
    for layer in layers:
        if layer.isEditable():
            text = phrase("{layer} cannot be copied while it is being edited.", layer=layer.name())
            raise TaifuError(text)
    try:
        copy = _copied(path, folder)
    except OSError as error:
        message = phrase(
            "{file} cannot be written ({reason}). Save the project in another folder.",
            file=folder / path.name,
            reason=error,
        )
        raise TaifuError(message) from None
    registry = QgsProviderRegistry.instance()
    for layer in layers:
        parts = registry.decodeUri(layer.providerType(), layer.source())
        set_source(layer, registry.encodeUri(layer.providerType(), {**parts, "path": str(copy)}))


def _copied(path: Path, folder: Path) -> Path:
    """Under a name that is free for the file and its sidecars."""
    if path.suffix.lower() == ".gpkg":
        copy = storage.new_geopackage(path.stem, folder)
        storage.refuse_if_unloadable(copy)
        StoredFile(path).copy_to(copy)
        return copy
    taken = {each.stem.casefold() for each in folder.iterdir()}
    stems = itertools.chain([path.stem], (f"{path.stem}-{number}" for number in itertools.count(2)))
    stem = next(each for each in stems if each.casefold() not in taken)
    storage.refuse_if_unloadable(folder / stem)
    for part in (path, *map(Path, QgsFileUtils.sidecarFilesForPath(str(path)))):
        shutil.copyfile(part, folder / (stem + part.name.removeprefix(path.stem)))
    return folder / (stem + path.suffix)
