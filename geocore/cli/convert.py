"""``taifu convert`` and ``taifu demo``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Callable

import click

from ..about import SAMPLE
from . import options
from .terminal import progress_bar, report, warn

if TYPE_CHECKING:
    from ..catalog import Catalog


@click.command()
@options.reads_files
@options.out("A name ending in .gpkg, .shp, .geojson, .fgb or .csv.", required=True)
@click.option(
    "--layers",
    metavar="A,B",
    help="Only these of tracks, segments, fixes, wind_areas, swaths, launches, levels.",
)
@options.longitudes
@options.overwrite
@click.option(
    "--engine",
    type=click.Choice(["pyogrio", "fiona"]),
    default="pyogrio",
    show_default=True,
    help="The library that writes.",
)
def convert(
    load: Callable[[], Catalog],
    output: Path,
    layers: str | None,
    longitudes: int,
    overwrite: bool,
    engine: str,
) -> None:
    """Write storms and launches as styled layers.

    A GeoPackage holds all layers; other formats give a file for each, such as out_tracks.shp.

    \b
    Examples:
      taifu convert bst_all.zip -o storms.gpkg
      taifu convert bst_all.zip --season 2018 --layers tracks,swaths -o 2018.shp
      taifu convert bst_all.zip --bbox 170,0,-170,40 --longitudes 360 -o dateline.gpkg
    """
    from ..export.outputs import write_data
    from ..layers.fields import layer_names

    options.as_usage(layer_names, layers)
    target = options.to_output(output, overwrite, engine)
    catalog = load()
    warn(catalog.problems)
    with progress_bar("Writing") as progress:
        written = write_data(catalog, target, layers, longitudes, progress)
    report(written)


@click.command()
@options.out("Where to write.", default="demo.gpkg", show_default=True)
@options.overwrite
def demo(output: Path, overwrite: bool) -> None:
    """Convert the bundled sample, an invented season.

    \b
    Example:
      taifu demo
    """
    from ..catalog import Catalog
    from ..export.outputs import write_data

    report(write_data(Catalog.read([SAMPLE]), options.to_output(output, overwrite)))
    click.echo("These storms and launches are invented. Drop the file on QGIS to see the map.")
