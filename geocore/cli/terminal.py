"""Tables, warnings and progress. Users' text is never taken for markup or terminal codes."""

from __future__ import annotations

import contextlib
import json
import re
import shutil
import sys
import textwrap
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from ..errors import Problem, message_of
from ..progress import Progress, silent
from ..text.messages import joined, phrase

PRINT_ALL = "taifu.print_all"  # in Click's context
OWN_PROCESS = "own process"  # Click's object, unless another program calls the command
WIDTH = 80
_MOST_WARNINGS = 20
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    return _CONTROL.sub(lambda found: found.group().encode("unicode_escape").decode(), text)


def prints_all() -> bool:
    return bool(click.get_current_context().meta.get(PRINT_ALL))


def say(text: str) -> None:
    """Sentences, wrapped to the terminal."""
    width = min(shutil.get_terminal_size().columns, WIDTH)
    click.echo("\n".join(textwrap.fill(printable(line), width) for line in text.split("\n")))


def warn(problems: Sequence[Problem]) -> None:
    shown = problems if prints_all() else problems[:_MOST_WARNINGS]
    for problem in shown:
        click.echo(printable(phrase("Warning: {warning}", warning=message_of(problem))), err=True)
    if more := len(problems) - len(shown):
        text = phrase("Warning: and {count} more; --all prints every one.", count=f"{more:,}")
        click.echo(text, err=True)


@contextlib.contextmanager
def plain_warnings() -> Iterator[None]:
    """Prints what the library warns of, such as a missing font, without Python's source line."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default", UserWarning)
        yield
    warn([Problem(joined("", [str(each.message)])) for each in caught])


def print_json(data: dict[str, Any], problems: Iterable[Problem]) -> None:
    keys = ("file", "line", "column", "field", "message")
    records = [{key: getattr(each, key) for key in keys} for each in problems]
    click.echo(json.dumps({**data, "problems": records}, indent=1))


def report_files(paths: Iterable[Path]) -> None:
    click.echo(printable(phrase("Wrote {files}", files=", ".join(map(str, paths)))))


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
        console.print(Text(textwrap.fill(printable(title), WIDTH), "bold"))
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
