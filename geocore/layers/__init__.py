"""From records to layers: columns named and typed as ``fields`` declares, with WKB geometries.

What is named here needs no Shapely.
"""

from . import schema
from .fields import DATA_LAYERS, SOUNDING_LAYERS, STORM_LAYERS, schema_of
from .layer import Layer

__all__ = ["DATA_LAYERS", "SOUNDING_LAYERS", "STORM_LAYERS", "Layer", "schema", "schema_of"]
