"""The ``taifu`` command."""

from __future__ import annotations

import atexit
import errno
import gc
import os
import signal
import sys
import threading
from typing import Any

import click

from ..about import VERSION
from ..errors import TaifuError
from ..formats.registry import FORMATS, titles
from ..jobs.table import JOBS
from ..text.messages import phrase
from .subcommands import command_for, demo, download, info, plot, track_map
from .terminal import OWN_PROCESS, printable


def commands() -> dict[str, click.Command]:
    ordered = demo, info, *map(command_for, JOBS.values()), track_map, plot, download
    return {str(command.name): command for command in ordered}


class _Taifu(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        self.commands = commands()
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        formatter.write_text(f"FILE is a {titles(FORMATS)}, or a folder, .zip or .gz with such.")

    def invoke(self, ctx: click.Context) -> Any:
        # A Japanese name must not stop the command on a console that cannot show it.
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="backslashreplace")
        if threading.current_thread() is threading.main_thread():
            # Being told to stop then clears up like Ctrl+C.
            signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            return super().invoke(ctx)
        except TaifuError as error:
            raise click.ClickException("\n".join(map(printable, str(error).split("\n")))) from None
        except OSError as error:
            if error.errno == errno.EPIPE:
                raise  # Click ends quietly, as `head` expects
            message = phrase("cannot write the result ({cause})", cause=error.strerror)
            raise click.ClickException(message) from None


@click.group(
    cls=_Taifu, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(VERSION, prog_name="taifu")
def main() -> None:
    """Turn best tracks and soundings into styled GIS layers, and answer for your own places.

    \b
    Examples:
      taifu demo
      taifu info bst_all.zip --season 2018
      taifu convert bst_all.zip --name jebi --season 2018 -o jebi.gpkg
      taifu map bst_all.zip --storm 201821 -o jebi.png
      taifu summary bst_all.zip --sites ports.csv

    Exit status: 0 done, 1 bad data or a failed write, 2 wrong usage.
    """


def run() -> None:
    """For a process that is only the command."""
    if not any(word.startswith(("--sites", "--course-file")) for word in sys.argv):
        # pyogrio imports these if it can, which takes longer than converting a storm. Only
        # reading a layer of sites needs them.
        blocked: dict[str, Any] = dict.fromkeys(("geopandas", "pandas", "pyarrow"))
        sys.modules.update(blocked)
    # Taifu multiplies no large matrices, and NumPy's idle threads for that keep other cores busy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Looking for garbage among the libraries' objects, as they load and at the exit, takes time and
    # frees little.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # On Windows, Click would expand wildcards in the name of an output too.
    main(prog_name="taifu", obj=OWN_PROCESS, windows_expand_args=False)
