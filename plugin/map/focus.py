"""Leads to one storm: selecting it, showing it alone, and showing all again."""

from __future__ import annotations

import json
from collections.abc import Sequence

from qgis import utils
from qgis.core import QgsExpression, QgsProject, QgsVectorLayer

from ...geocore.jobs.stored import Stored
from ...geocore.layers import LAYERS, data_layers, schema
from ...geocore.model.agencies import AGENCIES, agency_order
from ...geocore.model.kinds import STORMS
from ...geocore.present.qml import keys, style_of
from .. import messages
from ..resources import tr
from . import loaded, timeline, view
from .launches import is_among, siblings
from .loaded import Layers, kind_of
from .styling import has_few_storms, set_storm_count, storm_count

# A layer's custom property, saved with the project: how it was before a storm was shown alone.
_BEFORE = "taifu/before_alone"


def _filterable(kind: str | None = None) -> list[QgsVectorLayer]:
    """The data layers, of one kind of record or of all, and the analyses that follow a storm."""
    analyses = (name for name in LAYERS if style_of(name).follows_storm)
    return loaded.taifu_layers([*data_layers(kind), *analyses])


def _is_part_of_launch(layer: QgsVectorLayer) -> bool:
    return loaded.row_of(layer).parent == "launches"


def _is_storm(storm_id: str) -> str:
    return f'"storm_id" = {QgsExpression.quotedString(storm_id)}'


def find(storm_id: str) -> None:
    """Go to a storm. Several agencies' tracks of it can only be told apart when shown alone."""
    go_to(storm_id, alone=len(_tracks_of(storm_id)) > 1)


def _tracks_of(storm_id: str) -> list[str]:
    """The ids of all loaded tracks of a storm's cyclone."""
    found = Stored(loaded.by_file(loaded.taifu_layers(["tracks"]))).tracks_of_cyclone(storm_id)
    return list(dict.fromkeys([storm_id, *found.storms.ids]))


def compare_if_one_cyclone(layers: Layers) -> None:
    """Of a file with nothing but one cyclone's tracks, show the first in full."""
    tracks = layers.get("tracks")
    if tracks is None or not 1 < tracks.featureCount() <= len(AGENCIES):
        return
    features = list(tracks.getFeatures())
    if "system" in tracks.fields().names() and len({each["system"] for each in features}) == 1:
        features.sort(key=lambda each: agency_order(each["agency"] or ""))
        of_storms = [layer for kind, layer in layers.items() if kind in data_layers(STORMS)]
        _filter(of_storms, [each["storm_id"] for each in features])


def go_to(storm_id: str, alone: bool = False) -> None:
    """Select a storm and zoom to it. If another is shown alone, this one takes its place."""
    alone = alone or any(layer.customProperty(_BEFORE) for layer in loaded.storm_layers())
    if alone and not _refused_while_editing():
        view.clear_highlight()
        # Launches come before their levels and paths, which have no storm of their own.
        _filter(sorted(_filterable(), key=_is_part_of_launch), _tracks_of(storm_id))
    for layer in _filterable(STORMS):
        layer.removeSelection()
    for layers in loaded.by_file(loaded.storm_layers()).values():
        for layer in loaded.storms_in(layers):
            layer.selectByExpression(_is_storm(storm_id))
            if layer.selectedFeatureCount():
                view.zoom_to(layers, _is_storm(storm_id))
                timeline.go_to_start(layer)
                if not has_few_storms(layer) and loaded.row_of(layer).geometry == schema.LINE:
                    view.highlight(layer)
                return
    messages.inform(tr("A layer's filter hides the storm {storm}.", storm=storm_id))


def show_selected_alone() -> None:
    """What is selected in the active layer; else a selected storm, and else launches."""
    layers = [*_filterable(STORMS), *loaded.sounding_layers()]
    layers.sort(key=lambda layer: layer != utils.iface.activeLayer())
    chosen = next((layer for layer in layers if layer.selectedFeatureCount()), None)
    if chosen is None:
        messages.inform(tr("Select a storm first, or type its name in the locator bar."))
    elif not loaded.is_of_soundings(chosen):
        show_alone(loaded.selected_ids(chosen)[0])
    elif not _refused_while_editing():
        condition = is_among(loaded.selected_ids(chosen))
        for layer in loaded.sounding_layers():
            layer.removeSelection()
            _narrow(layer, condition, storm_count(layer))
        timeline.fit_to_shown()
        view.zoom_to(siblings(chosen))


def show_alone(storm_id: str) -> None:
    go_to(storm_id, alone=True)


def _refused_while_editing() -> bool:
    """Filtering reopens the layers, which must not happen to a file that is being edited."""
    for layer in _filterable():
        if layer.isEditable():
            name = layer.name()
            messages.fail(tr("{layer} cannot be filtered while it is being edited.", layer=name))
            return True
    return False


def _filter(layers: Sequence[QgsVectorLayer], track_ids: Sequence[str]) -> None:
    """Show the first track in full, and the others as lines beside it."""
    storm_id = track_ids[0]
    if len(track_ids) > 1:
        text = tr("{storm} is shown in full, and the other tracks of its cyclone as thin lines.")
        messages.inform(text.format(storm=storm_id), (tr("Show all storms"), show_all))
    for layer in layers:
        condition = _is_storm(storm_id)
        if kind_of(layer) == "tracks":
            loaded.set_variable(layer, keys.LEADING_TRACK, storm_id if len(track_ids) > 1 else "")
            condition = " OR ".join(map(_is_storm, track_ids))
        if _is_part_of_launch(layer):
            launch_ids = map(loaded.shown_ids, loaded.taifu_layers(["launches"]))
            condition = is_among(set().union(*launch_ids))
        _narrow(layer, condition, 1)
    timeline.fit_to_shown()


def _narrow(layer: QgsVectorLayer, condition: str, count: int) -> None:
    if not layer.customProperty(_BEFORE):
        node = QgsProject.instance().layerTreeRoot().findLayer(layer)
        shown = node is None or node.itemVisibilityChecked()
        before = [layer.subsetString(), storm_count(layer), shown]
        layer.setCustomProperty(_BEFORE, json.dumps(before))
    _apply(layer, condition, count, True)


def show_all() -> None:
    if _refused_while_editing():
        return
    for layer in _filterable():
        if before := layer.customProperty(_BEFORE):
            if kind_of(layer) == "tracks":
                loaded.set_variable(layer, keys.LEADING_TRACK, "")
            _apply(layer, *json.loads(before))
            layer.removeCustomProperty(_BEFORE)
    timeline.fit_to_shown()


def _apply(layer: QgsVectorLayer, condition: str, count: int, shows_swaths: bool) -> None:
    set_storm_count(layer, count)
    # setSubsetString would reopen the file for writing, after which QGIS 3.22 can no longer count
    # or list the features of the file's other layers.
    source = layer.source().partition("|subset=")[0] + (f"|subset={condition}" if condition else "")
    loaded.set_source(layer, source)
    layer.subsetStringChanged.emit()
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    if node is not None and kind_of(layer) == "swaths":
        node.setItemVisibilityChecked(shows_swaths)
    loaded.redraw(layer)
