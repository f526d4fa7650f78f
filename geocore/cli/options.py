"""The arguments and options that several commands share."""

from __future__ import annotations

import functools
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import TaifuError
from .terminal import progress_bar

if TYPE_CHECKING:
    from ..catalog import Catalog
    from ..export.outputs import Output

Command = Callable[..., Any]
_FILTERS = {
    "season": ("YEAR[-YEAR]", "A season or a range: 2018, 2001-2010."),
    "name": ("NAME", "A storm's name in any case; several with commas."),
    "storm": ("ID", "A storm's id or number: 201821, 1821; several with commas."),
    "bbox": ("W,S,E,N", "Storms that touch this box, which may cross 180°."),
    "min_wind": ("KT", "Storms whose wind reached this."),
}

overwrite = click.option("--overwrite", is_flag=True, help="Replace an existing output.")
longitudes = click.option(
    "--longitudes",
    type=click.Choice(["180", "360"]),
    default="180",
    show_default=True,
    callback=lambda context, option, value: int(value),
    help="-180…180 and cut at 180°, or 0…360.",
)


def out(help_text: str, **settings: Any) -> Callable[[Command], Command]:
    return click.option(
        "-o", "--output", type=click.Path(path_type=Path), help=help_text, **settings
    )


def as_usage(check: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """Run a check of what was typed, so that its error counts as wrong usage."""
    try:
        return check(*arguments, **keywords)
    except TaifuError as error:
        raise click.UsageError(str(error)) from None


def to_output(path: Path, overwrite: bool, engine: str = "pyogrio") -> Output:
    from ..export.drivers import driver_for
    from ..export.engines import engine_named
    from ..export.outputs import Output

    as_usage(driver_for, path)
    return Output(path, overwrite, engine_named(engine))


def reads_files(command: Command) -> Command:
    """Adds FILE... and the filters. The command gets ``load``, which reads and filters."""

    @functools.wraps(command)
    def with_loader(files: tuple[str, ...], skip_bad: bool, **options: Any) -> Any:
        from ..selection import Filters

        typed = {key: options.pop(key) for key in _FILTERS}
        for key in ("name", "storm"):
            typed[key] = typed[key] or None
        filters = as_usage(Filters.parse, **typed)

        def load(strict: bool = True) -> Catalog:
            from ..catalog import Catalog

            sources = [sys.stdin.buffer if file == "-" else file for file in files]
            with progress_bar("Reading") as progress:
                return Catalog.read(sources, skip_bad, progress).select(filters, strict)

        return command(load, **options)

    decorated: Command = click.option(
        "--skip-bad", is_flag=True, help="Read past damaged lines, and list what is left out."
    )(with_loader)
    for key, (metavar, help_text) in reversed(_FILTERS.items()):
        flag, multiple = f"--{key.replace('_', '-')}", key in ("name", "storm")
        decorated = click.option(flag, metavar=metavar, help=help_text, multiple=multiple)(
            decorated
        )
    return click.argument("files", metavar="FILE...", nargs=-1, required=True)(decorated)
