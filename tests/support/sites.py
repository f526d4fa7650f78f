"""Reading sites, for the tests of their tables and of their shapes."""

import shapely

from geocore.sites import to_sites

POINT = shapely.Point(135, 34)


def read(given, name_field=None, warns=()):
    """The sites, after checking that each warning has the expected words, and there is no other."""
    warnings = []
    sites = to_sites(given, warnings, name_field)
    assert len(warnings) == len(warns), warnings
    for warning, words in zip(warnings, warns):
        assert words in str(warning)
    return sites


def rows(sites):
    return list(zip(sites.names, sites.lon, sites.lat))
