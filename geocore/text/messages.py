"""Makes messages: templates with their values, which ``translation`` shows in any language.

``make translations`` lists the texts in use from the calls of ``phrase`` and ``plural``.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..errors import Message

joined = Message.joined


def phrase(template: str, /, **values: object) -> Message:
    """A value is translated only if it is a message itself, so a user's text stays as it is."""
    return Message.of(template, values)


def plural(count: int, singular: str, several: str = "") -> Message:
    """``3 storms``, ``1 storm``."""
    noun = singular if count == 1 else several or singular + "s"
    return phrase("{count} " + noun, count=f"{count:,}")


def either(choices: Sequence[str]) -> Message:
    """``A, B or C``."""
    *first, last = choices
    if not first:
        return joined("", [last])
    return phrase("{first} or {last}", first=joined(", ", first), last=last)


def listed(items: Sequence[str], most: int = 5) -> Message:
    """``A, B and 3 more``."""
    shown, more = joined(", ", items[:most]), len(items) - most
    return phrase("{items} and {count} more", items=shown, count=f"{more:,}") if more > 0 else shown


def to_json(text: object) -> Any:
    """A message as a file stores it, so that it can still be translated when it is read."""
    if not isinstance(text, Message):
        return text if isinstance(text, (int, float)) else str(text)
    values = {key: to_json(value) for key, value in text.values.items()}
    return {"template": text.template, "values": values}


def from_json(stored: Any) -> Any:
    if not isinstance(stored, dict):
        return stored
    values = {key: from_json(value) for key, value in stored["values"].items()}
    return Message.of(stored["template"], values)


def sentence(line: Message) -> Message:
    """With a full stop, which the lines of a basis lack, since a picture shows them as a list."""
    return phrase("{line}.", line=line)
