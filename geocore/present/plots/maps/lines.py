"""Tracks and swaths. Each function that draws returns the legend of what it drew."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from shapely.affinity import translate
from shapely.geometry.polygon import orient
from shapely.ops import unary_union

from ....geometry.paths import densified
from ....geometry.wind_areas import wind_areas
from ....model.agencies import AGENCIES, Agency, StormClass
from ....model.records import Storms, ragged_range
from ....progress import silent
from ... import symbology
from ...presentation import Presentation
from ..page import POINTS_A_MM, literal
from ..storm_words import agency_label
from .legend import Group
from .view import projected


class Drawing(NamedTuple):
    """Made before the page, whose size depends on the legend."""

    artists: list[Artist]
    legend: list[Group]


def track_line(storm: Storms) -> np.ndarray:
    """x and y of each fix."""
    return projected(np.column_stack([storm.fixes["lon"], storm.fixes["lat"]]))


def by_class(
    storms: Storms, width_mm: float, opacity: float, presentation: Presentation
) -> Drawing:
    """Each stretch in the colour of its class, the stronger over the weaker."""
    stretches: dict[Agency, dict[StormClass, list[np.ndarray]]] = {}
    for agency, storm_class, line in _stretches(storms):
        stretches.setdefault(agency, {}).setdefault(storm_class, []).append(line)
    drawing = Drawing([], [])
    for agency in storms.agencies:
        entries, lines = [], stretches.get(agency, {})
        for each in filter(lines.__contains__, dict.fromkeys([*agency.drawn_classes, *lines])):
            label, weight, is_dashed = symbology.class_line(each)
            collection = LineCollection(
                lines[each],
                alpha=opacity,
                capstyle="butt" if is_dashed else "round",
                zorder=3 + each.rank / 100,
                gid=f"{agency.code} {each.status}",
                **_pen(each.colour, weight * width_mm, is_dashed),
            )
            drawing.artists.append(collection)
            swatch = _pen(each.colour, weight * symbology.FEW_WIDTH_MM, is_dashed)
            entries.append(Line2D([], [], label=literal(presentation.say(label, agency)), **swatch))
        drawing.legend.append(Group(presentation.tr(symbology.classes_caption([agency])), entries))
    return drawing


def _pen(colour: str, width_mm: float, is_dashed: bool) -> dict[str, Any]:
    # Matplotlib measures dashes in widths of their line.
    style = (0, [mm / width_mm for mm in symbology.DASH_MM]) if is_dashed else "-"
    return {"color": colour, "linewidth": width_mm * POINTS_A_MM, "linestyle": style}


def _stretches(storms: Storms) -> Iterator[tuple[Agency, StormClass, np.ndarray]]:
    """The parts of tracks that have one class, along their geodesics."""
    status, storm = storms.drawn_status, storms.storm_index
    begins = np.append(True, (status[1:] != status[:-1]) | (storm[1:] != storm[:-1]))
    first = np.flatnonzero(begins)
    last = np.minimum(np.append(first[1:], len(status)), storms.lasts[storm[first]])
    # A class that only the last fix has is never drawn, unless that fix is all there is.
    is_drawn = (last > first) | (storms.counts[storm[first]] == 1)
    first, last = first[is_drawn], last[is_drawn]
    stretch, place = ragged_range(last - first + 1)
    fixes = first[stretch] + place
    lines = _lines(storms.fixes["lon"][fixes], storms.fixes["lat"][fixes], stretch)
    for fix, line in zip(first, lines):
        agency = AGENCIES[storms.columns["agency"][storm[fix]]]
        yield agency, agency.class_of(status[fix]), line


def by_agency(storms: Storms, width_mm: float, presentation: Presentation) -> Drawing:
    """Tracks of one cyclone nearly coincide, so each is thinner than the one under it."""
    tr, artists, entries = presentation.tr, [], []
    widths = width_mm * POINTS_A_MM * np.linspace(2, 0.35, len(storms.agencies))
    for agency, width in zip(storms.agencies, widths):
        colour = symbology.agency_colour(agency)
        own = storms.take(storms.columns["agency"] == agency.code)
        lines = _lines(own.fixes["lon"], own.fixes["lat"], own.storm_index)
        artists.append(
            LineCollection(lines, color=colour, linewidth=width, zorder=3, gid=agency.code)
        )
        label = agency_label(own, presentation)
        entries.append(Line2D([], [], color=colour, linewidth=max(width, 1), label=label))
    return Drawing([*artists], [Group(tr("Tracks by agency"), entries)])


def _lines(lon: np.ndarray, lat: np.ndarray, owner: np.ndarray) -> list[np.ndarray]:
    paths = densified(lon, lat, owner)
    return np.split(projected(paths.xy), paths.offsets[1:-1])


def swaths(tracks: Sequence[Storms], presentation: Presentation) -> tuple[Drawing, np.ndarray]:
    """Also x and y of their outlines, which the view must hold."""
    tr = presentation.tr
    artists: list[Artist] = []
    entries, outlines = {}, [np.empty((0, 2))]
    for track in tracks:
        for areas in wind_areas(track):
            words, colour, outline = symbology.wind_area(areas.isotach_kt)
            look: dict[str, Any] = {
                "facecolor": to_rgba(colour, symbology.SWATH_OPACITY),
                "edgecolor": outline,
                "linewidth": symbology.SWATH_OUTLINE_MM * POINTS_A_MM,
            }
            for swath in areas.swaths(silent):
                rings = _rings(swath.geometry, track.fixes["lon"].mean())
                path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
                artists.append(PathPatch(path, zorder=1 + areas.isotach_kt / 100, **look))
                outlines += rings
                label = presentation.say(words, track.agencies[0])
                entries[areas.isotach_kt] = Patch(label=label, **look)
    codes = ", ".join(dict.fromkeys(track.agencies[0].code for track in tracks))
    heading = tr("Wind swaths, from {agency}'s radii").format(agency=codes)
    legend = Group(heading, [entries[kt] for kt in sorted(entries)])
    return Drawing(artists, [legend]), np.vstack(outlines)


def _rings(geometry: Any, near_lon: float) -> list[np.ndarray]:
    """The outlines and holes of a swath, rejoined where 0° cuts it and moved to its track."""
    moved = [
        translate(part, 360 * round((near_lon - part.centroid.x) / 360))
        for part in getattr(geometry, "geoms", [geometry])
    ]
    whole = unary_union([part.buffer(1e-6, 1) for part in moved])
    polygons = map(orient, getattr(whole, "geoms", [whole]))
    rings = (ring for polygon in polygons for ring in (polygon.exterior, *polygon.interiors))
    return [projected(np.array(ring.coords)) for ring in rings]
