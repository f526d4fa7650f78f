"""Numbers as people and their programs write them. Each function gives None for other text."""

from __future__ import annotations

import re

_INTEGER = re.compile(r"([+-]?[0-9]{1,12})(?:[.,]0+)?")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]{1,12}(?:[.,][0-9]*)?|[.,][0-9]+)")
_EXPONENT = re.compile(r"[+-]?[0-9](?:\.[0-9]+)?[eE][+-]?0?[0-9]")
_THOUSANDS = re.compile(r"([1-5])[,. ']([0-9]{3}(?:[.,][0-9]+)?)")


def to_integer(text: str) -> int | None:
    """From ``12`` or ``12.0``."""
    if len(text) < 12 and text.isdigit() and text.isascii():
        return int(text)
    found = _INTEGER.fullmatch(text)
    return int(found.group(1)) if found else None


def to_decimal(text: str) -> float | None:
    """From ``12.5``, ``12,5`` or ``1.25e+01``."""
    is_number = _DECIMAL.fullmatch(text) or _EXPONENT.fullmatch(text)
    return float(text.replace(",", ".")) if is_number else None


def to_quantity(text: str, unit: str, has_thousands: bool) -> float | None:
    """A decimal that its unit may follow. With ``has_thousands``, ``1,004`` is 1004."""
    text = text.lower().removesuffix(unit.lower()).rstrip()
    grouped = _THOUSANDS.fullmatch(text) if has_thousands else None
    return to_decimal("".join(grouped.groups()) if grouped else text)


def without_exponent(text: str) -> str:
    """``1004`` for ``1.004e+03``, as NumPy and spreadsheets may write it. Other text stays."""
    return f"{float(text):.12g}" if _EXPONENT.fullmatch(text) else text
