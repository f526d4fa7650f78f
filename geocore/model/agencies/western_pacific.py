"""The agencies of Japan, China, Hong Kong and Korea."""

from .model import CIRCLES, Agency, depression, extratropical, other, storm, tropical

_TROPICAL_STORM = storm("TS", "Tropical storm", 2, 34)
_SEVERE_STORM = storm("STS", "Severe tropical storm", 4, 48)
_TYPHOON = storm("TY", "Typhoon", 5, 64)
_STRENGTHS = (("Severe tropical storm", 48), ("Typhoon", 64))

JMA = Agency(
    code="JMA",
    name="Japan Meteorological Agency",
    avg_min=10,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        tropical("TS+")._replace(label="Tropical storm or stronger", rank=3, by_wind=False),
        _SEVERE_STORM,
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
    strengths=(*_STRENGTHS, ("Very strong typhoon", 85), ("Violent typhoon", 105)),
)

CMA = Agency(
    code="CMA",
    name="China Meteorological Administration",
    avg_min=2,
    classes=(
        depression("TD"),
        _TROPICAL_STORM,
        _SEVERE_STORM,
        _TYPHOON,
        storm("STY", "Severe typhoon", 6, 81),
        storm("SuperTY", "Super typhoon", 7, 100),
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
        _SEVERE_STORM,
        _TYPHOON._replace(status="T"),
        storm("ST", "Severe typhoon", 6, 81),
        storm("SuperT", "Super typhoon", 7, 100),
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
    classes=(depression("TD"), _TROPICAL_STORM, _SEVERE_STORM, _TYPHOON, extratropical("L")),
    zone="KST",
    utc_offset_h=9,
    area_kind=CIRCLES,
    isotachs_kt=(30, 50),
    azimuths_in_degrees=True,
    first_wind_season=2015,
    first_radii_season=2015,
    strengths=_STRENGTHS,
)
