"""Which of JMA's bulletins a map shows, and what it shows and says of the storms beside them."""

from __future__ import annotations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ....geometry.forecast_areas import GALE, PROBABILITY, WARNING, circles
from ....model.agencies import JMA
from ....model.catalog import Catalog
from ....model.forecasts import Forecasts
from ....model.records import Storms
from ...bulletins import bulletins_used
from ...presentation import Presentation
from ...symbology import FEW_STORMS
from ..storm_words import each_storm, title_of
from . import lines, marks, storms
from .labels import Labels
from .legend import Group
from .sheet import Drawing
from .view import View

_OTHER_COLOUR, _OTHER_MM = "#77777d", 0.4


def running(bulletins: Forecasts) -> Forecasts:
    """The series that JMA has not ended."""
    is_open = bulletins.is_last & (bulletins.columns["ended"] != 1)
    return bulletins.with_ids(set(bulletins.columns["track_id"][is_open]))


def newest(bulletins: Forecasts) -> Forecasts:
    """Those with each storm's latest analysis, and with its forecast that stands."""
    return bulletins.take(bulletins.is_last | bulletins.stands)


def places(bulletins: Forecasts) -> np.ndarray:
    """The longitudes and latitudes of the centres, and of the ends of all circles."""
    found = [np.column_stack([bulletins.points["lon"], bulletins.points["lat"]])]
    for kind in (GALE, PROBABILITY, WARNING):
        areas = circles(bulletins, kind)
        found.append(storms.ends_of_areas(areas, areas.fixes))
    return np.vstack(found)


def as_known(catalog: Catalog, bulletins: Forecasts, time: np.datetime64 | None = None) -> Catalog:
    """Only these bulletins, as sent by then, with the tracks that their own analyses make."""
    return catalog.with_records(storms=Storms.empty(), forecasts=bulletins).issued_by(time)


def title(known: Catalog, presentation: Presentation) -> str:
    tr, tracks = presentation.tr, known.storms
    if len(tracks) > 1:
        named = tr("{count} tropical cyclones").format(count=len(tracks))
    elif tracks.columns["name"][0] or tracks.ids[0].isdecimal():
        named = title_of(tracks, presentation)
    else:
        named = tr("Tropical depression {id}").format(id=tracks.ids[0])
    if known.forecasts.has_sample or not known.forecasts.has_forecast.any():
        return named
    return tr("JMA's forecast: {storms}").format(storms=named)


def times_issued(bulletins: Forecasts, presentation: Presentation) -> list[str]:
    return [presentation.say(line, JMA) for line in bulletins_used(bulletins)]


def ended_series(bulletins: Forecasts, presentation: Presentation) -> Drawing:
    """Why these storms have no forecast on the map, and how to see one."""
    count, tr = bulletins.is_last.sum(), presentation.tr
    if count > FEW_STORMS:
        many = tr("JMA has ended its bulletins on {count} storms, so they have no forecast")
        facts = [many.format(count=count)]
    else:
        facts = times_issued(bulletins, presentation)
    issued = bulletins.columns["t_issued"][bulletins.has_forecast]
    if len(issued):
        advice = tr("For an earlier forecast, give a time such as --issued {time}Z")
        # The next full hour, by which the bulletin in the middle of the series had been sent.
        hour = issued[len(issued) // 2].astype("datetime64[h]") + 1
        facts.append(advice.format(time=f"{hour}:00"))
    return Drawing(facts=facts)


def other_tracks(
    catalog: Catalog, bulletins: Forecasts, view: View, presentation: Presentation
) -> Drawing:
    """In grey: the best tracks of these bulletins' storms, and other storms if they are few."""
    tr, tracks = presentation.tr, catalog.storms
    cyclones = np.array(tracks.cyclones)
    has_bulletins = np.isin(tracks.ids, bulletins.columns["track_id"])
    is_own = np.isin(cyclones, cyclones[has_bulletins])
    others = len(set(cyclones[~is_own]))
    is_drawn = (is_own | (others <= FEW_STORMS)) & ~(has_bulletins & tracks.from_bulletins)
    tracks, is_own = tracks.take(is_drawn), is_own[is_drawn]
    parts = lines.tracks_in(view, tracks)
    is_seen = np.array(list(map(bool, parts)), bool)
    kinds = {
        tr("Its best track, made afterwards"): is_own & ~tracks.is_preliminary,
        tr("Preliminary track"): is_own & tracks.is_preliminary,
        tr("Another storm's track"): ~is_own,
    }
    pen = lines.pen_of(_OTHER_COLOUR, _OTHER_MM)
    entries = [
        Line2D([], [], label=label, **pen) for label, own in kinds.items() if any(own & is_seen)
    ]
    left_out = tr("Other storms, which are not drawn: {count}").format(count=f"{others:,}")

    def name(labels: Labels) -> None:
        for track in each_storm(tracks.take(is_seen & ~is_own)):
            words = marks.name_of(track, presentation)
            labels.add(marks.ends(track, view)[0], words, is_optional=True, color=_OTHER_COLOUR)

    return Drawing(
        [LineCollection(lines.flat(parts), zorder=2.7, gid="other tracks", **pen)],
        [Group(tr("For comparison"), entries)],
        [left_out] * (others > FEW_STORMS),
        tracks.take(is_seen).credited,
        mark=lambda labels: labels.avoid_lines(lines.flat(parts)),
        label=name,
    )
