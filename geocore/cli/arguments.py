"""The arguments and options that several commands share."""

from __future__ import annotations

import functools
import glob
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import Problem, TaifuError
from ..jobs import options
from ..text.messages import phrase
from ..text.translation import LANGUAGES
from . import terminal

if TYPE_CHECKING:
    from ..export.drivers import Output
    from ..model.catalog import Catalog

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]
# Its shells leave `*` and `~` to the program.
ON_WINDOWS = os.name == "nt"

overwrite = click.option("--overwrite", is_flag=True, help="Replace an existing output.")
longitudes = click.option(
    "--longitudes",
    type=click.Choice(["180", "360"]),
    default="180",
    show_default=True,
    callback=lambda context, option, value: int(value),
    help="-180…180 and cut at 180°, or 0…360.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print everything as JSON.")


def stacked(decorators: Sequence[Decorator]) -> Decorator:
    return lambda command: functools.reduce(
        lambda so_far, add: add(so_far), decorators[::-1], command
    )


presentation = stacked(
    [
        click.option(
            "--language",
            type=click.Choice(LANGUAGES),
            default="en",
            show_default=True,
            help="The language of the picture.",
        ),
        click.option(
            "--local",
            is_flag=True,
            help="Show times in the agency's zone (JST for JMA), winds in m/s and distances in km.",
        ),
    ]
)


def _file_names(context: click.Context, parameter: click.Parameter, typed: str) -> list[Any]:
    """Leaves completion to the shell. Click's own type for paths would also check them."""
    return click.Path().shell_complete(context, parameter, typed)


class _OutputOption(click.Option):
    """Its help may name the drivers' suffixes. They are looked up late, since that loads NumPy."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from ..export.drivers import DRIVERS, table_suffixes
        from ..text.messages import either

        record = super().get_help_record(ctx)
        layers, tables = either(list(DRIVERS)), either(table_suffixes())
        return record and (
            record[0],
            record[1].format(layer_suffixes=layers, table_suffixes=tables),
        )


def out(help_text: str, **settings: Any) -> Decorator:
    return click.option(
        "-o",
        "--output",
        cls=_OutputOption,
        metavar="OUT",
        callback=lambda context, option, text: text and Path(at_home(text)),
        help=help_text,
        shell_complete=_file_names,
        **settings,
    )


def declared(option: options.Option) -> Decorator:
    if option.kind == options.SWITCH:
        return click.option(option.flag, option.name, is_flag=True, help=option.help)

    def combine(context: click.Context, parameter: click.Parameter, typed: tuple[Any, ...]) -> Any:
        if option.adds_up:
            return ",".join(typed) if typed else None
        if len(set(typed)) > 1:
            message = phrase(
                "{flag} is given more than once; the last one counts", flag=option.flag
            )
            terminal.warn([Problem(message)])
        return typed[-1] if typed else option.default

    default = "" if option.default is None else f"  [default: {option.default}]"
    return click.option(
        option.flag,
        option.name,
        metavar=option.metavar,
        type=_Number() if option.kind == options.NUMBER else str,
        multiple=True,
        callback=combine,
        help=option.help + default,
        shell_complete=_file_names if option.kind == options.SITES else None,
    )


class _Number(click.FloatRange):
    def __init__(self) -> None:
        super().__init__(0)

    def _describe_range(self) -> str:
        """Nothing, where Click would add "x>=0" to the help."""
        return ""


def as_usage(check: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """Run a check of what was typed, so that its error counts as wrong usage."""
    try:
        return check(*arguments, **keywords)
    except TaifuError as error:
        raise click.UsageError(str(error)) from None


def to_output(
    path: Path, overwrite: bool, engine: str = "pyogrio", may_be_picture: bool = False
) -> Output:
    from ..export.drivers import Output, driver_for
    from ..export.engines import engine_named
    from ..export.pictures import is_picture

    if not (may_be_picture and is_picture(path)):
        as_usage(driver_for, path)
    return Output(path, overwrite, engine_named(engine))


def at_home(path: str) -> str:
    begins_at_home = ON_WINDOWS and path[:2] in ("~", "~/", "~\\")
    return str(Path.home()) + path[1:] if begins_at_home else path


def expanded(files: Iterable[str]) -> list[str]:
    """Inputs, by the wildcards of Windows: * and ?, which no name there can hold."""
    found = []
    for file in map(at_home, files):
        is_pattern = ON_WINDOWS and not {"*", "?"}.isdisjoint(file)
        matches = glob.glob(file.replace("[", "[[]"), recursive=True) if is_pattern else []  # noqa: PTH207
        found += sorted(matches) or [file]
    return found


def reads_files(command: Command) -> Command:
    """Adds FILE... and the filters. The command gets ``load``, which reads and filters."""

    @functools.wraps(command)
    def with_loader(files: tuple[str, ...], skip_bad: bool, **given: Any) -> Any:
        from ..jobs import running
        from ..selection.filters import Filters

        typed = {each.name: given.pop(each.name) for each in options.FILTERS}
        as_usage(Filters.parse, **typed)

        def load() -> Catalog:
            sources = [sys.stdin.buffer if file == "-" else file for file in expanded(files)]
            with terminal.progress_bar("Reading") as progress:
                return running.load(sources, skip_bad, progress, **typed)

        return command(load, **given)

    return stacked(
        [
            click.argument(
                "files", metavar="FILE...", nargs=-1, required=True, shell_complete=_file_names
            ),
            *map(declared, options.FILTERS),
            click.option(
                "--skip-bad",
                is_flag=True,
                help="Read past damaged lines, and list what is left out.",
            ),
            click.option(
                "--all",
                is_flag=True,
                expose_value=False,
                callback=lambda context, option, on: context.meta.update({terminal.PRINT_ALL: on}),
                help="Print every warning and every row, however many.",
            ),
        ]
    )(with_loader)
