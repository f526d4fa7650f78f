"""JMA's code tables."""

from __future__ import annotations

from typing import NamedTuple

from . import JMA

BASIN = "WP"
STATUS_OF_GRADE = {2: "TD", 3: "TS", 4: "STS", 5: "TY", 6: "L", 7: "IN", 9: "TS+"}
GRADE_OF_STATUS = {status: grade for grade, status in STATUS_OF_GRADE.items()}
GRADES = {grade: JMA.class_of(status).label for grade, status in STATUS_OF_GRADE.items()}
END_FLAGS = {0: "Dissipated", 1: "Left JMA's area"}

LEVEL_CODES = {
    1: "Significant for temperature or humidity",
    2: "Standard pressure level",
    5: "Tropopause",
    16: "Significant for wind",
    17: "Significant for temperature, humidity and wind",
    24: "Wind maximum",
    63: "End record",
}
STANDARD_LEVEL_CODE = 2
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
