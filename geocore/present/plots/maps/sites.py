"""Users' own places: a mark or an outline for each, and their names where there is room."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ....sites import Sites
from ....text.display import wrap
from ...presentation import Presentation
from ...symbology import WHITE
from .labels import Labels
from .legend import Group
from .sheet import Drawing
from .view import View, projected

_COLOUR = "#0b4f4a"
_ALWAYS_NAMED, MOST_NAMED, _NAME_LETTERS = 12, 80, 28


def places(sites: Sites) -> np.ndarray:
    corners = shapely.get_coordinates(shapely.from_wkb(sites.shapes))
    return np.vstack([np.column_stack([sites.lon, sites.lat]), corners])


def drawing(sites: Sites, view: View, presentation: Presentation) -> Drawing:
    tr, anchors = presentation.tr, view.placed(sites.lon, sites.lat)
    is_point = np.equal(sites.shapes, np.array(None))
    is_shown = view.holds(anchors)
    points, outlines = [anchors[is_point & is_shown]], []
    for index in np.flatnonzero(~is_point):
        shape = shapely.from_wkb(sites.shapes[index])
        parts = parts_in(view, shape)
        points += [part for part in parts if len(part) == 1]
        outlines += [part for part in parts if len(part) > 1]
        is_shown[index] |= bool(parts)
    xy, count = np.vstack(points), int(is_shown.sum())
    size = 5.5 if count <= MOST_NAMED else 2.8
    mark: dict[str, Any] = {"ls": "", "marker": "s", "ms": size, "mec": WHITE, "mew": size / 8}
    pen: dict[str, Any] = {"color": _COLOUR, "linewidth": 1.1 if count <= _ALWAYS_NAMED else 0.7}
    entries = [Line2D([], [], label=tr("Site"), color=_COLOUR, **mark)] * bool(len(xy))
    entries += [Line2D([], [], label=tr("Outline of a site"), **pen)] * bool(outlines)
    heading = tr("Sites: {count}").format(count=f"{count:,}")

    def avoid(labels: Labels) -> None:
        for point in xy if count <= MOST_NAMED else ():
            labels.avoid_marker(point, size / 2)

    artists = [
        LineCollection(outlines, zorder=2.5, gid="site outlines", **pen),
        Line2D(*xy.T, color=_COLOUR, zorder=5.7, gid="sites", **mark),
    ]
    label = functools.partial(name, np.array(sites.names, object)[is_shown], anchors[is_shown])
    facts = outside(is_shown, presentation)
    return Drawing(artists, [Group(heading, entries)], facts, mark=avoid, label=label)


def outside(is_shown: np.ndarray, presentation: Presentation) -> list[str]:
    words = presentation.tr("Sites outside the map: {count}")
    return [] if is_shown.all() else [words.format(count=f"{(~is_shown).sum():,}")]


def name(names: np.ndarray, anchors: np.ndarray, labels: Labels, colour: str = _COLOUR) -> None:
    for each, xy in zip(names, anchors) if len(names) <= MOST_NAMED else ():
        words = "\n".join(wrap(each, _NAME_LETTERS))
        labels.add(xy, words, len(names) > _ALWAYS_NAMED, is_name=True, color=colour)


def parts_in(view: View, shape: Any) -> list[np.ndarray]:
    """What is in view of its rings or lines. Each of its points is a line of one vertex."""
    parts = []
    for member in shapely.get_parts(shape):
        for line in shapely.get_rings(member) if member.geom_type == "Polygon" else [member]:
            parts += view.clipped(projected(shapely.get_coordinates(line)))
    return parts
