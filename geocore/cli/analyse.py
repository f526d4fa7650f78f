"""``taifu exposure``, ``taifu climate`` and ``taifu plot``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Callable

import click

from ..errors import Problem
from . import options
from .terminal import printable, progress_bar, report, warn

if TYPE_CHECKING:
    from ..catalog import Catalog


def _positions(
    context: click.Context, option: click.Option, typed: tuple[str, ...]
) -> list[tuple[float, float]]:
    try:
        return [(float(lon), float(lat)) for lon, lat in (text.split(",") for text in typed)]
    except ValueError:
        raise click.BadParameter(
            "give longitude,latitude in degrees, such as 135.24,34.43"
        ) from None


@click.command()
@options.reads_files
@click.option(
    "--site", metavar="LON,LAT", multiple=True, callback=_positions, help="A site, in degrees."
)
@click.option(
    "--sites", type=click.Path(path_type=Path), help="A CSV file (name,lon,lat) or a point layer."
)
@click.option(
    "--within",
    metavar="KM",
    type=click.FloatRange(0),
    default=300,
    show_default=True,
    help="Also list storms whose centre came this near.",
)
@options.out("Write a layer (.gpkg, .shp, .geojson, .fgb, .csv) instead of printing.")
@options.longitudes
@options.overwrite
def exposure(
    load: Callable[[], Catalog],
    site: list[tuple[float, float]],
    sites: Path | None,
    within: float,
    output: Path | None,
    longitudes: int,
    overwrite: bool,
) -> None:
    """Find the storms that came near sites or blew over them.

    A wind area is JMA's analysis of where such winds could blow, not a measurement at the site.

    \b
    Examples:
      taifu exposure bst_all.zip --site 135.24,34.43 --season 2018
      taifu exposure bst_all.zip --sites ports.csv --within 150 -o exposure.gpkg
    """
    from ..export.outputs import write_exposure
    from ..layers import analysis_layers
    from ..sites.given import to_sites
    from .exposure_tables import print_exposure

    if bool(site) == bool(sites):
        raise click.UsageError("Give either --site LON,LAT or --sites FILE.")
    target = output and options.to_output(output, overwrite)
    problems: list[Problem] = []
    places = to_sites(sites or site, problems)
    catalog = load()
    warn(problems + catalog.problems)
    if target:
        with progress_bar("Following storms") as progress:
            written = write_exposure(catalog, target, places, within, longitudes, progress)
        report(written)
    else:
        with progress_bar("Following storms") as progress:
            layer = analysis_layers.exposure(catalog, places, within, -180, progress)
        print_exposure(layer, places, catalog.seasons)


@click.command()
@options.reads_files
@click.option(
    "--cell",
    "cell_deg",
    metavar="DEG",
    type=click.FloatRange(0, min_open=True),
    default=1,
    show_default=True,
    help="The side of a cell.",
)
@options.out("A name ending in .gpkg, .shp, .geojson, .fgb or .csv.", required=True)
@options.longitudes
@options.overwrite
def climate(
    load: Callable[[], Catalog], cell_deg: float, output: Path, longitudes: int, overwrite: bool
) -> None:
    """Count track passages and wind hits on a grid, in total and per year.

    \b
    Example:
      taifu climate bst_all.zip --season 1991-2018 --cell 2 -o climate.gpkg
    """
    from ..analysis.seasons import spans
    from ..export.outputs import write_climate

    target = options.to_output(output, overwrite)
    catalog = load()
    warn(catalog.problems)
    with progress_bar("Counting") as progress:
        written = write_climate(catalog, target, cell_deg, longitudes, progress)
    report(written)
    seasons = catalog.seasons
    click.echo(
        f"Rates are per season of {spans(seasons.all)}; "
        f"wind hits per season of {spans(seasons.with_radii) or 'none, as there are no radii'}."
    )


@click.command()
@options.reads_files
@click.option("--launch", metavar="ID", help="A launch's id, as 'taifu info' lists it.")
@options.out("A name ending in .png, .svg or .pdf.", required=True)
@options.overwrite
def plot(load: Callable[[], Catalog], launch: str | None, output: Path, overwrite: bool) -> None:
    """Draw a storm's life, or a launch's skew-T log-p diagram.

    \b
    Examples:
      taifu plot bst_all.zip --storm 199119 -o mireille.png
      taifu plot 200827.AER --launch JGQH-20200827T1130 -o sounding.png
    """
    from ..export.pictures import picture_format, save_figure
    from ..plots import choose

    options.as_usage(picture_format, output)
    if launch and click.get_current_context().params["storm"]:
        raise click.UsageError("Give either --storm ID or --launch ID.")
    catalog = load()
    warn(catalog.problems)
    save_figure(choose.plot(catalog, None, launch), output, overwrite, catalog.paths)
    click.echo(f"Wrote {printable(str(output))}")
