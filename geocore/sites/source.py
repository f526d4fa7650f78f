"""Where sites came from, so that a message can name the place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..errors import FormatError, Message, Problem
from ..text.messages import joined, listed, phrase

_MOST_PROBLEMS = 10


class Source(NamedTuple):
    warnings: list[Problem]  # takes those that arise in reading it
    name_field: str | None = None  # the heading of the names, if the user has chosen one
    file: str | None = None
    lines: Sequence[int] | None = None  # the line of each site, in a text table

    def warn(self, message: Message, line: int | None = None) -> None:
        self.warnings.append(Problem(message, self.file, line))

    def error(self, message: Message, line: int | None = None) -> FormatError:
        return FormatError([Problem(message, self.file, line)])

    def problem(
        self, message: Message, site: int, column: int | None = None, heading: str | None = None
    ) -> Problem:
        """A problem with one site. ``site`` and ``column`` count from 0."""
        if self.lines is None:
            place = joined(", ", [phrase("row {row}", row=site + 1), heading])
            return Problem(message, self.file, field=place)
        number = None if column is None else column + 1
        return Problem(message, self.file, self.lines[site], number, heading or None)


def refuse(problems: Sequence[Problem]) -> None:
    """Raises FormatError with the first few problems, if there are any."""
    if problems:
        more = len(problems) - _MOST_PROBLEMS
        rest = phrase("and {count} more", count=f"{more:,}") if more > 0 else None
        raise FormatError(problems[:_MOST_PROBLEMS], rest)


def quoted_list(names: Sequence[str], most: int = 5) -> Message:
    return listed(list(map(repr, names)), most)
