"""``taifu download``."""

from __future__ import annotations

import click

from .. import downloads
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
    "-o",
    "--output",
    metavar="DIR",
    default=".",
    help="The folder to keep it in.",
)
@click.option(
    "--url",
    help="The web folder that holds the files.  "
    f"[env var: {downloads.URL_VARIABLE} or {downloads.IBTRACS_URL_VARIABLE}]",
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
    season: int | None, ibtracs: str | None, output: str, url: str | None, timeout: float
) -> None:
    """Fetch best tracks from JMA, or those of all agencies from IBTrACS.

    An earlier copy is replaced only by a file that reads as a whole best track.

    \b
    Examples:
      taifu download
      taifu download --season 2018 -o data
      taifu download --ibtracs last3years
    """
    with progress_bar("Downloading") as progress:
        path = downloads.download(
            at_home(output),
            season=season,
            ibtracs=ibtracs,
            url=url,
            timeout=timeout,
            progress=progress,
        )
    click.echo(f"Wrote {printable(str(path))}")
