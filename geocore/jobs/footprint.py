"""The highest wind and the lowest pressure in each cell of a grid."""

from . import basis
from .job import Job
from .options import CELL

FOOTPRINT_CELL_DEG = 0.1

FOOTPRINT = Job(
    "footprint",
    "Wind footprint",
    f"Map the highest wind and lowest pressure of storms on a grid.\n\n{basis.ESTIMATES}",
    examples=("bst_all.zip --storm 201821 -o jebi-wind.gpkg",),
    options=(CELL._replace(default=FOOTPRINT_CELL_DEG),),
    layers=("footprint",),
    basis=basis.of(basis.seasons_with_radii, basis.radii, basis.estimates),
)
