"""Formats with a header line above each storm's fixes: which fix belongs to which header."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..model.assembly import LONGEST_GAP_S
from ..model.records import TIME, Columns, take
from ..model.report import Report
from ..text.dates import to_datetime
from ..text.messages import phrase
from .pieces import Piece
from .rows import Headers, Layout, read_rows

_FARTHEST_S = 100 * 86400  # from the middle of a storm; none has lasted half as long


def read_headed(
    pieces: Iterable[Piece], layout: Layout, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray, Columns, np.ndarray]:
    """The headers, storm index, fixes and lines, for ``assemble_storms``. Reports any damage."""
    headers, unknown, fixes = read_rows(pieces, layout, report)
    readable, storm_index, kept = attach(headers, unknown, fixes["line"], fixes["time"], report)
    fixes = take(fixes, kept)
    is_near = _is_near_its_storm(fixes, storm_index, report)
    fixes = take(fixes, is_near)
    fixes["time"] = fixes["time"].astype(np.int64).astype(TIME)
    lines = fixes.pop("line")
    return readable, storm_index[is_near], fixes, lines


def stated_count(count: float) -> dict[str, int]:
    """A header's entry for its number of data lines, or none if that is mistyped."""
    return {} if np.isnan(count) else {"count": int(count)}


def _is_near_its_storm(fixes: Columns, storm_index: np.ndarray, report: Report) -> np.ndarray:
    """A mistyped year would stretch a track over years, and can change the storm's season."""
    times, counts = fixes["time"], np.bincount(storm_index)
    middles = (np.cumsum(counts) - (counts + 1) // 2)[storm_index]
    middle_s = times[np.lexsort((times, storm_index))][middles]
    is_near = (abs(times - middle_s) <= _FARTHEST_S) | (counts[storm_index] < 3)
    for line in fixes["line"][~is_near].tolist():
        report.leave_out(line, line, phrase("its date is months from the rest of its storm"))
    return is_near


def attach(
    headers: Headers, unknown: Sequence[int], lines: np.ndarray, times: np.ndarray, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray, np.ndarray | slice]:
    """The readable headers, the header of each fix that follows one, and which fixes those are.

    ``lines`` and ``times``, in seconds, are those of the fixes. ``unknown`` are the damaged lines
    that might have been headers.
    """
    headers = {**headers, **dict.fromkeys(_lost_headers(headers, unknown, lines, times))}
    for first in _headless_starts(headers, lines, times):
        line, start = int(lines[first]), to_datetime(times[first])
        key = f"{start:%Y-%m%d-%H}"
        message = phrase(
            "data lines without a header line are read as one unnamed storm, {storm}", storm=key
        )
        report.warn(line, message, key)
        headers[line - 0.5] = {"storm_id": key, "season": start.year, **report.origin(line)}

    header_lines = sorted(headers)
    storm_index = np.searchsorted(header_lines, lines) - 1
    readable = [header for header in map(headers.get, header_lines) if header is not None]
    if len(readable) == len(headers):
        return readable, storm_index, slice(None)
    whole = np.array([headers[line] is not None for line in header_lines])
    bounds = np.searchsorted(storm_index, np.arange(len(headers) + 1))
    for index in np.flatnonzero(~whole & (np.diff(bounds) > 0)):
        first, last = lines[bounds[index]], lines[bounds[index + 1] - 1]
        report.leave_out(int(first), int(last), phrase("they follow a damaged header"))
    kept = whole[storm_index]
    return readable, (np.cumsum(whole) - 1)[storm_index[kept]], kept


def _lost_headers(
    headers: Headers, unknown: Sequence[int], lines: np.ndarray, times: np.ndarray
) -> list[int]:
    """The unreadable lines after which the storm before cannot be trusted to go on."""
    header_lines = sorted(headers)
    lost = []
    headers_above = np.append(0, header_lines)[np.searchsorted(header_lines, unknown)].tolist()
    for number, after, header_line in zip(unknown, np.searchsorted(lines, unknown), headers_above):
        read = after - np.searchsorted(lines, header_line)
        stated = (headers.get(header_line) or {}).get("count", np.inf)
        if read == 0:
            goes_on = header_line > 0
        else:
            step = times[after] - times[after - 1] if after < len(lines) else 1
            goes_on = read < stated and 0 < step <= LONGEST_GAP_S
        if not goes_on:
            lost.append(number)
    return lost


def _headless_starts(headers: Headers, lines: np.ndarray, times: np.ndarray) -> list[int]:
    """The fixes that begin a storm whose header line is gone.

    That is the top of the file, or where a storm has all its lines and the time then leaps.
    """
    header_lines = sorted(headers)
    bounds = [*np.searchsorted(lines, header_lines).tolist(), len(lines)]
    starts = [0] if bounds[0] else []
    for line, first, end in zip(header_lines, bounds, bounds[1:]):
        surplus = first + (headers[line] or {}).get("count", 0)
        if first < surplus < end and abs(times[surplus] - times[surplus - 1]) > LONGEST_GAP_S:
            starts.append(surplus)
    return starts
