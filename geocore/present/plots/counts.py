"""Storms by season and by month, as bar charts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...layers.layer import Layer
from ...model.catalog import Catalog
from ...model.partial_seasons import counted_partial_seasons
from ...selection.values import MONTHS
from ..presentation import PLAIN, Presentation
from ..symbology import INK
from .fonts import can_draw, drawable, set_fonts
from .page import BLUE, FAINT, credit_for, new_page, tidy_panel

_PARTIAL: dict[str, Any] = {"width": 0.8, "color": "white", "edgecolor": BLUE, "hatch": "////"}


def bar_charts(
    counts: Layer, catalog: Catalog, basis: Sequence[str], presentation: Presentation = PLAIN
) -> Figure:
    presentation = drawable(presentation)
    tr = presentation.tr
    columns, has_means = counts.columns, bool(counts.means)
    sources = catalog.storms.credited or [agency.name for agency in catalog.storm_agencies]
    credit = credit_for(sources, presentation)
    figure = new_page(_title(counts, presentation), list(map(tr, basis)), (8.5, 6.4), credit)
    margins = {"left": 0.085, "right": 0.975, "top": 0.82, "bottom": 0.09, "hspace": 0.32}
    by_season, by_month = figure.subplots(2, gridspec_kw=margins)

    seasons = columns["season"]
    by_season.bar(seasons, columns["total"], width=0.8, color=BLUE)
    partial = counted_partial_seasons(catalog.coverage)
    is_partial = np.isin(seasons, [each.season for each in partial])
    if is_partial.any():
        label = tr("Season that may be incomplete")
        by_season.bar(seasons[is_partial], columns["total"][is_partial], label=label, **_PARTIAL)
    by_season.set_ylabel(tr("Storms in the season"))
    if len(seasons):
        margin = max(0.8, 4 - len(seasons) / 2)
        by_season.set_xlim(seasons[0] - margin, seasons[-1] + margin)
    if len(seasons) <= 14:
        by_season.set_xticks(seasons, [f"{season:.0f}" for season in seasons])
    by_season.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    if has_means:
        mean = counts.means["total"]
        label = tr("Mean: {count} a season").format(count=f"{mean:.1f}")
        by_season.axhline(mean, color=INK, linewidth=1, label=label)
    if has_means or is_partial.any():
        by_season.legend(
            loc="lower right", bbox_to_anchor=(1, 0.97), ncol=2, frameon=False, fontsize=8.5
        )

    heights = np.array([counts.means.get(month, columns[month].sum()) for month in MONTHS])
    bars = by_month.bar([tr(month.title()) for month in MONTHS], heights, width=0.7, color=BLUE)
    numbers = [
        "" if not height else "<0.1" if height < 0.05 else f"{height:.{int(has_means)}f}"
        for height in heights
    ]
    by_month.bar_label(bars, numbers, padding=2, fontsize=8.5, color=FAINT)
    by_month.set_ylabel(tr("Mean storms in the month") if has_means else tr("Storms in the month"))
    by_month.yaxis.set_major_locator(MaxNLocator(6, integer=not has_means, steps=[1, 2, 5, 10]))
    # The mean of basins that cover different seasons can lie above every bar.
    totals = np.append(columns["total"], counts.means.get("total", 0))
    for axes, values in ((by_season, totals), (by_month, heights)):
        axes.set_ylim(0, 1.12 * values.max(initial=0) or 1)
        tidy_panel(axes, grid="y")
    return set_fonts(figure, presentation)


def _title(counts: Layer, presentation: Presentation) -> str:
    tr = presentation.tr
    names, within_km = counts.question.site_names, counts.question.within_km
    if within_km is None:
        return tr("Storms formed")
    if len(names) > 1:
        return tr("Approaches to any of {count} sites").format(count=f"{len(names):,}")
    if names and can_draw(names[0]) and len(names[0]) <= (36 if names[0].isascii() else 24):
        return tr("Approaches to {site}").format(site=names[0])
    return tr("Approaches to the site")
