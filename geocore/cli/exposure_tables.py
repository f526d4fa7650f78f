"""Exposure as tables on the terminal."""

from __future__ import annotations

import click
import numpy as np

from ..analysis.seasons import Seasons
from ..analysis.site_summary import SiteSummary, summarise
from ..errors import plural
from ..layers.layer import Layer
from ..records import Columns, storm_title, take
from ..sites.model import Sites
from .terminal import cell, print_table

_MOST_ROWS = 3000
_COLUMNS = {
    ">km": ("min_km", ".0f"),
    "Closest (UTC)": ("t_closest", ""),
    ">hPa": ("pres_hpa", "g"),
    ">kt": ("wind_kt", "g"),
    ">h in 30 kt": ("hours30", ".1f"),
    ">h in 50 kt": ("hours50", ".1f"),
}
_RATES = [f">{kt} kt\n{what}\n/season" for what in ("hits", "hours") for kt in (30, 50)]


def print_exposure(layer: Layer, sites: Sites, seasons: Seasons) -> None:
    # The rows come site by site.
    place = {name: index for index, name in enumerate(sites.names)}
    bounds = np.searchsorted([place[name] for name in layer.columns["site"]], range(len(place) + 1))
    summaries = []
    for name, start, end in zip(sites.names, bounds, bounds[1:]):
        rows = take(layer.columns, slice(start, end))
        if end > start and len(layer) <= _MOST_ROWS:
            _print_storms(name, rows)
        summaries.append([name, *_summary_cells(summarise(rows, seasons))])
    print_table(
        f"Summary over {plural(len(seasons.all), 'season')}, {len(seasons.with_radii)} with radii",
        ["Site", ">Storms", ">Storms\n/season", *_RATES, "Worst storm"],
        summaries,
    )
    if len(layer) > _MOST_ROWS:
        click.echo(f"The {len(layer):,} rows behind this are too many to print; -o writes them.")
    click.echo("Wind areas are JMA's analysis of where such winds could blow, not measurements.")


def _print_storms(site: str, rows: Columns) -> None:
    columns = ([cell(value, spec) for value in rows[name]] for name, spec in _COLUMNS.values())
    titles = map(storm_title, rows["storm_id"], rows["name"])
    print_table(site, ["Storm", *_COLUMNS], zip(titles, *columns))


def _summary_cells(total: SiteSummary) -> list[str]:
    rates = (total.storms_a_season, *total.hits_a_season.values(), *total.hours_a_season.values())
    return [str(total.storms), *(cell(rate, ".2f") for rate in rates), cell(total.worst)]
