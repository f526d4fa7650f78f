"""A file that is cut inside its last line never gives other values in silence."""

import pytest

import geocore
from support import igra, invented
from support import other_formats as formats
from support.frames import read_catalog as read
from support.invented import Fix
from support.spellings import COLUMN_SPELLINGS

# The last fix has longer numbers than the one above it, so its length proves nothing.
TRACK = [fix._replace(wind=wind) for fix, wind in zip(formats.track(), (60, 70, 95, 130))]
FIXES = [Fix(0, 130, 20), Fix(6, 131, 21, r50=(9, 50, 50), r30=(2, 200, 100), landfall=True)]
IBTRACS = formats.ibtracs_rows(TRACK)
PLAIN_TABLE = "time,name,lat,lon,pressure,wind\n" + "".join(
    f"{fix.time},ALPHA,{fix.lat},{fix.lon},950,{fix.wind}\n" for fix in TRACK
)

# These show by their columns that a line is whole.
TELLING = {
    "JMA": invented.storm(FIXES),
    "JMA without a landfall": invented.simple_storm(),
    "position table": invented.TABLE_HEADER + invented.table(FIXES),
    "table with a remark": PLAIN_TABLE.replace("\n", ",memo\n"),
    "aerological": invented.launch(),
    "IGRA": igra.launch(igra.LEVELS[:3]),
    "HURDAT2": formats.hurdat2(TRACK),
    "older HURDAT2": formats.hurdat2(TRACK).replace("   15\n", "\n"),
    "ATCF": formats.atcf(TRACK),
    "CMA": formats.cma(TRACK),
    "IBTrACS": formats.ibtracs(IBTRACS),
}
OTHERS = {
    "JMA with spaces": COLUMN_SPELLINGS["spaces"](TELLING["JMA"]),
    "JMA with tabs": COLUMN_SPELLINGS["tabs"](TELLING["JMA"]),
    "table": PLAIN_TABLE,
    "aerological without an end": invented.launch(end=False),
    "IGRA with spaces": COLUMN_SPELLINGS["spaces"](TELLING["IGRA"]),
    "HURDAT2 without blanks": TELLING["HURDAT2"].replace(" ", ""),
    "short ATCF": "".join(line[:51] + "\n" for line in TELLING["ATCF"].splitlines()[::3]),
    "CMA with spaces": COLUMN_SPELLINGS["spaces"](TELLING["CMA"]),
    "part of IBTrACS": formats.ibtracs(IBTRACS, headings=formats.HEADINGS[:13]),
}


def values(catalog):
    tables = (catalog.storms.columns, catalog.storms.fixes, catalog.soundings.levels)
    return repr([{name: each.tolist() for name, each in sorted(t.items())} for t in tables])


@pytest.mark.slow
@pytest.mark.parametrize("name", [*TELLING, *OTHERS])
def test_a_cut_at_any_byte_names_the_last_line_or_changes_nothing(name):
    text = {**TELLING, **OTHERS}[name]
    whole, last_line = read(text), text.count("\n")
    for end in range(text.rindex("\n", 0, -1) + 2, len(text)):
        try:
            cut = read(text[:end])
            problems = cut.problems
        except geocore.FormatError as error:
            cut, problems = None, error.problems
        is_named = last_line in [each.line for each in problems]
        assert is_named or (cut is not None and values(cut) == values(whole)), text[:end][-40:]


@pytest.mark.parametrize("name", TELLING)
def test_a_whole_file_needs_no_last_line_end(name):
    whole, bare = read(TELLING[name]), read(TELLING[name][:-1])
    assert (values(bare), bare.problems) == (values(whole), whole.problems)


@pytest.mark.parametrize("size", [37, 64, 301])
def test_the_warning_shows_the_end_and_the_way_out(size, monkeypatch):
    monkeypatch.setattr("geocore.formats.pieces.PIECE_BYTES", size)
    (problem,) = read(OTHERS["short ATCF"][:-2]).problems
    assert problem.line == 4
    assert "E, 13' without a line end, so it may be cut" in problem.message


def test_each_file_is_judged_by_itself():
    catalog = read(TELLING["IBTrACS"][:-1], TELLING["CMA"][:-2])
    assert "may be cut" in catalog.problems[0].message
