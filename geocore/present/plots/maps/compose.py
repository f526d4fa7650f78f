"""Chooses the subjects of a map, and the view that holds them."""

from __future__ import annotations

import functools
from typing import NamedTuple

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
from .chart import Chart
from .replay import Replay
from .sheet import Drawing, lay_out
from .view import Extent, View

_NOWHERE = np.empty((0, 2))
_NOTHING = phrase(
    "there are no storms to map, nor launches with a position. Give a best track, or loosen the "
    "filters"
)


class _Subject(NamedTuple):
    """What a map is mainly of. Launches and sites are drawn over it."""

    title: str
    view: View
    drawings: list[Drawing]
    film: animation.Film | Replay | None = None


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
    site_places = own_sites.places(sites) if sites else _NOWHERE
    choose = _forecast if _shows_forecast(catalog, is_animated) else _tracks
    heading, view, drawings, film = choose(catalog, extent, site_places, is_animated, presentation)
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


def _shows_forecast(catalog: Catalog, is_animated: bool) -> bool:
    if not is_animated:
        return len(forecasts.running(catalog.forecasts)) > 0
    # One bulletin beside a best track is no series, so there the storm moves.
    fewest = 1 if catalog.storms.from_bulletins.any() else 2
    return len(catalog.forecasts) >= fewest


def _forecast(
    catalog: Catalog,
    extent: Extent | None,
    site_places: np.ndarray,
    is_animated: bool,
    presentation: Presentation,
) -> _Subject:
    """The forecasts that stand, or a replay of all bulletins."""
    charted = catalog.forecasts if is_animated else forecasts.running(catalog.forecasts)
    framed = charted if is_animated else forecasts.newest(charted)
    view = View.of(extent) if extent else forecast_view(framed, site_places)
    title = forecasts.title(forecasts.as_known(catalog, charted), presentation)
    if not is_animated:
        return _Subject(title, view, forecast_drawings(catalog, charted, view, presentation))
    replay = Replay(catalog, view, presentation)
    others = forecasts.other_tracks(catalog, charted, view, presentation)
    return _Subject(title, view, [replay.drawing(), others], replay)


def _tracks(
    catalog: Catalog,
    extent: Extent | None,
    site_places: np.ndarray,
    is_animated: bool,
    presentation: Presentation,
) -> _Subject:
    """The storms, or one of them moving. Without storms, it only frames the launches."""
    places = np.vstack([storms.places(catalog), launches.places(catalog)])
    if not len(places):
        raise TaifuError(_NOTHING)
    view = View.of(extent) if extent else View.around(np.vstack([places, site_places]))
    if is_animated:
        film = animation.Film(catalog, view, presentation)
        return _Subject(storms.title(catalog, presentation), view, [film.drawing()], film)
    ended = forecasts.ended_series(catalog.forecasts, presentation)
    if not len(catalog.storms):
        return _Subject(launches.title(catalog.soundings, presentation), view, [ended])
    drawings = [storms.drawing(catalog, view, presentation), ended]
    return _Subject(storms.title(catalog, presentation), view, drawings)


def forecast_view(bulletins: Forecasts, site_places: np.ndarray) -> View:
    """The forecast's own, unless that would show none of the sites."""
    view = View.around(places := forecasts.places(bulletins))
    has_site = view.holds(view.placed(*site_places.T)).any()
    return view if has_site else View.around(np.vstack([places, site_places]))


def forecast_drawings(
    catalog: Catalog, charted: Forecasts, view: View, presentation: Presentation
) -> list[Drawing]:
    """The chart of these bulletins, and what is shown and said of the catalog's other storms."""
    chart = Chart(forecasts.as_known(catalog, charted), view, presentation)
    others = forecasts.other_tracks(catalog, charted, view, presentation)
    bulletins = catalog.forecasts
    ended = bulletins.take(~bulletins.are_of(set(forecasts.running(bulletins).columns["track_id"])))
    return [chart.drawing(), others, forecasts.ended_series(ended, presentation)]
