"""ISO_TIME as IBTrACS writes it, and as a spreadsheet rewrites it."""

from __future__ import annotations

import contextlib
import math
import re

import numpy as np

from .. import columns
from ..cells import Cells

_AS_WRITTEN = np.frombuffer(b"0000-00-00 00:00:00", np.uint8)
_TIME = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})"
    r"(?:[ T]+(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)?(?: ?([AP]M))?(?:Z| UTC|\+00:?00)?)?"
)
_SERIAL, _SERIAL_OF_1970 = re.compile(r"[0-9]{1,5}([.,][0-9]+)?"), 25569  # days, as Excel counts
_DAY_S = 86400
_LONGEST_LIFE_S = 200 * _DAY_S


def read_times(cells: Cells, index: int, rows: np.ndarray, began_s: np.ndarray) -> np.ndarray:
    """Seconds since 1970. ``began_s`` is the day on which each row's storm began, by its SID.

    That day tells whether a spreadsheet has put the month or the day first.
    """
    seconds = _as_written(cells.packed(index, rows))
    if seconds is None:
        texts, place = cells.distinct(index, rows)
        years = np.zeros(len(texts), int)
        years[place] = np.nan_to_num(began_s) // (365.2425 * _DAY_S) + 1970
        readings = [
            np.array([_seconds(*each, day_first) for each in zip(texts, years.tolist())])[place]
            for day_first in (False, True)
        ]
        seconds = min(
            readings, key=lambda each: np.fmin(abs(each - began_s), _LONGEST_LIFE_S).sum()
        )
    is_wrong = np.isnan(seconds) | (abs(seconds - began_s) > _LONGEST_LIFE_S)
    expected = "a time such as 2021-08-26 12:00:00, near the day that the SID states"
    cells.refuse(rows[is_wrong], index, "ISO_TIME", expected)
    return seconds


def _as_written(packed: np.ndarray) -> np.ndarray | None:
    if packed.itemsize == len(_AS_WRITTEN):
        chars = packed.view(np.uint8).reshape(len(packed), -1)
        if ((chars - _AS_WRITTEN) <= 9 * (ord("0") == _AS_WRITTEN)).all():
            with contextlib.suppress(ValueError):
                return packed.astype("datetime64[s]").astype(np.int64).astype(float)
    return None


def _seconds(text: str, near_year: int, day_first: bool) -> float:
    if _SERIAL.fullmatch(text):
        return round((columns.decimal(text) - _SERIAL_OF_1970) * _DAY_S / 60) * 60
    found = _TIME.fullmatch(text.upper())
    if not found:
        return math.nan
    first, second, third, hour, minute, seconds = (int(each or 0) for each in found.groups()[:6])
    if len(found[1]) == 4:
        year, month, day = first, second, third
    else:
        year, (month, day) = third, (second, first) if day_first else (first, second)
        year += 100 * round((near_year - year) / 100) if len(found[3]) == 2 else 0
    if found[7]:
        hour = hour % 12 + 12 * (found[7] == "PM")
    try:
        clock_s = columns.within(hour, 0, 23) * 3600 + columns.within(minute, 0, 59) * 60
        return columns.day_s(year, month, day) + clock_s + columns.within(seconds, 0, 59)
    except ValueError:
        return math.nan
