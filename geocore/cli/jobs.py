"""A command for each job, and ``taifu demo``."""

from __future__ import annotations

import io
import itertools
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

import click

from ..about import SAMPLE
from ..jobs.basis import sentence
from ..jobs.convert import CONVERT
from ..jobs.job import Job
from ..jobs.printed import Table
from ..text.messages import joined, phrase
from . import arguments
from .terminal import (
    as_records,
    plain_warnings,
    print_table,
    prints_all,
    progress_bar,
    report,
    say,
    warn,
)

if TYPE_CHECKING:
    from ..jobs.running import Result
    from ..layers import Layer
    from ..model.catalog import Catalog

_STANDARD_OUTPUT = Path("-")


def _positions(
    context: click.Context, option: click.Option, typed: tuple[str, ...]
) -> dict[str, tuple[float, float]]:
    """Each is named as it was typed."""
    pairs = (map(str.strip, text.split(",")) for text in typed)
    try:
        return {f"{lon}, {lat}": (float(lon), float(lat)) for lon, lat in pairs}
    except ValueError:
        raise click.BadParameter(
            phrase("give longitude,latitude in degrees, such as 135.24,34.43")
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


def command_for(job: Job) -> click.Command:
    examples = "".join(f"\n  taifu {job.name} {example}" for example in job.examples)
    decorators: list[Any] = [
        click.command(job.name, help=f"{job.about}\n\n\b\nExamples:{examples}"),
        arguments.reads_files,
        *([_site] if job.takes_sites else []),
        *map(arguments.declared, job.options),
        arguments.out(job.outputs, required=not job.is_analysis),
        arguments.as_json if job.is_analysis else _engine,
        *([arguments.presentation] if job.picture else []),
        *([arguments.longitudes] if job.has_geometry else []),
        arguments.overwrite,
    ]
    command: Any = arguments.stacked(decorators)(lambda load, **given: _run(job, load, **given))
    return command


def _run(
    job: Job,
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
    from ..jobs.running import run
    from ..present.presentation import Presentation

    if job.takes_sites:
        given["sites"] = _sites(job, given.pop("site"), given["sites"])
    _check_usage(job, output, as_json, given)
    target = None
    if output and output != _STANDARD_OUTPUT:
        target = arguments.to_output(output, overwrite, engine, job.picture is not None)
    is_printed, presentation = output is None and not as_json, Presentation(language, local)
    catalog = load()
    warn(catalog.problems_bearing_on())  # at once, as the job may take long or fail
    with plain_warnings(), progress_bar(job.title) as progress:
        result = run(job, catalog, given, target, longitudes, progress, is_printed, presentation)
    warn(result.odd_radii + result.problems)
    if as_json:
        click.echo(json.dumps(_as_data(result), indent=1))
    elif output == _STANDARD_OUTPUT:
        _print_csv(result.layer)
    else:
        _print_result(result)


def _sites(job: Job, points: dict[str, tuple[float, float]], file: str | None) -> Any:
    if (points and file) or (job.needs_sites and not points and not file):
        raise click.UsageError(phrase("Give either --site LON,LAT or --sites FILE."))
    return arguments.at_home(file) if file else points or None


def _check_usage(job: Job, output: Path | None, as_json: bool, given: dict[str, Any]) -> None:
    names = arguments.as_usage(job.layer_names, given)
    for option in job.options:
        if option.check and given[option.name] is not None:
            arguments.as_usage(option.check, given[option.name])
    if output == _STANDARD_OUTPUT and len(names) > 1:
        raise click.UsageError(phrase("-o - prints one layer. Choose it, as in --layers fixes."))
    if output == _STANDARD_OUTPUT and as_json:
        raise click.UsageError(phrase("Give either --json or -o -."))
    if output is None and not as_json and not job.table:
        raise click.UsageError(phrase("Give -o OUT, or --json."))


def _print_result(result: Result) -> None:
    """The files that were written, or else the tables; then what they rest on."""
    if result.written.files:
        report(result.written)
    else:
        tables = (job.table(result, prints_all()) for job in result.jobs if job.table)
        for part in itertools.chain(*tables):
            if isinstance(part, Table):
                print_table(*part)
            else:
                say(part)
    if basis := result.basis:
        say(joined(" ", map(sentence, basis)))


def _as_data(result: Result) -> dict[str, Any]:
    import shapely.wkb

    from ..layers.table import kinds_behind

    layer, coverage = result.layer, result.catalog.coverage
    rows, used = layer.rows(), result.catalog.only(kinds_behind(result.layers))
    for row, wkb in zip(rows, layer.geometries):
        if wkb is not None:
            row["bbox"] = shapely.wkb.loads(wkb).bounds
    return {
        "layer": layer.schema.name,
        "basis": result.basis,
        "seasons": None if coverage.picked else sorted(coverage.seasons()),
        "credit": used.credit,
        "sources": used.sources,
        "rows": rows,
        "problems": as_records(result.warnings),
    }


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
    from ..jobs.running import load, run

    target = arguments.to_output(output, overwrite)
    result = run(CONVERT, load([SAMPLE]), {}, target)
    warn(result.problems)
    _print_result(result)
    say(phrase("These storms and launches are invented. Drop the file on QGIS to see the map."))
