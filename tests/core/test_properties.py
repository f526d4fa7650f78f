"""Seeded property tests. `make fuzz` runs them at length."""

import datetime as dt
import gzip
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import geocore
from support import invented
from support.frames import LAYERS, assert_sound_geometry, listed, read
from support.invented import Fix
from support.spellings import BYTE_SPELLINGS, COLUMN_SPELLINGS, LINE_SPELLINGS, zipped
from support.swath_check import assert_swaths_are_true


def tenths(low, high):
    return st.integers(low * 10, high * 10).map(lambda value: value / 10)


def radii(least, most):
    return st.tuples(st.integers(0, 9), st.integers(least, most), st.integers(least, most))


def spelled(draw, text, columns):
    for name in (
        draw(st.sampled_from([None, *columns])),
        draw(st.sampled_from(list(LINE_SPELLINGS))),
    ):
        text = {**COLUMN_SPELLINGS, **LINE_SPELLINGS}[name](text) if name else text
    return BYTE_SPELLINGS[draw(st.sampled_from(["utf8-mark", "utf16", "utf16-be-mark"]))](text)


def plain(frame, names):
    return [tuple(listed(row)) for row in frame[names].values]


@st.composite
def recorded_fixes(draw):
    fixes, hour = [], 0
    for _ in range(draw(st.integers(1, 5))):
        wind = draw(st.none() | st.just(0) | st.integers(35, 140))
        sizes = (draw(radii(0, 325)), draw(radii(0, 850))) if wind else (None, None)
        place = draw(tenths(95, 190)), draw(tenths(0, 70))
        strength = draw(st.sampled_from([2, 3, 4, 5, 6, 7, 9])), draw(st.integers(870, 1022)), wind
        fixes.append(Fix(hour, *place, *strength, *sizes, draw(st.booleans())))
        hour += draw(st.integers(1, 6))
    return fixes


@given(
    st.data(),
    recorded_fixes(),
    st.integers(1951, 2050),
    st.integers(1, 40),
    st.sampled_from(["", "KEN/LOLA", "MA-ON", "TIP"]),
    st.sampled_from(["", "0003"]),
)
def test_storms_survive_every_spelling(data, fixes, season, serial, name, tc_no):
    start = dt.datetime(season, data.draw(st.integers(1, 12)), data.draw(st.integers(1, 28)))
    text = invented.storm(fixes, f"{season % 100:02d}{serial:02d}", name, start, tc=tc_no)
    found = read(spelled(data.draw, text, COLUMN_SPELLINGS))
    assert plain(found.tracks, ["storm_id", "name", "tc_no"]) == [
        (f"{season}{serial:02d}", name or None, tc_no or None)
    ]
    assert found.fixes.time.dt.tz_localize(None).tolist() == [
        start + dt.timedelta(hours=fix.hour) for fix in fixes
    ]
    names = ["lon", "lat", "grade", "pres_hpa", "wind_kt", "landfall"]
    names += [f"r{kt}_{end}" for kt in (50, 30) for end in ("dir", "long", "short")]
    assert plain(found.fixes, names) == [
        (
            *fix[1:5],
            fix.wind or None,
            fix.landfall,
            *(fix.r50 or [None] * 3),
            *(fix.r30 or [None] * 3),
        )
        for fix in fixes
    ]


@st.composite
def recorded_levels(draw):
    def maybe(values):
        return draw(st.just("") | values)

    pres = draw(st.integers(50, 10300))
    height = int(7400 * math.log(10300 / pres))
    wind = draw(st.just(("", "")) | st.tuples(st.integers(0, 360), st.integers(0, 900)))
    temp = st.integers(-900, -1 if pres < 3000 else 400)
    return (
        draw(st.sampled_from([1, 2, 5, 16, 17, 24])),
        pres,
        maybe(st.just(height)),
        maybe(temp),
        maybe(st.integers(0, 100)),
        *wind,
    )


@given(
    st.data(),
    st.lists(recorded_levels(), min_size=1, max_size=5),
    st.integers(-9000, 9000),
    st.integers(-18000, 18000),
)
def test_launches_survive_every_spelling_or_are_called_ambiguous(data, levels, lat, lon):
    text = invented.launch(levels, lat=lat / 100, lon=lon / 100, serial="123456789")
    columns = data.draw(st.sampled_from([[], list(COLUMN_SPELLINGS)]))
    try:
        found = read(spelled(data.draw, text, columns))
    except geocore.FormatError as error:
        assert columns
        assert all("ambiguous" in each.message and "" in sum(levels, ()) for each in error.problems)
        return
    assert plain(found.launches, ["lat", "lon", "serial"]) == [(lat / 100, lon / 100, "123456789")]
    names = ["level_code", "pres_hpa", "height_m", "temp_c", "rh_pct", "wind_dir", "wind_ms"]
    scales = (1, 10, 1, 10, 1, 1, 10)
    assert plain(found.levels, names) == [
        tuple(None if value == "" else value / scale for value, scale in zip(level, scales))
        for level in levels
    ]


_LONGITUDES = tenths(0, 360) | st.sampled_from([0, 179.9, 180, 180.1, 360])


@pytest.mark.slow
@given(
    st.lists(
        st.tuples(_LONGITUDES, tenths(-9, 90), st.none() | radii(0, 3000) | radii(0, 60)),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from([180, 360]),
)
def test_any_track_gives_valid_geometry(places, longitudes):
    fixes = [Fix(6 * i, lon, lat, r30=size) for i, (lon, lat, size) in enumerate(places)]
    data = read(invented.storm(fixes), longitudes=longitudes)
    for name in LAYERS[:5]:
        assert_sound_geometry(getattr(data, name), longitudes - 360, longest_edge=181)
    assert data.swaths.geometry.notna().all()
    assert data.wind_areas.geometry.notna().all()


@pytest.mark.slow
@given(
    tenths(170, 185),
    tenths(5, 55),
    st.lists(st.tuples(tenths(-3, 3), tenths(-1, 2), radii(20, 500)), min_size=1, max_size=7),
)
def test_any_plausible_storm_has_a_true_swath(lon, lat, steps):
    fixes = []
    for east, north, size in steps:
        lon, lat = lon + east, lat + north
        fixes.append(Fix(6 * len(fixes), lon, lat, r30=size))
    assert_swaths_are_true(read(invented.storm(fixes)), step_s=120, samples=60)


_TRACKS = invented.simple_storm() + invented.simple_storm("4002")
_SEEDS = [
    *(text.encode() for text in (_TRACKS, invented.launch() + invented.launch(ship="000"))),
    *(
        COLUMN_SPELLINGS[name](text).encode()
        for name in ("commas", "quoted")
        for text in (_TRACKS, invented.launch())
    ),
    (
        invented.TABLE_HEADER + invented.table([Fix(0, 130, 20), Fix(6, 131, 21, r30=(2, 90, 60))])
    ).encode("cp932"),
    _TRACKS.encode("utf-16"),
    gzip.compress(_TRACKS.encode(), mtime=0),
    zipped({"a.txt": _TRACKS}),
]
_NOISE = st.binary(max_size=4) | st.text('0123456789 -,;."/#\n\t', max_size=12).map(str.encode)


@given(
    st.sampled_from(_SEEDS),
    st.randoms(use_true_random=False),
    st.lists(st.tuples(st.integers(0, 40), _NOISE), min_size=1, max_size=4),
    st.booleans(),
)
def test_mutated_bytes_give_a_result_or_a_taifu_error(content, random, edits, skip_bad):
    for removed, inserted in edits:
        start = random.randrange(len(content) + 1)
        end = start + (len(inserted) if removed % 2 else removed)
        content = content[:start] + inserted + content[end:]
    try:
        data = read(content, skip_bad=skip_bad)
    except geocore.TaifuError as error:
        assert "<stream>" in str(error)
        return
    assert sum(len(getattr(data, name)) for name in LAYERS)
