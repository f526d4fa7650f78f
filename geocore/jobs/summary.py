"""What all storms add up to at each site."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ..model.agencies import isotachs_of
from ..text.messages import phrase
from . import basis
from .job import Job
from .options import SITE_OPTIONS
from .printed import Printed, Table, cells, storm_titles, worst_first

if TYPE_CHECKING:
    from .running import Result

MOST_SITES = 50  # that are printed


def _table(result: Result, prints_all: bool) -> Printed:
    from ..present.presentation import PRELIMINARY_KEY
    from ..selection.lookup import preliminary

    summary, catalog = result.layers["summary"], result.catalog
    isotachs = isotachs_of(catalog.storm_agencies)
    winds = {">Peak\nwind\nm/s*": ("peak_ms", ".1f")}
    if not all(map(math.isnan, summary.columns["ms_10yr"])):
        winds = {">1 season\nin 10\nm/s*": ("ms_10yr", ".1f"), **winds}
    rest = {">Lowest\nhPa*": ("low_hpa", ".0f")}
    if catalog.coverage.picked:
        rest[">Approaches"] = "approaches", "g"
        rest.update({f">{kt} kt\nhits": (f"hits{kt}", "g") for kt in isotachs})
    else:
        rest[">Approaches\na year"] = "appr_yr", ".2f"
        rest.update({f">{kt} kt\nhits\na year": (f"hits{kt}_yr", ".2f") for kt in isotachs})
    sites = worst_first(summary).take(slice(None if prints_all else MOST_SITES))
    worst = storm_titles(sites.columns["peak_storm"], sites.columns["peak_name"], catalog)
    rows = zip(sites.columns["site"], *cells(sites, winds), worst, *cells(sites, rest))
    yield Table(
        phrase("Sites, the most exposed first"), ["Site", *winds, "Worst storm", *rest], rows
    )
    if len(sites) < len(summary):
        yield phrase(
            "These are {shown} of {count} sites; --all or -o gives every one.",
            shown=len(sites),
            count=f"{len(summary):,}",
        )
    yield phrase("* Estimated, over open sea. A sheltered place has much less wind.")
    if preliminary(catalog.storms).any():
        yield basis.sentence(PRELIMINARY_KEY)


SUMMARY = Job(
    "summary",
    "Summary by site",
    "Rank sites by the storms that reached them.\n\nEach site keeps its shape and columns, and "
    f"gains its yearly rates, its worst storm and the wind of one season in ten. {basis.ESTIMATES}",
    examples=(
        "bst_all.zip --sites ports.csv --season 1991-2018",
        "bst_all.zip --sites prefectures.geojson -o prefectures.gpkg",
    ),
    options=SITE_OPTIONS,
    layers=("summary",),
    needs_sites=True,
    needs_whole_seasons=True,
    basis=basis.of(
        basis.seasons_with_radii,
        basis.approaches,
        basis.subtropical_storms,
        basis.radii,
        basis.estimates,
    ),
    table=_table,
)
