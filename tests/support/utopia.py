"""An invented agency and its invented format: all that a new one needs."""

import contextlib

import numpy as np

AGENCY, FORMAT = "UMO", "Utopian track list"
LINES = (
    "UTOPIA TRACKS",
    # storm, time, latitude, longitude, class, knots, hPa, radii of 34 and 64 kt
    "U1 2030-09-01T00 20.0 -60.0 W 30 1005 0 0",
    "U1 2030-09-01T06 21.0 -61.0 G 50 990 100 0",
    "U1 2030-09-01T12 22.0 -62.0 H 90 960 150 40",
    "U1 2030-09-01T18 23.0 -63.0 H 100 950 150 40",
    "U2 2031-10-01T00 22.0 -62.0 G 40 995 60 0",
    "U2 2031-10-01T06 22.0 -63.0 G 40 995 60 0",
)
TEXT = "\n".join(LINES) + "\n"


def recognises(line, cells):
    return cells == LINES[0]


def parse(data, report):
    from geocore.model.agencies import AGENCIES
    from geocore.model.assembly import assemble_storms

    rows = np.array([line.split() for line in data.decode().splitlines()[1:]])
    ids, first, storm_index = np.unique(rows[:, 0], return_index=True, return_inverse=True)
    headers = [
        {
            "storm_id": str(key),
            "season": int(rows[row, 1][:4]),
            "basin": "NA",
            **report.origin(row + 2),
        }
        for key, row in zip(ids, first)
    ]
    fixes = {"time": rows[:, 1].astype("datetime64[s]"), "status": rows[:, 4].astype(object)}
    for name, column in {"lat": 2, "lon": 3, "wind_kt": 5, "pres_hpa": 6}.items():
        fixes[name] = rows[:, column].astype(float)
    for kt, column in ((34, 7), (64, 8)):
        fixes[f"r{kt}_dir"] = np.full(len(rows), 9.0)
        fixes[f"r{kt}_long"] = fixes[f"r{kt}_short"] = rows[:, column].astype(float)
    return assemble_storms(
        AGENCIES[AGENCY], headers, storm_index, fixes, np.arange(len(rows)) + 2, report
    )


@contextlib.contextmanager
def registered():
    from geocore.formats.registry import FORMATS, Format
    from geocore.model.agencies import AGENCIES, CIRCLES, Agency
    from geocore.model.agencies.model import depression, storm

    AGENCIES[AGENCY] = Agency(
        AGENCY,
        "Utopian Met Office",
        avg_min=1,
        classes=(
            depression("W", "Whirl"),
            storm("G", "Gale whirl", 2, 34),
            storm("H", "Howler", 3, 64),
        ),
        zone="UMT",
        utc_offset_h=-7,
        area_kind=CIRCLES,
        isotachs_kt=(34, 64),
        first_wind_season=2000,
        first_radii_season=2000,
    )
    FORMATS.append(Format(FORMAT, __name__, (".utl",), ("tracks.utl",)))
    try:
        yield
    finally:
        FORMATS.pop()
        del AGENCIES[AGENCY]
