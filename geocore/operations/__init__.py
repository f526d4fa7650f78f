"""All that the command, the library and the plugin do: open, filter, run a job, and plot.

It loads without Shapely, so that the plugin can explain when that is missing.
"""

from ..agencies import AGENCIES, IBTRACS, credit_of
from ..catalog import Catalog
from ..designations import DISASTER_NAMES, storm_matcher
from ..export.drivers import DRIVERS, SHAPEFILE, Driver, Output, Written
from ..export.pictures import save_figure
from ..formats.geopackage import load as read_stored
from ..formats.reading import read
from ..formats.registry import FORMATS, suffixes, titles
from ..formats.sources import looks_like_ours
from ..formats.text import search_words
from ..layers.listings import launch_list, storm_list
from ..lookup import preliminary, searched
from ..plots.choose import plot
from ..presentation import Presentation
from ..progress import Progress, part
from ..records import storm_title
from ..selection import Filters
from ..stations import JMA_SHIPS, SeveralStations, Station
from .cyclones import storm_names, tracks_of_cyclone
from .figures import chart_counts, counts_chart, track_map
from .jobs import Result, run
from .launches import with_launches
from .reports import basis_of, findings, save_table, table_text, worst_first

__all__ = [
    "AGENCIES",
    "DISASTER_NAMES",
    "DRIVERS",
    "FORMATS",
    "IBTRACS",
    "JMA_SHIPS",
    "SHAPEFILE",
    "Catalog",
    "Driver",
    "Filters",
    "Output",
    "Presentation",
    "Progress",
    "Result",
    "SeveralStations",
    "Station",
    "Written",
    "basis_of",
    "chart_counts",
    "counts_chart",
    "credit_of",
    "findings",
    "launch_list",
    "looks_like_ours",
    "part",
    "plot",
    "preliminary",
    "read",
    "read_stored",
    "run",
    "save_figure",
    "save_table",
    "search_words",
    "searched",
    "storm_list",
    "storm_matcher",
    "storm_names",
    "storm_title",
    "suffixes",
    "table_text",
    "titles",
    "track_map",
    "tracks_of_cyclone",
    "with_launches",
    "worst_first",
]
