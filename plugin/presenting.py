"""The one setting for zone and units, and texts as it has them."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence

from qgis.core import QgsMapLayer

from ..geocore.geopackage.provenance import Credit
from ..geocore.model.agencies import Agency
from ..geocore.present.presentation import Presentation, common_agency
from . import settings
from .resources import language, tr

_CREDIT = "taifu/credit"  # a layer's custom property, with those items of its file's metadata


def presentation() -> Presentation:
    return Presentation(language(), settings.LOCAL_UNITS.get())


def set_credit(layer: QgsMapLayer, metadata: Mapping[str, str]) -> None:
    """QGIS shows the English as the layer's rights, where a user may change it."""
    described = layer.metadata()
    described.setRights([metadata.get("CREDIT", "")])
    layer.setMetadata(described)
    layer.setCustomProperty(_CREDIT, json.dumps(Credit.items_in(metadata)))


def _credits_of(layers: Iterable[QgsMapLayer]) -> list[Credit]:
    return [
        Credit.stored({**json.loads(layer.customProperty(_CREDIT) or "{}"), "CREDIT": text})
        for layer in layers
        for text in layer.metadata().rights()
    ]


def credit_lines(layers: Iterable[QgsMapLayer]) -> list[str]:
    """As the files state them. An agency's usual credit is translated, and any other is kept."""
    return [tr(each.message) for each in Credit.combined(_credits_of(layers))]


def agencies_of(layers: Iterable[QgsMapLayer]) -> Sequence[Agency]:
    return Credit.agencies_in(_credits_of(layers))


def agency_of(layers: Iterable[QgsMapLayer]) -> Agency:
    """Whose zone and units these layers of Taifu's have in common."""
    return common_agency(agencies_of(layers))
