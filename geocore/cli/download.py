"""``taifu download``."""

from __future__ import annotations

import click

from .. import downloads
from ..model.stations import JMA_SHIPS
from .arguments import at_home
from .terminal import printable, progress_bar


@click.command()
@click.option(
    "--season",
    metavar="YEAR",
    type=click.IntRange(1951, 2050),
    help="One season instead of the archive.",
)
@click.option(
    "--ibtracs",
    metavar="SET",
    help=f"A set of IBTrACS instead: {', '.join(downloads.IBTRACS_SETS)}.",
)
@click.option(
    "--station",
    metavar="NAME",
    help="The soundings of a station instead, from IGRA: a name in NOAA's list, a WMO number or an "
    f"IGRA id. JMA's ships are {', '.join(dict.fromkeys(each.name for each in JMA_SHIPS))}.",
)
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    default=".",
    help="The folder to keep it in.",
)
@click.option(
    "--url",
    help="The web folder that holds the files.  "
    f"[env var: {downloads.URL_VARIABLE}, {downloads.IBTRACS_URL_VARIABLE} or "
    f"{downloads.IGRA_URL_VARIABLE}]",
)
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=downloads.TIMEOUT_S,
    show_default=True,
    help="How long to wait for a silent server.",
)
def download(
    season: int | None,
    ibtracs: str | None,
    station: str | None,
    output: str,
    url: str | None,
    timeout: float,
) -> None:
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
    with progress_bar("Downloading") as progress:
        path = downloads.download(
            at_home(output),
            season=season,
            ibtracs=ibtracs,
            station=station,
            url=url,
            timeout=timeout,
            progress=progress,
        )
    click.echo(f"Wrote {printable(str(path))}")
