"""The closed collections from which IBTrACS has its oldest storms."""

from .model import (
    FROM_34,
    FROM_48,
    SEVERE,
    STORM,
    Agency,
    StormClass,
    depression,
    extratropical,
    other,
    tropical,
)
from .united_states import HURRICANE, NON_TROPICAL_CLASSES, TROPICAL_CLASSES

COLLECTIONS = (
    Agency("DS824", "NCAR data set 824.1", 1, (tropical("TC"),), first_wind_season=1851),
    Agency(
        "TD9636",
        "NCDC tape deck 9636",
        1,
        (
            depression("1"),
            StormClass("2", "Tropical storm", STORM, FROM_34, 2, 34),
            StormClass("3", "Reaching hurricane force", STORM, FROM_48, 3),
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
            StormClass("MH", "Major hurricane", STORM, SEVERE, 5, 96),
            *NON_TROPICAL_CLASSES,
            other("TW", "Tropical wave"),
        ),
        first_wind_season=1851,
    ),
)
