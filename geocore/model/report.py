"""Collects the warnings and faults of one reading."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import FormatError, Message, Problem
from ..progress import Progress
from ..text.lines import Fault, Slot
from ..text.messages import joined, phrase, plural
from .records import storm_title

_FAULTS_SHOWN = 10
_THE_LINE = phrase("the line")
_ADVICE = phrase(
    "Fix the file or download it again. To read the rest without these lines, use --skip-bad "
    '(Python: skip_bad=True; QGIS: "Skip damaged lines").'
)


@dataclasses.dataclass
class Report:
    """Readers tell it what they find in the current file; it decides whether reading goes on."""

    skip_bad: bool
    progress: Progress
    agencies: frozenset[str] | None = None  # asked for, where a file has several tracks of a storm
    file: str = ""  # as the user named it, for messages
    source: str = ""  # without folders, for the `source` field
    path: Path | None = None  # on disk; for a member, its archive's
    ends_whole: bool = False  # set by a reader that knows the last line to have lost no value
    warnings: list[Problem] = dataclasses.field(default_factory=list)
    _faults: list[Problem] = dataclasses.field(default_factory=list)

    def origin(self, line: int) -> dict[str, Any]:
        return {"source": self.source, "file": self.file, "line": line}

    def warn(
        self, line: int | None, message: Message, subject: str | None = None, is_known: bool = False
    ) -> None:
        """``is_known`` marks an oddity that the producer's own files have."""
        problem = Problem(message, self.file, line, _subject=subject, _is_known_oddity=is_known)
        self.warnings.append(problem)

    def warn_of_storm(
        self, storm: Mapping[str, Any], line: float, message: Message, is_known: bool = False
    ) -> None:
        title = storm_title(storm["storm_id"], storm.get("name"))
        message = phrase("storm {storm}: {message}", storm=title, message=message)
        self.warn(int(line) or None, message, storm["storm_id"], is_known)

    def warn_of_radii(self, storm: Mapping[str, Any], line: float, message: Message) -> None:
        """The producers' own files have such oddities."""
        self.warn_of_storm(storm, line, message, is_known=True)
        self.warnings[-1] = dataclasses.replace(self.warnings[-1], _is_about_radii=True)

    def warn_of_count(self, storm: Mapping[str, Any], message: Message) -> None:
        self.warn_of_storm(storm, storm["line"], message)
        self.warnings[-1] = dataclasses.replace(self.warnings[-1], _is_about_count=True)

    def warn_of_launch(self, launch_id: str, line: int, message: Message) -> None:
        message = phrase("launch {launch}: {message}", launch=launch_id, message=message)
        self.warn(line, message, launch_id)

    def reject(self, line: int, fault: Fault, lost: Message = _THE_LINE) -> None:
        if self.skip_bad:
            self.warn_of_fault(line, fault, phrase("{lost} is left out", lost=lost))
            return
        self._faults.append(Problem(fault.message, self.file, line, fault.column, fault.field))
        if len(self._faults) == _FAULTS_SHOWN:
            stopped = phrase("Stopped after {count} faults.", count=_FAULTS_SHOWN)
            raise FormatError(self._faults, joined(" ", [stopped, _ADVICE]))

    def warn_of_fault(self, line: int, fault: Fault, outcome: Message) -> None:
        """A fault that does not stop the reading, such as the producer's own files have."""
        message = phrase("{fault}; {outcome}", fault=fault.message, outcome=outcome)
        self.warnings.append(Problem(message, self.file, line, fault.column, fault.field))

    def leave_out(self, first: int, last: int, reason: Message) -> None:
        message = phrase("line {first} is left out: {reason}", first=first, reason=reason)
        if last > first:
            values = {"first": first, "last": last, "reason": reason}
            message = phrase("lines {first} to {last} are left out: {reason}", **values)
        self.warn(first, message)

    def tick(self, line: int, total: int) -> None:
        """Called for each line that is read singly, so that a slow file can be cancelled."""
        if line % 2000 == 0:
            self.progress(min(line / total, 1))

    def raise_faults(self) -> None:
        if self._faults:
            raise FormatError(self._faults, _ADVICE)


def unknown_code(label: Message, code: object) -> Message:
    return phrase("unknown {label} {code}, kept as it is", label=label, code=code)


def impossible_value(slot: Slot, value: object, later_lines: int = 0) -> Message:
    found = phrase("{label} {value} is impossible and becomes NULL", label=slot.label, value=value)
    if later_lines:
        lines = plural(later_lines, "later line")
        found = phrase("{fault}, as on {lines}", fault=found, lines=lines)
    return phrase("{fault}: expected {expected}", fault=found, expected=slot.expected)
