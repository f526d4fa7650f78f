"""How often storms crossed or blew over each cell of a grid."""

from . import basis
from .job import Job
from .options import CELL

CLIMATE_CELL_DEG = 1

CLIMATE = Job(
    "climate",
    "Track density",
    "Count storm passages and wind hits on a grid, in total and per year.\n\nA season without a "
    "matching storm still counts as a season. Wind hits are per season with radii.",
    examples=("bst_all.zip --season 1991-2018 --cell 2 -o climate.gpkg",),
    options=(CELL._replace(default=CLIMATE_CELL_DEG),),
    layers=("climate",),
    needs_whole_seasons=True,
    basis=basis.of(basis.seasons_with_radii, basis.subtropical_storms, basis.radii),
)
