"""The two conventions for longitudes. Kept apart, so that reading does not load Shapely."""

from ..errors import TaifuError


def west_edge(longitudes: int) -> float:
    """The least longitude of a convention; shapes are cut there and 360° further east."""
    if longitudes not in (180, 360):
        raise TaifuError(f"longitudes is 180 (-180…180) or 360 (0…360), not {longitudes!r}")
    return longitudes - 360
