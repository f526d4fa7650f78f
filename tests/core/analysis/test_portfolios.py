"""Many sites: batches change no result, memory follows the result, and too much is refused."""

import numpy as np
import pandas as pd
import pytest
import shapely

import geocore
from geocore.analysis.storms import exposure, positions
from geocore.layers import analysis_layers
from support import invented
from support.frames import read
from support.memory import peak_bytes


@pytest.fixture(scope="module")
def seasons():
    return read(invented.seasons(2001, 2021))


def points(count):
    return np.random.default_rng(1).uniform((130, 17), (142, 25), (count, 2)).tolist()


@pytest.mark.parametrize("job", ["exposure", "summary"])
def test_results_do_not_depend_on_the_batches(seasons, monkeypatch, job):
    sites = [*points(5), shapely.box(134, 20, 134.3, 20.2), (0, 0), (1, 1), (2, 2), *points(2)]
    sites.append(shapely.LineString([(135, 21), (135.4, 21.3)]))
    whole = getattr(seasons, job)(sites)
    monkeypatch.setattr(exposure, "_PAIRS_PER_GROUP", 2 * (len(seasons.tracks) + 1))
    monkeypatch.setattr(exposure, "_POINTS_PER_BATCH", 2)
    pd.testing.assert_frame_equal(getattr(seasons, job)(sites), whole, check_exact=True)


@pytest.mark.slow
def test_a_summary_holds_the_rows_of_one_group_only(seasons, monkeypatch):
    monkeypatch.setattr(exposure, "_PAIRS_PER_GROUP", 100 * len(seasons.tracks))
    seasons.summary(points(1))  # so that imports do not count
    many, few = (peak_bytes(seasons.summary, points(count)) for count in (1500, 300))
    assert many < 1.5 * few


@pytest.mark.parametrize(("count", "sites_followed"), [(20_000, 200), (150, 150)])
def test_too_many_rows_are_refused_early(seasons, monkeypatch, tmp_path, count, sites_followed):
    followed, take = [], exposure._for_batches
    monkeypatch.setattr(analysis_layers, "_MOST_VALUES", 10_000)
    monkeypatch.setattr(
        exposure, "_for_batches", lambda *given: followed.extend(given[2].names) or take(*given)
    )
    with pytest.raises(geocore.TaifuError, match=r"about [\d,]+00 rows.*Use summary"):
        seasons.exposure(points(count), output=tmp_path / "out.gpkg")
    assert (len(followed), list(tmp_path.iterdir())) == (sites_followed, [])


def test_a_short_step_over_many_seasons_is_refused(archive, tmp_path):
    with pytest.raises(geocore.TaifuError, match=r"positions.*longer step"):
        archive.positions("1min")
    with pytest.raises(geocore.TaifuError, match="leave out the layer wind_areas"):
        archive.select(season=(2011, 2018)).to_file(tmp_path / "out.gpkg", step="1min")


def test_positions_alone_are_not_held_to_the_limit_of_areas(sample, monkeypatch):
    monkeypatch.setattr(positions, "_MAX_AREAS", 10)
    assert sample.positions("1h").interp.sum() > 10
    with pytest.raises(geocore.TaifuError, match="wind areas, and the limit is 10"):
        sample.positions("1h", layer="wind_areas")
