"""``taifu info``."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import plural
from . import arguments
from .terminal import as_records, cell, print_table, prints_all, say, warn

if TYPE_CHECKING:
    from ..operations import Catalog

_MOST_LISTED = 100


@click.command()
@arguments.reads_files
@arguments.as_json
def info(load: Callable[[], Catalog], as_json: bool) -> None:
    """Show what the files hold, and their problems.

    \b
    Examples:
      taifu info bst_all.zip --season 2018
      taifu info 200827.AER --json
    """
    from ..layers.listings import headlines

    catalog = load()
    if as_json:
        click.echo(json.dumps(_as_data(catalog), indent=1))
        return
    warn(catalog.problems)
    lists = (catalog.storms, _print_storms), (catalog.soundings, _print_launches)
    for headline, (records, print_list) in zip(headlines(catalog), lists):
        if len(records) > _MOST_LISTED and not prints_all():
            say(f"{headline}. To list them, choose fewer (--season, --name) or use --all.")
        elif len(records):
            print_list(headline, catalog)
    files = dict.fromkeys(source.partition("/")[0] for source in catalog.sources)
    say(f"{plural(len(catalog.problems), 'warning')} in {', '.join(files)}")


def _print_storms(headline: str, catalog: Catalog) -> None:
    from ..agencies import averaging_of
    from ..operations import storm_list

    listing, agencies = storm_list(catalog), catalog.storm_agencies
    columns = listing.columns
    landfalls = listing.schema.field("landfalls").label.partition(",")[0].replace(" ", "\n", 1)
    shown = {
        "Storm": "storm_id",
        "Name": "name",
        **({"Agency": "agency"} if len(agencies) > 1 else {}),
        "Start (UTC)": "t_start",
        ">Fixes": "n_fixes",
        "Peak": "peak_code",
        ">hPa": "min_hpa",
        ">kt": "max_kt",
        f">{landfalls}": "landfalls",
    }
    print_table(headline, list(shown), zip(*(map(cell, columns[name]) for name in shown.values())))
    classes = dict.fromkeys(
        pair for pair in zip(columns["peak_code"], columns["peak_class"]) if pair[0]
    )
    key = [f"{code}: {words}" for code, words in classes]
    means = [averaging_of([each]) + f" ({each.code})" * (len(agencies) > 1) for each in agencies]
    say(". ".join([*key, f"Winds: {', '.join(means)}."]) + "\n")


def _print_launches(headline: str, catalog: Catalog) -> None:
    from ..operations import launch_list

    columns = launch_list(catalog).columns
    shown = {
        "Launch": "launch_id",
        "Ship": "ship",
        ">Latitude": "lat",
        ">Longitude": "lon",
        ">Levels": "n_levels",
        ">Top (hPa)": "top_hpa",
    }
    print_table(headline, list(shown), zip(*(map(cell, columns[name]) for name in shown.values())))


def _as_data(catalog: Catalog) -> dict[str, Any]:
    from ..operations import launch_list, storm_list

    storms, soundings = catalog.storms, catalog.soundings
    return {
        "sources": catalog.sources,
        "counts": {
            "storms": len(storms),
            "fixes": int(storms.counts.sum()),
            "launches": len(soundings),
            "levels": int(soundings.counts.sum()),
        },
        "storms": storm_list(catalog).rows(),
        "launches": launch_list(catalog).rows(),
        "problems": as_records(catalog.problems),
    }
