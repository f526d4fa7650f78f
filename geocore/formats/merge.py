"""Records of several files become one set, in which each storm and launch stands once."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..errors import Problem
from ..records import R, Records, Soundings, Storms

_FIRST_TIME = re.compile(r"\d{4}-\d{4}-\d\d")  # as an id, such as 2022-0828-06


def merge_storms(parts: Sequence[Storms], warnings: list[Problem]) -> Storms:
    storms = Storms.join(parts)
    _tell_unnamed_apart(storms)
    return _keep_once(storms, "storm", storms.columns["revised"], warnings)


def merge_soundings(parts: Sequence[Soundings], warnings: list[Problem]) -> Soundings:
    soundings = Soundings.join(parts)
    return _keep_once(soundings, "launch", np.zeros(len(soundings)), warnings)


def _tell_unnamed_apart(storms: Storms) -> None:
    """Storms without a header are known by their first time, which two storms can share."""
    starts: dict[str, list[tuple[float, float]]] = {}
    for index in [index for index, key in enumerate(storms.ids) if _FIRST_TIME.fullmatch(key)]:
        start = tuple(storms.fixes[axis][storms.starts[index]] for axis in ("lon", "lat"))
        seen = starts.setdefault(storms.ids[index], [])
        if start not in seen:
            seen.append((start[0], start[1]))
        if seen.index(start):
            storms.ids[index] += f"-{seen.index(start) + 1}"
            storms.columns["system"][index] = storms.ids[index]


def _keep_once(records: R, noun: str, revised: np.ndarray, warnings: list[Problem]) -> R:
    winners: dict[str, int] = {}
    for index, key in enumerate(records.ids.tolist()):
        earlier = winners.setdefault(key, index)
        if earlier == index:
            continue
        # A missing revision date compares false both ways, so then the later input wins.
        keep_earlier = revised[earlier] > revised[index]
        kept, dropped = (earlier, index) if keep_earlier else (index, earlier)
        reason = "later revision" if revised[kept] > revised[dropped] else "later input"
        winners[key] = kept
        file, line = _origin(records, kept)
        message = f"{noun} {key} appears twice; kept the {reason} ({file}, line {line})"
        warnings.append(Problem(message, *_origin(records, dropped), _subject=key))
    if len(winners) == len(records):
        return records
    return records.take(np.array(list(winners.values())))


def _origin(records: Records, index: int) -> tuple[str, int]:
    return records.columns["file"][index], int(records.columns["line"][index])
