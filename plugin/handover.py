"""Copies layers from the QGIS profile beside a saved project, so that it can be handed over."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsDataProvider, QgsProject, QgsVectorLayer

from ..geocore.errors import TaifuError
from ..geocore.geopackage.contents import copy_file
from ..geocore.text.messages import phrase
from . import messages, storage
from .map.project_layers import kind_of, source_path
from .resources import tr


def _in_profile() -> dict[Path, list[QgsVectorLayer]]:
    """The layers of a saved project that lie in Taifu's own folder, by their files."""
    folder = QgsProject.instance().absolutePath()
    files: dict[Path, list[QgsVectorLayer]] = {}
    if not folder or Path(folder) == storage.own_folder():
        return {}
    for layer in filter(kind_of, QgsProject.instance().mapLayers().values()):
        path = source_path(layer)
        if path is not None and path.parent == storage.own_folder():
            files.setdefault(path, []).append(layer)
    return files


def offer() -> None:
    if _in_profile():
        text = tr("Taifu's layers lie in your QGIS profile, not in the project's folder.")
        messages.inform(text, (tr("Copy them beside the project"), _copy_and_save), seconds=30)


def _copy_and_save() -> None:
    project, files = QgsProject.instance(), _in_profile()
    if not files:
        return
    try:
        for path, layers in files.items():
            _move_layers(layers, path, Path(project.absolutePath()))
    except TaifuError as error:
        messages.fail(tr(error))
        return
    if project.write():
        text = tr("The project and its layers are now in {folder}")
        messages.inform(text.format(folder=project.absolutePath()))
    else:
        messages.fail(project.error())


def _move_layers(layers: list[QgsVectorLayer], path: Path, folder: Path) -> None:
    """The first file stays, since other projects may use it."""
    for layer in layers:
        if layer.isEditable():
            message = phrase(
                "{layer} cannot be copied while it is being edited.", layer=layer.name()
            )
            raise TaifuError(message)
    copy = storage.new_geopackage(path.stem, folder)
    storage.refuse_if_unloadable(copy)
    try:
        copy_file(path, copy)
    except OSError as error:
        message = phrase(
            "{file} cannot be written ({reason}). Save the project in another folder.",
            file=copy,
            reason=error,
        )
        raise TaifuError(message) from None
    for layer in layers:
        source = f"{copy}|{layer.source().partition('|')[2]}"
        layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
