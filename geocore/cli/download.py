"""``taifu download``."""

from __future__ import annotations

from typing import Any

import click

from ..downloads.addresses import IBTRACS_SETS, SEASONS, TIMEOUT_S, URL_VARIABLES
from ..model.stations import JMA_SHIPS
from ..text.messages import either
from .arguments import at_home
from .terminal import printable, progress_bar


@click.command()
@click.option(
    "--season",
    metavar="YEAR",
    type=click.IntRange(SEASONS[0], SEASONS[-1]),
    help="One season instead of the archive.",
)
@click.option(
    "--ibtracs",
    metavar="SET",
    help=f"A set of IBTrACS instead: {', '.join(IBTRACS_SETS)}.",
)
@click.option(
    "--station",
    metavar="NAME",
    help="The soundings of a station instead, from IGRA: a name in NOAA's list, a WMO number or an "
    f"IGRA id. JMA's ships are {', '.join(dict.fromkeys(each.name for each in JMA_SHIPS))}.",
)
@click.option("-o", "--output", metavar="DIR", default=".", help="The folder to keep it in.")
@click.option(
    "--url",
    help=f"The web folder that holds the files.  [env var: {either(list(URL_VARIABLES.values()))}]",
)
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=TIMEOUT_S,
    show_default=True,
    help="How long to wait for a silent server.",
)
def download(output: str, **options: Any) -> None:
    """Fetch best tracks from JMA or IBTrACS, or soundings from IGRA.

    An earlier copy is replaced only by a whole file of the right kind.

    \b
    Examples:
      taifu download
      taifu download --season 2018 -o data
      taifu download --ibtracs last3years
      taifu download --station Ishigakijima
      taifu download --station "Ryofu Maru"
    """
    from ..jobs import downloading

    with progress_bar("Downloading") as progress:
        path = downloading.download(at_home(output), progress=progress, **options)
    click.echo(f"Wrote {printable(str(path))}")
