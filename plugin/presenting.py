"""The one setting for zone and units, and texts as it has them."""

from __future__ import annotations

import datetime as dt
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer

from ..geocore.geopackage import CREDIT_KEYS, Credit
from ..geocore.model.agencies import agencies_named
from ..geocore.present.presentation import Presentation
from ..geocore.present.qml import common_agency
from . import settings
from .resources import language

if TYPE_CHECKING:
    from ..geocore.present.qml import Agency

_CREDIT = "taifu/credit"  # a layer's custom property, with those items of its file's metadata


def presentation() -> Presentation:
    return Presentation(language(), settings.LOCAL_UNITS.get())


def set_credit(layer: QgsMapLayer, metadata: Mapping[str, str]) -> None:
    """QGIS shows the English as the layer's rights, where a user may change it."""
    described = layer.metadata()
    described.setRights([metadata.get("CREDIT", "")])
    layer.setMetadata(described)
    items = {key: metadata[key] for key in CREDIT_KEYS if key in metadata}
    layer.setCustomProperty(_CREDIT, json.dumps(items))


def credits_of(layers: Iterable[QgsMapLayer]) -> list[Credit]:
    return [
        Credit.stored({**json.loads(layer.customProperty(_CREDIT) or "{}"), "CREDIT": text})
        for layer in layers
        for text in layer.metadata().rights()
    ]


def agencies_of(layers: Iterable[QgsMapLayer]) -> Sequence[Agency]:
    return agencies_named(each.code for credit in credits_of(layers) for each in credit.agencies)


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
