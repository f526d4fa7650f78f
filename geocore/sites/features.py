"""Sites from the features of a layer: geometries in degrees, and columns of plain values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import Problem
from .columns import Columns, distinct_headings, from_values
from .model import Sites, build_sites
from .names import read_names
from .origin import Origin, quoted_list


def from_features(
    shapes: Sequence[bytes | None],
    columns: Mapping[str, Sequence[Any]],
    warnings: list[Problem],
    name_field: str | None = None,
    origin: str | None = None,
) -> Sites:
    """``shapes`` is WKB of any type, in degrees on WGS 84. ``origin`` names the layer."""
    source = Origin(origin)
    own = dict(zip(distinct_headings(columns), map(from_values, columns.values())))
    names = read_names(own, len(shapes), name_field, warnings, source)
    return from_geometries(names, shapes, own, warnings, source)


def from_geometries(
    names: Sequence[str | None],
    shapes: Sequence[bytes | None],
    columns: Columns,
    warnings: list[Problem],
    origin: Origin,
) -> Sites:
    """As ``from_features``, where the names are known."""
    # Loaded here, because it needs Shapely and pyproj.
    from .outlines import Note, place_of, warning_of

    notes: list[set[Note]] = [set() for _ in shapes]
    places = [place_of(shape, its_notes) for shape, its_notes in zip(shapes, notes)]
    sites = build_sites(names, places, columns, warnings, origin)
    for note in Note:
        concerned = [name for name, its_notes in zip(sites.names, notes) if note in its_notes]
        if concerned:
            warnings.append(Problem(warning_of(note, quoted_list(concerned, 10)), origin.file))
    return sites
