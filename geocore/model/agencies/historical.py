"""The closed collections from which IBTrACS has its oldest storms."""

from .model import Agency, depression, extratropical, other, storm, tropical
from .united_states import HURRICANE, NON_TROPICAL_CLASSES, TROPICAL_CLASSES

COLLECTIONS = (
    Agency("DS824", "NCAR data set 824.1", 1, (tropical("TC"),), first_wind_season=1851),
    Agency(
        "TD9636",
        "NCDC tape deck 9636",
        1,
        (
            depression("1"),
            storm("2", "Tropical storm", 2, 34),
            storm("3", "Reaching hurricane force", 3, 48)._replace(least_kt=None),
            HURRICANE._replace(status="4"),
            extratropical("5"),
            other("0", "Disturbance"),
            other("6", "Dissipating"),
            other("7", "Not classified", by_wind=True),
        ),
        first_wind_season=1842,
    ),
    Agency("TD9635", "NCDC tape deck 9635", 1, (), first_wind_season=1945),
    Agency(
        "NEUMANN",
        "Neumann's Southern Hemisphere tracks",
        10,
        (tropical("TC"), extratropical("EX"), other("MM", "Not classified", by_wind=True)),
        first_wind_season=1960,
    ),
    Agency(
        "MLC",
        "Chenoweth's North Atlantic tracks",
        1,
        (
            *TROPICAL_CLASSES,
            HURRICANE,
            storm("MH", "Major hurricane", 5, 96),
            *NON_TROPICAL_CLASSES,
            other("TW", "Tropical wave"),
        ),
        first_wind_season=1851,
    ),
)
