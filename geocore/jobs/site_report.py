"""The storms at one site, and what they add up to, as sentences and a table to read or keep."""

from __future__ import annotations

import collections
import csv
import functools
import io
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Message, Problem, TaifuError
from ..export.staging import staging
from ..layers.layer import Layer
from ..model.agencies import isotachs_of
from ..model.catalog import Catalog
from ..model.coverage import BY_HAND
from ..present.forecast_symbology import NO_FORECAST_NOTE
from ..present.ranking import worst_first, worst_storm
from ..progress import Progress
from ..selection.filters import Filters
from ..selection.selecting import select
from ..text.messages import phrase, sentence
from ..text.quantities import estimate, knots, storm
from .running import run
from .stored import Stored
from .table import EXPOSURE

Translate = Callable[[str], str]


@functools.lru_cache(maxsize=1)
def _loaded(files: tuple[tuple[Path, int], ...]) -> Catalog:
    """By each file's time of change, so that only the first site waits for the reading."""
    return Stored(path for path, _ in files).load()


class SiteReport:
    """Of the storms in Taifu's GeoPackages, or of the ids ``picked`` from them.

    ``problems`` are those met in reading the site. ``with_farther`` also lists the storms that
    stayed beyond the distance while a wind area covered the site. The findings always count them.
    ``are_similar`` says that the picked storms are those that are like a course.
    """

    def __init__(
        self,
        paths: Iterable[Path],
        site: Any,
        within_km: float,
        agency: str | None,
        problems: Iterable[Problem],
        progress: Progress,
        picked: Collection[str] | None = None,
        with_farther: bool = True,
        are_similar: bool = False,
    ) -> None:
        loaded = _loaded(tuple((path, path.exists() and path.stat().st_mtime_ns) for path in paths))
        loaded = loaded if picked is None else loaded.pick(picked)
        if are_similar:
            loaded = _as_examples(loaded, picked or ())
        given = {"sites": site, "within_km": within_km}
        self.agencies = _agency_choices(loaded)
        if agency not in self.agencies:
            agency = None if None in self.agencies else _usual_agency(loaded, given, progress)
        self.agency, self.catalog = agency, select(loaded, Filters.parse(agency=agency))
        result = run(EXPOSURE, self.catalog, given, progress=progress, with_overview=True)
        summary = result.layers["summary"]
        self.site: str = summary.columns["site"][0]
        rows = worst_first(result.layers["exposure"])
        near = rows.take(np.flatnonzero(rows.columns["min_km"] <= within_km))
        self.farther_count = len(rows) - len(near)
        self._rows = rows = rows if with_farther else near
        # The site's own columns are the same in every row, so only a copy has them.
        declared = rows.schema.keeping(lambda field: field.since > 0)
        self.storms = Layer(declared, rows.columns, rows.geometries, rows.question)
        self.findings = [
            _how_near(len(near), self.farther_count, within_km),
            *_findings(summary, self.catalog.for_statistics),
        ]
        self.findings += [sentence(NO_FORECAST_NOTE)] * are_similar
        notes = (each.message for each in problems)
        self.basis = [*map(sentence, result.basis), *result.caveats, *notes]

    @staticmethod
    def forget_files() -> None:
        _loaded.cache_clear()

    def as_text(self, separator: str, translate: Translate) -> str:
        """The findings, every field of every storm, and what they rest on."""
        from ..export.text_files import as_text

        rows: list[Iterable[Any]] = [[self.site], *([translate(line)] for line in self.findings)]
        rows += [[], [translate(field.heading) for field in self._rows.schema.fields]]
        rows += [*zip(*self._rows.python_columns()), []]
        rows += [*([translate(line)] for line in self.basis), [self.catalog.credit]]
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows(
            [as_text(value) if isinstance(value, str) else value for value in row] for row in rows
        )
        return text.getvalue()

    def save(self, path: Path, translate: Translate) -> None:
        """As CSV, after a file dialog has asked before replacing a file."""
        with staging(path) as stage:
            (stage.new / path.name).write_bytes(self.as_text(",", translate).encode("utf-8-sig"))
            stage.commit()


def _as_examples(catalog: Catalog, storm_ids: Collection[str]) -> Catalog:
    """Similar storms give no rates, even if they are all the storms of their seasons."""
    if not set(storm_ids) <= set(catalog.storms.ids):
        raise TaifuError(phrase("Open the best track that the similar storms are from."))
    return catalog.covering(catalog.coverage.after_picking(BY_HAND))


def _agency_choices(catalog: Catalog) -> list[str | None]:
    """None is all of them, which is no choice where that would count a cyclone twice."""
    columns = catalog.storms.columns
    has_rivals = len(set(zip(columns["system"], columns["agency"]))) > len(set(columns["system"]))
    codes = [agency.code for agency in catalog.storm_agencies]
    return [*codes] if has_rivals else [None, *codes]


def _usual_agency(catalog: Catalog, given: dict[str, Any], progress: Progress) -> str:
    """The first agency that covers the site: it has half the storms there that any other has."""
    met = run(EXPOSURE, catalog, given, progress=progress).layer.columns["storm_id"]
    counts = collections.Counter(catalog.storms.with_ids(set(met)).columns["agency"])
    enough = max(counts.values(), default=0) / 2
    return next(each.code for each in catalog.storm_agencies if counts[each.code] >= enough)


def _how_near(near: int, farther: int, within_km: float) -> Message:
    counted = phrase("Storms within {km} km: {count}", km=f"{within_km:g}", count=near)
    beyond = phrase(
        "{near}, and {count} farther off whose winds reached it", near=counted, count=farther
    )
    return beyond if farther else counted


def _findings(summary: Layer, catalog: Catalog) -> Iterator[Message]:
    row = summary.take([0]).rows()[0]
    if row["peak_ms"] is not None:
        yield phrase(
            "{worst}: {storm}, {wind} (estimated, over open sea)",
            worst=worst_storm(catalog),
            storm=storm(row["peak_storm"], row["peak_name"]),
            wind=estimate(row["peak_ms"]),
        )
    if (wind := row["ms_10yr"]) is not None:
        yield phrase("One season in ten: {wind} (estimated, over open sea)", wind=estimate(wind))
    if row["low_hpa"] is not None:
        lowest, hpa = storm(row["low_storm"], row["low_name"]), round(row["low_hpa"])
        yield phrase("Lowest pressure: {storm}, {hpa} hPa (estimated)", storm=lowest, hpa=hpa)
    totals = [(phrase("Approaches"), "approaches", "appr_yr")]
    for kt in isotachs_of(catalog.storm_agencies):
        totals.append((phrase("{wind} hits", wind=knots(kt)), f"hits{kt}", f"hits{kt}_yr"))
    for things, total, rate in (each for each in totals if row[each[1]] is not None):
        counted = {"things": things, "count": row[total]}
        if row[rate] is None:
            yield phrase("{things}: {count} in all", **counted)
        else:
            yield phrase("{things}: {count}, or {rate} a year", **counted, rate=f"{row[rate]:.2f}")
