"""The basin of a position, for a file that does not state it. The codes are those of IBTrACS."""

from __future__ import annotations

import numpy as np

# The divide between the Pacific and the Atlantic, as latitudes and longitudes from south to north.
_CENTRAL_AMERICA = ((7, 9.5, 15, 17, 20), (-77, -83, -88, -95, -100))


def basin_at(lon: float, lat: float) -> str:
    lon = (lon + 180) % 360 - 180
    if lat < 0:
        return "SI" if 10 <= lon < 135 else "SA" if -70 <= lon < 10 else "SP"
    if lon >= 30:
        return "NI" if lon < 100 else "WP"
    return "EP" if lon < np.interp(lat, *_CENTRAL_AMERICA) else "NA"
