"""Errors and warnings, and the messages that they are made of."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as dataclass_field


class Message(str):
    """A text in English that keeps its template and values, so that it can be translated.

    ``text.messages`` makes them. Adding to one, or putting it into an f-string, gives plain text.
    """

    template: str
    values: Mapping[str, object]

    @classmethod
    def of(cls, template: str, values: Mapping[str, object]) -> Message:
        message = cls(template.format(**values) if values else template)
        message.template, message.values = template, values
        return message

    @classmethod
    def joined(cls, separator: str, parts: Iterable[str | None]) -> Message:
        """Each part that is a message stays one. Empty parts are left out."""
        values = {f"_{place}": part for place, part in enumerate(filter(None, parts))}
        return cls.of(separator.join(f"{{{key}}}" for key in values), values)


@dataclass(frozen=True)
class Problem:
    """Something wrong or noteworthy in the input. Lines and columns count from 1."""

    message: Message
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
    # A storm has more or fewer lines than its header states, as when a download was cut short.
    _is_about_count: bool = dataclass_field(default=False, repr=False, compare=False)

    def __str__(self) -> str:
        return str(message_of(self))


class TaifuError(Exception):
    """Taifu cannot do what was asked. The message says why, and the way out."""

    def __init__(self, *sentences: Message) -> None:
        super().__init__(*sentences)
        self._message = Message.joined(" ", sentences)

    def __str__(self) -> str:
        return str(self._message)


class FormatError(TaifuError):
    """Input is damaged or of another kind.

    ``problems`` holds the faults found; ``file``, ``line``, ``column`` and ``field`` are the
    first one's.
    """

    def __init__(self, problems: Sequence[Problem], advice: Message | None = None) -> None:
        super().__init__(Message.joined("\n", [*map(message_of, problems), advice]))
        self.problems = list(problems)
        self.args = (self.problems, advice)  # by which it is pickled
        first = self.problems[0]
        self.file, self.line, self.column = first.file, first.line, first.column
        self.field = first.field


def message_of(trouble: Problem | TaifuError) -> Message:
    """All that an error or a warning says, with its place."""
    if isinstance(trouble, TaifuError):
        return trouble._message
    line = Message.of("line {line}", {"line": trouble.line}) if trouble.line else None
    column = Message.of("column {column}", {"column": trouble.column}) if trouble.column else None
    place = Message.joined(", ", [trouble.file, line, column, trouble.field])
    return Message.joined(": ", [place, trouble.message])
