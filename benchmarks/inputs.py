"""Inputs that the benchmark makes for itself."""

from __future__ import annotations

import datetime as dt

import numpy as np

# Rough outlines of the four main islands and the Ryukyus, as longitude and latitude.
_COASTS = (
    [(141.7, 45.4), (145.5, 43.3), (143.2, 42), (140.2, 41.5), (141.4, 43.3), (141.7, 45.4)],
    [(141.4, 41.4), (142, 39.5), (140.8, 35.7), (138.2, 34.6), (135.8, 33.5), (135.2, 34.7)],
    [
        (135.2, 34.7),
        (131, 34),
        (133, 35.6),
        (136, 35.7),
        (137.2, 37.4),
        (139.5, 38.3),
        (140.3, 41.2),
    ],
    [(132.4, 33.5), (133, 32.8), (134.7, 33.8), (134, 34.4), (132.4, 33.5)],
    [(130.9, 33.9), (132, 32.9), (130.7, 31), (129.7, 33.2), (130.9, 33.9)],
    [(129.5, 28.4), (127.7, 26.1)],
)


def coastal_sites(count: int) -> list[tuple[float, float]]:
    edges = np.array([pair for coast in _COASTS for pair in zip(coast, coast[1:])])
    ends = np.cumsum(np.hypot(*(edges[:, 1] - edges[:, 0]).T))
    edge, share = np.divmod(
        np.interp(np.arange(count) * ends[-1] / count, [0, *ends], range(len(ends) + 1)), 1
    )
    start, end = edges[edge.astype(int)].transpose(1, 0, 2)
    return [(lon, lat) for lon, lat in (start + share[:, None] * (end - start)).tolist()]


def ten_times(archive: str) -> str:
    """An archive with ten times the fixes.

    The format has numbers for only 10,000 storms, so each is made five times at twice its length:
    out along its track, and back.
    """
    storms = [block.splitlines()[1:] for block in archive.split("66666 ")[1:]]
    lines = []
    for index, fixes in enumerate(storms * 5):
        year, serial = divmod(index, 100)
        number, start = f"{(51 + year) % 100:02d}{serial:02d}", dt.datetime(1951 + year, 6, 1)
        lines.append(f"66666 {number}  {2 * len(fixes):3d}      {number} 0 6 {'GENERATED':>20}")
        for step, fix in enumerate(fixes + fixes[::-1]):
            lines.append(f"{start + dt.timedelta(hours=6 * step):%y%m%d%H}{fix[8:72]}")
    return "\n".join(lines) + "\n"
