"""A catalog's origin as the metadata of a GeoPackage, and back."""

from __future__ import annotations

import json
from collections.abc import Mapping

import numpy as np

from ..about import VERSION
from ..model.agencies import JMA
from ..model.agencies.jma_codes import BASIN
from ..model.catalog import Catalog
from ..model.coverage import BY_HAND, Coverage, PartialSeason, RadiiGap, Seasons, Series
from ..model.records import Storms
from ..text.messages import phrase

# Format 1 knew one agency, and only these. They stay, for those who read them with other tools.
_SEASON_KEYS = ("TAIFU_SEASONS", "TAIFU_WIND_SEASONS", "TAIFU_RADII_SEASONS")
_COVERAGE_KEY = "TAIFU_COVERAGE"
UNKNOWN_FILTER = phrase("storms chosen by an unknown filter")


def to_metadata(catalog: Catalog) -> dict[str, str]:
    coverage = catalog.coverage
    of_all = (frozenset().union(*each) for each in zip(Seasons(), *coverage.series.values()))
    series = [
        {**key._asdict(), **{kind: sorted(years) for kind, years in seasons._asdict().items()}}
        for key, seasons in coverage.series.items()
    ]
    stored = {
        "series": series,
        "filters": coverage.filters,
        "picked": coverage.picked,
        "partial": [each._asdict() for each in coverage.partial],
        "radii_gaps": sorted(coverage.radii_gaps),
    }
    return {
        "TAIFU_VERSION": VERSION,
        "CREDIT": catalog.credit,
        "SOURCES": "; ".join(catalog.sources),
        **{key: " ".join(map(str, sorted(years))) for key, years in zip(_SEASON_KEYS, of_all)},
        _COVERAGE_KEY: json.dumps(stored),
    }


def sources_of(metadata: Mapping[str, str]) -> list[str]:
    return metadata.get("SOURCES", "").split("; ")


def coverage_of(metadata: Mapping[str, str], storms: Storms) -> Coverage:
    if _COVERAGE_KEY not in metadata:
        return _coverage_of_format_1(metadata, storms)
    stored = json.loads(metadata[_COVERAGE_KEY])
    series = {
        Series(each["agency"], each["basin"]): Seasons(
            *(frozenset(each[k]) for k in Seasons._fields)
        )
        for each in stored["series"]
    }
    partial = tuple(PartialSeason(**each) for each in stored.get("partial", ()))
    gaps = frozenset(RadiiGap(*each) for each in stored.get("radii_gaps", ()))
    return Coverage(series, tuple(stored["filters"]), stored["picked"], partial, gaps)


def _coverage_of_format_1(metadata: Mapping[str, str], storms: Storms) -> Coverage:
    """It does not say how its storms were chosen, but gaps in JMA's numbers show that they were."""
    seasons = Seasons(*(frozenset(map(int, metadata.get(key, "").split())) for key in _SEASON_KEYS))
    series = {Series(JMA.code, BASIN): seasons} if seasons.all else {}
    if len(storms) < len(seasons.all):
        return Coverage(series, picked=BY_HAND)
    serials = [int(number[2:]) if number else 1 for number in storms.columns.get("intl_no", [])]
    highest = np.zeros(3000)
    np.maximum.at(highest, storms.columns["season"].astype(int), serials)
    # JMA has withdrawn a few numbers.
    if len(storms) < 0.9 * np.maximum(highest[list(seasons.all)], 1).sum():
        return Coverage(series, (UNKNOWN_FILTER,))
    return Coverage(series)
