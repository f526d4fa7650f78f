"""Makes the slowest layers in a second process, while the first writes the others.

A thread would not do, since pyogrio holds Python's lock for as long as GDAL writes.
"""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from ..layers.layer import Layer, Request
from ..layers.table import LAYERS

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

# Below, there is little work to share. Above, and with a step, the copies would take much memory.
_FIXES = range(5_000, 200_000)


@contextlib.contextmanager
def made_ahead(
    names: Sequence[str], request: Request, may_fork: bool
) -> Iterator[Callable[[str], Layer | None]]:
    """Gives what waits for a layer. For None the caller makes it, and so meets any error itself."""
    ahead = [name for name in names if LAYERS[name].is_made_ahead]
    pays = len(request.catalog.storms.storm_index) in _FIXES and 0 < len(ahead) < len(names)
    # Windows cannot fork, and on macOS it is unsafe.
    if not (may_fork and sys.platform == "linux" and pays) or request.options.get("step"):
        yield lambda name: None
        return
    import multiprocessing

    @functools.cache
    def received() -> dict[str, Layer]:
        try:
            layers, problems, used_radii = ours.recv()
        except (EOFError, OSError):
            return {}
        request.problems.extend(problems)
        request.used_radii.update(used_radii)
        return layers

    ours, theirs = multiprocessing.Pipe()
    fork = multiprocessing.get_context("fork")
    child = fork.Process(target=_make, args=(ahead, request, ours, theirs))
    with theirs, contextlib.suppress(OSError):  # the system may have no process to spare
        child.start()
    try:
        yield lambda name: received().pop(name, None) if name in ahead else None
    finally:
        ours.close()
        if child.is_alive():
            child.kill()
            child.join()


def _make(names: Sequence[str], request: Request, parents: Connection, own: Connection) -> None:
    with contextlib.suppress(BaseException):  # also Ctrl+C, which the first process reports
        parents.close()  # or this one would wait for ever if that one were killed
        request = dataclasses.replace(request, problems=[])
        layers = {name: LAYERS[name].build(request) for name in names}
        own.send((layers, request.problems, request.used_radii))
