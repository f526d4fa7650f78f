"""How long work reports its progress."""

from __future__ import annotations

from typing import Callable

# Called with the fraction done. To cancel the work, it raises.
Progress = Callable[[float], None]


def silent(fraction: float) -> None:
    """Progress that nobody watches."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """Progress of a step that takes the whole from ``start`` to ``end``."""
    return lambda fraction: progress(start + fraction * (end - start))


def parts(progress: Progress, count: int) -> list[Progress]:
    """Progress of each of this many equal steps."""
    return [part(progress, step / count, (step + 1) / count) for step in range(count)]
