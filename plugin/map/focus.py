"""Leads to storms: selecting one, showing some alone, and showing all again."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence

from qgis import utils
from qgis.core import QgsExpression, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QAction

from ...geocore.jobs.stored import Stored
from ...geocore.layers import LAYERS, data_layers, schema
from ...geocore.model.agencies import AGENCIES, agency_order
from ...geocore.model.kinds import STORMS
from ...geocore.present.qml import keys, style_of
from .. import messages
from ..resources import tr
from . import highlight, loaded, timeline, view
from .launches import is_among, siblings
from .loaded import Layers, kind_of
from .styling import has_few_storms, has_room_for_swaths, set_storm_count, storm_count

# A layer's custom property, saved with the project: how it was before a storm was shown alone.
_BEFORE = "taifu/before_alone"
# A filter on wind areas or swaths chooses winds rather than storms.
_OF_EVERY_STORM = ("tracks", "segments", "fixes")


def _filterable(kind: str | None = None) -> list[QgsVectorLayer]:
    """The data layers, of one kind of record or of all, and the analyses that follow a storm."""
    analyses = (name for name in LAYERS if style_of(name).follows_storm)
    return loaded.taifu_layers([*data_layers(kind), *analyses])


def _is_part_of_launch(layer: QgsVectorLayer) -> bool:
    return loaded.row_of(layer).parent == "launches"


def _are_storms(storm_ids: Collection[str]) -> str:
    return f'"storm_id" IN ({", ".join(map(QgsExpression.quotedString, sorted(storm_ids)))})'


def _with_selection(layers: Sequence[QgsVectorLayer]) -> QgsVectorLayer | None:
    """The active layer, if it is one of them and has a selection; else the first that has."""
    ordered = sorted(layers, key=lambda layer: layer != utils.iface.activeLayer())
    return next((layer for layer in ordered if layer.selectedFeatureCount()), None)


def selected_storms() -> set[str]:
    layer = _with_selection(_filterable(STORMS))
    return set() if layer is None else set(loaded.selected_ids(layer))


def shown_storms() -> set[str]:
    """Of each import, by the first of its tracks, segments and fixes that has a filter."""
    ids: set[str] = set()
    for layers in loaded.by_file(loaded.storm_layers()).values():
        filtered = (
            kind for kind in _OF_EVERY_STORM if kind in layers and layers[kind].subsetString()
        )
        for layer in loaded.first_of(layers, filtered) or loaded.storms_in(layers):
            ids |= loaded.shown_ids(layer)
    return ids


def are_storms_filtered() -> bool:
    return any(layer.subsetString() for layer in loaded.taifu_layers(_OF_EVERY_STORM))


def _is_narrowed(layer: QgsVectorLayer) -> bool:
    return bool(layer.customProperty(_BEFORE))


def is_alone() -> bool:
    """No longer, once a later import shows its storms beside those that were alone."""
    kinds = loaded.storm_layers(), loaded.sounding_layers()
    return any(layers and all(map(_is_narrowed, layers)) for layers in kinds)


def switch() -> None:
    """Between the selection alone and all."""
    has_selection = _with_selection(_filterable()) is not None
    if is_alone() or (not has_selection and any(map(_is_narrowed, _filterable()))):
        show_all()
    else:
        _show_selected_alone()


def find(storm_id: str) -> None:
    """Go to a storm. Several agencies' tracks of it can only be told apart when shown alone."""
    go_to(storm_id, alone=len(tracks_of(storm_id)) > 1)


def tracks_of(storm_id: str) -> list[str]:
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
        _compare(of_storms, [each["storm_id"] for each in features])


def go_to(storm_id: str, alone: bool = False) -> None:
    """Select a storm and zoom to it. If others are shown alone, this one takes their place."""
    narrowed = list(filter(_is_narrowed, loaded.storm_layers()))
    # A track that is only compared with another has nothing but its line.
    in_full = [layer for layer in narrowed if kind_of(layer) != "tracks"] or narrowed
    is_hidden = narrowed and not any(storm_id in loaded.shown_ids(layer) for layer in in_full)
    if (alone or is_hidden) and not _refused_while_editing():
        highlight.clear()
        _compare(_filterable(), tracks_of(storm_id))
    for layer in _filterable(STORMS):
        layer.removeSelection()
    for layers in loaded.by_file(loaded.storm_layers()).values():
        for layer in loaded.storms_in(layers):
            layer.selectByExpression(_are_storms([storm_id]))
            if layer.selectedFeatureCount():
                view.zoom_to(layers, _are_storms([storm_id]))
                timeline.go_to_start(layer)
                if not has_few_storms(layer) and loaded.row_of(layer).geometry == schema.LINE:
                    highlight.show(layer)
                return
    messages.inform(tr("A layer's filter hides the storm {storm}.", storm=storm_id))


def _show_selected_alone() -> None:
    """What is selected in the active layer; else selected storms, and else launches."""
    chosen = _with_selection([*_filterable(STORMS), *loaded.sounding_layers()])
    if chosen is None:
        messages.inform(tr("Select a storm first, or type its name in the locator bar."))
    elif not loaded.is_of_soundings(chosen):
        show_alone(*loaded.selected_ids(chosen))
    elif not _refused_while_editing():
        condition = is_among(loaded.selected_ids(chosen))
        for layer in loaded.sounding_layers():
            layer.removeSelection()
            _narrow(layer, condition, storm_count(layer))
        timeline.fit_to_shown()
        view.zoom_to(siblings(chosen))


def show_alone(*storm_ids: str) -> None:
    """One storm comes with the other agencies' tracks of it. Several are shown just as they are."""
    if len(storm_ids) == 1:
        go_to(storm_ids[0], alone=True)
    elif not _refused_while_editing():
        highlight.clear()
        for layer in _filterable(STORMS):
            layer.removeSelection()  # whose colour would hide their classes
        _filter(_filterable(), storm_ids)
        for layers in loaded.by_file(loaded.storm_layers()).values():
            view.zoom_to(layers)  # which an import with none of them leaves as it is


def make_room_for(similar: QgsVectorLayer) -> None:
    """It draws its own storms. Of the rest, only the one that they are like stays on the map."""
    for earlier in loaded.taifu_layers(["similar"]):
        if (node := QgsProject.instance().layerTreeRoot().findLayer(earlier)) is not None:
            node.setItemVisibilityChecked(earlier == similar)
    if _filterable() and not _refused_while_editing():
        highlight.clear()
        for layer in _filterable():
            layer.removeSelection()
        _filter(_filterable(), sorted(loaded.ids_in(similar, keys.COURSE_IDS)))
    asking = utils.iface.mainWindow().findChild(QAction, "TaifuExposure")
    text = tr("The similar storms are shown alone. They are no forecast.")
    messages.inform(text, (tr("What did they do at my place?"), asking.trigger), seconds=30)


def shown_similar() -> QgsVectorLayer | None:
    """The topmost layer of similar storms that is ticked."""
    layers = QgsProject.instance().layerTreeRoot().checkedLayers()
    return next((layer for layer in layers if kind_of(layer) == "similar"), None)


def point_out(layer: QgsVectorLayer, storm_id: str) -> None:
    layer.selectByExpression(_are_storms([storm_id]))
    highlight.show(layer)


def _refused_while_editing() -> bool:
    """Filtering reopens the layers, which must not happen to a file that is being edited."""
    for layer in _filterable():
        if layer.isEditable():
            name = layer.name()
            messages.fail(tr("{layer} cannot be filtered while it is being edited.", layer=name))
            return True
    return False


def _compare(layers: Sequence[QgsVectorLayer], track_ids: Sequence[str]) -> None:
    """Show the first track of a cyclone in full, and any others as lines beside it."""
    if len(track_ids) > 1:
        text = tr("{storm} is shown in full, and the other tracks of its cyclone as thin lines.")
        messages.inform(text.format(storm=track_ids[0]), (tr("Show all storms"), show_all))
    _filter(layers, track_ids[:1], beside=track_ids[1:])


def _filter(
    layers: Sequence[QgsVectorLayer], storm_ids: Sequence[str], beside: Sequence[str] = ()
) -> None:
    # Launches come before their levels and paths, which have no storm of their own.
    for layer in sorted(layers, key=_is_part_of_launch):
        condition = _are_storms(storm_ids)
        if kind_of(layer) == "tracks":
            loaded.set_variable(layer, keys.LEADING_TRACK, storm_ids[0] if beside else "")
            condition = _are_storms([*storm_ids, *beside])
        if _is_part_of_launch(layer):
            launch_ids = map(loaded.shown_ids, loaded.taifu_layers(["launches"]))
            condition = is_among(set().union(*launch_ids))
        _narrow(layer, condition, len(storm_ids))
    timeline.fit_to_shown()


def _narrow(layer: QgsVectorLayer, condition: str, count: int) -> None:
    if not _is_narrowed(layer):
        node = QgsProject.instance().layerTreeRoot().findLayer(layer)
        shown = node is None or node.itemVisibilityChecked()
        before = [layer.subsetString(), storm_count(layer), shown]
        layer.setCustomProperty(_BEFORE, json.dumps(before))
    _apply(layer, condition, count)


def show_all() -> None:
    if _refused_while_editing():
        return
    for layer in _filterable():
        if before := layer.customProperty(_BEFORE):
            if kind_of(layer) == "tracks":
                loaded.set_variable(layer, keys.LEADING_TRACK, "")
            layer.removeCustomProperty(_BEFORE)
            _apply(layer, *json.loads(before))
    timeline.fit_to_shown()


def _apply(
    layer: QgsVectorLayer, condition: str, count: int, shows_swaths: bool | None = None
) -> None:
    set_storm_count(layer, count)
    # setSubsetString would reopen the file for writing, after which QGIS 3.22 can no longer count
    # or list the features of the file's other layers.
    source = layer.source().partition("|subset=")[0] + (f"|subset={condition}" if condition else "")
    loaded.set_source(layer, source)
    layer.subsetStringChanged.emit()
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    if node is not None and kind_of(layer) == "swaths":
        node.setItemVisibilityChecked(
            has_room_for_swaths(layer) if shows_swaths is None else shows_swaths
        )
    loaded.redraw(layer)
