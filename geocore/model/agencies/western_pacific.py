"""The agencies of Japan, China, Hong Kong and Korea."""

from .model import (
    CIRCLES,
    EXTREME,
    FROM_34,
    FROM_48,
    FROM_64,
    SEVERE,
    STORM,
    STORM_OF_ANY_STRENGTH,
    Agency,
    StormClass,
    depression,
    extratropical,
    other,
)

_TROPICAL_STORM = StormClass("TS", "Tropical storm", STORM, FROM_34, 2, 34)
_SEVERE_TROPICAL_STORM = StormClass("STS", "Severe tropical storm", STORM, FROM_48, 4, 48)
_TYPHOON = StormClass("TY", "Typhoon", STORM, FROM_64, 5, 64)
_STRENGTHS = (("Severe tropical storm", 48), ("Typhoon", 64))

JMA = Agency(
    code="JMA",
    name="Japan Meteorological Agency",
    avg_min=10,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        StormClass("TS+", "Tropical storm or stronger", STORM, STORM_OF_ANY_STRENGTH, 3),
        _SEVERE_TROPICAL_STORM,
        _TYPHOON,
        extratropical("L"),
        other("IN", "Entering JMA's area")._replace(is_tropical=True),
    ),
    zone="JST",
    utc_offset_h=9,
    area_kind=CIRCLES,
    isotachs_kt=(30, 50),
    first_wind_season=1977,
    first_radii_season=1977,
    first_landfall_season=1991,
    landfall="Landfall or passage, Japan",
    landfalls="Landfalls or passages, Japan",
    strengths=(
        ("Severe tropical storm", 48),
        ("Typhoon", 64),
        ("Very strong typhoon", 85),
        ("Violent typhoon", 105),
    ),
)

CMA = Agency(
    code="CMA",
    name="China Meteorological Administration",
    avg_min=2,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        _SEVERE_TROPICAL_STORM,
        _TYPHOON,
        StormClass("STY", "Severe typhoon", STORM, SEVERE, 6, 81),
        StormClass("SuperTY", "Super typhoon", STORM, EXTREME, 7, 100),
        extratropical("ET"),
        other("0", "Weaker or unknown"),
    ),
    zone="UTC+8",
    utc_offset_h=8,
    first_wind_season=1949,
    strengths=(*_STRENGTHS, ("Severe typhoon", 81), ("Super typhoon", 100)),
    citation="tcdata.typhoon.org.cn, cite Ying et al. (2014) and Lu et al. (2021)",
    short_credit="CMA (tcdata.typhoon.org.cn; Ying et al. 2014, Lu et al. 2021)",
)
# Its files and IBTrACS give the classes as numbers.
CMA_GRADES = {0: "0", 1: "TD", 2: "TS", 3: "STS", 4: "TY", 5: "STY", 6: "SuperTY", 9: "ET"}

HKO = Agency(
    code="HKO",
    name="Hong Kong Observatory",
    avg_min=10,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        _SEVERE_TROPICAL_STORM,
        _TYPHOON._replace(status="T"),
        StormClass("ST", "Severe typhoon", STORM, SEVERE, 6, 81),
        StormClass("SuperT", "Super typhoon", STORM, EXTREME, 7, 100),
        other("LW", "Low"),
    ),
    zone="HKT",
    utc_offset_h=8,
    first_wind_season=1961,
    strengths=CMA.strengths,
)

KMA = Agency(
    code="KMA",
    name="Korea Meteorological Administration",
    avg_min=10,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        _SEVERE_TROPICAL_STORM,
        _TYPHOON,
        extratropical("L"),
    ),
    zone="KST",
    utc_offset_h=9,
    area_kind=CIRCLES,
    isotachs_kt=(30, 50),
    azimuths_in_degrees=True,
    first_wind_season=2015,
    first_radii_season=2015,
    strengths=_STRENGTHS,
)
