"""The one setting for zone and units, and texts as it has them."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer

from ..geocore.geopackage.contents import agencies_credited
from ..geocore.present.presentation import Presentation
from ..geocore.present.qml import common_agency
from . import settings
from .resources import language

if TYPE_CHECKING:
    from ..geocore.present.qml import Agency


def presentation() -> Presentation:
    return Presentation(language(), settings.LOCAL_UNITS.get())


def agencies_of(layers: Iterable[QgsMapLayer]) -> Sequence[Agency]:
    return agencies_credited(" ".join(text for each in layers for text in each.metadata().rights()))


def agency_of(layers: Iterable[QgsMapLayer]) -> Agency:
    """Whose zone and units these layers of Taifu's have in common."""
    return common_agency(agencies_of(layers))


def in_units(text: str, agency: Agency) -> str:
    """A legend's or heading's words, with their knots and their hour of UTC as the setting asks."""
    shown = presentation()

    def hour(found: re.Match[str]) -> str:
        return f"{shown.clock(dt.datetime(2000, 1, 1, int(found[1])), agency):%H:%M %Z}"

    text = re.sub(r"\b(\d\d):00 UTC", hour, text, flags=re.ASCII)
    text = text.replace("(UTC)", f"({shown.zone(agency)})")
    return re.sub(r"(\d+) kt", lambda found: shown.isotach(int(found[1]), agency), text)
