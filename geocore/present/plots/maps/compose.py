"""Chooses the subjects of a map, and the view that holds them."""

from __future__ import annotations

import functools

import numpy as np
from matplotlib.figure import Figure

from ....errors import TaifuError
from ....model.catalog import Catalog
from ....model.forecasts import Forecasts
from ....sites import Sites
from ....text.messages import phrase
from ...presentation import Presentation
from ..fonts import drawable
from . import animation, forecasts, launches, storms
from . import sites as own_sites
from .replay import Replay
from .sheet import Drawing, lay_out
from .view import Extent, View

_NOWHERE = np.empty((0, 2))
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
    bulletins, site_places = catalog.forecasts, own_sites.places(sites) if sites else _NOWHERE
    # One bulletin beside a best track is no series, so there the storm moves.
    is_replay = is_animated and len(bulletins) > (not catalog.storms.from_bulletins.any())
    charted = bulletins if is_replay else forecasts.running(bulletins)
    film: animation.Film | Replay | None = None
    if is_replay or (len(charted) and not is_animated):
        framed = charted if is_replay else forecasts.newest(charted)
        view = View.of(extent) if extent else forecast_view(framed, site_places)
        heading = forecasts.title(forecasts.as_known(catalog, charted), presentation)
        film = Replay(catalog, view, presentation) if is_replay else None
        drawings = forecast_drawings(catalog, charted, view, presentation, film)
    else:
        places = np.vstack([storms.places(catalog), launches.places(catalog)])
        if not len(places):
            raise TaifuError(_NOTHING)
        view = View.of(extent) if extent else View.around(np.vstack([places, site_places]))
        drawings, film = [], animation.Film(catalog, view, presentation) if is_animated else None
        if len(catalog.storms):
            heading = storms.title(catalog, presentation)
            drawings.append(film.drawing() if film else storms.drawing(catalog, view, presentation))
        else:
            heading = launches.title(catalog.soundings, presentation)
        if not film:
            drawings.append(forecasts.ended_series(bulletins, presentation))
    if len(catalog.soundings):
        drawings.append(launches.drawing(catalog, view, presentation))
    if sites:
        drawings.append(own_sites.drawing(sites, view, presentation))
    if title:
        drawings.insert(0, Drawing(facts=[heading]))
    page = lay_out(title or heading, view, drawings, presentation)
    if film:
        page.frames = functools.partial(film.frames, page)
        page.least_frame_ms = film.least_frame_ms
    return page


def forecast_view(bulletins: Forecasts, site_places: np.ndarray) -> View:
    """The forecast's own, unless that would show none of the sites."""
    view = View.around(places := forecasts.places(bulletins))
    has_site = view.holds(view.placed(*site_places.T)).any()
    return view if has_site else View.around(np.vstack([places, site_places]))


def forecast_drawings(
    catalog: Catalog,
    charted: Forecasts,
    view: View,
    presentation: Presentation,
    replay: Replay | None = None,
) -> list[Drawing]:
    """The chart of these bulletins, and what is shown and said of the catalog's other storms."""
    others = forecasts.other_tracks(catalog, charted, view, presentation)
    if replay:
        return [replay.drawing(), others]
    chart, bulletins = (
        forecasts.Chart(forecasts.as_known(catalog, charted), view, presentation),
        catalog.forecasts,
    )
    ended = bulletins.take(~bulletins.are_of(set(forecasts.running(bulletins).columns["track_id"])))
    return [chart.drawing(), others, forecasts.ended_series(ended, presentation)]
