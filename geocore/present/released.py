"""Rewrites the finished words in the styles and projects of releases up to 1.1."""

from __future__ import annotations

import re

from ..model.agencies import Agency
from ..text import quantities
from ..text.released import recognised
from .presentation import Presentation

_QUOTED = re.compile(r"(= )?'((?:[^']|'')*)'")  # a text in an expression, or a code compared


def translated(text: str, shown: Presentation) -> str:
    return shown.tr(recognised(text))


def in_units(text: str, shown: Presentation, agency: Agency) -> str:
    """A legend's words in any language, with their knots and UTC as the reader has them."""
    text = re.sub(
        r"(\d\d):00 UTC", lambda found: shown.say(quantities.hour_utc(int(found[1])), agency), text
    )
    text = text.replace("(UTC)", f"({shown.zone(agency)})")
    return re.sub(r"(\d+) kt", lambda found: shown.isotach(int(found[1]), agency), text)


def map_tip(template: str, shown: Presentation) -> str:
    def in_language(quoted: re.Match[str]) -> str:
        text = translated(quoted[2].replace("''", "'"), shown)
        return quoted[0] if quoted[1] else "'" + text.replace("'", "''") + "'"

    return _QUOTED.sub(in_language, template)
