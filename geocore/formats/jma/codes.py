"""JMA's code tables."""

from __future__ import annotations

from typing import NamedTuple

GRADES = {
    2: "Tropical depression",
    3: "Tropical storm",
    4: "Severe tropical storm",
    5: "Typhoon",
    6: "Extratropical cyclone",
    7: "Entering JMA's area",
    9: "Tropical storm or stronger",
}
# Weakest first. Grades 6 and 7 say nothing about strength.
GRADES_BY_STRENGTH = (2, 3, 9, 4, 5)
# From the viridis scale, whose order of lightness survives every kind of colour blindness.
GRADE_COLOURS = {
    2: "#7ccba2",
    3: "#21a0a0",
    4: "#2f62ad",
    5: "#440154",
    6: "#7d7d7d",
    7: "#b0a99f",
    9: "#5a4a9c",
}

DIRECTIONS = {
    0: "None",
    1: "Northeast",
    2: "East",
    3: "Southeast",
    4: "South",
    5: "Southwest",
    6: "West",
    7: "Northwest",
    8: "North",
    9: "Symmetric",
}
END_FLAGS = {0: "Dissipated", 1: "Left JMA's area"}

ISOTACHS_KT = (30, 50)
ISOTACH_COLOURS = {30: "#f5c400", 50: "#e3261c"}
STORM_KT = 34
FIRST_RADII_SEASON = 1977
FIRST_LANDFALL_SEASON = 1991

LEVEL_CODES = {
    1: "Significant for temperature or humidity",
    2: "Standard pressure level",
    5: "Tropopause",
    16: "Significant for wind",
    17: "Significant for temperature, humidity and wind",
    24: "Wind maximum",
    63: "End record",
}
TROPOPAUSE_CODE = 5
END_CODE = 63


class Ship(NamedTuple):
    name: str
    call_sign: str


SHIPS = {
    "1 2 47 000": Ship("Keifu Maru", "JPBN"),
    "1 2 47 001": Ship("Chofu Maru", "JCCX"),
    "1 2 47 002": Ship("Kofu Maru", "JDWH"),
    "1 2 47 003": Ship("Seifu Maru", "JIVB"),
    "1 2 47 646": Ship("Ryofu Maru", "JGQH"),
}


def full_year(two_digits: int) -> int:
    """JMA's records begin in 1951. Works on arrays too."""
    return two_digits + 1900 + 100 * (two_digits <= 50)
