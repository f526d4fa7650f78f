"""The arguments and options that the commands are made of."""

from __future__ import annotations

import functools
import glob
import os
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..errors import Problem, TaifuError
from ..jobs import options
from ..text.messages import either, phrase
from ..text.translation import LANGUAGES
from . import terminal

if TYPE_CHECKING:
    from ..model.catalog import Catalog

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]
Load = Callable[[], "Catalog"]
# Its shells leave `*` and `~` to the program.
ON_WINDOWS = os.name == "nt"
_POINT = re.compile(r"[-+\d.]+,[-+\d.]+")
_switch = functools.partial(click.option, is_flag=True)


def stacked(*decorators: Decorator) -> Decorator:
    return lambda command: functools.reduce(
        lambda inner, add: add(inner), decorators[::-1], command
    )


def _choice(flag: str, choices: Sequence[str], about: str) -> Decorator:
    """The first is the default."""
    kind = click.Choice(choices)
    return click.option(flag, type=kind, default=choices[0], show_default=True, help=about)


def _positions(
    context: click.Context, option: click.Option, typed: Sequence[str]
) -> dict[str, tuple[float, float]]:
    """Each is named as it was typed."""
    pairs = (map(str.strip, text.split(",")) for text in typed)
    try:
        return {f"{lon}, {lat}": (float(lon), float(lat)) for lon, lat in pairs}
    except ValueError:
        message = phrase("give longitude,latitude in degrees, such as 135.24,34.43")
        raise click.BadParameter(message) from None


def _file_names(context: click.Context, parameter: click.Parameter, typed: str) -> list[Any]:
    """Leaves completion to the shell. Click's own type for paths would also check them."""
    return click.Path().shell_complete(context, parameter, typed)


class _OutputOption(click.Option):
    """Its help may name the drivers' suffixes. They are looked up late, since that loads NumPy."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from ..export.drivers import drivers_for, table_suffixes

        names, text = super().get_help_record(ctx) or ("", "")
        layers, grids = (either(list(drivers_for(is_grid))) for is_grid in (False, True))
        tables = either(table_suffixes())
        return names, text.format(layer_suffixes=layers, grid_suffixes=grids, table_suffixes=tables)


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
        return _switch(option.flag, option.name, help=option.help)

    def combine(context: click.Context, parameter: click.Parameter, typed: tuple[Any, ...]) -> Any:
        if option.adds_up:
            return ",".join(typed) if typed else None
        if len(set(typed)) > 1:
            text = phrase("{flag} is given more than once; the last one counts", flag=option.flag)
            terminal.warn([Problem(text)])
        return typed[-1] if typed else option.default

    default = "" if option.default is None else f"  [default: {option.default}]"
    return click.option(
        option.flag,
        option.name,
        metavar=option.usage.split()[1],
        type=_Number(min=0) if option.kind == options.NUMBER else str,
        multiple=True,
        callback=combine,
        help=option.help + default,
        shell_complete=_file_names if option.kind in options.FILES else None,
    )


class WithPoints(click.Command):
    """Lets an option of points take all that follow it, which Click has no way to declare."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        flags = [each.opts[0] for each in self.params if str(each.metavar).endswith("LON,LAT...")]
        joined: list[str] = []
        for word in args:
            if len(joined) > 1 and joined[-2] in flags and _POINT.fullmatch(word):
                joined[-1] += f" {word}"
            else:
                joined.append(word)
        return super().parse_args(ctx, joined)


class _Number(click.FloatRange):
    def _describe_range(self) -> str:
        """Nothing, where Click would add "x>=0" to the help."""
        return ""


def as_usage(check: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """Run a check of what was typed, so that its error counts as wrong usage."""
    try:
        return check(*arguments, **keywords)
    except TaifuError as error:
        raise click.UsageError(str(error)) from None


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
        click.argument(
            "files", metavar="FILE...", nargs=-1, required=True, shell_complete=_file_names
        ),
        *map(declared, options.FILTERS),
        _switch("--skip-bad", help="Read past damaged lines, and list what is left out."),
        _switch(
            "--all",
            expose_value=False,
            callback=lambda context, option, on: context.meta.update({terminal.PRINT_ALL: on}),
            help="Print every warning and every row, however many.",
        ),
    )(with_loader)


overwrite = _switch("--overwrite", help="Replace an existing output.")
as_json = _switch("--json", "as_json", help="Print everything as JSON.")
longitudes = _choice("--longitudes", ["180", "360"], "-180…180 and cut at 180°, or 0…360.")
engine = _choice("--engine", ["pyogrio", "fiona"], "The library that writes.")
site = click.option(
    "--site", metavar="LON,LAT", multiple=True, callback=_positions, help="A site, in degrees."
)
presentation = stacked(
    _choice("--language", LANGUAGES, "The language of the picture."),
    _switch(
        "--local",
        help="Show times in the agency's zone (JST for JMA), winds in m/s and distances in km.",
    ),
)
writes_picture = stacked(
    presentation, out("A name ending in .png, .svg or .pdf.", required=True), overwrite
)
