"""Which of IBTrACS's columns belong to which agency, and what their values mean."""

from __future__ import annotations

import functools
import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from ...errors import Message
from ...model.agencies import AGENCIES, CIRCLES, JMA, JTWC, NHC, QUADRANTS, STORM_KT, Agency
from ...model.agencies.western_pacific import CMA_GRADES
from ...model.assembly import statuses_of_grades
from ...model.records import Columns, missing
from ...text.angles import DEGREES, LAT, LON, to_degrees
from ...text.lines import a_number
from ...text.messages import phrase
from ...text.missing import is_missing
from ...text.numbers import to_decimal
from .. import columns
from ..cells import Column
from ..jma.storms import RADII


class Source(NamedTuple):
    """One agency's part of a row."""

    prefix: str
    code: str
    class_column: str = ""
    wmo_names: tuple[str, ...] = ()  # in WMO_AGENCY
    basin: str = ""  # of all its tracks, as in its own files

    @property
    def agency(self) -> Agency:
        return AGENCIES[self.code]


# The columns of the United States hold JTWC's track of some storms, and NHC's of others.
USA = Source("USA", NHC.code, "STATUS", ("hurdat_atl", "hurdat_epa", "cphc", "atcf"))
_KMA = Source("KMA", "KMA", "CAT", basin="WP")
# In the order of the letters of IFLAG.
SOURCES = (
    USA,
    Source("TOKYO", JMA.code, "GRADE", ("tokyo",), "WP"),
    Source("CMA", "CMA", "CAT", basin="WP"),
    Source("HKO", "HKO", "CAT", basin="WP"),
    _KMA,
    Source("NEWDELHI", "IMD", "GRADE", ("newdelhi",)),
    Source("REUNION", "MFR", "TYPE", ("reunion",)),
    Source("BOM", "BOM", "TYPE", ("bom",)),
    Source("NADI", "FMS", "CAT", ("nadi",)),
    Source("WELLINGTON", "NZMS", "", ("wellington",)),
    Source("DS824", "DS824", "STAGE"),
    Source("TD9636", "TD9636", "STAGE"),
    Source("TD9635", "TD9635"),
    Source("NEUMANN", "NEUMANN", "CLASS"),
    Source("MLC", "MLC", "CLASS"),
)
IMPLAUSIBLE = math.inf
# The names of the Shapefile edition have at most ten letters.
_SHORT_PREFIXES = {each.prefix[:3]: each.prefix for each in SOURCES if each.prefix[:2] != "TD"}
_SHORT_PREFIXES.update(TD6="TD9636", TD5="TD9635")
_SHORT_ENDINGS = {"DR": "DIR", "L": "LONG", "S": "SHORT", "ATCFID": "ATCF_ID"}


def in_full(heading: str) -> str:
    """``TOK_R50_DR`` becomes ``TOKYO_R50_DIR``."""
    words = heading.split("_")
    if len(words) > 1:
        words[0] = _SHORT_PREFIXES.get(words[0], words[0])
        words[-1] = _SHORT_ENDINGS.get(words[-1], words[-1])
    return "_".join(words)


def names_an_agency(headings: Collection[str]) -> bool:
    """Whether any column says whose a row's values are."""
    own = {f"{each.prefix}_{end}" for each in SOURCES for end in ("LAT", "WIND", "PRES")}
    return not {"WMO_AGENCY", *own}.isdisjoint(headings)


def responsible_at(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """The WMO's centre for each position, as WMO_AGENCY names it."""
    east, is_south = lon % 360, lat < 0
    areas = {
        "newdelhi": ~is_south & (east >= 30) & (east < 100),
        "tokyo": ~is_south & (east >= 100) & (east <= 180),
        "reunion": is_south & (east >= 10) & (east < 90),
        "bom": is_south & (east >= 90) & (east <= 160),
        "wellington": (lat < -25) & (east > 160) & (east < 290),
        "nadi": is_south & (east > 160) & (east < 290),
    }
    return np.select(list(areas.values()), list(areas), "atcf")


def letters_of(flag: str) -> str:
    """A letter of IFLAG for each source. Before v04r01 it had none for KMA."""
    if is_missing(flag):
        return "_" * len(SOURCES)
    if len(flag) == len(SOURCES) - 1:
        flag = f"{flag[: SOURCES.index(_KMA)]}_{flag[SOURCES.index(_KMA) :]}"
    if len(flag) != len(SOURCES) or not flag.replace("_", "O").isalpha() or not flag.isascii():
        raise ValueError(flag)
    return flag.upper()


def us_agency(text: str) -> str | None:
    """Whose track a value of USA_AGENCY or USA_ATCF_ID shows it to be."""
    if text.upper().startswith(("JTWC", "WP", "IO", "SH")):
        return JTWC.code
    return NHC.code if text.upper().startswith(("HURDAT", "NHC", "CP", "AL", "EP")) else None


def _lenient(column: Column) -> Column:
    """IBTrACS passes on the agencies' slips. A number out of range does not spoil its row."""

    @columns.remembered
    def convert(text: str) -> float:
        try:
            return column.convert(text)
        except ValueError:
            if to_decimal(text) is None:
                raise
            return IMPLAUSIBLE

    return column._replace(convert=convert)


def _angle(axis: Message, low: float, high: float) -> Column:
    @columns.remembered
    def convert(text: str) -> float:
        if is_missing(text):
            return math.nan
        return columns.within(columns.required(to_degrees(text, axis)), low, high)

    return Column(axis, a_number(low, high, DEGREES), convert)


LATITUDE, LONGITUDE = _angle(LAT, -90, 90), _angle(LON, -360, 540)
WIND_KT, PRESSURE, _RADIUS = map(_lenient, (columns.WIND_KT, columns.PRESSURE, columns.RADIUS))


@functools.cache
def value_columns(source: Source) -> Mapping[str, tuple[str, Column]]:
    """By the name of a column of fixes: its heading after the prefix, and how to read it."""
    agency = source.agency
    found = {"wind_kt": ("WIND", WIND_KT), "pres_hpa": ("PRES", PRESSURE)}
    if agency is JMA:
        found["grade"] = ("GRADE", columns.measure("grade", 0, 9, phrase("JMA's code"), {0}))
        found["landfall"] = ("LAND", columns.measure("landfall", 0, 1, phrase("a flag")))
    elif source.class_column:
        grades = CMA_GRADES if source.code == "CMA" else None
        found["status"] = (source.class_column, columns.status(agency, grades))
    if source is USA:
        is_landfall = Column("record", phrase("a letter"), lambda text: text == "L")
        found["landfall"] = ("RECORD", is_landfall)
    if agency.area_kind == QUADRANTS:
        found.update({name: (name.upper(), _RADIUS) for name in columns.QUADRANT_RADII})
        found["rmw_nm"] = ("RMW", _lenient(columns.MAXIMUM_WIND_RADIUS))
    for kt in agency.isotachs_kt if agency.area_kind == CIRCLES else ():
        found[f"r{kt}_dir"] = (f"R{kt}_DIR", _lenient(columns.measure("direction", 0, 360, "°")))
        found[f"r{kt}_long"] = (f"R{kt}_LONG", _RADIUS)
        found[f"r{kt}_short"] = (f"R{kt}_SHORT", _RADIUS)
    return found


def blank_zeros(agency: Agency, fixes: Columns) -> None:
    """ArcGIS exports NULL as 0. IBTrACS itself leaves an isotach blank if all its radii are 0."""
    for kt in agency.isotachs_kt:
        radii = [fixes[name] for name in fixes if name[:4] == f"r{kt}_" and name[4:] != "dir"]
        is_blank = np.all([each == 0 for each in radii], axis=0)
        for each in radii:
            each[is_blank] = np.nan
        if radii and agency.azimuths_in_degrees and f"r{kt}_dir" in fixes:
            fixes[f"r{kt}_dir"][is_blank] = np.nan
    if "status" in fixes:
        # Where 0 is a class, it is one of the weakest.
        has_class_0 = any(each.status == "0" for each in agency.classes)
        can_be_meant = has_class_0 & ~np.greater_equal(fixes.get("wind_kt", 0), STORM_KT)
        fixes["status"][(fixes["status"] == "0") & ~can_be_meant] = None


def in_own_terms(agency: Agency, fixes: Columns, seasons: np.ndarray) -> Columns:
    """The fixes as the agency's own file would give them. ``seasons`` has one for each fix."""
    count, has_winds = len(seasons), "wind_kt" in fixes
    fixes = {"wind_kt": missing(count, float), **fixes}
    if agency.code == JTWC.code:
        fixes.pop("landfall", None)  # it marks none
    if agency.azimuths_in_degrees:
        # KMA gives the direction of the shortest radius.
        for kt in agency.isotachs_kt:
            fixes[f"r{kt}_deg"] = (fixes.pop(f"r{kt}_dir", missing(count, float)) + 180) % 360
    if agency is JMA:
        fixes["status"] = statuses_of_grades(fixes.setdefault("grade", missing(count, float)))
        # IBTrACS leaves blank JMA's zeros, which stand for a weak wind and for no area.
        is_recorded = has_winds & (seasons >= (JMA.first_wind_season or 0))
        wind_kt, is_weak = fixes["wind_kt"], np.where(is_recorded, 1, np.nan)
        fixes["below_34kt"] = np.where(np.isnan(wind_kt), is_weak, wind_kt < STORM_KT)
        for name in fixes.keys() & {"r30_long", "r30_short", "r50_long", "r50_short"}:
            fixes[name][np.isnan(fixes[name]) & (fixes.get(f"{name[:4]}dir") == 0)] = 0
        # It has the direction of "no area" also for the years in which JMA recorded none.
        for name in fixes.keys() & RADII:
            fixes[name][(seasons < (JMA.first_radii_season or 0)) & (fixes[name] == 0)] = np.nan
    return fixes
