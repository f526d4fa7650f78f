"""HURDAT2, ATCF, CMA and IBTrACS: what they share, and the first three one by one."""

import contextlib
import datetime as dt
import gzip
import re
import zipfile

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import geocore
from geocore.formats import reading, registry
from geocore.formats.sources import looks_like_ours
from support import other_formats as formats
from support.data import real
from support.frames import messages
from support.frames import read_catalog as read
from support.other_formats import WRITERS, Fix, atcf, cma, hurdat2, track
from support.spellings import BYTE_SPELLINGS, LINE_SPELLINGS, each_line, zipped

RADII = [f"r{kt}_{side}" for kt in (34, 50, 64) for side in ("ne", "se", "sw", "nw")]
each_format = pytest.mark.parametrize("name", WRITERS)


def values(catalog):
    storms = catalog.storms
    heads = [storms.columns[name].tolist() for name in ("storm_id", "name", "season", "basin")]
    return repr([heads, {name: each.tolist() for name, each in sorted(storms.fixes.items())}])


def as_cells(write):
    """As a spreadsheet saves it: no blanks or leading zeros, and rows of one length."""

    def saved(text):
        rows = [line.split("," if "," in text else None) for line in text.splitlines()]
        rows = [[re.sub(r"^0+(?=\d+$)", "", cell.strip()) for cell in row] for row in rows]
        return "".join(write(row + [""] * (max(map(len, rows)) - len(row))) + "\n" for row in rows)

    return saved


SPELLINGS = {
    **BYTE_SPELLINGS,
    **{key: each for key, each in LINE_SPELLINGS.items() if key != "tab-indented"},
    "commas": as_cells(",".join),
    "tabs": as_cells("\t".join),
    "decimal-commas": as_cells(lambda row: ";".join(row).replace(".", ",")),
    "quoted": as_cells(lambda row: ",".join(f'"{cell}"' for cell in row)),
    "quoted-decimal-commas": as_cells(
        lambda row: ",".join('"{}"'.format(cell.replace(".", ",")) for cell in row)
    ),
    "one-cell": each_line(lambda line: f'"{line}"'),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.slow
@each_format
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_file_reads_the_same_however_it_was_saved(name, spelling):
    text = WRITERS[name](track())
    catalog = read(SPELLINGS[spelling](text))
    assert (values(catalog), catalog.problems) == (values(read(text)), [])


@pytest.mark.slow
@each_format
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_pieces_can_end_anywhere(name, encoding, monkeypatch):
    text = WRITERS[name](track(count=9)).replace("\n", "\r\n")
    expected = values(read(text))
    lines = text.splitlines(True)
    for size in (37, 64, 301):
        monkeypatch.setattr("geocore.formats.pieces.PIECE_BYTES", size)
        assert values(read(text.encode(encoding))) == expected
        damaged = "".join([*lines[:-1], lines[-1].replace("970", "9?0")]).encode(encoding)
        assert read(damaged, skip_bad=True).problems[0].line == len(lines)


@each_format
def test_the_browser_knows_it_by_its_first_kilobyte(name, tmp_path):
    (tmp_path / name).write_text(WRITERS[name](track(count=30)))
    assert looks_like_ours(str(tmp_path / name), 1024)
    assert (tmp_path / name).suffix in registry.suffixes()


def test_damage_to_ibtracs_is_named_and_can_be_skipped():
    lines = WRITERS["ibtracs.csv"](track()).splitlines(True)
    column = lines[-1].index("970") + 1
    text = "".join([*lines[:-1], lines[-1].replace("970", "9?0")])
    with pytest.raises(geocore.FormatError, match=r"found '9\?0'(.|\n)*--skip-bad") as error:
        read(text)
    assert (error.value.line, error.value.column) == (len(lines), column)
    assert error.value.field == "USA_PRES"
    kept = read(text, skip_bad=True)
    assert kept.storms.fixes["lat"].tolist()[:3] == [20, 20.5, 21]
    assert "the line is left out" in messages(kept)


@st.composite
def tracks(draw):
    start = dt.datetime(2040, 2, 1) + dt.timedelta(hours=draw(st.integers(0, 7000)))
    return [
        Fix(
            start + dt.timedelta(hours=6 * step),
            draw(st.integers(-600, 600)) / 10,
            draw(st.integers(-1799, 1799)) / 10,
            draw(st.integers(20, 180)),
            draw(st.integers(870, 1020)),
            tuple(draw(st.lists(st.integers(0, 900), min_size=12, max_size=12))),
        )
        for step in range(draw(st.integers(1, 4)))
    ]


@pytest.mark.slow
@each_format
@given(fixes=tracks())
def test_what_was_written_is_read(name, fixes):
    assume(all(fix.lat or fix.lon for fix in fixes))  # for IBTrACS, 0, 0 is no position
    is_cma = name.startswith("CH")
    fixes = [fix._replace(lat=abs(fix.lat)) for fix in fixes] if is_cma else fixes
    got = read(WRITERS[name](fixes)).storms.fixes
    assert got["time"].tolist() == [fix.time for fix in fixes]
    assert got["lat"].tolist() == [fix.lat for fix in fixes]
    assert got["lon"] % 360 == pytest.approx([fix.lon % 360 for fix in fixes])
    assert got["pres_hpa"].tolist() == [fix.pres for fix in fixes]
    if is_cma:
        assert got["wind_ms"].tolist() == [fix.wind // 2 for fix in fixes]
    else:
        assert got["wind_kt"].tolist() == [fix.wind for fix in fixes]
        assert list(zip(*(got[each] for each in RADII))) == [fix.radii for fix in fixes]


@pytest.mark.slow
@each_format
@given(data=st.data(), skip_bad=st.booleans())
def test_any_damage_gives_storms_or_a_named_error(name, data, skip_bad):
    text = bytearray(WRITERS[name](track(count=3)).encode())
    for _ in range(data.draw(st.integers(1, 4))):
        start = data.draw(st.integers(0, len(text)))
        typed = data.draw(st.lists(st.sampled_from(b'0169-.,; "\nNEWx\0\xe9'), max_size=3))
        text[start : start + data.draw(st.sampled_from([0, 1, 2, 9, 200]))] = bytes(typed)
    with contextlib.suppress(geocore.FormatError):
        fixes = read(bytes(text), skip_bad=skip_bad).storms.fixes
        assert (abs(fixes["lat"]) <= 90).all()
        assert np.isfinite(fixes["lon"]).all()
        assert not np.isnat(fixes["time"]).any()


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (hurdat2(track()), hurdat2(track(), "AL0?2040")),
        (cma(track()), cma(track(), 2).replace("66666", "66866")),
    ],
    ids=["HURDAT2", "CMA"],
)
def test_fixes_under_a_damaged_header_join_no_other_storm(first, second):
    catalog = read(first + second, skip_bad=True)
    assert catalog.storms.counts.tolist() == [4]
    assert "lines 7 to 10 are left out" in messages(catalog)


def test_hurdat2s_codes():
    storms = read(
        "EP022040, UNNAMED, 2,\n"
        f"20400801, 0000,  , SD, 15.0N, 179.5W, -99,    0,{' -999,' * 12}\n"
        f"20400801, 0435, L, TS, 15.5N, 179.5E,  45, 1001,{'   30,' * 12}   20\n"
    ).storms
    assert [storms.columns[each][0] for each in ("name", "basin", "season")] == [None, "EP", 2040]
    fixes = storms.fixes
    assert np.isnan([fixes[each][0] for each in ("wind_kt", "pres_hpa", "r34_ne", "rmw_nm")]).all()
    assert (fixes["lon"].tolist(), fixes["landfall"].tolist()) == ([-179.5, 179.5], [0, 1])
    assert (fixes["stage"].tolist(), fixes["rmw_nm"][1]) == (["subtropical", "storm"], 20)
    assert str(fixes["time"][1]) == "2040-08-01T04:35:00"


@pytest.mark.parametrize(("lon", "basin"), [(-60, "NA"), (-110, "EP")])
def test_hurdat2_without_its_header_is_an_unnamed_storm(lon, basin):
    catalog = read(hurdat2(track(lon)).split("\n", 1)[1])
    assert catalog.storms.columns["basin"].tolist() == [basin]
    assert "without a header" in messages(catalog)


def test_cmas_seasons_secondary_centres_and_weak_winds():
    early = track(start=dt.datetime(2039, 12, 30))
    weak = [fix._replace(wind=18) for fix in track()]
    catalog = read(cma(early), cma(track(), 2, "Beta") + cma(weak, 2, "Beta(-)1"))
    storms = catalog.storms
    assert storms.ids.tolist() == ["CMA204001", "CMA204002", "CMA204002-1"]
    assert storms.columns["system"].tolist() == ["CMA204001", "CMA204002", "CMA204002"]
    assert storms.columns["name"].tolist() == ["ALPHA", "BETA", "BETA"]
    assert (storms.fixes["wind_ms"][0], storms.fixes["wind_kt"][0]) == (35, 68)
    assert np.isnan(storms.members_of(2)["wind_ms"]).all()
    assert read(cma(early, name="(nameless)")).storms.columns["name"].tolist() == [None]


def test_the_thresholds_of_a_b_deck():
    start = "WP, 01, 20400801"
    catalog = read(
        f"{start}00,   , BEST, 0, 100N, 1300E,  25\n"
        f"{start}06,   , BEST, 0, 105N, 1300E,  55, 9999, XX,  35, AAA, 90, 0, 0, 0\n"
        f"{start}06, 30, BEST, 0, 110N, 1300E, 110,  940, TY, 100, NEQ, 10, 9, 8, 7\0\0\n"
    )
    fixes = catalog.storms.fixes
    np.testing.assert_equal(fixes["r34_sw"], [0, 90, np.nan])
    np.testing.assert_equal(fixes["r50_ne"], [np.nan] * 3)
    np.testing.assert_equal(fixes["pres_hpa"], [np.nan, np.nan, 940])
    assert fixes["stage"].tolist() == ["other", "storm", "storm"]
    assert fixes["time"][2].item().minute == 30
    assert "line 3: storm WP012040: radii of another wind" in messages(catalog)


def test_seasons_with_only_34_kt_radii_do_not_dilute_the_other_rates():
    early = atcf(track(start=dt.datetime(2001, 8, 1))).splitlines(True)[::3]
    coverage = read("".join(early), atcf(track())).coverage
    assert [coverage.spans(kt) for kt in (34, 50, 64)] == ["2001, 2040", "2040", "2040"]


def test_a_season_as_jtwc_serves_it(tmp_path):
    renamed = atcf(track()[:2], name="INVEST") + atcf(track()[2:], name="ALPHA")
    members = {
        "bwp012040.dat": renamed,
        "bwp022040.txt": "",
        "more/bwp352040.txt": atcf(track(150), "WP01", "THIRTYFIVE"),
        "bcp012040.dat": atcf(track(-178), "CP01", status="HU"),
        "bsh012041.dat": atcf(track(100, -15), "SH01"),
        "notes.txt": "About this season",
    }
    hurricane = tmp_path / "bcp012040.dat"
    hurricane.write_text(members[hurricane.name])
    (tmp_path / "bwp2040.zip").write_bytes(zipped(members))
    catalog = reading.read([tmp_path / "bwp2040.zip", hurricane])
    names = ("storm_id", "name", "agency", "basin", "season", "system")
    assert list(zip(*(catalog.storms.columns[each] for each in names))) == [
        ("WP012040", "ALPHA", "JTWC", "WP", 2040, "WP012040"),
        ("WP352040", None, "JTWC", "WP", 2040, "WP352040"),
        ("CP012040-JTWC", "ALPHA", "JTWC", "WP", 2040, "CP012040"),
        ("SH012041", "ALPHA", "JTWC", "SI", 2041, "SH012041"),
        ("CP012040", "ALPHA", "NHC", "EP", 2040, "CP012040"),
    ]
    assert [each._is_known_oddity for each in catalog.problems] == [True, True, False]


def test_b_decks_joined_into_one_file_are_told_apart():
    later = track(start=dt.datetime(2041, 12, 30))
    catalog = read(atcf(track()) + atcf(later) + atcf(track(-60), "AL01"))
    assert catalog.storms.ids.tolist() == ["WP012040", "WP012042", "AL012040"]


def test_a_mistyped_year_is_corrected_with_a_warning():
    catalog = read(atcf(track()).replace("2040080106", "2004080106"))
    assert values(catalog) == values(read(atcf(track())))
    assert "is read as 2040" in messages(catalog)


def test_forecasts_among_best_track_lines_are_no_fixes():
    text = atcf(track()) + atcf(track(count=5)[4:]).replace("BEST", "OFCL")
    catalog = read(text)
    assert values(catalog) == values(read(atcf(track())))
    assert "a-deck; the line is left out" in messages(catalog)


@pytest.mark.parametrize(
    ("write", "kind"),
    [(hurdat2, "HURDAT2 file"), (atcf, "ATCF b-deck"), (cma, "CMA"), (formats.jma, "JMA best")],
)
@pytest.mark.parametrize(("header", "index"), [(",0,1,2,3", "{},"), ('"","V1","V2"', '"{}",')])
def test_a_row_index_of_pandas_or_r_is_named(write, kind, header, index):
    rows = as_cells(",".join)(write(track())).splitlines(True)
    text = header + "\n" + "".join(index.format(place) + row for place, row in enumerate(rows))
    with pytest.raises(geocore.FormatError, match=f"{kind}.* a row number.*index=False"):
        read(text)


def test_the_column_numbers_of_pandas_are_a_title():
    catalog = read(",".join(map(str, range(36))) + "\n" + atcf(track()))
    assert (values(catalog), catalog.problems) == (values(read(atcf(track()))), [])


@pytest.mark.parametrize("suffix", [".shp", ".shx", ".dbf"])
def test_a_shapefile_is_named(suffix, tmp_path, taifu):
    taifu("convert", "-", "-o", str(tmp_path / "out.shp"), input=atcf(track()))
    with pytest.raises(geocore.FormatError, match=r"Shapefile.*IBTrACS, use the CSV"):
        geocore.read(tmp_path / f"out_fixes{suffix}")


def test_jmas_contradictory_radii_are_a_known_oddity():
    text = formats.jma(track(count=1)).rstrip() + "     00000 0000 30100 0200\n"
    (problem,) = read(text).problems
    assert ("contradictory" in problem.message, problem._is_known_oddity) == (True, True)


COUNTS = {
    "hurdat2/hurdat2-nepac-1949-2016-041317.txt.gz": (1072, 26_868),
    "hurdat2/hurdat2-nepac-1949-2024-031725.txt.gz": (1242, 31_539),
    "hurdat2/atlantic-2017-2022.txt.gz": (122, 3667),
    "atcf/bwp1953.zip": (23, 702),
    "atcf/bwp2001.zip": (33, 906),
    "atcf/bwp2015.zip": (31, 1118),
    "atcf/bwp2018.zip": (36, 1083),
    "atcf/bsh2016.zip": (20, 597),
    "atcf/ida2021-bdeck.dat": (1, 40),
    "atcf/bal122005.dat": (1, 34),
    "atcf/BAL062018.dat": (1, 79),
    "atcf/bal052019.dat": (1, 71),
    "atcf/bal092012.dat": (1, 51),
    "cma/CH1982BST.txt": (30, 1116),
    "cma/CH1994BST.txt": (40, 1297),
    "cma/CH2015BST.txt": (29, 1141),
    "cma/CH2018BST.txt": (34, 1251),
    "cma/CH2020BST.txt": (26, 733),
    "cma/CH2022BST.txt": (29, 741),
    "ibtracs/ibtracs.ACTIVE.list.v04r00.csv": (3, 49),
    "ibtracs/ibtracs.ACTIVE.list.v04r01.csv": (5, 101),
    "ibtracs/no_units_row.csv": (1, 5),
}


@pytest.mark.parametrize("name", COUNTS)
def test_a_real_file_gives_its_counts_and_only_known_oddities(name):
    path = real(f"agencies/{name}")
    catalog = reading.read([path])
    assert (len(catalog.storms), catalog.storms.counts.sum()) == COUNTS[name]
    assert all(problem._is_known_oddity for problem in catalog.problems)
    assert looks_like_ours(str(path), 1024)


@pytest.mark.slow
def test_no_storm_of_jtwcs_real_seasons_is_lost():
    paths = sorted(real("agencies/atcf").glob("*.zip"))
    assert paths
    for path in paths:
        with zipfile.ZipFile(path) as archive:
            filled = [each for each in archive.infolist() if each.file_size]
        storms = reading.read([path]).storms
        assert sorted(storms.ids) == sorted(each.filename[1:9].upper() for each in filled)


def test_a_real_a_deck_is_named():
    with pytest.raises(geocore.FormatError, match="a-deck"):
        geocore.read(real("agencies/atcf/aal012023.dat.gz"))
