"""The radii that describe a wind area by quadrant."""

from __future__ import annotations

import itertools

import numpy as np

from ..errors import Message
from ..text.messages import joined, phrase
from .records import Columns

# Clockwise from north, so that quadrant q holds the azimuths from 90 q to 90 (q + 1).
QUADRANT_NAMES = {
    "ne": phrase("northeast"),
    "se": phrase("southeast"),
    "sw": phrase("southwest"),
    "nw": phrase("northwest"),
}


def quadrant_radii_nm(fixes: Columns, isotach_kt: int) -> np.ndarray:
    """As recorded, shape (fixes, 4): 0 is an empty sector, and NaN is not given."""
    not_given = np.full(len(fixes["time"]), np.nan)
    names = (f"r{isotach_kt}_{quadrant}" for quadrant in QUADRANT_NAMES)
    return np.column_stack([fixes.get(name, not_given) for name in names])


def oddities(fixes: Columns, isotach_kt: int, weaker_kt: int | None) -> dict[int, Message]:
    """What is missing from or wrong with the radii of an area, by the index of the fix."""
    radii_nm = quadrant_radii_nm(fixes, isotach_kt)
    is_absent = np.isnan(radii_nm)
    is_beyond = radii_nm > (np.inf if weaker_kt is None else quadrant_radii_nm(fixes, weaker_kt))
    notes = {}
    for fix in np.flatnonzero((radii_nm > 0).any(axis=1) & (is_absent | is_beyond).any(axis=1)):
        found = []
        if sides := _named(is_absent[fix]):
            found.append(phrase("not given in the {sides}, and drawn as empty there", sides=sides))
        if sides := _named(is_beyond[fix]):
            found.append(
                phrase("beyond the {kt} kt radius in the {sides}", kt=weaker_kt, sides=sides)
            )
        notes[int(fix)] = phrase("{kt} kt: {note}", kt=isotach_kt, note=joined("; ", found))
    return notes


def _named(is_chosen: np.ndarray) -> Message | None:
    """Such as "northeast and southeast"."""
    named = None
    for name in itertools.compress(QUADRANT_NAMES.values(), is_chosen):
        named = phrase("{first} and {last}", first=named, last=name) if named else name
    return named
