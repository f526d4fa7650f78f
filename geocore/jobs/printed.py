"""What a job's printed table is made of."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from ..errors import Message

if TYPE_CHECKING:
    from ..layers import Layer
    from ..model.catalog import Catalog


class Table(NamedTuple):
    title: str
    headings: Sequence[str]  # one that begins with > is of a column aligned right
    rows: Iterable[Sequence[str]]


Printed = Iterator[Union[Table, Message]]


def cell(value: Any, spec: str = "g") -> str:
    """A value from a column as text; a dash for NULL."""
    if hasattr(value, "dtype") and value.dtype.kind == "M":
        return "-" if str(value) == "NaT" else str(value)[:16].replace("T", " ")
    if value is None or isinstance(value, str):
        return value or "-"
    return "-" if math.isnan(value) else format(value, spec)


def cells(layer: Layer, shown: Mapping[str, tuple[str, str]]) -> list[list[str]]:
    """Column by column. ``shown`` has a field and its format under each heading."""
    return [[cell(value, spec) for value in layer.columns[name]] for name, spec in shown.values()]


def storm_titles(ids: Iterable[str], names: Iterable[str | None], catalog: Catalog) -> list[str]:
    from ..model.records import storm_title
    from ..present.presentation import PRELIMINARY_MARK
    from ..selection.lookup import preliminary

    marked = set(catalog.storms.ids[preliminary(catalog.storms)])
    return [
        cell(storm_title(key, name)) + PRELIMINARY_MARK * (key in marked)
        for key, name in zip(ids, names)
    ]


def worst_first(layer: Layer) -> Layer:
    """Storms by their estimated wind, then by pressure; sites by the wind of one season in ten."""
    import numpy as np

    columns = layer.columns
    keys = [np.nan_to_num(columns["low_hpa"], nan=np.inf)]
    keys += [-np.nan_to_num(columns[name]) for name in ("peak_ms", "ms_10yr") if name in columns]
    return layer.take(np.lexsort(keys))
