"""Storms and soundings as columns of NumPy arrays.

Numbers are float64 with NaN for what is missing, times are UTC ``datetime64``, and text is an
object array with None for what is missing. Values are as recorded: a wind of 0 is still 0 here.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from .formats.jma.codes import DIRECTIONS

Columns = dict[str, np.ndarray]
R = TypeVar("R", bound="Records")

TEXT, NUMBER, TIME, DATE = "O", "f8", "datetime64[s]", "datetime64[D]"
_ORIGIN = {"source": TEXT, "file": TEXT, "line": NUMBER}
RADII = ("r50_dir", "r50_long", "r50_short", "r30_dir", "r30_long", "r30_short")
HOUR = np.timedelta64(1, "h")


def ragged_range(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For groups of these sizes: each item's group, and its place in the group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def take(columns: Columns, index: Any) -> Columns:
    return {name: values[index] for name, values in columns.items()}


def to_columns(rows: Sequence[Mapping[str, Any]], types: Mapping[str, str]) -> Columns:
    return {name: np.array([row.get(name) for row in rows], kind) for name, kind in types.items()}


class Records:
    """Heads (storms or launches), each with a run of consecutive rows (fixes or levels)."""

    ID: ClassVar[str]
    HEAD_TYPES: ClassVar[dict[str, str]]
    ROW_TYPES: ClassVar[dict[str, str]]

    def __init__(self, heads: Columns, rows: Columns, counts: np.ndarray) -> None:
        self.heads, self.rows, self.counts = heads, rows, counts
        self.starts = np.cumsum(counts) - counts

    def __len__(self) -> int:
        return len(self.counts)

    @property
    def ids(self) -> np.ndarray:
        return self.heads[self.ID]

    @cached_property
    def owner(self) -> np.ndarray:
        """The head of each row."""
        return np.repeat(np.arange(len(self)), self.counts)

    def rows_of(self, head: int) -> Columns:
        return take(self.rows, slice(self.starts[head], self.starts[head] + self.counts[head]))

    def take(self: R, index: Any) -> R:
        """The heads at an index array or mask, with their rows."""
        counts = self.counts[index]
        head, place = ragged_range(counts)
        rows = self.starts[index][head] + place
        return type(self)(take(self.heads, index), take(self.rows, rows), counts)

    def reduce(self, operation: np.ufunc, values: np.ndarray) -> np.ndarray:
        """One number a head from a value a row; NaN for a head without rows."""
        result = np.full(len(self), np.nan)
        filled = self.counts > 0
        if filled.any():
            result[filled] = operation.reduceat(values.astype(float), self.starts[filled])
        return result

    @classmethod
    def join(cls: type[R], parts: Iterable[R] = ()) -> R:
        parts = list(parts)
        if len(parts) == 1:
            return parts[0]

        def stack(tables: list[Columns], types: dict[str, str]) -> Columns:
            return {
                name: np.concatenate([np.empty(0, kind), *(table[name] for table in tables)])
                for name, kind in types.items()
            }

        return cls(
            stack([part.heads for part in parts], cls.HEAD_TYPES),
            stack([part.rows for part in parts], cls.ROW_TYPES),
            np.concatenate([np.empty(0, int), *(part.counts for part in parts)]),
        )


class Storms(Records):
    """Storms and their fixes. Every storm has a fix, and fixes are in order of time."""

    ID = "storm_id"
    HEAD_TYPES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("storm_id", "intl_no", "tc_no", "name"), TEXT),
        **dict.fromkeys(("season", "end_flag", "end_gap_h"), NUMBER),
        "revised": DATE,
        **_ORIGIN,
    }
    ROW_TYPES: ClassVar[dict[str, str]] = {
        "time": TIME,
        **dict.fromkeys(("grade", "lat", "lon", "pres_hpa", "wind_kt", *RADII, "landfall"), NUMBER),
    }

    @property
    def lasts(self) -> np.ndarray:
        return self.starts + self.counts - 1

    @cached_property
    def segment_starts(self) -> np.ndarray:
        """The fixes that another fix of the same storm follows."""
        return np.flatnonzero(self.owner[1:] == self.owner[:-1])

    def has(self, field: str) -> np.ndarray:
        """Whether each storm gives this field at any fix."""
        return self.reduce(np.maximum, ~np.isnan(self.rows[field])) > 0

    def title(self, index: int) -> str:
        return storm_title(self.ids[index], self.heads["name"][index])


class Soundings(Records):
    """Launches and their levels, in the order of the file."""

    ID = "launch_id"
    HEAD_TYPES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("launch_id", "ship", "call_sign", "aero_code", "serial"), TEXT),
        **dict.fromkeys(("lat", "lon", "height_m"), NUMBER),
        "time": TIME,
        **_ORIGIN,
    }
    ROW_TYPES: ClassVar[dict[str, str]] = dict.fromkeys(
        ("level_code", "pres_hpa", "height_m", "temp_c", "rh_pct", "wind_dir", "wind_ms"), NUMBER
    )


def storm_title(storm_id: str, name: str | None) -> str:
    return f"{storm_id} {name}" if name else storm_id


def measured_wind(fixes: Columns) -> np.ndarray:
    """The wind at each fix, without the 000 that only means "under 34 kt"."""
    return np.where(fixes["wind_kt"] == 0, np.nan, fixes["wind_kt"])


def radii(fixes: Columns, isotach_kt: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Direction code, longest radius and shortest radius in nautical miles."""
    prefix = f"r{isotach_kt}"
    return fixes[f"{prefix}_dir"], fixes[f"{prefix}_long"], fixes[f"{prefix}_short"]


def contradictions(fixes: Columns, isotach_kt: int) -> dict[int, str]:
    """What is wrong with the radii of this isotach, by the index of the fix."""
    direction, longest, shortest = radii(fixes, isotach_kt)
    sized = longest + shortest > 0
    # Of two notes for one fix the later stands.
    checks = {
        "unknown direction": sized & ((direction < 0) | (direction > max(DIRECTIONS))),
        "symmetric, but the radii differ": (direction == 9) & (longest > shortest),
        "a radius without a direction": sized & (direction == 0),
        "shortest radius above the longest": shortest > longest,
    }
    return {
        int(index): f"{isotach_kt} kt: {note}"
        for note, found in checks.items()
        for index in np.flatnonzero(found)
    }
