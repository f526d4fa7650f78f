"""What JMA's formats of storms share: identities, limits, and the step from codes to records."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...model.agencies import JMA, STORM_KT
from ...model.agencies.jma_codes import BASIN, END_FLAGS, full_year
from ...model.assembly import assemble_storms, statuses_of_grades
from ...model.records import NUMBER, TEXT, TIME, Columns, Storms
from ...model.report import Report, unknown_code
from ...text.messages import phrase

RADII = ("r50_dir", "r50_long", "r50_short", "r30_dir", "r30_long", "r30_short")
# What a reader gives for a fix: these numbers as JMA records them, and the time in seconds.
FIX_VALUES = ("time", "grade", "lat", "lon", "pres_hpa", "wind_kt", *RADII, "landfall")
PRESSURE_HPA = (800, 1100)
WIND_KT = (0, 250)
RADIUS_NM = (0, 3000)
_OWN_TYPES = {"intl_no": TEXT, "tc_no": TEXT, "end_flag": NUMBER, "end_gap_h": NUMBER}


def identity(intl_no: int) -> dict[str, Any]:
    year, serial = divmod(intl_no, 100)
    season = full_year(year)
    return {"intl_no": f"{intl_no:04d}", "season": season, "storm_id": f"{season}{serial:02d}"}


def assemble(
    headers: Sequence[dict[str, Any]],
    storm_index: np.ndarray,
    values: np.ndarray,
    lines: np.ndarray,
    report: Report,
) -> Storms:
    """Storms from their headers and ``values[field, fix]``, with a warning for each oddity."""
    fixes: Columns = dict(zip(FIX_VALUES, values))
    wind_kt = fixes["wind_kt"]
    fixes.update(
        time=fixes["time"].astype(np.int64).astype(TIME),
        status=statuses_of_grades(fixes["grade"]),
        # JMA writes a wind of 0 for any under 34 kt.
        wind_kt=np.where(wind_kt == 0, np.nan, wind_kt),
        below_34kt=np.where(np.isnan(wind_kt), np.nan, wind_kt < STORM_KT),
    )
    for header in headers:
        header["basin"] = BASIN
        if header.get("end_flag") not in (None, *END_FLAGS):
            message = unknown_code(phrase("end flag"), header["end_flag"])
            report.warn_of_storm(header, header["line"], message)
    return assemble_storms(
        JMA, headers, storm_index, fixes, lines, report, _OWN_TYPES, phrase("grade")
    )
