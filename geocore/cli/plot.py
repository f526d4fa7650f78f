"""``taifu plot``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Callable

import click

from . import arguments
from .terminal import printable, warn

if TYPE_CHECKING:
    from ..operations import Catalog


@click.command()
@arguments.reads_files
@click.option("--launch", metavar="ID", help="A launch's id, as 'taifu info' lists it.")
@arguments.out("A name ending in .png, .svg or .pdf.", required=True)
@arguments.overwrite
def plot(load: Callable[[], Catalog], launch: str | None, output: Path, overwrite: bool) -> None:
    """Draw a storm's intensity over time, or a launch's skew-T log-p diagram.

    \b
    Examples:
      taifu plot bst_all.zip --storm 199119 -o mireille.png
      taifu plot 200827.AER --launch JGQH-20200827T1130 -o sounding.png
    """
    from .. import operations
    from ..export.pictures import picture_format

    arguments.as_usage(picture_format, output)
    if launch and click.get_current_context().params["storm"]:
        raise click.UsageError("Give either --storm ID or --launch ID.")
    catalog = load()
    warn(catalog.problems)
    operations.save_figure(operations.plot(catalog, None, launch), output, overwrite, catalog.paths)
    click.echo(f"Wrote {printable(str(output))}")
