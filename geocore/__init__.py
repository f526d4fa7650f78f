"""Tropical cyclone best tracks and soundings as GIS layers, and what they mean for a place.

The names in ``__all__`` are the public interface. Every submodule is private.
"""

from __future__ import annotations

import importlib

# Not from `typing`: the command can only catch Ctrl+C once this module has loaded.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .about import VERSION as __version__
    from .dataset import Dataset, read
    from .errors import FormatError, Problem, TaifuError
    from .jobs.downloading import download

__all__ = ["Dataset", "FormatError", "Problem", "TaifuError", "__version__", "download", "read"]
_MODULES = {
    "Dataset": "dataset",
    "read": "dataset",
    "download": "jobs.downloading",
    "__version__": "about",
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `taifu --help` and QGIS's start do not wait for NumPy.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = importlib.import_module(f".{_MODULES.get(name, 'errors')}", __name__)
    return getattr(module, "VERSION" if name == "__version__" else name)


def __dir__() -> list[str]:
    return sorted(__all__)
