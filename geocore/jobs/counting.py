"""Which tracks an analysis counts, and why its rates may be missing or too low."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..errors import Message, Problem, TaifuError
from ..geopackage.released import UNKNOWN_FILTER
from ..model.agencies import agencies_named, codes_of
from ..model.catalog import Catalog
from ..model.coverage import Coverage
from ..model.systems import twins_in
from ..text.messages import phrase, plural


def without_twins(catalog: Catalog, problems: list[Problem]) -> Catalog:
    """Without the second copy of a track that its agency gives under two ids."""
    storms = catalog.storms
    copies = [each for twins in twins_in(storms) for each in twins[1:]]
    if not copies:
        return catalog
    message = phrase(
        "a track under two ids counts once, without {tracks}: {titles}",
        tracks=plural(len(copies), "track"),
        titles=", ".join(map(storms.title, copies[:3])),
    )
    problems.append(Problem(message))
    return catalog.with_records(storms=storms.take(np.delete(np.arange(len(storms)), copies)))


def one_track_a_system(catalog: Catalog, problems: list[Problem]) -> Catalog:
    """What statistics count: each cyclone once. Between agencies, the user must choose."""
    storms = catalog.storms
    systems, agencies = storms.columns["system"], storms.columns["agency"]
    longest: dict[str, int] = {}
    for index in np.argsort(-storms.counts, kind="stable").tolist():
        longest.setdefault(systems[index], index)
    if len(longest) == len(storms):
        return catalog
    main = np.array([longest[system] for system in systems])
    if len(rivals := np.flatnonzero(agencies != agencies[main])):
        message = phrase(
            "several agencies ({codes}) have tracks of {cyclones} here, such as {storm}, and "
            "statistics count each once. Choose one with --agency (Python: select(agency=); "
            "QGIS: Agencies)",
            codes=codes_of(agencies_named([*agencies[rivals], *agencies[main[rivals]]])),
            cyclones=plural(len(set(main[rivals])), "cyclone"),
            storm=storms.title(main[rivals[0]]),
        )
        raise TaifuError(message)
    is_main = main == np.arange(len(storms))
    message = phrase(
        "statistics count each cyclone once, without {centres}: {titles}",
        centres=plural(int((~is_main).sum()), "secondary centre"),
        titles=", ".join(map(storms.title, np.flatnonzero(~is_main)[:3])),
    )
    problems.append(Problem(message))
    return catalog.with_records(storms=storms.take(is_main))


def caveats(catalog: Catalog) -> Iterator[Message]:
    """Why rates are missing, or may be too low."""
    coverage, storms = catalog.coverage, catalog.storms
    if coverage.picked:
        yield phrase(
            "A rate needs whole seasons, and these storms were picked {how}, so there are no "
            "rates. To get them, load whole seasons, and filter only by season, month, wind, "
            "landfall or area.",
            how=coverage.picked,
        )
    elif UNKNOWN_FILTER in coverage.filters:
        yield phrase(
            "This GeoPackage of Taifu 1.0 lacks storms of its seasons, and does not say why. If "
            "they were picked one by one, its rates are too low. Import the files again."
        )
    if not coverage.picked:
        yield from _partial_seasons(coverage)
    if unknown := int(np.count_nonzero(~storms.has_stages)):
        yield phrase(
            "Storms with neither class nor wind cannot be counted as formed or as approaches. "
            "The input has {count}.",
            count=unknown,
        )


def _partial_seasons(coverage: Coverage) -> Iterator[Message]:
    for basin in coverage.basins:
        counted = coverage.seasons(basin)
        own = [each for each in coverage.partial if each.basin == basin and each.season in counted]
        if sparse := {each.season for each in own if each.usual is None}:
            yield phrase(
                "By the storms' numbers, the input lacks most storms of {seasons}. Rates count "
                "whole seasons all the same, so do not quote them. Load whole seasons, or leave "
                "these out with a season filter.",
                seasons=coverage.spans_in(basin, sparse),
            )
        for last in (each for each in own if each.usual is not None):
            yield phrase(
                "The season {season} may be incomplete, with {count} of the usual {usual} storms, "
                "but rates count it as a whole one. A season filter can leave it out.",
                season=coverage.spans_in(basin, [last.season]),
                count=last.held,
                usual=last.usual,
            )
