"""The radii that describe a wind area by quadrant."""

from __future__ import annotations

import numpy as np

from ..records import Columns

# Clockwise from north, so that quadrant q holds the azimuths from 90 q to 90 (q + 1).
QUADRANT_NAMES = {"ne": "northeast", "se": "southeast", "sw": "southwest", "nw": "northwest"}


def quadrant_radii_nm(fixes: Columns, isotach_kt: int) -> np.ndarray:
    """As recorded, shape (fixes, 4): 0 is an empty sector, and NaN is not given."""
    not_given = np.full(len(fixes["time"]), np.nan)
    return np.column_stack(
        [fixes.get(f"r{isotach_kt}_{quadrant}", not_given) for quadrant in QUADRANT_NAMES]
    )
