"""QGIS's styles and Matplotlib's map agree, and a stored style can be read in any setting."""

import contextlib
import re
import sqlite3
from xml.etree import ElementTree

import pytest
from matplotlib.colors import to_hex

import geocore
from geocore.model.agencies import JMA, JTWC
from geocore.present.presentation import Presentation
from geocore.present.qml import STYLES, Wording, keys
from support import invented
from support.data import SAMPLE_TRACKS, stored_format_1, stored_format_2
from support.figures import japanese_font  # noqa: F401
from support.frames import read

MM = 25.4 / 72
JAPANESE = Presentation("ja", local=True)


def styles_in(path):
    with contextlib.closing(sqlite3.connect(path)) as db:
        rows = db.execute("SELECT f_table_name, styleQML FROM layer_styles ORDER BY id DESC")
        return {name: ElementTree.fromstring(qml) for name, qml in rows}


def wording(style, shown, agency=JMA):
    stored = style.find(f"customproperties//Option[@name='{keys.MESSAGES}']")
    return Wording(None if stored is None else stored.get("value"), shown, agency)


def legend(style):
    return {each.get("label"): each for each in style.iterfind("renderer-v2//*[@label]")}


def options(style, entry):
    """Of all parts of the symbol of a legend's entry."""
    symbol = style.find(f"renderer-v2/symbols/symbol[@name='{entry.get('symbol')}']")
    return {each.get("name"): each.get("value") for each in symbol.iterfind(".//layer/Option/*")}


@pytest.fixture(scope="module")
def storm():
    return geocore.read(SAMPLE_TRACKS).select(name="hayate")


@pytest.fixture(scope="module")
def styles(storm, tmp_path_factory):
    path = tmp_path_factory.mktemp("styles") / "storm.gpkg"
    storm.to_file(path)
    return styles_in(path)


@pytest.mark.usefixtures("japanese_font")
@pytest.mark.parametrize("shown", [Presentation(), JAPANESE], ids=["en", "ja"])
def test_both_maps_have_the_same_words_pens_and_marks(storm, styles, shown):
    in_qgis = {
        "".join(wording(style, shown).legend(label).split()): options(style, entry)
        for style in (styles[name] for name in ("segments", "swaths", "fixes", "tracks"))
        for label, entry in legend(style).items()
        if entry.get("symbol")
    }
    figure = storm.map(language=shown.language, local=shown.local)
    classes, swaths, marks = (
        {
            "".join(text.get_text().split()): handle
            for text, handle in zip(key.get_texts(), key.get_patches() or key.get_lines())
        }
        for key in figure.legends
    )
    assert "".join(figure.legends[0].get_title().get_text().split()) in in_qgis
    assert (len(classes), len(swaths)) == (5, 2)
    for label, line in classes.items():
        pen = in_qgis[label]
        assert (line.get_color(), line.is_dashed()) == (pen["line_color"], "customdash" in pen)
        assert line.get_linewidth() * MM == pytest.approx(float(pen["line_width"]))
    for label, patch in swaths.items():
        area, fill = in_qgis[label], to_hex(patch.get_facecolor(), keep_alpha=True)
        assert f"#{fill[7:]}{fill[1:7]}" == area["color"]
        assert to_hex(patch.get_edgecolor()) == area["line_color"]
    dated, _, _, landfall, direction = marks
    assert direction in in_qgis
    for label in (dated, landfall):
        mark, line = in_qgis[label], marks[label]
        assert line.get_markerfacecolor() == mark["color"]
        assert line.get_markersize() * MM == pytest.approx(float(mark["size"]))


def test_an_isotach_is_converted_as_its_agency_states_it(styles):
    style, label = styles["swaths"], "50 kt or more (storm)"
    assert wording(style, Presentation(local=True)).legend(label) == "25 m/s or more (storm)"
    assert wording(style, JAPANESE).legend(label) == "暴風域 (25 m/s 以上)"
    assert wording(style, JAPANESE, JTWC).legend(label) == "26 m/s 以上の風域"
    assert wording(style, JAPANESE).legend("Mine, 50 kt") == "Mine, 50 kt"


def written_today(folder):
    data, path = read(invented.seasons(2040, 2041)), folder / "today.gpkg"
    geocore.read(SAMPLE_TRACKS).to_file(path)
    data.select(min_wind=40).climate(5, output=path, overwrite=True)
    data.summary({"Port": (135, 20)}, output=path, overwrite=True)
    return path


@pytest.mark.parametrize("stored", [stored_format_1, stored_format_2, written_today])
def test_every_format_reads_in_japanese_and_local_units(tmp_path, stored):
    for style in styles_in(stored(tmp_path)).values():
        words = wording(style, JAPANESE)
        for label in filter(re.compile("[A-Z][a-z]| kt").search, legend(style)):
            shown = words.legend(label)
            assert not shown.isascii()
            assert not re.search("kt|UTC", shown)
        for alias in filter(None, (each.get("name") for each in style.iter("alias"))):
            assert not words.label(alias).isascii()
            assert ("(kt)" in words.label(alias)) == ("(kt)" in alias)


def test_a_released_map_tip_is_translated_and_its_conditions_are_kept(tmp_path):
    style = styles_in(stored_format_2(tmp_path))["fixes"]
    words = wording(style, JAPANESE)
    assert "'台風 (TY) [JMA, 10 min]'" in words.map_tip(style.findtext("mapTip"))
    assert words.map_tip("if(\"a\" = 'Calm', 'Calm', '')") == "if(\"a\" = 'Calm', '静穏', '')"


@pytest.mark.parametrize(
    ("name", "symbol"), [("tracks", "line"), ("fixes", "marker"), ("swaths", "fill")]
)
def test_a_layer_without_a_style_is_drawn_plainly(storm, tmp_path, monkeypatch, name, symbol):
    monkeypatch.delitem(STYLES, name)
    storm.to_file(tmp_path / "plain.gpkg", layers=[name])
    renderer = styles_in(tmp_path / "plain.gpkg")[name].find("renderer-v2")
    assert renderer.get("type") == "singleSymbol"
    assert renderer.find("symbols/symbol").get("type") == symbol
