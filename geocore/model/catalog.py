"""The records of every kind, with all that is known of their origin: what every job works on.

``Dataset`` gives it a public face for scripts. The command and the plugin use it directly, because
it needs neither GeoPandas nor pyogrio.
"""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import cast

import numpy as np

from ..errors import Message, Problem, TaifuError
from ..text.messages import joined, phrase
from .agencies import JMA, Agency, agencies_named, credit_of
from .coverage import BY_HAND, FROM_BULLETINS, Coverage, Series, series_of
from .forecasts import Forecasts
from .kinds import FORECASTS, KINDS, SOUNDINGS, STORMS, Criteria
from .partial_seasons import with_partial_seasons, with_radii_gaps
from .preliminary import with_preliminary_tracks
from .records import Records, Soundings, Storms

SAMPLE_CREDIT = phrase(
    "Invented sample in the layout of the Japan Meteorological Agency (JMA). Its storms and "
    "launches never existed."
)


@dataclasses.dataclass(frozen=True, eq=False)
class Catalog:
    records: Mapping[str, Records]  # by the names in KINDS; a kind without any may be absent
    coverage: Coverage
    problems: list[Problem]
    sources: list[str]  # names, for the credit
    paths: list[Path]  # files that must never be overwritten
    near_storm_km: float | None = None  # if the launches were selected so
    unfiltered: Catalog | None = None  # where a job finds a storm that it is asked about

    @classmethod
    def of(cls, records: Records, source: str, path: Path | None) -> Catalog:
        """What one text file holds."""
        name = next(name for name, kind in KINDS.items() if isinstance(records, kind.records))
        storms = records if isinstance(records, Storms) else Storms.empty()
        if storms.from_bulletins.any():  # as a table can mark them
            storms = storms.take(~storms.from_bulletins)
        paths = [path] if path else []
        return cls({name: records}, Coverage.of_file(storms, source), [], [source], paths)

    @classmethod
    def merged(cls, parts: Sequence[Catalog]) -> Catalog:
        problems = [problem for part in parts for problem in part.problems]
        stored = Storms.join(part._tracks_without_bulletins for part in parts)
        parts = [part._with_best_tracks_only for part in parts]
        whole = Coverage.merged([part.coverage for part in parts if part.coverage.is_whole])
        # A selection from seasons that another part holds in full takes nothing from the rates.
        beyond = [
            part.coverage
            for part in parts
            if not part.coverage.is_whole and not (whole.series and whole.includes(part.storms))
        ]
        records = {
            name: kind.merge([part.of_kind(name) for part in parts], problems)
            for name, kind in KINDS.items()
        }
        storms = cast(Storms, records[STORMS])
        coverage = with_partial_seasons(Coverage.merged([whole, *beyond]), storms)
        merged = cls(
            records,
            with_radii_gaps(coverage, storms),
            problems,
            list(dict.fromkeys(source for part in parts for source in part.sources)),
            list(dict.fromkeys(path for part in parts for path in part.paths)),
        )
        return merged._with_preliminary_tracks(stored, problems)

    def issued_by(self, time: np.datetime64 | None) -> Catalog:
        """With the bulletins sent by then, or with all, and with the tracks that those make."""
        bulletins = self.forecasts
        if time is not None:
            bulletins = bulletins.take(bulletins.columns["t_issued"] <= time)
        known = self._with_best_tracks_only.with_records(forecasts=bulletins)
        return known._with_preliminary_tracks(self._tracks_without_bulletins, [])

    @property
    def _tracks_without_bulletins(self) -> Storms:
        """Preliminary tracks that cannot be made again, since their bulletins were not kept."""
        tracks = self.storms.take(self.storms.from_bulletins)
        return tracks.with_ids(set(tracks.ids) - set(self.forecasts.columns["storm_id"]))

    @property
    def _with_best_tracks_only(self) -> Catalog:
        storms, catalog = self.storms, self
        if self.coverage.picked == FROM_BULLETINS:
            catalog = dataclasses.replace(self, coverage=Coverage({}))
        is_best = ~storms.from_bulletins
        return catalog if is_best.all() else catalog.with_records(storms=storms.take(is_best))

    def _with_preliminary_tracks(self, stored: Storms, warnings: list[Problem]) -> Catalog:
        if not len(stored) and not len(self.forecasts):
            return self
        storms, bulletins = with_preliminary_tracks(self.storms, stored, self.forecasts, warnings)
        return self.with_records(storms=storms, forecasts=bulletins).covering(self.coverage)

    def covering(self, coverage: Coverage) -> Catalog:
        """With these seasons. Tracks from bulletins add none, and on their own count as picked."""
        has_rates = coverage.series and not coverage.picked
        if not has_rates and len(self.storms) and self.storms.from_bulletins.all():
            coverage = Coverage.of_file(self.storms, "").after_picking(FROM_BULLETINS)
        return dataclasses.replace(self, coverage=coverage)

    @property
    def for_statistics(self) -> Catalog:
        """Without the tracks from bulletins, unless there is nothing else to count."""
        return self if self.coverage.picked == FROM_BULLETINS else self._with_best_tracks_only

    def of_kind(self, name: str) -> Records:
        return self.records[name] if name in self.records else KINDS[name].records.empty()

    @property
    def storms(self) -> Storms:
        return cast(Storms, self.of_kind(STORMS))

    @property
    def soundings(self) -> Soundings:
        return cast(Soundings, self.of_kind(SOUNDINGS))

    @property
    def forecasts(self) -> Forecasts:
        return cast(Forecasts, self.of_kind(FORECASTS))

    @property
    def counts(self) -> dict[str, int]:
        """By kind, for a line that says what there is."""
        counts = {name: len(self.of_kind(name)) for name in KINDS}
        return {name: n for name, n in counts.items() if n or not KINDS[name].is_optional}

    @property
    def is_empty(self) -> bool:
        return not any(map(len, self.records.values()))

    def with_records(self, **records: Records) -> Catalog:
        """With other records of the kinds named."""
        return dataclasses.replace(self, records={**self.records, **records})

    def with_input(self, path: Path | None) -> Catalog:
        """With one more file that no output may replace."""
        return dataclasses.replace(self, paths=[*self.paths, path]) if path else self

    @property
    def storm_agencies(self) -> tuple[Agency, ...]:
        """Those whose fields the storm layers have. Layers without storms have fields too."""
        covered = agencies_named(key.agency for key in self.coverage.series)
        return self.storms.agencies or covered or (JMA,)

    @property
    def sounding_agencies(self) -> tuple[Agency, ...]:
        """Those whose fields the sounding layers have."""
        return self.soundings.agencies or (JMA,)

    @property
    def producers(self) -> tuple[Agency, ...]:
        """Those who get the credit. Nobody does for the invented sample."""
        of_kinds = (KINDS[name].producers(self.of_kind(name).real) for name in KINDS)
        return tuple(dict.fromkeys(itertools.chain(*of_kinds)))

    @property
    def credit(self) -> Message:
        real = credit_of(self.producers or self.storm_agencies, any(self.storms.from_ibtracs))
        if not any(records.has_sample for records in self.records.values()):
            return real
        return joined(" ", [SAMPLE_CREDIT, real]) if self.producers else SAMPLE_CREDIT

    def only(self, kinds: Collection[str]) -> Catalog:
        """Without the records of other kinds, and without their sources."""
        kept = {name: records for name, records in self.records.items() if name in kinds}
        unused = _sources_of(self.records) - _sources_of(kept)
        sources = [source for source in self.sources if source not in unused]
        return dataclasses.replace(self, records=kept, sources=sources)

    def series_with_radii(self, isotach_kt: int) -> set[Series]:
        """Those in which no hit of this wind area means that there was none, not "unknown"."""
        coverage = self.coverage
        recorded = coverage.can_miss(self.storms, isotach_kt)
        of_storms = set(itertools.compress(series_of(self.storms), recorded))
        if coverage.picked:
            return of_storms
        return of_storms | {key for key in coverage.series if coverage.seasons_of(key, isotach_kt)}

    def problems_bearing_on(self, used_radii: Collection[str] = ()) -> list[Problem]:
        """Without the warnings of odd radii, but for those of the storms with these ids."""
        return [p for p in self.problems if not p._is_about_radii or p._subject in used_radii]

    def filtered(self, filters: Criteria) -> Catalog:
        """The records that pass. ``selection.select`` also narrows the seasons, and explains."""
        kept: dict[str, Records] = {}
        for name, kind in KINDS.items():
            records = self.of_kind(name)
            kept[name] = records.take(kind.mask(filters, records, kept))
        return self._reduced_to(kept)

    def pick(self, ids: Collection[str]) -> Catalog:
        """The records that a user chose one by one."""
        kept = self._reduced_to({name: each.with_ids(ids) for name, each in self.records.items()})
        # Tracks from bulletins are no part of the seasons, which stay whole without them.
        if (~kept.storms.from_bulletins).sum() == (~self.storms.from_bulletins).sum():
            return kept
        return kept.covering(self.coverage.after_picking(BY_HAND))

    def _reduced_to(self, kept: Mapping[str, Records]) -> Catalog:
        """The warnings about the other records go with them."""
        gone = {key for records in self.records.values() for key in records.ids}
        gone -= {key for records in kept.values() for key in records.ids}
        problems = [problem for problem in self.problems if problem._subject not in gone]
        return dataclasses.replace(self, records=kept, problems=problems)

    def require_storms(self) -> Storms:
        """The storms, for a question that makes no sense without a season of them."""
        if not self.coverage.series:
            raise TaifuError(phrase("there are no storms in this input. Give a best track as well"))
        return self.storms

    def require_forecasts(self) -> Forecasts:
        if not len(self.forecasts):
            message = phrase(
                "there are no bulletins of JMA's in this input, or the filters left none. To get "
                "the latest, use taifu download --current"
            )
            raise TaifuError(message)
        return self.forecasts


def _sources_of(records: Mapping[str, Records]) -> set[str]:
    return {source for each in records.values() for source in each.columns["source"]}
