"""Records of several files become one set, in which each storm and launch stands once."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from ..errors import Message, Problem
from ..text.messages import either, joined, listed, phrase, plural
from .agencies import IGRA, JMA
from .records import Columns, R, Soundings, Storms
from .systems import join_twins, systems_of

_FIRST_TIME = re.compile(r"\d{4}-\d{4}-\d\d")  # as an id, such as 2022-0828-06
_REPEATS_NAMED = 3
_LATER_REVISION, _LATER_INPUT = phrase("the later revision"), phrase("the later input")
# IGRA may know only the nominal hour of a launch. Ships launch at least three hours apart.
_SAME_LAUNCH_S, _SAME_PLACE_DEG = 90 * 60, 1


def merge_storms(parts: Sequence[Storms], warnings: list[Problem]) -> Storms:
    storms = Storms.join(parts)
    _tell_unnamed_apart(storms)
    _tell_agencies_apart(storms)
    storms = keep_once(storms, warnings, storms_twice)
    join_twins(storms)
    storms.columns["system"] = systems_of(storms)
    return _own_files_first(storms, warnings)


def merge_soundings(parts: Sequence[Soundings], warnings: list[Problem]) -> Soundings:
    soundings = keep_once(Soundings.join(parts), warnings, _launches_twice)
    return _ship_files_first(soundings, warnings)


def _tell_unnamed_apart(storms: Storms) -> None:
    """Storms without a header are known by their first time, which two storms can share."""
    numbers: dict[str, dict[tuple[float, float], int]] = {}
    starts = zip(storms.fixes["lon"][storms.starts], storms.fixes["lat"][storms.starts])
    for index, (key, start) in enumerate(zip(storms.ids, starts)):
        if _FIRST_TIME.fullmatch(key):
            seen = numbers.setdefault(key, {})
            if (number := seen.setdefault(start, len(seen) + 1)) > 1:
                storms.ids[index] = storms.columns["system"][index] = f"{key}-{number}"


def _tell_agencies_apart(storms: Storms) -> None:
    """JTWC tracks a hurricane that crosses 180° under NHC's id, and then adds its own name.

    So does an own source, whose id does not show that its storm is the same cyclone.
    """
    agencies, owners = storms.columns["agency"], {}
    own = [agency.code for agency in storms.agencies if agency.is_own]
    for agency in sorted(storms.agencies, key=lambda each: not each.is_own):  # the last one wins
        owners.update(dict.fromkeys(storms.ids[agencies == agency.code], agency.code))
    for index, (key, code) in enumerate(zip(storms.ids, agencies)):
        if owners[key] != code:
            storms.ids[index] = f"{key}-{code}"
            if code in own:
                storms.columns["system"][index] = storms.ids[index]


def _own_files_first(storms: Storms, warnings: list[Problem]) -> Storms:
    """Without IBTrACS's copy of a track that the agency's own file has."""
    is_copy = storms.from_ibtracs
    if is_copy.all() or not is_copy.any():
        return storms
    tracks = list(zip(storms.columns["system"], storms.columns["agency"]))
    own = {track for track, copied in zip(tracks, is_copy) if not copied}
    is_twice = is_copy & np.array([track in own for track in tracks])
    dropped = Counter(zip(storms.columns["file"][is_twice], storms.columns["agency"][is_twice]))
    for (file, code), count in dropped.items():
        warnings.append(Problem(_own_file_used(code, plural(count, "track")), file))
    return storms.take(~is_twice) if dropped else storms


def _ship_files_first(soundings: Soundings, warnings: list[Problem]) -> Soundings:
    """Without IGRA's copy of a launch that JMA's own file has."""
    if len(soundings.agencies) < 2:
        return soundings
    columns, is_twice = soundings.columns, np.zeros(len(soundings), bool)
    is_copy = columns["agency"] == IGRA.code
    for ship in set(columns["ship"][is_copy]) - {None}:
        of_ship = columns["ship"] == ship
        own, copies = np.flatnonzero(of_ship & ~is_copy), np.flatnonzero(of_ship & is_copy)
        is_twice[_copies_of(own, copies, columns)] = True
    for file, count in Counter(columns["file"][is_twice]).items():
        message = _own_file_used(JMA.code, plural(count, "launch", "launches"))
        warnings.append(Problem(message, file))
    return soundings.take(~is_twice) if is_twice.any() else soundings


def _own_file_used(code: str, copies: Message) -> Message:
    return phrase("{agency}'s own file is used instead for {copies}", agency=code, copies=copies)


def _copies_of(own: np.ndarray, copies: np.ndarray, columns: Columns) -> np.ndarray:
    """For each of a ship's own launches the copy nearest in time, if it can be the same launch."""
    seconds = columns["time"].astype(np.int64)
    copies = copies[np.argsort(seconds[copies], kind="stable")]
    halfway = (seconds[copies[:-1]] + seconds[copies[1:]]) / 2
    nearest = copies[np.searchsorted(halfway, seconds[own])]
    north, east = (columns[axis][nearest] - columns[axis][own] for axis in ("lat", "lon"))
    elsewhere = np.hypot(north, (east + 180) % 360 - 180) > _SAME_PLACE_DEG
    return nearest[(np.abs(seconds[nearest] - seconds[own]) <= _SAME_LAUNCH_S) & ~elsewhere]


def keep_once(records: R, warnings: list[Problem], twice: Callable[[list[str]], Message]) -> R:
    """The later revision of each id, else the later input. ``twice`` words the repeated ids.

    One warning stands for all, since two editions of a record share hundreds or thousands.
    """
    if len(set(records.ids.tolist())) == len(records):
        return records
    revised = records.columns.get("revised", np.zeros(len(records)))
    winners: dict[str, int] = {}
    losers, reasons = [], set()
    for index, key in enumerate(records.ids.tolist()):
        earlier = winners.setdefault(key, index)
        if earlier != index:
            # A missing revision date compares false both ways, so then the later input wins.
            kept, lost = (earlier, index) if revised[earlier] > revised[index] else (index, earlier)
            winners[key] = kept
            losers.append(lost)
            reasons.add(_LATER_REVISION if revised[kept] > revised[lost] else _LATER_INPUT)
    keys = list(dict.fromkeys(records.ids[losers]))
    files, lines = records.columns["file"], records.columns["line"]
    where = listed(list(dict.fromkeys(files[winners[key]] for key in keys)), _REPEATS_NAMED)
    if len(keys) == 1 and (line := int(lines[winners[keys[0]]])):
        where = joined(", ", [where, phrase("line {line}", line=line)])
    repeats, which = twice(keys), either(sorted(reasons, reverse=True))
    message = phrase("{repeats}; kept {which} ({where})", repeats=repeats, which=which, where=where)
    subject = keys[0] if len(keys) == 1 else None
    place = files[losers[0]], int(lines[losers[0]]) or None
    warnings.append(Problem(message, *place, _subject=subject))
    return records.take(np.array(list(winners.values())))


def storms_twice(ids: list[str]) -> Message:
    if len(ids) == 1:
        return phrase("storm {id} appears twice", id=ids[0])
    count, named = f"{len(ids):,}", listed(ids, _REPEATS_NAMED)
    return phrase("{count} storms appear twice ({ids})", count=count, ids=named)


def _launches_twice(ids: list[str]) -> Message:
    if len(ids) == 1:
        return phrase("launch {id} appears twice", id=ids[0])
    count, named = f"{len(ids):,}", listed(ids, _REPEATS_NAMED)
    return phrase("{count} launches appear twice ({ids})", count=count, ids=named)
