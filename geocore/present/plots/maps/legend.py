"""What stands under a map: its legend, and for a season each storm's name, days and peak."""

from __future__ import annotations

import math
import string
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ....model.records import Storms
from ....selection.designations import DISASTER_NAMES, designation_of
from ....selection.lookup import preliminary
from ....text.display import text_width
from ...presentation import PRELIMINARY_KEY, PRELIMINARY_MARK, Presentation
from ...symbology import INK
from ..page import MARGIN_IN, literal
from ..storm_words import extremes_of, intensity_words

_LINE_IN, _SWATCH_IN, _GAP_IN = 0.175, 0.32, 0.15
_LETTER_IN, _BOLD_LETTER_IN = 0.061, 0.069
# One for each storm of `symbology.ONE_SEASON`.
_LETTERS = string.ascii_uppercase + string.ascii_lowercase.replace("l", "") + "αβγδεζηθλ"
_LONGEST_ID = 10  # that fits in the place of a name
_ROW_IN, _COLUMN_IN, _AGENCY_IN = 0.155, 3.3, 0.6
_NUMBER_IN, _NAME_IN, _DAYS_IN, _PEAK_IN = 0.17, 0.24, 1.05, 2.17  # from the column's left


class Group(NamedTuple):
    heading: str
    entries: Sequence[Artist]  # with their labels

    @property
    def lines(self) -> list[str]:
        return [line for entry in self.entries for line in str(entry.get_label()).splitlines()]

    @property
    def width_in(self) -> float:
        """An estimate, since the page is not made yet."""
        longest = _SWATCH_IN + _LETTER_IN * max(map(text_width, self.lines))
        return max(longest, _BOLD_LETTER_IN * text_width(self.heading)) + _GAP_IN


class Legend:
    def __init__(self, groups: Sequence[Group], width_in: float) -> None:
        groups = [group for group in groups if group.entries]
        # A lone group spreads over the whole width.
        self._spread = max(int(width_in / groups[0].width_in), 1) if len(groups) == 1 else 1
        counts = range(2, len(groups) + 1)
        columns = max((n for n in counts if sum(_widths(groups, n)) <= width_in), default=1)
        widths = _widths(groups, columns)
        spare = (width_in - sum(widths)) / columns
        self._lefts_in = [MARGIN_IN + sum(widths[:n]) + n * spare for n in range(columns)]
        self._rows = [groups[first : first + columns] for first in range(0, len(groups), columns)]
        self.height_in = sum(map(self._height_in, self._rows))

    def draw(self, figure: Figure, top_in: float) -> None:
        width, height = figure.get_size_inches()
        for row in self._rows:
            for left_in, group in zip(self._lefts_in, row):
                figure.legend(
                    handles=group.entries,
                    title=group.heading,
                    loc="upper left",
                    bbox_to_anchor=(left_in / width, top_in / height),
                    ncol=self._spread,
                    alignment="left",
                    frameon=False,
                    fontsize=8,
                    title_fontproperties={"size": 8, "weight": "bold"},
                    borderpad=0,
                    borderaxespad=0,
                )
            top_in -= self._height_in(row)

    def _height_in(self, row: Sequence[Group]) -> float:
        return _LINE_IN * (1.4 + math.ceil(max(len(group.lines) for group in row) / self._spread))


def _widths(groups: Sequence[Group], columns: int) -> list[float]:
    """Of each column, when the groups fill rows of so many."""
    return [max(group.width_in for group in groups[first::columns]) for first in range(columns)]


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
        self._column_in = _COLUMN_IN + _AGENCY_IN * self._has_agencies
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
            for x_in, text in zip((_NAME_IN, _DAYS_IN, _PEAK_IN), self._cells(track)):
                write(left + x_in, line, text)

    def _heading(self) -> str:
        tr, zone = self._presentation.tr, self._presentation.zone
        zones = dict.fromkeys(str(zone(track.agencies[0])) for track in self._tracks.values())
        heading = tr("Storms, their first and last day ({zone}), lowest pressure and highest wind")
        if any(preliminary(track)[0] for track in self._tracks.values()):
            heading += f"   {tr(PRELIMINARY_KEY)}"
        return heading.format(zone=", ".join(zones))

    def _cells(self, track: Storms) -> tuple[str, str, str]:
        presentation, (agency,), storm_id = self._presentation, track.agencies, track.ids[0]
        unnamed = storm_id if len(storm_id) <= _LONGEST_ID else presentation.tr("Unnamed")
        name = (track.columns["name"][0] or "").title() or unnamed
        if presentation.is_japanese:
            name = DISASTER_NAMES.get(storm_id, name).removeprefix("令和元年")
        name += PRELIMINARY_MARK if preliminary(track)[0] else ""
        first, last = (presentation.clock(time, agency) for time in track.fixes["time"][[0, -1]])
        days = " – ".join(presentation.day(time, agency) for time in (first, last))
        if self._has_years:
            days = f"{first:%Y-%m-%d} – {last:%m-%d}"
        peak = intensity_words(*extremes_of(track), agency, presentation)
        # Agencies average their winds over different periods.
        return name, days, f"{peak} {agency.code}" if self._has_agencies else peak
