"""Sites from a layer in any file that GDAL reads."""

from __future__ import annotations

import math
import os
import re
import zipfile
from pathlib import Path
from typing import Any
from warnings import catch_warnings, simplefilter

import numpy as np

from ..text.decoding import decode_start, doubtful_code_page, encoding_of_fields
from ..text.gdal_paths import readable
from ..text.messages import joined, phrase
from .columns import from_iso, widened
from .model import Sites
from .outlines import from_geometries
from .projection import in_degrees
from .source import Source, quoted_list

# As QGIS writes the source of a layer.
_LAYER_MARK = "|layername="
# Measures are of no use here, and open rings are reported when they are repaired.
_HARMLESS = re.compile(r"Measured \(M\) geometry|Non closed ring")


def split_layer_name(path: Path) -> tuple[Path, str | None]:
    """The file and the layer of ``sites.gpkg|layername=ports``."""
    file, mark, layer = str(path).rpartition(_LAYER_MARK)
    return (Path(file), layer) if mark and not os.path.lexists(path) else (path, None)


def read_layer(path: Path, wanted: str | None, source: Source) -> Sites:
    from pyogrio import errors, list_layers, raw

    if not path.exists():
        raise source.error(phrase("there is no such file. Check the name"))
    try:
        with readable(path) as plain, catch_warnings(record=True) as notes:
            simplefilter("always")
            layers = [str(name) for name, geometry in list_layers(plain) if geometry]
            layer = chosen_layer(layers, wanted, source)
            # Not as a GeoDataFrame, which refuses open rings and makes reals of integers with gaps.
            meta, _, shapes, arrays = raw.read(plain, layer, force_2d=True, datetime_as_string=True)
            headings = list(map(str, meta["fields"]))
            values = [_values(array, str(stated)) for array, stated in zip(arrays, meta["dtypes"])]
            for heading, column, stated in zip(headings, values, meta["dtypes"]):
                if stated == "int64" and None in column:
                    _restore_digits(column, heading, plain, layer)
            if _is_shapefile_without_cpg(plain):
                headings, *values = _decoded_again([headings, *values], source)
    except UnicodeDecodeError:
        message = phrase(
            "its text is not in the encoding that it states. Save it as UTF-8, or correct or "
            "remove the .cpg file of a Shapefile"
        )
        raise source.error(message) from None
    except (errors.DataSourceError, errors.DataLayerError) as error:
        message = phrase("not a CSV file or a layer ({cause})", cause=str(error))
        raise source.error(message) from None
    for text in dict.fromkeys(str(note.message) for note in notes):
        if not _HARMLESS.search(text):
            source.warn(joined("", [text]))  # in GDAL's own words
    return from_geometries(in_degrees(list(shapes), meta["crs"], source), headings, values, source)


def chosen_layer(layers: list[str], wanted: str | None, source: Source) -> str:
    if not layers:
        message = phrase("it has no layer with geometry. Save a table of positions as CSV")
        raise source.error(message)
    if wanted in layers:
        return str(wanted)
    # The copy of a file with an odd name lends its own name to its only layer.
    if len(layers) == 1 and wanted in (None, Path(str(source.file)).stem):
        return layers[0]
    fault = phrase("it has several layers.")
    if wanted is not None:
        fault = phrase("it has no layer {name}.", name=repr(wanted))
    way_out = phrase(
        'Choose one of {choices}, as in "{example}"',
        choices=quoted_list(layers, 20),
        example=f"{source.file}{_LAYER_MARK}{layers[0]}",
    )
    raise source.error(joined(" ", [fault, way_out]))


def _values(array: np.ndarray, stated_type: str) -> list[Any]:
    if array.dtype.kind == "f" and stated_type.startswith(("int", "bool")):
        kind = bool if stated_type == "bool" else int
        return [None if math.isnan(value) else kind(value) for value in array.tolist()]
    if stated_type.startswith("datetime"):
        return [from_iso(each) if isinstance(each, str) else each for each in array.tolist()]
    if array.dtype == np.float32:
        return widened(array)
    return [each.tolist() if isinstance(each, np.ndarray) else each for each in array.tolist()]


def _restore_digits(column: list[int | None], heading: str, path: Path, layer: str) -> None:
    """Integers with gaps come as floats, which round long ids. Without the gaps they come whole."""
    from pyogrio import raw

    if any(abs(value or 0) >= 2**53 for value in column):
        filled = '"{}" IS NOT NULL'.format(heading.replace('"', '""'))
        (exact,) = raw.read(path, layer, columns=[heading], where=filled, read_geometry=False)[3]
        rows = (row for row, value in enumerate(column) if value is not None)
        for row, value in zip(rows, exact.tolist()):
            column[row] = value


def _is_shapefile_without_cpg(path: Path) -> bool:
    if path.is_dir():
        files = [each.name for each in path.iterdir()]
    elif path.suffix.lower() in (".zip", ".shz") and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            files = archive.namelist()
    elif path.suffix.lower() in (".shp", ".dbf", ".shx"):
        files = [each.name for each in path.parent.iterdir() if each.stem == path.stem]
    else:
        return False
    suffixes = {Path(name).suffix.lower() for name in files}
    return ".shp" in suffixes and ".cpg" not in suffixes


def _decoded_again(columns: list[list[Any]], source: Source) -> list[list[Any]]:
    """Without a .cpg file the text was read as Latin-1, which keeps the bytes to judge it by."""
    texts = {value for column in columns for value in column if isinstance(value, str)}
    try:
        raw = {text: text.encode("latin-1") for text in texts}
    except UnicodeEncodeError:
        return columns  # the .dbf file states its own code page
    encoding = encoding_of_fields(list(raw.values()))
    decoded = {text: decode_start(data, encoding, "replace") for text, data in raw.items()}
    if guess := doubtful_code_page(encoding, "\n".join(decoded.values())):
        message = phrase(
            "read as {encoding}. If names look wrong, add a .cpg file that names the encoding",
            encoding=guess,
        )
        source.warn(message)
    return [[decoded.get(value, value) for value in column] for column in columns]
