"""``taifu download``."""

from __future__ import annotations

from pathlib import Path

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
    "-o",
    "--output",
    metavar="DIR",
    default=".",
    help="The folder to keep it in.",
)
@click.option(
    "--url",
    envvar=downloads.URL_VARIABLE,
    show_envvar=True,
    default=downloads.JMA_URL,
    help="The web folder that holds the files.",
)
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=downloads.TIMEOUT_S,
    show_default=True,
    help="How long to wait for a silent server.",
)
def download(season: int | None, output: str, url: str, timeout: float) -> None:
    """Fetch best tracks from JMA.

    An earlier copy is replaced only by a file that reads as a whole best track.

    \b
    Examples:
      taifu download
      taifu download --season 2018 -o data
    """
    with progress_bar("Downloading") as progress:
        path = downloads.fetch_into(Path(at_home(output)), season, url, timeout, progress)
    click.echo(f"Wrote {printable(str(path))}")
