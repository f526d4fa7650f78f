"""JMA typhoon best tracks and ship soundings as GIS layers.

The names in ``__all__`` are the public interface. Every submodule is private.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .about import VERSION as __version__
from .errors import FormatError, Problem, TaifuError

if TYPE_CHECKING:
    from .dataset import Dataset, read

__all__ = ["Dataset", "FormatError", "Problem", "TaifuError", "__version__", "read"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `taifu --help` and QGIS's start do not wait for NumPy.
    if name in ("Dataset", "read"):
        from . import dataset

        return getattr(dataset, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
