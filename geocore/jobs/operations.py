"""All that the command, the library and the plugin do: open, filter, run a job, and plot.

It loads without Shapely, so that the plugin can explain when that is missing.
"""

from ..export.drivers import DRIVERS, Output, Written
from ..export.pictures import save_figure
from ..formats.reading import read
from ..formats.registry import FORMATS, suffixes, titles
from ..formats.sources import looks_like_ours
from ..geopackage.reading import load as read_stored
from ..layers.listings import launch_list, storm_list
from ..model.agencies import AGENCIES, IBTRACS, credit_of
from ..model.catalog import Catalog
from ..model.records import storm_title
from ..model.stations import JMA_SHIPS, SeveralStations, Station
from ..present.plots.choose import plot
from ..present.presentation import Presentation
from ..progress import Progress, part
from ..selection.designations import DISASTER_NAMES, storm_matcher
from ..selection.filters import Filters
from ..selection.lookup import preliminary, searched
from ..selection.selecting import select
from ..text.decoding import search_words
from .cyclones import storm_names, tracks_of_cyclone
from .figures import chart_counts, counts_chart, track_map
from .launches import with_launches
from .reports import basis_of, findings, save_table, table_text, worst_first
from .running import Result, run

__all__ = [
    "AGENCIES",
    "DISASTER_NAMES",
    "DRIVERS",
    "FORMATS",
    "IBTRACS",
    "JMA_SHIPS",
    "Catalog",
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
    "select",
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
