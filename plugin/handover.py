"""Copies layers from the QGIS profile beside a saved project, so that it can be handed over."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer

from ..geocore.errors import TaifuError
from ..geocore.geopackage.stored_file import StoredFile
from ..geocore.text.messages import phrase
from . import messages, storage
from .map.loaded import kind_of, set_source, source_path
from .resources import tr


def _in_profile() -> dict[Path, list[QgsVectorLayer]]:
    """The layers of a saved project that lie in Taifu's own folder, by their files."""
    folder = QgsProject.instance().absolutePath()
    files: dict[Path, list[QgsVectorLayer]] = {}
    if folder and Path(folder) != storage.own_folder():
        for layer in filter(kind_of, QgsProject.instance().mapLayers().values()):
            if (path := source_path(layer)) and path.parent == storage.own_folder():
                files.setdefault(path, []).append(layer)
    return files


def offer() -> None:
    if _in_profile():
        text = tr("Taifu's layers lie in your QGIS profile, not in the project's folder.")
        messages.inform(text, (tr("Copy them beside the project"), _copy_and_save), seconds=30)


@messages.reporting()
def _copy_and_save() -> None:
    project, files = QgsProject.instance(), _in_profile()
    if not files:
        return
    folder = project.absolutePath()
    for path, layers in files.items():
        _move_layers(layers, path, Path(folder))
    if project.write():
        messages.inform(tr("The project and its layers are now in {folder}", folder=folder))
    else:
        messages.fail(project.error())


def _move_layers(layers: list[QgsVectorLayer], path: Path, folder: Path) -> None:
    """The first file stays, since other projects may use it."""
    for layer in layers:
        if layer.isEditable():
            text = phrase("{layer} cannot be copied while it is being edited.", layer=layer.name())
            raise TaifuError(text)
    copy = storage.new_geopackage(path.stem, folder)
    storage.refuse_if_unloadable(copy)
    try:
        StoredFile(path).copy_to(copy)
    except OSError as error:
        message = phrase(
            "{file} cannot be written ({reason}). Save the project in another folder.",
            file=copy,
            reason=error,
        )
        raise TaifuError(message) from None
    for layer in layers:
        set_source(layer, f"{copy}|{layer.source().partition('|')[2]}")
