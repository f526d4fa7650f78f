"""From records to layers: columns named and typed as ``fields`` declares, with WKB geometries.

What is named here needs no Shapely.
"""

from . import schema
from .layer import Layer
from .table import LAYERS, data_layers, schema_of

__all__ = ["LAYERS", "Layer", "data_layers", "schema", "schema_of"]
