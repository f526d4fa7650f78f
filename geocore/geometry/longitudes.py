"""The two conventions for longitudes. Kept apart, so that reading does not load Shapely."""

from ..errors import TaifuError
from ..text.messages import phrase


def west_edge(longitudes: int) -> float:
    """The minimum longitude of a convention; shapes are cut there and 360° further east."""
    if longitudes not in (180, 360):
        got = repr(longitudes)
        raise TaifuError(phrase("longitudes is 180 (-180…180) or 360 (0…360), not {got}", got=got))
    return longitudes - 360
