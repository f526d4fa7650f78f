"""The picture of each job that has one. Matplotlib is imported only when one is drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..layers.grid_layer import GridLayer
    from ..present.plots.maps.view import Extent
    from ..present.presentation import Presentation
    from .running import Result


def bar_chart(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.counts import bar_charts

    return bar_charts(result.layers["counts"], result.catalog, result.basis, presentation)


def climate(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.maps import draw_climate

    layer = cast("GridLayer", result.layer)
    return draw_climate(layer, result.catalog, result.basis, _extent(result), presentation)


def footprint(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.maps import draw_footprint

    layer = cast("GridLayer", result.layer)
    return draw_footprint(layer, result.catalog, result.basis, _extent(result), presentation)


def similar(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.maps import draw_similar

    return draw_similar(result.layer, result.catalog, result.basis, presentation)


def outlook(result: Result, presentation: Presentation) -> Figure:
    from ..present.plots.maps import draw_outlook

    return draw_outlook(result.layer, result.catalog, presentation)


def _extent(result: Result) -> Extent | None:
    from ..selection import values

    given = result.options.get("extent")
    return None if given is None else values.extent(given)
