"""``taifu info``."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import plural
from . import options
from .terminal import cell, print_table, printable, warn

if TYPE_CHECKING:
    from ..catalog import Catalog

_STORMS_LISTED = 100


@click.command()
@options.reads_files
@click.option("--json", "as_json", is_flag=True, help="Print everything as JSON.")
def info(load: Callable[[], Catalog], as_json: bool) -> None:
    """Show what the files hold, and their problems.

    \b
    Examples:
      taifu info bst_all.zip --season 2018
      taifu info 200827.AER --json
    """
    catalog = load()
    if as_json:
        click.echo(json.dumps(_as_data(catalog), indent=1))
        return
    warn(catalog.problems)
    _print_storms(catalog)
    _print_launches(catalog)
    click.echo(
        printable(f"{plural(len(catalog.problems), 'warning')} in {', '.join(catalog.sources)}")
    )


def _print_storms(catalog: Catalog) -> None:
    from ..analysis.seasons import Seasons, spans
    from ..formats.jma.codes import GRADES
    from ..layers.summaries import storm_summary

    storms = catalog.storms
    if not len(storms):
        return
    fixes = plural(len(storms.owner), "fix", "fixes")
    title = f"{plural(len(storms), 'storm')} of {spans(Seasons.of(storms).all)}, {fixes}"
    if len(storms) > _STORMS_LISTED:
        click.echo(f"{title}. To list them, choose fewer (--season, --name) or use --json.")
        return
    columns: dict[str, Any] = storm_summary(storms)
    columns["peak_grade"] = [GRADES.get(grade) for grade in columns["peak_grade"]]
    shown = {
        "Storm": "storm_id",
        "Name": "name",
        "Start (UTC)": "t_start",
        ">Fixes": "n_fixes",
        "Peak": "peak_grade",
        ">hPa": "min_hpa",
        ">kt": "max_kt",
        ">Landfalls": "landfalls",
    }
    print_table(title, list(shown), zip(*(map(cell, columns[name]) for name in shown.values())))


def _print_launches(catalog: Catalog) -> None:
    from ..layers.summaries import launch_summary

    soundings = catalog.soundings
    if not len(soundings):
        return
    columns = launch_summary(soundings)
    shown = {
        "Launch": "launch_id",
        "Ship": "ship",
        ">Latitude": "lat",
        ">Longitude": "lon",
        ">Levels": "n_levels",
        ">Top (hPa)": "top_hpa",
    }
    title = (
        f"{plural(len(soundings), 'launch', 'launches')}, {plural(len(soundings.owner), 'level')}"
    )
    print_table(title, list(shown), zip(*(map(cell, columns[name]) for name in shown.values())))


def _as_data(catalog: Catalog) -> dict[str, Any]:
    from ..layers.summaries import launch_summary, storm_summary, to_rows

    storms, soundings = catalog.storms, catalog.soundings
    keys = ("file", "line", "column", "field", "message")
    return {
        "sources": catalog.sources,
        "counts": {
            "storms": len(storms),
            "fixes": len(storms.owner),
            "launches": len(soundings),
            "levels": len(soundings.owner),
        },
        "storms": to_rows("tracks", storm_summary(storms)),
        "launches": to_rows("launches", launch_summary(soundings)),
        "problems": [{key: getattr(each, key) for key in keys} for each in catalog.problems],
    }
