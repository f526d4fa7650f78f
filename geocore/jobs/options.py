"""The jobs, filters and defaults that the command, the library and Processing all offer.

The command and Processing are built from these rows. Nothing heavy is imported, for ``--help``.
"""

from __future__ import annotations

from typing import Any, NamedTuple

# The kinds of option. An interface has its own way to ask for sites, and for a choice of layers.
TEXT, NUMBER, SWITCH, SITES, LAYERS = "text", "number", "switch", "sites", "layers"

WITHIN_KM = 300
CLIMATE_CELL_DEG, FOOTPRINT_CELL_DEG = 1, 0.1
POSITION_STEP = "1h"


class Option(NamedTuple):
    name: str  # in Python
    flag: str
    kind: str
    metavar: str
    label: str  # in QGIS
    help: str  # in the command
    default: Any = None
    adds_up: bool = False  # whether it may be given several times

    @property
    def parameter(self) -> str:
        """Its name in Processing."""
        return self.flag.lstrip("-").replace("-", "_").upper()


class Job(NamedTuple):
    name: str  # of the command
    method: str  # of a Dataset
    algorithm: str  # its id in Processing
    title: str
    about: str
    options: tuple[Option, ...]
    examples: tuple[str, ...]


FILTERS = (
    Option(
        "season",
        "--season",
        TEXT,
        "YEARS",
        "Seasons, such as 2018 or 2001-2010",
        "Seasons: 2018, 2001-2010 or 2017,2019.",
        adds_up=True,
    ),
    Option(
        "name",
        "--name",
        TEXT,
        "NAME",
        "Storm names",
        "A storm's name in any case; several with commas.",
        adds_up=True,
    ),
    Option(
        "storm",
        "--storm",
        TEXT,
        "ID",
        "Storm numbers, such as 201821 or 1821",
        "A storm's id or number: 201821, 1821; several with commas.",
        adds_up=True,
    ),
    Option(
        "start",
        "--from",
        TEXT,
        "DAY",
        "First day (UTC), such as 2018-08-01",
        "Storms active on or after this day (UTC): 2018-08-01.",
    ),
    Option(
        "end", "--to", TEXT, "DAY", "Last day (UTC)", "Storms active on or before this day (UTC)."
    ),
    Option(
        "month",
        "--month",
        TEXT,
        "MONTHS",
        "Months, such as 8 or 7-9",
        "Storms active in these months (UTC): 8, 7-9 or 7,9.",
        adds_up=True,
    ),
    Option(
        "min_wind",
        "--min-wind",
        NUMBER,
        "KT",
        "Wind of at least (kt)",
        "Storms whose wind reached this.",
    ),
    Option(
        "landfall",
        "--landfall",
        SWITCH,
        "",
        "Only storms with a landfall or passage (JMA: Japan)",
        "Storms with a mark for a landfall or passage. JMA marks only those in Japan.",
        default=False,
    ),
    Option(
        "bbox",
        "--bbox",
        TEXT,
        "W,S,E,N",
        "Storms that touch this box: west,south,east,north",
        "Storms that touch this box, which may cross 180°.",
    ),
    Option(
        "agency",
        "--agency",
        TEXT,
        "CODE",
        "Agencies, such as JMA",
        "Tracks by this agency: JMA, JTWC, NHC, CMA and others; all for every track of IBTrACS.",
        adds_up=True,
    ),
    Option(
        "basin",
        "--basin",
        TEXT,
        "CODE",
        "Basins, such as WP",
        "Storms of this basin: WP, EP, NA, NI, SI, SP or SA.",
        adds_up=True,
    ),
    Option(
        "near_storm_km",
        "--near-storm",
        NUMBER,
        "KM",
        "Only launches this near a storm's centre (km)",
        "Launches made this near the centre of a selected storm.",
    ),
)

_SITES = (
    Option(
        "sites",
        "--sites",
        SITES,
        "FILE",
        "Sites: a layer or a CSV file",
        "A CSV file (name,lon,lat), or a layer of points, lines or polygons.",
    ),
    Option(
        "name_field",
        "--name-field",
        TEXT,
        "FIELD",
        "Field with the sites' names",
        "The column that names the sites.",
    ),
    Option(
        "within_km",
        "--within",
        NUMBER,
        "KM",
        "Distance that counts as an approach (km)",
        "How near a centre must come to count.",
        WITHIN_KM,
    ),
)
_CELL = Option("cell_deg", "--cell", NUMBER, "DEG", "Cell size (°)", "The side of a cell.")
_ESTIMATES = (
    "Winds are estimated over open sea from the best track; they are not measurements at the site."
)

CONVERT = Job(
    "convert",
    "to_file",
    "import",
    "Import storms and soundings",
    "Write storms and launches as styled layers.\n\nFiles are known by their content, also inside "
    ".zip and .gz. A GeoPackage holds all layers; other formats give a file for each.",
    (
        Option(
            "layers",
            "--layers",
            LAYERS,
            "A,B",
            "Layers (all, if none is chosen)",
            "Only these of tracks, segments, fixes, wind_areas, swaths, launches, levels, ascents.",
            adds_up=True,
        ),
        Option(
            "step",
            "--step",
            TEXT,
            "TIME",
            "Step of positions between fixes, such as 1h",
            "Add positions and wind areas between fixes: 1h, 10min.",
        ),
    ),
    (
        "bst_all.zip -o storms.gpkg",
        "bst_all.zip --season 2018 --layers tracks,swaths -o 2018.shp",
        "bst_all.zip --storm 201821 --step 1h -o jebi.gpkg",
    ),
)
EXPOSURE = Job(
    "exposure",
    "exposure",
    "exposure",
    "Exposure of sites",
    "List the storms that came near each site or blew over it.\n\nA row has the peak wind and "
    f"lowest pressure, the closest approach, and the hours in each wind area. {_ESTIMATES}",
    _SITES,
    (
        "bst_all.zip --site 135.24,34.43 --season 2018",
        "bst_all.zip --sites ports.csv --within 150 -o exposure.gpkg",
    ),
)
SUMMARY = Job(
    "summary",
    "summary",
    "summary",
    "Summary by site",
    "Rank sites by the storms that reached them.\n\nEach site keeps its shape and columns, and "
    f"gains its yearly rates, its worst storm and the wind of one season in ten. {_ESTIMATES}",
    _SITES,
    (
        "bst_all.zip --sites ports.csv --season 1991-2018",
        "bst_all.zip --sites prefectures.geojson -o prefectures.gpkg",
    ),
)
COUNTS = Job(
    "counts",
    "counts",
    "counts",
    "Storms by season and month",
    "Count storms by season and month.\n\nWithout sites, a storm counts when it reaches 34 kt. "
    "With sites, it counts when it first comes near any of them at that strength, as in JMA's "
    "statistics.",
    _SITES,
    (
        "bst_all.zip --season 1981-2010",
        "bst_all.zip --site 125.28,24.79 --season 1951-2016 -o miyakojima.png",
    ),
)
CLIMATE = Job(
    "climate",
    "climate",
    "climate",
    "Track density",
    "Count storm passages and wind hits on a grid, in total and per year.\n\nA season without a "
    "matching storm still counts as a season. Wind hits are per season with radii.",
    (_CELL._replace(default=CLIMATE_CELL_DEG),),
    ("bst_all.zip --season 1991-2018 --cell 2 -o climate.gpkg",),
)
FOOTPRINT = Job(
    "footprint",
    "footprint",
    "footprint",
    "Wind footprint",
    f"Map the highest wind and lowest pressure of storms on a grid.\n\n{_ESTIMATES}",
    (_CELL._replace(default=FOOTPRINT_CELL_DEG),),
    ("bst_all.zip --storm 201821 -o jebi-wind.gpkg",),
)
JOBS = (CONVERT, EXPOSURE, SUMMARY, COUNTS, CLIMATE, FOOTPRINT)
