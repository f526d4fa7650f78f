"""The preliminary tracks that the analyses in bulletins make, until there is a best track."""

from __future__ import annotations

import numpy as np

from ..errors import Problem
from ..text.messages import phrase
from ..text.quantities import moment
from .agencies import JMA, STORM_KT
from .agencies.jma_codes import BASIN, GRADE_OF_STATUS
from .assembly import completed
from .forecasts import GALE_RADII, STORM_RADII, Forecasts
from .merge import keep_once, storms_twice
from .records import DATE, HOUR, TEXT, Storms, calendar_years, group_starts, missing, take
from .systems import matches

_ANALYSED = ("time", "lat", "lon", "status", "pres_hpa", "wind_kt", *GALE_RADII, *STORM_RADII)
_LONGEST_STEP = 12 * HOUR  # JMA analyses a storm every three hours


def with_preliminary_tracks(
    best: Storms, stored: Storms, bulletins: Forecasts, warnings: list[Problem]
) -> tuple[Storms, Forecasts]:
    """The storms with a track for those that JMA's best track lacks, and the bulletins linked.

    ``stored`` are such tracks from a GeoPackage that was written without its bulletins.
    """
    made = [_tracks_of(bulletins)] if len(bulletins) else []
    tracks = keep_once(Storms.join([stored, *made]), warnings, storms_twice)
    track_ids = {key: key if key in best.ids else None for key in tracks.ids}
    systems = tracks.columns["system"].copy()
    # IBTrACS has other ids, and a depression has no number yet.
    for own, other in _same_cyclones(tracks, best):
        systems[own] = best.cyclones[other]
        if best.columns["agency"][other] == JMA.code:
            track_ids[tracks.ids[own]] = track_ids[tracks.ids[own]] or best.ids[other]
    tracks = Storms({**tracks.columns, "system": systems}, tracks.fixes, tracks.counts)
    tracks = tracks.with_ids({key for key, found in track_ids.items() if not found})
    _warn_of_gaps(tracks, warnings)
    linked = np.array([track_ids[key] or key for key in bulletins.columns["storm_id"]], TEXT)
    columns = {**bulletins.columns, "track_id": linked}
    return Storms.join([best, tracks]), Forecasts(columns, bulletins.points, bulletins.counts)


def times_known(storms: Storms, bulletins: Forecasts) -> np.ndarray:
    """For each fix, when the bulletin with it was sent; for a best track's, its own time."""
    columns, times = bulletins.columns, storms.fixes["time"].copy()
    sent = dict(zip(zip(columns["storm_id"], columns["t_base"]), columns["t_issued"]))
    for fix in np.flatnonzero(storms.from_bulletins[storms.storm_index]):
        times[fix] = sent.get((storms.ids[storms.storm_index[fix]], times[fix]), times[fix])
    return times


def _tracks_of(bulletins: Forecasts) -> Storms:
    """In the conventions of the best track. The older series repeat each other's analyses."""
    ids, times = bulletins.columns["storm_id"], bulletins.columns["t_base"]
    analyses = np.flatnonzero(bulletins.is_last | (times != np.roll(times, -1)))
    fixes = {name: bulletins.points[name][bulletins.starts[analyses]] for name in _ANALYSED}
    wind_kt = fixes["wind_kt"]
    fixes.update(
        grade=np.array(list(map(GRADE_OF_STATUS.get, fixes["status"])), float),
        wind_kt=np.where(wind_kt < STORM_KT, np.nan, wind_kt),
        below_34kt=np.where(np.isnan(wind_kt), np.nan, wind_kt < STORM_KT),
    )
    firsts = group_starts(ids[analyses])
    last = take(bulletins.columns, bulletins.is_last)
    keys, years = last["storm_id"], calendar_years(fixes["time"][firsts])
    columns = {
        **{name: last[name] for name in Storms.TYPES if name in last},
        "intl_no": np.array([key[2:] if key.isdecimal() else None for key in keys], TEXT),
        "season": np.array([k[:4] if k.isdecimal() else y for k, y in zip(keys, years)], float),
        "system": keys,
        "basin": np.full(len(keys), BASIN, TEXT),
        "revised": missing(len(keys), DATE),
        "prelim": np.ones(len(keys), bool),
    }
    return Storms(columns, completed(JMA, fixes), np.diff(firsts, append=len(analyses)))


def _same_cyclones(tracks: Storms, best: Storms) -> list[tuple[int, int]]:
    """Pairs of a preliminary track and a best track."""
    times, best_times = tracks.fixes["time"], best.fixes["time"]
    near = np.flatnonzero(best.any_fix(np.isin(best_times, times)))
    if not len(near):
        return []
    both = Storms.join([tracks, best.take(near)])
    pairs = map(sorted, matches(both, np.arange(len(both)) < len(tracks)))
    return [(own, near[other - len(tracks)]) for own, other in pairs]


def _warn_of_gaps(tracks: Storms, warnings: list[Problem]) -> None:
    first, time = tracks.segment_starts, tracks.fixes["time"]
    gaps = first[time[first + 1] - time[first] > _LONGEST_STEP]
    for storm, gap in zip(*np.unique(tracks.storm_index[gaps], return_index=True)):
        message = phrase(
            "storm {storm}: bulletins are missing after {time}, so its preliminary track and "
            "swaths run straight to the next",
            storm=tracks.title(storm),
            time=moment(time[gaps[gap]]),
        )
        warnings.append(Problem(message, _subject=tracks.ids[storm]))
