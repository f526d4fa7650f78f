"""GeoTIFF through tifffile, which needs only NumPy. The plugin has QGIS's GDAL write the same."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from ..layers.grid_layer import Raster

_PIXEL_SCALE, _TIE_POINT, _GEO_KEYS = 33550, 33922, 34735
_GDAL_METADATA, _GDAL_NO_DATA = 42112, 42113
# The directory's version and length, then its keys: geographic, a pixel is an area, EPSG:4326.
_WGS_84 = (1, 1, 0, 3, *(1024, 0, 1, 2), *(1025, 0, 1, 1), *(2048, 0, 1, 4326))


def write(path: Path, raster: Raster) -> None:
    import tifffile

    tags = [
        (_PIXEL_SCALE, "d", 3, (raster.cell_deg, raster.cell_deg, 0)),
        (_TIE_POINT, "d", 6, (0, 0, 0, raster.west, raster.north, 0)),
        (_GEO_KEYS, "H", len(_WGS_84), _WGS_84),
        (_GDAL_METADATA, "s", 0, _metadata_xml(raster).encode(errors="replace")),
        (_GDAL_NO_DATA, "s", 0, str(raster.no_data)),
    ]
    # As a stream, since tifffile would take a meaning from some names.
    with path.open("wb") as stream:
        tifffile.imwrite(
            stream,
            raster.bands,
            photometric="minisblack",
            planarconfig="separate",
            compression="zlib",
            compressionargs={"level": 9},
            # Older versions of tifffile take shorter strips, which compress less.
            rowsperstrip=max(2**18 // raster.bands[0, 0].nbytes, 1),
            metadata=None,
            software="Taifu",
            extratags=[(*tag, True) for tag in tags],
        )


def read_back(path: Path) -> np.ndarray:
    import tifffile

    with path.open("rb") as stream:
        return tifffile.imread(stream)


def _metadata_xml(raster: Raster) -> str:
    items = [(f'name="{key}"', text) for key, text in raster.metadata.items()]
    for band, field in enumerate(raster.fields):
        items.append((f'name="DESCRIPTION" sample="{band}" role="description"', field.name))
        if field.unit:
            items.append((f'name="UNITTYPE" sample="{band}" role="unittype"', field.unit))
    # GDAL unescapes a text twice.
    texts = (f"<Item {keys}>{escape(escape(text, False), False)}</Item>" for keys, text in items)
    return f"<GDALMetadata>{''.join(texts)}</GDALMetadata>"
