"""A command for each of ``options.JOBS``, and ``taifu demo``."""

from __future__ import annotations

import io
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..about import SAMPLE
from ..jobs import options
from . import arguments
from .terminal import plain_warnings, progress_bar, report, say, warn

if TYPE_CHECKING:
    from ..jobs.operations import Catalog, Output
    from ..layers import Layer

_STANDARD_OUTPUT = Path("-")
_LAYER_FILES = "A {layer_suffixes} file; - prints one layer as CSV."
_TABLE_FILES = "A {table_suffixes} table, or a .png, .svg or .pdf bar chart; - prints CSV."
_PRINTED = (options.EXPOSURE, options.SUMMARY, options.COUNTS)


def _positions(
    context: click.Context, option: click.Option, typed: tuple[str, ...]
) -> dict[str, tuple[float, float]]:
    """Each is named as it was typed."""
    pairs = (map(str.strip, text.split(",")) for text in typed)
    try:
        return {f"{lon}, {lat}": (float(lon), float(lat)) for lon, lat in pairs}
    except ValueError:
        raise click.BadParameter(
            "give longitude,latitude in degrees, such as 135.24,34.43"
        ) from None


_site = click.option(
    "--site", metavar="LON,LAT", multiple=True, callback=_positions, help="A site, in degrees."
)
_engine = click.option(
    "--engine",
    type=click.Choice(["pyogrio", "fiona"]),
    default="pyogrio",
    show_default=True,
    help="The library that writes.",
)


def takes_sites(job: options.Job) -> bool:
    return any(option.kind == options.SITES for option in job.options)


def command_for(job: options.Job) -> click.Command:
    is_convert, is_table = job is options.CONVERT, job is options.COUNTS
    examples = "".join(f"\n  taifu {job.name} {example}" for example in job.examples)
    decorators: list[Any] = [
        click.command(job.name, help=f"{job.about}\n\n\b\nExamples:{examples}"),
        arguments.reads_files,
        *[_site] * takes_sites(job),
        *map(arguments.declared, job.options),
        arguments.out(_TABLE_FILES if is_table else _LAYER_FILES, required=is_convert),
        _engine if is_convert else arguments.as_json,
        arguments.presentation if is_table else arguments.longitudes,
        arguments.overwrite,
    ]
    command: Any = arguments.stacked(decorators)(lambda load, **given: _run(job, load, **given))
    return command


def _run(
    job: options.Job,
    load: Callable[[], Catalog],
    output: Path | None,
    overwrite: bool,
    longitudes: int = 180,
    engine: str = "pyogrio",
    as_json: bool = False,
    language: str = "en",
    local: bool = False,
    **given: Any,
) -> None:
    from ..export.pictures import is_picture
    from ..jobs import operations
    from . import tables

    _check_usage(job, output, as_json, given)
    target = _target(job, output, overwrite, engine)
    is_printed = output is None and not as_json
    catalog = load()
    warn(catalog.problems_bearing_on())
    with plain_warnings(), progress_bar(job.title) as progress:
        if target and is_picture(target.path):
            presentation = operations.Presentation(language, local)
            result = operations.chart_counts(catalog, given, target, presentation, progress)
        else:
            with_summary = is_printed and job is options.EXPOSURE
            result = operations.run(job, catalog, given, target, longitudes, progress, with_summary)
    warn(result.odd_radii + result.problems)
    if as_json:
        click.echo(json.dumps(tables.as_data(result, catalog), indent=1))
    elif is_printed:
        tables.print_result(result, catalog)
    elif result.written is None:
        _print_csv(*result.layers.values())
    else:
        report(result.written)
        for layer in result.layers.values():
            say(tables.basis(layer, catalog))


def _check_usage(
    job: options.Job, output: Path | None, as_json: bool, given: dict[str, Any]
) -> None:
    """Also puts ``--site`` and ``--sites`` together as ``sites``."""
    from ..analysis.storms.positions import step_seconds
    from ..layers.table import layer_names

    if takes_sites(job):
        points, file = given.pop("site"), given["sites"]
        if (points and file) or not (points or file or job is options.COUNTS):
            raise click.UsageError("Give either --site LON,LAT or --sites FILE.")
        given["sites"] = arguments.at_home(file) if file else points or None
    if job is options.CONVERT:
        names = arguments.as_usage(layer_names, given["layers"])
        if given["step"] is not None:
            arguments.as_usage(step_seconds, given["step"])
        if output == _STANDARD_OUTPUT and len(names) > 1:
            raise click.UsageError("-o - prints one layer. Choose it, as in --layers fixes.")
    if as_json and output == _STANDARD_OUTPUT:
        raise click.UsageError("Give either --json or -o -.")
    if output is None and not as_json and job not in _PRINTED:
        raise click.UsageError("Give -o OUT, or --json.")


def _target(job: options.Job, path: Path | None, overwrite: bool, engine: str) -> Output | None:
    from ..export.engines import engine_named
    from ..export.pictures import is_picture
    from ..jobs.operations import Output

    if path is None or path == _STANDARD_OUTPUT:
        return None
    if job is options.COUNTS and is_picture(path):
        return Output(path, overwrite, engine_named(engine))
    return arguments.to_output(path, overwrite, engine)


def _print_csv(layer: Layer) -> None:
    """In UTF-8 whatever the console's code page, since it is meant for a pipe or a file."""
    from ..export.text_files import print_csv

    stream = io.TextIOWrapper(sys.stdout.buffer, "utf-8", newline="", write_through=True)
    try:
        print_csv(stream, layer, line_end="\n")
    finally:
        stream.detach()


@click.command()
@arguments.out("Where to write.", default="demo.gpkg", show_default=True)
@arguments.overwrite
def demo(output: Path, overwrite: bool) -> None:
    """Convert the bundled sample, an invented season.

    \b
    Example:
      taifu demo
    """
    from ..jobs import operations

    target = arguments.to_output(output, overwrite)
    result = operations.run(options.CONVERT, operations.read([SAMPLE]), {}, target)
    warn(result.problems)
    if result.written:
        report(result.written)
    say("These storms and launches are invented. Drop the file on QGIS to see the map.")
