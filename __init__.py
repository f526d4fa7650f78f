"""QGIS's entry point. It stands here so that a clone of the project is itself a plugin folder."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin.plugin import TaifuPlugin

    return TaifuPlugin(iface)
