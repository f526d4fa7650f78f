"""The list under the map of a season: each storm's number, name, days and peak."""

from __future__ import annotations

import math
import string
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure

from ....model.records import Storms
from ....selection.designations import DISASTER_NAMES, designation_of
from ...presentation import PRELIMINARY_KEY, PRELIMINARY_MARK, Presentation
from ...symbology import INK
from ..page import MARGIN_IN, literal
from ..storm_words import extremes_of, intensity_words

# One for each storm of `symbology.ONE_SEASON`.
_LETTERS = string.ascii_uppercase + string.ascii_lowercase.replace("l", "") + "αβγδεζηθλ"
_LONGEST_ID = 10  # that fits in the place of a name
_ROW_IN, _COLUMN_IN, _AGENCY_IN, _DESIGNATION_IN = 0.155, 3.3, 0.6, 1.1
_NUMBER_IN, _NAME_IN, _DAYS_IN, _PEAK_IN = 0.17, 0.24, 1.05, 2.17  # from the column's left


def numbered(tracks: Sequence[Storms]) -> dict[str, Storms]:
    """By JMA's own numbers within one of its seasons.

    Other storms get letters in order of time, since a number would be taken for their agency's.
    """
    designations = [each for track in tracks if (each := designation_of(track.ids[0]))]
    if len(designations) == len(tracks) and len({each.season for each in designations}) == 1:
        by_serial = dict(zip((each.serial for each in designations), tracks))
        return {str(serial): by_serial[serial] for serial in sorted(by_serial)}
    return dict(zip(_LETTERS, sorted(tracks, key=lambda track: track.fixes["time"][0])))


class StormList:
    def __init__(self, tracks: dict[str, Storms], width_in: float, shown: Presentation) -> None:
        self._tracks, self._presentation = tracks, shown
        self._has_years = len({track.columns["season"][0] for track in tracks.values()}) > 1
        self._has_agencies = len({track.agencies for track in tracks.values()}) > 1
        is_designated = any(designation_of(track.ids[0]) for track in tracks.values())
        self._longer_in = _DESIGNATION_IN * (shown.is_japanese and is_designated)
        self._column_in = _COLUMN_IN + self._longer_in + _AGENCY_IN * self._has_agencies
        self._rows = math.ceil(len(tracks) / math.floor(width_in / self._column_in))
        self.height_in = _ROW_IN * (self._rows + 2) if self._rows else 0

    def draw(self, figure: Figure, top_in: float) -> None:
        width, height = figure.get_size_inches()

        def write(x_in: float, line: float, text: str, **look: Any) -> None:
            x, y = (MARGIN_IN + x_in) / width, (top_in - _ROW_IN * line) / height
            figure.text(x, y, literal(text), color=INK, **{"fontsize": 7.5, **look})

        if self._tracks:
            write(0, 0.8, self._heading(), fontweight="bold", fontsize=8)
        for place, (number, track) in enumerate(self._tracks.items()):
            column, row = divmod(place, self._rows)
            left, line = column * self._column_in, row + 2
            write(left + _NUMBER_IN, line, number, fontweight="bold", ha="right")
            places_in = _NAME_IN, _DAYS_IN + self._longer_in, _PEAK_IN + self._longer_in
            for x_in, text in zip(places_in, self._cells(track)):
                write(left + x_in, line, text)

    def _heading(self) -> str:
        tr, zone = self._presentation.tr, self._presentation.zone
        zones = dict.fromkeys(str(zone(track.agencies[0])) for track in self._tracks.values())
        heading = tr("Storms, their first and last day ({zone}), lowest pressure and highest wind")
        if any(track.is_preliminary[0] for track in self._tracks.values()):
            heading += f"   {tr(PRELIMINARY_KEY)}"
        return heading.format(zone=", ".join(zones))

    def _cells(self, track: Storms) -> tuple[str, str, str]:
        presentation, (agency,), storm_id = self._presentation, track.agencies, track.ids[0]
        unnamed = storm_id if len(storm_id) <= _LONGEST_ID else presentation.tr("Unnamed")
        name = (track.columns["name"][0] or "").title() or unnamed
        if presentation.is_japanese and designation_of(storm_id):
            known_as = DISASTER_NAMES.get(storm_id, (track.columns["name"][0] or "").title())
            name = f"{presentation.storm_name(storm_id, None)} {known_as.removeprefix('令和元年')}"
        name += PRELIMINARY_MARK if track.is_preliminary[0] else ""
        first, last = (presentation.clock(time, agency) for time in track.fixes["time"][[0, -1]])
        days = " – ".join(presentation.day(time, agency) for time in (first, last))
        if self._has_years:
            days = f"{first:%Y-%m-%d} – {last:%m-%d}"
        peak = intensity_words(*extremes_of(track), agency, presentation)
        # Agencies average their winds over different periods.
        return name, days, f"{peak} {agency.code}" if self._has_agencies else peak
