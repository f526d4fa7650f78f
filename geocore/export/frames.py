"""Layers as GeoDataFrames. Never for the plugin: a CRS from pyproj crashes QGIS's threads."""

from __future__ import annotations

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..geometry.wkb import single_if_whole
from ..layers.layer import Layer
from ..layers.schema import BOOLEAN, DATE, INTEGER, LONG, TABLE, TEXT, TIME
from ..model.records import runs_of


def to_frame(layer: Layer) -> Any:
    """A table without geometry is a DataFrame, with its first field as the index."""
    columns: dict[str, Any] = {}
    for field, values, null in layer.typed():
        column: Any = values
        if field.type in (INTEGER, LONG):
            column = pd.arrays.IntegerArray(values.astype(np.int64), null)
        elif field.type == BOOLEAN:
            column = pd.arrays.BooleanArray(values, null)
        elif field.type in (TIME, DATE):
            zone = "UTC" if field.type == TIME else None
            column = pd.DatetimeIndex(values.astype("datetime64[us]"), tz=zone)
        elif field.type == TEXT:
            column = pd.Series(values, dtype=_TEXT_TYPE)
        columns[field.name] = column
    if layer.schema.geometry == TABLE:
        return pd.DataFrame(columns).astype("int64").set_index(layer.schema.names[0])
    shapes, repeats = runs_of(layer.geometries)  # a site or a launch stands in many rows
    whole = np.array([single_if_whole(each) for each in shapes], object)
    geometries = shapely.from_wkb(whole).repeat(repeats)
    return gpd.GeoDataFrame(columns, geometry=gpd.array.from_shapely(geometries, crs="EPSG:4326"))


# What this pandas takes text for, so that a column of only NULLs is text too.
_TEXT_TYPE = pd.Series([""]).dtype
