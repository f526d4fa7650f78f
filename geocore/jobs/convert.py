"""The records themselves, as data layers."""

from __future__ import annotations

from .job import Job
from .options import LAYERS, TEXT, Option


def _check_step(step: str) -> None:
    from ..analysis.storms.positions import step_seconds

    step_seconds(step)


CONVERT = Job(
    "convert",
    "Import storms and soundings",
    "Write storms and launches as styled layers.\n\nFiles are known by their content, also inside "
    ".zip and .gz. A GeoPackage holds all layers; other formats give a file for each.",
    examples=(
        "bst_all.zip -o storms.gpkg",
        "bst_all.zip --season 2018 --layers tracks,swaths -o 2018.shp",
        "bst_all.zip --storm 201821 --step 1h -o jebi.gpkg",
    ),
    options=(
        Option(
            "layers",
            "--layers",
            LAYERS,
            "A,B",
            "Layers (all, if none is chosen)",
            "Only these of tracks, segments, fixes, wind_areas, swaths, launches, levels, ascents.",
            adds_up=True,
        ),
        Option(
            "step",
            "--step",
            TEXT,
            "TIME",
            "Step of positions between fixes, such as 1h",
            "Add positions and wind areas between fixes: 1h, 10min.",
            check=_check_step,
        ),
    ),
    layers=(),
    counts_cyclones_once=False,
    processing_id="import",
)
