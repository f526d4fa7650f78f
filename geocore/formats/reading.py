"""The one path from sources to a catalog, shared by the library, the command and the plugin."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..catalog import Catalog
from ..errors import FormatError, Problem, TaifuError
from ..progress import Progress, part, silent
from .registry import FORMATS
from .report import Report
from .sources import Source, open_source
from .text import normalise


def read(sources: Sequence[Source], skip_bad: bool = False, progress: Progress = silent) -> Catalog:
    """All storms and launches of files, folders, archives and streams, each once."""
    if not sources:
        raise TaifuError("name at least one file, folder or stream to read")
    report = Report(skip_bad, progress)
    parts: list[Catalog] = []
    refusals: list[Problem] = []
    for index, source in enumerate(sources):
        report.progress = part(progress, index / len(sources), (index + 1) / len(sources))
        try:
            parts.extend(_read_source(source, report))
        except FormatError as error:
            if not skip_bad:
                raise
            refusals += error.problems
    report.raise_faults()
    problems = [Problem(f"left out: {each.message}", each.file) for each in refusals]
    problems += report.warnings
    catalog = Catalog.merged(parts)
    if not len(catalog.storms) and not len(catalog.soundings):
        nothing = Problem("it holds no storm or launch that can be read", report.file)
        raise FormatError(refusals or [nothing, *problems[:9]])
    return dataclasses.replace(catalog, problems=problems + catalog.problems)


def _read_source(source: Source, report: Report) -> Iterator[Catalog]:
    if isinstance(source, (str, os.PathLike)):
        for reader in (each.reader for each in FORMATS if not each.is_text):
            if reader.holds(Path(source)):
                report.file = os.fspath(source)
                yield reader.load(Path(source))
                return
    for text in open_source(source, report.skip_bad, report.warnings):
        report.file, report.source = text.file, text.source
        report.progress(0)
        records = text.format.reader.parse(normalise(text.data), report)
        yield Catalog.of(records, text.source, text.path)
