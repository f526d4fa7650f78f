"""Chooses how much a map shows, and lays out its page."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ....errors import TaifuError
from ....model.agencies import JMA, codes_of
from ....model.catalog import Catalog
from ....model.coverage import spans
from ....model.records import Storms
from ....text.messages import phrase
from ...presentation import Presentation, preliminary_notes
from ...symbology import FEW_STORMS, ONE_SEASON
from ..fonts import drawable, set_fonts
from ..page import MARGIN_IN, credit_for, foot_of, new_page, subtitle_of
from ..storm_words import each_storm, facts_of, period_of, radii_notes, title_of
from . import lines, marks
from .base import draw_base, draw_scale_bar
from .labels import Labels
from .legend import Legend, StormList, numbered
from .view import View, side_by_side

_BURY_THE_COAST = 300  # tracks
_RIGHT_MARGIN_IN = 0.28


def draw_map(catalog: Catalog, presentation: Presentation) -> Figure:
    """With as much detail as the number of storms allows."""
    if not len(catalog.storms):
        advice = phrase("there are no storms to map. Give a best track, or loosen the filters")
        raise TaifuError(advice)
    presentation, storms = drawable(presentation), side_by_side(catalog.storms)
    count = len(set(storms.cyclones))
    is_detailed, is_numbered = count <= FEW_STORMS, count <= ONE_SEASON
    tracks = _leading_tracks(storms) if is_numbered else []
    listed = {} if is_detailed else numbered(tracks)
    title, facts = _heading(catalog, tracks, count, presentation)

    draw_tracks = lines.by_agency if _is_comparison(storms) else lines.by_class
    artists, groups = draw_tracks(storms, count, presentation)
    xy = drawn = lines.track_line(storms)
    if storms_with_swaths(catalog):
        swaths, of_swaths = lines.swaths(tracks, presentation)
        artists, groups = artists + swaths, groups + of_swaths
        drawn = np.vstack([xy, *(swath.get_path().vertices for swath in swaths)])
        facts += radii_notes(storms, presentation)
    if is_numbered:
        groups.append(marks.key(tracks, is_detailed, presentation))
    view = View.around(drawn, 0.09 if is_detailed else 0.04 if is_numbered else 0.02)

    map_in = 7.5 if view.aspect > 0.75 and not listed else 10
    legend, storm_list = Legend(groups, map_in), StormList(listed, map_in, presentation)
    credit = [
        credit_for(storms.credited, presentation)[0],
        presentation.tr("Lines and areas derived and drawn with Taifu."),
        presentation.tr("Coastlines: GSHHG (Wessel and Smith, 1996). Mercator projection."),
    ]
    figure, axes = _page(title, facts, credit, (map_in, map_in * view.aspect), legend, storm_list)
    labels = Labels(axes, view, map_in, presentation)
    draw_base(axes, view, labels, has_many_tracks=count > _BURY_THE_COAST)
    for artist in artists:
        axes.add_artist(artist)
    labels.avoid_lines(np.split(xy, storms.starts[1:]))
    lat = storms.fixes["lat"]  # the scale is that of the hemisphere with more of the fixes
    draw_scale_bar(axes, view, np.copysign(np.median(np.abs(lat)), np.median(lat)), labels)
    if is_detailed:
        marks.mark_in_detail(axes, tracks, labels)
    elif is_numbered:
        marks.mark_briefly(axes, listed, labels)
    return set_fonts(figure, presentation)


def storms_with_swaths(catalog: Catalog) -> set[str]:
    """The ids of those whose wind areas a map draws: a few storms, each of one agency."""
    storms = catalog.storms
    is_few = len(set(storms.cyclones)) <= FEW_STORMS
    return set(storms.ids) if is_few and not _is_comparison(storms) else set()


def _is_comparison(storms: Storms) -> bool:
    return len(set(storms.cyclones)) < len(storms) and len(storms.agencies) > 1


def _leading_tracks(storms: Storms) -> list[Storms]:
    """One track of each cyclone, which carries its labels."""
    leading: dict[str, Storms] = {}
    for track in each_storm(storms):
        leading.setdefault(track.cyclones[0], track)
    return list(leading.values())


def _heading(
    catalog: Catalog, tracks: Sequence[Storms], count: int, presentation: Presentation
) -> tuple[str, list[str]]:
    tr, storms = presentation.tr, catalog.storms
    if len(storms) == 1:
        facts = facts_of(storms, presentation) + _unrecorded(storms, presentation)
        return title_of(storms, presentation), facts
    facts = [period_of(storms, presentation), *map(tr, preliminary_notes(storms))]
    if count < len(storms) and tracks:
        whose = codes_of(Storms.join(tracks).agencies)
        facts.append(tr("Dates and values are those of {agency}").format(agency=whose))
    if count == 1:
        return title_of(tracks[0], presentation), facts
    seasons = sorted(set(storms.columns["season"].astype(int).tolist()))
    years = spans(seasons) if len(seasons) <= 4 else f"{seasons[0]}-{seasons[-1]}"
    facts.insert(1, tr("{count} tropical cyclones").format(count=f"{count:,}"))
    # The title has the seasons already.
    filters = catalog.coverage.basis()[0 if catalog.coverage.picked else 1 :]
    title = tr("Tropical cyclone tracks, {seasons}")
    if storms.agencies == (JMA,):
        title = tr("Typhoon tracks, {seasons}")
    return title.format(seasons=years.replace("-", "–")), facts + list(map(tr, filters))


def _unrecorded(storm: Storms, presentation: Presentation) -> list[str]:
    """Why a storm's map has no winds or landfalls."""
    tr, (agency,), season = presentation.tr, storm.agencies, storm.columns["season"][0]
    notes = []
    if not storm.has_winds[0] and season < (agency.first_wind_season or 0):
        notes.append(tr("no winds before {season}").format(season=agency.first_wind_season))
    if not storm.has_landfall_marks[0]:
        if season < (first := agency.first_landfall_season or 0):
            notes.append(tr("no landfall marks before {season}").format(season=first))
        else:
            notes.append(tr("no landfall marks in this record"))
    return notes


def _page(
    title: str,
    facts: list[str],
    credit: list[str],
    map_size: tuple[float, float],
    legend: Legend,
    storm_list: StormList,
) -> tuple[Figure, Axes]:
    """From the foot upwards: credit, storms, legend, map and heading. Lengths are in inches."""
    map_width, map_height = map_size
    width = MARGIN_IN + map_width + _RIGHT_MARGIN_IN
    list_top = 0.14 + 0.14 * len(foot_of(credit, width).splitlines()) + storm_list.height_in
    legend_top = list_top + legend.height_in
    map_bottom = legend_top + 0.36
    height = map_bottom + map_height + 0.62 + 0.18 * len(subtitle_of(facts, width).splitlines())
    figure = new_page(title, facts, (width, height), credit)
    legend.draw(figure, legend_top)
    storm_list.draw(figure, list_top)
    box = (MARGIN_IN / width, map_bottom / height, map_width / width, map_height / height)
    return figure, figure.add_axes(box)
