"""Storms and soundings with all that is known of their origin: what every interface works on.

``Dataset`` gives it a public face for scripts. The command and the plugin use it directly, because
it needs neither GeoPandas nor pyogrio.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from .analysis.seasons import Seasons, spans
from .errors import Problem, TaifuError, plural
from .formats.merge import merge_soundings, merge_storms
from .formats.reading import read_sources
from .formats.sources import Source
from .progress import Progress, silent
from .records import Soundings, Storms
from .selection import Filters


@dataclasses.dataclass(frozen=True, eq=False)
class Catalog:
    storms: Storms
    soundings: Soundings
    seasons: Seasons
    problems: list[Problem]
    sources: list[str]  # names, for the credit
    paths: list[Path]  # files that must never be overwritten

    @classmethod
    def read(
        cls, sources: Sequence[Source], skip_bad: bool = False, progress: Progress = silent
    ) -> Catalog:
        if not sources:
            raise TaifuError("name at least one file, folder or stream to read")
        reading = read_sources(sources, skip_bad, progress)
        return cls(seasons=Seasons.of(reading.storms), **reading._asdict())

    @classmethod
    def merged(cls, parts: Sequence[Catalog]) -> Catalog:
        problems = [problem for part in parts for problem in part.problems]
        return cls(
            merge_storms([part.storms for part in parts], problems),
            merge_soundings([part.soundings for part in parts], problems),
            Seasons(*(frozenset().union(*each) for each in zip(*(part.seasons for part in parts)))),
            problems,
            list(dict.fromkeys(source for part in parts for source in part.sources)),
            [path for part in parts for path in part.paths],
        )

    def select(self, filters: Filters, strict: bool = True) -> Catalog:
        """What the filters keep. Finding nothing is an error if ``strict``, else a problem."""
        if not filters:
            return self
        kept = self.keep(filters.storm_mask(self.storms), filters.launch_mask(self.soundings))
        seasons = filters.seasons(self.seasons)
        names_storms = filters.name is not None or filters.storm is not None
        if len(kept.storms):
            notes = filters.unmatched(self.storms) + self._uncounted(filters, seasons)
        elif len(self.storms) or names_storms or not len(kept.soundings):
            notes = [filters.nothing_matched(self.storms, self.soundings)]
            if strict and (names_storms or not len(kept.soundings)):
                raise TaifuError(notes[0])
        else:
            notes = []
        problems = kept.problems + [Problem(note) for note in notes]
        return dataclasses.replace(kept, seasons=seasons, problems=problems)

    def keep(self, storms: np.ndarray, launches: np.ndarray) -> Catalog:
        """The storms and launches of two masks, without the warnings about the others."""
        gone = {*self.storms.ids[~storms], *self.soundings.ids[~launches]}
        return dataclasses.replace(
            self,
            storms=self.storms.take(storms),
            soundings=self.soundings.take(launches),
            problems=[problem for problem in self.problems if problem._subject not in gone],
        )

    def keep_ids(self, ids: Collection[str]) -> Catalog:
        masks = ([key in ids for key in each.ids] for each in (self.storms, self.soundings))
        return self.keep(*(np.array(mask, bool) for mask in masks))

    def require_storms(self) -> Storms:
        """The storms, for a question that makes no sense without a season of them."""
        if not self.seasons.all:
            raise TaifuError("there are no storms in this input. Give a best track as well")
        return self.storms

    def _uncounted(self, filters: Filters, seasons: Seasons) -> list[str]:
        notes = []
        if filters.season:
            asked = frozenset(range(filters.season[0], filters.season[1] + 1))
            if beyond := asked - self.seasons.between(*filters.season).all:
                notes.append(f"The input does not reach {spans(beyond)}; rates leave that out.")
            if empty := seasons.all - self.seasons.all:
                notes.append(f"The input has no storm of {spans(empty)}; rates count that as calm.")
        if filters.min_wind:
            others = dataclasses.replace(filters, min_wind=None).storm_mask(self.storms)
            if unknown := int(np.sum(others & ~self.storms.has("wind_kt"))):
                notes.append(
                    f"The wind filter leaves out {plural(unknown, 'storm')} without recorded "
                    "winds; JMA gives none before 1977."
                )
        return notes
