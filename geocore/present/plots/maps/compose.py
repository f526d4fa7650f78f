"""Chooses the subjects of a map, and the view that holds them."""

from __future__ import annotations

import functools

import numpy as np
from matplotlib.figure import Figure

from ....errors import TaifuError
from ....model.catalog import Catalog
from ....sites import Sites
from ....text.messages import phrase
from ...presentation import Presentation
from ..fonts import drawable
from . import animation, launches, storms
from . import sites as own_sites
from .sheet import Drawing, lay_out
from .view import Extent, View

_NOTHING = phrase(
    "there are no storms to map, nor launches with a position. Give a best track, or loosen the "
    "filters"
)


def draw_map(
    catalog: Catalog,
    presentation: Presentation,
    extent: Extent | None = None,
    sites: Sites | None = None,
    title: str | None = None,
    is_animated: bool = False,
) -> Figure:
    """Under a ``title`` of the user's, the map's own becomes the first of its facts."""
    presentation = drawable(presentation)
    places = [storms.places(catalog), launches.places(catalog)]
    if not any(map(len, places)):
        raise TaifuError(_NOTHING)
    places += [own_sites.places(sites)] if sites else []
    view = View.of(extent) if extent else View.around(np.vstack(places))

    drawings, film = [], animation.Film(catalog, view, presentation) if is_animated else None
    if len(catalog.storms):
        heading = storms.title(catalog, presentation)
        drawings.append(film.drawing() if film else storms.drawing(catalog, view, presentation))
    else:
        heading = launches.title(catalog.soundings, presentation)
    if len(catalog.soundings):
        drawings.append(launches.drawing(catalog, view, presentation))
    if sites:
        drawings.append(own_sites.drawing(sites, view, presentation))
    if title:
        drawings.insert(0, Drawing(facts=[heading]))
    page = lay_out(title or heading, view, drawings, presentation)
    if film:
        page.frames = functools.partial(film.frames, page)
    return page
