"""The radii that describe a wind area by quadrant."""

from __future__ import annotations

import numpy as np

from .records import Columns

# Clockwise from north, so that quadrant q holds the azimuths from 90 q to 90 (q + 1).
QUADRANT_NAMES = {"ne": "northeast", "se": "southeast", "sw": "southwest", "nw": "northwest"}


def quadrant_radii_nm(fixes: Columns, isotach_kt: int) -> np.ndarray:
    """As recorded, shape (fixes, 4): 0 is an empty sector, and NaN is not given."""
    not_given = np.full(len(fixes["time"]), np.nan)
    return np.column_stack(
        [fixes.get(f"r{isotach_kt}_{quadrant}", not_given) for quadrant in QUADRANT_NAMES]
    )


def oddities(fixes: Columns, isotach_kt: int, weaker_kt: int | None) -> dict[int, str]:
    """What is missing from or wrong with the radii of an area, by the index of the fix."""
    radii_nm = quadrant_radii_nm(fixes, isotach_kt)
    checks = {"not given in the {}, and drawn as empty there": np.isnan(radii_nm)}
    if weaker_kt is not None:
        beyond = radii_nm > quadrant_radii_nm(fixes, weaker_kt)
        checks[f"beyond the {weaker_kt} kt radius in the {{}}"] = beyond
    names, has_area = np.array(list(QUADRANT_NAMES.values())), (radii_nm > 0).any(axis=1)
    notes: dict[int, list[str]] = {}
    for note, found in checks.items():
        for fix in np.flatnonzero(has_area & found.any(axis=1)).tolist():
            notes.setdefault(fix, []).append(note.format(" and ".join(names[found[fix]])))
    return {fix: f"{isotach_kt} kt: {'; '.join(texts)}" for fix, texts in notes.items()}
