"""A row for each layer. It loads without Shapely, which only the builders need."""

from __future__ import annotations

import functools
import pkgutil
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..errors import TaifuError
from ..model.agencies import JMA, Agency
from ..model.kinds import FORECASTS, SOUNDINGS, STORMS
from ..text.messages import phrase
from . import fields, forecast_fields
from .layer import Layer, Request
from .schema import ANY, LINE, LINE_Z, POINT, POLYGON, TABLE, Field, Schema


class LayerRow(NamedTuple):
    title: str
    geometry: str
    feature: str  # what one feature stands for, for the manual
    fields: Callable[[Sequence[Agency]], Iterable[Field]]
    build: Callable[[Request], Layer]
    z_order: int  # a map draws a higher one on top
    kinds: tuple[str, ...] = (STORMS,)  # of the records that it is made of; it shows the first
    is_data: bool = True  # or else it answers a question, and belongs to a job of its own
    parent: str | None = None  # the layer whose features these are parts of
    key: str = "storm_id"  # the field that names a feature's record, here and in the parent
    has_index: bool = False  # on its key, to find one record's features at once among millions
    is_made_ahead: bool = False  # by the command's second process, since it is slow to make


def _from(path: str) -> Callable[[Request], Layer]:
    """The builder at ``module:function``, which is imported when it is first called."""
    return lambda request: pkgutil.resolve_name(f"{__package__}.{path}")(request)


# fmt: off
LAYERS = {
    "tracks": LayerRow(
        "Tracks", LINE, "storm",
        fields.tracks, _from("storm_layers:tracks"), z_order=60),
    "segments": LayerRow(
        "Track segments", LINE, "pair of consecutive fixes",
        fields.segments, _from("storm_layers:segments"), z_order=70),
    "fixes": LayerRow(
        "Fixes", POINT, "data line",
        fields.fixes, _from("storm_layers:fixes"), z_order=80, parent="tracks"),
    "wind_areas": LayerRow(
        "Wind areas", POLYGON, "fix and isotach with a radius",
        fields.wind_areas, _from("storm_layers:wind_areas"), z_order=50, parent="tracks",
        is_made_ahead=True),
    "swaths": LayerRow(
        "Wind swaths", POLYGON, "storm and isotach",
        fields.swaths, _from("storm_layers:swaths"), z_order=40, parent="tracks",
        is_made_ahead=True),
    "launches": LayerRow(
        "Launches", POINT, "launch",
        fields.launches, _from("sounding_layers:launches"), z_order=110,
        kinds=(SOUNDINGS, STORMS), key="launch_id"),  # a launch names its nearest storm
    "levels": LayerRow(
        "Winds aloft", POINT, "level, at the launch position",
        fields.levels, _from("sounding_layers:levels"), z_order=100,
        kinds=(SOUNDINGS,), key="launch_id", parent="launches", has_index=True),
    "ascents": LayerRow(
        "Balloon paths", LINE_Z, "launch with winds",
        fields.ascents, _from("sounding_layers:ascents"), z_order=90,
        kinds=(SOUNDINGS,), key="launch_id", parent="launches", has_index=True),
    "forecasts": LayerRow(
        "Forecast tracks", LINE, "bulletin with a forecast",
        forecast_fields.forecasts, _from("forecast_layers:forecasts"), z_order=84,
        kinds=(FORECASTS,)),
    "forecast_points": LayerRow(
        "Forecast centres", POINT, "analysis, estimate or forecast in a bulletin",
        forecast_fields.points, _from("forecast_layers:points"), z_order=86,
        kinds=(FORECASTS, STORMS)),  # a point has its distance to the best track
    "forecast_areas": LayerRow(
        "Forecast areas", POLYGON, "circle in a bulletin, or sweep of its circles",
        forecast_fields.areas, _from("forecast_layers:areas"), z_order=55, kinds=(FORECASTS,)),
    "exposure": LayerRow(
        "Exposure", POINT, "site and storm",
        fields.exposure, _from("analysis_layers:exposure"), z_order=120, is_data=False),
    "summary": LayerRow(
        "Summary by site", ANY, "site, in its own shape",
        fields.summary, _from("analysis_layers:summary"), z_order=130, is_data=False),
    "counts": LayerRow(
        "Counts", TABLE, "season",
        fields.counts, _from("analysis_layers:counts"), z_order=10, is_data=False),
    "climate": LayerRow(
        "Climate", POLYGON, "grid cell that a storm reached",
        fields.climate, _from("analysis_layers:climate"), z_order=20, is_data=False),
    "footprint": LayerRow(
        "Wind footprint", POLYGON, "grid cell that a storm reached",
        fields.footprint, _from("analysis_layers:footprint"), z_order=30, is_data=False),
    "similar": LayerRow(
        "Similar storms", LINE, "storm",
        fields.similar, _from("similar_layer:similar"), z_order=85, is_data=False),
    "outlook": LayerRow(
        "Outlook", ANY, "site and storm, in the site's shape",
        forecast_fields.outlook, _from("forecast_layers:outlook"), z_order=140,
        kinds=(FORECASTS,), is_data=False),
}
# fmt: on


def schema_of(name: str, agencies: tuple[Agency, ...] = (JMA,)) -> Schema:
    """A layer has the fields of the agencies in its input."""
    return _schema(name, LAYERS[name], agencies)


@functools.cache
def _schema(name: str, row: LayerRow, agencies: tuple[Agency, ...]) -> Schema:
    owners = (None, *(agency.code for agency in agencies))
    declared = tuple(field for field in row.fields(agencies) if field.agency in owners)
    return Schema(name, row.title, row.geometry, row.feature, declared)


def data_layers(kind: str | None = None) -> tuple[str, ...]:
    """The names of all, or of those that show one kind of record."""
    rows = LAYERS.items()
    return tuple(name for name, row in rows if row.is_data and kind in (None, row.kinds[0]))


def kinds_behind(layers: Iterable[str]) -> set[str]:
    """The kinds of record that these layers are made of."""
    return {kind for name in layers for kind in LAYERS[name].kinds}


def layer_names(wanted: str | Iterable[str] | None) -> tuple[str, ...]:
    """The data layers that a user named, in their usual order. None is all of them."""
    known = data_layers()
    if wanted is None:
        return known
    given = wanted if isinstance(wanted, str) else ",".join(wanted)
    names = {name.strip().lower() for name in given.split(",")} - {""}
    choices = ", ".join(known)
    if not names:
        raise TaifuError(phrase("no layer was chosen. Choose from {choices}", choices=choices))
    if unknown := sorted(map(repr, names.difference(known))):
        message = phrase(
            "there is no layer {name}. Choose from {choices}", name=unknown[0], choices=choices
        )
        raise TaifuError(message)
    return tuple(name for name in known if name in names)
