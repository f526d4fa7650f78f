"""Errors, and the problems that they and warnings are made of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import field as dataclass_field


@dataclass(frozen=True)
class Problem:
    """Something wrong or noteworthy in the input. Lines and columns count from 1."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    field: str | None = None
    # The storm or launch concerned, so that a filter can drop the warning along with it.
    _subject: str | None = dataclass_field(default=None, repr=False, compare=False)
    # A flaw of the producer's own file, which its users can do nothing about.
    _is_known_oddity: bool = dataclass_field(default=False, repr=False, compare=False)
    # It bears only on a result that uses its storm's wind areas.
    _is_about_radii: bool = dataclass_field(default=False, repr=False, compare=False)

    def __str__(self) -> str:
        place = [
            self.file,
            self.line and f"line {self.line}",
            self.column and f"column {self.column}",
            self.field,
        ]
        where = ", ".join(part for part in place if part)
        return f"{where}: {self.message}" if where else self.message


class TaifuError(Exception):
    """Taifu cannot do what was asked. The message says why, and the way out."""


class FormatError(TaifuError):
    """Input is damaged or of another kind.

    ``problems`` holds the faults found; ``file``, ``line``, ``column`` and ``field`` are the
    first one's.
    """

    def __init__(self, problems: Sequence[Problem], advice: str = "") -> None:
        super().__init__(list(problems), advice)
        self.problems = list(problems)
        self._advice = advice
        first = self.problems[0]
        self.file, self.line, self.column = first.file, first.line, first.column
        self.field = first.field

    def __str__(self) -> str:
        return "\n".join(filter(None, [*map(str, self.problems), self._advice]))


def plural(count: int, singular: str, several: str = "") -> str:
    """``3 storms``, ``1 storm``."""
    return f"{count:,} {singular if count == 1 else several or singular + 's'}"
