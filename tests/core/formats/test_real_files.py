"""JMA's real files against counts and values that were computed independently."""

import zipfile

import pandas as pd
import pytest

import geocore
from support import brute
from support.data import real
from support.frames import LAYERS, assert_same_records, assert_sound_geometry


@pytest.mark.slow
def test_the_archive_arrives_whole(archive):
    fixes = archive.fixes
    assert [len(getattr(archive, name)) for name in LAYERS] == [
        1784,
        63491,
        65275,
        39601,
        1797,
        5,
        281,
        5,
    ]
    assert archive.wind_areas.isotach_kt.value_counts().to_dict() == {30: 25288, 50: 14313}
    assert archive.swaths.isotach_kt.value_counts().to_dict() == {30: 1077, 50: 720}
    assert (fixes.landfall.sum(), fixes.below_34kt.sum(), fixes.below_34kt.isna().sum()) == (
        223,
        14719,
        25268,
    )
    assert fixes.wind_kt.isna().sum() == 14719 + 25268
    assert archive.tracks.name.isna().sum() == 83
    assert archive.segments.geometry.isna().sum() == 319
    assert archive.launches.n_levels.tolist() == [59, 64, 46, 58, 54]


def test_every_field_equals_a_plain_slicing_of_the_archive(archive):
    lines = zipfile.ZipFile(real("jma/bst_all.zip")).read("bst_all.txt").decode().splitlines()
    heads = [line for line in lines if line.startswith("66666")]
    data = [line for line in lines if not line.startswith("66666")]
    tracks, fixes = archive.tracks, archive.fixes
    assert tracks.intl_no.tolist() == [line[6:10] for line in heads]
    assert tracks.n_fixes.tolist() == [int(line[12:15]) for line in heads]
    assert tracks.tc_no.fillna("").tolist() == [line[16:20].strip() for line in heads]
    assert tracks.end_flag.tolist() == [int(line[26]) for line in heads]
    assert tracks.end_gap_h.tolist() == [int(line[28]) for line in heads]
    assert tracks.name.fillna("").tolist() == [line[30:50].strip() for line in heads]
    assert tracks.revised.dt.strftime("%Y%m%d").tolist() == [line[50:].strip() for line in heads]
    assert fixes.time.dt.strftime("%y%m%d%H").tolist() == [line[:8] for line in data]
    assert fixes.lat.tolist() == [int(line[15:18]) / 10 for line in data]
    assert fixes.lon.tolist() == [int(line[19:23]) / 10 for line in data]
    spans = {"grade": (13, 14), "pres_hpa": (24, 28), "r50_dir": (41, 42), "r50_long": (42, 46)}
    spans.update(r50_short=(47, 51), r30_dir=(52, 53), r30_long=(53, 57), r30_short=(58, 62))
    for name, (start, end) in spans.items():
        assert fixes[name].fillna(-1).tolist() == [
            int(line[start:end].strip() or -1) for line in data
        ]
    assert fixes.wind_kt.fillna(0).tolist() == [int(line[33:36].strip() or 0) for line in data]


def test_contradictory_radii_are_kept_noted_and_warned_of(archive):
    lines = [27453, 27454, 27600, 32834, 32937, 33974, 34537, 34538, 45276, 45277]
    assert sorted(problem.line for problem in archive.problems) == lines
    assert archive.fixes.note.notna().sum() == archive.wind_areas.note.notna().sum() == 10
    assert not archive.select(season=2018).problems


def test_seasons_come_from_the_number_and_old_storms_lack_what_was_not_recorded(archive):
    tracks = archive.tracks.set_index("storm_id")
    assert (tracks.t_start["197901"].year, tracks.season["197901"]) == (1978, 1979)
    vera = tracks.loc["195915"]
    assert (vera["name"], vera.peak_grade) == ("VERA", 9)
    assert vera[["max_kt", "ace", "landfalls", "tc_no"]].isna().all()


@pytest.mark.parametrize(
    ("storm", "values", "length_km", "areas"),
    [
        ("199119", [90, 925, 100, 35.23], 11242.5, [7_476_000, 3_424_000]),
        ("201821", [55, 915, 105, 23.48], 7810.5, [4_933_000, 1_079_000]),
        ("201517", [46, 945, 90, 19.035], 6716.3, [3_926_000, 1_457_000]),
    ],
)
def test_reference_storms(archive, storm, values, length_km, areas):
    one = archive.select(storm=storm)
    assert one.tracks.iloc[0][["n_fixes", "min_hpa", "max_kt", "ace", "length_km"]].tolist() == [
        *values,
        length_km,
    ]
    assert one.swaths.area_km2.tolist() == pytest.approx(areas, rel=0.002)


@pytest.mark.parametrize(
    ("isotach", "lon", "lat", "radius"),
    [(50, 129.5780, 32.2635, 296.32), (30, 130.2666, 31.6696, 611.16)],
)
def test_mireilles_circles(archive, isotach, lon, lat, radius):
    areas = archive.select(storm=9119).wind_areas
    (shape,) = areas[(areas.time == "1991-09-27 06:00Z") & (areas.isotach_kt == isotach)].geometry
    assert brute.km(lon, lat, *shape.exterior.xy) == pytest.approx(radius, abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("longitudes", [180, 360])
def test_every_shape_of_the_archive_is_valid_and_none_streaks(longitudes):
    data = geocore.read(real("jma/bst_all.zip"), longitudes=longitudes)
    for name in LAYERS[:5]:
        assert_sound_geometry(getattr(data, name), longitudes - 360)
    cut = (data.tracks.geom_type == "MultiLineString").sum()
    lons = data.fixes.groupby("storm_id").lon
    assert cut == (((lons.min() < 180) & (lons.max() > 180)).sum() if longitudes == 180 else 0)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "storms", "fixes"),
    [
        ("jma/bst2019.txt", 17, 608),
        ("jma/table2001-2023.csv", 539, 19761),
        ("as-saved/table2019_cp932.csv", 29, 1049),
        ("as-saved/table2019_no_header.csv", 29, 1049),
        ("as-saved/bst_all_spreadsheet.csv", 1788, 65383),
        ("as-saved/one_storm_no_header.csv", 1, 67),
    ],
)
def test_files_as_people_saved_them(name, storms, fixes):
    data = geocore.read(real(name))
    assert (len(data.tracks), len(data.fixes)) == (storms, fixes)


@pytest.mark.slow
def test_the_spreadsheet_gives_the_archives_values(archive):
    saved = geocore.read(real("as-saved/bst_all_spreadsheet.csv"), real("aero/200827.AER"))
    # JMA's two copies give 201808 different revision dates, and nothing else.
    both = (each.select(season=(1951, 2018)) for each in (saved, archive))
    assert_same_records(*both, ignore=("source", "revised"))


def test_the_archive_and_a_season_merge():
    data = geocore.read(real("jma/bst_all.zip"), real("jma/bst2019.txt"))
    assert len(data.tracks) == 1799
    assert sum("2 storms appear twice" in problem.message for problem in data.problems) == 1


def test_position_tables_against_the_archive(archive):
    table = geocore.read(real("jma/table2001-2023.csv")).select(season=(2001, 2018))
    best = archive.select(season=(2001, 2018))
    assert table.tracks.storm_id.tolist() == best.tracks.storm_id.tolist()
    assert table.tracks[["tc_no", "end_flag", "end_gap_h", "revised"]].isna().all(axis=None)
    ours, theirs = (
        pd.DataFrame(each.fixes.drop(columns=["geometry", "t_until"])).astype(object).fillna("NULL")
        for each in (table, best)
    )
    both = ours.merge(theirs, how="outer", indicator=True)
    different = both[both["_merge"] != "both"]
    # The real differences between JMA's two publications, as docs/reference/formats.md lists them.
    assert sorted({f"{row.storm_id} {row.time:%m-%d %H}" for row in different.itertuples()}) == [
        "200210 07-20 06",
        "200613 09-17 18",
        "201506 05-11 18",
        "201506 05-11 21",
        "201705 08-07 00",
        "201705 08-07 01",
    ]
