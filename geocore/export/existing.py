"""The columns of an earlier output: whether it is Taifu's, and what a user has added to it."""

from __future__ import annotations

import csv
import json
import re
import struct
from collections.abc import Iterable
from pathlib import Path

from ..about import GEOPACKAGE_FORMAT
from ..layers.table import schema_of
from ..model.agencies import producers
from .drivers import CSV, FLATGEOBUF, GEOJSON, SHAPEFILE, Driver

_HEAD_BYTES = 1 << 18
_NOT_FIELDS = ("fid", "geom", "wkt")


def columns_in(path: Path, driver: Driver) -> list[str]:
    """None at all if there is no such file, or if it is of another format."""
    table = path.with_suffix(".dbf") if driver is SHAPEFILE else path
    if not table.is_file():
        return []
    with table.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
    readers = {
        CSV.name: _csv,
        GEOJSON.name: _geojson,
        SHAPEFILE.name: _dbf,
        FLATGEOBUF.name: _flatgeobuf,
    }
    try:
        return readers[driver.name](head)
    except (ValueError, LookupError, TypeError, struct.error, csv.Error):
        return []


def is_taifus(layer: str, columns: Iterable[str]) -> bool:
    """Whether a table has the fields that this layer has had in every format, for any agency."""
    alike = (schema_of(layer, (agency,)).fields for agency in producers())
    always = set.intersection(*({f.name for f in fields if f.since == 1} for fields in alike))
    return always <= set(columns)


def added_columns(
    layer: str, columns: Iterable[str], version: int = GEOPACKAGE_FORMAT
) -> list[str]:
    declared = schema_of(layer, producers()).fields
    own = {*_NOT_FIELDS, *(field.name for field in declared if field.since <= version)}
    return [name for name in columns if name and name.lower() not in own]


def _csv(head: bytes) -> list[str]:
    first = head.decode("utf-8-sig", "replace").splitlines()[0]
    return next(csv.reader([first], delimiter=max(",;\t", key=first.count)))


def _geojson(head: bytes) -> list[str]:
    text = head.decode("utf-8", "replace")
    # A `crs` member has properties too.
    first_feature = re.split(r'"properties"\s*:\s*', text.partition('"features"')[2], maxsplit=1)[1]
    return list(json.JSONDecoder().raw_decode(first_feature)[0])


def _dbf(head: bytes) -> list[str]:
    """After 32 bytes, each field has 32 that begin with its name."""
    (header_size,) = struct.unpack_from("<H", head, 8)
    names = (head[start : start + 11] for start in range(32, header_size - 32, 32))
    return [name.partition(b"\0")[0].decode("utf-8", "replace") for name in names]


def _flatgeobuf(head: bytes) -> list[str]:
    """The header is a FlatBuffers table whose eighth member lists the columns."""

    def number(code: str, at: int) -> int:
        return int(struct.unpack_from(f"<{code}", head, at)[0])

    def followed(pointer: int) -> int:
        return pointer + number("I", pointer)

    def member(table: int, place: int) -> int:
        index = table - number("i", table)
        return followed(table + number("H", index + 4 + 2 * place))

    columns = member(followed(12), 7)
    names = (member(followed(columns + 4 + 4 * n), 0) for n in range(number("I", columns)))
    return [head[name + 4 : name + 4 + number("I", name)].decode() for name in names]
