"""The errors and warnings that users meet most are wholly in Japanese, but for their own text."""

import errno
import io
import re
import sqlite3
from pathlib import Path

import pytest

import geocore
from geocore.export.pictures import save_figure
from geocore.export.staging import explained
from geocore.formats.reading import read
from geocore.model.agencies import producers
from geocore.selection.filters import Filters
from geocore.selection.selecting import select
from geocore.text.limits import MAX_FIXES
from geocore.text.released import recognised
from geocore.text.translation import translate
from support import invented, other_formats
from support.server import FAILURES
from support.spellings import zipped

GOOD = invented.simple_storm()
HEADER, FIRST, LINE, *_, LAST = GOOD.splitlines(keepends=True)
LAUNCH = invented.launch()
STATION, LEVEL = LAUNCH.splitlines(keepends=True)[1:3]
NAME = "Total"  # a file's name, and also a word that Taifu can translate
# What stays as it is: names of programs, options and formats, and quoted or the system's words.
KEPT = (
    r"Taifu|Python|QGIS|Excel|True|skip.bad|overwrite|taifu download --\w+|[ab]-deck|GeoPackage|"
    r"pandas|index=False|row\.names|yy\w+|'.*?'|Total|http\S+|[\w/]+\.(txt|zip|png)|"
    r"storm_id、[a-z_、]+|"  # the headings of a table of tracks
    r"name TEST|storm 4009|season 2000|"  # the filters, as they were given
    r"Permission denied|No space left on device|File is not a zip file"
)

pytestmark = pytest.mark.usefixtures("in_a_new_folder")


@pytest.fixture
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def assert_japanese(trouble):
    japanese = translate(trouble, "ja")
    assert re.search("[ぁ-ん]", japanese), japanese
    assert not re.search("[a-z]{3}", re.sub(KEPT, "", japanese)), japanese
    assert translate(trouble, "en") == str(trouble)
    for users_text in re.findall(rf"{NAME}|(?<= )'[^a-z]*?'", str(trouble)):
        assert users_text in japanese


def error_of(cause):
    with pytest.raises(geocore.TaifuError) as caught:
        cause()
    return caught.value


def read_file(content, name=NAME, skip_bad=False):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read([name], skip_bad)


def damaged(first, last, text, line=LINE, whole=GOOD):
    return whole.replace(line, line[:-1][:first] + text + line[:-1][last:] + "\n")


OF_ANOTHER_KIND = {
    "empty": "",
    "letter": "a letter\n",
    "PDF": b"%PDF-1.7",
    "workbook": b"\xd0\xcf\x11\xe0 sheet",
    "web page": "<html></html>",
    "database": b"SQLite format 3\0",
    "row numbers": "".join(f"{n},{line}" for n, line in enumerate(GOOD.splitlines(True))),
    "cut zip": zipped({"a.txt": GOOD})[:-30],
    "zip without data": zipped({"a.txt": "a letter\n"}),
    "zip in a zip": zipped({"a.txt": zipped({"b.txt": GOOD})}),
}
DAMAGED = {
    "time": damaged(0, 8, "40139906"),
    "indicator": damaged(9, 12, "003"),
    "grade": damaged(13, 14, "x"),
    "latitude": damaged(15, 18, "999"),
    "longitude": damaged(19, 23, "13x0"),
    "pressure": damaged(24, 28, "9x60"),
    "wind": damaged(33, 36, "0x0"),
    "cut between values": damaged(18, 80, ""),
    "cut in a value": damaged(26, 80, ""),
    "revision date": GOOD.replace("20401201", "20401301") + invented.simple_storm("4002"),
    "repeated number": damaged(21, 25, "4009", HEADER) + invented.simple_storm("4002"),
    "remark": GOOD + "a remark\n" + invented.simple_storm("4002"),
    "many lines": GOOD
    + "".join(invented.simple_storm(f"400{n}").replace(" 960", " 9x0") for n in range(2, 6)),
    "level": damaged(4, 9, "1x000", LEVEL, LAUNCH),
    "month of a launch": damaged(38, 40, "13", STATION, LAUNCH) + LAUNCH,
    "too many fixes": GOOD + LAST * MAX_FIXES + invented.simple_storm("4002"),
}
ODD = {
    "line lost": GOOD.replace(LINE, ""),
    "header lost": GOOD.replace(HEADER, ""),
    "header alone": GOOD + invented.simple_storm("4002").splitlines(True)[0],
    "out of order": GOOD.replace(FIRST + LINE, LINE + FIRST),
    "time repeated": GOOD.replace(LINE, FIRST),
    "days between fixes": damaged(2, 4, "11", LAST),
    "unknown grade": damaged(13, 14, "8"),
    "unknown end flag": damaged(26, 27, "7", HEADER),
    "contradictory radii": damaged(41, 62, "00000 0000 30100 0200"),
    "no line end": GOOD.rstrip()[:-1] + "0",
    "no end record": "".join(LAUNCH.splitlines(True)[:-1]),
    "impossible humidity": damaged(25, 28, "150", LEVEL, LAUNCH),
    "unknown ship": damaged(10, 13, "999", STATION, LAUNCH),
    "other file in a zip": zipped({"a.txt": GOOD, "b.txt": "a letter\n"}),
    "b-deck of an exercise": other_formats.atcf(other_formats.track(), "WP85"),
}


@pytest.mark.parametrize("case", [*OF_ANOTHER_KIND, *DAMAGED])
def test_a_file_that_is_refused(case):
    error = error_of(lambda: read_file({**OF_ANOTHER_KIND, **DAMAGED}[case]))
    assert_japanese(error)
    assert translate(error, "ja").startswith(NAME)


@pytest.mark.parametrize("case", [*DAMAGED, *ODD])
def test_the_warnings_of_a_file_that_is_read(case):
    problems = read_file({**DAMAGED, **ODD}[case], skip_bad=case in DAMAGED).problems
    assert problems
    for problem in problems:
        assert_japanese(problem)


def test_the_place_stays():
    japanese = translate(error_of(lambda: read_file(DAMAGED["longitude"])), "ja")
    assert re.match(r"Total\W+3 行目\W+20 列目\W+経度: .*'13x0'", japanese)


def test_a_source_that_cannot_be_opened():
    class Locked(io.BytesIO):
        name = NAME

        def read(self, *_):
            raise PermissionError(errno.EACCES, "Permission denied")

    for sources in ([], [NAME], [Locked()], ["."]):
        assert_japanese(error_of(lambda sources=sources: read(sources)))


def test_a_failed_download(server):
    for behaviour, _ in FAILURES:
        url = f"{server}/{behaviour}"
        assert_japanese(error_of(lambda url=url: geocore.download(season=2040, url=url)))


@pytest.mark.parametrize(
    ("name", "overwrite"), [("old.png", False), ("in.png", True), (f"{NAME}/a.png", False)]
)
def test_an_output_that_is_refused(name, overwrite):
    inputs = read_file(GOOD, "in.png").paths
    Path("old.png").touch()
    assert_japanese(error_of(lambda: save_figure(None, Path(name), overwrite, inputs)))


@pytest.mark.parametrize(
    "cause",
    [
        sqlite3.OperationalError("database is locked"),
        OSError(errno.ENOSPC, "No space left on device"),
        OSError(errno.EACCES, "Permission denied"),
    ],
)
def test_a_failed_write(cause):
    with pytest.raises(geocore.TaifuError) as caught, explained(Path(NAME)):
        raise cause
    assert_japanese(caught.value)


@pytest.mark.parametrize(
    "filters", [{"name": "TESTS"}, {"storm": 4009}, {"name": "TEST", "season": 2000}]
)
def test_filters_that_keep_nothing(filters):
    catalog = read([io.StringIO(GOOD), io.StringIO(LAUNCH)])
    assert_japanese(error_of(lambda: select(catalog, Filters.parse(**filters))))


@pytest.mark.parametrize(
    "text",
    [
        "2018.csv, line 3: a storm of 2018 has the number 1721",
        "it has storms of an unknown agency",
        *(each.name for each in producers() if each.code != "JMA"),
    ],
)
def test_a_text_without_a_translation_stays_whole(text):
    assert translate(text, "ja") == text


def test_only_a_released_text_is_found_by_its_template():
    stored = "Only: storms that reached 64 kt"
    assert translate(recognised(stored), "ja") == "対象: 64 kt に達した台風"
    assert translate(stored, "ja") == stored
    assert translate(recognised("3 of 1,784"), "ja") == "3 of 1,784"
