"""Which storms and sites come first in a table, and what the first storm may be called."""

from __future__ import annotations

import numpy as np

from ..errors import Message
from ..layers.layer import Layer
from ..model.catalog import Catalog
from ..text.messages import phrase


def worst_first(storms: Layer) -> Layer:
    """One site's rows of ``exposure``, by their estimated wind.

    A storm without one, as before radii were recorded, takes the place that its lowest pressure
    has among the others: if two of them had a lower pressure, it follows the first two.
    """
    wind, hpa = storms.columns["peak_ms"], np.nan_to_num(storms.columns["low_hpa"], nan=np.inf)
    order = np.lexsort((hpa, -np.nan_to_num(wind)))
    by_wind, others = order[~np.isnan(wind[order])], order[np.isnan(wind[order])]
    places = np.searchsorted(np.sort(hpa[by_wind]), hpa[others], "right")
    return storms.take(np.insert(by_wind, places, others))


def most_exposed_first(sites: Layer) -> Layer:
    """By the wind of one season in ten, then by the peak wind, then by pressure."""
    winds = (-np.nan_to_num(sites.columns[name]) for name in ("peak_ms", "ms_10yr"))
    return sites.take(np.lexsort([np.nan_to_num(sites.columns["low_hpa"], nan=np.inf), *winds]))


def worst_storm(catalog: Catalog) -> Message:
    """What to call ``peak_storm``, which only storms with wind radii can be."""
    coverage, storms = catalog.coverage, catalog.for_statistics.storms.columns
    with_radii = {basin: coverage.seasons_with_radii(basin) for basin in coverage.basins}
    firsts = {min(years) for years in with_radii.values() if years}
    if len(firsts) == 1 and not coverage.picked and len(coverage.seasons()) > 1:
        return phrase("Worst storm since {season}", season=str(*firsts))
    seasons = zip(storms["basin"], storms["season"])
    if all(season in with_radii.get(basin, ()) for basin, season in seasons):
        return phrase("Worst storm")
    return phrase("Worst storm with radii")
