"""IGRA's numbers of a level become the records' quantities."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...analysis.soundings.thermodynamics import COLDEST_C, dew_point_c, relative_humidity_pct
from ...model.agencies.jma_codes import STANDARD_LEVEL_CODE, TROPOPAUSE_CODE
from ...model.records import Columns, take
from ...model.report import Report, impossible_value
from ...text.lines import Slot
from .layout import LEVEL, NOT_REPORTED, REMOVED, STANDARD_PRESSURE, SURFACE, TROPOPAUSE

_DIVISORS = {"pres_hpa": 100, "temp_c": 10, "rh_pct": 10, "depression_c": 10, "wind_ms": 10}
_LEVELS_AT_ONCE = 50_000
_MAJOR, _MINOR = np.divmod(np.arange(40), 10)
_IS_SURFACE = (_MINOR == SURFACE).astype(float)
_LEVEL_CODE = np.select(
    [_MINOR == TROPOPAUSE, _MAJOR == STANDARD_PRESSURE],
    [TROPOPAUSE_CODE, STANDARD_LEVEL_CODE],
    np.nan,
)


def levels_of(tables: list[Columns], kept: Any, lines: np.ndarray, report: Report) -> Columns:
    """The ``kept`` rows of the tables, which are emptied on the way to save memory."""

    def numbers(slot: Slot) -> np.ndarray:
        report.progress(1)
        return np.concatenate([table.pop(slot.name) for table in tables])[kept]

    kind = numbers(LEVEL[0])
    levels = {"level_code": _LEVEL_CODE[kind], "surface": _IS_SURFACE[kind]}
    for slot in LEVEL[1:]:
        levels[slot.name] = _quantity(numbers(slot), slot, lines, report)
    levels["dewpt_c"] = levels.pop("depression_c")
    for start in range(0, len(kind), _LEVELS_AT_ONCE):
        _complete_humidity(take(levels, slice(start, start + _LEVELS_AT_ONCE)))
    return levels


def _quantity(numbers: np.ndarray, slot: Slot, lines: np.ndarray, report: Report) -> np.ndarray:
    possible = (numbers >= slot.low) & (numbers <= slot.high)
    values = numbers
    if slot.name == "elapsed_s":
        minutes = numbers // 100
        possible &= numbers - 100 * minutes < 60
        values = numbers - 40 * minutes
    impossible = np.flatnonzero(~possible & (numbers != NOT_REPORTED) & (numbers != REMOVED))
    if len(impossible):
        first, others = impossible[0], len(impossible) - 1
        report.warn(int(lines[first]), impossible_value(slot, int(numbers[first]), others))
    quantity = values / _DIVISORS.get(slot.name, 1)
    np.putmask(quantity, ~possible, np.nan)
    return quantity


def _complete_humidity(levels: Columns) -> None:
    """Turns the depressions in ``dewpt_c`` into dew points, in place.

    Each of percentage and dew point then fills the other's gaps, rounded as a file will hold it.
    """
    temp_c, dewpt_c, rh_pct = (levels[name] for name in ("temp_c", "dewpt_c", "rh_pct"))
    dewpt_c[:] = np.round(np.maximum(temp_c - dewpt_c, COLDEST_C), 1)
    no_dewpt, no_rh = np.isnan(dewpt_c), np.isnan(rh_pct)
    at = np.flatnonzero(no_dewpt & ~no_rh)
    dewpt_c[at] = np.round(dew_point_c(temp_c[at], rh_pct[at]), 2)
    at = np.flatnonzero(no_rh & ~no_dewpt)
    rh_pct[at] = np.round(relative_humidity_pct(temp_c[at], dewpt_c[at]), 1)
