"""Tracks and wind areas as Matplotlib's artists, with the legend of those that are in view."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from shapely.affinity import translate
from shapely.geometry.polygon import orient

from ....geometry.paths import densified
from ....geometry.wind_areas import wind_areas
from ....model.agencies import Agency
from ....model.records import Storms, ragged_range
from ....progress import silent
from ... import symbology
from ...forecast_symbology import Pen
from ...presentation import Presentation, common_agency
from ...symbology import INK, WHITE
from ..page import POINTS_A_MM, literal
from ..storm_words import agency_label
from .legend import Group
from .view import View, projected

Keyed = tuple[list[Any], Group]  # artists, and their legend


def tracks_in(view: View, storms: Storms) -> list[list[np.ndarray]]:
    """The parts of each track that are in view."""
    return _lines(view, storms.fixes["lon"], storms.fixes["lat"], storms.storm_index)


def _lines(
    view: View, lon: np.ndarray, lat: np.ndarray, owner: np.ndarray
) -> list[list[np.ndarray]]:
    """Along their geodesics."""
    if not len(owner):
        return []
    paths = densified(lon, lat, owner)
    return list(map(view.clipped, np.split(projected(paths.xy), paths.offsets[1:-1])))


def flat(parts: Iterable[list[np.ndarray]]) -> list[np.ndarray]:
    return [line for lines in parts for line in lines]


def by_class(storms: Storms, count: int, view: View, presentation: Presentation) -> Keyed:
    """Each stretch in the colour of its class, the stronger over the weaker."""
    width_mm, opacity = symbology.track_pen(count)
    classes, agency = symbology.drawn_classes(storms.agencies), common_agency(storms.agencies)
    stretches = _stretches(storms, symbology.class_of_fixes(storms.fixes, classes), view)
    artists, entries = [], []
    for place in sorted(stretches):
        each, lines = classes[place], stretches[place]
        dash_mm = symbology.DASH_MM if each.is_dashed else ()
        pen = pen_of(each.colour, each.weight * width_mm, dash_mm)
        pen.update(alpha=opacity, capstyle="butt" if each.is_dashed else "round")
        artists.append(LineCollection(lines, zorder=3 + each.rank / 1000, gid=each.key, **pen))
        if count <= symbology.FEW_STORMS:
            artists.append(casing(lines, each.weight * width_mm))
        swatch = pen_of(each.colour, each.weight * symbology.FEW_WIDTH_MM, dash_mm)
        entries.append(
            Line2D([], [], label=literal(presentation.say(each.label, agency)), **swatch)
        )
    return artists, Group(presentation.tr(symbology.classes_caption(storms.agencies)), entries)


def pen_of(colour: str, width_mm: float, dash_mm: Sequence[float] = ()) -> dict[str, Any]:
    # Matplotlib measures dashes in widths of their line.
    style = (0, [mm / width_mm for mm in dash_mm]) if dash_mm else "-"
    return {"color": colour, "linewidth": width_mm * POINTS_A_MM, "linestyle": style}


def stroke(pen: Pen) -> dict[str, Any]:
    return pen_of(pen.colour, pen.width_mm, pen.dash_mm)


def casing(lines: list[np.ndarray], width_mm: float, zorder: float = 2.9) -> LineCollection:
    return LineCollection(lines, zorder=zorder, **pen_of(WHITE, width_mm + 2 * symbology.CASING_MM))


def _stretches(storms: Storms, classes: np.ndarray, view: View) -> dict[int, list[np.ndarray]]:
    """The parts of tracks that have one class and are in view, by class."""
    storm = storms.storm_index
    begins = (np.diff(classes, prepend=-1) != 0) | (np.diff(storm, prepend=-1) != 0)
    first = np.flatnonzero(begins)
    last = np.minimum(np.append(first[1:], len(storm)), storms.lasts[storm[first]])
    # A class that only the last fix has is never drawn, unless that fix is all there is.
    is_drawn = (last > first) | (storms.counts[storm[first]] == 1)
    first, last = first[is_drawn], last[is_drawn]
    stretch, place = ragged_range(last - first + 1)
    fixes = first[stretch] + place
    found: dict[int, list[np.ndarray]] = {}
    lines = _lines(view, storms.fixes["lon"][fixes], storms.fixes["lat"][fixes], stretch)
    for each, parts in zip(classes[first].tolist(), lines):
        if parts:
            found.setdefault(each, []).extend(parts)
    return found


def by_agency(storms: Storms, count: int, view: View, presentation: Presentation) -> Keyed:
    """Tracks of one cyclone nearly coincide, so each is thinner than the one under it."""
    (width_mm, _), artists, entries = symbology.track_pen(count), [], []
    widths = width_mm * POINTS_A_MM * np.linspace(2, 0.35, len(storms.agencies))
    for agency, width in zip(storms.agencies, widths):
        colour = symbology.agency_colour(agency)
        own = storms.take(storms.columns["agency"] == agency.code)
        lines = flat(tracks_in(view, own))
        artists.append(LineCollection(lines, color=colour, lw=width, zorder=3, gid=agency.code))
        label = agency_label(own, presentation)
        entries.append(Line2D([], [], color=colour, lw=max(width, 1), label=label))
    return artists, Group(presentation.tr("Tracks by agency"), entries)


def in_ink(storms: Storms, view: View, presentation: Presentation) -> Keyed:
    """For a map whose colours mean something else."""
    lines, pen = flat(tracks_in(view, storms)), pen_of(INK, 0.45)
    artists = [casing(lines, 0.45), LineCollection(lines, zorder=3, gid="track", **pen)]
    entries = [Line2D([], [], label=presentation.tr("Track of the centre"), **pen)]
    return artists, Group(presentation.tr("Track"), entries * bool(lines))


def swaths(tracks: Sequence[Storms], view: View, presentation: Presentation) -> Keyed:
    artists, entries = [], {}
    for track in tracks:
        for areas in wind_areas(track):
            for swath in areas.swaths(silent):
                if patches := list(area_patches(swath.geometry, areas.isotach_kt, view)):
                    artists += patches
                    entries[areas.isotach_kt] = area_key(
                        areas.isotach_kt, track.agencies[0], presentation
                    )
    codes = ", ".join(dict.fromkeys(track.agencies[0].code for track in tracks))
    heading = presentation.tr("Wind swaths, from {agency}'s radii").format(agency=codes)
    return artists, Group(heading, [entries[kt] for kt in sorted(entries)])


def area_key(isotach_kt: int, agency: Agency, presentation: Presentation) -> Patch:
    words, colour, outline = symbology.wind_area(isotach_kt)
    return Patch(label=presentation.say(words, agency), facecolor=colour, edgecolor=outline)


def area_patches(geometry: Any, isotach_kt: int, view: View) -> Iterator[PathPatch]:
    """Its fill and its outline, which shows through the fills of other storms."""
    _, colour, outline = symbology.wind_area(isotach_kt)
    pen = {"ec": outline, "lw": symbology.SWATH_OUTLINE_MM * POINTS_A_MM}
    for path in area_paths(geometry, view):
        yield PathPatch(
            path, facecolor=colour, linewidth=0, gid="area", zorder=1 + isotach_kt / 1000
        )
        yield PathPatch(path, fill=False, zorder=1.5, **pen)


def area_paths(geometry: Any, view: View) -> Iterator[Path]:
    return map(path_of, area_polygons(geometry, view))


def area_polygons(geometry: Any, view: View) -> list[Any]:
    """Polygons in degrees as those in the view. Parts that a meridian has cut are joined again."""
    seen, parts = shapely.box(*view.bounds), []
    for part in shapely.get_parts(geometry):
        grown = shapely.transform(part.buffer(1e-6, 1), projected)
        parts += [translate(grown, *shift) for shift in view.shifts(*grown.bounds[::2])]
    return [each for each in shapely.get_parts(shapely.union_all(parts)) if each.intersects(seen)]


def path_of(polygon: Any) -> Path:
    rings = map(shapely.get_coordinates, shapely.get_rings(orient(polygon)))
    return Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
