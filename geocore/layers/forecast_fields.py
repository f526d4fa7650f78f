"""The fields of the layers that are made of JMA's bulletins."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.agencies import JMA, Agency
from ..model.circle_radii import DIRECTIONS
from ..model.forecasts import ANALYSIS, ESTIMATE, FORECAST, GALE_RADII, STORM_RADII, WARNING_RADII
from .schema import BOOLEAN, INTEGER, REAL, TEXT, TIME, Field

POINT_KINDS = {ANALYSIS: "Analysis", ESTIMATE: "Estimate for the next hour", FORECAST: "Forecast"}
AREA_KINDS = {
    "gale": "Gale area",
    "storm": "Storm area",
    "probability": "Probability circle",
    "warning": "Storm warning area",
    "probability_sweep": "Probability circles, joined",
    "warning_sweep": "Storm warning area, whole",
}

_BULLETIN = Field("fcst_id", TEXT, "Bulletin", about="JMA's event and serial, such as TC2412-81")
_STORM = Field("storm_id", TEXT, "Storm", about="such as 202410; without a number, the event")
_NAME = Field("name", TEXT, "Name")
_SERIAL = Field("serial", INTEGER, "Serial")
_ISSUED = Field("t_issued", TIME, "Issued", "UTC")
_UNTIL = Field("t_until", TIME, "Shown until", "UTC", about="when JMA replaced it, or it ran out")
_LATEST = Field("latest", BOOLEAN, "Latest", about="no loaded bulletin has replaced or ended it")
_TIME = Field("time", TIME, "Time", "UTC")
_LEAD = Field("lead_h", INTEGER, "Time after the analysis", "h")
_AGENCY = Field("agency", TEXT, "Agency")
_NOTE = Field("notice", TEXT, "Notice", about="says that this is no warning")


def _of_format_3(*fields: Field) -> list[Field]:
    return [field._replace(since=3) for field in fields]


def _radii(names: Sequence[str], direction: str, longest: str, shortest: str) -> list[Field]:
    about = "0 is no such area, NULL is not given"
    return [
        Field(names[0], INTEGER, direction, codes=DIRECTIONS),
        Field(names[1], INTEGER, longest, "nm", about=about),
        Field(names[2], INTEGER, shortest, "nm", about=about),
    ]


def forecasts(agencies: Sequence[Agency]) -> list[Field]:
    base = Field("t_base", TIME, "Time of the analysis", "UTC")
    return _of_format_3(
        _BULLETIN, _STORM, _NAME, _SERIAL, _ISSUED, base, _UNTIL, _AGENCY, _LATEST, _NOTE
    )


def points(agencies: Sequence[Agency]) -> list[Field]:
    classes = {each.status: each.label for each in JMA.classes}
    warning = "the probability circle's plus a 50 kt radius, so no wind area; NULL without one"
    error = "where JMA's best track is loaded"
    return _of_format_3(
        *(_BULLETIN, _STORM, Field("kind", TEXT, "Kind", codes=POINT_KINDS), _TIME, _LEAD),
        Field("lon", REAL, "Longitude", "°", about="it may exceed 180"),
        Field("lat", REAL, "Latitude", "°"),
        Field("status", TEXT, "Class", codes=classes),
        Field("pres_hpa", INTEGER, "Central pressure", "hPa"),
        Field("wind_kt", INTEGER, "Maximum wind", "kt"),
        Field("gust_kt", INTEGER, "Maximum gust", "kt"),
        Field("prob_nm", INTEGER, "Radius of probability circle", "nm", about="for 70 %"),
        Field("warn_nm", REAL, "Radius of storm warning area", "nm", decimals=1, about=warning),
        Field("error_km", REAL, "Distance to best track", "km", decimals=1, about=error),
        *(_NAME, _SERIAL, _ISSUED, _UNTIL, _LATEST),
        Field("ended", BOOLEAN, "Last bulletin", about="JMA ended the series with it"),
        *_radii(STORM_RADII, "50 kt direction", "50 kt longest radius", "50 kt shortest radius"),
        *_radii(GALE_RADII, "30 kt direction", "30 kt longest radius", "30 kt shortest radius"),
        *_radii(
            WARNING_RADII,
            "Warning area's direction",
            "Warning area's longest radius",
            "Warning area's shortest radius",
        ),
        *(_AGENCY, Field("source", TEXT, "Source file")),
    )


def areas(agencies: Sequence[Agency]) -> list[Field]:
    kind = Field("kind", TEXT, "Kind", codes=AREA_KINDS)
    time = _TIME._replace(about="for a sweep, that of its last circle")
    return _of_format_3(_BULLETIN, _STORM, kind, time, _LEAD, _NAME, _ISSUED, _UNTIL, _LATEST)


def outlook(agencies: Sequence[Agency]) -> list[Field]:
    now = "50 or 30 inside that area of the latest analysis, else 0"
    warned = "false does not rule out harm; NULL if no forecast is loaded"
    return _of_format_3(
        *(Field("site", TEXT, "Site"), _STORM, _NAME),
        _ISSUED._replace(about="the forecast's bulletin; without one that stands, the latest"),
        Field("now_kt", INTEGER, "In wind area of", "kt", about=now),
        Field("warned", BOOLEAN, "In storm warning area", about=warned),
        Field("t_after", TIME, "Reached after", "UTC", about="one of JMA's own times"),
        Field("t_by", TIME, "Reached by", "UTC", about="the next; both the analysis's if inside"),
        _NOTE,
    )
