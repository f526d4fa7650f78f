"""The radii that describe a circular wind area: a direction, the longest and the shortest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..text.messages import phrase
from .records import Columns

_COMPASS = ("Northeast", "East", "Southeast", "South", "Southwest", "West", "Northwest", "North")
DIRECTIONS = {0: "None", **dict(enumerate(_COMPASS, 1)), 9: "Symmetric"}


class CircleRadii(NamedTuple):
    """One entry for each fix."""

    direction: np.ndarray  # of the longest radius, as a key of DIRECTIONS
    long_nm: np.ndarray
    short_nm: np.ndarray
    long_deg: np.ndarray  # the azimuth of the longest radius, where an agency has no codes


def column_names(isotach_kt: int) -> tuple[str, str, str]:
    return f"r{isotach_kt}_dir", f"r{isotach_kt}_long", f"r{isotach_kt}_short"


def circle_radii(fixes: Columns, isotach_kt: int) -> CircleRadii:
    not_given = np.full(len(fixes["time"]), np.nan)
    names = *column_names(isotach_kt), f"r{isotach_kt}_deg"
    return CircleRadii(*(fixes.get(name, not_given) for name in names))


def contradictions(fixes: Columns, isotach_kt: int) -> dict[int, Message]:
    """What is wrong with the radii of this isotach, by the index of the fix."""
    direction, longest, shortest, _ = circle_radii(fixes, isotach_kt)
    sized = longest + shortest > 0
    # Of two notes for one fix the later stands.
    checks = {
        phrase("unknown direction"): sized & ((direction < 0) | (direction > max(DIRECTIONS))),
        phrase("symmetric, but the radii differ"): (direction == 9) & (longest > shortest),
        phrase("a radius without a direction"): sized & (direction == 0),
        phrase("shortest radius above the longest"): shortest > longest,
    }
    return {
        int(index): phrase("{kt} kt: {note}", kt=isotach_kt, note=note)
        for note, found in checks.items()
        for index in np.flatnonzero(found)
    }
