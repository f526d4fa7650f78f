"""JMA's aerological files (``yymmdd.AER``): for each launch a station line, then its levels."""

from __future__ import annotations

import math
import re
from array import array
from typing import Any

import numpy as np

from ...errors import Message
from ...model.agencies import JMA
from ...model.agencies.jma_codes import END_CODE, LEVEL_CODES
from ...model.records import Soundings, to_columns
from ...model.report import Report, unknown_code
from ...text.lines import Fault, Line, is_title, numbered, words
from ...text.messages import phrase
from ...text.numbers import to_integer
from .aerological_layout import is_station, read_level, read_station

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
        self._after_damage = False
        self._headless: list[int] = []
        self._last_hpa = math.inf
        self._noted: set[str] = set()

    def read(self, number: int, text: str) -> None:
        line = Line(text)
        notes: list[Message] = []
        try:
            if is_station(line) and not (self._open and line.cells[0] in _TWO_DIGIT_CODES):
                self._station(number, line, notes)
            elif self._open is not None:
                self._level(line, notes)
            elif self._after_damage:
                self._headless.append(number)
            else:
                self._after_damage = True
                expected = phrase("a station line to begin a launch")
                raise line.whole_fault(phrase("station line"), expected)
        except Fault as fault:
            self.report.reject(number, fault)
            # What begins with no level code may have been the next launch's station line.
            if line.cell(0)[:2] not in _CODE_TEXTS and self._open is not None:
                self.close()
                self._after_damage = True
            return
        for note in notes:
            if note not in self._noted:
                self._noted.add(note)
                self.report.warn_of_launch(self.launches[-1]["launch_id"], number, note)

    def _station(self, number: int, line: Line, notes: list[Message]) -> None:
        self.close()
        self._after_damage = True
        launch = {**read_station(line, notes), "agency": JMA.code, **self.report.origin(number)}
        before = self.launches[-1] if self.launches else launch
        if launch["aero_code"] == before["aero_code"] and launch["time"] < before["time"]:
            note = phrase("its time is out of order, after {launch}", launch=before["launch_id"])
            notes.append(note)
        self._after_damage = False
        self._open, self._last_hpa, self._noted = launch, math.inf, set()
        self.launches.append(launch)
        self.counts.append(0)

    def _level(self, line: Line, notes: list[Message]) -> None:
        code, *values = read_level(line, self.blanks_kept, notes)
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
        self._open, self._headless, self._after_damage = None, [], False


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
            reader.read(number, text)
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
        "" in line.cells and not is_station(line) and to_integer(line.cells[0]) is not None
        for line in lines
    )
