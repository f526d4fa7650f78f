"""Sites: their model, and every way in which users give them.

Importing this needs only NumPy. Shapely, pyproj, pandas and pyogrio load when they are used.
"""

from .given import from_features, from_file, is_table, to_sites
from .model import Sites

__all__ = ["Sites", "from_features", "from_file", "is_table", "to_sites"]
