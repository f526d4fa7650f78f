"""What must be said beside a figure. Each job takes the parts that bear on its result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ..errors import Message
from ..model.agencies import STORM_KT, agencies_named, averaging_of, isotachs_of
from ..text.messages import phrase
from ..text.quantities import knots

if TYPE_CHECKING:
    from ..layers import Layer
    from ..model.catalog import Catalog
    from ..model.coverage import Coverage

    Part = Callable[[Layer, Catalog], Iterable[Message]]


def seasons(layer: Layer, catalog: Catalog) -> list[Message]:
    """With the filters, and how many tracks are preliminary."""
    from ..present.presentation import preliminary_notes

    return [*catalog.coverage.basis(), *preliminary_notes(catalog.storms)]


def seasons_with_radii(layer: Layer, catalog: Catalog) -> list[Message]:
    """The same for winds and hits, which may rest on fewer seasons."""
    coverage, lines = catalog.coverage, seasons(layer, catalog)
    years = coverage.spans_with_radii()
    if not coverage.picked and years not in ("", coverage.spans()):
        lines[0] = phrase("{seasons}, winds and hits {years}", seasons=lines[0], years=years)
    return lines


def approaches(layer: Layer, catalog: Catalog) -> Iterator[Message]:
    if (within_km := layer.question.within_km) is not None:
        wind, km = knots(STORM_KT), f"{within_km:g}"
        yield phrase("An approach is a storm of {wind} or more within {km} km", wind=wind, km=km)


def subtropical(layer: Layer, catalog: Catalog) -> Iterator[Message]:
    for agency in catalog.storm_agencies:
        if agency.counts_subtropical:
            yield phrase("{agency}'s subtropical storms count too", agency=agency.code)


def counting(counts: Layer, catalog: Catalog) -> Iterator[Message]:
    from ..model.partial_seasons import counted_partial_seasons

    if counts.question.within_km is None:
        yield phrase("A storm counts when it first reaches 34 kt")
    zones = dict.fromkeys(agency.zone for agency in catalog.storm_agencies)
    yield phrase("Months are in {zone}", zone=", ".join(zones))
    if _mixes_agencies(catalog):
        yield phrase(
            "Agencies that judge winds differently share a basin here. Choose one agency for its "
            "own counts"
        )
    if counts.means and (partial := counted_partial_seasons(catalog.coverage)):
        years = ", ".join(catalog.coverage.spans_in(each.basin, [each.season]) for each in partial)
        yield phrase("The mean leaves out {years}, which may be incomplete", years=years)


def estimates(layer: Layer, catalog: Catalog) -> Iterator[Message]:
    mean = averaging_of(catalog.storm_agencies)
    yield phrase("Winds ({mean}) and pressures are estimated, over open sea", mean=mean)


def radii(layer: Layer, catalog: Catalog) -> Iterator[Message]:
    """Where radii are missing, unchecked or of several kinds."""
    agencies = catalog.storm_agencies
    for kt in isotachs_of(agencies):
        if f"hits{kt}" in layer.columns:
            yield from _missing_radii(catalog, kt)
    yield from (phrase(each.radii_note) for each in agencies if each.radii_note)
    if _mixes_agencies(catalog):
        yield phrase(
            "Agencies with different averaging periods or wind areas share a basin here. Hits "
            "count only the storms whose agency records that area. Choose one agency for a "
            "uniform record"
        )


def _mixes_agencies(catalog: Catalog) -> bool:
    """IBTrACS's one track a storm, for one, has several agencies in a basin."""
    codes, basins = (catalog.storms.columns[name] for name in ("agency", "basin"))
    in_basins = (agencies_named(codes[basins == b], catalog.storms.agencies) for b in set(basins))
    return any(len({(each.avg_min, each.isotachs_kt) for each in own}) > 1 for own in in_basins)


def _missing_radii(catalog: Catalog, kt: int) -> Iterator[Message]:
    """Where the hits of a wind rest on fewer seasons or storms than the other figures."""
    coverage, storms = catalog.coverage, catalog.storms
    if not catalog.series_with_radii(kt):
        yield phrase("These storms have no {wind} radii, so these hits are unknown", wind=knots(kt))
        return
    if not coverage.picked and coverage.spans(kt) != coverage.spans_with_radii():
        yield phrase("{wind} hits: seasons {years}", wind=knots(kt), years=coverage.spans(kt))
    counted = {basin: coverage.seasons(basin, kt) for basin in coverage.basins}
    lacks_radii = (storms.max_kt > kt) & ~coverage.can_miss(storms, kt)
    lacking = zip(storms.columns["basin"][lacks_radii], storms.columns["season"][lacks_radii])
    if count := sum(season in counted.get(basin, ()) for basin, season in lacking):
        yield phrase(
            "Storms above {wind} without such radii: {count}, so these hits may be too few",
            wind=knots(kt),
            count=count,
        )


def caveats(catalog: Catalog) -> Iterator[Message]:
    """Why rates are missing, or may be too low."""
    from ..geopackage.released import UNKNOWN_FILTER

    coverage, storms = catalog.coverage, catalog.storms
    if coverage.picked:
        yield phrase(
            "A rate needs whole seasons, and these storms were picked {how}, so there are no "
            "rates. To get them, load whole seasons, and filter only by season, month, wind, "
            "pressure, landfall or area.",
            how=coverage.picked,
        )
    elif UNKNOWN_FILTER in coverage.filters:
        yield phrase(
            "This GeoPackage of Taifu 1.0 lacks storms of its seasons, and does not say why. If "
            "they were picked one by one, its rates are too low. Import the files again."
        )
    if not coverage.picked:
        yield from _partial_seasons(coverage)
    if unknown := int((~storms.has_stages).sum()):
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
                "and still counts in totals and yearly rates. A season filter can leave it out.",
                season=coverage.spans_in(basin, [last.season]),
                count=last.held,
                usual=last.usual,
            )
