"""The map of the command and the library. It makes no layer, so it has no row among the jobs."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import Problem
from ..export.pictures import GIF, PICTURE_SUFFIXES, picture_format, save_figure
from ..model.catalog import Catalog
from ..present.presentation import Presentation
from ..selection import values
from ..sites import to_sites

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAP_SUFFIXES = (*PICTURE_SUFFIXES, GIF)


def make_map(
    catalog: Catalog,
    presentation: Presentation,
    problems: list[Problem],
    *,
    extent: Any,
    sites: Any,
    name_field: str | None,
    title: str | None,
    output: Path | None,
    overwrite: bool,
) -> Figure:
    """Draws it, and writes it if there is an ``output``. Warnings are added to ``problems``."""
    from ..present.plots.maps import draw_map

    is_animated = output is not None and f".{picture_format(output, MAP_SUFFIXES)}" == GIF
    box = None if extent is None else values.extent(extent)
    places = None if sites is None else to_sites(sites, problems, name_field)
    heading = None if title is None else str(title).strip()
    figure = draw_map(catalog, presentation, box, places, heading, is_animated)
    if output is not None:
        inputs = catalog.with_input(places.path if places else None).paths
        save_figure(figure, output, overwrite, inputs)
    return figure
