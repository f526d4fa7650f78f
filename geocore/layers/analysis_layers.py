"""The layers that answer a question about storms: exposure and climate."""

from __future__ import annotations

import numpy as np

from ..analysis.climate import Grid, count_cells
from ..analysis.exposure import encounters
from ..catalog import Catalog
from ..formats.jma.codes import ISOTACHS_KT
from ..geometry.antimeridian import fit_points, fit_rings
from ..progress import Progress
from ..records import take
from ..sites.model import Sites
from .fields import SCHEMAS
from .layer import Layer


def exposure(
    catalog: Catalog, sites: Sites, within_km: float, west: float, progress: Progress
) -> Layer:
    storms = catalog.require_storms()
    rows = encounters(storms, sites, within_km, progress)
    site = rows["site"]
    heads = {name: storms.heads[name] for name in ("storm_id", "name", "season")}
    columns = {**rows, **take(heads, rows["storm"]), "site": sites.names[site]}
    return Layer(SCHEMAS["exposure"], columns, fit_points(sites.lon, sites.lat, west)[site])


def climate(catalog: Catalog, cell_deg: float, west: float, progress: Progress) -> Layer:
    grid, seasons = Grid(cell_deg), catalog.seasons
    cells, columns = count_cells(catalog.require_storms(), grid, progress)
    columns["storms_yr"] = columns["storms"] / len(seasons.all)
    for isotach_kt in ISOTACHS_KT:
        name = f"hits{isotach_kt}"
        if not seasons.with_radii:
            columns[name] = np.full(len(cells), np.nan)
        columns[f"{name}_yr"] = columns[name] / max(len(seasons.with_radii), 1)
    return Layer(SCHEMAS["climate"], columns, fit_rings(grid.outlines(cells), west))
