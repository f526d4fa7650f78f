"""A style's legend and field labels are in English, and it carries the messages behind them.

Labels and map tips need none, since their expressions follow layer variables (see ``words``).
"""

from __future__ import annotations

import json
from collections.abc import Iterable

from ...errors import Message
from ...model.agencies import Agency
from ...text.messages import from_json, to_json
from .. import released
from ..presentation import Presentation
from . import keys


def stored(texts: Iterable[str]) -> str:
    """The value of ``keys.MESSAGES``. A text without values is its own template."""
    messages = (each for each in dict.fromkeys(texts) if isinstance(each, Message) and each.values)
    return json.dumps(list(map(to_json, messages)))


class Wording:
    """The words of one style for one reader. Styles of formats 1 and 2 have no ``messages``."""

    def __init__(self, messages: str | None, shown: Presentation, agency: Agency) -> None:
        self._shown, self._agency, self._is_released = shown, agency, not messages
        self._messages = {str(each): each for each in map(from_json, json.loads(messages or "[]"))}

    @property
    def variables(self) -> dict[str, str]:
        return {
            keys.LANGUAGE: self._shown.language,
            keys.LOCAL: "yes" if self._shown.local else "no",
            keys.ZONE: str(self._shown.zone(self._agency)),
            keys.OFFSET_H: f"{self._agency.utc_offset_h * self._shown.local:g}",
        }

    def label(self, english: str) -> str:
        """Of a field, a code or a style. These keep the units in which the values are stored."""
        if self._is_released:
            return released.translated(english, self._shown)
        return self._shown.tr(self._messages.get(english, english))

    def legend(self, english: str) -> str:
        if self._is_released:
            return released.in_units(self.label(english), self._shown, self._agency)
        return self._shown.say(self._messages.get(english, english), self._agency)

    def map_tip(self, template: str) -> str:
        return released.map_tip(template, self._shown) if self._is_released else template
