"""Figures of a whole catalog. Matplotlib is first imported when one is drawn."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import TaifuError
from ..export.drivers import Output, Written
from ..export.pictures import save_figure
from ..layers.layer import Layer
from ..model.catalog import Catalog
from ..present.presentation import PLAIN, Presentation
from ..progress import Progress, silent
from . import options
from .reports import basis_of
from .running import Result, run

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def counts_chart(counts: Layer, catalog: Catalog, presentation: Presentation = PLAIN) -> Figure:
    from ..present.plots.counts import bar_charts

    return bar_charts(counts, catalog, basis_of(counts, catalog), presentation)


def chart_counts(
    catalog: Catalog,
    given: Mapping[str, Any],
    output: Output,
    presentation: Presentation,
    progress: Progress = silent,
) -> Result:
    """Runs the job ``counts``, and saves its bar chart."""
    result = run(options.COUNTS, catalog, given, progress=progress)
    sites = given.get("sites")
    inputs = [*catalog.paths, *([Path(sites)] if isinstance(sites, (str, os.PathLike)) else [])]
    chart = counts_chart(result.layers["counts"], catalog, presentation)
    save_figure(chart, output.path, output.overwrite, inputs)
    return result._replace(written=Written([output.path], {}, [], []))


def track_map(catalog: Catalog, presentation: Presentation = PLAIN) -> Figure:
    """A map of the storms, with as much detail as their number allows."""
    from ..present.plots.maps import draw_map

    if not len(catalog.storms):
        raise TaifuError("there are no storms to map. Give a best track, or loosen the filters")
    return draw_map(catalog, presentation)
