"""What must be said beside a figure, and a result as a table to read or keep."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Problem, TaifuError
from ..export.staging import staging
from ..geopackage.provenance import UNKNOWN_FILTER
from ..layers.layer import Layer
from ..model.agencies import agencies_named, averaging_of, codes_of, isotachs_of
from ..model.catalog import Catalog
from ..model.coverage import Coverage
from ..model.partial_seasons import counted_partial_seasons
from ..model.records import storm_title
from ..model.systems import twins_in
from ..present.presentation import preliminary_notes
from ..text.messages import phrase, plural


def without_twins(catalog: Catalog, problems: list[Problem]) -> Catalog:
    """Without the second copy of a track that its agency gives under two ids."""
    storms = catalog.storms
    copies = [each for twins in twins_in(storms) for each in twins[1:]]
    if not copies:
        return catalog
    count, titles = plural(len(copies), "track"), ", ".join(map(storms.title, copies[:3]))
    problems.append(Problem(f"a track under two ids counts once, without {count}: {titles}"))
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
        codes = codes_of(agencies_named([*agencies[rivals], *agencies[main[rivals]]]))
        raise TaifuError(
            f"several agencies ({codes}) have tracks of {plural(len(set(main[rivals])), 'cyclone')}"
            f" here, such as {storms.title(main[rivals[0]])}, and statistics count each once. "
            "Choose one with --agency (Python: select(agency=); QGIS: Agencies)"
        )
    is_main = main == np.arange(len(storms))
    left_out = ", ".join(map(storms.title, np.flatnonzero(~is_main)[:3]))
    count = plural(int((~is_main).sum()), "secondary centre")
    problems.append(Problem(f"statistics count each cyclone once, without {count}: {left_out}"))
    return catalog.with_records(storms=storms.take(is_main))


def caveats(catalog: Catalog) -> list[str]:
    """Why rates are missing, or may be too low."""
    coverage, storms = catalog.coverage, catalog.storms
    notes = []
    if coverage.picked:
        note = phrase(
            "A rate needs whole seasons, and these storms were picked {how}, so there are no "
            "rates. To get them, load whole seasons, and filter only by season, month, wind, "
            "landfall or area.",
            how=coverage.picked,
        )
        notes.append(note)
    elif UNKNOWN_FILTER in coverage.filters:
        note = phrase(
            "This GeoPackage of Taifu 1.0 lacks storms of its seasons, and does not say why. If "
            "they were picked one by one, its rates are too low. Import the files again."
        )
        notes.append(note)
    if not coverage.picked:
        notes += _partial_seasons(coverage)
    if unknown := int(np.count_nonzero(~storms.has_stages)):
        notes.append(
            phrase(
                "Storms with neither class nor wind cannot be counted as formed or as approaches. "
                "The input has {count}.",
                count=unknown,
            )
        )
    return notes


def _mixed_agencies(catalog: Catalog) -> list[str]:
    """IBTrACS's one track a storm, for one, has several agencies in a basin."""
    notes, columns = [], catalog.storms.columns
    in_basins = [
        agencies_named(columns["agency"][columns["basin"] == basin])
        for basin in catalog.coverage.basins
    ]
    if any(len({(each.avg_min, each.isotachs_kt) for each in own}) > 1 for own in in_basins):
        note = phrase(
            "Agencies with different averaging periods or wind areas share a basin here. Hits "
            "count only the storms whose agency records that area. Choose one agency for a "
            "uniform record"
        )
        notes.append(note)
    return notes


def _missing_radii(catalog: Catalog, isotachs_kt: list[int]) -> list[str]:
    """Where the hits of a wind rest on fewer seasons or storms than the other figures."""
    notes, coverage, storms = [], catalog.coverage, catalog.storms
    for kt in isotachs_kt:
        if not catalog.series_with_radii(kt):
            notes.append(phrase("The input has no {kt} kt radii, so these hits are unknown", kt=kt))
            continue
        if not coverage.picked and coverage.spans(kt) != coverage.spans_with_radii():
            notes.append(phrase("{kt} kt hits: seasons {years}", kt=kt, years=coverage.spans(kt)))
        counted = {basin: coverage.seasons(basin, kt) for basin in coverage.basins}
        seasons = zip(storms.columns["basin"], storms.columns["season"])
        is_counted = np.array([year in counted.get(basin, ()) for basin, year in seasons], bool)
        lacks_radii = (storms.max_kt > kt) & ~coverage.can_miss(storms, kt)
        if count := int(np.count_nonzero(is_counted & lacks_radii)):
            note = phrase(
                "Storms above {kt} kt without such radii: {count}, so these hits may be too few",
                kt=kt,
                count=count,
            )
            notes.append(note)
    return notes


def _partial_seasons(coverage: Coverage) -> list[str]:
    notes = []
    for basin in coverage.basins:
        counted = coverage.seasons(basin)
        own = [each for each in coverage.partial if each.basin == basin and each.season in counted]
        if sparse := {each.season for each in own if each.usual is None}:
            note = phrase(
                "By the storms' numbers, the input lacks most storms of {seasons}. Rates count "
                "whole seasons all the same, so do not quote them. Load whole seasons, or leave "
                "these out with a season filter.",
                seasons=coverage.spans_in(basin, sparse),
            )
            notes.append(note)
        for last in (each for each in own if each.usual is not None):
            note = phrase(
                "The season {season} may be incomplete, with {count} of the usual {usual} storms, "
                "but rates count it as a whole one. A season filter can leave it out.",
                season=coverage.spans_in(basin, [last.season]),
                count=last.held,
                usual=last.usual,
            )
            notes.append(note)
    return notes


def basis_of(layer: Layer, catalog: Catalog) -> list[str]:
    """Sentences that say what an analysis counted, over which seasons, and what is estimated."""
    coverage, agencies, names = catalog.coverage, catalog.storm_agencies, layer.schema.names
    seasons, *filters = coverage.basis()
    with_radii = coverage.spans_with_radii()
    if not coverage.picked and "total" not in names and with_radii not in ("", coverage.spans()):
        seasons = phrase("{seasons}, winds and hits {years}", seasons=seasons, years=with_radii)
    lines = [seasons, *filters, *preliminary_notes(catalog.storms)]
    if layer.question.within_km is not None:
        km = f"{layer.question.within_km:g}"
        lines.append(phrase("An approach is a storm of 34 kt or more within {km} km", km=km))
    if "total" in names:
        zones = ", ".join(dict.fromkeys(agency.zone for agency in agencies))
        if layer.question.within_km is None:
            lines.append(phrase("A storm counts when it first reaches 34 kt"))
        lines.append(phrase("Months are in {zone}", zone=zones))
        if layer.means and (partial := counted_partial_seasons(coverage)):
            years = ", ".join(coverage.spans_in(each.basin, [each.season]) for each in partial)
            lines.append(
                phrase("The mean leaves out {years}, which may be incomplete", years=years)
            )
    if layer.question.within_km is not None or "total" in names or "ts" in names:
        counting = [agency for agency in agencies if agency.counts_subtropical]
        lines += [
            phrase("{agency}'s subtropical storms count too", agency=a.code) for a in counting
        ]
    if "total" not in names:
        lines += _missing_radii(
            catalog, [kt for kt in isotachs_of(agencies) if f"hits{kt}" in names]
        )
        lines += [agency.radii_note.rstrip(".") for agency in agencies if agency.radii_note]
        lines += _mixed_agencies(catalog)
    if "peak_ms" in names:
        mean = averaging_of(agencies)
        lines.append(phrase("Winds ({mean}) and pressures are estimated, over open sea", mean=mean))
    return lines


def findings(summary: Layer, catalog: Catalog) -> list[str]:
    """The summary of its first site, in sentences."""
    row, lines = summary.take([0]).rows()[0], []
    if row["peak_ms"] is not None:
        storm = storm_title(row["peak_storm"], row["peak_name"])
        lines.append(
            phrase(
                "Worst storm: {storm}, {wind} m/s (estimated, over open sea)",
                storm=storm,
                wind=row["peak_ms"],
            )
        )
    if row["ms_10yr"] is not None:
        lines.append(
            phrase("One season in ten: {wind} m/s (estimated, over open sea)", wind=row["ms_10yr"])
        )
    if row["low_hpa"] is not None:
        storm, pressure = storm_title(row["low_storm"], row["low_name"]), round(row["low_hpa"])
        lines.append(
            phrase("Lowest pressure: {storm}, {hpa} hPa (estimated)", storm=storm, hpa=pressure)
        )
    totals = [("approaches", "appr_yr")]
    totals += [(f"hits{kt}", f"hits{kt}_yr") for kt in isotachs_of(catalog.storm_agencies)]
    for total, rate in (names for names in totals if row[names[0]] is not None):
        counted = {"things": summary.schema.field(total).label, "count": row[total]}
        if row[rate] is None:
            lines.append(phrase("{things}: {count} in all", **counted))
        else:
            lines.append(
                phrase("{things}: {count}, or {rate} a year", **counted, rate=f"{row[rate]:.2f}")
            )
    return lines


def worst_first(layer: Layer) -> Layer:
    """Storms by their estimated wind, then by pressure; sites by the wind of one season in ten."""
    columns = layer.columns
    keys = [np.nan_to_num(columns["low_hpa"], nan=np.inf)]
    keys += [-np.nan_to_num(columns[name]) for name in ("peak_ms", "ms_10yr") if name in columns]
    return layer.take(np.lexsort(keys))


def table_text(
    above: list[str],
    layer: Layer,
    below: list[str],
    separator: str,
    translate: Callable[[str], str],
) -> str:
    """A layer under its fields' labels, between lines of text, for a spreadsheet or a report."""
    from ..export.text_files import as_text

    rows: list[Iterable[Any]] = [[line] for line in above]
    rows += [[], [translate(field.heading) for field in layer.schema.fields]]
    rows += [*zip(*layer.python_columns()), [], *([line] for line in below)]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [as_text(value) if isinstance(value, str) else value for value in row] for row in rows
    )
    return text.getvalue()


def save_table(text: str, path: Path) -> None:
    """For a table on screen, after a file dialog has asked before replacing a file."""
    with staging(path) as stage:
        (stage.new / path.name).write_bytes(text.encode("utf-8-sig"))
        stage.commit()
