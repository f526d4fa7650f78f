"""Every layer's fields, declared once for frames, files, QGIS and the docs.

A layer has the fields of the agencies in its input. New fields follow the released ones, and have
names of at most 10 characters, for Shapefiles.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ..model.agencies import CIRCLES, IGRA, JMA, QUADRANTS, STAGES, Agency, isotachs_of
from ..model.agencies.jma_codes import END_FLAGS, GRADES, LEVEL_CODES
from ..model.circle_radii import DIRECTIONS, column_names
from ..model.quadrant_radii import QUADRANT_NAMES
from ..model.strengths import JMA_SCALE, SAFFIR_SIMPSON
from ..selection.values import MONTHS
from ..text.messages import phrase
from .schema import BOOLEAN, DATE, INTEGER, REAL, TEXT, TIME, Field

Agencies = Sequence[Agency]


def _time(name: str, label: str, about: str = "") -> Field:
    return Field(name, TIME, label, "UTC", about=about)


def _real(name: str, label: str, unit: str, decimals: int, about: str = "") -> Field:
    return Field(name, REAL, label, unit, decimals=decimals, about=about)


def _marking(**marks: Any) -> Callable[..., list[Field]]:
    return lambda *fields: [field._replace(**marks) for field in fields]


_jma, _igra = _marking(agency=JMA.code), _marking(agency=IGRA.code)
_format_2, _leading = _marking(since=2), _marking(leads=True)


def _common(words: set[str], otherwise: str) -> str:
    """The agencies' own word for a thing, if they agree on it."""
    return words.pop() if len(words) == 1 else otherwise


def _isotachs(agencies: Agencies, kind: str) -> list[int]:
    return isotachs_of(agency for agency in agencies if agency.area_kind == kind)


def _offset_isotachs(agencies: Agencies, in_degrees: bool) -> list[int]:
    """Those of the circles that are set off towards an azimuth in degrees, or else a code."""
    return _isotachs([each for each in agencies if each.azimuths_in_degrees == in_degrees], CIRCLES)


_ID = Field("storm_id", TEXT, "Storm", about="for JMA, season and serial, such as 199119")
_NAME = Field("name", TEXT, "Name")
_SEASON = Field("season", INTEGER, "Season", about="for JMA, from the international number")
_SPAN = (_time("t_start", "Start"), _time("t_end", "End"))
_TIME = _time("time", "Time")
_UNTIL = _time("t_until", "Shown until", "when the timeline hides the feature")
_POSITION = (
    Field("lat", REAL, "Latitude", "°"),
    Field("lon", REAL, "Longitude", "°", about="as recorded, so it may exceed 180"),
)
_GRADE = Field("grade", INTEGER, "Grade", codes=GRADES, agency=JMA.code)
_STRENGTH = (
    Field("pres_hpa", INTEGER, "Central pressure", "hPa"),
    Field("wind_kt", INTEGER, "Maximum wind", "kt", about="over `avg_min`; JMA's is NULL under 34"),
)
_WIND_MS = _real("wind_ms", "Maximum wind", "m/s", 1)
_ISOTACH = Field("isotach_kt", INTEGER, "Wind of at least", "kt", about="for JMA, 30 or 50")
_NOTE = Field("note", TEXT, "Note", about="says where the recorded radii contradict each other")
_SOURCE = Field("source", TEXT, "Source file")
_AGENCY = Field("agency", TEXT, "Agency")
_STAGE = Field("stage", TEXT, "Stage", codes=STAGES)
_INTERP = Field("interp", BOOLEAN, "Interpolated", about="true between fixes")
_SITE = Field("site", TEXT, "Site", leads=True)
_PEAK = _real(
    "peak_ms", "Peak wind, estimated, over open sea", "m/s", 1, "see [the method](wind.md)"
)
_LOW = _real("low_hpa", "Lowest pressure, estimated", "hPa", 1, "at sea level")
_LAUNCH = (Field("launch_id", TEXT, "Launch", about="call sign or station, and time"), _TIME)
_DRIFT = _real("drift_km", "Drift, estimated", "km", 1, "from the launch to the end of the path")
_TROPICAL = "while tropical or subtropical"
_RATE = "NULL after storms were picked"


def _status(agencies: Agencies) -> Field:
    # Two agencies may mean different things by one code.
    classes = agencies[0].classes if len(agencies) == 1 else ()
    codes = {each.status: each.label for each in classes} or None
    return Field("status", TEXT, "Class", codes=codes, about="the agency's own")


def _strengths(agencies: Agencies) -> Iterator[Field]:
    about = "NULL below that, and outside the stage `storm`"
    if any(map(JMA_SCALE.is_used_by, agencies)):
        codes = {each.code: each.label for each in JMA_SCALE.strengths}
        limits = f"JMA's, from 64, 85 and 105 kt; {about}"
        yield Field("strength", TEXT, "Strength", codes=codes, about=limits, since=3)
    if any(map(SAFFIR_SIMPSON.is_used_by, agencies)):
        limits = f"of 1-minute winds: 1 to 5, from 64, 83, 96, 113 and 137 kt; {about}"
        yield Field("sshs", INTEGER, "Saffir–Simpson category", about=limits, since=3)


def tracks(agencies: Agencies) -> Iterator[Field]:
    yield _ID
    yield from _jma(
        Field("intl_no", TEXT, "International number"),
        Field("tc_no", TEXT, "Tropical cyclone number"),
    )
    yield from (_NAME, _SEASON, *_SPAN, Field("n_fixes", INTEGER, "Fixes"))
    yield _GRADE._replace(name="peak_grade", label="Peak grade", about="ranks 2 < 3 < 9 < 4 < 5")
    yield Field("min_hpa", INTEGER, "Lowest pressure", "hPa", about=_TROPICAL)
    yield Field("max_kt", INTEGER, "Highest wind", "kt", about=_TROPICAL)
    about = f"{_TROPICAL}; NULL where winds are blank"
    yield _real("ace", "Accumulated cyclone energy", "10⁴ kt²", 4, about)
    japan, plain = phrase("Landfalls or passages (JMA: Japan)"), phrase("Landfalls or passages")
    landfalls = _common({each.landfalls for each in agencies}, japan if JMA in agencies else plain)
    yield Field("landfalls", INTEGER, landfalls, about="NULL before marks began: for JMA, 1991")
    yield _real("length_km", "Length", "km", 1)
    yield from _jma(
        Field("end_flag", INTEGER, "Ending", codes=END_FLAGS),
        Field("end_gap_h", INTEGER, "Last fix to final analysis", "h"),
        Field("revised", DATE, "Revised"),
    )
    yield _SOURCE
    yield from _format_2(
        _AGENCY,
        Field("basin", TEXT, "Basin", about="WP is the western North Pacific"),
        Field("system", TEXT, "Cyclone", about="the same for all agencies' tracks of one cyclone"),
        Field("avg_min", INTEGER, "Averaging period of winds", "min"),
        _time("t_formed", "Formed", "the first fix at stage `storm`"),
        _real("life_h", "Lifetime at storm stage", "h", 2),
    )
    yield from _strengths(agencies)
    yield _preliminary()


def _preliminary() -> Field:
    about = "only if the input has a preliminary track"
    return Field("prelim", BOOLEAN, "Preliminary", about=about, since=3, is_optional=True)


def similar(agencies: Agencies) -> Iterator[Field]:
    yield Field("rank", INTEGER, "Rank", about="1 is the nearest")
    yield _real("mean_km", "Mean distance from the course", "km", 1)
    yield from tracks(agencies)


def segments(agencies: Agencies) -> Iterator[Field]:
    yield from (_ID, _NAME, *_SPAN, _GRADE, *_STRENGTH)
    yield _real("speed_kt", "Forward speed", "kt", 2)
    yield _real("heading", "Heading", "°", 1, "clockwise from north; NULL at a standstill")
    yield _UNTIL
    yield from _format_2(_AGENCY, _STAGE, _status(agencies), _WIND_MS)
    yield from _strengths(agencies)
    about = "with tracks from bulletins: when JMA sent its end; for a best track, t_end"
    yield Field("t_known", TIME, "Known from", "UTC", about=about, since=3, is_optional=True)


def fixes(agencies: Agencies) -> Iterator[Field]:
    yield from (_ID, _NAME, _TIME, *_POSITION, _GRADE, *_STRENGTH)
    about = "NULL where the wind is blank"
    yield from _jma(Field("below_34kt", BOOLEAN, "Wind under 34 kt", about=about))
    for kt in reversed(_isotachs(agencies, CIRCLES)):
        direction, longest, shortest = column_names(kt)
        about = "0 is no such area, NULL is not given"
        if kt in _offset_isotachs(agencies, in_degrees=False):
            yield Field(direction, INTEGER, f"{kt} kt direction", codes=DIRECTIONS)
        yield Field(longest, INTEGER, f"{kt} kt longest radius", "nm", about=about)
        yield Field(shortest, INTEGER, f"{kt} kt shortest radius", "nm", about=about)
    japan, plain = phrase("Landfall or passage (JMA: Japan)"), phrase("Landfall or passage")
    landfall = _common({each.landfall for each in agencies}, japan if JMA in agencies else plain)
    about = "the agency's mark; for JMA, within the next hour"
    yield Field("landfall", BOOLEAN, landfall, about=about)
    yield from (_NOTE, _UNTIL)
    yield from _format_2(_AGENCY, _STAGE, _status(agencies), _WIND_MS, _INTERP)
    yield from _format_2(*_further_radii(agencies))
    yield _SEASON._replace(since=3)
    yield from _strengths(agencies)
    yield _preliminary()


def _further_radii(agencies: Agencies) -> Iterator[Field]:
    for kt in reversed(_offset_isotachs(agencies, in_degrees=True)):
        yield Field(f"r{kt}_deg", INTEGER, f"{kt} kt azimuth of longest radius", "°")
    for kt in _isotachs(agencies, QUADRANTS):
        for quadrant, name in QUADRANT_NAMES.items():
            about = "0 is an empty sector, NULL is not given"
            yield Field(f"r{kt}_{quadrant}", INTEGER, f"{kt} kt radius, {name}", "nm", about=about)
    if any(agency.records_rmw for agency in agencies):
        yield Field("rmw_nm", INTEGER, "Radius of maximum wind", "nm")


def wind_areas(agencies: Agencies) -> Iterator[Field]:
    yield from (_ID, _NAME, _TIME, _ISOTACH)
    if _offset_isotachs(agencies, in_degrees=False):
        yield Field("direction", INTEGER, "Direction of longest radius", codes=DIRECTIONS)
    if _isotachs(agencies, CIRCLES):
        yield Field("long_nm", INTEGER, "Longest radius", "nm")
        yield Field("short_nm", INTEGER, "Shortest radius", "nm")
    yield from (_NOTE, _UNTIL, *_format_2(_AGENCY, _INTERP))
    if _offset_isotachs(agencies, in_degrees=True):
        yield from _format_2(Field("long_deg", INTEGER, "Azimuth of longest radius", "°"))
    if _isotachs(agencies, QUADRANTS):
        for quadrant, name in QUADRANT_NAMES.items():
            yield from _format_2(Field(f"{quadrant}_nm", INTEGER, f"Radius, {name}", "nm"))


def swaths(agencies: Agencies) -> Iterator[Field]:
    yield from (_ID, _NAME, _SEASON, _ISOTACH, *_SPAN, _real("area_km2", "Area", "km²", 0))
    yield from _format_2(_AGENCY)


def launches(agencies: Agencies) -> Iterator[Field]:
    yield from (
        *_LAUNCH,
        *_POSITION,
        Field("ship", TEXT, "Ship"),
        Field("call_sign", TEXT, "Call sign"),
        *_jma(Field("aero_code", TEXT, "Ship code")),
        Field("height_m", INTEGER, "Launcher height", "m"),
        *_jma(Field("serial", TEXT, "Sonde serial")),
        Field("n_levels", INTEGER, "Levels"),
        Field("top_hpa", REAL, "Top pressure", "hPa"),
        Field("top_m", INTEGER, "Top height", "m"),
        _SOURCE,
        _real("pw_mm", "Precipitable water", "mm", 1),
        _real("cape", "Surface CAPE", "J/kg", 0),
        _real("cin", "Surface CIN", "J/kg", 0, "zero or negative"),
        _real("lcl_hpa", "Lifting condensation level", "hPa", 1),
        _real("k_index", "K index", "°C", 1),
        _real("showalter", "Showalter index", "K", 1),
        _real("shear_ms", "850–200 hPa shear", "m/s", 1),
        _real("freeze_m", "Freezing level", "m", 0),
        _real("tropo_hpa", "Tropopause", "hPa", 1),
        _real("maxwind_ms", "Strongest wind", "m/s", 1),
        _ID._replace(label="Nearest storm", about="of the storms loaded and active at the time"),
        _real("storm_km", "Distance to storm centre", "km", 1),
    )
    station = _igra(
        Field("station_id", TEXT, "Station id"),
        Field("station", TEXT, "Station", about="its name if known, else its id"),
        _time("t_nominal", "Nominal time", "the hour of observation that it stands for"),
    )
    yield from _format_2(*station, _DRIFT)


def ascents(agencies: Agencies) -> Iterator[Field]:
    yield from (*_LAUNCH, _DRIFT, Field("top_m", INTEGER, "Top of path", "m"))
    yield Field("timed", BOOLEAN, "From recorded times", about="false for a rise of 5 m/s, assumed")


def levels(agencies: Agencies) -> Iterator[Field]:
    yield from _LAUNCH
    yield Field("level_code", INTEGER, "Kind of level", codes=LEVEL_CODES, about="JMA's codes")
    yield Field("pres_hpa", REAL, "Pressure", "hPa")
    yield Field("height_m", INTEGER, "Height", "m")
    yield Field("temp_c", REAL, "Temperature", "°C")
    humidity = REAL if IGRA in agencies else INTEGER
    yield Field("rh_pct", humidity, "Relative humidity", "%", about="whole numbers in JMA's files")
    yield _real("dewpt_c", "Dew point", "°C", 2)
    yield Field("wind_dir", INTEGER, "Wind from", "°")
    yield Field("wind_ms", REAL, "Wind speed", "m/s")
    yield from _format_2(
        *_igra(
            Field("surface", BOOLEAN, "Surface", about="as the file marks it"),
            Field("elapsed_s", INTEGER, "Time since release", "s"),
        ),
        _real("drift_lon", "Balloon's longitude, estimated", "°", 4, "NULL beyond its path"),
        _real("drift_lat", "Balloon's latitude, estimated", "°", 4),
    )


def exposure(agencies: Agencies) -> Iterator[Field]:
    yield from (_SITE, *_leading(_ID, _NAME), _SEASON)
    yield _real("min_km", "Closest approach", "km", 1, "at any stage")
    yield _time("t_closest", "Time of closest approach")
    for field in _STRENGTH:
        yield field._replace(about="the storm's at its closest, not the site's")
    for kt in isotachs_of(agencies):
        yield _time(f"t_in{kt}", f"First entry into {kt} kt area")
        yield _time(f"t_out{kt}", f"Last exit from {kt} kt area")
        about = "0 for a miss, NULL for a storm without radii"
        yield _real(f"hours{kt}", f"Time in {kt} kt area", "h", 2, about)
    yield from _format_2(_AGENCY, _STAGE._replace(label="Stage at closest approach"))
    closest = _real("ts_km", "Closest at storm stage", "km", 1, "NULL if beyond the distance")
    t_peak = _time("t_peak", "Time of estimated peak wind")
    yield from _format_2(*_leading(closest, _PEAK, t_peak, _LOW))
    for kt in isotachs_of(agencies):
        about = "of its area or length; only if there are lines or polygons"
        yield from _format_2(_real(f"pct{kt}", f"Share in {kt} kt swath", "%", 1, about))
    about = "the storm's own, at any stage; NULL if its centre never came that near"
    yield Field("in_kt", INTEGER, "Highest wind within the distance", "kt", about=about, since=3)
    label = "Lowest central pressure within the distance"
    yield Field("in_hpa", INTEGER, label, "hPa", about=about, since=3)


def summary(agencies: Agencies) -> Iterator[Field]:
    yield _SITE
    yield Field("seasons", INTEGER, "Seasons", about=_RATE)
    yield Field("approaches", INTEGER, "Approaches", about="storms that came near at stage `storm`")
    yield _real("appr_yr", "Approaches a year", "", 4, _RATE)
    for kt in isotachs_of(agencies):
        yield Field(f"hits{kt}", INTEGER, f"{kt} kt hits", about="storms whose area reached it")
        yield _real(f"hits{kt}_yr", f"{kt} kt hits a year", "", 4, "over the seasons with radii")
        yield _real(f"hours{kt}_yr", f"Hours a year in {kt} kt area", "", 2)
    yield from _leading(
        _PEAK,
        Field("peak_storm", TEXT, "Storm of peak wind", about="its `storm_id`"),
        _real("ms_10yr", "Wind of one season in ten, estimated, over open sea", "m/s", 1),
    )
    yield _LOW
    yield Field("low_storm", TEXT, "Storm of lowest pressure", about="its `storm_id`")
    yield Field("peak_name", TEXT, "Name of storm of peak wind", leads=True)
    yield Field("low_name", TEXT, "Name of storm of lowest pressure")


def counts(agencies: Agencies) -> Iterator[Field]:
    yield _SEASON._replace(about="")
    yield from (Field(month, INTEGER, month.title()) for month in MONTHS)
    yield Field("total", INTEGER, "Total")


def climate(agencies: Agencies) -> Iterator[Field]:
    yield Field("storms", INTEGER, "Tracks, any stage", about="tracks that touch the cell")
    for kt in isotachs_of(agencies):
        yield Field(f"hits{kt}", INTEGER, f"{kt} kt hits", about="swaths over the cell's centre")
    yield _real("storms_yr", "Tracks a year, any stage", "", 4, _RATE)
    for kt in isotachs_of(agencies):
        yield _real(f"hits{kt}_yr", f"{kt} kt hits a year", "", 4, "over the seasons with radii")
    passages = Field("ts", INTEGER, "Storm passages", about="storms in the cell at stage `storm`")
    yield from _format_2(*_leading(passages, _real("ts_yr", "Storm passages a year", "", 4, _RATE)))


def footprint(agencies: Agencies) -> Iterator[Field]:
    yield from (_PEAK, _LOW)
    yield _ID._replace(about="that of the wind; without a wind, that of the pressure")
