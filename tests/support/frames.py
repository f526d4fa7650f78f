"""Reading text, and comparing what comes of it."""

import io

import numpy as np
import pandas as pd
import shapely

import geocore

LAYERS = ("tracks", "segments", "fixes", "wind_areas", "swaths", "launches", "levels")


def read(*contents, **options):
    return geocore.read(
        *(io.BytesIO(each.encode() if isinstance(each, str) else each) for each in contents),
        **options,
    )


def messages(data):
    return "\n".join(map(str, data.problems))


def assert_same_records(data, expected, ignore=("source",)):
    for name in ("tracks", "fixes", "launches", "levels"):
        frames = (
            pd.DataFrame(getattr(each, name).to_wkb()).drop(columns=list(ignore), errors="ignore")
            for each in (data, expected)
        )
        pd.testing.assert_frame_equal(*frames)


def assert_sound_geometry(frame, west=-180, longest_edge=30):
    """Valid, inside the window, and without an edge that streaks across the map."""
    shapes = frame.geometry.dropna().values
    assert shapely.is_valid(shapes).all()
    assert not shapely.is_empty(shapes).any()
    parts = shapely.get_parts(shapes)
    lines = shapely.get_rings(parts) if (shapely.get_dimensions(parts) == 2).any() else parts
    xy, line = shapely.get_coordinates(lines, return_index=True)
    assert ((xy[:, 0] >= west) & (xy[:, 0] <= west + 360) & (np.abs(xy[:, 1]) <= 90)).all()
    away_from_poles = (np.diff(line) == 0) & (np.abs(xy[1:, 1]) < 89)
    assert (np.abs(np.diff(xy[:, 0]))[away_from_poles] < longest_edge).all()
