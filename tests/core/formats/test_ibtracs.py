"""IBTrACS: whose fixes are read, from files as users cut them."""

import datetime as dt
import io
import json
import re

import numpy as np
import pandas as pd
import pytest

import geocore
from geocore.formats import reading
from support.data import real
from support.frames import messages
from support.frames import read_catalog as read
from support.memory import peak_bytes
from support.other_formats import HEADINGS, ibtracs, track
from support.other_formats import ibtracs_rows as rows

SID = "2040214N20135"
SEVERAL = ibtracs(rows(track(), ("USA", "TOKYO", "KMA"), "tokyo"))
REAL = "agencies/ibtracs/2021-2022_from_netcdf.csv.gz"
OF_EVERY_AGE = "agencies/ibtracs/1842-2025_from_shapefile.csv.gz"


def agencies(catalog):
    return catalog.storms.columns["agency"].tolist()


def test_by_default_a_storm_has_one_track():
    handed_over = rows(track(100), ("USA", "TOKYO", "BOM"), "tokyo")
    handed_over[0].update(TOKYO_LAT="", TOKYO_LON="", WMO_AGENCY="bom")
    text = ibtracs(
        rows(track(135), ("USA", "TOKYO"), "tokyo"),
        handed_over,
        rows(track(140), ("USA", "TOKYO")),
        rows(track(145), ("KMA",), "tokyo"),
        rows(track(-60), basin="NA", name="NOT_NAMED"),
        rows(track(170), USA_AGENCY="cphc", name="ONE:TWO"),
    )
    catalog = read(text)
    assert agencies(catalog) == ["JMA", "BOM", "JTWC", "KMA", "NHC", "NHC"]
    assert catalog.storms.columns["name"].tolist()[-2:] == [None, "ONE/TWO"]
    assert catalog.storms.columns["basin"][4] == "NA"


def shared_track(first, last, others=("USA",), **cells):
    """Nine fixes from 70 kt up, of which the responsible BoM has only some."""
    storm = rows(track(count=9), (*others, "BOM"), "bom", **cells)
    for row in storm[:first] + storm[last + 1 :]:
        row.update(BOM_LAT="", BOM_LON="")
    return storm


@pytest.mark.parametrize(
    ("storm", "expected"),
    [
        (shared_track(0, 7), "BOM"),
        (shared_track(0, 6), "JTWC"),
        (shared_track(1, 7), "JTWC"),
        (shared_track(0, 4, USA_WIND=45), "BOM"),
        (shared_track(0, 4, USA_STATUS="EX"), "BOM"),
        (shared_track(0, 4, ("TOKYO",)), "JMA"),
        (shared_track(0, 4, ("TOKYO", "USA")), "JTWC"),
        (shared_track(0, 8, BOM_WIND=""), "JTWC"),
        (shared_track(0, 8, BOM_WIND="", USA_WIND=""), "BOM"),
    ],
)
def test_the_responsible_agency_yields_if_it_misses_strong_hours_or_winds(storm, expected):
    catalog = read(ibtracs(storm))
    assert agencies(catalog) == [expected]
    assert messages(catalog).endswith("taken for 1 storm: ALPHA 2040") == (expected != "BOM")


def test_a_hole_in_a_track_is_missed_too():
    storm = shared_track(0, 8)
    for row in storm[2:7]:
        row.update(BOM_LAT="", BOM_LON="")
    assert agencies(read(ibtracs(storm))) == ["JTWC"]


def test_a_storm_that_no_agency_has_whole_is_named():
    storm = shared_track(0, 5)
    for row in storm[:5]:
        row.update(USA_LAT="", USA_LON="")
    catalog = read(ibtracs(storm))
    assert agencies(catalog) == ["BOM"]
    assert "no one agency's track has all the hours" in messages(catalog)


def test_four_real_storms_yield_and_niran_passes_noumea():
    (told,) = re.findall("is taken for (.*)", messages(reading.read([real(REAL)])))
    assert told == "4 storms: FILI 2022, VERNON 2022, GULAB/SHAHEEN-GU 2021, NIRAN 2021"
    hits = geocore.read(real(REAL)).exposure((166.45, -22.28)).set_index("name")
    # By dense points along JTWC's track. BoM's ends 568 km away, and Fiji's has only one day.
    assert hits.loc["NIRAN", "min_km"] == pytest.approx(47.4, abs=1)


@pytest.mark.parametrize(
    ("case", "agency", "count", "last"),
    [
        ("handover", "JTWC", 9, [172, -19, 105]),
        ("own_columns_end", "JTWC", 8, [61.5, 20.8, 70]),
        ("shapefile_names", "JMA", 3, [133, 22, 80]),
        ("null_as_zero", "JTWC", 3, [132, 23, 50]),
        ("wmo_only", "NHC", 3, [-62, 22, 50]),
    ],
)
def test_the_cases(case, agency, count, last):
    catalog = reading.read([real(f"cases/ibtracs_{case}.csv")])
    assert (agencies(catalog), catalog.storms.counts.tolist()) == ([agency], [count])
    assert [catalog.storms.fixes[name][-1] for name in ("lon", "lat", "wind_kt")] == last


def assert_same_fixes(text, expected):
    found, wanted = (read(each, agency="all").storms for each in (text, expected))
    np.testing.assert_equal(found.ids, wanted.ids)
    np.testing.assert_equal(found.fixes, wanted.fixes)


def test_the_column_names_of_the_shapefile():
    short = SEVERAL.replace("TOKYO_", "TOK_").replace("_DIR", "_DR")
    assert_same_fixes(short.replace("_LONG", "_L").replace("_SHORT", "_S"), SEVERAL)


def test_zero_for_null_is_no_position_radius_or_class():
    unmeasured = [fix._replace(radii=(90, 0, 0, 60, *[""] * 8)) for fix in track()]
    storm = rows(unmeasured, ("USA", "KMA", "BOM"), BOM_TYPE="")
    storm[0].update(USA_LAT="", USA_LON="", USA_WIND="", USA_PRES="")
    texts = ("WMO_AGENCY", "USA_AGENCY", "USA_STATUS", "KMA_CAT")
    numbers = [each for each in HEADINGS if each not in texts]
    zeroed = ibtracs([{**row, **{key: row.get(key) or 0 for key in numbers}} for row in storm])
    assert_same_fixes(zeroed, ibtracs(storm))
    assert "line 3: it has 0 for blank cells" in messages(read(zeroed))


@pytest.mark.parametrize(
    ("lon", "lat", "basin", "expected"),
    [
        (-60, 20, "North Atlantic", ["NHC", "NA"]),
        (135, 20, "Western North Pacific", ["JMA", "WP"]),
        (88, 15, "North Indian Ocean", ["IMD", "NI"]),
        (60, -15, "SI", ["MFR", "SI"]),
        (115, -15, "SI", ["BOM", "SI"]),
        (175, -15, "SP", ["FMS", "SP"]),
        (175, -35, "SP", ["NZMS", "SP"]),
    ],
)
def test_the_blended_columns_alone_are_credited_by_position(lon, lat, basin, expected):
    storm = rows(track(lon, lat), basin=basin, WMO_WIND=50)
    storm[1]["WMO_WIND"] = ""  # as in an interpolated row
    catalog = read(ibtracs(storm, headings=["SID", "BASIN", "ISO_TIME", "LAT", "LON", "WMO_WIND"]))
    assert [catalog.storms.columns[name][0] for name in ("agency", "basin")] == expected
    assert catalog.storms.fixes["wind_kt"].tolist() == [50] * 3
    assert re.search("a blend(.|\n)*centre for its position", messages(catalog))


@pytest.mark.parametrize(
    ("agency", "expected"),
    [
        ("all", ["JTWC", "JMA", "KMA"]),
        ("kma", ["KMA"]),
        ("jma, jtwc", ["JTWC", "JMA"]),
        (["KMA", "JMA"], ["JMA", "KMA"]),
    ],
)
def test_agencies_can_be_chosen(agency, expected):
    storms = read(SEVERAL, agency=agency).storms
    assert storms.ids.tolist() == [f"{SID}-{code}" for code in expected]
    assert set(storms.columns["system"]) == {SID}


@pytest.mark.parametrize(("agency", "words"), [("NHC", "no track by NHC"), ("X", "no agency 'X'")])
def test_an_agency_that_is_not_there(agency, words):
    with pytest.raises(geocore.TaifuError, match=words):
        read(SEVERAL, agency=agency)


@pytest.mark.parametrize("flag", ["O______P_______", "O_____P_______"], ids=["v04r01", "v04r00"])
def test_interpolated_rows_are_no_fixes(flag):
    storm = rows(track(), ("USA", "BOM"))
    storm[1]["IFLAG"] = flag
    assert read(ibtracs(storm), agency="all").storms.counts.tolist() == [4, 3]


def test_kmas_direction_is_turned_to_that_of_the_longest_radius():
    fixes = read(ibtracs(rows(track(), ("KMA",), KMA_R30_DIR="225.0"))).storms.fixes
    assert [fixes[f"r30_{each}"][0] for each in ("deg", "long", "short")] == [45, 200, 150]
    assert "r30_dir" not in fixes


def test_longitudes_keep_one_convention():
    storm = rows(track(181), ("USA", "TOKYO"))
    storm[1].update(USA_LON=-179.5, TOKYO_LON=-179.5)
    lon = read(ibtracs(storm), agency="all").storms.fixes["lon"]
    assert lon.tolist() == [-179, -179.5, -180, 179.5, 181, 180.5, 180, 179.5]


@pytest.mark.parametrize(
    "style", ["%m/%d/%Y %H:%M", "%d/%m/%Y %H:%M", "%d.%m.%y %H:%M", "%m/%d/%Y %I:%M:%S %p", "days"]
)
def test_times_as_a_spreadsheet_writes_them(style):
    fixes = track(start=dt.datetime(2040, 9, 8, 12))
    storm = rows(fixes)
    for row, fix in zip(storm, fixes):
        days = (fix.time - dt.datetime(1899, 12, 30)) / dt.timedelta(1)
        row["ISO_TIME"] = days if style == "days" else fix.time.strftime(style)
    assert read(ibtracs(storm)).storms.fixes["time"].tolist() == [fix.time for fix in fixes]


def test_rows_and_columns_in_any_order_and_files_joined():
    first, second = rows(track()), rows(track(150))
    mixed = ibtracs(first[::-1], second, headings=HEADINGS[::-1])
    catalog = read(mixed + ibtracs(first, headings=HEADINGS[::-1]))
    assert catalog.storms.fixes["lat"].tolist() == [20, 20.5, 21, 21.5] * 2
    assert "4 fixes stand twice" in messages(catalog)
    with pytest.raises(geocore.FormatError, match="the same columns as above"):
        read(mixed + ibtracs(first))


def test_after_pandas_has_taken_the_basin_na_for_missing():
    frame = pd.read_csv(io.StringIO(ibtracs(rows(track(-60), basin="NA"))), skiprows=[1])
    assert read(frame.to_csv()).storms.columns["basin"].tolist() == ["NA"]


def test_without_any_agencys_position_the_blend_is_used_and_named():
    headings = ["SID", "ISO_TIME", "LAT", "LON", "WMO_WIND", "WMO_AGENCY"]
    catalog = read(ibtracs(rows(track(), wmo="tokyo"), headings=headings))
    assert agencies(catalog) == ["JMA"]
    assert [catalog.storms.fixes[name][0] for name in ("lat", "wind_kt")] == [20.1, 70]
    assert re.search("a blend(.|\n)*no column IFLAG", messages(catalog))


@pytest.mark.parametrize("lost", ["TOKYO_GRADE", "WMO_AGENCY"])
def test_a_lost_column_that_changes_stages_or_tracks_is_named(lost):
    storm = rows(track(), ("USA", "TOKYO"), "tokyo")
    text = ibtracs(storm, headings=[each for each in HEADINGS if each != lost])
    assert f"it has no column {lost}, so" in messages(read(text))
    assert not messages(read(ibtracs(storm)))


def test_a_storm_without_a_fix_in_the_columns_left_is_named():
    headings = ["SID", "ISO_TIME", "IFLAG", "USA_LAT", "USA_LON"]
    catalog = read(ibtracs(rows(track()), rows(track(150), ("BOM",)), headings=headings))
    assert "1 storm, first 2040214N20150" in messages(catalog)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SEVERAL.split("\n", 2)[2], "lacks IBTrACS's line of column names"),
        (SEVERAL.replace("ISO_TIME", "WHEN"), "no column ISO_TIME"),
        (SEVERAL.replace("USA_LON", "X"), "no column USA_LON"),
        (SEVERAL.replace("KMA_LON", "USA_LON"), "two columns named USA_LON"),
        (SEVERAL.replace(",ALPHA", "", 1), "line 3.*a row of 68 cells"),
        (SEVERAL.replace("2040-08-01 06", "2004-08-01 06"), "line 4.*ISO_TIME"),
        (f"SID,ISO_TIME,LAT,LON\n{SID},2040-08-01 00:00,20,135\n", "whose it is"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(geocore.FormatError, match=words):
        read(text)


def test_an_impossible_value_is_null_with_a_warning():
    catalog = read(ibtracs(rows(track(), USA_PRES=99, USA_WIND=-1)))
    assert np.isnan([catalog.storms.fixes[name] for name in ("pres_hpa", "wind_kt")]).all()
    assert re.fullmatch(r".*line 3: USA_PRES is out of range.*4 values.*", messages(catalog))


@pytest.mark.parametrize(("year", "expected"), [(1976, np.nan), (1977, 0)])
def test_jma_has_no_radii_before_1977(year, expected):
    no_area = {"TOKYO_R30_DIR": 0, "TOKYO_R30_LONG": "", "TOKYO_R30_SHORT": ""}
    storm = rows(track(start=dt.datetime(year, 8, 1)), ("TOKYO",), **no_area)
    fixes = read(ibtracs(storm)).storms.fixes
    for name in ("r30_dir", "r30_long", "r30_short"):
        np.testing.assert_array_equal(fixes[name], [expected] * 4)


def test_jmas_real_storms_have_radii_from_1977():
    storms = reading.read([real(OF_EVERY_AGE)], agency="JMA").storms
    is_early = storms.columns["season"] < 1977
    assert 0 < is_early.sum() < len(storms)
    assert storms.has_radii(30).tolist() == storms.has_radii(50).tolist() == (~is_early).tolist()


@pytest.mark.parametrize("kind", ["PROVISIONAL", "PROVISIONAL_spur", "US-PROVISIONAL"])
def test_provisional_tracks_are_marked(kind):
    headings = ["TRACK_TYPE", *HEADINGS]
    final, recent = rows(track(), TRACK_TYPE="main"), rows(track(150), ("BOM",), TRACK_TYPE=kind)
    prelim = read(ibtracs(final, recent, headings=headings)).storms.columns["prelim"]
    assert (prelim.dtype, prelim.tolist()) == (bool, [False, True])
    assert "prelim" not in read(ibtracs(final, headings=headings)).storms.columns


def test_the_real_active_storms_are_provisional():
    storms = reading.read([real("agencies/ibtracs/ibtracs.ACTIVE.list.v04r01.csv")]).storms
    assert storms.columns["prelim"].tolist() == [True] * 5


def test_memory_follows_what_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr("geocore.formats.pieces.PIECE_BYTES", 1 << 17)
    others = ibtracs(rows(track(150), ("BOM",))).split("\n", 2)[2]
    (tmp_path / "large.csv").write_text(SEVERAL + others * 15_000)

    def read_jmas():
        assert len(reading.read([tmp_path / "large.csv"], agency="JMA").storms) == 1

    read(SEVERAL)  # so that imports do not count
    assert peak_bytes(read_jmas) < (tmp_path / "large.csv").stat().st_size / 3


def test_the_real_seasons_give_their_counts():
    assert len(reading.read([real(REAL)]).storms) == 211
    storms = reading.read([real(REAL)], agency="all").storms
    counts = {"JTWC NHC": (191, 5346), "JMA": (47, 1605), "CMA": (55, 1654), "HKO": (54, 1472)}
    for codes, expected in {**counts, "KMA": (47, 1061), "BOM": (30, 836)}.items():
        own = np.isin(storms.columns["agency"], codes.split())
        assert (own.sum(), storms.counts[own].sum()) == expected


def test_jmas_real_storms_agree_with_its_position_tables():
    copied = reading.read([real(REAL)], agency="JMA").storms
    own = reading.read([real("jma/table2001-2023.csv")]).storms
    place = {key: at for at, key in enumerate(zip(own.columns["season"], own.columns["name"]))}
    own = own.take([place[key] for key in zip(copied.columns["season"], copied.columns["name"])])
    for name, values in own.fixes.items():
        # The tables leave the radii of a weak storm blank, where IBTrACS has "no such area".
        expected = np.nan_to_num(values) if re.match(r"r\d\d_", name) else values
        np.testing.assert_array_equal(copied.fixes[name], expected, name)


def test_the_choice_of_agency_reaches_the_reader(taifu):
    path = real(REAL)
    assert set(geocore.read(path, agency="kma").tracks.agency) == {"KMA"}
    listed = json.loads(
        taifu("info", path, "--name", "rai", "--season", 2021, "--agency", "all", "--json").stdout
    )
    assert {each["agency"] for each in listed["storms"]} == {"JMA", "JTWC", "CMA", "HKO", "KMA"}
