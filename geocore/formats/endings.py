"""A file that stops inside its last line can turn 130 kt into 13 kt, and still be well formed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.report import Report
from ..text.lines import is_blank
from ..text.messages import phrase
from .pieces import Piece

_TAIL_BYTES = 2000


class LastLine:
    """Watches the pieces of a text go by, to judge its last line once the reader is done."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._tail, self._line = b"", 0
        report.ends_whole = False

    def watch(self, pieces: Iterator[Piece]) -> Iterator[Piece]:
        for piece in pieces:
            self._tail = (self._tail + piece.data[-_TAIL_BYTES:])[-_TAIL_BYTES:]
            if not piece.data.endswith(b"\n"):
                self._line = piece.first_line + piece.data.count(b"\n")
            yield piece

    def check(self, whole_end: str) -> None:
        """Warns of a last line without a line end, unless its format shows that it is whole."""
        tail = self._tail.decode("utf-8", "replace")
        last = tail.rpartition("\n")[2]
        if is_blank(last) or self._report.ends_whole:
            return
        if not (whole_end and re.search(rf"^(?:{whole_end}).*\Z", tail, re.MULTILINE)):
            message = phrase(
                "the file stops after {found} without a line end, so it may be cut. Check this "
                "line's last value; if the line is whole, add a line end",
                found=repr(last.rstrip()[-20:]),
            )
            self._report.warn(self._line, message)
