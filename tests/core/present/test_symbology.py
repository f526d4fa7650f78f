"""QGIS's styles and Matplotlib's map agree, and a stored style can be read in any setting."""

import itertools
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgb

import geocore
from geocore.model.agencies import AGENCIES, JMA, JTWC, NHC, codes_of
from geocore.present import value_classes
from geocore.present.presentation import Presentation
from geocore.present.qml import STYLES, Wording, keys
from geocore.present.symbology import class_of_fixes, drawn_classes
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, stored_format_1, stored_format_2
from support.frames import read, three_agencies
from support.outputs import query

MM = 25.4 / 72
JAPANESE = Presentation("ja", local=True)


def styles_in(path):
    rows = query(path, "SELECT f_table_name, styleQML FROM layer_styles ORDER BY id DESC")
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
    assert (len(classes), len(swaths)) == (6, 2)
    for label, line in classes.items():
        pen = in_qgis[label]
        assert (line.get_color(), line.is_dashed()) == (pen["line_color"], "customdash" in pen)
        assert line.get_linewidth() * MM == pytest.approx(float(pen["line_width"]))
    for label, patch in swaths.items():
        area = in_qgis[label]
        assert to_hex(patch.get_facecolor(), keep_alpha=True) == area["color"] + "ff"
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


# Machado, Oliveira and Fernandes (2009), for linear RGB.
SIGHTS = {
    "full": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def cielab(colour, sight="full"):
    rgb = np.array(to_rgb(colour))
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    to_xyz = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]]
    xyz = to_xyz @ np.clip(SIGHTS[sight] @ linear, 0, 1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("agencies", [[JMA], [NHC], [JMA, NHC]], ids=codes_of)
def test_strengths_can_be_told_apart_by_the_colour_blind_and_in_grey(agencies):
    steps = [each for each in drawn_classes(agencies) if each.least_kt]
    for stronger, weaker in zip(steps, steps[1:]):
        assert cielab(stronger.colour)[0] < cielab(weaker.colour)[0]
        assert stronger.weight > weaker.weight
    for (one, other), sight in itertools.product(itertools.combinations(steps, 2), SIGHTS):
        assert np.linalg.norm(cielab(one.colour, sight) - cielab(other.colour, sight)) > 12


def test_no_two_rows_of_a_legend_look_or_read_alike_and_they_are_few():
    for agencies in [*([each] for each in AGENCIES.values()), list(AGENCIES.values())]:
        classes = drawn_classes(agencies)
        assert len(classes) <= 13
        assert len({each.label for each in classes}) == len(classes)
        assert len({each.colour for each in classes if each.key != "weak"}) == len(classes) - 1


@pytest.mark.parametrize(
    ("agencies", "stage", "status", "wind_kt", "label"),
    [
        ([JMA], "storm", "TY", 104, "Very strong typhoon ≥ 85 kt"),
        ([JMA], "storm", "STS", np.nan, "Severe tropical storm ≥ 48 kt"),
        ([JMA], "storm", "TS+", np.nan, "Tropical storm or stronger"),
        ([JMA], "extratropical", "L", 70, "Extratropical cyclone"),
        ([NHC], "storm", "HU", 130, "Category 4 ≥ 113 kt"),
        ([JTWC, NHC], "storm", "ST", 140, "Category 5 ≥ 137 kt"),
        ([JMA, NHC], "storm", "HU", 130, "105 kt or more"),
        ([JMA, NHC], "other", None, 30, "No class, under 34 kt"),
        ([JMA, NHC], None, None, np.nan, "Unknown class"),
    ],
)
def test_a_storm_is_drawn_by_its_wind_and_the_rest_by_stage(
    agencies, stage, status, wind_kt, label
):
    fix = {"stage": stage, "status": status, "wind_kt": wind_kt}
    classes = drawn_classes(agencies)
    (place,) = class_of_fixes({name: np.array([value]) for name, value in fix.items()}, classes)
    assert classes[place].label == label


@pytest.mark.parametrize(("local", "unit_ms"), [(False, 1852 / 3600), (True, 1)])
def test_classes_of_estimated_wind_have_the_limits_that_their_labels_state(local, unit_ms):
    shown = Presentation(local=local)
    top, *others = value_classes.of_wind(np.array([np.nan, 3, 70]), local)
    assert shown.say(top.label, JMA) == ("≥ 60 m/s" if local else "≥ 120 kt")
    assert len(others) == 9
    for each in others:
        low, high, unit = re.split("[– ]", shown.say(each.label, JMA))
        assert unit == shown.wind_unit
        assert (each.lower, each.upper) == pytest.approx((int(low) * unit_ms, int(high) * unit_ms))
        assert each.upper - each.lower > 4.999


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("local", [False, True])
def test_all_legends_have_one_unit_of_wind_and_no_class_under_5_ms(tmp_path, language, local):
    data, path = geocore.read(SAMPLE_TRACKS, SAMPLE_LAUNCHES), tmp_path / "all.gpkg"
    sites = {"Near": (133.9, 33.4), "Next door": (134, 33.4), "Far": (100, 5)}
    data.to_file(path)
    data.exposure(sites, output=path, overwrite=True)
    data.summary(sites, output=path, overwrite=True)
    data.footprint(cell_deg=1, output=path, overwrite=True)
    three_agencies().to_file(tmp_path / "three.gpkg")
    shown, widths = Presentation(language, local), set()
    for style in [*styles_in(path).values(), *styles_in(tmp_path / "three.gpkg").values()]:
        for label in map(wording(style, shown).legend, legend(style)):
            assert set(re.findall("kt|m/s", label)) <= {shown.wind_unit}, label
            if limits := re.fullmatch(r"(\d+)–(\d+) (kt|m/s)", label):
                widths.add(int(limits[2]) - int(limits[1]))
    assert widths == {5 if local else 10}
