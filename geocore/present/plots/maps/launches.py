"""Launches: a mark for each, with its wind as a barb and its time where there is room."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.path import Path

from ....analysis.soundings.profile import wind_components_ms
from ....geometry.nearest_storm import nearest_storms
from ....model.agencies import MS_PER_KT
from ....model.catalog import Catalog
from ....model.records import Soundings, calendar_years
from ...presentation import Presentation
from ...qml.keys import FIRST_BARB_HPA
from ...symbology import INK, SHIP_LOOKS, WHITE
from ..page import literal
from ..storm_words import days_between
from .labels import Labels
from .legend import Group
from .marks import MARKERS
from .sheet import Drawing
from .view import View

_LOOKS = {ship: (colour, MARKERS[shape]) for ship, (colour, shape, _) in SHIP_LOOKS.items()}
_BARBS_APART = 0.03  # of the map's width; closer ones would overlap
_ALWAYS_TIMED, _MOST_TIMED, _WORDS = 8, 40, "#0a4a73"
_BARB_LENGTH, _STAFF_POINTS = 7, 25  # Matplotlib's measure, and how long that makes the staff
_LEGEND_BARB = Path(
    [(11, -3), (-8, -3), (-11, 5), (-4, -3), (-5.5, 1)],
    [Path.MOVETO, Path.LINETO, Path.LINETO, Path.MOVETO, Path.LINETO],
)


def _ranked(catalog: Catalog) -> np.ndarray:
    """The launches to draw: of those made during a storm the nearest first, or else the latest."""
    soundings, columns = catalog.soundings, catalog.soundings.columns
    if len(catalog.storms):
        rank = nearest_storms(soundings, catalog.storms).km
    else:
        is_placed = ~np.isnan(columns["lon"] + columns["lat"])
        rank = np.where(is_placed, -columns["time"].astype(float), np.nan)
    return np.argsort(rank, kind="stable")[: np.count_nonzero(~np.isnan(rank))]


def places(catalog: Catalog) -> np.ndarray:
    columns = catalog.soundings.columns
    return np.column_stack([columns["lon"], columns["lat"]])[_ranked(catalog)]


def title(soundings: Soundings, presentation: Presentation) -> str:
    tr, launchers = presentation.tr, set(soundings.launchers)
    if len(launchers) > 1:
        return tr("Radiosonde launches")
    return tr("Radiosonde launches: {launcher}").format(launcher=_names(soundings, presentation)[0])


def drawing(catalog: Catalog, view: View, presentation: Presentation) -> Drawing:
    tr, ranked, columns = presentation.tr, _ranked(catalog), catalog.soundings.columns
    xy = view.placed(columns["lon"][ranked], columns["lat"][ranked])
    shown, xy = catalog.soundings.take(ranked[view.holds(xy)]), xy[view.holds(xy)]
    facts = _facts(catalog, len(ranked), len(shown), presentation)
    if not len(shown):
        return Drawing(facts=facts)
    wind_kt = _wind_kt(shown)
    has_wind = ~np.isnan(wind_kt[:, 0])
    chosen = _spaced(xy, np.argsort(~has_wind, kind="stable"), _BARBS_APART * view.width)
    barbed = [each for each in chosen if has_wind[each]]
    marks = _marks(xy, shown, presentation)

    def draw_barbs(labels: Labels) -> None:
        _draw_barbs(xy[barbed], wind_kt[barbed], labels)
        for point in xy[chosen]:
            labels.avoid_marker(point, 3.5)

    def write_times(labels: Labels) -> None:
        if len(chosen) <= _MOST_TIMED:
            for point, words in zip(xy[chosen], _words(shown.take(chosen), catalog, presentation)):
                labels.add(point, words, len(chosen) > _ALWAYS_TIMED, fontsize=7.5, color=_WORDS)

    barbs = _barb_key(catalog, wind_kt[barbed], len(shown), presentation)
    legend = [Group(tr("Launched from"), marks), barbs]
    return Drawing(marks, legend, facts, shown.credited, draw_barbs, write_times)


def _facts(catalog: Catalog, drawable: int, in_view: int, presentation: Presentation) -> list[str]:
    """How many launches the map shows, and why it leaves out the others."""
    tr, soundings = presentation.tr, catalog.soundings
    facts = [tr("Launches: {count}").format(count=f"{len(soundings):,}")]
    if not len(catalog.storms):
        facts.insert(0, days_between(soundings.columns["time"], soundings.agencies, presentation))
    unplaced = int(np.isnan(soundings.columns["lon"] + soundings.columns["lat"]).sum())
    left_out = {
        tr("{count} without a position"): unplaced,
        tr("{count} not made during a storm, and not drawn"): len(soundings) - unplaced - drawable,
        tr("{count} outside the map"): drawable - in_view,
    }
    if reasons := [words.format(count=f"{count:,}") for words, count in left_out.items() if count]:
        facts[-1] += f" ({'; '.join(reasons)})"
    return facts


def _words(launches: Soundings, catalog: Catalog, presentation: Presentation) -> Iterator[str]:
    """Of each: who launched it unless all are one's, when, and how far from a storm."""
    names, times = _names(launches, presentation), launches.columns["time"]
    agency = (catalog.storms.agencies or catalog.soundings.agencies)[0]
    needs_year = len(set(calendar_years(catalog.soundings.columns["time"]))) > 1
    for name, time, km in zip(names, times, nearest_storms(launches, catalog.storms).km):
        lines = [name] * (len(set(names)) > 1)
        lines.append(
            presentation.time(time, agency) if needs_year else presentation.day(time, agency, True)
        )
        if not np.isnan(km):
            away = presentation.tr("{km} km from the centre")
            lines.append(away.format(km=f"{km:,.0f}"))
        yield "\n".join(lines)


def _names(soundings: Soundings, presentation: Presentation) -> np.ndarray:
    """JMA's ships have Japanese names."""
    pairs = zip(soundings.launchers, soundings.columns["ship"])
    return np.array([presentation.tr(name) if ship else name for name, ship in pairs], object)


def _wind_kt(soundings: Soundings) -> np.ndarray:
    """Towards the east and the north, of each launch; NaN where that level has no wind."""
    at_levels = np.column_stack(wind_components_ms(soundings)) / MS_PER_KT
    is_wanted = (soundings.levels["pres_hpa"] == FIRST_BARB_HPA) & ~np.isnan(at_levels[:, 0])
    wind_kt = np.full((len(soundings), 2), np.nan)
    wind_kt[soundings.launch_index[is_wanted]] = at_levels[is_wanted]
    return wind_kt


def _spaced(xy: np.ndarray, order: np.ndarray, apart: float) -> list[int]:
    """Each point in this order, unless it is too near one that was taken before."""
    taken = []
    while len(order):
        taken.append(int(order[0]))
        order = order[np.linalg.norm(xy[order] - xy[order[0]], axis=1) > apart]
    return taken


def _marks(xy: np.ndarray, shown: Soundings, presentation: Presentation) -> list[Line2D]:
    """Of a few ships or stations each its own."""
    names = _names(shown, presentation)
    if len(set(names)) > len(_LOOKS):
        names = np.full(len(names), presentation.tr("Ship or station"), object)
    # JMA's ships look as they do in QGIS, and the others take the looks that are left.
    own = {presentation.tr(ship): each for ship, each in _LOOKS.items()}
    spare = (each for name, each in own.items() if name not in names)
    looks = {
        name: own.get(name) or next(spare) for name in dict.fromkeys(names[np.argsort(shown.ids)])
    }
    look: dict[str, Any] = {"ls": "", "ms": 6.5, "mec": WHITE, "mew": 0.6, "zorder": 6.8}
    return [
        Line2D(
            *np.unique(xy[names == name], axis=0).T,
            label=literal(name),
            color=colour,
            marker=shape,
            gid="launches",
            **look,
        )
        for name, (colour, shape) in looks.items()
    ]


def _draw_barbs(xy: np.ndarray, wind_kt: np.ndarray, labels: Labels) -> None:
    """Feathers point towards low pressure, so south of the equator they are mirrored."""
    if not len(xy):
        return
    look: dict[str, Any] = {"color": INK, "linewidth": 0.9, "zorder": 6.7, "gid": "barbs"}
    look.update(length=_BARB_LENGTH, sizes={"emptybarb": 0.22}, flip_barb=xy[:, 1] < 0)
    labels.axes.barbs(*xy.T, *wind_kt.T, **look)
    upwind = -wind_kt / np.maximum(np.linalg.norm(wind_kt, axis=1, keepdims=True), 1)
    for fraction in (0.5, 0.9):
        for point in xy + upwind * fraction * _STAFF_POINTS / labels.scale:
            labels.avoid_marker(point, 8 * fraction)


def _barb_key(
    catalog: Catalog, wind_kt: np.ndarray, launch_count: int, presentation: Presentation
) -> Group:
    tr, entries = presentation.tr, []
    look: dict[str, Any] = {"ls": "", "mec": INK, "mfc": "none", "mew": 0.9}
    if len(wind_kt):  # WMO reads a feather of 10 kt as 5 m/s
        words = (
            tr("Feather 5 m/s, flag 25 m/s")
            if presentation.local
            else tr("Feather 10 kt, flag 50 kt")
        )
        entries.append(Line2D([], [], marker=_LEGEND_BARB, ms=16, label=words, **look))
    if (np.linalg.norm(wind_kt, axis=1) < 2.5).any():
        entries.append(Line2D([], [], marker="o", ms=10, label=tr("Calm"), **look))
    if len(wind_kt) < launch_count:
        note = tr("Barbs for {count} of {total} launches")
        note = note.format(count=f"{len(wind_kt):,}", total=f"{launch_count:,}")
        if len(wind_kt):
            note += "\n" + (
                tr("Where they overlap, the nearest to a storm")
                if len(catalog.storms)
                else tr("Where they overlap, the latest")
            )
        entries.append(Line2D([], [], ls="", label=note))
    return Group(tr("Wind at {hpa} hPa").format(hpa=FIRST_BARB_HPA), entries)
