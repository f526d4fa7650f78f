"""A storm's figures are those that its agency gives, and what is not recorded is never zero."""

import datetime as dt
import json

import pandas as pd
import pytest

import geocore
from geocore.model.agencies import AGENCIES
from support import invented
from support.data import real
from support.frames import messages, read
from support.other_formats import HEADINGS, atcf, hurdat2, ibtracs, track
from support.other_formats import ibtracs_rows as rows

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
RECENT = "agencies/ibtracs/2021-2022_from_netcdf.csv.gz"
MAURITIUS, NAHA = (57.5, -20.2), (127.7, 26.2)


def classed(*fixes, key="AL012040", start=dt.datetime(2040, 8, 1)):
    """A storm of HURDAT2 from a class and a wind for each fix."""
    winds = zip(track(-60, start=start, count=len(fixes)), fixes)
    text = hurdat2([fix._replace(wind=kt, pres=1040 - kt) for fix, (_, kt) in winds], key)
    for status, _ in fixes:
        text = text.replace(" HU,", f" {status} ,", 1)
    return text


@pytest.fixture(scope="module")
def atlantic():
    (path,) = real("agencies/hurdat2").glob("*[aA]tlantic*")
    return geocore.read(path).select(season=(2017, 2021))


def test_the_atlantics_seasons_have_nhcs_figures(atlantic):
    by_season = atlantic.tracks.groupby("season")
    assert by_season.ace.sum().round(1).tolist() == [224.9, 132.6, 132.2, 180.4, 145.6]
    assert atlantic.counts().total.tolist() == [17, 15, 18, 30, 21]
    assert atlantic.select(min_wind=64).counts().total.tolist() == [10, 8, 6, 14, 7]


@pytest.mark.slow
def test_kulap_has_the_lowest_pressure_of_its_tropical_stage():
    kulap = geocore.read(real("jma/table2001-2023.csv")).select(name="kulap", season=2022)
    assert (kulap.tracks.min_hpa[0], kulap.fixes.pres_hpa.min()) == (965, 940)
    assert "965 hPa" in " ".join(text.get_text() for text in kulap.map().texts)


def test_the_archives_lowest_pressures_leave_out_grade_6(archive):
    tropical = archive.fixes.query("grade != 6").groupby("storm_id").pres_hpa.min()
    assert archive.tracks.min_hpa.tolist() == tropical.tolist()
    of_any_stage = archive.fixes.groupby("storm_id").pres_hpa.min()
    assert (tropical != of_any_stage).sum() == 43  # as docs/reference/upgrading.md says


def test_peaks_ace_and_the_wind_filter_leave_out_other_stages():
    data = read(classed(("LO", 40), ("TS", 50), ("SS", 50), ("EX", 70)))
    assert data.tracks.iloc[0][["max_kt", "min_hpa", "ace"]].tolist() == [50, 990, 0.5]
    assert not len(data.select(min_wind=64).storms)


def test_a_storm_that_never_was_tropical_takes_all_its_fixes():
    data = read(classed(("LO", 40), ("EX", 70)))
    assert data.tracks.iloc[0][["max_kt", "min_hpa"]].tolist() == [70, 970]


def test_subtropical_storms_count_for_nhc_and_not_for_jtwc(taifu, tmp_path):
    (tmp_path / "al.txt").write_text(classed(("SD", 30), ("SS", 45), ("SS", 45)))
    nhc = geocore.read(tmp_path / "al.txt")
    assert (nhc.counts().aug[2040], nhc.tracks.t_formed[0].hour) == (1, 6)
    assert nhc.summary((-60.5, 20.5)).approaches[0] == 1
    assert "NHC's subtropical storms count too" in " ".join(
        taifu("counts", "al.txt").stdout.split()
    )
    assert read(atcf(track(), status="SS")).counts().total[2040] == 0


@pytest.mark.parametrize("order", [1, -1])
def test_a_storm_in_both_files_of_hurdat2_is_one_system(order, tmp_path):
    fixes = track(-82, 11, count=12)
    data = read(*[hurdat2(fixes, "EP012040"), hurdat2(fixes, "AL012040")][::order])
    for each in (data, geocore.read(*data.to_file(tmp_path / "both.gpkg"))):
        assert (set(each.tracks.system), set(each.tracks.basin)) == ({"AL012040"}, {"NA"})
        assert each.exposure((-84, 13)).storm_id.tolist() == ["AL012040"]
        assert (each.summary((-84, 13)).approaches[0], each.counts().total.sum()) == (1, 1)


def test_bonnie_hits_nicaragua_once():
    both = geocore.read(*real("agencies/hurdat2").glob("*[aA]tlantic*"), *_pacific())
    assert both.select(season=2022).exposure((-85, 11.2)).name.tolist().count("BONNIE") == 1


def _pacific():
    return real("agencies/hurdat2").glob("*2024*")


@pytest.mark.parametrize("name", [RECENT, "agencies/ibtracs/1842-2025_from_shapefile.csv.gz"])
def test_every_class_in_the_real_files_is_known(name):
    fixes = geocore.read(real(name), agency="all").fixes.dropna(subset="status")
    unknown = {
        (code, status)
        for code, status in zip(fixes.agency, fixes.status)
        if status not in {each.status for each in AGENCIES[code].classes}
    }
    assert not unknown


@pytest.mark.parametrize(
    ("code", "stage"),
    [(21, "depression"), (60, "other"), (71, "subtropical"), (80, "other"), (81, "storm")],
)
def test_boms_classes(code, stage):
    data = read(ibtracs(rows(track(120, -20), ("BOM",), "bom", "SI", BOM_TYPE=code)))
    assert set(data.fixes.stage) == {stage}


def test_boms_storms_of_2021_are_its_named_ones():
    tracks = geocore.read(real(RECENT), agency="BOM").select(season=2021).tracks
    assert tracks.t_formed.notna().tolist() == tracks.name.notna().tolist()


@pytest.mark.parametrize(("code", "status"), [("JTWC", "HR"), ("NHC", "HR"), ("IMD", "SCS(H)")])
def test_other_names_of_hurricane_force(code, status):
    assert AGENCIES[code].class_of(status).least_kt == 64


@pytest.mark.parametrize("agency", ["MFR", None])
def test_mauritius_is_not_free_of_hurricanes(agency, tmp_path):
    data = geocore.read(real(RECENT), agency=agency).select(season=2021, basin="SI")
    stored = geocore.read(*data.to_file(tmp_path / "out.gpkg", layers="tracks,fixes"))
    for each in (data, stored):
        row = each.summary(MAURITIUS, within_km=600).iloc[0]
        assert row[["hits64", "hits64_yr", "hours64_yr"]].isna().all()
        assert row[["hits34", "hits50"]].notna().all()
    west = data.climate(2).cx[45:65, -25:-15]
    assert len(west)
    assert west.hits64.isna().all()


def test_jtwc_has_no_inner_radii_before_2004(taifu):
    early, late = real("agencies/atcf/bwp2001.zip"), real("agencies/atcf/bwp2018.zip")
    rows = geocore.read(early).exposure(NAHA, within_km=1500)
    assert rows[["hours50", "hours64"]].isna().all(axis=None)
    assert (rows.hours34 == 0).any()
    row = geocore.read(early, late).summary(NAHA).iloc[0]
    assert (row.hits34_yr, row.hits64_yr) == (row.hits34 / 2, row.hits64)
    said = json.loads(taifu("summary", early, late, "--site", "127.7,26.2", "--json").stdout)
    assert "64 kt hits: seasons 2018" in said["basis"]


def _without_64_kt(year, wind):
    fixes = track(-60, start=dt.datetime(year, 8, 1))
    radii = (*fixes[0].radii[:8], 0, 0, 0, 0)
    return hurdat2([fix._replace(wind=wind, radii=radii) for fix in fixes], f"AL01{year}")


def test_zeros_in_place_of_a_seasons_radii_give_no_zero(tmp_path):
    data = read(_without_64_kt(2039, 90), hurdat2(track(-60)))
    stored = geocore.read(*data.select(min_wind=50).to_file(tmp_path / "out.gpkg"))
    for each in (data, stored):
        assert each.exposure((-60, 20)).hours64.isna().tolist() == [True, False]
        assert each.summary((-60, 20)).hits64_yr[0] == 1
        assert pd.isna(each.select(season=2039).summary((-60, 20)).hits64[0])


def test_a_season_too_weak_for_an_area_gives_a_true_zero():
    data = read(_without_64_kt(2039, 55), hurdat2(track(-60)))
    assert data.exposure((-60, 20)).hours64[0] == 0
    assert data.summary((-60, 20)).hits64_yr[0] == 0.5


def test_storms_without_their_radii_are_named_beside_the_hits(taifu, tmp_path):
    blank = [fix._replace(radii=(-999,) * 12) for fix in track(-50)]
    (tmp_path / "al.txt").write_text(hurdat2(track(-60)) + hurdat2(blank, "AL022040"))
    said = json.loads(taifu("summary", "al.txt", "--site", "-60,20", "--json").stdout)["basis"]
    assert "Storms above 64 kt without such radii: 1, so these hits may be too few" in said


def test_the_archive_with_the_position_tables_gives_one_warning_of_repeats():
    both = geocore.read(real("jma/bst_all.zip"), real("jma/table2001-2023.csv"))
    (warning,) = (each for each in both.problems if "twice" in each.message)
    assert warning.message.startswith(
        "441 storms appear twice (200101, 200102, 200103 and 438 more)"
    )


def test_odd_radii_are_warned_of_where_they_bear_on_the_result(taifu, tmp_path):
    deck = atcf(track()).replace(" 64, NEQ", "100, NEQ")
    (tmp_path / "deck.dat").write_text(deck)
    assert "radii of another wind" in messages(read(deck))
    for words, bears in (
        ("counts", False),
        ("convert -o lines.gpkg --layers tracks", False),
        ("exposure --site 100,20", False),
        ("plot -o plot.png", False),
        ("convert -o all.gpkg", True),
        ("exposure --site 135,20", True),
        ("map -o map.png", True),
    ):
        result = taifu(*words.split(), "deck.dat")
        assert (result.exit_code, "radii of another wind" in result.stderr) == (0, bears), words


def test_a_preliminary_track_keeps_its_mark(tmp_path):
    text = ibtracs(
        rows(track(), TRACK_TYPE="PROVISIONAL"),
        rows(track(150), TRACK_TYPE="main"),
        headings=[*HEADINGS, "TRACK_TYPE"],
    )
    data = read(text, invented.simple_storm(lon=170))
    for each in (data, geocore.read(*data.to_file(tmp_path / "out.gpkg"))):
        assert each.tracks.prelim.tolist() == [True, False, False]
    assert "prelim" not in read(invented.simple_storm()).tracks


def test_a_season_that_ends_in_september_is_not_taken_for_a_whole_one(taifu):
    files = real("jma/bst_all.zip"), real("jma/bst2019.txt")
    said = " ".join(taifu("counts", *files, "--season", "2016-2019").stdout.split())
    assert "The mean leaves out 2019" in said
    assert f" {(26 + 27 + 29) / 3:.1f} " in said


def test_counts_say_that_agencies_are_mixed(taifu):
    for agency, is_mixed in (([], True), (["--agency", "JMA"], False)):
        said = " ".join(taifu("counts", real(RECENT), "--basin", "WP", *agency).stdout.split())
        assert ("Choose one agency" in said) == is_mixed
