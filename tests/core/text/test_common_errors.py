"""Each template of a common error matches the error that Taifu really raises."""

import errno
import io
import re
import sqlite3
import zipfile
from pathlib import Path

import pytest

import geocore
from geocore.export.staging import explained
from geocore.jobs import operations
from geocore.model.agencies import producers
from geocore.text.common_errors import TEMPLATES
from geocore.text.translation import translate
from support import invented
from tools import translations

GOOD = invented.simple_storm()
LINE = GOOD.splitlines()[2]
# What stays as it is: names of programs, options and formats, and the system's own words.
KEPT = (
    r"Taifu|Python|QGIS|Excel|True|skip.bad|overwrite|（.*?）|'.*?'|Total|TEST|TESTS|name|season|"
    r"storm \d+|\w+\.(txt|zip|png)"
)


def read(content, name="Total"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return operations.read([name])


def damaged(first, last, text):
    return lambda: read(GOOD.replace(LINE, LINE[:first] + text + LINE[last:]))


def unreadable():
    class Locked(io.BytesIO):
        name = "Total"

        def read(self, *_):
            raise PermissionError(errno.EACCES, "Permission denied")

    operations.read([Locked()])


def cut_zip():
    with zipfile.ZipFile("a.zip", "w") as archive:
        archive.writestr("a.txt", GOOD)
    read(Path("a.zip").read_bytes()[:-30], "a.zip")


def save(name, overwrite=False):
    catalog = read(GOOD, "in.png")
    Path("old.png").touch()
    operations.save_figure(None, Path(name), overwrite, catalog.paths)


def failed_write(error):
    with explained(Path("Total")):
        raise error


def select(*more, **filters):
    operations.read([io.StringIO(text) for text in (GOOD, *more)]).select(
        operations.Filters.parse(**filters)
    )


CAUSES = (
    lambda: operations.read(["Total"]),
    unreadable,
    cut_zip,
    *(
        lambda content=content: read(content)
        for content in ("", "a letter\n", b"%PDF-1.7", b"\xd0\xcf\x11\xe0 sheet", "<html></html>")
    ),
    damaged(0, 8, "40139906"),
    damaged(13, 14, "x"),
    damaged(15, 18, "999"),
    damaged(19, 23, "13x0"),
    damaged(24, 28, "9x60"),
    damaged(33, 36, "0x0"),
    damaged(18, 80, ""),
    damaged(26, 80, ""),
    lambda: read(GOOD.replace("20401201", "20401301")),
    lambda: read(GOOD + "a remark\n" + invented.simple_storm("4002")),
    lambda: read(
        "".join(invented.simple_storm(f"400{n}").replace(" 960", " 9x0") for n in range(1, 5))
    ),
    lambda: save("old.png"),
    lambda: save("in.png", overwrite=True),
    lambda: save("Total/a.png"),
    lambda: failed_write(sqlite3.OperationalError("database is locked")),
    lambda: failed_write(OSError(errno.ENOSPC, "No space left on device")),
    lambda: failed_write(OSError(errno.EACCES, "Permission denied")),
    lambda: select(name="TESTS"),
    lambda: select(invented.launch(), storm=4009),
    lambda: select(name="TEST", season=2000),
)


@pytest.fixture
def messages(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = []
    for cause in CAUSES:
        with pytest.raises(geocore.TaifuError) as caught:
            cause()
        found.append(str(caught.value))
        Path("Total").unlink(missing_ok=True)
    return found


def test_no_english_is_left_and_every_template_is_used(messages):
    japanese = [translate(message, "ja") for message in messages]
    assert [text for text in japanese if re.search("[a-z]{4}", re.sub(KEPT, "", text))] == []
    known = translations.translated()
    patterns = {each: re.sub(r"\\{\w+\\}", ".+", re.escape(known[each])) for each in TEMPLATES}
    assert [each for each in TEMPLATES if not re.search(patterns[each], "\n".join(japanese))] == []


def test_the_file_and_the_place_stay(messages):
    (message,) = (each for each in messages if "'13x0'" in each)
    assert translate(message, "ja").startswith("Total の 3 行 20 桁目、経度: ")
    assert translate(message, "en") == message


@pytest.mark.parametrize(
    "text",
    [
        "2018.csv, line 3: a storm of 2018 has the number 1721",
        "it has storms of an unknown agency",
        "a data line of 7 cells or more",
        *(each.name for each in producers() if each.code != "JMA"),
    ],
)
def test_a_text_without_a_translation_stays_whole(text):
    assert translate(text, "ja") == text


def test_a_text_with_numbers_is_found_by_its_template():
    assert translate("3 of 1,784", "ja") == "3 / 1,784"
    assert translate("15 m/s or more", "ja") == "15 m/s 以上"
