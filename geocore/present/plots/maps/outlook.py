"""The map of ``outlook``: the forecast, and each site in the colour of its result."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch

from ....layers.layer import Layer
from ....model.agencies import JMA
from ....model.catalog import Catalog
from ...forecast_symbology import OUTLOOK_CLASSES, SITE_AREA_OPACITY, class_of_outlook
from ...presentation import Presentation
from ...symbology import INK
from ..fonts import drawable
from ..page import POINTS_A_MM
from . import forecasts, lines, sites
from .compose import forecast_drawings, forecast_view
from .labels import Labels
from .legend import Group
from .sheet import Drawing, lay_out
from .view import View


def draw_outlook(layer: Layer, catalog: Catalog, presentation: Presentation) -> Figure:
    presentation, running = drawable(presentation), forecasts.running(catalog.forecasts)
    bulletins = running if len(running) else catalog.forecasts
    # A site has a row for each storm, and is drawn once, by the most pressing.
    classes = class_of_outlook(layer.columns)
    pressing: dict[tuple[str, bytes], int] = {}
    for row in np.argsort(classes, kind="stable"):
        pressing.setdefault((layer.columns["site"][row], layer.geometries[row]), row)
    rows = np.array(list(pressing.values()))
    shapes = shapely.from_wkb(layer.geometries[rows])
    view = forecast_view(forecasts.newest(bulletins), shapely.get_coordinates(shapes))
    drawings = forecast_drawings(catalog, bulletins, view, presentation)
    names = layer.columns["site"][rows]
    drawings.insert(1, _sites(names, shapes, classes[rows], view, presentation))
    return lay_out(presentation.tr("Outlook for sites"), view, drawings, presentation)


def _sites(
    names: np.ndarray,
    shapes: np.ndarray,
    classes: np.ndarray,
    view: View,
    presentation: Presentation,
) -> Drawing:
    """In the order of their classes. The most pressing lie on top, and are named first."""
    anchors = view.placed(*shapely.get_coordinates(shapely.point_on_surface(shapes)).T)
    is_shown, dimensions = view.holds(anchors), shapely.get_dimensions(shapes)
    shrink = 0.75 if len(shapes) <= sites.MOST_NAMED else 0.4
    artists: list[Any] = []
    entries = []
    for place in np.unique(classes):
        drawn, is_own, above = OUTLOOK_CLASSES[place], classes == place, -place / 100
        dot: dict[str, Any] = {"ls": "", "marker": "o", "mfc": drawn.colour, "mec": INK, "mew": 0.5}
        dot["ms"] = shrink * drawn.size_mm * POINTS_A_MM
        xy = view.placed(*shapely.get_coordinates(shapes[is_own & (dimensions == 0)]).T)
        artists.append(Line2D(*xy.T, zorder=5.7 + above, gid=drawn.label, **dot))
        for index in np.flatnonzero(is_own & (dimensions > 0)):
            draw = _route if dimensions[index] == 1 else _region
            own = draw(shapes[index], drawn.colour, above, view)
            artists += own
            is_shown[index] |= bool(own)
            if own and not view.holds(anchors[index]):
                anchors[index] = _in_view(shapes[index], view)
        label = f"{presentation.say(drawn.label, JMA)} ({is_own.sum():,})"
        entries.append(Line2D([], [], label=label, **dot))
    heading = presentation.tr("Sites: {count}").format(count=f"{len(shapes):,}")

    def avoid(labels: Labels) -> None:
        for xy in anchors[is_shown] if is_shown.sum() <= sites.MOST_NAMED else ():
            labels.avoid_marker(xy, 4)

    return Drawing(
        artists,
        [Group(heading, entries)],
        sites.outside(is_shown, presentation),
        mark=avoid,
        label=lambda labels: sites.name(names[is_shown], anchors[is_shown], labels, INK),
    )


def _in_view(shape: Any, view: View) -> np.ndarray:
    """A place for the name of a site whose middle lies outside the map."""
    parts = sites.parts_in(view, shape)
    whole_map = np.reshape(view.bounds, (2, 2))
    line = shapely.linestrings(max(parts, key=len, default=whole_map))
    return shapely.get_coordinates(line.interpolate(0.5, normalized=True))[0]


def _route(shape: Any, colour: str, above: float, view: View) -> list[Any]:
    parts = sites.parts_in(view, shape)
    cased = [
        LineCollection(parts, color=each, linewidth=width, zorder=5 + above)
        for each, width in ((INK, 3.4), (colour, 2.4))
    ]
    return cased if parts else []


def _region(shape: Any, colour: str, above: float, view: View) -> list[Any]:
    look: dict[str, Any] = {"fc": to_rgba(colour, SITE_AREA_OPACITY), "ec": INK, "lw": 0.4}
    return [PathPatch(path, zorder=1.9 + above, **look) for path in lines.area_paths(shape, view)]
