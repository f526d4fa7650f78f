"""Taifu's own GeoPackages as inputs, of every format, also once edited."""

import pandas as pd
import pyogrio
import pytest

import geocore
from geocore.geopackage import released
from geocore.geopackage.contents import layers_in
from geocore.geopackage.provenance import Credit
from geocore.geopackage.reading import load
from geocore.text.translation import translate
from support import invented
from support.data import SAMPLE_LAUNCHES, stored_format_1, stored_format_2
from support.frames import LAYERS, assert_same_records, messages, read
from support.outputs import query

SITE = (135, 21)


@pytest.fixture(scope="module")
def seasons():
    return read(invented.seasons(2031, 2034))


def stored(data, path, **options):
    return geocore.read(*data.to_file(path, **options))


@pytest.mark.slow
@pytest.mark.parametrize("step", [None, "1h"])
def test_every_layer_comes_back_the_same(sample, tmp_path, step):
    again = stored(sample, tmp_path / "out.gpkg", step=step)
    for name in LAYERS:
        pd.testing.assert_frame_equal(getattr(again, name), getattr(sample, name))


def test_real_storms_come_back_with_their_seasons(tmp_path, archive):
    some = archive.select(season=(1976, 1978))
    again = stored(some, tmp_path / "out.gpkg", layers=["tracks", "fixes"])
    assert_same_records(again, some, ignore=())
    pd.testing.assert_frame_equal(again.summary((135, 34)), some.summary((135, 34)))


def test_it_merges_with_other_files_and_is_never_overwritten(taifu, seasons, tmp_path):
    seasons.select(season=(2031, 2032)).to_file("early.gpkg")
    (tmp_path / "late.txt").write_text(invented.seasons(2033, 2034))
    merged = geocore.read("early.gpkg", "late.txt", SAMPLE_LAUNCHES)
    pd.testing.assert_frame_equal(merged.summary(SITE), seasons.summary(SITE))
    assert len(merged.launches) == 4
    assert "is an input" in taifu("convert", "early.gpkg", "-o", "early.gpkg", "--overwrite").stderr


def test_in_a_folder_it_is_skipped_with_a_word(seasons, tmp_path):
    seasons.to_file(tmp_path / "out.gpkg")
    (tmp_path / "bst.txt").write_text(invented.simple_storm())
    data = geocore.read(tmp_path)
    assert (len(data.storms), "named as files" in messages(data)) == (1, True)


def test_it_remembers_filters_and_picks(taifu, seasons, tmp_path):
    strong = seasons.select(min_wind=105)
    assert 0 < len(strong.storms) < 8
    assert stored(strong, tmp_path / "strong.gpkg").summary(SITE).equals(strong.summary(SITE))
    assert "Only: storms that reached 105 kt" in " ".join(
        taifu("counts", "strong.gpkg").stdout.split()
    )
    with pytest.warns(UserWarning, match="picked by number"):
        assert (
            stored(seasons.select(storm="3101"), tmp_path / "one.gpkg")
            .summary(SITE)
            .appr_yr.isna()
            .all()
        )


@pytest.mark.slow
def test_rates_of_merged_files_need_the_same_filters(seasons, tmp_path):
    (whole,) = seasons.to_file(tmp_path / "whole.gpkg")
    (one,) = seasons.select(storm="3101").to_file(tmp_path / "one.gpkg")
    (early,) = seasons.select(season=2031).to_file(tmp_path / "early.gpkg")
    (late,) = seasons.select(season=2034, month=7).to_file(tmp_path / "late.gpkg")
    assert geocore.read(one, whole).summary(SITE).appr_yr[0] == seasons.summary(SITE).appr_yr[0]
    with pytest.warns(UserWarning, match="different filters"):
        assert geocore.read(early, late).summary(SITE).appr_yr.isna().all()


def test_missing_layers_and_later_formats_are_named(seasons, tmp_path):
    with pytest.raises(geocore.FormatError, match="needs the layer fixes"):
        stored(seasons, tmp_path / "tracks.gpkg", layers="tracks")
    (path,) = seasons.to_file(tmp_path / "out.gpkg")
    query(
        path,
        "UPDATE gpkg_metadata SET metadata = replace(metadata, 'VERSION\">3<', 'VERSION\">4<')",
    )
    with pytest.raises(geocore.TaifuError, match="newer Taifu"):
        geocore.read(path)


def test_format_1_opens_whole_and_is_analysed(sample, tmp_path):
    old, same = geocore.read(stored_format_1(tmp_path)), sample.select(storm=4003)
    assert_same_records(old, same)
    pd.testing.assert_frame_equal(old.exposure((133.9, 33.4)), same.exposure((133.9, 33.4)))
    with pytest.warns(UserWarning, match="Taifu 1.0 lacks storms"):
        assert old.climate(1).storms_yr.max() == 1


def test_format_1_with_fewer_storms_than_seasons_has_no_rates(tmp_path):
    path = stored_format_1(tmp_path)
    query(path, "UPDATE gpkg_metadata SET metadata = replace(metadata, '>2040<', '>2039 2040<')")
    with pytest.warns(UserWarning, match="picked by hand"):
        assert geocore.read(path).climate(1).storms_yr.isna().all()


def test_format_1_gains_an_analysis_and_is_overwritten(sample, tmp_path):
    path = stored_format_1(tmp_path)
    sample.climate(5, output=path, overwrite=True)
    assert list(geocore.read(path).storms) == ["204003"]
    query(path, "ALTER TABLE fixes ADD COLUMN stage TEXT")
    with pytest.warns(UserWarning, match="layer fixes went with it: stage"):
        sample.to_file(path, overwrite=True)
    assert len(geocore.read(path).storms) == 4
    assert "climate" in pyogrio.list_layers(path)[:, 0]


def test_files_with_the_fields_of_format_1_are_still_known_as_taifus(sample, tmp_path):
    for name in ("tracks", "swaths"):
        frame = pyogrio.read_dataframe(stored_format_1(tmp_path), layer=name)
        pyogrio.write_dataframe(frame, tmp_path / f"out_{name}.geojson")
    sample.to_file(tmp_path / "out.geojson", layers="tracks", overwrite=True)
    assert not (tmp_path / "out_swaths.geojson").exists()


def test_format_2_opens_whole_with_the_corrected_classes_and_no_false_zero(sample, tmp_path):
    old = geocore.read(stored_format_2(tmp_path))
    assert_same_records(old.select(agency="JMA").select(storm=4003), sample.select(storm=4003))
    assert set(old.select(agency="BOM").fixes.stage) == {"subtropical"}
    with pytest.warns(UserWarning, match="whole seasons"):
        row = old.select(agency="JTWC").summary((135, 20)).iloc[0]
    assert (row.hits34, pd.isna(row.hits64)) == (1, True)
    sample.to_file(tmp_path / "old.gpkg", overwrite=True)
    assert len(geocore.read(tmp_path / "old.gpkg").storms) == 4


def test_credit_agencies_and_choices_come_back_without_reading_the_english(
    seasons, tmp_path, monkeypatch
):
    chosen = seasons.select(min_wind=105)
    (filtered,) = chosen.to_file(tmp_path / "filtered.gpkg")
    (picked,) = seasons.select(storm="3101").to_file(tmp_path / "picked.gpkg")
    for name in ("agencies_credited", "credit_message", "choices"):
        monkeypatch.delattr(released, name)
    credit = Credit.stored(layers_in(filtered)["tracks"])
    assert [each.code for each in credit.agencies] == ["JMA"]
    assert translate(credit.message, "ja").startswith("出典: 気象庁 (JMA)")
    before, after = chosen._catalog.coverage.filters, load(filtered).coverage.filters
    assert [translate(each, "ja") for each in after] == [translate(each, "ja") for each in before]
    assert not translate(after[0], "ja").isascii()
    assert not translate(load(picked).coverage.picked, "ja").isascii()


def test_a_reworded_credit_stands_and_keeps_its_agencies(seasons, tmp_path):
    metadata = layers_in(*seasons.to_file(tmp_path / "out.gpkg"))["tracks"]
    usual, mine = Credit.stored(metadata), Credit.stored({**metadata, "CREDIT": "Our {own} data"})
    assert mine.agencies == usual.agencies
    combined = Credit.combined([usual, mine, usual])
    assert [each.message for each in combined] == [usual.message, "Our {own} data"]
    assert translate(mine.message, "ja") == "Our {own} data"


def test_formats_1_and_2_are_credited_and_explained_in_japanese(tmp_path):
    first = Credit.stored(layers_in(stored_format_1(tmp_path))["tracks"])
    assert [each.code for each in first.agencies] == ["JMA"]
    assert translate(first.message, "ja").startswith("出典: 気象庁 (JMA)")
    assert translate(Credit.stored({"CREDIT": "Data of ours"}).message, "ja") == "Data of ours"
    path = stored_format_2(tmp_path)
    second = Credit.stored(layers_in(path)["tracks"])
    assert [each.code for each in second.agencies] == ["JMA", "JTWC", "BOM"]
    japanese = translate(second.message, "ja")
    assert "出典: Joint Typhoon Warning Center (JTWC); Australian" in japanese
    assert "Invented" not in japanese
    query(
        path,
        "UPDATE gpkg_metadata SET metadata = "
        """replace(metadata, '"filters": []', '"filters": ["storms that reached 105 kt"]')""",
    )
    coverage = load(path).coverage
    for text in (*coverage.filters, coverage.picked):
        assert not translate(text, "ja").isascii()
    assert "105" in translate(coverage.filters[0], "ja")


@pytest.fixture
def edited(sample, tmp_path):
    def edit(layer, change):
        (path,) = sample.to_file(tmp_path / "out.gpkg")
        query(path, f"UPDATE {layer} SET {change} WHERE fid = 3")
        return path

    return edit


@pytest.mark.slow
@pytest.mark.parametrize(
    ("layer", "change", "said"),
    [
        ("fixes", "lat = NULL", "lat: found nothing, expected a number from -90 to 90"),
        ("fixes", "lon = 1350", "lon: found '1350.0', expected a number from -360 to 360"),
        ("fixes", "time = NULL", "time: found nothing, expected a time"),
        ("fixes", "time = 'noon'", "time: found 'noon', expected a time"),
        ("fixes", "time = 2040", "time: found '2040', expected a time"),
        ("fixes", "wind_kt = 'strong'", "wind_kt: found 'strong'"),
        ("fixes", "pres_hpa = 95", "pres_hpa: found '95', expected a number from 800 to 1100"),
        ("fixes", "r30_long = -5", "r30_long: found '-5'"),
        ("tracks", "season = NULL", "season: found nothing"),
        ("tracks", "storm_id = NULL", "storm_id: found nothing"),
        ("launches", "time = NULL", "time: found nothing"),
        ("levels", "temp_c = 300", "temp_c: found '300.0'"),
    ],
)
def test_an_edited_value_gets_the_checks_of_any_input(sample, edited, layer, change, said):
    path = edited(layer, change)
    with pytest.raises(geocore.FormatError, match="skip_bad=True") as refusal:
        geocore.read(path)
    assert f"out.gpkg, layer {layer}, feature 3, {said}" in str(refusal.value)
    rest = geocore.read(path, skip_bad=True)
    assert len(getattr(rest, layer)) == len(getattr(sample, layer)) - 1
    assert "the feature is left out" in messages(rest)


def test_a_time_with_an_offset_is_the_same_instant(sample, edited):
    in_japan = sample.fixes.time[2].tz_convert("Asia/Tokyo").isoformat()
    assert in_japan.endswith("+09:00")
    again = geocore.read(edited("fixes", f"time = '{in_japan}'"))
    assert_same_records(again, sample)
    assert not again.problems


def test_an_edited_time_is_sorted_in_with_a_warning(edited):
    again = geocore.read(edited("fixes", "time = '2039-12-31T00:00:00Z'"))
    assert again.fixes.time[0].year == 2039
    assert "out of order" in messages(again)


def test_fixes_of_no_storm_are_named(edited):
    assert "the fixes of 9999 are left out" in messages(
        geocore.read(edited("fixes", "storm_id = 9999"))
    )


def test_an_edited_grade_is_not_passed_over_in_silence(edited):
    assert "grade does not fit its status" in messages(geocore.read(edited("fixes", "grade = 77")))


def test_a_warning_of_repeats_names_no_line_of_a_geopackage(sample, tmp_path):
    (path,) = sample.select(storm=4003).to_file(tmp_path / "out.gpkg", layers="tracks,fixes")
    (problem,) = geocore.read(path, path).problems
    assert (problem.line, "line" in problem.message.replace(str(path), "")) == (None, False)
