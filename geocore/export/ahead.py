"""Makes the next layer in another thread while the one before it is written."""

from __future__ import annotations

import concurrent.futures as futures
import contextlib
from collections.abc import Iterator, Sequence
from typing import Callable

from ..layers.layer import Layer
from ..progress import Progress

Maker = Callable[[Progress], Layer]
_REPORT_EVERY_S = 0.05


class _Making:
    """Its progress is passed on only by the thread that waits for it, in the order of the steps."""

    def __init__(self, pool: futures.Executor, make: Maker) -> None:
        self.is_wanted, self._fraction = True, 0.0
        self._future = pool.submit(make, self._note)

    def _note(self, fraction: float) -> None:
        if not self.is_wanted:
            raise futures.CancelledError
        self._fraction = fraction

    def result(self, progress: Progress) -> Layer:
        progress(0)
        while not futures.wait([self._future], _REPORT_EVERY_S).done:
            progress(self._fraction)
        return self._future.result()


@contextlib.contextmanager
def made_ahead(makers: Sequence[Maker]) -> Iterator[Maker]:
    """Gives a function that returns the layers in turn. Leaving stops the one that is under way."""
    waiting = list(makers)
    with futures.ThreadPoolExecutor(1) as pool:
        making = _Making(pool, waiting.pop(0))

        def next_layer(progress: Progress) -> Layer:
            nonlocal making
            layer = making.result(progress)
            if waiting:
                making = _Making(pool, waiting.pop(0))
            return layer

        try:
            yield next_layer
        finally:
            making.is_wanted = False
