"""What tells when, which way and how strong: dates, arrows, peaks, landfalls and names."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import Affine2D

from ....model.agencies import EXTRATROPICAL, Agency
from ....model.records import DATE, HOUR, Storms, take
from ....text.display import wrap
from ... import symbology
from ...presentation import Presentation
from ...symbology import INK, WHITE, Mark
from ..page import POINTS_A_MM
from ..storm_words import intensity_words
from .labels import Labels, sampled
from .legend import Group
from .lines import tracks_in
from .view import View

# Matplotlib's, by QGIS's names.
MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "star": "*",
    "pentagon": "p",
    "equilateral_triangle": "^",
}


def look_of(drawn: Mark, zorder: float = 6) -> dict[str, Any]:
    return {
        "linestyle": "",
        "marker": MARKERS[drawn.shape],
        "markersize": drawn.size_mm * POINTS_A_MM,
        "markerfacecolor": drawn.fill,
        "markeredgecolor": drawn.outline,
        "markeredgewidth": drawn.outline_mm * POINTS_A_MM,
        "zorder": zorder,
    }


_DAY, _START = look_of(symbology.DATED), look_of(symbology.START)
_LANDFALL = look_of(symbology.LANDFALL, 7)
_SMALL_LANDFALL = look_of(symbology.LANDFALL_AMONG_MANY, 7)
_HALF_DAY = look_of(Mark("circle", 0.9, outline_mm=0.2), 5.6)
_PEAK = look_of(Mark("diamond", 1.95, "#ffd21f", outline_mm=0.35), 6.5)
_ARROW: dict[str, Any] = {"ls": "", "color": INK, "markeredgecolor": WHITE, "markeredgewidth": 0.5}
_ARROW_HEAD: Any = [(1, 0), (-0.9, 0.75), (-0.45, 0), (-0.9, -0.75), (1, 0)]
# In points on the page.
_ROOM_FOR_DATE, _ROOM_FOR_HALF_DAY, _ROOM_FOR_HOUR, _ROOM_FOR_ARROW = 20, 48, 90, 10
_KEY_LETTERS = 30  # in a line of the legend


def key(
    tracks: Sequence[Storms], is_detailed: bool, view: View, presentation: Presentation
) -> Group:
    """The marks that these tracks have in view."""
    tr, looks = presentation.tr, {}

    def showing(fixes_of: Callable[[Storms], Any]) -> list[Storms]:
        return [each for each in tracks if view.holds(_placed(each, view)[fixes_of(each)]).any()]

    if is_detailed:
        for hour, look in ((0, _DAY), (12, _HALF_DAY)):
            for track in showing(functools.partial(_fixes_at, hour_utc=hour)):
                looks[presentation.say(symbology.position_label(hour), track.agencies[0])] = look
        if showing(_peak):
            looks[tr("Peak intensity, when first reached")] = _PEAK
    elif showing(lambda track: [0]):
        looks[tr(symbology.FIRST_POSITION)] = _START
    for track in showing(_landfalls):
        label = "\n".join(wrap(tr(symbology.landfall_label(track.agencies)), _KEY_LETTERS))
        looks[label] = _LANDFALL if is_detailed else _SMALL_LANDFALL
    if any(np.ptp(_placed(track, view), axis=0).any() for track in tracks):
        looks[tr(symbology.DIRECTION)] = {"marker": _ARROW_HEAD, "markersize": 9, **_ARROW}
    entries = [Line2D([], [], label=label, **look) for label, look in looks.items()]
    return Group(tr("Along the track"), entries)


def mark_in_detail(track: Storms, labels: Labels) -> None:
    xy, peak = _placed(track, labels.view), _peak(track)
    labels.axes.plot(*xy[_fixes_at(track, 12)].T, **_HALF_DAY)
    mark(xy[_fixes_at(track, 0)], _DAY, labels)
    mark(xy[peak], _PEAK, labels)
    mark(xy[_landfalls(track)], _LANDFALL, labels)
    marked = xy[[*_fixes_at(track, 0), *_landfalls(track), *(peak or [0])]]
    _draw_arrows(track, marked, labels, spacing=95, size=10)


def label_in_detail(tracks: Sequence[Storms], labels: Labels, is_alone: bool) -> None:
    """Labels are placed in order of importance, so that a date gives way to a landfall."""
    presentation = labels.presentation
    for track in tracks:
        xy, name = _placed(track, labels.view), name_of(track, presentation)
        for end in () if is_alone else ends(track, labels.view):
            labels.add(end, name, fontsize=9.5, fontweight="bold")
        for fix in dict.fromkeys(_landfalls(track) + _peak(track)):
            labels.add(xy[fix], _event(track, fix, presentation), fontweight="bold")
    for track in tracks:
        _label_days(track, labels, is_alone=len(tracks) == 1)


def mark_briefly(track: Storms, labels: Labels) -> None:
    xy = _placed(track, labels.view)
    mark(xy[:1], _START, labels)
    mark(xy[_landfalls(track)], _SMALL_LANDFALL, labels)
    _draw_arrows(track, xy[:1], labels, spacing=np.inf, size=8)


def label_briefly(numbered: Mapping[str, Storms], labels: Labels) -> None:
    """Each storm's number at both ends of its track, as on JMA's charts of a season."""
    both = {number: ends(track, labels.view) for number, track in numbered.items()}
    for end in (0, 1):
        for number, xy in both.items():
            labels.add(xy[end], number, fontweight="bold")


def day_key(agency: Agency, presentation: Presentation) -> Line2D:
    return Line2D([], [], label=presentation.say(symbology.position_label(0), agency), **_DAY)


def mark_past_days(track: Storms, labels: Labels) -> None:
    mark(_placed(track, labels.view)[_past_days(track)], _DAY, labels)


def label_past_days(track: Storms, labels: Labels) -> None:
    """Back from its last fix, except where a slow storm would crowd them."""
    xy, (agency,) = _placed(track, labels.view), track.agencies
    page, dated = labels.on_page(xy), [len(xy) - 1]
    for fix in _past_days(track)[::-1].tolist():
        if np.linalg.norm(page[dated] - page[fix], axis=1).min() >= _ROOM_FOR_DATE:
            dated.append(fix)
            day = labels.presentation.day(track.fixes["time"][fix], agency)
            labels.add(xy[fix], day, is_optional=True, fontsize=7.5)


def _past_days(track: Storms) -> np.ndarray:
    return np.setdiff1d(_fixes_at(track, 0), track.lasts)


def name_of(track: Storms, presentation: Presentation) -> str:
    columns = track.columns
    return presentation.storm_label(track.ids[0], columns["name"][0], columns["season"][0])


def _placed(track: Storms, view: View) -> np.ndarray:
    """x and y of each fix."""
    return view.placed(track.fixes["lon"], track.fixes["lat"])


def ends(track: Storms, view: View) -> tuple[np.ndarray, np.ndarray]:
    """Where it begins or comes into view, and where it ends or leaves."""
    (parts,) = tracks_in(view, track)
    return parts[0][0], parts[-1][-1]


def mark(xy: np.ndarray, look: dict[str, Any], labels: Labels) -> None:
    labels.axes.plot(*xy.T, **look)
    for point in xy[labels.view.holds(xy)]:
        labels.avoid_marker(point, look["markersize"] / 2.6)


def _fixes_at(track: Storms, hour_utc: int) -> np.ndarray:
    time = track.fixes["time"]
    return np.flatnonzero(time - time.astype(DATE) == hour_utc * HOUR)


def _landfalls(track: Storms) -> list[int]:
    return np.flatnonzero(track.fixes["landfall"] > 0).tolist()


def _peak(track: Storms) -> list[int]:
    """The fix, if any, with the highest wind and then lowest pressure, as the title counts."""
    wind_kt, pres_hpa = track.fixes["wind_kt"], track.fixes["pres_hpa"]
    if np.isnan(wind_kt).all() and np.isnan(pres_hpa).all():
        return []
    # NaN is sorted last.
    return np.lexsort([pres_hpa, -wind_kt, ~track.in_figures])[:1].tolist()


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

    A storm that is alone on the map also gets its pressures, and hours where they lie far apart.
    """
    presentation, (agency,), xy = labels.presentation, track.agencies, _placed(track, labels.view)
    page, dated = labels.on_page(xy), _landfalls(track) + _peak(track)
    wanted: list[tuple[int, int]] = [(fix, _ROOM_FOR_DATE) for fix in _fixes_at(track, 0)]
    if is_alone:
        wanted += [
            (fix, _ROOM_FOR_HALF_DAY) for fix in _fixes_at(track, 12) if track.at_storm_stage[fix]
        ]
        wanted += [(fix, _ROOM_FOR_HOUR) for fix in range(len(xy)) if labels.view.is_close]
    for fix, needed in wanted:
        room = np.linalg.norm(page[dated] - page[fix], axis=1).min(initial=np.inf)
        if room < needed or not labels.view.holds(xy[fix]):
            continue
        dated.append(fix)
        time, pres_hpa = track.fixes["time"][fix], track.fixes["pres_hpa"][fix]
        words = presentation.day(time, agency, timed=needed > _ROOM_FOR_DATE)
        if is_alone and not np.isnan(pres_hpa):
            words += f"\n{pres_hpa:.0f} hPa"
        labels.add(xy[fix], words, is_optional=True, fontsize=7.5)


def _draw_arrows(
    track: Storms, marked: np.ndarray, labels: Labels, spacing: float, size: float
) -> None:
    """One at the end, and others ``spacing`` apart, wherever they are clear of the marks."""
    (parts,), marks = tracks_in(labels.view, track), labels.on_page(marked)
    end = labels.on_page(_placed(track, labels.view)[-1])
    for page in (sampled(labels.on_page(part)) for part in parts):
        steps = np.diff(page, axis=0)
        if not len(steps):
            continue
        way = np.cumsum(np.hypot(*steps.T))
        is_clear = np.linalg.norm(page[1:, None] - marks, axis=2).min(axis=1) > _ROOM_FOR_ARROW
        has_tip = np.allclose(page[-1], end, atol=0.5) and not (marks == end).all(axis=1).any()
        arrows = [len(steps) - 1] * has_tip
        due = min(spacing, way[-1]) / 2
        last = way[-1] - (spacing / 2 if has_tip else _ROOM_FOR_ARROW)
        for step in np.flatnonzero(is_clear).tolist():
            if due <= way[step] <= last:
                arrows.append(step)
                due = way[step] + spacing
        for step in arrows:
            draw_arrow(labels.on_map(page[step + 1]), steps[step], size, labels)


def draw_arrow(xy: np.ndarray, towards: np.ndarray, size: float, labels: Labels) -> None:
    head = MarkerStyle(_ARROW_HEAD, transform=Affine2D().rotate(np.arctan2(*towards[::-1])))
    labels.axes.plot(*xy, marker=head, markersize=size, gid="arrow", zorder=5.8, **_ARROW)
    labels.avoid_marker(xy, size / 3)
