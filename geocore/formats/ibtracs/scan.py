"""Goes through IBTrACS's rows piece by piece, and keeps only the agencies' own fixes."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...model.records import SID, TEXT, Columns, take
from ...model.report import Report
from ...text.angles import DEGREES
from ...text.dates import DATE_ORDERS, DAY_S, read_moment, read_serial
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import a_number
from ...text.messages import joined, phrase
from .. import columns
from ..cells import Cells, Column
from . import sources
from .sources import LATITUDE, LONGITUDE, SOURCES, USA, Source, letters_of, us_agency

_BASINS = ("NA", "EP", "WP", "NI", "SI", "SP", "SA")
_AS_WRITTEN = np.frombuffer(b"0000-00-00 00:00:00", np.uint8)
_LONGEST_LIFE_S = 200 * DAY_S


def _sid(text: str) -> str:
    if not SID.fullmatch(text.upper()):
        raise ValueError(text)
    columns.within(int(text[:4]), FIRST_YEAR, LAST_YEAR)
    return text.upper()


def _began_s(sid: str) -> int:
    return columns.day_s(int(_sid(sid)[:4]), 1, 1) + (int(sid[4:7]) - 1) * DAY_S


def _basin(text: str) -> str | None:
    """pandas takes NA for missing and saves a blank, so a blank basin is left to the position."""
    words = text.upper().removesuffix(" OCEAN").split()
    code = words[0][0] + words[-1][0] if len(words) > 1 else text.upper()  # or written out
    return None if code in ("", "MM") else _BASINS[_BASINS.index(code)]


_ANY = joined("", [])  # expected of a column that refuses nothing
_SID = Column("SID", phrase("a storm's serial id, such as 2021239N17281"), _sid, TEXT)
_BEGAN_S = Column("SID", _SID.expected, _began_s)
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
    """``headings`` gives the place of each column, and ``wanted`` are the sources to be read."""

    def __init__(self, headings: Mapping[str, int], wanted: list[Source], report: Report) -> None:
        self.headings, self.sources, self.report = headings, wanted, report
        # Nothing is read from this column, and a row that stops short of it is an error.
        report.ends_whole = headings.get("STORM_DIR") == max(headings.values())
        self.storms: list[dict[str, Any]] = []  # in the order in which they first appear
        self._numbers: dict[str, int] = {}  # their places, by SID
        self.fixes: dict[Source, list[Columns]] = {source: [] for source in wanted}
        self.implausible: dict[str, list[int]] = {}  # the lines of such values, by heading
        self.zero_positions: list[int] = []  # in each piece, the first line whose position is 0, 0

    def add(self, cells: Cells, rows: np.ndarray) -> None:
        sids, began_s = (self._read(cells, "SID", each, rows) for each in (_SID, _BEGAN_S))
        common = {name: self._read(cells, name, each, rows) for name, each in _OF_A_ROW.items()}
        times_s = _times_s(cells, self.headings["ISO_TIME"], rows, began_s)
        letters = self._read(cells, "IFLAG", _FLAG, rows).view("S1").reshape(len(rows), -1)
        responsible = self._responsible(cells, rows)
        read = {}
        for source in self.sources:
            is_original = letters[:, SOURCES.index(source)] != b"P"
            is_responsible = np.isin(responsible, source.wmo_names)
            own = np.flatnonzero(is_original & self._has_fix(cells, source, rows, is_responsible))
            if len(own):
                read[source] = own, self._values(cells, source, rows[own], is_responsible[own])

        sound = cells.reject(self.report)[rows]
        storm = self._note_storms(sids, sound, common, cells.lines[rows])
        for source in self.sources:
            for index in np.unique(storm[sound & np.isin(responsible, source.wmo_names)]):
                self.storms[index]["responsible"].add(source)
        shared = {"storm": storm, "line": cells.lines[rows], "time": times_s}
        shared.update(basin=common["BASIN"], prelim=common["TRACK_TYPE"])
        for source, (own, values) in read.items():
            table = {**take(shared, own), **values}
            if source is USA:
                table.update(named=common["USA_AGENCY"][own], by_id=common["USA_ATCF_ID"][own])
            self.fixes[source].append(take(table, sound[own] & ~np.isnan(values["lat"])))

    def _read(self, cells: Cells, heading: str, column: Column, rows: np.ndarray) -> np.ndarray:
        """A column that was left out is blank."""
        if heading not in self.headings:
            return np.array([column.convert("")], column.dtype).repeat(len(rows))
        return cells.read(self.headings[heading], column._replace(label=heading), rows)

    def _responsible(self, cells: Cells, rows: np.ndarray) -> np.ndarray:
        if sources.names_an_agency(self.headings):
            return self._read(cells, "WMO_AGENCY", Column("agency", _ANY, str.lower, "U12"), rows)
        lon = self._read(cells, "LON", LONGITUDE, rows)
        lat = self._read(cells, "LAT", LATITUDE, rows)
        wind = self._read(cells, "WMO_WIND", sources.WIND_KT, rows)
        pressure = self._read(cells, "WMO_PRES", sources.PRESSURE, rows)
        return np.where(np.isnan(wind) & np.isnan(pressure), "", sources.responsible_at(lon, lat))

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
        lat = self._read(cells, f"{of_position}LAT", LATITUDE, rows)
        lon = self._read(cells, f"{of_position}LON", LONGITUDE, rows)
        for ending, one, other in (("LAT", lat, lon), ("LON", lon, lat)):
            heading, lacking = of_position + ending, rows[np.isnan(one) & ~np.isnan(other)]
            cells.refuse(lacking, self.headings[heading], heading, a_number(unit=DEGREES))
        is_blank = (lat == 0) & (lon == 0)
        self.zero_positions += cells.lines[rows[is_blank][:1]].tolist()
        values = {"lat": np.where(is_blank, np.nan, lat), "lon": lon}
        for name, (ending, column) in sources.value_columns(source).items():
            if (heading := prefix + ending) in self.headings:
                values[name] = self._read(cells, heading, column, rows)
            elif (heading := f"WMO_{ending}") in self.headings:
                of_wmo = self._read(cells, heading, column, rows)
                values[name] = np.where(is_responsible, of_wmo, np.nan)
            else:
                continue
            if column.dtype != TEXT and (odd := values[name] == sources.IMPLAUSIBLE).any():
                values[name][odd] = np.nan
                self.implausible.setdefault(heading, []).extend(cells.lines[rows[odd]].tolist())
        sources.blank_zeros(source.agency, values)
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
                sid, stated = sids[row], common["SEASON"][row]
                # A southern season begins in the July before.
                implied = int(sid[:4]) + (sid[7] == "S" and int(sid[4:7]) >= 182)
                season = implied if np.isnan(stated) else int(stated)
                name = (common["NAME"][row] or "").replace(":", "/") or None
                storm = {"system": sid, "name": name, "season": season, "responsible": set()}
                self.storms.append({**storm, **self.report.origin(int(lines[row]))})
        of_rows = np.zeros(len(sids), int)
        of_rows[rows] = np.array(numbers, int)[np.cumsum(is_new) - 1]
        return of_rows


def _times_s(cells: Cells, index: int, rows: np.ndarray, began_s: np.ndarray) -> np.ndarray:
    """Seconds since 1970. ``began_s`` is the day on which each row's storm began, by its SID.

    That day tells whether a spreadsheet has put the year, the month or the day first.
    """
    seconds = _as_written(cells.packed(index, rows))
    if seconds is None:
        texts, place = cells.distinct(index, rows)
        years = np.zeros(len(texts), int)
        years[place] = np.nan_to_num(began_s) // (365.2425 * DAY_S) + 1970
        readings = [
            np.array([_seconds(*each, order) for each in zip(texts, years.tolist())])[place]
            for order in DATE_ORDERS
        ]
        misfits = [np.fmin(abs(each - began_s), _LONGEST_LIFE_S).sum() for each in readings]
        seconds = readings[np.argmin(misfits)]
    is_wrong = np.isnan(seconds) | (abs(seconds - began_s) > _LONGEST_LIFE_S)
    expected = phrase("a time such as 2021-08-26 12:00:00, near the day that the SID states")
    cells.refuse(rows[is_wrong], index, "ISO_TIME", expected)
    return seconds


def _as_written(packed: np.ndarray) -> np.ndarray | None:
    if packed.itemsize == len(_AS_WRITTEN):
        chars = packed.view(np.uint8).reshape(len(packed), -1)
        if ((chars - _AS_WRITTEN) <= 9 * (ord("0") == _AS_WRITTEN)).all():
            with contextlib.suppress(ValueError):
                return packed.astype("datetime64[s]").astype(np.int64).astype(float)
    return None


def _seconds(text: str, near_year: int, order: str) -> float:
    moment = read_serial(text) or read_moment(text, order, near_year, short_years=order == "ymd")
    return np.nan if moment is None else moment.utc_s
