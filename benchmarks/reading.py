"""Reading each format, beside the package that its users know."""

from __future__ import annotations

import contextlib
import io
from collections.abc import Iterator

import geocore

from .inputs import Inputs
from .rows import Row, faster
from .timing import RUNS, seconds


def rows(inputs: Inputs) -> Iterator[Row]:
    import besttracks
    import pandas as pd
    from tropycal.tracks import TrackDataset

    jma, hurdat2, ibtracs = inputs.jma_text, inputs.hurdat2_text, inputs.ibtracs(copies=6)

    def tropycal() -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            TrackDataset("east_pacific", pacific_url=str(hurdat2), include_btk=False)

    ours = seconds(lambda: geocore.read(jma), 9)
    theirs = seconds(lambda: besttracks.parseJMA(str(jma)), RUNS)
    yield faster("Reading JMA's archive", ours, "`besttracks`", theirs, 9)
    ours = seconds(lambda: geocore.read(hurdat2), 9)
    yield faster("Reading HURDAT2", ours, "`tropycal`", seconds(tropycal, RUNS), 5)
    ours = seconds(lambda: geocore.read(ibtracs), 5)
    theirs = seconds(lambda: pd.read_csv(ibtracs, skiprows=[1]), 5)
    yield faster("Reading IBTrACS", ours, "`pandas.read_csv`", theirs, 1)
