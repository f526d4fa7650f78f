"""JMA's bulletins on a map and as a replay, and the maps of an outlook and of similar storms."""

import re

import numpy as np
import pyproj
import pytest
import shapely
from PIL import Image

import geocore
from support import invented
from support.bulletins import COURSE, Point, bulletin, life, moved, saved
from support.data import SAMPLE_TRACKS
from support.figures import assert_readable, drawn, labels, legend_of, texts

pytestmark = pytest.mark.slow

SPHERE, GEOD = pyproj.Proj(proj="merc", R=180 / np.pi), pyproj.Geod(ellps="WGS84")
CIRCLE, WARNING, PAST = (
    "Probability circle (70 %)",
    "Storm warning area",
    "Past track (preliminary)",
)
ON_EVERY_PAGE = ("is no warning", "with a probability of 70 %", "Japan Meteorological Agency")
KM_A_NM = 1.852


@pytest.fixture
def read(tmp_path):
    return lambda bulletins, *others: geocore.read(saved(tmp_path / "in", bulletins), *others)


def lines_of(figure, gid):
    """In longitudes and latitudes."""
    segments = [line for each in drawn(figure, gid) for line in each.get_segments()]
    return [
        np.column_stack([xy[:, 0], SPHERE(0 * xy[:, 0], xy[:, 1], inverse=True)[1]])
        for xy in segments
    ]


def nm_from(lon, lat, line):
    return GEOD.inv(*np.broadcast_arrays(lon, lat, *line.T))[2] / 1000 / KM_A_NM


def times_of(figure):
    return [each for each in labels(figure) if re.fullmatch(r"\d+ Aug \d\d:00", each)]


@pytest.mark.parametrize("east", [0, 43])
def test_a_forecast_is_drawn_where_its_bulletin_says_also_across_180(read, east):
    figure = read([bulletin(moved(COURSE, east))]).map()
    rings, ahead = lines_of(figure, CIRCLE), moved(COURSE[2:], east)[-len(times_of(figure)) :]
    assert len(rings) == len(ahead) >= 3
    for ring, point in zip(rings, ahead):
        assert nm_from(point.lon, point.lat, ring) == pytest.approx(point.circle, rel=0.01)
    (storm,) = lines_of(figure, "Storm area, 50 kt or more")  # not the estimate's too
    assert nm_from(135 + east, 25, storm) == pytest.approx(60, rel=0.01)
    (outline,) = lines_of(figure, WARNING)
    assert nm_from(139 + east, 33, outline).min() == pytest.approx(140, rel=0.01)
    (centre,) = drawn(figure, "centre")
    assert centre.get_marker() == "x" and centre.get_xdata()[0] % 360 == 135 + east
    west, far_east = figure.axes[0].get_xlim()
    assert far_east - west < 30
    assert all(west < x < far_east for line in [*rings, outline] for x in line[:, 0])
    said = texts(figure)
    assert all(words in said for words in ("bulletin of 2040-08-01 00:45 UTC", *ON_EVERY_PAGE))
    assert "best track" not in said.lower()
    assert_readable(figure)


def test_tangents_leave_the_circles_dashed(read):
    figure = read([bulletin()]).map()
    tangents = shapely.multilinestrings(
        list(map(shapely.linestrings, lines_of(figure, "Probability circles, joined")))
    )
    assert tangents.distance(shapely.Point(135, 25)) < 0.01 and tangents.length > 25
    beyond_last = GEOD.fwd(146, 37, 60, 140 * KM_A_NM * 1000)[:2]
    assert tangents.distance(shapely.Point(beyond_last)) > 1


def test_a_closer_map_has_more_circles(read):
    near = [Point(hour, 135, 25 + hour / 12, 15 + hour, 80) for hour in range(3, 25, 3)]
    data = read([bulletin([COURSE[0], *near, *COURSE[-2:]])])
    wide, close = data.map(extent=(110, 10, 160, 45)), data.map(extent=(134, 24.8, 136.4, 27.4))
    assert times_of(wide) == ["2 Aug 00:00", "3 Aug 00:00", "4 Aug 00:00"]
    assert len(times_of(close)) == len(lines_of(close, CIRCLE)) == 8
    assert_readable(close)


def test_a_circle_has_its_time_although_its_centre_is_outside(read):
    assert "4 Aug 00:00" in times_of(read([bulletin()]).map(extent=(142, 35, 145, 39)))


def test_a_map_inside_the_warning_area_says_so(read):
    data, words = read([bulletin()]), "The whole map lies in the storm warning area"
    assert words in texts(data.map(extent=(134.8, 29, 135.4, 29.6)))
    assert words not in texts(data.map(extent=(130, 29, 135.4, 32)))


def test_in_japanese_it_reads_as_jmas_chart(read, japanese_font):
    figure = read([bulletin()]).map(language="ja", local=True, sites={"港": (135, 30)})
    assert {"2日9時", "港"} <= set(labels(figure))
    said = texts(figure)
    assert all(
        each in said for each in ("2040-08-01 09:45 JST", "警報ではありません", "25 m/s", "予報円")
    )
    assert "UTC" not in said and " kt" not in said
    assert_readable(figure)


def test_an_hourly_bulletin_moves_the_centre_and_leaves_the_forecast(read):
    figure = read(life()).select(issued="2040-08-01T05:00").map()
    assert "forecast from the bulletin of 2040-08-01 03:45 UTC" in texts(figure)
    (past,) = lines_of(figure, PAST)
    assert past[[0, -1]] == pytest.approx(np.array([[135.5, 24], [135, 25.5]]))
    assert nm_from(146, 37, lines_of(figure, CIRCLE)[-1]) == pytest.approx(140, rel=0.01)


def test_a_depression_has_no_wind_areas_in_its_legend(read):
    figure = read(life()[:1]).map()
    assert "Tropical depression TC4007" in texts(figure) and "harm is still" in texts(figure)
    assert CIRCLE in legend_of(figure) and "area" not in legend_of(figure)


def test_an_ended_series_says_how_to_see_a_forecast(read):
    data = read(life())
    said = texts(figure := data.map())
    assert "JMA ended its bulletins" in said and "Preliminary track" in said
    assert not drawn(figure, CIRCLE)
    assert lines_of(data.select(issued=re.search(r"--issued (\S+)", said)[1]).map(), CIRCLE)


def test_several_storms_each_name_their_bulletin(read):
    second = bulletin(moved(COURSE, 15), hour=3, event="TC4008", number="4002", name="NEXT")
    third = bulletin(moved(COURSE, -15), hour=6, event="TC4009", number="4003", name="LAST")
    figure = read([*life(), second, third]).map()
    said = texts(figure)
    assert (
        "NEXT: bulletin of 2040-08-01 03:45" in said
        and "LAST: bulletin of 2040-08-01 06:45" in said
    )
    assert "TEST: no forecast stands" in said and len(lines_of(figure, WARNING)) == 2
    assert_readable(figure)


def test_a_forecast_keeps_its_frame_beside_best_tracks(read):
    alone = read([bulletin()]).map()
    figure = read([], SAMPLE_TRACKS).map()  # in which 4001 is the first of many storms
    assert figure.axes[0].get_xlim() == alone.axes[0].get_xlim()
    assert lines_of(figure, CIRCLE) and "is no warning" in texts(figure)


def test_its_best_track_is_drawn_for_comparison(read, tmp_path):
    fixes = [invented.Fix(6 * step, 135, 25 + step) for step in range(8)]
    (tmp_path / "best.txt").write_text(invented.storm(fixes))
    (key,) = geocore.read(tmp_path / "best.txt").storms
    start = (
        geocore.read(tmp_path / "best.txt").fixes["time"][0].to_pydatetime().replace(tzinfo=None)
    )
    figure = read([bulletin(number=key[2:], start=start)], tmp_path / "best.txt").map()
    (best,) = lines_of(figure, "other tracks")
    assert best[-1] == pytest.approx([135, 32]) and "Its best track" in legend_of(figure)


def test_a_replay_shows_what_was_known_at_each_moment(read, tmp_path):
    figure, seen = read(life()).map(output=tmp_path / "replay.gif"), []
    with Image.open(tmp_path / "replay.gif") as gif:
        assert gif.n_frames == 5 and gif.info["duration"] >= 300
    for artist in drawn(figure, "label") + drawn(figure, "centre") + drawn(figure, WARNING):
        artist.remove()  # of the last frame, which the figure was left at
    for _ in figure.frames(40):
        said = " ".join(each.get_text() for each in figure.texts)
        assert all(words in said for words in ON_EVERY_PAGE)
        (centre,) = drawn(figure, "centre")
        lat = SPHERE(0, centre.get_ydata()[0], inverse=True)[1]
        seen.append(
            (re.findall(r"\d\d:45", said)[-1], round(lat, 1), len(lines_of(figure, WARNING)))
        )
    assert seen == [
        *[("00:45", 24, 0), ("03:45", 25, 1), ("04:45", 25.5, 1)],
        *[("06:45", 26, 1), ("09:45", 27, 0)],
    ]


def test_a_series_leaves_a_replay_when_it_has_run_out(read, tmp_path):
    later = bulletin(moved(COURSE, 5), hour=100, event="TC4008", number="4002", name="NEXT")
    figure = read([bulletin(), later]).map(output=tmp_path / "replay.gif")
    assert drawn(figure, "centre")[0].get_xdata().tolist() == [140] and "TEST" not in texts(figure)


def test_a_replay_needs_the_storm_in_its_extent(read, tmp_path):
    with pytest.raises(geocore.TaifuError, match="never comes into this extent"):
        read(life()).map(extent=(0, 0, 5, 5), output=tmp_path / "replay.gif")


def test_an_outlook_draws_each_site_once_by_its_result(read, tmp_path, saved_figures):
    far = bulletin(moved(COURSE, -12), event="TC4008", number="4002", name="FAR")
    sites = {"Under": (135, 25), "Later": (139, 33), "Aside": (143, 27)}
    sites.update(
        Route=shapely.LineString([(134, 27), (100, 27), (90, 27)]),
        Region=shapely.box(140, 22, 142, 24),
    )
    read([bulletin(), far]).outlook(sites, output=tmp_path / "outlook.png")
    (figure,) = saved_figures
    for words, lon in (
        ("In the storm area now", 135),
        ("Outside the warning area; harm is still possible", 143),
    ):
        assert drawn(figure, words)[0].get_xdata().tolist() == [lon]
    assert sorted(each for each in labels(figure) if each in sites) == sorted(sites)
    said = texts(figure)
    assert "Sites: 5" in said and "still possible (2)" in said and "safe" not in said.lower()
    assert all(words in said for words in ON_EVERY_PAGE) and lines_of(figure, WARNING)
    assert_readable(figure)


def test_an_outlook_after_the_last_bulletin_says_that_no_forecast_stands(
    read, tmp_path, saved_figures
):
    read(life()).outlook((100, 10), output=tmp_path / "outlook.svg")
    said = texts(saved_figures[0])
    assert said.count("no forecast stands") == 1 and "--issued" in said
    assert "outside the map" not in said


def test_similar_storms_are_listed_by_rank_and_are_no_forecast(tmp_path, saved_figures):
    course = [(136, 22), (133, 30), (137, 36)]
    found = geocore.read(SAMPLE_TRACKS).similar(course, 2, output=tmp_path / "similar.png")
    (figure,) = saved_figures
    (line,) = lines_of(figure, "course")
    assert line[[0, -1]] == pytest.approx(np.array(course)[[0, -1]])
    first, second = drawn(figure, "similar")
    assert first.get_linewidth() > second.get_linewidth()
    said = texts(figure)
    assert "are no forecast" in said
    names = found["name"].str.title().fillna(found["storm_id"])
    assert all(f"{rank} {name}" in said for rank, name in zip(found["rank"], names))
    assert_readable(figure)


def test_a_map_of_similar_storms_counts_only_the_preliminary_tracks_on_it(tmp_path, saved_figures):
    data = geocore.read(SAMPLE_TRACKS)
    data._catalog.storms.columns["prelim"] = np.ones(len(data), bool)
    data.similar([(136, 22), (133, 30), (137, 36)], 2, output=tmp_path / "similar.png")
    said = texts(saved_figures[0])
    assert said.count("Preliminary tracks: ") == 1 and "Preliminary tracks: 2" in said


def test_the_intensity_plot_has_only_the_analyses(read):
    figure = read(life()[:4]).plot()
    (pressure,) = figure.axes[1].lines
    assert pressure.get_ydata().tolist() == [1002, 960, 960, 960]
    assert np.diff(pressure.get_xdata()) * 24 == pytest.approx([3, 1, 2])
    assert "Preliminary track" in texts(figure) and "best track" not in texts(figure).lower()
