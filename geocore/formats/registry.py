"""A row for each format that Taifu reads. Recognition, file dialogs, help and docs follow it.

A text format's module has two functions:

``recognises(line, cells) -> bool``
    Whether one of a file's first lines shows that it is of this format. ``cells`` is the same
    line in capitals, with its cells divided by single spaces.
``parse(data, report) -> Records``
    The records in the file's normalised text, of any kind that ``model.kinds`` lists. With
    ``in_pieces``, ``data`` is an iterator of ``Piece``, and the file may be ten times as large.

A format in XML has no lines to tell it by. Its row has a ``signature`` instead of ``recognises``.

A format that is no text is read from its path instead, by ``holds(path) -> bool`` and
``load(path, skip_bad) -> Catalog``.
"""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..errors import Message
from ..text.messages import either, phrase


class Format(NamedTuple):
    title: Message
    module: str  # by name, so that the help text loads no reader
    suffixes: tuple[str, ...]
    usual_names: tuple[str, ...]
    notes: str = ""
    is_text: bool = True
    in_pieces: bool = False
    mistaken_for: str = ""  # the module of a format that recognises its first line too
    whole_end: str = ""  # a pattern for the start of a last line from which no value can be cut
    signature: str = ""  # a pattern for the beginning of an XML file

    @property
    def reader(self) -> Any:
        return importlib.import_module(self.module, __package__)


FORMATS = [
    Format(
        phrase("JMA best track"),
        ".jma.best_track",
        (".txt", ".csv"),
        ("bst_all.zip", "bst2018.txt"),
        "Also with its columns turned into single spaces, tabs, commas or semicolons, and blank "
        "fields and leading zeros gone",
        in_pieces=True,
        whole_end=r" *\d{8} 002 .{59}|.*#",  # up to the landfall mark
    ),
    Format(
        phrase("table of tracks"),
        ".table",
        (".csv", ".tsv", ".txt"),
        ("table2018.csv",),
        "JMA's position table, or [anyone's table](#tables-of-tracks) with a row for each fix. It "
        "has no `tc_no`, `end_flag`, `end_gap_h` or `revised`, so these are NULL",
    ),
    Format(
        phrase("JMA aerological data"),
        ".jma.aerological",
        (".aer",),
        ("200827.AER",),
        "Also with separators, where the fields can still be told apart",
        whole_end=r"\W*63\b",  # the end record
    ),
    Format(
        phrase("IGRA station record"),
        ".igra",
        (".txt", ".csv"),
        ("JAM00047918-data.txt.zip",),
        "[Soundings](soundings.md) of a station or ship, from version 2 of NOAA's archive",
        in_pieces=True,
        whole_end=r" *\d\d [-\d AB]{47}\d",  # all 51 columns
    ),
    Format(
        phrase("IBTrACS table"),
        ".ibtracs",
        (".csv", ".txt"),
        ("ibtracs.WP.list.v04r01.csv",),
        "The CSV of v04r00 or v04r01, also with columns left out or reordered",
        in_pieces=True,
        mistaken_for=".table",
    ),
    Format(
        phrase("HURDAT2 file"),
        ".hurdat2",
        (".txt", ".csv"),
        ("hurdat2-1851-2024.txt",),
        "NHC's best tracks of the Atlantic, or of the eastern and central Pacific",
        in_pieces=True,
        # Five columns for the radius of maximum wind, or none as in the line above.
        whole_end=r"([^,\n]*,){20} [-\d ]{3}\d|([^,\n]*,){20} *\n([^,\n]*,){20}",
    ),
    Format(
        phrase("ATCF b-deck"),
        ".atcf",
        (".dat", ".txt", ".csv"),
        ("bwp2018.zip", "bal092021.dat"),
        "Best tracks of JTWC and NHC. An a-deck holds forecasts, and is refused",
        in_pieces=True,
        whole_end=r"([^,\n]*,){28}",  # up to the name
    ),
    Format(
        phrase("CMA best track"),
        ".cma",
        (".txt", ".csv"),
        ("CH2018BST.txt",),
        "It has no radii and no landfall marks",
        in_pieces=True,
        mistaken_for=".jma.best_track",
        whole_end=r" *\d{10} \d [\d ]{13}  [\d ]{5}\d",  # up to the wind, in column 34
    ),
    Format(
        phrase("JMA typhoon bulletin"),
        ".jma.bulletins",
        (".xml",),
        ("20240828004400_0_VPTW60_010000.xml",),
        "[Analyses and forecasts](../guides/forecasts.md) of the series VPTW60 to 65, VPTW40 and "
        "VPTW50",
        signature=r"xml\.kishou\.go\.jp/jmaxml1/[^<]*<[\w:]*Control>\s*<[\w:]*Title>\s*台風解析・予報情報",
    ),
    Format(
        phrase("GeoPackage of Taifu's"),
        "..geopackage.reading",
        (".gpkg",),
        ("storms.gpkg",),
        "With `tracks` and `fixes`, `launches` and `levels`, or `forecast_points`. Name the file "
        "itself: in a folder or an archive it is skipped",
        is_text=False,
    ),
]


def text_formats() -> list[Format]:
    return [each for each in FORMATS if each.is_text]


def titles(formats: Sequence[Format] = ()) -> Message:
    """``A, B or C``, by default of the text formats."""
    return either([each.title for each in formats or text_formats()])


def suffixes(formats: Sequence[Format] = ()) -> tuple[str, ...]:
    """The usual endings of files, by default of the text formats, and those of archives."""
    own = (suffix for each in formats or text_formats() for suffix in each.suffixes)
    return tuple(dict.fromkeys([*own, ".zip", ".gz"]))
