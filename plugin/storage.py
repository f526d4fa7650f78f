"""Where the plugin's files go, so that they last and never take another's place."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsApplication, QgsProject

from ..geocore.errors import TaifuError
from ..geocore.export.drivers import is_container
from ..geocore.text.messages import phrase
from . import settings
from .map.layout_layers import is_copy, layouts_with
from .map.loaded import source_path

# Names already given out: an import that is still running has no file yet.
_promised: set[Path] = set()


def own_folder() -> Path:
    folder = Path(QgsApplication.qgisSettingsDirPath(), "taifu")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def output_folder() -> Path:
    """The folder last chosen, else the saved project's, else Taifu's own in the user profile."""
    for folder in (settings.OUTPUT_FOLDER.get(), QgsProject.instance().absolutePath()):
        if folder and Path(folder).is_dir():
            return Path(folder)
    return own_folder()


def new_geopackage(stem: str, folder: Path | None = None) -> Path:
    stem = re.sub(r'[\x00-\x1f<>:"/\\|?*%]', "_", stem)[:60].strip(". ") or "taifu"
    folder = folder or output_folder()
    path, number = folder / f"{stem}.gpkg", 1
    while path.exists() or path in _promised:
        number += 1
        path = folder / f"{stem}-{number}.gpkg"
    _promised.add(path)
    return path


def stem_of(inputs: Sequence[str]) -> str:
    first = Path(inputs[0])
    is_packed = first.suffix.lower() == ".gz" or first.name.lower().endswith(".txt.zip")
    return Path(first.stem).stem if is_packed else first.stem


def refuse_if_unloadable(path: Path) -> None:
    """QGIS would open another file: it cuts a path at |, and its GDAL decodes such as %20."""
    if found := re.search(r"\||%[0-9A-Fa-f]{2}", str(path)):
        message = phrase(
            "QGIS cannot open {file}, since its path has {sign}. Use another name or folder.",
            file=path,
            sign=found[0],
        )
        raise TaifuError(message)


def refuse_if_loaded(target: Path, project: QgsProject) -> None:
    """QGIS would go on reading a file that was replaced under it."""
    target = target.resolve()
    for layer in sorted(project.mapLayers().values(), key=is_copy):
        path = source_path(layer)
        if path is None or path.suffix.lower() != target.suffix.lower():
            continue
        path = path.resolve()
        is_part = not is_container(target) and path.stem.startswith(f"{target.stem}_")
        if path == target or (is_part and path.parent == target.parent):
            message = phrase(
                "{file} is open in this project. Remove its layers first, or choose another name.",
                file=path,
            )
            if is_copy(layer):
                message = phrase(
                    "The print layout {layout} draws {file}. Delete that layout first, or choose "
                    "another name.",
                    layout=", ".join(layouts_with(layer, project)),
                    file=path,
                )
            raise TaifuError(message)
