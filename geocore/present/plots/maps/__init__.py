"""Maps without QGIS, in the symbology that the QGIS styles have too.

Each subject (``storms``, ``forecasts``, ``launches``, ``sites``, ``grids``) says which places a map
must show, and gives a ``Drawing`` for a ``View``. ``compose`` chooses the subjects, and ``sheet``
lays their drawings out on a page. A forecast's drawing is its ``chart``. ``grids``, ``outlook`` and
``similar`` compose the maps of their jobs.
"""

from .compose import draw_map
from .grids import draw_climate, draw_footprint
from .outlook import draw_outlook
from .similar import draw_similar
from .storms import storms_with_swaths

__all__ = [
    "draw_climate",
    "draw_footprint",
    "draw_map",
    "draw_outlook",
    "draw_similar",
    "storms_with_swaths",
]
