"""The agencies of the Indian Ocean and the South Pacific, with their classes as in IBTrACS."""

from .model import QUADRANTS, Agency, depression, extratropical, other, storm, subtropical

IMD = Agency(
    code="IMD",
    name="India Meteorological Department",
    avg_min=3,
    classes=(
        depression("D", "Depression"),
        depression("DD", "Deep depression", 2),
        storm("CS", "Cyclonic storm", 3, 34),
        storm("SCS", "Severe cyclonic storm", 4, 48),
        storm("VSCS", "Very severe cyclonic storm", 5, 64),
        storm("SCS(H)", "Severe cyclonic storm, hurricane core", 5, 64),
        storm("ESCS", "Extremely severe cyclonic storm", 6, 90),
        storm("SuCS", "Super cyclonic storm", 7, 120),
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
        storm("3", "Tropical storm", 2, 34),
        storm("4", "Tropical cyclone", 3, 64),
        subtropical("7", "Subtropical cyclone"),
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

_CATEGORIES = (("Category 2", 48), ("Category 3", 64), ("Category 4", 86), ("Category 5", 108))

BOM = Agency(
    code="BOM",
    name="Australian Bureau of Meteorology",
    avg_min=10,
    classes=(
        depression("20", "Tropical low"),
        # With gales in two quadrants or fewer, BoM neither names nor counts it as a cyclone.
        depression("21", "Tropical low with gales", 2),
        storm("30", "Tropical cyclone", 3, 34),
        storm("40", "Severe tropical cyclone", 4, 64)._replace(by_wind=True),
        subtropical("70", "Subtropical, no gales"),
        subtropical("71", "Subtropical, with gales"),
        subtropical("72", "Subtropical cyclone"),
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
    radii_note="BoM's radii are the mean reach in each quadrant, not the farthest",
    first_wind_season=1973,
    first_radii_season=2004,
    strengths=_CATEGORIES,
)

FMS = Agency(
    code="FMS",
    name="Fiji Meteorological Service",
    avg_min=10,
    classes=(
        depression("0"),
        storm("1", "Category 1", 2, 34),
        storm("2", "Category 2", 3, 48),
        storm("3", "Category 3", 4, 64),
        storm("4", "Category 4", 5, 86),
        storm("5", "Category 5", 6, 108),
        other("-1", "Not classified", by_wind=True),
    ),
    first_wind_season=1993,
    strengths=_CATEGORIES,
)

NZMS = Agency(
    code="NZMS",
    name="Meteorological Service of New Zealand",
    avg_min=10,
    classes=(),
    first_wind_season=1968,
    strengths=_CATEGORIES,
)
