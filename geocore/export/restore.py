"""The records back from a GeoPackage of Taifu's, so that QGIS can work on what it has loaded."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection
from pathlib import Path

import numpy as np

from ..catalog import Catalog
from ..errors import TaifuError
from ..layers.fields import SOUNDING_LAYERS, STORM_LAYERS
from ..records import DATE, TIME, Columns, R, Soundings, Storms, take
from .geopackage import connected, layers_in, require_known_format
from .provenance import from_metadata


def restore(path: Path, ids: Collection[str] | None = None) -> Catalog:
    """The storms and launches of a file, or only those with these ids."""
    layers = {k: v for k, v in layers_in(path).items() if k in STORM_LAYERS + SOUNDING_LAYERS}
    if not layers:
        raise TaifuError(f"{path}: it is gone, or holds no storms or launches written by Taifu")
    require_known_format(path, layers)
    for family, needed in (
        (STORM_LAYERS, {"tracks", "fixes"}),
        (SOUNDING_LAYERS, set(SOUNDING_LAYERS)),
    ):
        if set(family) & set(layers) and not needed <= set(layers):
            missing = " and ".join(sorted(needed - set(layers)))
            raise TaifuError(
                f"{path}: this needs the layer {missing}. Import the files again with it"
            )
    storms, soundings = Storms.join(), Soundings.join()
    try:
        with connected(path, read_only=True) as db:
            if "tracks" in layers:
                storms = _records(db, Storms, "tracks", "fixes", ids)
                storms = storms.take(storms.counts > 0)
            if "launches" in layers:
                soundings = _records(db, Soundings, "launches", "levels", ids)
    except (sqlite3.Error, ValueError) as error:
        raise TaifuError(
            f"{path}: its layers cannot be read ({error}). Import the files again"
        ) from None
    seasons, sources = from_metadata(next(iter(layers.values())))
    return Catalog(storms, soundings, seasons, [], sources, [path.absolute()])


def storm_names(path: Path) -> list[tuple[str, str | None]]:
    """The id and name of each storm in a file, latest first."""
    layers = layers_in(path)
    table = next((name for name in STORM_LAYERS if name in layers), None)
    if table is None:
        return []
    with connected(path, read_only=True) as db:
        return db.execute(f"SELECT DISTINCT storm_id, name FROM {table} ORDER BY 1 DESC").fetchall()  # nosec B608


# Record columns that a layer holds in another form, or not at all.
_EXPRESSIONS = {
    "file": "source",
    "line": "fid",
    "wind_kt": "coalesce(wind_kt, CASE WHEN below_34kt THEN 0 END)",
    "time": "substr(time, 1, 19)",
}


def _records(
    db: sqlite3.Connection,
    kind: type[R],
    head_table: str,
    row_table: str,
    ids: Collection[str] | None,
) -> R:
    def columns(table: str, types: dict[str, str]) -> Columns:
        # Only declared names enter the query; ids are bound. More than a few are filtered after.
        few = list(ids) if ids is not None and len(ids) < 100 else []
        where = f"WHERE {kind.ID} IN ({', '.join('?' * len(few))})" if few else ""
        selected = ", ".join(_EXPRESSIONS.get(name, name) for name in types)
        rows = db.execute(f"SELECT {selected} FROM {table} {where} ORDER BY fid", few).fetchall()  # nosec B608
        values = zip(*rows) if rows else [()] * len(types)
        return {
            name: np.array(
                [each or "NaT" for each in column] if dtype in (TIME, DATE) else column, dtype
            )
            for (name, dtype), column in zip(types.items(), values)
        }

    heads = columns(head_table, kind.HEAD_TYPES)
    if ids is not None:
        heads = take(heads, np.array([key in ids for key in heads[kind.ID]], bool))
    rows = columns(row_table, {kind.ID: "O", **kind.ROW_TYPES})
    place = {key: index for index, key in enumerate(heads[kind.ID])}
    owner = np.array([place.get(key, -1) for key in rows.pop(kind.ID)], int)
    order = np.argsort(owner, kind="stable")[np.count_nonzero(owner < 0) :]
    return kind(heads, take(rows, order), np.bincount(owner[order], minlength=len(heads[kind.ID])))
