"""The two agencies of the United States. Both use the classes of the ATCF system."""

from .model import QUADRANTS, Agency, depression, extratropical, other, storm, subtropical, tropical

TROPICAL_CLASSES = (depression("TD"), storm("TS", "Tropical storm", 2, 34))
HURRICANE = storm("HU", "Hurricane", 4, 64)
_HURRICANE_OF_IBTRACS = HURRICANE._replace(status="HR")
_TYPHOON = storm("TY", "Typhoon", 5, 64)
_SUPER_TYPHOON = storm("ST", "Super typhoon", 6, 130)
NON_TROPICAL_CLASSES = (
    subtropical("SD", "Subtropical depression"),
    subtropical("SS", "Subtropical storm"),
    extratropical("EX"),
    other("LO", "Low"),
    other("WV", "Tropical wave"),
)
_OTHER_CLASSES = (
    other("DB", "Disturbance"),
    other("MD", "Monsoon depression"),
    other("PT", "Post-tropical cyclone"),
    other("IN", "Over land", by_wind=True),
    other("DS", "Dissipating", by_wind=True),
    other("XX", "Not classified", by_wind=True),
)

JTWC = Agency(
    code="JTWC",
    name="Joint Typhoon Warning Center",
    avg_min=1,
    classes=(
        *TROPICAL_CLASSES,
        _TYPHOON,
        _SUPER_TYPHOON,
        HURRICANE,
        _HURRICANE_OF_IBTRACS,
        tropical("TC"),
        *NON_TROPICAL_CLASSES,
        *_OTHER_CLASSES,
        other("ET", "Extrapolated", by_wind=True),
    ),
    area_kind=QUADRANTS,
    isotachs_kt=(34, 50, 64),
    records_rmw=True,
    radii_note="JTWC does not check most of its radii after the season",
    first_wind_season=1945,
    first_radii_season=2001,
    first_inner_radii_season=2004,
    strengths=(("Typhoon", 64), ("Super typhoon", 130)),
)

NHC = Agency(
    code="NHC",
    name="NOAA National Hurricane Center and Central Pacific Hurricane Center",
    short_credit="NOAA National Hurricane Center",
    avg_min=1,
    counts_subtropical=True,
    classes=(
        *TROPICAL_CLASSES,
        HURRICANE,
        _HURRICANE_OF_IBTRACS,
        _TYPHOON,
        _SUPER_TYPHOON,
        tropical("TC"),
        *NON_TROPICAL_CLASSES,
        *_OTHER_CLASSES,
        extratropical("ET"),  # in old releases of HURDAT2 for the Pacific
    ),
    area_kind=QUADRANTS,
    isotachs_kt=(34, 50, 64),
    records_rmw=True,
    first_wind_season=1851,
    first_radii_season=2004,
    first_landfall_season=1991,  # only some earlier landfalls are marked
    strengths=(("Hurricane", 64), ("Major hurricane", 96), ("Category 5", 137)),
)
