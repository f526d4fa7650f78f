"""A catalog's origin as the metadata of a file, and back."""

from __future__ import annotations

from collections.abc import Mapping

from ..about import CREDIT, VERSION
from ..analysis.seasons import Seasons
from ..catalog import Catalog

_SEASON_KEYS = ("TAIFU_SEASONS", "TAIFU_WIND_SEASONS", "TAIFU_RADII_SEASONS")


def to_metadata(catalog: Catalog) -> dict[str, str]:
    seasons = (" ".join(map(str, sorted(years))) for years in catalog.seasons)
    return {
        "TAIFU_VERSION": VERSION,
        "CREDIT": CREDIT,
        "SOURCES": "; ".join(catalog.sources),
        **dict(zip(_SEASON_KEYS, seasons)),
    }


def from_metadata(metadata: Mapping[str, str]) -> tuple[Seasons, list[str]]:
    years = (frozenset(map(int, metadata.get(key, "").split())) for key in _SEASON_KEYS)
    return Seasons(*years), metadata.get("SOURCES", "").split("; ")
