"""The Python packages that some QGIS installs lack, and how to get them there."""

from __future__ import annotations

import importlib
import sys
from pathlib import Path

from ..geocore.errors import TaifuError
from .resources import tr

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
        problem = tr("This needs the Python package {packages}, which is missing or broken.")
        advice = how_to_install(missing, sys.platform)
        raise TaifuError(f"{problem.format(packages=', '.join(missing))} {advice}")


def how_to_install(packages: list[str], platform: str) -> str:
    names = " ".join(packages)
    if platform == "win32":
        where, command = tr("the OSGeo4W Shell"), f"python -m pip install {names}"
    elif platform == "darwin":
        where = tr("QGIS's Python console")
        command = f"import pip; pip.main({['install', '--user', *packages]})"
    elif Path("/.flatpak-info").exists():
        where, command = (
            tr("a terminal"),
            f"flatpak run --command=pip3 org.qgis.qgis install --user {names}",
        )
    else:
        manager = "apt" if Path("/etc/debian_version").exists() else "dnf"
        where = tr("a terminal")
        command = f"sudo {manager} install {' '.join(f'python3-{name}' for name in packages)}"
    return tr("Run this in {where}, then restart QGIS: {command}").format(
        where=where, command=command
    )
