"""A damaged or wrong file names its cause, and reading never guesses."""

import gzip
import pickle
import zipfile

import pytest

import geocore
from support import invented
from support.frames import messages, read
from support.invented import Fix
from support.memory import peak_bytes
from support.spellings import zipped

FIRST, SECOND = invented.simple_storm(), invented.simple_storm("4002", "NEXT", 150)


def replaced(text, line, column, new):
    lines = text.splitlines()
    lines[line - 1] = lines[line - 1][: column - 1] + new + lines[line - 1][column - 1 + len(new) :]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    ("line", "column", "new", "field"),
    [
        (3, 1, "40023106", "time"),
        (3, 1, "40080124", "time"),
        (3, 10, "003", "indicator"),
        (3, 16, "2x0", "latitude"),
        (3, 16, "950", "latitude"),
        (3, 20, "3700", "longitude"),
        (3, 25, "9600", "central pressure"),
        (3, 34, "999", "maximum wind"),
        (3, 53, "29000", "longest 30 kt radius"),
        (3, 72, "*", "landfall mark"),
        (2, 1, "4o080100", "time"),
        (1, 1, "66X66", "header mark"),
        (1, 7, "40O1", "international number"),
        (1, 22, "4002", "repeated international number"),
        (1, 65, "20401301", "revision date"),
        (1, 65, "2040I201", "revision date"),
        (1, 65, "2.04E+07", "revision date"),
        (1, 65, "########", "revision date"),
    ],
)
def test_an_error_gives_file_line_column_field_and_both_values(tmp_path, line, column, new, field):
    path = tmp_path / "bad.txt"
    path.write_text(replaced(FIRST, line, column, new))
    with pytest.raises(geocore.FormatError) as caught:
        geocore.read(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.column, error.field) == (str(path), line, column, field)
    assert f"found '{new}', expected " in str(error)
    assert "--skip-bad" in str(error)


@pytest.mark.parametrize("length", [5, 18, 22, 27, 35, 44, 46, 55, 57, 60])
def test_a_line_cut_inside_its_values_is_an_error(length):
    with pytest.raises(geocore.FormatError, match="line 5"):
        read(FIRST[: -73 + length])


def test_a_cut_table_row_and_a_cut_level_are_errors():
    for text in (invented.table([Fix(0, 130, 20), Fix(6, 131, 21)])[:-16], invented.launch()[:-30]):
        with pytest.raises(geocore.FormatError):
            read(text)


def test_the_first_several_faults_are_reported():
    text = invented.storm([Fix(6 * i, 130, 20 if i == 0 else 99) for i in range(30)])
    with pytest.raises(geocore.FormatError) as caught:
        read(text)
    assert [problem.line for problem in caught.value.problems] == list(range(3, 13))


def test_skip_bad_reads_the_rest_and_lists_what_it_left_out():
    data = read(replaced(FIRST + SECOND, 3, 16, "xxx"), "not data", skip_bad=True)
    assert data.tracks.n_fixes.tolist() == [3, 4]
    for words in (
        "line 3, column 16, latitude",
        "left out: this is not a JMA",
        "says 4 data lines, but 3",
    ):
        assert words in messages(data)


@pytest.mark.parametrize(
    "header",
    ["66666 40O2", "6666 4002   4 0007 4002 0 6", "\ufffd\ufffd#!", "xx 4002 4 7 4002 0 6"],
)
@pytest.mark.parametrize("stated", [4, 9])
def test_lines_after_a_damaged_header_never_join_the_storm_before(header, stated):
    third = invented.simple_storm("4003")
    text = invented.simple_storm(count=stated) + header + "\n" + SECOND.partition("\n")[2] + third
    data = read(text, skip_bad=True)
    assert data.tracks[["storm_id", "n_fixes"]].values.tolist() == [["204001", 4], ["204003", 4]]
    assert "lines 7 to 10 are left out" in messages(data)


def test_a_storm_whose_header_is_gone_stays_apart():
    later = invented.simple_storm(start=invented.START.replace(month=9)).partition("\n")[2]
    data = read(FIRST + later + SECOND)
    assert data.tracks.storm_id.tolist() == ["204001", "2040-0901-00", "204002"]
    assert "line 6: data lines without a header" in messages(data)


def test_a_cut_first_row_is_not_taken_for_a_title():
    with pytest.raises(geocore.FormatError, match="line 1"):
        read("2040,7,31\n" + invented.table([Fix(0, 130, 20)]))
    assert not read(f"RSMC Tokyo 2040 1 1 - 2040 12 31\n2040\n{FIRST}").problems


def test_noise_in_the_middle_of_a_storm_costs_only_that_line():
    lines = FIRST.splitlines(True)
    assert (
        read("".join([*lines[:3], "-- page 2 --\n", *lines[3:]]), skip_bad=True).tracks.n_fixes[0]
        == 4
    )


@pytest.mark.parametrize(
    "station", ["  1 2 47 000    2400  12520    9 2040 13  1   0  0 1", "  1 2 4#"]
)
def test_levels_after_a_damaged_station_line_join_no_launch(station):
    levels = invented.launch().split("\n", 2)[2]
    data = read(f"{invented.launch(end=False)}{station}\n{levels}", skip_bad=True)
    assert data.launches.n_levels.tolist() == [4]
    assert "lines 8 to 12 are left out" in messages(data)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (invented.simple_storm(count=5), "204001 TEST: its header says 5 data lines, but 4"),
        (invented.simple_storm(count=3), "204001 TEST: its header says 3 data lines, but 4"),
        (invented.storm([], "4002", count=2) + FIRST, "but 0 were read; the storm is left out"),
        (
            invented.storm([Fix(6, 130, 20), Fix(0, 131, 20)]),
            "line 3: storm 204001 TEST: 2040-08-01T00:00:00 is out of order",
        ),
        (
            invented.storm([Fix(0, 130, 20), Fix(0, 131, 20)]),
            "204001 TEST: the time 2040-08-01T00:00:00 is repeated",
        ),
        (invented.storm([Fix(0, 130, 20, grade=8)]), "unknown grade 8"),
        (invented.launch(end=False), "JGQH-20400801T0000: it has no end record"),
        (
            invented.launch(time=invented.START.replace(day=2)) + invented.launch(),
            "JGQH-20400801T0000: its time is out of order",
        ),
        (invented.launch(invented.LEVELS * 2), "pressure rises from 200 to 1008 hPa"),
        (invented.storm([Fix(0, 130, 20), Fix(99, 131, 20)]), "more than two days pass"),
        (invented.launch([]).replace("63", "17 10110 31 278 87 120\n63"), "ambiguous"),
        (invented.launch(ship="999"), "unknown ship code '1 2 47 999'"),
        (invented.launch([(44, 8500, 1500)]), "unknown level code 44"),
    ],
)
def test_oddities_are_kept_with_a_warning(text, warning):
    assert warning in messages(read(text))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (f"<!DOCTYPE html><html><pre>\n{FIRST}</pre></html>", "saved web page"),
        (zipped({"xl/workbook.xml": "<x/>"}), "Excel workbook.*Save As"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "Excel workbook"),
        (zipped({"bst.txt": FIRST})[:-30], "broken"),
        (gzip.compress(FIRST.encode())[:-12], "broken"),
        (b"SQLite format 3\0" + bytes(100), "GeoPackage"),
        ("AL, 01, 2040080100, 03, OFCL,  12, 181N,  624W,  45\n", "a-deck.*forecasts.*b-deck"),
        (b"\x89HDF\r\n\x1a\n" + bytes(100), "NetCDF.*CSV"),
        (b"CDF\x01" + bytes(100), "NetCDF.*CSV"),
        ("name,lon,lat\nKobe,135.2,34.7\n", "not a JMA.*name,lon,lat.*use IBTrACS"),
        (zipped({"readme.txt": "Hello"}), "holds no JMA best track"),
        (
            zipped({"a.txt": FIRST, "inner.zip": zipped({"b.txt": SECOND})}),
            "archive within an archive",
        ),
        (gzip.compress(zipped({"b.txt": SECOND})), "archive within an archive"),
        (zipped({"a.txt": FIRST}, zipfile.ZIP_BZIP2), "unusual method"),
        (zipped({f"{number}.txt": "" for number in range(10_001)}), "10,000 members"),
    ],
    ids=lambda value: value if len(value) < 30 and isinstance(value, str) else "",
)
def test_a_wrong_file_is_told_what_it_is(content, words):
    with pytest.raises(geocore.FormatError, match=words):
        read(content)


def test_an_unrelated_archive_in_a_folder_is_skipped_whatever_it_holds(tmp_path):
    (tmp_path / "storm.txt").write_text(FIRST)
    (tmp_path / "other.zip").write_bytes(zipped({"inner.zip": zipped({"a.txt": "Hello"})}))
    assert "other.zip: skipped: inner.zip: this is an archive" in messages(geocore.read(tmp_path))


def test_a_missing_file_and_an_empty_folder(tmp_path):
    with pytest.raises(geocore.FormatError, match=r"nowhere\.txt: there is no such file"):
        geocore.read(tmp_path / "nowhere.txt")
    with pytest.raises(geocore.FormatError, match="folder holds no"):
        geocore.read(tmp_path)


@pytest.mark.parametrize("kind", ["gzip", "zip", "members", "lying zip", "plain"])
def test_more_than_the_limit_is_refused_in_little_memory(tmp_path, monkeypatch, kind):
    if kind != "plain":  # packing a whole gigabyte would take long
        monkeypatch.setattr("geocore.formats.sources.MAX_TEXT_BYTES", 10**8)
    block, path = FIRST.encode() * 3000, tmp_path / "large"
    if kind == "gzip":
        path.write_bytes(gzip.compress(block) * 400)
    elif kind == "plain":
        with path.open("wb") as stream:
            stream.write(block)
            stream.truncate(10**9 + 1)
    else:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for number in range(2 if kind == "members" else 1):
                with archive.open(f"{number}.txt", "w") as member:
                    for _ in range(50 if kind == "members" else 100):
                        member.write(block)
            if kind == "lying zip":
                archive.filelist[0].file_size = 1000

    def refuse():
        with pytest.raises(geocore.FormatError, match="broken" if kind == "lying zip" else "1 GB"):
            geocore.read(path)

    read(FIRST)  # so that imports do not count
    assert peak_bytes(refuse) < 20e6


def test_a_storm_of_too_many_fixes_is_refused():
    text = invented.storm(
        [Fix(hour, 130, 20) for hour in range(2001)], count=1
    ) + invented.simple_storm("4002")
    with pytest.raises(geocore.FormatError, match=r"line 1.*2,001 fixes.*at most 2,000"):
        read(text)
    assert list(read(text, skip_bad=True).storms) == ["204002"]


def test_a_line_of_megabytes_is_refused():
    with pytest.raises(geocore.FormatError, match="line 6 is longer than 1 MB"):
        read(invented.simple_storm() + "1 " * 600_000 + "\n")
