"""A DataFrame as the text of a table, so that it is read, checked and reported as a file is."""

from __future__ import annotations

import io
from typing import Any

from ...text.headings import has_positions

FRAME = "DataFrame"  # in place of a file's name


def is_frame(source: object) -> bool:
    """Without importing pandas, which the plugin may lack."""
    return hasattr(source, "to_csv") and hasattr(source, "columns")


def as_csv(frame: Any) -> io.BytesIO:
    """Its headings are line 1, and its first row is line 2."""
    named = [level for level in frame.index.names if level and level not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    if shapes := getattr(frame, "active_geometry_name", None):
        points = frame.geometry.to_crs(4326) if frame.crs else frame.geometry
        frame = frame.drop(columns=shapes)
        headings = list(map(str, frame.columns))
        if not has_positions(headings) and set(points.geom_type.dropna()) == {"Point"}:
            frame = frame.assign(lon=points.x.to_numpy(), lat=points.y.to_numpy())
    # Left to itself, pandas drops the hour from a column whose times are all at midnight.
    text = frame.to_csv(index=False, date_format="%Y-%m-%dT%H:%M:%S%z", lineterminator="\n")
    return io.BytesIO(text.encode("utf-8", "replace"))
