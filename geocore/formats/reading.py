"""The one path from sources to a catalog, shared by the library, the command and the plugin."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..errors import FormatError, Problem, TaifuError
from ..model.agencies import AGENCIES
from ..model.catalog import Catalog
from ..model.records import Records
from ..model.report import Report
from ..progress import Progress, part, silent
from ..selection import values as filter_values
from ..text.messages import phrase
from .endings import LastLine
from .registry import FORMATS
from .sources import Source, Text, open_source


def read(
    sources: Sequence[Source],
    skip_bad: bool = False,
    progress: Progress = silent,
    agency: str | Iterable[str] | None = None,
) -> Catalog:
    """All records of files, folders, archives and streams, each once.

    ``agency`` chooses among the tracks of a file that has several for a storm, as IBTrACS does: a
    code, several, or ``"all"``. By default each storm has one. Other files are read in full.
    """
    if not sources:
        raise TaifuError(phrase("name at least one file, folder or stream to read"))
    report = Report(skip_bad, progress, _chosen(agency))
    parts: list[Catalog] = []
    refusals: list[Problem] = []
    for index, source in enumerate(sources):
        report.progress = part(progress, index / len(sources), (index + 1) / len(sources))
        try:
            parts.extend(_read_source(source, report, refusals))
        except FormatError as error:
            if not skip_bad:
                raise
            refusals += error.problems
    report.raise_faults()
    problems = [
        Problem(phrase("left out: {reason}", reason=each.message), each.file) for each in refusals
    ]
    problems += report.warnings
    catalog = Catalog.merged(parts)
    if catalog.is_empty:
        nothing = Problem(phrase("it holds no storm or launch that can be read"), report.file)
        raise FormatError(refusals or [nothing, *problems[:9]])
    return dataclasses.replace(catalog, problems=problems + catalog.problems)


def _chosen(agency: str | Iterable[str] | None) -> frozenset[str] | None:
    if agency is None:
        return None
    codes = filter_values.agencies(agency)
    return frozenset(AGENCIES if codes is None else codes) or None


def _read_source(source: Source, report: Report, refusals: list[Problem]) -> Iterator[Catalog]:
    if isinstance(source, (str, os.PathLike)):
        for reader in (each.reader for each in FORMATS if not each.is_text):
            if reader.holds(Path(source)):
                report.file = os.fspath(source)
                yield reader.load(Path(source), skip_bad=report.skip_bad)
                return
    for text in open_source(source, report.skip_bad, report.warnings):
        report.file, report.source, report.path = text.file, text.source, text.path
        report.progress(0)
        try:
            records = _parse(text, report)
        except FormatError as error:
            if not report.skip_bad:
                raise
            refusals += error.problems
        else:
            yield Catalog.of(records, text.source, text.path)


def _parse(text: Text, report: Report) -> Records:
    last_line = LastLine(report)
    pieces = last_line.watch(text.pieces)
    data = pieces if text.format.in_pieces else b"".join(piece.data for piece in pieces)
    records = text.format.reader.parse(data, report)
    last_line.check(text.format.whole_end)
    return records
