"""Tracks and swaths. They are made with their legend, on which the size of the page depends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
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
from ....model.agencies import AGENCIES, StormClass
from ....model.records import Storms, ragged_range
from ....progress import silent
from ... import symbology
from ...presentation import Presentation
from ..page import POINTS_A_MM, literal
from ..storm_words import agency_label
from .legend import Group
from .view import projected

Drawing = tuple[list[Any], list[Group]]  # Matplotlib's artists, and their legend


def track_line(storm: Storms) -> np.ndarray:
    """x and y of each fix."""
    return projected(np.column_stack([storm.fixes["lon"], storm.fixes["lat"]]))


def by_class(storms: Storms, count: int, presentation: Presentation) -> Drawing:
    """Each stretch in the colour of its class, the stronger over the weaker."""
    width_mm, opacity = symbology.track_pen(count)
    stretches, artists, legend = _stretches(storms), [], []
    for agency in storms.agencies:
        entries, lines = [], stretches[agency.code]
        for each in filter(lines.__contains__, dict.fromkeys([*agency.drawn_classes, *lines])):
            label, weight, is_dashed = symbology.class_line(each)
            pen = _pen(each.colour, weight * width_mm, is_dashed)
            pen.update(alpha=opacity, capstyle="butt" if is_dashed else "round")
            order, gid = 3 + each.rank / 100, f"{agency.code} {each.status}"
            artists.append(LineCollection(lines[each], zorder=order, gid=gid, **pen))
            swatch = _pen(each.colour, weight * symbology.FEW_WIDTH_MM, is_dashed)
            entries.append(Line2D([], [], label=literal(presentation.say(label, agency)), **swatch))
        legend.append(Group(presentation.tr(symbology.classes_caption([agency])), entries))
    return artists, legend


def _pen(colour: str, width_mm: float, is_dashed: bool) -> dict[str, Any]:
    # Matplotlib measures dashes in widths of their line.
    style = (0, [mm / width_mm for mm in symbology.DASH_MM]) if is_dashed else "-"
    return {"color": colour, "linewidth": width_mm * POINTS_A_MM, "linestyle": style}


def _stretches(storms: Storms) -> dict[str, dict[StormClass, list[np.ndarray]]]:
    """The parts of tracks that have one class, along their geodesics, by agency and class."""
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
    found: dict[str, dict[StormClass, list[np.ndarray]]] = {code: {} for code in AGENCIES}
    for code, fix, line in zip(storms.columns["agency"][storm[first]], first, lines):
        found[code].setdefault(AGENCIES[code].class_of(status[fix]), []).append(line)
    return found


def by_agency(storms: Storms, count: int, presentation: Presentation) -> Drawing:
    """Tracks of one cyclone nearly coincide, so each is thinner than the one under it."""
    (width_mm, _), artists, entries = symbology.track_pen(count), [], []
    widths = width_mm * POINTS_A_MM * np.linspace(2, 0.35, len(storms.agencies))
    for agency, width in zip(storms.agencies, widths):
        colour = symbology.agency_colour(agency)
        own = storms.take(storms.columns["agency"] == agency.code)
        lines = _lines(own.fixes["lon"], own.fixes["lat"], own.storm_index)
        artists.append(LineCollection(lines, color=colour, lw=width, zorder=3, gid=agency.code))
        label = agency_label(own, presentation)
        entries.append(Line2D([], [], color=colour, lw=max(width, 1), label=label))
    return artists, [Group(presentation.tr("Tracks by agency"), entries)]


def _lines(lon: np.ndarray, lat: np.ndarray, owner: np.ndarray) -> list[np.ndarray]:
    paths = densified(lon, lat, owner)
    return np.split(projected(paths.xy), paths.offsets[1:-1])


def swaths(tracks: Sequence[Storms], presentation: Presentation) -> Drawing:
    artists, entries = [], {}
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
                label = presentation.say(words, track.agencies[0])
                entries[areas.isotach_kt] = Patch(label=label, **look)
    codes = ", ".join(dict.fromkeys(track.agencies[0].code for track in tracks))
    heading = presentation.tr("Wind swaths, from {agency}'s radii").format(agency=codes)
    return artists, [Group(heading, [entries[kt] for kt in sorted(entries)])]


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
