"""A station's record from NOAA's IGRA 2: for each launch a header, then its levels."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...errors import Message
from ...model.records import Columns, Soundings, stacked
from ...model.report import Report
from ...text.lines import Fault
from ...text.messages import phrase
from ..pieces import Piece
from .launches import launches_of, warn_of
from .layout import STATION_ID
from .levels import levels_of
from .scan import Damage, Scan

_HEADER = re.compile(rf"#? ?{STATION_ID.pattern} \d{{4}}( \d\d?){{3}} \d{{1,4}} \d")
_LEVEL = re.compile(r"[0-3][0-2]( -?\d+){2}([AB ]+-?\d+){3}( -?\d+){3}$")


def recognises(line: str, cells: str) -> bool:
    return bool(_HEADER.match(cells) or (_LEVEL.match(cells) and "-9999" in cells))


def parse(pieces: Iterable[Piece], report: Report) -> Soundings:
    scan = Scan(report)
    for piece in pieces:
        scan.add(piece)
    if not scan.headers:
        return Soundings.empty()
    headers = stacked(scan.headers)
    lines = np.concatenate([table["line"] for table in scan.levels])
    is_launch, lengths = _runs_of_levels(lines, headers, scan.damage, report)
    counts = lengths[is_launch]
    kept = slice(None) if counts.sum() == len(lines) else is_launch.repeat(lengths)
    levels = levels_of(scan.levels, kept, lines[kept], report)
    soundings = Soundings(launches_of(headers, report), levels, counts)
    surface_m = np.where(levels["surface"] == 1, levels["height_m"], np.nan)
    soundings.columns["height_m"] = soundings.reduce(np.fmin, surface_m)
    _check_counts(soundings, headers["count"], report)
    return soundings


def _runs_of_levels(
    lines: np.ndarray, headers: Columns, damage: list[Damage], report: Report
) -> tuple[np.ndarray, np.ndarray]:
    """Whether each run of levels has a valid header, and its length. The others are reported."""
    starts = np.concatenate([[0], headers["line"], _lost_headers(lines, headers, damage)])
    order = np.argsort(starts)
    is_launch = (order > 0) & (order <= len(headers["line"]))
    bounds = np.append(np.searchsorted(lines, starts[order].astype(lines.dtype)), len(lines))
    for place in np.flatnonzero(~is_launch & (np.diff(bounds) > 0)):
        first, last = int(lines[bounds[place]]), int(lines[bounds[place + 1] - 1])
        if place == 0:
            expected = phrase("a header that begins with #")
            report.reject(first, Fault(1, phrase("header"), phrase("a level"), expected))
        report.leave_out(first, last, phrase("they follow a damaged or missing header"))
    return is_launch, np.diff(bounds)


def _lost_headers(lines: np.ndarray, headers: Columns, damage: list[Damage]) -> np.ndarray:
    """The damaged lines that look like a header, or stand where the launch before is complete."""
    damaged = np.array([each.line for each in damage], int)
    is_header = np.array([each.is_header for each in damage], bool)
    launch = np.searchsorted(headers["line"], damaged)
    start, stated = (np.append(0, headers[name])[launch] for name in ("line", "count"))
    seen = sum(
        np.searchsorted(each, damaged) - np.searchsorted(each, start) for each in (lines, damaged)
    )
    return damaged[is_header | (seen == stated)]


def _check_counts(soundings: Soundings, stated: np.ndarray, report: Report) -> None:
    def message(launch: int) -> Message:
        count = int(soundings.counts[launch])
        doubt = phrase("has another launch lost its header?")
        return phrase(
            "its header states {stated} levels, but it has {count}; {doubt}",
            stated=int(stated[launch]),
            count=count,
            doubt=phrase("it may be cut") if count < stated[launch] else doubt,
        )

    warn_of(soundings.columns, soundings.counts != stated, message, report)
