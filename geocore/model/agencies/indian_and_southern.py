"""The agencies of the Indian Ocean and the South Pacific, with their classes as in IBTrACS."""

from .model import (
    BROWN,
    DEPRESSION,
    EXTREME,
    FROM_34,
    FROM_48,
    FROM_64,
    OCHRE,
    QUADRANTS,
    SEVERE,
    STORM,
    SUBTROPICAL,
    Agency,
    StormClass,
    depression,
    extratropical,
    other,
)

IMD = Agency(
    code="IMD",
    name="India Meteorological Department",
    avg_min=3,
    classes=(
        depression("D", "Depression"),
        depression("DD", "Deep depression", 2)._replace(colour="#4fb8a0"),
        StormClass("CS", "Cyclonic storm", STORM, FROM_34, 3, 34),
        StormClass("SCS", "Severe cyclonic storm", STORM, FROM_48, 4, 48),
        StormClass("VSCS", "Very severe cyclonic storm", STORM, FROM_64, 5, 64),
        StormClass("SCS(H)", "Severe cyclonic storm, hurricane core", STORM, FROM_64, 5, 64),
        StormClass("ESCS", "Extremely severe cyclonic storm", STORM, SEVERE, 6, 90),
        StormClass("SuCS", "Super cyclonic storm", STORM, EXTREME, 7, 120),
        other("L", "Low"),
    ),
    zone="IST",
    utc_offset_h=5.5,
    first_wind_season=1982,
    strengths=(
        ("Severe cyclonic storm", 48),
        ("Very severe cyclonic storm", 64),
        ("Super cyclonic storm", 120),
    ),
)

MFR = Agency(
    code="MFR",
    name="Météo-France La Réunion",
    avg_min=10,
    classes=(
        depression("2"),
        StormClass("3", "Tropical storm", STORM, FROM_34, 2, 34),
        StormClass("4", "Tropical cyclone", STORM, FROM_64, 3, 64),
        StormClass("7", "Subtropical cyclone", SUBTROPICAL, BROWN),
        extratropical("5"),
        other("1", "Disturbance"),
        other("6", "Dissipating"),
        other("8", "Over land", by_wind=True),
        other("9", "Not classified", by_wind=True),
        other("99", "Not classified", by_wind=True),
    ),
    area_kind=QUADRANTS,
    isotachs_kt=(34, 50, 64),
    records_rmw=True,
    first_wind_season=1977,
    first_radii_season=2004,
    strengths=(("Severe tropical storm", 48), ("Tropical cyclone", 64)),
)

_AUSTRALIAN_STRENGTHS = (
    ("Category 2", 48),
    ("Category 3", 64),
    ("Category 4", 86),
    ("Category 5", 108),
)

BOM = Agency(
    code="BOM",
    name="Australian Bureau of Meteorology",
    avg_min=10,
    classes=(
        depression("20", "Tropical low"),
        # With gales in two quadrants or fewer, BoM neither names nor counts it as a cyclone.
        StormClass("21", "Tropical low with gales", DEPRESSION, "#4fb8a0", 2),
        StormClass("30", "Tropical cyclone", STORM, FROM_34, 3, 34),
        StormClass("40", "Severe tropical cyclone", STORM, FROM_64, 4, 64, by_wind=True),
        StormClass("70", "Subtropical, no gales", SUBTROPICAL, OCHRE),
        StormClass("71", "Subtropical, with gales", SUBTROPICAL, BROWN),
        StormClass("72", "Subtropical cyclone", SUBTROPICAL, OCHRE),
        extratropical("50", "Extratropical, no gales"),
        extratropical("51", "Extratropical, with gales"),
        extratropical("52"),
        other("10", "Disturbance"),
        other("60", "Dissipating"),
        other("80", "Over land, no gales"),
        other("81", "Over land, with gales", by_wind=True),
        other("91", "Monsoon low"),
    ),
    area_kind=QUADRANTS,
    isotachs_kt=(34, 50, 64),
    records_rmw=True,
    radii_note="BoM's radii are the mean reach in each quadrant, not the farthest.",
    first_wind_season=1973,
    first_radii_season=2004,
    strengths=_AUSTRALIAN_STRENGTHS,
)

FMS = Agency(
    code="FMS",
    name="Fiji Meteorological Service",
    avg_min=10,
    classes=(
        depression("0"),
        StormClass("1", "Category 1", STORM, FROM_34, 2, 34),
        StormClass("2", "Category 2", STORM, FROM_48, 3, 48),
        StormClass("3", "Category 3", STORM, FROM_64, 4, 64),
        StormClass("4", "Category 4", STORM, SEVERE, 5, 86),
        StormClass("5", "Category 5", STORM, EXTREME, 6, 108),
        other("-1", "Not classified", by_wind=True),
    ),
    first_wind_season=1993,
    strengths=_AUSTRALIAN_STRENGTHS,
)

NZMS = Agency(
    code="NZMS",
    name="Meteorological Service of New Zealand",
    avg_min=10,
    classes=(),
    first_wind_season=1968,
    strengths=_AUSTRALIAN_STRENGTHS,
)
