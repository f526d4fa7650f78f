"""How large an input may be. Each limit is far above real data, and keeps memory in bounds."""

from __future__ import annotations

MAX_TEXT_BYTES = 1_000_000_000  # of one file or archive, and of one download
MAX_BYTES = 100_000_000  # of a text that must be held whole, such as a table read by its headings
MAX_LINE_BYTES = 1_000_000
MAX_FIXES = 2000  # of one storm; a month of hourly fixes has 744
FIRST_YEAR, LAST_YEAR = 1800, 2200


def first_long_line(data: bytes) -> int | None:
    """The number of the first line beyond the limit, found without splitting the text."""
    start = 0
    while (end := start + MAX_LINE_BYTES + 1) <= len(data):
        last_break = max(data.rfind(b"\n", start, end), data.rfind(b"\r", start, end))
        if last_break < 0:
            return 1 + max(data.count(b"\n", 0, start), data.count(b"\r", 0, start))
        start = last_break + 1
    return None
