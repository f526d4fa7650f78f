"""From the agencies' fixes in IBTrACS to the tracks that were asked for."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ...errors import Message
from ...model.agencies import AGENCIES, JTWC, NHC, STORM
from ...model.assembly import assemble_storms, completed
from ...model.basins import basin_at
from ...model.records import TIME, Columns, Storms, group_starts, ragged_range, stacked, take
from ...model.report import Report
from ...text.messages import either, joined, listed, phrase, plural
from .scan import Scan
from .sources import USA, Source, in_own_terms, names_an_agency

_MOST_LISTED = 20
_STRONG_KT, _MISSED_H = 50, 12
_LONGEST_STEP_H = 24  # old tracks have a fix a day; a longer step is a hole in the track
_OF_A_STAGE = ("storm", "time", "wind_kt", "status", "grade")


def tracks_of(scan: Scan) -> Storms:
    """The tracks of one storm stand together, in the order of the file."""
    report, storms = scan.report, scan.storms
    counts = np.zeros((len(scan.sources), len(storms)), int)
    for place, source in enumerate(scan.sources):
        for table in scan.fixes[source]:
            counts[place] += np.bincount(table["storm"], minlength=len(storms))
    kept = counts > 0 if report.agencies else _one_a_storm(scan, counts)
    used = (source for source, of_source in zip(scan.sources, kept) if of_source.any())
    classes = [f"{each.prefix}_{each.class_column}" for each in used if each.class_column]
    if lacking := [heading for heading in classes if heading not in scan.headings]:
        message = phrase(
            "it has no column {names}, so the wind alone decides the stage, and an extratropical "
            "cyclone of 34 kt counts as a storm. Export it with the agencies' classes",
            names=either(lacking),
        )
        report.warn(None, message)

    parts = []
    for source, of_source in zip(scan.sources, kept):
        tables = scan.fixes.pop(source)
        if of_source.any():
            fixes = stacked([take(table, of_source[table["storm"]]) for table in tables])
            tables.clear()
            parts += _tracks(source, _in_order(fixes, report), scan)
    tracks = Storms.join(parts)
    parts.clear()
    is_provisional = tracks.any_fix(tracks.fixes.pop("prelim", np.empty(0)))
    if is_provisional.any():
        tracks.columns["prelim"] = is_provisional
    _warn_of_losses(scan, tracks)
    return tracks.take(np.argsort(tracks.columns["line"], kind="stable"))


def _one_a_storm(scan: Scan, counts: np.ndarray) -> np.ndarray:
    """Whether each source's track of each storm is kept. ``counts`` are its fixes.

    The responsible agency's track often ends where its area does, or has no winds.
    """
    if not counts.any():
        return counts > 0
    lacks_column = "WMO_AGENCY" not in scan.headings and names_an_agency(scan.headings)
    if lacks_column and ((counts > 0).sum(axis=0) > 1).any():
        message = phrase(
            "it has no column WMO_AGENCY, so of a storm's tracks that of the United States is "
            "taken, or else the longest. Choose an agency, or export it with that column"
        )
        scan.report.warn(None, message)
    storms = np.arange(len(scan.storms))
    is_usa = np.array([[source is USA] for source in scan.sources]).repeat(len(storms), axis=1)
    is_responsible = np.array(
        [[source in storm["responsible"] for storm in scan.storms] for source in scan.sources]
    )
    usual = _best(counts > 0, is_responsible, is_usa & ~is_responsible, counts)

    has_winds, missed_h = _completeness(scan)
    lacks_winds = has_winds.any(axis=0) & ~has_winds[usual, storms]
    falls_short = lacks_winds | (missed_h[usual, storms] >= _MISSED_H)
    fullest = _best(has_winds, -missed_h, is_usa, is_responsible, counts)
    chosen = np.where(falls_short, fullest, usual)
    if (is_changed := chosen != usual).any():
        message = phrase(
            "the responsible agency's track has no winds, or misses {hours} hours or more at "
            "{kt} kt, so another agency's is taken for {storms}",
            hours=_MISSED_H,
            kt=_STRONG_KT,
            storms=_listed(scan, is_changed),
        )
        scan.report.warn(None, message)
    if (is_partial := missed_h[chosen, storms] >= _MISSED_H).any():
        message = phrase(
            "no one agency's track has all the hours at {kt} kt or more of {storms}. "
            'The agency "all" gives every track',
            kt=_STRONG_KT,
            storms=_listed(scan, is_partial),
        )
        scan.report.warn(None, message)
    return (np.arange(len(counts))[:, None] == chosen) & (counts > 0)


def _best(*merits: np.ndarray) -> np.ndarray:
    """The best source for each storm. Each merit decides among the equals of those before it."""
    return np.lexsort([-each.astype(int) for each in reversed(merits)], axis=0)[0]


def _completeness(scan: Scan) -> tuple[np.ndarray, np.ndarray]:
    """By source and storm: whether it has winds, and how many of anyone's strong hours it lacks."""
    seasons = np.array([storm["season"] for storm in scan.storms])
    has_winds = np.zeros((len(scan.sources), len(seasons)), bool)
    hours, strong_hours = {}, []  # each hour of each storm has a number of its own
    for place, source in enumerate(scan.sources):
        if not (tables := scan.fixes[source]):
            continue
        fixes = stacked([{key: each[key] for key in _OF_A_STAGE if key in each} for each in tables])
        fixes = take(fixes, np.lexsort((fixes["time"], fixes["storm"])))
        storm = fixes["storm"]
        fixes = completed(source.agency, in_own_terms(source.agency, fixes, seasons[storm]))
        wind_kt = fixes["wind_kt"]
        has_winds[place, storm[~np.isnan(wind_kt) | (fixes.get("below_34kt", 0) == 1)]] = True
        hour = (storm.astype(np.int64) << 32) + (1 << 31) + (fixes["time"] // 3600).astype(np.int64)
        steps_h = np.diff(hour)
        fix, since_h = ragged_range(np.where(steps_h <= _LONGEST_STEP_H, steps_h, 0))
        hours[source] = hour[fix] + since_h
        is_strong = (fixes["stage"] == STORM) & (wind_kt >= _STRONG_KT)
        strong_hours.append(hours[source][is_strong[fix]])
    # Each source's hours are in order, so searching them is many times faster than np.isin.
    strong = np.sort(np.concatenate(strong_hours))
    strong = strong[group_starts(strong)]
    own = (hours.get(source, strong[:0]) for source in scan.sources)
    missed = (
        strong[each.searchsorted(strong) == each.searchsorted(strong, "right")] for each in own
    )
    return has_winds, np.array([np.bincount(each >> 32, minlength=len(seasons)) for each in missed])


def _listed(scan: Scan, is_meant: np.ndarray) -> Message:
    """The latest first, since those are the ones that users know."""
    storms = [scan.storms[index] for index in np.flatnonzero(is_meant)[::-1]]
    titles = [
        f"{each['name']} {each['season']}" if each["name"] else each["system"] for each in storms
    ]
    return joined(": ", [plural(len(titles), "storm"), listed(titles, _MOST_LISTED)])


def _in_order(fixes: Columns, report: Report) -> Columns:
    """By storm and time. A storm stands in the file of each of its basins, and users join these."""
    order = np.lexsort((fixes["time"], fixes["storm"]))
    same = [np.diff(fixes[name][order]) == 0 for name in ("storm", "time", "lat", "lon")]
    is_repeat = np.append(False, np.all(same, axis=0))
    if is_repeat.any():
        repeats = plural(int(is_repeat.sum()), "fix stands", "fixes stand")
        message = phrase("{repeats} twice; one is kept", repeats=repeats)
        report.warn(int(fixes["line"][order[is_repeat]].min()), message)
    order = order[~is_repeat]
    for name in fixes:
        fixes[name] = fixes[name][order]
    return fixes


def _tracks(source: Source, fixes: Columns, scan: Scan) -> list[Storms]:
    """One part for each agency behind a source's columns."""
    report, storms = scan.report, scan.storms
    numbers, firsts, counts = np.unique(fixes.pop("storm"), return_index=True, return_counts=True)
    west = 0 if source.basin else -180  # as in the agency's own files
    fixes["lon"] = np.round((fixes["lon"] - west) % 360 + west, 6)
    fixes["time"] = fixes["time"].astype(np.int64).astype(TIME)
    basins = fixes.pop("basin")
    votes = [fixes.pop(name) for name in ("named", "by_id") if source is USA]
    headers = []
    for number, first, count in zip(numbers.tolist(), firsts.tolist(), counts.tolist()):
        basin = source.basin or basins[first] or basin_at(fixes["lon"][first], fixes["lat"][first])
        code = source.code
        if source is USA:
            code = _us_agency([each[first : first + count] for each in votes], basin)
        storm_id = f"{storms[number]['system']}-{code}"
        headers.append({**storms[number], "storm_id": storm_id, "basin": basin, "agency": code})

    parts = []
    codes = np.array([header["agency"] for header in headers])
    for code in dict.fromkeys(codes.tolist()):
        if report.agencies and code not in report.agencies:
            continue
        is_own = codes == code
        own = [header for header, is_kept in zip(headers, is_own) if is_kept]
        owner = np.repeat(np.arange(len(own)), counts[is_own])
        seasons = np.array([header["season"] for header in own])[owner]
        agency = AGENCIES[code]
        values = in_own_terms(agency, take(fixes, is_own.repeat(counts)), seasons)
        lines = values.pop("line")
        parts.append(assemble_storms(agency, own, owner, values, lines, report, is_untidy=True))
    return parts


def _us_agency(votes: list[np.ndarray], basin: str) -> str:
    """A hurricane that crossed 180° stays one track, of the agency that gave most of it."""
    for each in votes:
        if tally := Counter(filter(None, each.tolist())):
            return tally.most_common(1)[0][0]
    return NHC.code if basin in ("NA", "EP", "SA") else JTWC.code


def _warn_of_losses(scan: Scan, tracks: Storms) -> None:
    report = scan.report
    if scan.zero_positions:
        message = phrase(
            "it has 0 for blank cells, so a position of 0, 0 is no fix, and radii that are all 0 "
            "count as not recorded. NOAA's own CSV file leaves no such doubt"
        )
        report.warn(min(scan.zero_positions), message)
    for heading, lines in scan.implausible.items():
        message = phrase(
            "{heading} is out of range here, and so NULL ({values} in all)",
            heading=heading,
            values=plural(len(lines), "value"),
        )
        report.warn(lines[0], message)
    if report.agencies is None:
        found = set(tracks.columns["system"])
        if lost := [storm for storm in scan.storms if storm["system"] not in found]:
            message = phrase(
                "left out for want of any agency's own fix in these columns: {storms}, first {sid}",
                storms=plural(len(lost), "storm"),
                sid=lost[0]["system"],
            )
            report.warn(lost[0]["line"], message)
    elif len(report.agencies) < len(AGENCIES):
        for code in sorted(report.agencies - set(tracks.columns["agency"])):
            message = phrase(
                'it has no track by {agency}. The agency "all" gives every track', agency=code
            )
            report.warn(None, message)
