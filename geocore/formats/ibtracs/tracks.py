"""From the agencies' fixes in IBTrACS to the tracks that were asked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import compress
from typing import Any

import numpy as np

from ...errors import Message
from ...model.agencies import AGENCIES, JTWC, NHC
from ...model.assembly import assemble_storms
from ...model.basins import basin_at
from ...model.records import TIME, Columns, Storms, stacked, take
from ...model.report import Report
from ...text.messages import either, joined, listed, phrase, plural
from .choice import MISSED_H, STRONG_KT, default_tracks
from .scan import Scan
from .sources import USA, Source, in_own_terms, names_an_agency

_MOST_LISTED = 20


def tracks_of(scan: Scan) -> Storms:
    """The tracks of one storm stand together, in the order of the file."""
    report, storms = scan.report, scan.storms
    counts = np.zeros((len(scan.sources), len(storms)), int)
    for place, source in enumerate(scan.sources):
        for table in scan.fixes[source]:
            counts[place] += np.bincount(table["storm"], minlength=len(storms))
    kept = counts > 0 if report.agencies else _one_a_storm(scan, counts)
    _warn_of_missing_classes(compress(scan.sources, map(np.any, kept)), scan)

    parts = []
    for source, of_source in zip(scan.sources, kept):
        tables = scan.fixes.pop(source)
        if of_source.any():
            fixes = stacked([take(table, of_source[table["storm"]]) for table in tables])
            tables.clear()
            parts += _tracks(source, _in_order(fixes, report), storms, report)
    tracks = Storms.join(parts)
    parts.clear()
    is_provisional = tracks.any_fix(tracks.fixes.pop("prelim", np.empty(0)))
    if is_provisional.any():
        tracks.columns["prelim"] = is_provisional
    _warn_of_losses(scan, tracks)
    return tracks.take(np.argsort(tracks.columns["line"], kind="stable"))


def _one_a_storm(scan: Scan, counts: np.ndarray) -> np.ndarray:
    """Whether each source's track of each storm is kept."""
    if not counts.any():
        return counts > 0
    lacks_column = "WMO_AGENCY" not in scan.headings and names_an_agency(scan.headings)
    if lacks_column and ((counts > 0).sum(axis=0) > 1).any():
        message = phrase(
            "it has no column WMO_AGENCY, so of a storm's tracks that of the United States is "
            "taken, or else the longest. Choose an agency, or export it with that column"
        )
        scan.report.warn(None, message)
    choice = default_tracks(scan, counts)
    if choice.is_changed.any():
        message = phrase(
            "the responsible agency's track has no winds, or misses {hours} hours or more at "
            "{kt} kt, so another agency's is taken for {storms}",
            hours=MISSED_H,
            kt=STRONG_KT,
            storms=_listed(scan, choice.is_changed),
        )
        scan.report.warn(None, message)
    if choice.is_partial.any():
        message = phrase(
            "no one agency's track has all the hours at {kt} kt or more of {storms}. "
            'The agency "all" gives every track',
            kt=STRONG_KT,
            storms=_listed(scan, choice.is_partial),
        )
        scan.report.warn(None, message)
    return (np.arange(len(counts))[:, None] == choice.source) & (counts > 0)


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


def _tracks(
    source: Source, fixes: Columns, storms: list[dict[str, Any]], report: Report
) -> list[Storms]:
    """One part for each agency behind a source's columns."""
    numbers, firsts, counts = np.unique(fixes.pop("storm"), return_index=True, return_counts=True)
    west = 0 if source.basin else -180  # as in the agency's own files
    fixes["lon"] = np.round((fixes["lon"] - west) % 360 + west, 6)
    fixes["time"] = fixes["time"].astype(np.int64).astype(TIME)
    basins, votes = (
        fixes.pop("basin"),
        [fixes.pop(name) for name in ("named", "by_id") if source is USA],
    )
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
        storm_index = np.repeat(np.arange(len(own)), counts[is_own])
        seasons = np.array([header["season"] for header in own])[storm_index]
        agency = AGENCIES[code]
        values = in_own_terms(agency, take(fixes, is_own.repeat(counts)), seasons)
        lines = values.pop("line")
        parts.append(
            assemble_storms(agency, own, storm_index, values, lines, report, is_untidy=True)
        )
    return parts


def _us_agency(votes: list[np.ndarray], basin: str) -> str:
    """A hurricane that crossed 180° stays one track, of the agency that gave most of it."""
    for each in votes:
        if tally := Counter(filter(None, each.tolist())):
            return tally.most_common(1)[0][0]
    return NHC.code if basin in ("NA", "EP", "SA") else JTWC.code


def _warn_of_missing_classes(sources: Iterable[Source], scan: Scan) -> None:
    headings = [f"{each.prefix}_{each.class_column}" for each in sources if each.class_column]
    if lacking := [heading for heading in headings if heading not in scan.headings]:
        message = phrase(
            "it has no column {names}, so the wind alone decides the stage, and an extratropical "
            "cyclone of 34 kt counts as a storm. Export it with the agencies' classes",
            names=either(lacking),
        )
        scan.report.warn(None, message)


def _warn_of_losses(scan: Scan, tracks: Storms) -> None:
    report = scan.report
    if scan.first_zero_position:
        message = phrase(
            "it has 0 for blank cells, so a position of 0, 0 is no fix, and radii that are all 0 "
            "count as not recorded. NOAA's own CSV file leaves no such doubt"
        )
        report.warn(scan.first_zero_position, message)
    for heading, count in scan.implausible.items():
        message = phrase(
            "{heading} is out of range here, and so NULL ({values} in all)",
            heading=heading,
            values=plural(count, "value"),
        )
        report.warn(scan.first_implausible[heading], message)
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
