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
from ....model.agencies import (
    AGENCIES,
    EXTRATROPICAL,
    JMA,
    STORM,
    Agency,
    StormClass,
    agency_colour,
    isotach_colour,
)
from ....model.records import Storms, ragged_range
from ....progress import silent
from ...presentation import Presentation
from ..page import literal
from ..storm_words import agency_label, averaging
from .legend import Group
from .view import projected

_POINTS_A_MM = 72 / 25.4
_DASHES = (0, (2.6, 1.6))
_SWATH_OPACITY = 0.28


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
    tr = presentation.tr
    stretches: dict[Agency, dict[StormClass, list[np.ndarray]]] = {}
    for agency, storm_class, line in _stretches(storms):
        stretches.setdefault(agency, {}).setdefault(storm_class, []).append(line)
    drawing = Drawing([], [])
    for agency in storms.agencies:
        entries, lines = [], stretches.get(agency, {})
        for each in filter(lines.__contains__, dict.fromkeys([*agency.drawn_classes, *lines])):
            weight = {STORM: 1, EXTRATROPICAL: 0.6}.get(each.stage, 0.7)
            weight *= 1.25 if (each.least_kt or 0) >= 64 else 1
            is_dashed = each.stage == EXTRATROPICAL
            pen: dict[str, Any] = {"color": each.colour, "linestyle": _DASHES if is_dashed else "-"}
            collection = LineCollection(
                lines[each],
                linewidth=weight * width_mm * _POINTS_A_MM,
                alpha=opacity,
                capstyle="butt" if is_dashed else "round",
                zorder=3 + each.rank / 100,
                gid=f"{agency.code} {each.status}",
                **pen,
            )
            drawing.artists.append(collection)
            label = _class_label(each, presentation)
            entries.append(Line2D([], [], linewidth=2.2 * weight, label=label, **pen))
        heading = tr("{agency} classes, {mean}").format(
            agency=agency.code, mean=averaging(agency, presentation)
        )
        drawing.legend.append(Group(heading, entries))
    return drawing


def _class_label(storm_class: StormClass, presentation: Presentation) -> str:
    label = literal(presentation.tr(storm_class.label))
    if not storm_class.least_kt:
        return label
    return f"{label}  ≥ {presentation.wind(storm_class.least_kt)}"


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
    widths = width_mm * _POINTS_A_MM * np.linspace(2, 0.35, len(storms.agencies))
    for agency, width in zip(storms.agencies, widths):
        colour = agency_colour(agency)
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
            colour = isotach_colour(areas.isotach_kt)
            look: dict[str, Any] = {
                "facecolor": to_rgba(colour, _SWATH_OPACITY),
                "edgecolor": to_rgba(colour, 0.9),
                "linewidth": 0.5,
            }
            for swath in areas.swaths(silent):
                rings = _rings(swath.geometry, track.fixes["lon"].mean())
                path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
                artists.append(PathPatch(path, zorder=1 + areas.isotach_kt / 100, **look))
                outlines += rings
                label = _swath_label(areas.isotach_kt, track.agencies[0], presentation)
                entries[areas.isotach_kt] = Patch(label=label, **look)
    codes = ", ".join(dict.fromkeys(track.agencies[0].code for track in tracks))
    heading = tr("Wind swaths, from {agency}'s radii").format(agency=codes)
    legend = Group(heading, [entries[kt] for kt in sorted(entries)])
    return Drawing(artists, [legend]), np.vstack(outlines)


def _swath_label(isotach_kt: int, agency: Agency, presentation: Presentation) -> str:
    tr = presentation.tr
    # Only JMA's two areas have names.
    names = {30: tr("Gale area, {wind} or more"), 50: tr("Storm area, {wind} or more")}
    words = names[isotach_kt] if agency.code == JMA.code else tr("{wind} or more")
    return words.format(wind=presentation.isotach(isotach_kt, agency))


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
