"""The one path from sources to a catalog, shared by the library, the command and the plugin."""

from __future__ import annotations

import contextlib
import dataclasses
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..errors import FormatError, Problem, TaifuError
from ..model.agencies import AGENCIES, require_agencies
from ..model.catalog import Catalog
from ..model.report import Report
from ..progress import Progress, parts, silent
from ..selection import values as filter_values
from ..text.lines import is_blank
from ..text.messages import phrase
from .pieces import Piece
from .registry import FORMATS
from .sources import Source, Text, open_source

_TAIL_BYTES = 2000


def read(
    sources: Sequence[Source],
    skip_bad: bool = False,
    progress: Progress = silent,
    agency: str | Iterable[str] | None = None,
    may_be_empty: bool = False,
) -> Catalog:
    """All records of files, folders, archives and streams, each once.

    ``agency`` chooses among the tracks of a file that has several for a storm, as IBTrACS does: a
    code, several, or ``"all"``. By default each storm has one. Other files are read in full.
    """
    if not sources:
        raise TaifuError(phrase("name at least one file, folder or stream to read"))
    codes = () if agency is None else filter_values.agencies(agency)
    known = frozenset(code for code in AGENCIES if codes is None or code in codes)
    report = Report(skip_bad, progress, known or None)
    catalogs: list[Catalog] = []
    refusals: list[Problem] = []

    @contextlib.contextmanager
    def left_out_if_bad() -> Iterator[None]:
        try:
            yield
        except FormatError as error:
            if not skip_bad:
                raise
            refusals.extend(error.problems)

    for source, own_progress in zip(sources, parts(progress, len(sources))):
        report.progress = own_progress
        with left_out_if_bad():
            if (loaded := _load(source, report)) is not None:
                catalogs.append(loaded)
                continue
            for text in open_source(source, skip_bad, report.warnings):
                with left_out_if_bad():
                    catalogs.append(_parse(text, report))
    report.raise_faults()
    problems = [
        Problem(phrase("left out: {reason}", reason=each.message), each.file) for each in refusals
    ]
    problems += report.warnings
    catalog = Catalog.merged(catalogs)
    if catalog.is_empty and not may_be_empty:
        nothing = Problem(phrase("it holds no storm or launch that can be read"), report.file)
        raise FormatError(refusals or [nothing, *problems[:9]])
    require_agencies(codes or (), (series.agency for series in catalog.coverage.series))
    return dataclasses.replace(catalog, problems=problems + catalog.problems)


def _load(source: Source, report: Report) -> Catalog | None:
    """None unless the source is a file of a format that is no text."""
    if isinstance(source, (str, os.PathLike)):
        for reader in (each.reader for each in FORMATS if not each.is_text):
            if reader.holds(Path(source)):
                report.file = os.fspath(source)
                return reader.load(Path(source), skip_bad=report.skip_bad)
    return None


def _parse(text: Text, report: Report) -> Catalog:
    report.file, report.source, report.path = text.file, text.source, text.path
    report.ends_whole = False
    report.progress(0)
    tail, last_line = b"", 0

    def watched() -> Iterator[Piece]:
        nonlocal tail, last_line
        for piece in text.pieces:
            tail = (tail + piece.data[-_TAIL_BYTES:])[-_TAIL_BYTES:]
            if not piece.data.endswith(b"\n"):
                last_line = piece.first_line + piece.data.count(b"\n")
            yield piece

    data = watched() if text.format.in_pieces else b"".join(piece.data for piece in watched())
    records = text.format.reader.parse(data, report)
    # A file that stops inside its last line can turn 130 kt into 13 kt, and still be well formed.
    ending, whole_end = tail.decode("utf-8", "replace"), text.format.whole_end
    last = ending.rpartition("\n")[2]
    may_be_cut = not is_blank(last) and not report.ends_whole
    if may_be_cut and not (whole_end and re.search(rf"(?m)^(?:{whole_end}).*\Z", ending)):
        message = phrase(
            "the file stops after {found} without a line end, so it may be cut. Check this line's "
            "last value; if the line is whole, add a line end",
            found=repr(last.rstrip()[-20:]),
        )
        report.warn(last_line, message)
    return Catalog.of(records, text.source, text.path)
