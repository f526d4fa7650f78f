"""Which storms and sites come first in a table, and what the first storm may be called."""

from __future__ import annotations

import numpy as np

from ..errors import Message
from ..layers.layer import Layer
from ..model.agencies import isotachs_of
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
    coverage, storms = catalog.coverage, catalog.storms
    firsts = {min(years) for years in map(coverage.seasons_with_radii, coverage.basins) if years}
    if len(firsts) == 1 and not coverage.picked and len(coverage.seasons()) > 1:
        return phrase("Worst storm since {season}", season=str(*firsts))
    stayed_weak = storms.has_stages & ~storms.any_fix(storms.at_storm_stage)
    if (stayed_weak | storms.has_radii(*isotachs_of(catalog.storm_agencies))).all():
        return phrase("Worst storm")
    return phrase("Worst storm with radii")
