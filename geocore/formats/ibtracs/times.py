"""ISO_TIME as IBTrACS writes it, and as a spreadsheet rewrites it."""

from __future__ import annotations

import contextlib
import math

import numpy as np

from ...text.dates import DATE_ORDERS, DAY_S, read_moment, read_serial
from ...text.messages import phrase
from ..cells import Cells

_AS_WRITTEN = np.frombuffer(b"0000-00-00 00:00:00", np.uint8)
_LONGEST_LIFE_S = 200 * DAY_S


def read_times(cells: Cells, index: int, rows: np.ndarray, began_s: np.ndarray) -> np.ndarray:
    """Seconds since 1970. ``began_s`` is the day on which each row's storm began, by its SID.

    That day tells whether a spreadsheet has put the year, the month or the day first.
    """
    seconds = _as_written(cells.packed(index, rows))
    if seconds is None:
        texts, place = cells.distinct(index, rows)
        years = np.zeros(len(texts), int)
        years[place] = np.nan_to_num(began_s) // (365.2425 * DAY_S) + 1970
        readings = [
            np.array([_seconds(*each, order) for each in zip(texts, years.tolist())])[place]
            for order in DATE_ORDERS
        ]
        seconds = min(
            readings, key=lambda each: np.fmin(abs(each - began_s), _LONGEST_LIFE_S).sum()
        )
    is_wrong = np.isnan(seconds) | (abs(seconds - began_s) > _LONGEST_LIFE_S)
    expected = phrase("a time such as 2021-08-26 12:00:00, near the day that the SID states")
    cells.refuse(rows[is_wrong], index, "ISO_TIME", expected)
    return seconds


def _as_written(packed: np.ndarray) -> np.ndarray | None:
    if packed.itemsize == len(_AS_WRITTEN):
        chars = packed.view(np.uint8).reshape(len(packed), -1)
        if ((chars - _AS_WRITTEN) <= 9 * (ord("0") == _AS_WRITTEN)).all():
            with contextlib.suppress(ValueError):
                return packed.astype("datetime64[s]").astype(np.int64).astype(float)
    return None


def _seconds(text: str, near_year: int, order: str) -> float:
    moment = read_serial(text) or read_moment(text, order, near_year, short_years=order == "ymd")
    return math.nan if moment is None else moment.utc_s
