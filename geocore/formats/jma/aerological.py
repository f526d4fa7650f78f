"""JMA's aerological files (``yymmdd.AER``): for each launch a station line, then its levels."""

from __future__ import annotations

import datetime as dt
import itertools
import math
import re
from array import array
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...errors import Message
from ...model.agencies import JMA
from ...model.agencies.jma_codes import END_CODE, LEVEL_CODES, SHIPS, full_year
from ...model.records import Soundings, to_columns
from ...model.report import Report, impossible_value, unknown_code
from ...text.lines import Fault, Line, Places, Slot, is_title, numbered, words
from ...text.messages import phrase
from ...text.numbers import to_integer

STATION = (
    Slot("aero_code", phrase("ship code"), 3, 11),
    Slot("lat", phrase("latitude"), 16, 5, -9000, 9000, phrase("hundredths of a degree")),
    Slot("lon", phrase("longitude"), 22, 6, -18000, 36000, phrase("hundredths of a degree")),
    Slot("height_m", phrase("launcher height"), 29, 4, -100, 9000, "m"),
    Slot("year", phrase("year"), 34, 4, 0, 2100),
    Slot("month", phrase("month"), 39, 2, 1, 12),
    Slot("day", phrase("day"), 42, 2, 1, 31),
    Slot("hour", phrase("hour"), 46, 2, 0, 23),
    Slot("minute", phrase("minute"), 49, 2, 0, 59),
    Slot("serial", phrase("sonde serial"), 52, 9),
)
LEVEL = (
    Slot("level_code", phrase("level code"), 1, 2, 0, 99),
    Slot("pres_hpa", phrase("pressure"), 5, 5, 1, 11000, phrase("tenths of a hPa")),
    Slot("height_m", phrase("height"), 12, 5, -900, 60000, "m"),
    Slot("temp_c", phrase("temperature"), 19, 5, -1200, 600, phrase("tenths of a °C")),
    Slot("rh_pct", phrase("humidity"), 26, 3, 0, 100, "%"),
    Slot("wind_dir", phrase("wind direction"), 32, 3, 0, 360, phrase("degrees")),
    Slot("wind_ms", phrase("wind speed"), 37, 4, 0, 2000, phrase("tenths of a m/s")),
)
_DIVISORS = {"pres_hpa": 10, "temp_c": 10, "wind_ms": 10}
_MISSING_CODES = (99999, -9999, -999)
_MISSING_CODES_OF = {
    # -999 is 9.99° south or west, and -9999 is 99.99° west.
    "lat": (99999, -9999),
    "lon": (99999, 999999, -99999),
    "rh_pct": (*_MISSING_CODES, 999),
    "wind_dir": (*_MISSING_CODES, 999),
    "wind_ms": (*_MISSING_CODES, 9999),
}
_NOTHING = re.compile(r"/*|-")
_HEIGHT, _TEMPERATURE = LEVEL[2], LEVEL[3]
_MORE_DIGITS = phrase("more digits: the line is cut short")
_READ_AS_WIND = phrase(
    "a blank was lost, which makes levels like this one ambiguous; their last two values are read "
    "as wind direction and speed"
)
_SEVEN_VALUES = phrase(
    "seven values or JMA's columns: a blank was lost, so the line is ambiguous. Use the original "
    "file, or write / for each missing value"
)
_SIGNATURE = re.compile(r"AERO$|\d \d 47 \d{1,3} \S+ \S+ \S+ \S+ \S+ \S+ \S+")
_TWO_DIGIT_CODES = {f"{code:02d}" for code in LEVEL_CODES}
_CODE_TEXTS = _TWO_DIGIT_CODES | {"2", "5"}
_MOST_RISE_HPA = 200


class _Reader:
    """Follows one file, line by line."""

    def __init__(self, report: Report, blanks_kept: bool) -> None:
        self.report, self.blanks_kept = report, blanks_kept
        self.launches: list[dict[str, Any]] = []
        self.counts: list[int] = []
        self.values = array("d")
        self._open: dict[str, Any] | None = None  # the launch whose levels are being read
        self._headless: list[int] | None = None  # the lines since a damaged station line, if any
        self._last_hpa = math.inf
        self._noted: set[str] = set()

    def read(self, number: int, line: Line) -> None:
        notes: list[Message] = []
        try:
            if _is_station(line) and not (self._open and line.cells[0] in _TWO_DIGIT_CODES):
                self._station(number, line, notes)
            elif self._open is not None:
                self._level(line, notes)
            elif self._headless is not None:
                self._headless.append(number)
            else:
                expected = phrase("a station line to begin a launch")
                raise line.whole_fault(phrase("station line"), expected)
        except Fault as fault:
            self.report.reject(number, fault)
            # What begins with no level code may have been the next launch's station line.
            if self._open is None or line.cell(0)[:2] not in _CODE_TEXTS:
                self.close()
                self._headless = []
            return
        for note in notes:
            if note not in self._noted:
                self._noted.add(note)
                self.report.warn_of_launch(self.launches[-1]["launch_id"], number, note)

    def _station(self, number: int, line: Line, notes: list[Message]) -> None:
        self.close()
        launch = {**_read_station(line, notes), "agency": JMA.code, **self.report.origin(number)}
        before = self.launches[-1] if self.launches else launch
        if launch["aero_code"] == before["aero_code"] and launch["time"] < before["time"]:
            note = phrase("its time is out of order, after {launch}", launch=before["launch_id"])
            notes.append(note)
        self._open, self._headless, self._last_hpa, self._noted = launch, None, math.inf, set()
        self.launches.append(launch)
        self.counts.append(0)

    def _level(self, line: Line, notes: list[Message]) -> None:
        code = line.integer(0, LEVEL[0])
        fields = zip(_place_level(line, self.blanks_kept, notes), LEVEL[1:])
        values = [_read_value(line, index, slot, notes) for index, slot in fields]
        if code not in LEVEL_CODES:
            notes.append(unknown_code(phrase("level code"), f"{code:02g}"))
        pres_hpa = values[0]
        if pres_hpa > self._last_hpa + _MOST_RISE_HPA:
            note = phrase(
                "the pressure rises from {low} to {high} hPa; has another launch lost its "
                "station line?",
                low=f"{self._last_hpa:g}",
                high=f"{pres_hpa:g}",
            )
            notes.append(note)
        if not math.isnan(pres_hpa):
            self._last_hpa = pres_hpa
        if code != END_CODE or not all(map(math.isnan, values)):
            self.values.extend([code, *values])
            self.counts[-1] += 1
        if code == END_CODE:
            self._open = None

    def close(self) -> None:
        if self._open is not None:
            message = phrase("it has no end record (63), so may be cut")
            self.report.warn_of_launch(self._open["launch_id"], self._open["line"], message)
        if self._headless:
            reason = phrase("they follow a damaged or missing station line")
            self.report.leave_out(self._headless[0], self._headless[-1], reason)
        self._open, self._headless = None, None


def recognises(line: str, cells: str) -> bool:
    return bool(_SIGNATURE.match(cells))


def parse(data: bytes, report: Report) -> Soundings:
    reader = _Reader(report, _keeps_blanks(data))
    total, begun = data.count(b"\n") + 1, False
    for number, text in numbered(data):
        report.tick(number, total)
        if [word.upper() for word in words(text)] == ["AERO"]:
            begun = True
            reader.close()
        elif begun or not is_title(text):
            begun = True
            reader.read(number, Line(text))
    reader.close()
    levels = np.array(reader.values).reshape(-1, len(Soundings.MEMBER_TYPES)).T.copy()
    launches = to_columns(reader.launches, Soundings.TYPES)
    counts = np.array(reader.counts, int)
    return Soundings(launches, dict(zip(Soundings.MEMBER_TYPES, levels)), counts)


def _keeps_blanks(data: bytes) -> bool:
    """Whether a delimited file has an empty cell inside a level.

    Trailing empty cells prove nothing: a spreadsheet also pads rows whose blanks it has lost.
    """
    if not any(separator in data for separator in (b",", b";", b"\t")):
        return False
    lines = (Line(text) for _, text in numbered(data))
    return any(
        "" in line.cells and not _is_station(line) and to_integer(line.cells[0]) is not None
        for line in lines
    )


def _is_station(line: Line) -> bool:
    return sum(len(cell.split()) for cell in line.cells) > len(LEVEL)


def _read_station(line: Line, notes: list[Message]) -> dict[str, Any]:
    """The fields of a station line. What is odd but readable is added to ``notes``."""
    code_cells, places = _place_station(line)
    fields = list(zip(places, STATION[1:]))
    year, month, day, hour, minute = (line.integer(*field) for field in fields[3:8])
    if 100 <= year < 1900:
        raise line.fault(*fields[3], phrase("a year of two or four digits"))
    try:
        time = dt.datetime(full_year(year) if year < 100 else year, month, day, hour, minute)
    except ValueError:
        raise line.fault(*fields[5], phrase("a day of month {month}", month=month)) from None
    launch: dict[str, Any] = {"time": time}
    for index, slot in fields[:2]:
        is_given = not _is_missing(line.cell(index), slot)
        launch[slot.name] = line.integer(index, slot) / 100 if is_given else math.nan
    if math.isnan(launch["lat"] + launch["lon"]):
        notes.append(phrase("it has no position, so it has no point on the map"))
    launch["height_m"] = _read_value(line, *fields[2], notes)

    serial = line.cell(places[8]).upper().removesuffix(".0")
    code = [word.removesuffix(".0") for word in " ".join(line.cells[:code_cells]).split()]
    if not serial.isprintable():
        raise line.fault(*fields[8], phrase("a serial number"))
    if not "".join(code).isprintable():
        raise line.fault(0, STATION[0], phrase("a ship code"))
    launch["serial"] = None if _NOTHING.fullmatch(serial) else serial
    if len(code) == 4 and code[3].isdigit():
        code[3] = code[3].zfill(3)
    launch["aero_code"] = " ".join(code).upper() or None
    if ship := SHIPS.get(launch["aero_code"]):
        launch["ship"], launch["call_sign"] = ship
    else:
        notes.append(unknown_code(phrase("ship code"), repr(" ".join(code))))
    sender = launch.get("call_sign") or re.sub(r"\W", "", "".join(code).upper()) or "SHIP"
    launch["launch_id"] = f"{sender}-{time:%Y%m%dT%H%M}"
    return launch


def _is_missing(text: str, slot: Slot) -> bool:
    codes = _MISSING_CODES_OF.get(slot.name, _MISSING_CODES)
    return bool(_NOTHING.fullmatch(text)) or to_integer(text) in codes


def _read_value(line: Line, index: int | None, slot: Slot, notes: list[Message]) -> float:
    text = line.cell(index)
    if _is_missing(text, slot):
        return math.nan
    if (value := to_integer(text)) is None:
        raise line.fault(index, slot)
    if not slot.low <= value <= slot.high:
        notes.append(impossible_value(slot, text))
        return math.nan
    return value / _DIVISORS.get(slot.name, 1)


def _by_columns(line: Line, ends: list[int], first: int, slots: Sequence[Slot]) -> Places | None:
    """The cell in each slot, if all cells from ``first`` on still stand in JMA's columns."""
    places: dict[Slot, int] = {}
    for index in range(first, len(ends)):
        text = line.cells[index]
        # Numbers end with their field; slashes, a dash or a serial may stand anywhere in it.
        for slot in slots:
            inside = slot.column <= ends[index] - len(text) + 1 and ends[index] <= slot.last
            loose = slot.name == "serial" or to_integer(text) is None
            if (ends[index] == slot.last or (inside and loose)) and slot not in places:
                places[slot] = index
                break
        else:
            return None
    return [places.get(slot) for slot in slots]


def _place_station(line: Line) -> tuple[int, Places]:
    """How many cells the ship code takes, and the cell of each other field."""
    if not line.delimited:
        indent = len(line.text) - len(line.text.lstrip())
        for column in (3, 4, indent + 1):
            ends = line.ends(column)
            code_cells = sum(last <= STATION[0].last for last in ends)
            places = _by_columns(line, ends, code_cells, STATION[1:])
            if places and None not in places[3:8]:
                return code_cells, places
    elif not re.fullmatch(r"\d(\.0)?", line.cell(0)) and len(line.cells) in (9, 10):
        return 1, range(1, 10)
    elif len(line.cells) in (12, 13) and "" in line.cells[4:7]:
        return 4, range(4, 13)
    line.regroup()
    if len(line.cells) == 13:
        return 4, range(4, 13)
    if len(line.cells) == 12:
        choices = [[*range(4, 12), None], [4, 5, None, *range(6, 12)]]
        possible = [places for places in choices if _has_time(line, places)]
        if len(possible) == 1:
            return 4, possible[0]
    expected = phrase("ship code, latitude, longitude, height, date, time and serial")
    raise line.whole_fault(phrase("station line"), expected)


def _has_time(line: Line, places: Places) -> bool:
    return all(slot.holds(line.cell(index)) for index, slot in zip(places[3:8], STATION[4:9]))


def _place_level(line: Line, blanks_kept: bool, notes: list[Message]) -> Places:
    slots = LEVEL[1:]
    if line.delimited and blanks_kept and len(line.cells) <= len(LEVEL):
        return range(1, len(LEVEL))
    if not line.delimited:
        # A one-digit code may stand in either of its two columns.
        for column in (1, 2) if len(line.cells[0]) == 1 else (1,):
            if places := _by_columns(line, line.ends(column), 1, slots):
                return places
        ends = line.ends()
        if len(ends) > 2 and ends[1] == slots[0].last and _by_columns(line, ends[:-1], 1, slots):
            for slot in slots:
                if slot.column <= ends[-1] < slot.last:
                    raise line.fault(len(ends) - 1, slot, _MORE_DIGITS)
    line.regroup()
    if len(line.cells) in (1, len(LEVEL)):
        return range(1, len(LEVEL))
    possible = [places for places in _arrangements(len(line.cells)) if _plausible(line, places)]
    if len(possible) == 1:
        # Five values could also end in a humidity and a direction whose speed was cut off.
        if len(line.cells) == len(LEVEL) - 1 and _plausible(line, range(1, len(LEVEL))):
            notes.append(_READ_AS_WIND)
        return possible[0]
    raise line.whole_fault(phrase("level line"), _SEVEN_VALUES)


def _arrangements(count: int) -> Iterator[Places]:
    """Every way to spread fewer cells over the fields, with the pressure first, the wind whole."""
    for height, temperature, humidity, wind in itertools.product((True, False), repeat=4):
        given = (True, height, temperature, humidity, wind, wind)
        if sum(given) == count - 1:
            cells = itertools.count(1)
            yield [next(cells) if is_given else None for is_given in given]


def _plausible(line: Line, places: Places) -> bool:
    cells = {slot: line.cell(index) for index, slot in zip(places, LEVEL[1:])}
    given = {slot: text for slot, text in cells.items() if not _is_missing(text, slot)}
    if LEVEL[1] not in given or not all(slot.holds(text) for slot, text in given.items()):
        return False
    values = {slot: to_integer(text) or 0 for slot, text in given.items()}
    pres_hpa = values[LEVEL[1]] / 10
    # Wide enough for any weather: these only rule out a value that stands in the wrong field.
    usual_m = 7400 * math.log(1013 / pres_hpa)
    if abs(values.get(_HEIGHT, usual_m) - usual_m) > 1200 + 0.12 * usual_m:
        return False
    return not (20 < pres_hpa < 300 and values.get(_TEMPERATURE, -1) >= 0)
