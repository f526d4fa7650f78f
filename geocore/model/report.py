"""Collects the warnings and faults of one reading."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import FormatError, Problem
from ..progress import Progress
from ..text.lines import Fault
from .records import storm_title

_FAULTS_SHOWN = 10
_ADVICE = (
    "Fix the file or download it again. To read the rest without these lines, use --skip-bad "
    '(Python: skip_bad=True; QGIS: "Skip damaged lines").'
)


class Report:
    """Readers tell it what they find in the current file; it decides whether reading goes on."""

    def __init__(
        self, skip_bad: bool, progress: Progress, agencies: frozenset[str] | None = None
    ) -> None:
        self.skip_bad = skip_bad
        self.progress = progress
        self.agencies = agencies  # those asked for, where a file has several tracks of a storm
        self.warnings: list[Problem] = []
        self.file = ""  # as the user named it, for messages
        self.source = ""  # without folders, for the `source` field
        self.path: Path | None = None  # on disk; for a member, its archive's
        self.ends_whole = False  # set by a table's reader, if its last row can have lost no value
        self._faults: list[Problem] = []

    def origin(self, line: int) -> dict[str, Any]:
        return {"source": self.source, "file": self.file, "line": line}

    def warn(
        self, line: int | None, message: str, subject: str | None = None, is_known: bool = False
    ) -> None:
        """``is_known`` marks an oddity that the producer's own files have."""
        problem = Problem(message, self.file, line, _subject=subject, _is_known_oddity=is_known)
        self.warnings.append(problem)

    def warn_of_storm(
        self, storm: Mapping[str, Any], line: float, message: str, is_known: bool = False
    ) -> None:
        title = storm_title(storm["storm_id"], storm.get("name"))
        self.warn(int(line) or None, f"storm {title}: {message}", storm["storm_id"], is_known)

    def warn_of_radii(self, storm: Mapping[str, Any], line: float, message: str) -> None:
        """The producers' own files have such oddities."""
        self.warn_of_storm(storm, line, message, is_known=True)
        self.warnings[-1] = dataclasses.replace(self.warnings[-1], _is_about_radii=True)

    def reject(self, line: int, fault: Fault, lost: str = "the line") -> None:
        message = f"{fault}; {lost} is left out" if self.skip_bad else str(fault)
        problem = Problem(message, self.file, line, fault.column, fault.field)
        if self.skip_bad:
            self.warnings.append(problem)
            return
        self._faults.append(problem)
        if len(self._faults) == _FAULTS_SHOWN:
            raise FormatError(self._faults, f"Stopped after {_FAULTS_SHOWN} faults. {_ADVICE}")

    def typo(self, line: int, fault: Fault, outcome: str) -> None:
        """A fault of the kind that the producer's own files have, which never stops the reading."""
        problem = Problem(f"{fault}; {outcome}", self.file, line, fault.column, fault.field)
        self.warnings.append(problem)

    def leave_out(self, first: int, last: int, reason: str) -> None:
        lines = f"lines {first} to {last} are" if last > first else f"line {first} is"
        self.warn(first, f"{lines} left out: {reason}")

    def tick(self, line: int, total: int) -> None:
        """Called for each line that is read singly, so that a slow file can be cancelled."""
        if line % 2000 == 0:
            self.progress(min(line / total, 1))

    def raise_faults(self) -> None:
        if self._faults:
            raise FormatError(self._faults, _ADVICE)
