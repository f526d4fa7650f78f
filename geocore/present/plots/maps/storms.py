"""Storms on a map, with as much detail as their number allows."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ....geometry.geodesy import forward
from ....geometry.wind_areas import WindAreas, wind_areas
from ....model.agencies import JMA, codes_of
from ....model.catalog import Catalog
from ....model.coverage import spans
from ....model.records import Storms
from ...presentation import Presentation, common_agency, preliminary_notes
from ...symbology import FEW_STORMS, ONE_SEASON
from ..storm_words import each_storm, facts_of, period_of, radii_notes, title_of
from . import lines, marks
from .labels import Labels
from .sheet import Drawing
from .storm_list import numbered
from .view import View

_BURY_THE_COAST = 300  # tracks


def places(catalog: Catalog) -> np.ndarray:
    """The longitudes and latitudes of the storms' tropical lives, with their wind areas."""
    storms = catalog.storms
    lon_lat = np.column_stack([storms.fixes["lon"], storms.fixes["lat"]])
    is_tropical = storms.in_figures
    found = [lon_lat[is_tropical]]
    for areas in wind_areas(storms) if storms_with_swaths(catalog) else ():
        found.append(ends_of_areas(areas, areas.fixes[is_tropical[areas.fixes]]))
    return np.vstack(found)


def ends_of_areas(areas: WindAreas, fixes: np.ndarray) -> np.ndarray:
    """How far they can reach to the north, east, south and west of these fixes."""
    lon, lat = (areas.storms.fixes[name][fixes] for name in ("lon", "lat"))
    ends = [
        np.column_stack(forward(lon, lat, azimuth, areas.reach_km[fixes])[:2])
        for azimuth in ((0, 90, 180, 270) if len(fixes) else ())
    ]
    return np.vstack([np.empty((0, 2)), *ends])


def drawing(
    catalog: Catalog, view: View, presentation: Presentation, is_over_grid: bool = False
) -> Drawing:
    tr, storms, said = presentation.tr, catalog.storms, facts(catalog, presentation)
    parts = lines.tracks_in(view, storms)
    in_view = storms.take(np.array(list(map(bool, parts))))
    count = in_view.cyclone_count
    if count < storms.cyclone_count:
        said.append(tr("Tracks that cross this map: {count}").format(count=f"{count:,}"))
    is_detailed, is_numbered = count <= FEW_STORMS, count <= ONE_SEASON
    tracks = _leading_tracks(in_view) if is_numbered else []
    listed = {} if is_detailed else numbered(tracks)
    if count < len(in_view) and tracks:
        whose = codes_of(Storms.join(tracks).agencies)
        said.append(tr("Dates and values are those of {agency}").format(agency=whose))

    if is_over_grid:
        keyed = [lines.in_ink(storms, view, presentation)]
    elif _is_comparison(storms):
        keyed = [lines.by_agency(storms, count, view, presentation)]
    else:
        keyed = [lines.by_class(storms, count, view, presentation)]
    if storms_with_swaths(catalog) and not is_over_grid:
        keyed.append(lines.swaths(_leading_tracks(storms), view, presentation))
        said += radii_notes(storms, presentation)
    legend = [group for _, group in keyed] + [marks.key(tracks, is_detailed, view, presentation)]

    def mark(labels: Labels) -> None:
        labels.avoid_lines(lines.flat(parts))
        for track in tracks:
            (marks.mark_in_detail if is_detailed else marks.mark_briefly)(track, labels)

    def label(labels: Labels) -> None:
        if is_detailed:
            marks.label_in_detail(tracks, labels, is_alone=storms.cyclone_count == 1)
        else:
            marks.label_briefly(listed, labels)

    artists = [artist for artists, _ in keyed for artist in artists]
    buries_coast = count > _BURY_THE_COAST
    return Drawing(
        artists, legend, said, storms.credited, mark, label, list(listed.items()), buries_coast
    )


def storms_with_swaths(catalog: Catalog) -> set[str]:
    """The ids of those whose wind areas a map draws: a few storms, each of one agency."""
    storms = catalog.storms
    is_few = storms.cyclone_count <= FEW_STORMS
    return set(storms.ids) if is_few and not _is_comparison(storms) else set()


def _is_comparison(storms: Storms) -> bool:
    return storms.cyclone_count < len(storms) and len(storms.agencies) > 1


def _leading_tracks(storms: Storms) -> list[Storms]:
    """One track of each cyclone, which carries its labels."""
    leading: dict[str, Storms] = {}
    for track in each_storm(storms):
        leading.setdefault(track.cyclones[0], track)
    return list(leading.values())


def title(catalog: Catalog, presentation: Presentation) -> str:
    tr, storms = presentation.tr, catalog.storms
    if storms.cyclone_count == 1:
        return names(catalog, presentation)
    words = (
        tr("Typhoon tracks, {seasons}")
        if storms.agencies == (JMA,)
        else tr("Tropical cyclone tracks, {seasons}")
    )
    return words.format(seasons=_years(storms.columns["season"]))


def names(catalog: Catalog, presentation: Presentation) -> str:
    """Which storms these are: the only one's title, or else their seasons."""
    storms, coverage = catalog.storms, catalog.coverage
    if storms.cyclone_count == 1:
        return title_of(_leading_tracks(storms)[0], presentation)
    return _years(storms.columns["season"] if coverage.picked else coverage.seasons())


def _years(seasons: Iterable[float]) -> str:
    distinct = sorted(set(map(int, seasons)))
    text = spans(distinct) if len(distinct) <= 4 else f"{distinct[0]}-{distinct[-1]}"
    return text.replace("-", "–")


def facts(catalog: Catalog, presentation: Presentation) -> list[str]:
    """When one storm was and how strong, or how many there are and how they were chosen."""
    tr, storms, coverage = presentation.tr, catalog.storms, catalog.coverage
    if len(storms) == 1:
        return facts_of(storms, presentation) + _unrecorded(storms, presentation)
    said = [period_of(storms, presentation), *map(tr, preliminary_notes(storms))]
    if (count := storms.cyclone_count) > 1:
        said.insert(1, tr("{count} tropical cyclones").format(count=f"{count:,}"))
        filters = coverage.basis()[0 if coverage.picked else 1 :]  # the title has the seasons
        said += [presentation.say(each, common_agency(storms.agencies)) for each in filters]
    return said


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
