"""Storms and soundings with all that is known of their origin: what every operation works on.

``Dataset`` gives it a public face for scripts. The command and the plugin use it directly, because
it needs neither GeoPandas nor pyogrio.
"""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from ..errors import Problem, TaifuError
from ..layers.fields import SOUNDING_LAYERS
from ..selection.filters import Filters
from ..text.messages import phrase
from .agencies import JMA, Agency, agencies_named, credit_of
from .coverage import BY_HAND, Coverage, Series, series_of
from .merge import merge_soundings, merge_storms
from .missing_radii import with_radii_gaps
from .partial_seasons import coverage_of_file, with_partial_seasons
from .records import Soundings, Storms

SAMPLE_CREDIT = phrase(
    "Invented sample in the layout of the Japan Meteorological Agency (JMA). Its storms and "
    "launches never existed."
)


@dataclasses.dataclass(frozen=True, eq=False)
class Catalog:
    storms: Storms
    soundings: Soundings
    coverage: Coverage
    problems: list[Problem]
    sources: list[str]  # names, for the credit
    paths: list[Path]  # files that must never be overwritten
    near_storm_km: float | None = None  # if the launches were selected so

    @classmethod
    def of(cls, records: Storms | Soundings, source: str, path: Path | None) -> Catalog:
        """What one text file holds."""
        storms = records if isinstance(records, Storms) else Storms.empty()
        soundings = records if isinstance(records, Soundings) else Soundings.empty()
        return cls(
            storms,
            soundings,
            coverage_of_file(storms, source),
            [],
            [source],
            [path] if path else [],
        )

    @classmethod
    def merged(cls, parts: Sequence[Catalog]) -> Catalog:
        problems = [problem for part in parts for problem in part.problems]
        whole = Coverage.merged([part.coverage for part in parts if part.coverage.is_whole])
        # A selection from seasons that another part holds in full takes nothing from the rates.
        beyond = [
            part.coverage
            for part in parts
            if not part.coverage.is_whole and not (whole.series and whole.includes(part.storms))
        ]
        storms = merge_storms([part.storms for part in parts], problems)
        coverage = with_partial_seasons(Coverage.merged([whole, *beyond]), storms)
        return cls(
            storms,
            merge_soundings([part.soundings for part in parts], problems),
            with_radii_gaps(coverage, storms),
            problems,
            list(dict.fromkeys(source for part in parts for source in part.sources)),
            list(dict.fromkeys(path for part in parts for path in part.paths)),
        )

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
    def credit(self) -> str:
        agencies = dict.fromkeys([*self.storms.real.agencies, *self.soundings.real.agencies])
        real = credit_of(agencies or self.storm_agencies, any(self.storms.from_ibtracs))
        if not (self.storms.has_sample or self.soundings.has_sample):
            return real
        return f"{SAMPLE_CREDIT} {real}" if agencies else SAMPLE_CREDIT

    def behind(self, layers: Collection[str]) -> Catalog:
        """Without the storms or the launches, and their sources, if these layers have none."""
        storms, soundings = self.storms, self.soundings
        if set(layers).isdisjoint(SOUNDING_LAYERS):
            soundings = Soundings.empty()
        elif set(layers) <= {"levels", "ascents"}:  # a launch names its nearest storm
            storms = Storms.empty()
        unused = {*self.storms.columns["source"], *self.soundings.columns["source"]}
        unused -= {*storms.columns["source"], *soundings.columns["source"]}
        sources = [source for source in self.sources if source not in unused]
        return dataclasses.replace(self, storms=storms, soundings=soundings, sources=sources)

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

    def select(self, filters: Filters, strict: bool = True) -> Catalog:
        """What the filters keep. Finding nothing is an error if ``strict``, else a problem."""
        if not filters:
            return self
        selected = filters.storm_mask(self.storms)
        kept = self.keep(selected, filters.launch_mask(self.soundings, self.storms.take(selected)))
        notes = list(filters.remarks)
        if len(kept.storms):
            notes += filters.unmatched(self.storms) + filters.uncovered(self.coverage)
            notes += filters.unrecorded(self.storms)
        is_none_near = bool(filters.near_storm_km) and not len(kept.soundings)
        if is_none_near and (len(kept.storms) or not len(self.storms)):
            notes.append(filters.nothing_near(kept.storms, self.soundings))
            if strict:
                raise TaifuError(notes[-1])
        elif not len(kept.storms) and (
            len(self.storms) or filters.names_storms or not len(kept.soundings)
        ):
            notes.append(filters.nothing_matched(self.storms, self.soundings))
            if strict and (filters.names_storms or not len(kept.soundings)):
                raise TaifuError(notes[-1])
        return dataclasses.replace(
            kept,
            coverage=filters.narrow(self.coverage),
            problems=kept.problems + [Problem(note) for note in notes],
            near_storm_km=filters.near_storm_km or self.near_storm_km,
        )

    def keep(self, storms: np.ndarray, launches: np.ndarray) -> Catalog:
        """The storms and launches of two masks, without the warnings about the others."""
        gone = {*self.storms.ids[~storms], *self.soundings.ids[~launches]}
        return dataclasses.replace(
            self,
            storms=self.storms.take(storms),
            soundings=self.soundings.take(launches),
            problems=[problem for problem in self.problems if problem._subject not in gone],
        )

    def pick(self, ids: Collection[str]) -> Catalog:
        """The storms and launches that a user chose one by one."""
        masks = ([key in ids for key in each.ids] for each in (self.storms, self.soundings))
        kept = self.keep(*(np.array(mask, bool) for mask in masks))
        if len(kept.storms) == len(self.storms):
            return kept
        return dataclasses.replace(kept, coverage=self.coverage.after_picking(BY_HAND))

    def require_storms(self) -> Storms:
        """The storms, for a question that makes no sense without a season of them."""
        if not self.coverage.series:
            raise TaifuError("there are no storms in this input. Give a best track as well")
        return self.storms
