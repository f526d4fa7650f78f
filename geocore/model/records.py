"""Storms and soundings as columns of NumPy arrays, free of any agency's rules.

Numbers are float64 with NaN for what is missing, times are UTC ``datetime64``, and text is an
object array with None for what is missing. Every agency's records have the columns declared here.
A reader may add its agency's own, such as radii; after a join they are missing for the others.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np

from ..about import SAMPLE_FILES
from ..text.messages import phrase
from .agencies import IBTRACS, JMA, Agency, agencies_named, own_sources_in
from .agencies.model import DEPRESSION, STORM, STORM_KT, SUBTROPICAL

Columns = dict[str, np.ndarray]
R = TypeVar("R", bound="Records")

TEXT, NUMBER, TIME, DATE = "O", "f8", "datetime64[s]", "datetime64[D]"
ORIGIN = {"agency": TEXT, "source": TEXT, "file": TEXT, "line": NUMBER}
# A storm of IBTrACS: year, day of the year, and the latitude and longitude at which it began.
SID = re.compile(r"\d{7}[NS]\d{5}")
INVENTED = phrase("an invented sample, not real records")
HOUR = np.timedelta64(1, "h")


def ragged_range(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For groups of these sizes: each item's group, and its place in the group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def group_starts(values: np.ndarray) -> np.ndarray:
    """Where each stretch of equal values begins."""
    begins = np.ones(len(values), bool)
    begins[1:] = values[1:] != values[:-1]
    return np.flatnonzero(begins)


class Runs(NamedTuple):
    values: np.ndarray
    lengths: np.ndarray


def runs_of(values: np.ndarray) -> Runs:
    """Each stretch of equal values. Most texts of fixes repeat the one before."""
    firsts = group_starts(values)
    return Runs(values[firsts], np.diff(firsts, append=len(values)))


def take(columns: Columns, index: Any) -> Columns:
    return {name: values[index] for name, values in columns.items()}


def missing(count: int, dtype: Any) -> np.ndarray:
    return np.array([None], dtype).repeat(count)


def to_columns(rows: Sequence[Mapping[str, Any]], types: Mapping[str, str]) -> Columns:
    return {name: np.array([row.get(name) for row in rows], kind) for name, kind in types.items()}


def stacked(tables: Sequence[Columns]) -> Columns:
    """Tables one below the other. A column that a table lacks is missing in its rows."""
    if len(tables) == 1:
        return dict(tables[0])
    types = {name: values.dtype for table in tables for name, values in table.items()}

    def column(table: Columns, name: str) -> np.ndarray:
        length = len(next(iter(table.values())))
        return table[name] if name in table else missing(length, types[name])

    return {name: np.concatenate([column(table, name) for table in tables]) for name in types}


class Records:
    """Storms, launches or bulletins, each with consecutive members: fixes, levels or points."""

    ID: ClassVar[str]
    TYPES: ClassVar[dict[str, str]]
    MEMBER_TYPES: ClassVar[dict[str, str]]

    def __init__(self, columns: Columns, members: Columns, counts: np.ndarray) -> None:
        self.columns, self._members, self.counts = columns, members, counts
        self.starts = np.cumsum(counts) - counts

    def __len__(self) -> int:
        return len(self.counts)

    @property
    def ids(self) -> np.ndarray:
        return self.columns[self.ID]

    @property
    def lasts(self) -> np.ndarray:
        """The last member of each."""
        return self.starts + self.counts - 1

    @cached_property
    def agencies(self) -> tuple[Agency, ...]:
        return agencies_named(self.columns["agency"], own_sources_in(self.columns))

    @property
    def has_sample(self) -> bool:
        """Whether any are from the bundled sample, for which no agency must get the credit."""
        return not set(self.columns["source"]).isdisjoint(SAMPLE_FILES)

    @property
    def real(self: R) -> R:
        if not self.has_sample:
            return self
        return self.take(np.array([each not in SAMPLE_FILES for each in self.columns["source"]]))

    @property
    def credited(self) -> list[str]:
        """The names of the sources, for the short credit under a figure."""
        names = [each.short_credit or each.name for each in self.real.agencies]
        return names + [INVENTED] * self.has_sample

    def members_of(self, index: int) -> Columns:
        start = self.starts[index]
        return take(self._members, slice(start, start + self.counts[index]))

    def take(self: R, index: Any) -> R:
        """The records at an index array or mask, with their members."""
        counts = self.counts[index]
        record, place = ragged_range(counts)
        members = self.starts[index][record] + place
        return type(self)(take(self.columns, index), take(self._members, members), counts)

    def between(self: R, start: int, stop: int) -> R:
        """Consecutive records, which share their arrays with these."""
        first, counts = self.counts[:start].sum(), self.counts[start:stop]
        members = take(self._members, slice(first, first + counts.sum()))
        return type(self)(take(self.columns, slice(start, stop)), members, counts)

    def with_ids(self: R, ids: Collection[str]) -> R:
        return self.take(np.array([key in ids for key in self.ids], bool))

    def reduce(self, operation: np.ufunc, values: np.ndarray) -> np.ndarray:
        """One number a record from a value a member; NaN for a record without members."""
        result, filled = np.full(len(self), np.nan), self.counts > 0
        result[filled] = operation.reduceat(values.astype(float, copy=False), self.starts[filled])
        return result

    @classmethod
    def empty(cls: type[R]) -> R:
        return cls(to_columns([], cls.TYPES), to_columns([], cls.MEMBER_TYPES), np.empty(0, int))

    @classmethod
    def join(cls: type[R], parts: Iterable[R]) -> R:
        parts = [part for part in parts if len(part)] or [cls.empty()]
        if len(parts) == 1:
            return parts[0]
        return cls(
            stacked([part.columns for part in parts]),
            stacked([part._members for part in parts]),
            np.concatenate([part.counts for part in parts]),
        )


class Storms(Records):
    """Storms and their fixes. Every storm has a fix, and fixes are in order of time."""

    ID = "storm_id"
    TYPES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("storm_id", "name", "basin", "system"), TEXT),
        "season": NUMBER,
        "revised": DATE,
        **ORIGIN,
    }
    MEMBER_TYPES: ClassVar[dict[str, str]] = {
        "time": TIME,
        **dict.fromkeys(("lat", "lon", "pres_hpa", "wind_kt", "wind_ms", "landfall"), NUMBER),
        **dict.fromkeys(("status", "stage"), TEXT),
    }

    @property
    def fixes(self) -> Columns:
        return self._members

    @cached_property
    def storm_index(self) -> np.ndarray:
        """The storm of each fix."""
        return np.repeat(np.arange(len(self)), self.counts)

    @property
    def from_ibtracs(self) -> np.ndarray:
        """Which tracks were read from IBTrACS. Their ids show it, in any file that keeps them."""
        return np.array([bool(SID.match(key)) for key in self.ids], bool)

    @property
    def is_preliminary(self) -> np.ndarray:
        """Which tracks their agency may still revise."""
        return self.columns.get("prelim", np.zeros(len(self))) == 1

    @property
    def from_bulletins(self) -> np.ndarray:
        """Which tracks were made of bulletins: JMA's preliminary ones, but for IBTrACS's."""
        if "prelim" not in self.columns:
            return np.zeros(len(self), bool)
        is_jma = self.columns["agency"] == JMA.code
        return self.is_preliminary & is_jma & ~self.from_ibtracs

    @property
    def cyclones(self) -> list[str]:
        return cyclone_keys(self.columns["system"], self.ids)

    @property
    def cyclone_count(self) -> int:
        """Several agencies' tracks of one cyclone count once."""
        return len(set(self.cyclones))

    @property
    def credited(self) -> list[str]:
        ibtracs = f"{IBTRACS} (Knapp et al. 2010, Gahtan et al. 2024)"
        return super().credited + [ibtracs] * bool(self.from_ibtracs.any())

    @cached_property
    def segment_starts(self) -> np.ndarray:
        """The fixes that another fix of the same storm follows."""
        return np.flatnonzero(self.storm_index[1:] == self.storm_index[:-1])

    @cached_property
    def at_storm_stage(self) -> np.ndarray:
        """Whether each fix, and with it the way to the next, counts as a storm for its agency."""
        stage = self.fixes["stage"]
        counts_subtropical = self.of_agencies("counts_subtropical")[self.storm_index] > 0
        is_subtropical_storm = (stage == SUBTROPICAL) & (self.fixes["wind_kt"] >= STORM_KT)
        return (stage == STORM) | (counts_subtropical & is_subtropical_storm)

    @cached_property
    def in_figures(self) -> np.ndarray:
        """The fixes that a storm's peaks and ACE go by: the tropical and subtropical ones.

        A storm without any takes all its fixes.
        """
        stage = self.fixes["stage"]
        is_tropical = (stage == DEPRESSION) | (stage == STORM) | (stage == SUBTROPICAL)
        for agency in self.agencies:
            own = (self.columns["agency"] == agency.code)[self.storm_index]
            for status in (each.status for each in agency.classes if each.is_tropical):
                is_tropical |= own & (self.fixes["status"] == status)
        return is_tropical | ~self.any_fix(is_tropical)[self.storm_index]

    @property
    def max_kt(self) -> np.ndarray:
        return self.reduce(np.fmax, np.where(self.in_figures, self.fixes["wind_kt"], np.nan))

    @property
    def min_hpa(self) -> np.ndarray:
        return self.reduce(np.fmin, np.where(self.in_figures, self.fixes["pres_hpa"], np.nan))

    def any_fix(self, condition: np.ndarray) -> np.ndarray:
        return self.reduce(np.maximum, condition) > 0

    def has(self, *names: str, above: float = -np.inf) -> np.ndarray:
        """Whether each storm gives a number in any of these columns at any fix."""
        given = np.zeros(len(self.storm_index), bool)
        for name in self.fixes.keys() & names:
            given |= self.fixes[name] > above
        return self.any_fix(given)

    @property
    def has_winds(self) -> np.ndarray:
        """A wind that is only known to be under 34 kt was recorded too."""
        return self.has("wind_kt", "below_34kt")

    @property
    def has_stages(self) -> np.ndarray:
        return self.any_fix(np.not_equal(self.fixes["stage"], np.array(None)))

    @property
    def has_landfall_marks(self) -> np.ndarray:
        """Whether a landfall of each storm would have been marked."""
        marking = self.columns["season"] >= self.of_agencies("first_landfall_season")
        return (marking & self.has("landfall")) | self.has("landfall", above=0)

    def has_radii(self, *isotachs_kt: int, above: float = -np.inf) -> np.ndarray:
        """Whether each storm gives a radius of these winds at any fix; by default 0 is one too."""
        prefixes = tuple(f"r{kt}_" for kt in isotachs_kt)
        own = (name for name in self.fixes if name.startswith(prefixes))
        return self.has(*(name for name in own if not name.endswith(("_dir", "_deg"))), above=above)

    def of_agencies(self, attribute: str) -> np.ndarray:
        """A number of each storm's agency, such as ``avg_min``; NaN where it is None."""
        numbers = {agency.code: getattr(agency, attribute) for agency in self.agencies}
        return np.array([numbers[code] for code in self.columns["agency"]], float)

    def title(self, index: int) -> str:
        return storm_title(self.ids[index], self.columns["name"][index])


class Soundings(Records):
    """Launches and their levels, in the order of the file.

    IGRA adds ``station_id``, ``station`` and ``t_nominal`` to a launch, and ``surface``,
    ``elapsed_s`` and ``dewpt_c`` to a level.
    """

    ID = "launch_id"
    TYPES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("launch_id", "ship", "call_sign", "aero_code", "serial"), TEXT),
        **dict.fromkeys(("lat", "lon", "height_m"), NUMBER),
        "time": TIME,
        **ORIGIN,
    }
    MEMBER_TYPES: ClassVar[dict[str, str]] = dict.fromkeys(
        ("level_code", "pres_hpa", "height_m", "temp_c", "rh_pct", "wind_dir", "wind_ms"), NUMBER
    )

    @property
    def levels(self) -> Columns:
        return self._members

    @property
    def launchers(self) -> np.ndarray:
        """The name of each launch's ship or station; without one, the beginning of its id."""
        ships = self.columns["ship"]
        rows = zip(ships, self.columns.get("station", ships), self.ids)
        return np.array([ship or name or key.partition("-")[0] for ship, name, key in rows], TEXT)

    def of_levels(self, name: str) -> np.ndarray:
        """A column that only some sources have; for the others it is missing."""
        if name in self.levels:
            return self.levels[name]
        return missing(int(self.counts.sum()), NUMBER)

    @cached_property
    def launch_index(self) -> np.ndarray:
        """The launch of each level."""
        return np.repeat(np.arange(len(self)), self.counts)


def cyclone_keys(systems: np.ndarray, ids: np.ndarray) -> list[str]:
    """For each track, a key that all agencies' tracks of its cyclone share."""
    return [system or key for system, key in zip(systems, ids)]


def storm_title(storm_id: str, name: str | None) -> str:
    return f"{storm_id} {name}" if name else storm_id


def calendar_years(times: np.ndarray) -> np.ndarray:
    return times.astype("datetime64[Y]").astype(int) + 1970


def calendar_months(times: np.ndarray) -> np.ndarray:
    """1 for January."""
    return times.astype("datetime64[M]").astype(int) % 12 + 1
