"""``taifu map`` and ``taifu plot``."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import TaifuError
from ..text.messages import joined, phrase
from ..text.translation import translate
from . import arguments
from .terminal import plain_warnings, report_files, warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..model.catalog import Catalog
    from ..present.presentation import Presentation

_writes_picture = arguments.stacked(
    [
        arguments.presentation,
        arguments.out("A name ending in .png, .svg or .pdf.", required=True),
        arguments.overwrite,
    ]
)


@click.command("map")
@arguments.reads_files
@_writes_picture
def track_map(load: Callable[[], Catalog], **picture: Any) -> None:
    """Draw a map of a storm, a season or a whole archive.

    Up to three storms get dates, landfall times and wind swaths, and a season gets a list.

    \b
    Examples:
      taifu map bst_all.zip --storm 201821 -o jebi.png
      taifu map bst_all.zip --season 2004 --language ja --local -o 2004.pdf
    """
    from ..present.plots.maps import draw_map, storms_with_swaths

    _save(load, draw_map, storms_with_swaths, **picture)


@click.command()
@arguments.reads_files
@click.option("--launch", metavar="ID", help="A launch's id, as 'taifu info' lists it.")
@_writes_picture
def plot(load: Callable[[], Catalog], launch: str | None, **picture: Any) -> None:
    """Draw a storm's intensity over time, or a launch's skew-T log-p diagram.

    Several agencies' tracks of one cyclone are compared in one figure. Launches near the storm
    are marked.

    \b
    Examples:
      taifu plot bst_all.zip --storm 199119 -o mireille.png
      taifu plot bst_all.zip JAM00047778-data.txt.zip --storm 201821 --near-storm 500 -o jebi.png
      taifu plot 200827.AER --launch JGQH-20200827T1130 -o sounding.png
    """
    from ..present.plots import choose

    if launch and click.get_current_context().params["storm"]:
        raise click.UsageError(phrase("Give either --storm ID or --launch ID."))
    _save(load, lambda catalog, shown: choose.plot(catalog, None, launch, shown), **picture)


def _save(
    load: Callable[[], Catalog],
    draw: Callable[[Catalog, Presentation], Figure],
    storms_with_areas: Callable[[Catalog], Collection[str]] = lambda catalog: (),
    *,
    language: str,
    local: bool,
    output: Path,
    overwrite: bool,
) -> None:
    from ..export.pictures import picture_format, save_figure
    from ..present.presentation import Presentation

    arguments.as_usage(picture_format, output)
    try:
        catalog = load()
        warn(catalog.problems_bearing_on(storms_with_areas(catalog)))
        with plain_warnings():
            figure = draw(catalog, Presentation(language, local))
            save_figure(figure, output, overwrite, catalog.paths)
    except TaifuError as error:
        raise TaifuError(joined("", [translate(error, language)])) from None
    report_files([output])
