"""Reading, analysing and converting IGRA records."""

from __future__ import annotations

import pickle
import zipfile
from collections.abc import Iterator
from pathlib import Path

from igra.read import ascii_to_dataframe

import geocore
from geocore.analysis.soundings.indices import indices
from geocore.analysis.soundings.profile import Profiles
from geocore.formats.reading import read

from . import converting, release
from .inputs import Inputs
from .invented_record import generate
from .rows import Row, faster
from .timing import RUNS, seconds


def _indices(record: Path, folder: Path) -> Row:
    """The release reads no IGRA, so it is handed each launch's levels."""
    soundings, handed = read([record]).soundings, folder / "launches.pickle"
    launchers_m = soundings.columns["height_m"].tolist()
    launches = [(soundings.members_of(index), m) for index, m in enumerate(launchers_m)]
    handed.write_bytes(pickle.dumps(launches))
    setup = (
        "import pickle; from geocore.analysis.indices import indices; "
        f"launches = pickle.load(open({str(handed)!r}, 'rb'))"
    )
    theirs = release.seconds(setup, "[indices(*each) for each in launches]", RUNS)
    ours = seconds(lambda: indices(Profiles(soundings)), 3 * RUNS)
    return faster(f"Indices of {len(soundings)} launches", ours, release.NAME, theirs, 10)


def rows(inputs: Inputs) -> Iterator[Row]:
    folder = inputs.folder
    with zipfile.ZipFile(inputs.igra_zip) as archive:
        record = Path(archive.extract(archive.namelist()[0], folder))
    ours = seconds(lambda: geocore.read(record), 3 * RUNS)
    theirs = seconds(lambda: ascii_to_dataframe(str(record)), RUNS)
    yield faster("Reading an IGRA record", ours, "`igra.read.ascii_to_dataframe`", theirs, 5)
    yield _indices(record, folder)
    whole, tenth = (generate(folder / f"{size}-data.txt", size) for size in (200, 20))
    yield from converting.growth("an IGRA record", whole, tenth, folder)
