"""Sites from Excel workbooks."""

import csv
import datetime as dt
import zipfile

import pytest

import geocore
from support.data import SAMPLE_TRACKS
from support.sites import read, rows
from support.workbooks import Cell, office_workbook, save_workbook

HEADINGS = ["name", "lon", "lat"]


@pytest.fixture
def book(tmp_path):
    return lambda *lines, **more: save_workbook(tmp_path / "sites.xlsx", {"A": lines, **more})


@pytest.mark.parametrize("name", ["sites.xlsx", "!物件 #1.XLSM"])
def test_cells_read_as_excel_shows_them(tmp_path, name):
    path = office_workbook(tmp_path / name)
    sites = read(path, warns=["[物件], line 7: the last row, '合計'"])
    assert (rows(sites), sites.path) == ([("東崎", 133.9, 33.4), ("西崎", 135.2, 34.7)], path)
    assert {name: column.tolist() for name, column in list(sites.columns.items())[3:]} == {
        "証券": ["007", "010"],
        "郵便": ["001-0007", None],
        "金額": [12_000_000_000, 5000],
        "始期": [dt.date(2020, 4, 1), dt.date(2020, 4, 2)],
    }


def test_the_command_reads_one(taifu, tmp_path):
    path = office_workbook(tmp_path / "sites.xlsx")
    printed = taifu("exposure", SAMPLE_TRACKS, "--sites", path, "-o", "-").stdout
    row = next(csv.DictReader(printed.splitlines()))
    assert (row["site"], row["証券"], row["始期"]) == ("東崎", "007", "2020-04-01")


def test_degrees_and_minutes_under_merged_headings(book):
    path = book(["名称", "緯度", None, "経度"], [None, *"度分度分"], ["乙", 33, 15, 132, 45])
    assert rows(read(path)) == [("乙", 132.75, 33.25)]


@pytest.mark.parametrize(
    ("cell", "from_1904", "value"),
    [
        (Cell(42460, 14), True, dt.date(2020, 4, 1)),
        (Cell(43922.5, "yyyy/m/d h:mm"), False, "2020/04/01 12:00:00"),
        (Cell(0.5, "h:mm"), False, "12:00:00"),
        (Cell(5000, '[Red]#,##0 "yen a day"'), False, 5000),
        (Cell("", formula="A9"), False, None),
        (Cell("x", formula="A9"), False, "x"),
    ],
)
def test_a_cells_format_decides_its_type(tmp_path, cell, from_1904, value):
    sheets = {"A": [[*HEADINGS, "note"], ["A", 1, 2, cell]]}
    sites = read(save_workbook(tmp_path / "sites.xlsx", sheets, from_1904))
    assert sites.columns["note"].tolist() == [value]


def test_one_of_several_sheets_is_named_as_in_qgis(book):
    path = book([*HEADINGS], ["a", 1, 2], B=[HEADINGS, ["b", 3, 4]], Notes=[["none"]])
    with pytest.raises(geocore.FormatError, match=r"one of 'A', 'B', .*xlsx\|layername=A"):
        read(path)
    assert rows(read(f"{path}|layername=B")) == [("b", 3, 4)]
    with pytest.raises(geocore.FormatError, match=r"\[Notes\]: found no longitude"):
        read(f"{path}|layername=Notes")
    with pytest.raises(geocore.FormatError, match="no layer 'C'"):
        read(f"{path}|layername=C")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([["Sites"], HEADINGS, [], ["Kobe", 34.7, 135.2]], "line 4.*swapped"),
        ([HEADINGS, ["Kobe", None, 34]], "line 2, column 2, lon"),
        (
            [HEADINGS, ["Kobe", 135, Cell(None, formula="1+1")]],
            "line 2, column 3.*no stored result",
        ),
        ([["Kobe", 135.2, 34.7]], "no longitude and latitude headings in 'Kobe,135.2,34.7'"),
        ([HEADINGS], "no sites"),
        ([], "empty"),
    ],
)
def test_bad_sheets_name_the_cause(book, lines, words):
    with pytest.raises(geocore.FormatError, match=words):
        read(book(*lines))


def test_rows_far_below_are_not_lost(tmp_path):
    lines = {1: HEADINGS, 2: ["a", 1, 2], 30_000: ["b", 3, 4], 1_048_576: [Cell(None, 14)]}
    sites = read(save_workbook(tmp_path / "sites.xlsx", {"A": lines}))
    assert sites.names.tolist() == ["a", "b"]
    with pytest.raises(geocore.FormatError, match="line 30000"):
        read(save_workbook(tmp_path / "sites.xlsx", {"A": {**lines, 30_000: ["b", 3]}}))


def test_damage_is_not_read_in_part(book, tmp_path):
    path = book(HEADINGS, ["a", 1, 2], ["b", 3, 4])
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(tmp_path / "cut.xlsx", "w") as cut:
        for name in whole.namelist():
            cut.writestr(name, whole.read(name)[: -60 if "sheet1" in name else None])
    with zipfile.ZipFile(tmp_path / "other.xlsx", "w") as other:
        other.writestr("a.txt", "text")
    path.write_bytes(path.read_bytes()[:-50])
    for each in (path, tmp_path / "cut.xlsx", tmp_path / "other.xlsx"):
        with pytest.raises(geocore.FormatError, match="workbook is damaged"):
            read(each)


def test_a_text_table_under_the_name_of_a_workbook(tmp_path):
    (tmp_path / "sites.xlsx").write_text("name,lon,lat\na,1,2")
    assert rows(read(tmp_path / "sites.xlsx")) == [("a", 1, 2)]
