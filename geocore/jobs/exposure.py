"""What each storm did at each site."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

from ..model.agencies import isotachs_of
from ..text.messages import phrase
from .basis import ESTIMATES
from .job import Job
from .options import SITE_OPTIONS
from .printed import Printed, Table, cells, storm_titles, worst_first
from .summary import MOST_SITES, SUMMARY

if TYPE_CHECKING:
    from .running import Result

_MOST_ROWS = 3000  # that are printed


def _tables(result: Result, prints_all: bool) -> Printed:
    exposure, catalog = result.layers["exposure"], result.catalog
    is_long = len(exposure) > _MOST_ROWS or len(result.layers["summary"]) > MOST_SITES
    if is_long and not prints_all:
        yield phrase(
            "The {count} rows of single storms are left out; --all or -o gives them.\n",
            count=f"{len(exposure):,}",
        )
        return
    shown = {
        ">Peak\nwind\nm/s*": ("peak_ms", ".1f"),
        ">Lowest\nhPa*": ("low_hpa", ".0f"),
        ">Closest\nkm": ("min_km", ".0f"),
        "Closest (UTC)": ("t_closest", ""),
        ">Centre\nhPa": ("pres_hpa", "g"),
        **{
            f">Hours\nin\n{kt} kt": (f"hours{kt}", ".1f")
            for kt in isotachs_of(catalog.storm_agencies)
        },
    }
    sites = exposure.columns["site"]  # the rows come site by site
    for site, rows in itertools.groupby(range(len(sites)), lambda row: sites[row]):
        storms = worst_first(exposure.take(list(rows)))
        titles = storm_titles(storms.columns["storm_id"], storms.columns["name"], catalog)
        yield Table(site, ["Storm", *shown], zip(titles, *cells(storms, shown)))


EXPOSURE = Job(
    "exposure",
    "Exposure of sites",
    "List the storms that came near each site or blew over it.\n\nA row has the peak wind and "
    f"lowest pressure, the closest approach, and the hours in each wind area. {ESTIMATES}",
    examples=(
        "bst_all.zip --site 135.24,34.43 --season 2018",
        "bst_all.zip --sites ports.csv --within 150 -o exposure.gpkg",
    ),
    options=SITE_OPTIONS,
    layers=("exposure",),
    needs_sites=True,
    counts_cyclones_once=False,
    basis=SUMMARY.basis,
    table=_tables,
    overview=SUMMARY,
)
