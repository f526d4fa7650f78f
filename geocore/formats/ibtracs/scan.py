"""Goes through IBTrACS's rows piece by piece, and keeps only the agencies' own fixes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...model.records import SID, TEXT, Columns, take
from ...model.report import Report
from ...text.angles import DEGREES
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import a_number
from ...text.messages import joined, phrase
from .. import columns
from ..cells import Cells, Column
from .sources import (
    IMPLAUSIBLE,
    LATITUDE,
    LONGITUDE,
    SOURCES,
    USA,
    Source,
    blank_zeros,
    lenient,
    letters_of,
    names_an_agency,
    responsible_at,
    us_agency,
    value_columns,
)
from .times import read_times

_BASINS = ("NA", "EP", "WP", "NI", "SI", "SP", "SA")


def _sid(text: str) -> str:
    if not SID.fullmatch(text.upper()):
        raise ValueError(text)
    columns.within(int(text[:4]), FIRST_YEAR, LAST_YEAR)
    return text.upper()


def _basin(text: str) -> str | None:
    """pandas takes NA for missing and saves a blank, so a blank basin is left to the position."""
    words = text.upper().removesuffix(" OCEAN").split()
    code = words[0][0] + words[-1][0] if len(words) > 1 else text.upper()  # or written out
    return None if code in ("", "MM") else _BASINS[_BASINS.index(code)]


_ANY = joined("", [])  # expected of a column that refuses nothing
_SID = Column("SID", phrase("a storm's serial id, such as 2021239N17281"), _sid, TEXT)
_BEGAN_S = _SID._replace(
    convert=lambda text: columns.day_s(int(_sid(text)[:4]), 1, 1) + (int(text[4:7]) - 1) * 86400,
    dtype="f8",
)
_OF_A_ROW = {
    "SEASON": columns.measure("season", FIRST_YEAR, LAST_YEAR, phrase("a year")),
    "NAME": columns.NAME,
    "BASIN": Column("basin", joined(", ", _BASINS), _basin, TEXT),
    "TRACK_TYPE": Column("type", _ANY, lambda text: "PROVISIONAL" in text.upper(), "?"),
    "USA_AGENCY": Column("agency", _ANY, us_agency, TEXT),
    "USA_ATCF_ID": Column("id", _ANY, us_agency, TEXT),
}
_FLAG = Column("IFLAG", phrase("a letter or _ for each agency"), letters_of, f"S{len(SOURCES)}")


class Scan:
    """``headings`` gives the place of each column, and ``sources`` are those to be read."""

    def __init__(
        self, headings: Mapping[str, int], sources: Sequence[Source], report: Report
    ) -> None:
        self.headings, self.sources, self.report = headings, sources, report
        # Nothing is read from this column, and a row that stops short of it is an error.
        report.ends_whole = headings.get("STORM_DIR") == max(headings.values())
        self.storms: list[dict[str, Any]] = []  # in the order in which they first appear
        self._numbers: dict[str, int] = {}  # their places, by SID
        self.fixes: dict[Source, list[Columns]] = {source: [] for source in sources}
        self.implausible: Counter[str] = Counter()  # by heading
        self.first_implausible: dict[str, int] = {}  # its line
        self.first_zero_position = 0  # its line, if there is one

    def add(self, cells: Cells, rows: np.ndarray) -> None:
        sids = cells.read(self.headings["SID"], _SID, rows)
        began_s = cells.read(self.headings["SID"], _BEGAN_S, rows)
        common = {name: self._read(cells, name, each, rows) for name, each in _OF_A_ROW.items()}
        common["time"] = read_times(cells, self.headings["ISO_TIME"], rows, began_s)
        letters = self._read(cells, "IFLAG", _FLAG, rows).view("S1").reshape(len(rows), -1)
        responsible = self._responsible(cells, rows)
        read = {}
        for source in self.sources:
            is_original = letters[:, SOURCES.index(source)] != b"P"
            is_responsible = np.isin(responsible, source.wmo_names)
            place = np.flatnonzero(is_original & self._has_fix(cells, source, rows, is_responsible))
            if len(place):
                read[source] = (
                    place,
                    self._values(cells, source, rows[place], is_responsible[place]),
                )

        sound = cells.reject(self.report)[rows]
        storm = self._note_storms(sids, sound, common, cells.lines[rows])
        for source in self.sources:
            for index in np.unique(storm[sound & np.isin(responsible, source.wmo_names)]):
                self.storms[index]["responsible"].add(source)
        shared = {"storm": storm, "line": cells.lines[rows], "time": common["time"]}
        shared.update(basin=common["BASIN"], prelim=common["TRACK_TYPE"])
        for source, (place, values) in read.items():
            table = {**take(shared, place), **values}
            if source is USA:
                table.update(named=common["USA_AGENCY"][place], by_id=common["USA_ATCF_ID"][place])
            self.fixes[source].append(take(table, sound[place] & ~np.isnan(values["lat"])))

    def _read(self, cells: Cells, heading: str, column: Column, rows: np.ndarray) -> np.ndarray:
        """A column that was left out is blank."""
        if heading not in self.headings:
            return np.array([column.convert("")], column.dtype).repeat(len(rows))
        return cells.read(self.headings[heading], column._replace(label=heading), rows)

    def _responsible(self, cells: Cells, rows: np.ndarray) -> np.ndarray:
        if names_an_agency(self.headings):
            return self._read(cells, "WMO_AGENCY", Column("agency", _ANY, str.lower, "U12"), rows)
        lon, lat = (
            self._read(cells, "LON", LONGITUDE, rows),
            self._read(cells, "LAT", LATITUDE, rows),
        )
        wind = self._read(cells, "WMO_WIND", lenient(columns.WIND_KT), rows)
        pressure = self._read(cells, "WMO_PRES", lenient(columns.PRESSURE), rows)
        return np.where(np.isnan(wind) & np.isnan(pressure), "", responsible_at(lon, lat))

    def _has_fix(
        self, cells: Cells, source: Source, rows: np.ndarray, is_responsible: np.ndarray
    ) -> np.ndarray:
        """Without its own position, an agency has a fix wherever it has a value."""
        has_position = f"{source.prefix}_LAT" in self.headings
        found = np.zeros(len(rows), bool) if has_position else is_responsible.copy()
        for name in ("LAT", "LON") if has_position else ("WIND", "PRES"):
            if (index := self.headings.get(f"{source.prefix}_{name}")) is not None:
                found |= cells.is_filled(index, rows)
        return found

    def _values(
        self, cells: Cells, source: Source, rows: np.ndarray, is_responsible: np.ndarray
    ) -> Columns:
        prefix = f"{source.prefix}_"
        of_position = prefix if f"{prefix}LAT" in self.headings else ""
        values = {
            "lat": self._read(cells, f"{of_position}LAT", LATITUDE, rows),
            "lon": self._read(cells, f"{of_position}LON", LONGITUDE, rows),
        }
        for name, other in (("LAT", "lon"), ("LON", "lat")):
            lacking = np.isnan(values[name.lower()]) & ~np.isnan(values[other])
            heading = of_position + name
            cells.refuse(rows[lacking], self.headings[heading], heading, a_number(unit=DEGREES))
        if (is_blank := (values["lat"] == 0) & (values["lon"] == 0)).any():
            values["lat"][is_blank] = np.nan
            line = int(cells.lines[rows[is_blank][0]])
            self.first_zero_position = min(self.first_zero_position or line, line)
        for name, (ending, column) in value_columns(source).items():
            heading = prefix + ending
            if heading in self.headings:
                values[name] = self._read(cells, heading, column, rows)
            elif (heading := f"WMO_{ending}") in self.headings:
                of_wmo = self._read(cells, heading, column, rows)
                values[name] = np.where(is_responsible, of_wmo, np.nan)
            else:
                continue
            if column.dtype != TEXT and (odd := values[name] == IMPLAUSIBLE).any():
                values[name][odd] = np.nan
                self.implausible[heading] += int(odd.sum())
                self.first_implausible.setdefault(heading, int(cells.lines[rows[odd][0]]))
        blank_zeros(source.agency, values)
        return values

    def _note_storms(
        self, sids: np.ndarray, sound: np.ndarray, common: Columns, lines: np.ndarray
    ) -> np.ndarray:
        """The place of each sound row's storm in ``storms``."""
        rows = np.flatnonzero(sound)
        is_new = np.ones(len(rows), bool)
        is_new[1:] = sids[rows[1:]] != sids[rows[:-1]]
        numbers = []
        for row in rows[is_new].tolist():
            numbers.append(self._numbers.setdefault(sids[row], len(self.storms)))
            if numbers[-1] == len(self.storms):
                storm = {
                    "system": sids[row],
                    "name": (common["NAME"][row] or "").replace(":", "/") or None,
                    "season": _season(sids[row], common["SEASON"][row]),
                    "responsible": set(),
                }
                self.storms.append({**storm, **self.report.origin(int(lines[row]))})
        of_rows = np.zeros(len(sids), int)
        of_rows[rows] = np.array(numbers, int)[np.cumsum(is_new) - 1]
        return of_rows


def _season(sid: str, stated: float) -> int:
    """A southern season begins in the July before."""
    if not np.isnan(stated):
        return int(stated)
    return int(sid[:4]) + (sid[7] == "S" and int(sid[4:7]) >= 182)
