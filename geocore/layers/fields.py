"""Every layer's fields, declared once for frames, files, QGIS and the docs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..errors import TaifuError
from ..formats.jma.codes import DIRECTIONS, END_FLAGS, GRADES, LEVEL_CODES

TEXT, INTEGER, REAL, BOOLEAN, TIME, DATE = "text", "integer", "real", "boolean", "time", "date"
POINT, LINE, POLYGON = "Point", "MultiLineString", "MultiPolygon"


class Field(NamedTuple):
    name: str
    type: str
    label: str
    unit: str = ""
    codes: Mapping[int, str] | None = None
    decimals: int | None = None  # computed values are rounded, so that all platforms agree
    about: str = ""


class Schema(NamedTuple):
    name: str
    title: str
    geometry: str
    feature: str
    fields: tuple[Field, ...]


def _time(name: str, label: str, about: str = "") -> Field:
    return Field(name, TIME, label, "UTC", about=about)


def _real(name: str, label: str, unit: str, decimals: int, about: str = "") -> Field:
    return Field(name, REAL, label, unit, decimals=decimals, about=about)


def _radii(isotach_kt: int) -> tuple[Field, ...]:
    prefix, about = f"r{isotach_kt}", "0 is no such area, NULL is not given"
    return (
        Field(f"{prefix}_dir", INTEGER, f"{isotach_kt} kt direction", codes=DIRECTIONS),
        Field(f"{prefix}_long", INTEGER, f"{isotach_kt} kt longest radius", "nm", about=about),
        Field(f"{prefix}_short", INTEGER, f"{isotach_kt} kt shortest radius", "nm", about=about),
    )


def _stay(isotach_kt: int) -> tuple[Field, ...]:
    about = "0 for a miss, NULL for a storm without radii"
    return (
        _time(f"t_in{isotach_kt}", f"First entry into {isotach_kt} kt area"),
        _time(f"t_out{isotach_kt}", f"Last exit from {isotach_kt} kt area"),
        _real(f"hours{isotach_kt}", f"Time in {isotach_kt} kt area", "h", 2, about),
    )


_STORM = (
    Field("storm_id", TEXT, "Storm", about="season and serial, such as 199119"),
    Field("name", TEXT, "Name"),
)
_SEASON = Field("season", INTEGER, "Season", about="from the international number")
_SPAN = (_time("t_start", "Start"), _time("t_end", "End"))
_TIME = _time("time", "Time")
_UNTIL = _time("t_until", "Shown until", "when the timeline hides the feature")
_POSITION = (
    Field("lat", REAL, "Latitude", "°"),
    Field("lon", REAL, "Longitude", "°", about="as recorded, so it may exceed 180"),
)
_GRADE = Field("grade", INTEGER, "Grade", codes=GRADES)
_STRENGTH = (
    Field("pres_hpa", INTEGER, "Central pressure", "hPa"),
    Field("wind_kt", INTEGER, "Maximum wind", "kt", about="10-minute mean; NULL under 34 kt"),
)
_ISOTACH = Field("isotach_kt", INTEGER, "Wind of at least", "kt", about="30 or 50")
_NOTE = Field("note", TEXT, "Note", about="says where the recorded radii contradict each other")
_SOURCE = Field("source", TEXT, "Source file")
_LAUNCH = (Field("launch_id", TEXT, "Launch", about="call sign and time"), _TIME)

_TRACKS = (
    _STORM[0],
    Field("intl_no", TEXT, "International number"),
    Field("tc_no", TEXT, "Tropical cyclone number"),
    _STORM[1],
    _SEASON,
    *_SPAN,
    Field("n_fixes", INTEGER, "Fixes"),
    Field("peak_grade", INTEGER, "Peak grade", codes=GRADES, about="ranks 2 < 3 < 9 < 4 < 5"),
    Field("min_hpa", INTEGER, "Lowest pressure", "hPa"),
    Field("max_kt", INTEGER, "Highest wind", "kt"),
    _real("ace", "Accumulated cyclone energy", "10⁴ kt²", 4, "NULL where winds are blank"),
    Field("landfalls", INTEGER, "Landfalls in Japan", about="NULL before marks began in 1991"),
    _real("length_km", "Length", "km", 1),
    Field("end_flag", INTEGER, "Ending", codes=END_FLAGS),
    Field("end_gap_h", INTEGER, "Last fix to final analysis", "h"),
    Field("revised", DATE, "Revised"),
    _SOURCE,
)
_SEGMENTS = (
    *_STORM,
    *_SPAN,
    _GRADE,
    *_STRENGTH,
    _real("speed_kt", "Forward speed", "kt", 2),
    _real("heading", "Heading", "°", 1, "clockwise from north; NULL at a standstill"),
    _UNTIL,
)
_FIXES = (
    *_STORM,
    _TIME,
    *_POSITION,
    _GRADE,
    *_STRENGTH,
    Field("below_34kt", BOOLEAN, "Wind under 34 kt", about="NULL where the wind is blank"),
    *_radii(50),
    *_radii(30),
    Field("landfall", BOOLEAN, "Landfall mark", about="landfall or passage within the hour"),
    _NOTE,
    _UNTIL,
)
_WIND_AREAS = (
    *_STORM,
    _TIME,
    _ISOTACH,
    Field("direction", INTEGER, "Direction of longest radius", codes=DIRECTIONS),
    Field("long_nm", INTEGER, "Longest radius", "nm"),
    Field("short_nm", INTEGER, "Shortest radius", "nm"),
    _NOTE,
    _UNTIL,
)
_SWATHS = (*_STORM, _SEASON, _ISOTACH, *_SPAN, _real("area_km2", "Area", "km²", 0))
_LAUNCHES = (
    *_LAUNCH,
    *_POSITION,
    Field("ship", TEXT, "Ship"),
    Field("call_sign", TEXT, "Call sign"),
    Field("aero_code", TEXT, "Ship code"),
    Field("height_m", INTEGER, "Launcher height", "m"),
    Field("serial", TEXT, "Sonde serial"),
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
    Field("storm_id", TEXT, "Nearest storm", about="of the storms loaded and active at the time"),
    _real("storm_km", "Distance to storm centre", "km", 1),
)
_LEVELS = (
    *_LAUNCH,
    Field("level_code", INTEGER, "Kind of level", codes=LEVEL_CODES),
    Field("pres_hpa", REAL, "Pressure", "hPa"),
    Field("height_m", INTEGER, "Height", "m"),
    Field("temp_c", REAL, "Temperature", "°C"),
    Field("rh_pct", INTEGER, "Relative humidity", "%"),
    _real("dewpt_c", "Dew point", "°C", 2),
    Field("wind_dir", INTEGER, "Wind from", "°"),
    Field("wind_ms", REAL, "Wind speed", "m/s"),
)
_EXPOSURE = (
    Field("site", TEXT, "Site"),
    *_STORM,
    _SEASON,
    _real("min_km", "Closest approach", "km", 1),
    _time("t_closest", "Time of closest approach"),
    *(field._replace(about="the storm's at its closest, not the site's") for field in _STRENGTH),
    *_stay(30),
    *_stay(50),
)
_CLIMATE = (
    Field("storms", INTEGER, "Storms crossing", about="tracks that touch the cell"),
    Field("hits30", INTEGER, "30 kt hits", about="swaths that cover the cell's centre"),
    Field("hits50", INTEGER, "50 kt hits"),
    _real("storms_yr", "Storms a year", "", 4),
    _real("hits30_yr", "30 kt hits a year", "", 4, "NULL if no season has radii"),
    _real("hits50_yr", "50 kt hits a year", "", 4),
)

SCHEMAS = {
    schema.name: schema
    for schema in (
        Schema("tracks", "Tracks", LINE, "storm", _TRACKS),
        Schema("segments", "Track segments", LINE, "pair of consecutive fixes", _SEGMENTS),
        Schema("fixes", "Fixes", POINT, "data line", _FIXES),
        Schema("wind_areas", "Wind areas", POLYGON, "fix and isotach with a radius", _WIND_AREAS),
        Schema("swaths", "Wind swaths", POLYGON, "storm and isotach", _SWATHS),
        Schema("launches", "Launches", POINT, "launch", _LAUNCHES),
        Schema("levels", "Winds aloft", POINT, "level, at the launch position", _LEVELS),
        Schema("exposure", "Exposure", POINT, "site and storm", _EXPOSURE),
        Schema("climate", "Climate", POLYGON, "grid cell that a storm reached", _CLIMATE),
    )
}
STORM_LAYERS = ("tracks", "segments", "fixes", "wind_areas", "swaths")
SOUNDING_LAYERS = ("launches", "levels")
DATA_LAYERS = STORM_LAYERS + SOUNDING_LAYERS


def layer_names(wanted: str | Iterable[str] | None) -> tuple[str, ...]:
    """The data layers that a user named, in their usual order. None is all of them."""
    if wanted is None:
        return DATA_LAYERS
    given = wanted.split(",") if isinstance(wanted, str) else wanted
    names = {name.strip().lower() for name in given} - {""}
    unknown = sorted(names - set(DATA_LAYERS))
    if unknown or not names:
        found = f"there is no layer {unknown[0]!r}" if unknown else "no layer was chosen"
        raise TaifuError(f"{found}. Choose from {', '.join(DATA_LAYERS)}")
    return tuple(name for name in DATA_LAYERS if name in names)
