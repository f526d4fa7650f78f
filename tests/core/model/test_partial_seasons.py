"""Rates say so, or are left out, where the input holds only a part of its seasons."""

import datetime as dt

import pytest

import geocore
from geocore.jobs import running
from geocore.jobs.table import COUNTS
from geocore.present.plots.counts import bar_charts
from support import invented
from support import other_formats as other
from support.data import real
from support.frames import messages, read

SITE = (135, 20)


def decks(season, numbers, basin="WP", lon=135):
    """A b-deck for each number, a week apart."""
    starts = (dt.datetime(season, 7, 1) + dt.timedelta(weeks=number) for number in numbers)
    return [
        other.atcf(other.track(lon, start=start), f"{basin}{number:02d}")
        for number, start in zip(numbers, starts)
    ]


@pytest.fixture(scope="module")
def unfinished():
    return read(invented.seasons(2001, 2005, 5), invented.seasons(2006, 2006, 1))


@pytest.mark.slow
@pytest.mark.parametrize("filters", [{}, {"season": (2005, 2006)}, {"min_wind": 40}])
def test_an_unfinished_last_season_is_pointed_out(unfinished, filters, tmp_path):
    unfinished.select(**filters).to_file(tmp_path / "out.gpkg")
    for data in (unfinished.select(**filters), geocore.read(tmp_path / "out.gpkg")):
        with pytest.warns(UserWarning, match="2006 may be incomplete, with 1 of the usual 5"):
            data.counts()


def test_but_not_once_it_is_left_out_or_completed(unfinished, tmp_path):
    assert len(unfinished.select(season=(2004, 2005)).counts()) == 2
    unfinished.select(season=(2005, 2006)).to_file(tmp_path / "out.gpkg")
    (tmp_path / "later.txt").write_text(invented.seasons(2006, 2006, 5))
    completed = geocore.read(tmp_path / "out.gpkg", tmp_path / "later.txt")
    assert completed.counts().total.tolist() == [5, 5]


def test_the_decks_of_single_storms_give_totals_but_no_rates():
    with pytest.warns(UserWarning, match="picked by hand"):
        row = read(*decks(2030, [12]), *decks(2040, [9])).summary(SITE).iloc[0]
    assert row.approaches == 2
    assert row[["seasons", "appr_yr", "hits34_yr"]].isna().all()


def test_the_decks_of_a_season_give_rates():
    assert read(*decks(2040, [1, 2, 4])).summary(SITE).appr_yr[0] == 3


def test_one_deck_beside_whole_seasons_is_pointed_out():
    data = read(*decks(2030, [12]), *decks(2040, [1, 2, 3]))
    with pytest.warns(UserWarning, match="lacks most storms of 2030"):
        data.summary(SITE)
    assert data.select(season=2040).summary(SITE).appr_yr[0] == 3


def test_storms_cut_from_jmas_file_keep_their_released_rates_with_a_warning():
    with pytest.warns(UserWarning, match="lacks most storms of 2040.*do not quote"):
        assert read(invented.simple_storm("4021")).climate(5).storms_yr.max() == 1


def test_the_active_storms_of_ibtracs_give_no_rates(tmp_path):
    path = tmp_path / "ibtracs.ACTIVE.list.v04r01.csv"
    path.write_text(other.ibtracs(other.ibtracs_rows(other.track())))
    with pytest.warns(UserWarning, match="picked by date"):
        assert geocore.read(path).summary(SITE).appr_yr.isna().all()


def test_a_gap_in_one_basin_is_pointed_out_although_another_fills_it():
    data = read(*decks(2030, [1]), *decks(2032, [1]), *decks(2031, [1], "AL", -60))
    assert "no storm of 2031 (WP)" in messages(data.select(season=(2030, 2032)))


def test_the_mean_of_counts_takes_each_basin_over_its_own_seasons(taifu, tmp_path):
    for number, text in enumerate([*decks(2030, [1, 2, 3]), *decks(2031, [1], "AL", -60)]):
        (tmp_path / f"{number}.dat").write_text(text)
    lines = taifu("counts", ".").stdout.splitlines()
    totals = {line.split()[0]: line.split()[-1] for line in lines if line[:4] in ("2030", "Mean")}
    assert totals == {"2030": "3", "Mean": "4.0"}


def test_a_mean_above_every_bar_stays_in_the_chart():
    catalog = read(*decks(2030, [1, 2, 3]), *decks(2031, [1], "AL", -60))._catalog
    counts = running.run(COUNTS, catalog, {}).layers["counts"]
    by_season = bar_charts(counts, catalog, []).axes[0]
    assert by_season.lines[0].get_ydata()[0] == 4 < by_season.get_ylim()[1]


@pytest.mark.slow
def test_no_real_season_is_taken_for_a_partial_one():
    folder = real("agencies/atcf/bwp2018.zip").parent.parent
    files = [*folder.glob("atcf/b*.zip"), *folder.glob("cma/*"), *folder.glob("hurdat2/*")]
    assert len(files) > 20
    for path in files:
        coverage = geocore.read(path)._catalog.coverage
        assert (path.name, coverage.picked, coverage.partial) == (path.name, None, ())
