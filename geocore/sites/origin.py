"""Where sites came from, so that a message can name the place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..errors import FormatError, Problem

_MOST_PROBLEMS = 10


class Origin(NamedTuple):
    file: str | None = None
    lines: Sequence[int] | None = None  # the line of each site, in a text table

    def problem(
        self, message: str, site: int, column: int | None = None, heading: str | None = None
    ) -> Problem:
        """A problem with one site. ``site`` and ``column`` count from 0."""
        if self.lines is None:
            place = ", ".join(filter(None, [f"row {site + 1}", heading]))
            return Problem(message, self.file, field=place)
        number = None if column is None else column + 1
        return Problem(message, self.file, self.lines[site], number, heading or None)

    def error(self, message: str) -> FormatError:
        """An error that concerns all the sites."""
        return FormatError([Problem(message, self.file)])


def refuse(problems: Sequence[Problem]) -> None:
    """Raises FormatError with the first few problems, if there are any."""
    if problems:
        more = len(problems) - _MOST_PROBLEMS
        raise FormatError(problems[:_MOST_PROBLEMS], f"and {more:,} more" if more > 0 else "")


def listed(names: Sequence[str], most: int = 5) -> str:
    """``'A', 'B' and 3 more``."""
    shown = ", ".join(map(repr, names[:most]))
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
