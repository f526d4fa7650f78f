"""The filters, and the options that several jobs share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

# The kinds of option. An interface has its own way to ask for each. A FIELD is one of the sites'.
TEXT, NUMBER, SWITCH, SITES, FIELD, LAYERS = "text", "number", "switch", "sites", "field", "layers"
BOX, LINE, POINTS = "box", "line", "points"
FILES = (SITES, LINE)

WITHIN_KM = 300


class Option(NamedTuple):
    name: str  # in Python
    usage: str  # the command's flag, and a word for its value
    label: str  # in QGIS
    help: str  # in the command
    kind: str = TEXT
    default: Any = None
    adds_up: bool = False  # whether it may be given several times
    check: Callable[[Any], object] | None = None  # refuses a value before any file is read
    is_advanced: bool = False  # whether Processing folds it away
    processing_id: str = ""  # if it is not the flag

    @property
    def flag(self) -> str:
        return self.usage.split()[0]

    @property
    def parameter(self) -> str:
        """Its name in Processing."""
        return self.processing_id or self.flag.lstrip("-").replace("-", "_").upper()


FILTERS = (
    Option(
        "season",
        "--season YEARS",
        "Seasons, such as 2018 or 2001-2010",
        "Seasons: 2018, 2001-2010 or 2017,2019.",
        adds_up=True,
    ),
    Option(
        "name",
        "--name NAME",
        "Storm names",
        "A storm's name in any case; several with commas.",
        adds_up=True,
    ),
    Option(
        "storm",
        "--storm ID",
        "Storm numbers, such as 201821 or 1821",
        "A storm's id or number: 201821, 1821; several with commas.",
        adds_up=True,
    ),
    Option(
        "start",
        "--from DAY",
        "First day (UTC), such as 2018-08-01",
        "Storms active on or after this day (UTC): 2018-08-01.",
    ),
    Option("end", "--to DAY", "Last day (UTC)", "Storms active on or before this day (UTC)."),
    Option(
        "month",
        "--month MONTHS",
        "Months, such as 8 or 7-9",
        "Storms active in these months (UTC): 8, 7-9 or 7,9.",
        adds_up=True,
    ),
    Option(
        "min_wind",
        "--min-wind KT",
        "Wind of at least (kt)",
        "Storms whose wind reached this.",
        NUMBER,
    ),
    Option(
        "max_pressure",
        "--max-pressure HPA",
        "Central pressure of at most (hPa)",
        "Storms whose central pressure fell to this.",
        NUMBER,
    ),
    Option(
        "landfall",
        "--landfall",
        "Only storms with a landfall or passage (JMA: Japan)",
        "Storms with a mark for a landfall or passage. JMA marks only those in Japan.",
        SWITCH,
        default=False,
    ),
    Option(
        "bbox",
        "--bbox W,S,E,N",
        "Storms that touch this box: west,south,east,north",
        "Storms that touch this box, which may cross 180°.",
        is_advanced=True,
    ),
    Option(
        "agency",
        "--agency CODE",
        "Agencies, such as JMA",
        "Tracks by this agency: JMA, JTWC, NHC, CMA and others; all for every track of IBTrACS.",
        adds_up=True,
        is_advanced=True,
    ),
    Option(
        "basin",
        "--basin CODE",
        "Basins, such as WP",
        "Storms of this basin: WP, EP, NA, NI, SI, SP or SA.",
        adds_up=True,
        is_advanced=True,
    ),
    Option(
        "near_storm_km",
        "--near-storm KM",
        "Only launches this near a storm's centre (km)",
        "Launches made this near the centre of a selected storm.",
        NUMBER,
    ),
    Option(
        "issued",
        "--issued TIME",
        "Only bulletins issued by (UTC), such as 2024-08-28 01:00",
        "JMA's bulletins sent by this time (UTC): 2024-08-28T01:00.",
        is_advanced=True,
    ),
)

SITE_OPTIONS = (
    Option(
        "sites",
        "--sites FILE",
        "Sites: a layer, a CSV file or a workbook",
        "A .csv or .xlsx table (name,lon,lat), or a layer of points, lines or polygons.",
        SITES,
    ),
    Option(
        "name_field",
        "--name-field FIELD",
        "Field with the sites' names",
        "The column that names the sites.",
        FIELD,
    ),
    Option(
        "within_km",
        "--within KM",
        "Distance that counts as an approach (km)",
        "How near a centre must come to count.",
        NUMBER,
        WITHIN_KM,
    ),
)
CELL = Option("cell_deg", "--cell DEG", "Cell size (°)", "The side of a cell.", NUMBER)


def _check_extent(value: Any) -> None:
    from ..selection.values import extent

    extent(value)


EXTENT = Option(
    "extent",
    "--extent W,S,E,N",
    "Extent of the grid",
    "Only this box, in degrees. It may cross 180°.",
    BOX,
    check=_check_extent,
    processing_id="GRID_EXTENT",  # EXTENT filters the storms
)
