"""A series of bulletins as an animation: each frame shows what was known at its moment."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator

import numpy as np
import shapely
from matplotlib.figure import Figure

from ....errors import TaifuError
from ....model.catalog import Catalog
from ....model.forecasts import Forecasts
from ...presentation import Presentation
from ..fonts import set_font
from . import forecasts
from .animation import MOST_FRAMES, NEVER_IN_VIEW, filmed
from .chart import Chart, key
from .labels import Labels
from .sheet import Drawing, headline_of, set_headlines
from .view import View


class Replay:
    """It runs from the first bulletin that reaches into the view to the last."""

    least_frame_ms = 300  # since each frame has words to read

    def __init__(self, catalog: Catalog, view: View, presentation: Presentation) -> None:
        self._view, self._presentation = view, presentation
        self._whole = forecasts.as_known(catalog, catalog.forecasts)
        self._charts = [self._chart_at(time) for time in _moments(catalog.forecasts, view)]

    def _chart_at(self, time: np.datetime64) -> Chart:
        bulletins = self._whole.forecasts
        sent = bulletins.take(bulletins.columns["t_issued"] <= time)
        # A series leaves the map once its last bulletins have run out.
        is_valid = np.maximum(sent.analysis_until, sent.forecast_until) >= time
        shown = sent.with_ids(set(sent.columns["track_id"][is_valid]))
        known = forecasts.as_known(self._whole, shown)
        return Chart(known, self._view, self._presentation)

    def drawing(self) -> Drawing:
        """What stays: the legend of all frames, and room for the longest headlines."""
        kinds = set().union(*(chart.kinds for chart in self._charts))
        headlines = (chart.key.headlines for chart in self._charts)
        return key(self._whole, kinds, self._presentation)._replace(
            headlines=max(headlines, key=lambda lines: headline_of(lines, self._view).count("\n")),
            mark=self._keep,
        )

    def _keep(self, labels: Labels) -> None:
        self._labels = labels

    def frames(self, figure: Figure, dpi: int) -> Iterator[np.ndarray]:
        (axes,) = figure.axes
        (headline,) = (text for text in figure.texts if text.get_gid() == "headline")

        def show(chart: Chart) -> None:
            drawing, labels = chart.drawing(), copy.copy(self._labels)
            for artist in drawing.artists:
                axes.add_artist(artist)
            drawing.mark(labels)
            drawing.label(labels)
            set_headlines(headline, drawing.headlines, self._view)
            set_font(headline, self._presentation)

        return filmed(figure, dpi, self._charts, show, [headline])


def _moments(bulletins: Forecasts, view: View) -> np.ndarray:
    """When bulletins were sent. Of too many, the hourly ones go first."""
    issued, frame = bulletins.columns["t_issued"], shapely.box(*view.bounds)
    reaches = (forecasts.places(bulletins.take([index])) for index in range(len(bulletins)))
    hulls = [shapely.multipoints(view.placed(*each.T)).convex_hull for each in reaches]
    seen = issued[shapely.intersects(hulls, frame)]
    if not len(seen):
        raise TaifuError(NEVER_IN_VIEW)
    is_shown = (issued >= seen.min()) & (issued <= seen.max())
    is_main = is_shown & (bulletins.has_forecast | bulletins.is_last)
    if is_shown.sum() > MOST_FRAMES and is_main.any():
        is_shown = is_main
    times = np.unique(issued[is_shown])
    return times[:: -math.ceil(len(times) / MOST_FRAMES)][::-1]
