"""The Python packages that some QGIS installs lack, and how to get them there."""

from __future__ import annotations

import importlib
import sys
from pathlib import Path

from ..geocore.errors import Message, TaifuError
from ..geocore.text.messages import joined, phrase

GEOMETRY = ("shapely.geometry", "pyproj")
PLOTS = ("matplotlib.figure",)


def require(modules: tuple[str, ...] = GEOMETRY) -> None:
    """Raises a TaifuError that says how to install what cannot be imported."""
    missing = []
    for module in modules:
        try:
            importlib.import_module(module)
        except Exception:  # a bundled package can be broken in any way
            missing.append(module.partition(".")[0])
    if missing:
        problem = phrase(
            "This needs the Python package {packages}, which is missing or broken.",
            packages=", ".join(missing),
        )
        raise TaifuError(joined(" ", [problem, how_to_install(missing, sys.platform)]))


def how_to_install(packages: list[str], platform: str) -> Message:
    names, where = " ".join(packages), phrase("a terminal")
    if platform == "win32":
        where, command = phrase("the OSGeo4W Shell"), f"python -m pip install {names}"
    elif platform == "darwin":
        where = phrase("QGIS's Python console")
        command = f"import pip; pip.main({['install', '--user', *packages]})"
    elif Path("/.flatpak-info").exists():
        command = f"flatpak run --command=pip3 org.qgis.qgis install --user {names}"
    else:
        manager = "apt" if Path("/etc/debian_version").exists() else "dnf"
        command = f"sudo {manager} install {' '.join(f'python3-{name}' for name in packages)}"
    return phrase("Run this in {where}, then restart QGIS: {command}", where=where, command=command)
