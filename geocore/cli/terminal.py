"""Tables, warnings and progress. Users' text is never taken for markup or terminal codes."""

from __future__ import annotations

import contextlib
import math
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from ..errors import Problem
from ..progress import Progress, silent

if TYPE_CHECKING:
    from ..export.outputs import Written

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    return _CONTROL.sub(lambda found: found.group().encode("unicode_escape").decode(), text)


def warn(problems: Iterable[Problem]) -> None:
    for problem in problems:
        click.echo(f"Warning: {printable(str(problem))}", err=True)


def report(written: Written) -> None:
    warn(written.problems)
    print_table(
        "", ["Layer", ">Features"], [(name, f"{n:,}") for name, n in written.counts.items()]
    )
    click.echo("Wrote " + ", ".join(printable(str(path)) for path in written.files))
    if written.removed:
        click.echo(printable(f"Removed from the earlier output: {', '.join(written.removed)}"))


def cell(value: Any, spec: str = "g") -> str:
    """A value from a column as text; a dash for NULL."""
    if hasattr(value, "dtype") and value.dtype.kind == "M":
        return "-" if str(value) == "NaT" else str(value)[:16].replace("T", " ")
    if value is None or isinstance(value, str):
        return value or "-"
    return "-" if math.isnan(value) else format(value, spec)


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A heading that begins with ``>`` is of a column aligned right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for heading in headings:
        right = heading.startswith(">")
        table.add_column(heading.lstrip(">"), justify="right" if right else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(value)) for value in row))
    # A file or a pipe has no width to wrap at.
    console = Console(width=None if sys.stdout.isatty() else 240, highlight=False)
    if title:
        console.print(Text(printable(title), "bold"))
    console.print(table)
    console.print()


@contextlib.contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=1)
        yield lambda fraction: bar.update(task, completed=fraction)
