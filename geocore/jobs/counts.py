"""How many storms formed, or approached any of the sites, in each season and month."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..text.messages import phrase
from . import basis
from .job import Job, Picture
from .options import SITE_OPTIONS
from .printed import Printed, Table, cells

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..errors import Message
    from ..layers import Layer
    from ..model.catalog import Catalog
    from ..present.presentation import Presentation
    from .running import Result


def _rules(counts: Layer, catalog: Catalog) -> Iterator[Message]:
    from ..model.partial_seasons import counted_partial_seasons

    if counts.question.within_km is None:
        yield phrase("A storm counts when it first reaches 34 kt")
    zones = dict.fromkeys(agency.zone for agency in catalog.storm_agencies)
    yield phrase("Months are in {zone}", zone=", ".join(zones))
    if counts.means and (partial := counted_partial_seasons(catalog.coverage)):
        years = ", ".join(catalog.coverage.spans_in(each.basin, [each.season]) for each in partial)
        yield phrase("The mean leaves out {years}, which may be incomplete", years=years)


def _table(result: Result, prints_all: bool) -> Printed:
    counts = result.layers["counts"]
    season, *others = counts.schema.fields
    shown = {season.label: (season.name, "g"), **{f">{f.label}": (f.name, "g") for f in others}}
    rows = list(zip(*cells(counts, shown)))
    if counts.means:
        rows.append(("Mean", *(f"{mean:.1f}" for mean in counts.means.values())))
    title = phrase("Storms formed") if counts.question.within_km is None else phrase("Approaches")
    yield Table(title, list(shown), rows)


def _bar_chart(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.counts import bar_charts

    return bar_charts(result.layers["counts"], result.catalog, result.basis, presentation)


COUNTS = Job(
    "counts",
    "Storms by season and month",
    "Count storms by season and month.\n\nWithout sites, a storm counts when it reaches 34 kt. "
    "With sites, it counts when it first comes near any of them at that strength, as in JMA's "
    "statistics.",
    examples=(
        "bst_all.zip --season 1981-2010",
        "bst_all.zip --site 125.28,24.79 --season 1951-2016 -o miyakojima.png",
    ),
    options=SITE_OPTIONS,
    layers=("counts",),
    needs_whole_seasons=True,
    basis=basis.of(basis.seasons, basis.approaches, _rules, basis.subtropical_storms),
    table=_table,
    picture=Picture(phrase("Bar chart"), _bar_chart),
    has_geometry=False,
    outputs="A {table_suffixes} table, or a .png, .svg or .pdf bar chart; - prints CSV.",
)
