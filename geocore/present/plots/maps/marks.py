"""What tells when, which way and how strong: dates, arrows, peaks, landfalls and names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import Affine2D

from ....model.agencies import EXTRATROPICAL
from ....model.records import DATE, HOUR, Storms, take
from ....text.display import wrap
from ... import symbology
from ...presentation import Presentation
from ...symbology import INK, WHITE, Mark
from ..page import POINTS_A_MM
from ..storm_words import intensity_words
from .labels import Labels
from .legend import Group
from .lines import track_line

_MARKERS = {"circle": "o", "star": "*", "diamond": "D"}


def _look(mark: Mark, zorder: float = 6) -> dict[str, Any]:
    return {
        "linestyle": "",
        "marker": _MARKERS[mark.shape],
        "markersize": mark.size_mm * POINTS_A_MM,
        "markerfacecolor": mark.fill,
        "markeredgecolor": mark.outline,
        "markeredgewidth": mark.outline_mm * POINTS_A_MM,
        "zorder": zorder,
    }


_DAY, _START = _look(symbology.DATED), _look(symbology.START)
_LANDFALL, _SMALL_LANDFALL = _look(symbology.LANDFALL, 7), _look(symbology.LANDFALL_AMONG_MANY, 7)
_HALF_DAY = _look(Mark("circle", 0.9, outline_mm=0.2), 5.6)
_PEAK = _look(Mark("diamond", 1.95, "#ffd21f", outline_mm=0.35), 6.5)
_ARROW: dict[str, Any] = {"ls": "", "color": INK, "markeredgecolor": WHITE, "markeredgewidth": 0.5}
_ARROW_HEAD: Any = [(1, 0), (-0.9, 0.75), (-0.45, 0), (-0.9, -0.75), (1, 0)]
# In points on the page.
_ROOM_FOR_DATE, _ROOM_FOR_HOUR, _ROOM_FOR_ARROW = 20, 48, 10
_KEY_LETTERS = 30  # in a line of the legend


def key(tracks: Sequence[Storms], is_detailed: bool, presentation: Presentation) -> Group:
    """The marks that these tracks have."""
    tr, looks = presentation.tr, {}
    if is_detailed:
        for hour, look in ((0, _DAY), (12, _HALF_DAY)):
            for track in (track for track in tracks if len(_fixes_at(track, hour))):
                looks[presentation.say(symbology.position_label(hour), track.agencies[0])] = look
        if any(map(_peak, tracks)):
            looks[tr("Peak intensity, when first reached")] = _PEAK
    else:
        looks[tr(symbology.FIRST_POSITION)] = _START
    for track in filter(_landfalls, tracks):
        label = "\n".join(wrap(tr(symbology.landfall_label(track.agencies)), _KEY_LETTERS))
        looks[label] = _LANDFALL if is_detailed else _SMALL_LANDFALL
    if any(np.ptp(track_line(track), axis=0).any() for track in tracks):
        looks[tr(symbology.DIRECTION)] = {"marker": _ARROW_HEAD, "markersize": 9, **_ARROW}
    entries = [Line2D([], [], label=label, **look) for label, look in looks.items()]
    return Group(tr("Along the track"), entries)


def mark_in_detail(axes: Axes, tracks: Sequence[Storms], labels: Labels) -> None:
    """Labels are placed in order of importance, so that a date gives way to a landfall."""
    presentation = labels.presentation
    for track in tracks:
        xy, peak = track_line(track), _peak(track)
        axes.plot(*xy[_fixes_at(track, 12)].T, **_HALF_DAY)
        _mark(axes, xy[_fixes_at(track, 0)], _DAY, labels)
        _mark(axes, xy[peak], _PEAK, labels)
        _mark(axes, xy[_landfalls(track)], _LANDFALL, labels)
        marked = xy[[*_fixes_at(track, 0), *_landfalls(track), *(peak or [0])]]
        _draw_arrows(axes, xy, marked, labels, spacing=95, size=10)
    for track in tracks:
        xy, columns = track_line(track), track.columns
        name = presentation.storm_label(track.ids[0], columns["name"][0], columns["season"][0])
        for end in xy[[0, -1]] if len(tracks) > 1 else ():
            labels.add(end, name, fontsize=9.5, fontweight="bold")
        for fix in dict.fromkeys(_landfalls(track) + _peak(track)):
            labels.add(xy[fix], _event(track, fix, presentation), fontweight="bold")
    for track in tracks:
        _label_days(track, labels, is_alone=len(tracks) == 1)


def mark_briefly(axes: Axes, numbered: Mapping[str, Storms], labels: Labels) -> None:
    """Each storm's number at both ends of its track, as on JMA's charts of a season."""
    lines = {number: track_line(track) for number, track in numbered.items()}
    for xy, track in zip(lines.values(), numbered.values()):
        _mark(axes, xy[:1], _START, labels)
        _mark(axes, xy[_landfalls(track)], _SMALL_LANDFALL, labels)
        _draw_arrows(axes, xy, xy[:1], labels, spacing=np.inf, size=8)
    for end in (0, -1):
        for number, xy in lines.items():
            labels.add(xy[end], number, fontweight="bold")


def _mark(axes: Axes, xy: np.ndarray, look: dict[str, Any], labels: Labels) -> None:
    axes.plot(*xy.T, **look)
    for point in xy:
        labels.avoid_marker(point, look["markersize"] / 2.6)


def _fixes_at(track: Storms, hour_utc: int) -> np.ndarray:
    time = track.fixes["time"]
    return np.flatnonzero(time - time.astype(DATE) == hour_utc * HOUR)


def _landfalls(track: Storms) -> list[int]:
    return np.flatnonzero(track.fixes["landfall"] > 0).tolist()


def _peak(track: Storms) -> list[int]:
    """The fix, if any, with the highest wind and then lowest pressure while it was tropical."""
    wind_kt, pres_hpa = track.fixes["wind_kt"], track.fixes["pres_hpa"]
    if np.isnan(wind_kt).all() and np.isnan(pres_hpa).all():
        return []
    # NaN is sorted last.
    return np.lexsort([pres_hpa, -wind_kt, track.fixes["stage"] == EXTRATROPICAL])[:1].tolist()


def _event(track: Storms, fix: int, presentation: Presentation) -> str:
    """The time and strength of a landfall or a peak."""
    (agency,), at = track.agencies, take(track.fixes, fix)
    words = intensity_words(float(at["pres_hpa"]), float(at["wind_kt"]), agency, presentation)
    # By its wind, and not its stage: a typhoon that enters JMA's area has no class of strength.
    if presentation.is_japanese and at["stage"] != EXTRATROPICAL:
        words += " " + presentation.strength(float(at["wind_kt"]), agency)
    return f"{presentation.day(track.fixes['time'][fix], agency, timed=True)}\n{words}".strip()


def _label_days(track: Storms, labels: Labels, is_alone: bool) -> None:
    """Each day, except where a slow storm would crowd them.

    A storm that is alone on the map also gets its pressures, and half days where it is fast.
    """
    presentation, (agency,) = labels.presentation, track.agencies
    xy, page = track_line(track), labels.on_page(track_line(track))
    dated = _landfalls(track) + _peak(track)
    half_days = [fix for fix in _fixes_at(track, 12) if is_alone and track.at_storm_stage[fix]]
    for fix in [*_fixes_at(track, 0), *half_days]:
        is_half_day = fix in half_days
        room = np.linalg.norm(page[dated] - page[fix], axis=1).min(initial=np.inf)
        if room < (_ROOM_FOR_HOUR if is_half_day else _ROOM_FOR_DATE):
            continue
        dated.append(fix)
        time, pres_hpa = track.fixes["time"][fix], track.fixes["pres_hpa"][fix]
        words = presentation.day(time, agency, timed=is_half_day)
        if is_alone and not np.isnan(pres_hpa):
            words += f"\n{pres_hpa:.0f} hPa"
        labels.add(xy[fix], words, is_optional=True, fontsize=7.5)


def _draw_arrows(
    axes: Axes, xy: np.ndarray, marked: np.ndarray, labels: Labels, spacing: float, size: float
) -> None:
    """One at the end, and others ``spacing`` apart, wherever they are clear of the marks."""
    page = labels.on_page(xy)
    steps = np.diff(page, axis=0)
    lengths = np.hypot(*steps.T)
    moving = np.flatnonzero(lengths > 0)
    if not len(moving):
        return
    way = np.cumsum(lengths) - lengths / 2
    to_marks = (page[:-1] + steps / 2)[:, None] - labels.on_page(marked)
    is_clear = np.linalg.norm(to_marks, axis=2).min(axis=1) > _ROOM_FOR_ARROW
    is_end_marked = (marked == xy[-1]).all(axis=1).any()
    arrows = [] if is_end_marked else [(xy[-1], steps[moving[-1]])]
    due = min(spacing, way[-1]) / 2
    last = way[-1] if is_end_marked else way[-1] - spacing / 2
    for segment in moving:
        if is_clear[segment] and due <= way[segment] <= last:
            arrows.append((xy[segment : segment + 2].mean(axis=0), steps[segment]))
            due = way[segment] + spacing
    for point, (east, north) in arrows:
        head = MarkerStyle(_ARROW_HEAD, transform=Affine2D().rotate(np.arctan2(north, east)))
        axes.plot(*point, marker=head, markersize=size, gid="arrow", zorder=5.8, **_ARROW)
        labels.avoid_marker(point, size / 3)
