"""Tells from its first bytes what a file is."""

from __future__ import annotations

import re

from ..errors import TaifuError
from ..text.decoding import normalise
from ..text.file_kinds import OLD_WORKBOOK_MARK, WORKBOOK
from ..text.lines import is_blank, words
from ..text.messages import phrase
from .registry import Format, text_formats, titles

HEAD_BYTES = 64 * 1024
_XML_HEAD_BYTES = 4096
_LINES_COMPARED = 5

_DATABASE = phrase(
    "this is a GeoPackage or another database. Taifu reads only GeoPackages that it wrote storms "
    "or launches to, and only when they are named as files"
)
_NETCDF = phrase(
    "this is a NetCDF or HDF file, which Taifu does not read. If it is IBTrACS, use the CSV file "
    "of the same set: taifu download --ibtracs SET fetches it"
)
_SHAPEFILE = phrase(
    "this is part of a Shapefile, which Taifu does not read tracks from. If it is IBTrACS, use the "
    "CSV file of the same set: taifu download --ibtracs SET fetches it"
)
# By a pattern for their first bytes.
_BINARY = {
    rb"\x00\x00\x27\x0a": _SHAPEFILE,
    rb"CDF[\x01\x02\x05]|\x89HDF": _NETCDF,
    rb"SQLite format 3": _DATABASE,
    OLD_WORKBOOK_MARK: WORKBOOK,
    rb"%PDF": phrase("this is a PDF document, not a data file"),
    rb"7z\xbc\xaf": phrase("this is a 7-Zip archive: unpack it first"),
    rb"Rar!": phrase("this is a RAR archive: unpack it first"),
    rb"BZh9": phrase("this is a bzip2 archive: unpack it first"),
    rb"\xfd7zXZ": phrase("this is an xz archive: unpack it first"),
    # A version and a date begin a .dbf, and the type of its first field stands at byte 43.
    rb"\x03.[\x01-\x0c][\x01-\x1f].{39}[CDFLN]": _SHAPEFILE,
    rb".{257}ustar": phrase("this is a tar archive: unpack it first"),
}
_ROW_INDEX = re.compile(r'\s*"?\d+"?[,;\t ]')
_WEB_PAGE = re.compile(r"<!DOCTYPE HTML|<(HTML|HEAD|BODY|PRE)[\s>]", re.IGNORECASE)
_A_DECK = re.compile(r"[A-Z]{2} \d\d? \d{10} \d\d? (?!BEST)\w{2,4} -?\d{1,3} \d+[NS] ")
_FORECASTS = phrase(
    "this is an ATCF a-deck, which holds forecasts and is no track. Use the storm's best track, "
    'the b-deck, whose name begins with "b" instead of "a"'
)
_SAVED_PAGE = phrase(
    "this is a saved web page, not data. Right-click the link to the data and choose "
    '"Save link as", or copy the data lines into a text file'
)
# IGRA's other files, by their first line.
_NO_SOUNDINGS = {
    r"#[A-Z0-9]{11} \d{4}( \d+){5}([ -]+\d+){8}": phrase(
        "this is IGRA's file of derived values (-drvd), which holds no soundings. Use the same "
        "station's record, whose name ends in -data.txt.zip"
    ),
    r"[A-Z]{2}[A-Z0-9]{9}( -?\d+\.\d+){2} -?[\d.]+ .* \d{4} \d{4} \d+$": phrase(
        "this is IGRA's station list, which holds no soundings. Use a station's record, whose "
        "name ends in -data.txt.zip: taifu download --station NAME fetches it"
    ),
}
_OTHER_XML = {
    r"xml\.kishou\.go\.jp/jmaxml1/": phrase(
        "this bulletin of JMA's is no typhoon analysis or forecast (台風解析・予報情報, VPTW)"
    ),
    r"JMAXML publishing feed": phrase(
        "this is JMA's feed, which only lists bulletins: taifu download --current fetches them"
    ),
}


class Unusable(TaifuError):
    """A whole file cannot be read; the message says why, and ``sources`` adds its name."""


class Foreign(Unusable):
    """A file that does not seem meant for Taifu, which a folder or an archive may hold."""


def recognise(head: bytes) -> Format:
    """The format of a file with this beginning. Raises Foreign if there is none."""
    for magic, message in _BINARY.items():
        if re.match(magic, head, re.DOTALL):
            raise Foreign(message)
    if in_xml := _xml_format(head[:_XML_HEAD_BYTES]):
        return in_xml  # before web pages, as a bulletin has a <Head> too
    text = normalise(head).decode("utf-8", "replace")
    if is_blank(text):
        raise Foreign(phrase("the file is empty: download or copy it again"))
    if _WEB_PAGE.search(text[:1000]) and text.lstrip().startswith("<"):
        raise Foreign(_SAVED_PAGE)
    lines = [line for line in text.split("\n", 400)[:400] if not is_blank(line)][:100]
    plain = list(map(_plain, lines))
    for pattern, message in _NO_SOUNDINGS.items():
        if plain and re.match(pattern, plain[0]):
            raise Foreign(message)
    start, found = _first_signature(lines, plain)
    if any(map(_A_DECK.match, plain[: start if found else 20])):
        raise Foreign(_FORECASTS)
    if found and _is_mostly_data(lines[start + 1 :][:20]):
        return found
    if indexed := _behind_row_index(lines):
        message = phrase(
            "each line of this {format} begins with a row number, as pandas and R add. Use the "
            "original file, or save it with index=False (pandas) or row.names=FALSE (R)",
            format=indexed.title,
        )
    else:
        message = phrase(
            "this is not a {formats}: it begins {found}. Head a table of your own tracks "
            "storm_id, time, lat, lon, wind_kt, pres_hpa and agency. For other agencies' tracks, "
            "use IBTrACS: taifu download --ibtracs SET fetches it",
            formats=titles(),
            found=repr(text.strip()[:40].splitlines()[0]),
        )
    raise Foreign(message)


def _xml_format(head: bytes) -> Format | None:
    text = normalise(head).decode("utf-8", "replace")
    if not text.lstrip().startswith("<"):
        return None
    for each in text_formats():
        if each.signature and re.search(each.signature, text):
            return each
    for pattern, message in _OTHER_XML.items():
        if re.search(pattern, text):
            raise Foreign(message)
    return None


def _is_mostly_data(lines: list[str]) -> bool:
    """A readme may quote a line of data; a data file goes on with more."""
    lines = [line for line in lines if line.strip().upper() != "AERO"]
    return sum(not re.search(r"\d\s*$|\d\W+\d", line) for line in lines) <= max(len(lines) / 2, 1)


def _plain(line: str) -> str:
    return re.sub(r"\.0\b", "", " ".join(words(line.replace("\0", ""))).upper())


def _behind_row_index(lines: list[str]) -> Format | None:
    """The format of lines that all begin with a number of their own, but for a header."""
    indexes = [index for line in lines[1:] if (index := _ROW_INDEX.match(line))]
    if len({each.group() for each in indexes}) < len(lines) - 1:
        return None
    rest = [each.string[each.end() :] for each in indexes]
    return _first_signature(rest, list(map(_plain, rest)))[1]


def _first_signature(lines: list[str], plain: list[str]) -> tuple[int, Format | None]:
    """The first line that a format recognises, and that format."""
    candidates = [(each, each.reader) for each in text_formats() if not each.signature]
    for index, (line, cells) in enumerate(zip(lines, plain)):
        for candidate, reader in candidates:
            if reader.recognises(line, cells):
                return index, _told_apart(candidate, lines[index:], plain[index:])
    return len(lines), None


def _told_apart(found: Format, lines: list[str], plain: list[str]) -> Format:
    """A format that begins like another shows itself within a few lines."""
    for other in (each for each in text_formats() if each.mistaken_for == found.module):
        if any(map(other.reader.recognises, lines[:_LINES_COMPARED], plain)):
            return other
    return found
