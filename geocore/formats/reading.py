"""The one path from sources to records, shared by the library, the command and the plugin."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import FormatError, Problem
from ..progress import Progress, part, silent
from ..records import Records, Soundings, Storms
from .merge import merge_soundings, merge_storms
from .report import Report
from .sources import Source, open_source
from .text import normalise


class Reading(NamedTuple):
    storms: Storms
    soundings: Soundings
    problems: list[Problem]
    sources: list[str]
    paths: list[Path]


def read_sources(
    sources: Sequence[Source], skip_bad: bool = False, progress: Progress = silent
) -> Reading:
    report = Report(skip_bad, progress)
    parts: list[Records] = []
    origins: dict[tuple[str, Path | None], None] = {}
    refusals: list[Problem] = []
    for index, source in enumerate(sources):
        report.progress = part(progress, index / len(sources), (index + 1) / len(sources))
        try:
            for text in open_source(source, skip_bad, report.warnings):
                report.file, report.source = text.file, text.source
                report.progress(0)
                parts.append(text.format.reader.parse(normalise(text.data), report))
                origins[text.source, text.path] = None
        except FormatError as error:
            if not skip_bad:
                raise
            refusals += error.problems
    report.raise_faults()
    problems = [Problem(f"left out: {each.message}", each.file) for each in refusals]
    problems += report.warnings
    storms = merge_storms([each for each in parts if isinstance(each, Storms)], problems)
    soundings = merge_soundings([each for each in parts if isinstance(each, Soundings)], problems)
    if not len(storms) and not len(soundings):
        nothing = Problem("it holds no storm or launch that can be read", report.file)
        raise FormatError(refusals or [nothing, *problems[:9]])
    names = list(dict.fromkeys(name for name, _ in origins))
    return Reading(storms, soundings, problems, names, [path for _, path in origins if path])
