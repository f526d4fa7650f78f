"""An ordinary file gives exactly the result of a clean one, however it was saved."""

import gzip
import io
import zipfile

import pytest

import geocore
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.frames import assert_same_records, messages, read
from support.invented import Fix
from support.spellings import BYTE_SPELLINGS, COLUMN_SPELLINGS, LINE_SPELLINGS

TRACKS = SAMPLE_TRACKS.read_text().partition("\n")[2]
LAUNCHES = SAMPLE_LAUNCHES.read_text().partition("\n")[2]
FIXES = [
    Fix(0, 130, 7.6, 2, 1004, 0),
    Fix(6, 131.5, 8, r50=(9, 50, 50), r30=(2, 200, 90), landfall=True),
]
TABLE = invented.table(FIXES, "0101", start=invented.START.replace(year=2001))
CLEAN = {"tracks": TRACKS, "launches": LAUNCHES, "table": invented.TABLE_HEADER + TABLE}


@pytest.mark.slow
@pytest.mark.parametrize("kind", CLEAN)
@pytest.mark.parametrize("spelling", [*BYTE_SPELLINGS, *LINE_SPELLINGS])
def test_encodings_line_ends_and_padding(kind, spelling):
    data = read({**BYTE_SPELLINGS, **LINE_SPELLINGS}[spelling](CLEAN[kind]))
    assert_same_records(data, read(CLEAN[kind]))
    assert data.problems == []


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["tracks", "launches"])
@pytest.mark.parametrize("spelling", COLUMN_SPELLINGS)
def test_columns_that_became_separators(kind, spelling):
    data = read(COLUMN_SPELLINGS[spelling](CLEAN[kind]))
    assert_same_records(data, read(CLEAN[kind]), ignore=("source", "serial"))
    assert [each for each in data.problems if "a blank was lost" not in each.message] == []


def test_an_indented_line_in_one_quoted_cell():
    text = LINE_SPELLINGS["indented"](COLUMN_SPELLINGS["one-cell"](TRACKS))
    assert_same_records(read(text), read(TRACKS))


def test_a_spreadsheet_that_split_directions_and_kept_blank_cells():
    text = "66666,4001,2,,4001,0,6,,20401201\n40080100,2,2,76,1300,1004,0,,,,,,,\n"
    text += "40080106,2,5,80,1315,960,80,9,50,50,2,200,90,#\n"
    assert_same_records(read(text), read(invented.storm(FIXES, name="", tc="")))


def test_soundings_whose_blank_cells_were_kept():
    levels = [
        (2, 10000, 120, "", 86, 135, 41),
        (2, 9250, "", "", "", 180, 51),
        (2, 8500, 1500, 188),
    ]
    text = "AERO\n1 2 47 646,2900,14150,9,2040,8,1,0,0,040080001\n"
    text += "".join(",".join(map(str, level)) + "\n" for level in levels) + "63,,,,,,\n"
    assert_same_records(read(text), read(invented.launch(levels)))


@pytest.mark.parametrize("separator", [" ", ","])
def test_a_lost_blank_that_makes_a_level_ambiguous_is_named(separator):
    text = invented.launch([(2, 10000, 120, 274)])
    with pytest.raises(geocore.FormatError, match=r"line 3.*ambiguous"):
        read("\n".join(separator.join(line.split()) for line in text.splitlines()))


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        invented.TABLE_HEADER.encode("cp932").decode("cp1252", "replace") + TABLE,
        invented.TABLE_HEADER.encode("ascii", "replace").decode() + TABLE,
        TABLE.replace(",0101,", ",101,").replace(".0,", ","),
        TABLE.replace(",", " ,"),
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " "),
        "".join(invented.TABLE_HEADER + line for line in TABLE.splitlines(True)),
        "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN["table"].splitlines()),
    ],
    ids=[
        "bare",
        "garbled",
        "lost",
        "excel",
        "blanks",
        "decimal-comma",
        "tabs",
        "spaces",
        "merged",
        "reordered",
    ],
)
def test_a_position_table_gives_the_best_tracks_layers(text):
    best = read(invented.storm(FIXES, "0101", start=invented.START.replace(year=2001)))
    data = read(text)
    assert_same_records(data, best, ignore=("source", "tc_no", "end_flag", "end_gap_h", "revised"))
    assert data.problems == []


def test_paths_folders_archives_and_streams(tmp_path, sample):
    folder = tmp_path / "台風 データ"
    (folder / "観測").mkdir(parents=True)
    (folder / "経路.TXT.GZ").write_bytes(gzip.compress(TRACKS.encode()))
    (folder / "メモ.txt").write_text("ベストトラックのメモ", "cp932")
    with zipfile.ZipFile(folder / "観測" / "ships.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "README.txt", f"A header looks like\n{TRACKS[:72]}\nand so\non, and so\nforth."
        )
        archive.writestr("__MACOSX/._400828.AER", b"\x00\x05\x16\x07")
        archive.writestr("高層/400828.AER", LAUNCHES)
    data = geocore.read(folder)
    assert_same_records(data, sample)
    assert [each.file.rpartition("/")[2] for each in data.problems] == ["メモ.txt", "README.txt"]
    assert messages(data).count("skipped") == 2
    assert set(data.launches.source) == {"ships.zip/高層/400828.AER"}

    class Pipe(io.RawIOBase):
        read = io.BytesIO(gzip.compress(TRACKS.encode())).read

    assert_same_records(geocore.read(Pipe(), io.StringIO(LAUNCHES)), sample)


def test_data_lines_without_a_header_are_one_unnamed_storm():
    lines = [invented.simple_storm(lon=lon).partition("\n")[2] for lon in (135, 150)]
    data = read(*lines, lines[0])
    assert data.tracks.storm_id.tolist() == ["2040-0801-00", "2040-0801-00-2"]
    assert data.tracks.name.isna().all()
    assert "line 1: data lines without a header" in messages(data)


@pytest.mark.parametrize(
    ("revisions", "kept", "reason"),
    [
        (("20401205", "20401201"), "FIRST", "later revision"),
        (("20401201", "20401205"), "SECOND", "later revision"),
        (("20401201", "20401201"), "SECOND", "later input"),
        (("20401201", ""), "SECOND", "later input"),
    ],
)
def test_a_storm_that_appears_twice_is_kept_once(revisions, kept, reason):
    data = read(
        *(
            invented.simple_storm(name=name, revised=date)
            for name, date in zip(("FIRST", "SECOND"), revisions)
        )
    )
    assert data.tracks.name.tolist() == [kept]
    assert f"204001 appears twice; kept the {reason}" in messages(data)


def test_a_storm_that_a_table_holds_twice_is_kept_once():
    data = read(TABLE + TABLE)
    assert_same_records(data, read(TABLE))
    assert "200101 appears twice" in messages(data)


def test_a_launch_that_appears_twice_is_kept_once():
    data = read(invented.launch(), invented.launch())
    assert (len(data.launches), len(data.levels)) == (1, 4)
    assert "JGQH-20400801T0000 appears twice" in messages(data)
