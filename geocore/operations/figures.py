"""Figures of a whole catalog. Matplotlib is first imported when one is drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..catalog import Catalog
from ..layers.layer import Layer
from ..presentation import PLAIN, Presentation
from .reports import basis_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def counts_chart(counts: Layer, catalog: Catalog, presentation: Presentation = PLAIN) -> Figure:
    from ..plots.counts import bar_charts

    return bar_charts(counts, catalog, basis_of(counts, catalog), presentation)
