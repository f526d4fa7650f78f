"""A catalog's origin as the metadata of a GeoPackage, and back.

Other tools read the English. Taifu reads the codes and the messages that stand beside it.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..about import VERSION
from ..errors import Message
from ..model.agencies import JMA, Agency, agencies_named, credit_of, own_source
from ..model.catalog import Catalog
from ..model.coverage import Coverage, PartialSeason, RadiiGap, Seasons, Series
from ..model.records import Storms
from ..text.messages import from_json, to_json
from . import released

_ENGLISH, _MESSAGE, _PRODUCERS = "CREDIT", "TAIFU_CREDIT", "TAIFU_PRODUCERS"
_OWN_SOURCES = "TAIFU_OWN_SOURCES"
_SEASON_KEYS = ("TAIFU_SEASONS", "TAIFU_WIND_SEASONS", "TAIFU_RADII_SEASONS")
_COVERAGE_KEY = "TAIFU_COVERAGE"


class Credit(NamedTuple):
    message: Message
    agencies: tuple[Agency, ...]

    @staticmethod
    def items_in(metadata: Mapping[str, str]) -> dict[str, str]:
        """What ``stored`` needs of a file's metadata."""
        keys = (_ENGLISH, _MESSAGE, _PRODUCERS, _OWN_SOURCES)
        return {key: metadata[key] for key in keys if key in metadata}

    @classmethod
    def of(cls, catalog: Catalog) -> Credit:
        """The invented sample counts as JMA's, whose layout it has."""
        has_sample = any(records.has_sample for records in catalog.records.values())
        agencies = catalog.producers + (JMA,) * has_sample or catalog.storm_agencies
        return cls(catalog.credit, _each_once(agencies))

    @classmethod
    def stored(cls, metadata: Mapping[str, str]) -> Credit:
        """If a user has reworded the English, that stands."""
        english = metadata.get(_ENGLISH, "")
        try:
            message, codes = from_json(json.loads(metadata[_MESSAGE])), metadata[_PRODUCERS].split()
        except (LookupError, ValueError):
            return cls(released.credit_message(english), released.agencies_credited(english))
        message = message if message == english else Message.joined("", [english])
        return cls(message, _each_once([*agencies_named(codes), *own_sources_stored(metadata)]))

    def is_usual(self, through_ibtracs: bool) -> bool:
        return bool(self.agencies) and self.message == credit_of(self.agencies, through_ibtracs)

    @classmethod
    def combined(cls, credits: Iterable[Credit]) -> list[Credit]:
        """One for all their sources, if each is the usual one; or else each once."""
        distinct = list(dict.fromkeys(credits))
        others = [each for each in distinct if not each.is_usual(through_ibtracs=False)]
        if len(distinct) < 2 or not all(each.is_usual(through_ibtracs=True) for each in others):
            return distinct
        agencies = cls.agencies_in(distinct)
        return [cls(credit_of(agencies, through_ibtracs=bool(others)), agencies)]

    @staticmethod
    def agencies_in(credits: Iterable[Credit]) -> tuple[Agency, ...]:
        return _each_once([agency for each in credits for agency in each.agencies])


def _each_once(agencies: Sequence[Agency]) -> tuple[Agency, ...]:
    return agencies_named((each.code for each in agencies), agencies)


def own_sources_stored(metadata: Mapping[str, str]) -> list[Agency]:
    return [own_source(*each) for each in json.loads(metadata.get(_OWN_SOURCES, "[]"))]


def to_metadata(catalog: Catalog) -> dict[str, str]:
    coverage, credit = catalog.coverage, Credit.of(catalog)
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
        "filter_messages": list(map(to_json, coverage.filters)),
        "picked_message": coverage.picked and to_json(coverage.picked),
    }
    own = [(each.name, each.avg_min, each.area_kind) for each in credit.agencies if each.is_own]
    return {
        "TAIFU_VERSION": VERSION,
        _ENGLISH: credit.message,
        "SOURCES": "; ".join(catalog.sources),
        **{key: " ".join(map(str, sorted(years))) for key, years in zip(_SEASON_KEYS, of_all)},
        _COVERAGE_KEY: json.dumps(stored),
        _MESSAGE: json.dumps(to_json(credit.message)),
        _PRODUCERS: " ".join(each.code for each in credit.agencies if not each.is_own),
        **({_OWN_SOURCES: json.dumps(own)} if own else {}),
    }


def seasons_in(metadata: Mapping[str, str]) -> Seasons:
    """Of all agencies and basins together."""
    return Seasons(*(frozenset(map(int, metadata.get(key, "").split())) for key in _SEASON_KEYS))


def coverage_in(metadata: Mapping[str, str], storms: Storms) -> Coverage:
    if _COVERAGE_KEY not in metadata:
        return released.coverage_of_format_1(seasons_in(metadata), storms)
    stored = json.loads(metadata[_COVERAGE_KEY])
    series = {}
    for each in stored["series"]:
        seasons = Seasons(*(frozenset(each[kind]) for kind in Seasons._fields))
        series[Series(each["agency"], each["basin"])] = seasons
    if "filter_messages" in stored:
        filters = tuple(map(from_json, stored["filter_messages"]))
        picked = from_json(stored["picked_message"])
    else:
        filters, picked = released.choices(stored["filters"], stored["picked"])
    partial = tuple(PartialSeason(**each) for each in stored.get("partial", ()))
    gaps = frozenset(RadiiGap(*each) for each in stored.get("radii_gaps", ()))
    return Coverage(series, filters, picked, partial, gaps)
