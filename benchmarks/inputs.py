"""The real files that the benchmark reads, and the inputs that it makes for itself."""

from __future__ import annotations

import gzip
import re
from pathlib import Path

import numpy as np

from tools.in_qgis import DATA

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
_IBTRACS_COPIES = 60
# The year in a storm's id, season, time and ATCF id.
_YEAR = re.compile(rb"(?:^|(?<=,)|(?<=,[A-Z]{2}\d\d))202[0-3](?=\d{3}[NS]|[,-])", re.MULTILINE)


class Inputs:
    def __init__(self, archive: Path, folder: Path) -> None:
        self.archive, self.folder, self.output = archive, folder, folder / "output.gpkg"
        self.hurdat2 = DATA / "agencies" / "hurdat2" / "hurdat2-nepac-1949-2024-031725.txt.gz"

    def large_ibtracs(self) -> Path:
        """The world's 2021 and 2022, again and again, each time two years earlier."""
        packed = DATA / "agencies" / "ibtracs" / "2021-2022_from_netcdf.csv.gz"
        headings, units, rows = gzip.decompress(packed.read_bytes()).split(b"\n", 2)
        path = self.folder / "ibtracs.csv"
        with path.open("wb") as file:
            file.write(b"%s\n%s\n" % (headings, units))
            file.writelines(_earlier(rows, 2 * copy) for copy in reversed(range(_IBTRACS_COPIES)))
        return path

    def sites(self, count: int) -> Path:
        path = self.folder / f"sites-{count}.csv"
        rows = (f"S{at},{lon:.5f},{lat:.5f}\n" for at, (lon, lat) in enumerate(_on_coasts(count)))
        path.write_text("name,lon,lat\n" + "".join(rows))
        return path


def _earlier(rows: bytes, years: int) -> bytes:
    return _YEAR.sub(lambda year: b"%d" % (int(year[0]) - years), rows)


def _on_coasts(count: int) -> list[tuple[float, float]]:
    edges = np.array([pair for coast in _COASTS for pair in zip(coast, coast[1:])])
    ends = np.cumsum(np.hypot(*(edges[:, 1] - edges[:, 0]).T))
    edge, share = np.divmod(
        np.interp(np.arange(count) * ends[-1] / count, [0, *ends], range(len(ends) + 1)), 1
    )
    start, end = edges[edge.astype(int)].transpose(1, 0, 2)
    return [(lon, lat) for lon, lat in (start + share[:, None] * (end - start)).tolist()]
