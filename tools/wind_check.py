"""Holds the estimates against stations, for ``docs/reference/wind.md``: ``make wind``."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import geocore
from geocore.model.agencies import JMA
from geocore.present.plots.page import FAINT, credit_for, new_page, tidy
from geocore.present.presentation import PLAIN
from geocore.present.symbology import INK

from .in_qgis import DATA, ROOT

_FEWEST = 8  # storms of a station, or stations of a storm, that are worth ranking
_SETTINGS = {"open": ("Islands and capes", "#2f62ad"), "coast": ("Coasts", "#e08214")}


def pairs(data: Path = DATA) -> Any:
    """Each reading of a station beside the estimate for that station and storm."""
    stations = pd.read_csv(data / "places" / "stations.csv")
    peaks = pd.read_csv(data / "places" / "station_peaks.csv", dtype={"storm_id": str})
    storms = geocore.read(data / "jma" / "table2001-2023.csv", data / "jma" / "bst_all.zip")
    rows = storms.select(storm=peaks.storm_id.unique()).exposure(stations, name_field="station")
    return peaks.merge(rows, on=["station", "storm_id"])


def hourly(all_pairs: Any, settings: tuple[str, ...] = tuple(_SETTINGS)) -> Any:
    """Those read every hour, for which the best track has a wind at the closest approach."""
    chosen = all_pairs[(all_pairs.every_h == 1) & all_pairs.setting.isin(settings)]
    return chosen.dropna(subset=["wind_ms", "wind_kt", "peak_ms"])


def figures(all_pairs: Any) -> dict[str, str]:
    winds = hourly(all_pairs)
    by_station = [own for _, own in winds.groupby("station") if len(own) >= _FEWEST]
    everywhere = hourly(all_pairs, (*_SETTINGS, "inland"))
    by_storm = [own for _, own in everywhere.groupby("storm_id") if len(own) >= _FEWEST]
    misses = [
        own.wind_ms - own.peak_ms * (own.wind_ms @ own.peak_ms) / (own.peak_ms @ own.peak_ms)
        for own in by_station
    ]
    worst = np.mean([own.wind_ms.idxmax() == own.peak_ms.idxmax() for own in by_station])
    pressures = all_pairs.dropna(subset=["slp_hpa", "low_hpa"])
    ratios = (
        (own.wind_ms / own.peak_ms).median()
        for own in (hourly(all_pairs, (setting,)) for setting in ("open", "coast", "inland"))
    )
    return {
        "Pairs of a station and a storm": f"{len(winds):,}",
        "Rank correlation of the storms at a station": f"{_rank(by_station):.2f}",
        "Rank correlation of the stations in a storm": f"{_rank(by_storm):.2f}",
        "Estimate less reading, mean": f"{(winds.peak_ms - winds.wind_ms).mean():+.1f} m/s",
        "RMSE after one factor for each station": f"{_rms(pd.concat(misses)):.1f} m/s",
        "Stations whose worst storm is the estimate's worst": f"{100 * worst:.0f} %",
        "Reading over estimate, median: islands and capes, coasts, inland": ", ".join(
            f"{ratio:.2f}" for ratio in ratios
        ),
        f"RMSE of the lowest pressure, in {len(pressures)} pairs": (
            f"{_rms(pressures.low_hpa - pressures.slp_hpa):.1f} hPa"
        ),
    }


def _rank(groups: list[Any]) -> float:
    """The mean of Spearman's correlations."""
    return float(np.mean([own.wind_ms.rank().corr(own.peak_ms.rank()) for own in groups]))


def _rms(values: Any) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def scatter(all_pairs: Any) -> Any:
    winds = hourly(all_pairs)
    years = f"{winds.season.min()}-{winds.season.max()}"
    facts = [f"{winds.storm_id.nunique()} storms of {years}", f"{winds.station.nunique()} stations"]
    title = "Stations read about half of the wind over open sea"
    figure = new_page(title, facts, (7.5, 6), credit_for([JMA.name], PLAIN))
    axes = figure.add_axes((0.085, 0.12, 0.89, 0.74))
    for setting, (label, colour) in reversed(_SETTINGS.items()):
        own = winds[winds.setting == setting]
        axes.scatter(own.peak_ms, own.wind_ms, 9, colour, alpha=0.45, linewidths=0, label=label)
    for ratio, words in ((1, "reading = estimate"), (0.5, "half")):
        axes.axline((0, 0), slope=ratio, color=INK if ratio == 1 else FAINT, linewidth=0.8)
        x = 52 if ratio == 1 else 58
        axes.text(x - 0.5, ratio * x + 0.5, words, ha="right", fontsize=8.5, color=FAINT)
    axes.set(xlim=(0, 60), ylim=(0, 55), xlabel="Peak wind, estimated, over open sea (m/s)")
    axes.set_ylabel("Highest hourly reading of the 10-minute wind (m/s)")
    axes.legend(loc="upper left", frameon=False, fontsize=9, markerscale=2)
    axes.spines[["top", "right"]].set_visible(False)
    tidy(axes)
    return figure


if __name__ == "__main__":
    found = pairs()
    scatter(found).savefig(ROOT / "docs" / "images" / "wind-check.png", dpi=100)
    for measure, value in figures(found).items():
        print(f"| {measure} | {value} |")
